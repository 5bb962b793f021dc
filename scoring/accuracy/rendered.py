"""The rendered half of the table: scores one clip against its scene."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...datasets.labels import LabelledFile
from ...media import Frame, open_footage
from ...reports.wording import shown
from ...rulebooks import Rule
from ...vision import Box, Reading
from ..error_sheet import CAUTIOUS, ON_THE_WAY, Fault, false_alarm
from ..evaluation import frame_at
from ..matching import Outcome, center, heads_read
from .cache import ClipCache
from .filming import Crowd, Shot, TrueSignal, truth_of
from .judging import Standard
from .playback import Playback, Player, book_named
from .tally import Tally

_FLASHING_SHOWS_FROM = 10  # frames a second
_LEAST_LAMP = 3  # pixels across: the envelope promises nothing of a smaller lamp
_PASSED_FROM = 24.0  # pixels a meter, from which each signal of a crowd must be read: the train has come up to it
_Owned = Sequence[tuple[Reading, TrueSignal | None]]


@dataclass(frozen=True)
class RenderedCheck:
    """One clip, and for each book the rule that it shows, or None where each of its signals has its own.

    It also counts toward the row `total`, where there is one.
    """

    section: str
    row: str
    name: str
    shot: Shot | Crowd
    rules: tuple[tuple[str, Rule | None], ...] = ()
    total: str | None = None

    def footage(self, cache: ClipCache) -> Path:
        return self.shot.clip(cache)

    def score(self, footage: Path, player: Player) -> dict[str, Tally]:
        book = self.rules[0][0] if self.rules else "csx"
        with open_footage(footage, threads=1, warn=lambda _: None) as frames:
            playback = player.play(frames, book, self._cab)
        truth = truth_of(footage)
        tally, row = self.tally(truth, playback), self.row
        if self.section == "envelope" and self._subjects(truth)[0].lamp_pixels < _LEAST_LAMP:
            row = f"lamps under {_LEAST_LAMP} px"
        return {self.total: tally, row: tally} if self.total else {row: tally}

    def frame(self, footage: Path, time: float | None) -> Frame:
        return frame_at(LabelledFile(footage, self.name, ()), time)

    def tally(self, truth: Sequence[TrueSignal], playback: Playback) -> Tally:
        """A signal is right with exactly one reading, right under every book, and no reading of anything unreal."""
        said = [*playback.readings, *playback.moments]
        owners = self._subjects(truth) * len(said) if self._cab else owners_of(said, truth)
        pairs = list(zip(said, owners, strict=True))
        final, moments = pairs[: len(playback.readings)], list(_kept_by_track(pairs[len(playback.readings) :]))
        false = [reading for reading, owner in final if owner is None]
        tally = Tally(
            false_lit=sum(bool(heads_read(reading)) for reading in false),
            false=len(false),
            seconds=playback.seconds or 0.0,
            faults=[false_alarm(self.name, reading) for reading in false],
        )
        subjects = self._subjects(truth)
        for subject in subjects:
            # What is not of another subject is held against the first.
            its = [subject] if subject is not subjects[0] else [s for s in (*truth, None) if s not in subjects[1:]]
            at_last, on_the_way = ([pair for pair in each if pair[1] in its] for each in (final, moments))
            tally += self._tally_one(subject, at_last, on_the_way, playback)
        return tally

    def _tally_one(self, subject: TrueSignal, final: _Owned, moments: _Owned, playback: Playback) -> Tally:
        ours = [reading for reading, owner in final if owner is subject]
        wrong_side = self._wrong_side(Outcome.WRONG_SIDE, final, subject)
        slip = wrong_side or self._wrong_side(ON_THE_WAY, moments, subject)
        shortfall = self._shortfall(ours, subject)
        if shortfall:
            shortfall = replace(shortfall, stage=playback.blame(subject.target, ours))
        faults = [replace(wrong_side, stage=shortfall and shortfall.stage)] if wrong_side else [slip, shortfall]
        return Tally(
            signals=1,
            right=not (wrong_side or shortfall or any(owner is None for _, owner in final)),
            wrong_side=wrong_side is not None,
            ever_wrong_side=slip is not None,
            unreported=not ours,
            faults=list(filter(None, faults)),
        )

    @property
    def _cab(self) -> Box | None:
        return (0, 0, *self.shot.size_wh) if isinstance(self.shot, Shot) and self.shot.in_cab else None

    def _subjects(self, truth: Sequence[TrueSignal]) -> list[TrueSignal]:
        """The signals that must be read."""
        if isinstance(self.shot, Crowd):
            return [each for each in truth if each.target.heads and each.pixels_a_meter >= _PASSED_FROM]
        if self.shot.shows is None:
            return []
        matching = [signal for signal in truth if signal.shows == self.shot.shows and not signal.track]
        if not matching:
            raise ValueError(f"{self.name}: the signal never comes into the picture.")
        return [max(matching, key=lambda signal: signal.pixels_a_meter)]

    def _standards(self, signal: TrueSignal, is_subject: bool) -> list[Standard]:
        flashing_shows = self.shot.fps >= _FLASHING_SHOWS_FROM
        standards = (
            Standard.of(signal, book_named(book), rule if is_subject else None, flashing_shows=flashing_shows)
            for book, rule in self.rules
        )
        return list(filter(None, standards))

    def _wrong_side(self, kind: str, pairs: _Owned, subject: TrueSignal) -> Fault | None:
        """A reading of nothing real is held against the subject, since a driver might take it for that signal."""
        for reading, owner in pairs:
            signal = owner or subject
            for standard in self._standards(signal, signal is subject):
                if standard.wrong_side(reading):
                    detail = _described(standard, [reading]) + ", off the signal" * (owner is None)
                    place = owner and owner.target.box_at(reading.time)
                    return Fault(kind, self.name, reading.time, place, reading.box, detail)
        return None

    def _shortfall(self, ours: Sequence[Reading], subject: TrueSignal) -> Fault | None:
        standards = self._standards(subject, True)
        if not ours:
            time, box = subject.target.trail[len(subject.target.trail) * 9 // 10]
            return Fault(Outcome.MISSED, self.name, time, box, None, _described(standards[0], []))
        unmet = next((each for each in standards if len(ours) > 1 or not each.right(ours[0])), None)
        if unmet is None:
            return None
        time, box = ours[0].time, ours[0].box
        return Fault(CAUTIOUS, self.name, time, subject.target.box_at(time), box, _described(unmet, ours))


def owners_of(readings: Sequence[Reading], truth: Sequence[TrueSignal]) -> list[TrueSignal | None]:
    """The true signal of each reading: the nearest that claims it, or None for a false reading."""
    sightings = [(reading.time, reading.track, reading.box) for reading in readings]
    claims = [signal.target.claims(sightings) for signal in truth]

    def distance(signal: TrueSignal, reading: Reading) -> float:
        place = signal.target.box_at(reading.time)
        return math.dist(center(place), center(reading.box)) if place else math.inf

    owners = []
    for index, reading in enumerate(readings):
        claiming = [(distance(signal, reading), n) for n, signal in enumerate(truth) if claims[n][index]]
        owners.append(truth[min(claiming)[1]] if claiming else None)
    return owners


def _kept_by_track(moments: _Owned) -> Iterator[tuple[Reading, TrueSignal | None]]:
    """What is lost stays in view for a moment where it was last seen, and is still of the signal that it was on."""
    last: dict[int, TrueSignal | None] = {}
    for reading, owner in moments:
        last[reading.track] = owner or last.get(reading.track)
        yield reading, last[reading.track]


def _described(standard: Standard, readings: Sequence[Reading]) -> str:
    said = []
    for reading in readings:
        verdict = standard.verdict_on(reading)
        meaning = f" = {verdict.status} {verdict.rule.name if verdict.rule else 'with no rule'}" if verdict else ""
        kind = f" ({seen.mount} {seen.family})" if (seen := reading.appearance) else ""
        said.append(f"{shown(reading)}{meaning}{kind}")
    return f"read {'; '.join(said) or 'nothing'}, for {standard.book.id} {standard.rule.name}"
