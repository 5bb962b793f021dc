"""The rendered half of the table: scores one clip against its scene."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...datasets.labels import LabelledFile
from ...media import Frame, open_footage
from ...reports.wording import shown
from ...rulebooks import Rule
from ...vision import Reading
from ..error_sheet import CAUTIOUS, ON_THE_WAY, Fault, false_alarm
from ..evaluation import frame_at
from ..matching import Outcome, center, heads_read
from .cache import ClipCache
from .filming import Shot, TrueSignal, truth_of
from .judging import Standard
from .playback import Playback, Player, book_named
from .tally import Tally

_FLASHING_SHOWS_FROM = 10  # frames a second
_LEAST_LAMP = 3  # pixels across: the envelope promises nothing of a smaller lamp


@dataclass(frozen=True)
class RenderedCheck:
    """One clip, and for each book the rule that it shows. It also counts toward the row `total`, where there is one."""

    section: str
    row: str
    name: str
    shot: Shot
    rules: tuple[tuple[str, Rule], ...] = ()
    total: str | None = None

    def footage(self, cache: ClipCache) -> Path:
        return self.shot.clip(cache)

    def score(self, footage: Path, player: Player) -> dict[str, Tally]:
        book = self.rules[0][0] if self.rules else "csx"
        with open_footage(footage, threads=1, warn=lambda _: None) as frames:
            playback = player.play(frames, book, (0, 0, *self.shot.size_wh) if self.shot.in_cab else None)
        truth = truth_of(footage)
        tally, row = self.tally(truth, playback), self.row
        if self.section == "envelope" and self._subject(truth).lamp_pixels < _LEAST_LAMP:
            row = f"lamps under {_LEAST_LAMP} px"
        return {self.total: tally, row: tally} if self.total else {row: tally}

    def frame(self, footage: Path, time: float | None) -> Frame:
        return frame_at(LabelledFile(footage, self.name, ()), time)

    def tally(self, truth: Sequence[TrueSignal], playback: Playback) -> Tally:
        """A signal is right with exactly one reading, right under every book, and no reading of anything unreal."""
        said = [*playback.readings, *playback.moments]
        owners = [self._subject(truth)] * len(said) if self.shot.in_cab else owners_of(said, truth)
        pairs = list(zip(said, owners, strict=True))
        final, moments = pairs[: len(playback.readings)], pairs[len(playback.readings) :]
        false = [reading for reading, owner in final if owner is None]
        tally = Tally(
            false_lit=sum(bool(heads_read(reading)) for reading in false),
            false=len(false),
            seconds=playback.seconds or 0.0,
            faults=[false_alarm(self.name, reading) for reading in false],
        )
        if self.shot.shows is None:
            return tally
        subject = self._subject(truth)
        ours = [reading for reading, owner in final if owner is subject]
        wrong_side = self._wrong_side(Outcome.WRONG_SIDE, final, subject)
        slip = wrong_side or self._wrong_side(ON_THE_WAY, moments, subject)
        shortfall = self._shortfall(ours, subject)
        if shortfall:
            shortfall = replace(shortfall, stage=playback.blame(subject.target, ours))
        faults = [replace(wrong_side, stage=shortfall and shortfall.stage)] if wrong_side else [slip, shortfall]
        return tally + Tally(
            signals=1,
            right=not (wrong_side or shortfall or false),
            wrong_side=wrong_side is not None,
            ever_wrong_side=slip is not None,
            unreported=not ours,
            faults=list(filter(None, faults)),
        )

    def _subject(self, truth: Sequence[TrueSignal]) -> TrueSignal:
        matching = [signal for signal in truth if signal.shows == self.shot.shows and not signal.track]
        if not matching:
            raise ValueError(f"{self.name}: the signal never comes into the picture.")
        return max(matching, key=lambda signal: signal.pixels_a_meter)

    def _standards(self, signal: TrueSignal, is_subject: bool) -> list[Standard]:
        flashing_shows = self.shot.fps >= _FLASHING_SHOWS_FROM
        standards = (
            Standard.of(signal, book_named(book), rule if is_subject else None, flashing_shows=flashing_shows)
            for book, rule in self.rules
        )
        return list(filter(None, standards))

    def _wrong_side(
        self, kind: str, pairs: Sequence[tuple[Reading, TrueSignal | None]], subject: TrueSignal
    ) -> Fault | None:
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


def _described(standard: Standard, readings: Sequence[Reading]) -> str:
    said = []
    for reading in readings:
        verdict = standard.verdict_on(reading)
        meaning = f" = {verdict.status} {verdict.rule.name if verdict.rule else 'with no rule'}" if verdict else ""
        kind = f" ({seen.mount} {seen.family})" if (seen := reading.appearance) else ""
        said.append(f"{shown(reading)}{meaning}{kind}")
    return f"read {'; '.join(said) or 'nothing'}, for {standard.book.id} {standard.rule.name}"
