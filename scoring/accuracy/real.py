"""The real half of the table: labelled sets as they are, and footage derived from them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from pathlib import Path

import numpy as np

from ...datasets.labels import Label, LabelError, LabelledFile, LampCrop, read_labels
from ...media import Frame, open_footage, read_picture, write_picture
from ...media.pictures import PICTURE_SUFFIXES
from ...rulebooks import Head
from ...vision import Evidence, Reading
from ..error_sheet import ON_THE_WAY, false_alarm, fault_of
from ..evaluation import Item, frame_at
from ..matching import Finding, Outcome, Trial, compare, heads_read, lit, outcome_of
from ..target import Target
from .cache import ClipCache, code_digest, digest
from .derived import CLIP_SECONDS, Resize, Zoom, reencode, with_red_top, write_clip
from .playback import Playback, Player
from .tally import Tally

SECTIONS = ("videos", "pictures", "crops", "clips", "recolored", "resized", "casts")
_QUALITIES = (18, 26)  # x264's crf
# A small set is too few to tell two nets apart: a signal near the limit is read or not by the fall of its pixels.
_RESIZES = (
    Resize(0.8, False),
    Resize(0.87, True),
    Resize(0.93, False),
    Resize(1, True),
    Resize(1.1, False),
    Resize(1.2, True),
)
_CASTS = {"green": (0.9, 1.05, 0.76), "cold": (1.2, 1.0, 0.75), "warm": (0.55, 0.85, 1.0)}  # of blue, green and red
_CODE = ("scoring/accuracy/derived.py", "media/writer.py")
_NO_SIGNAL = "no signal"


class Form(StrEnum):
    """How a picture is shown to the recognizer."""

    STILL = "as stills"
    STANDING = "as standing clips"
    ZOOMING = "as zooming clips"


@dataclass(frozen=True)
class RealCheck:
    """A labelled picture or video. `crf` re-encodes a video, and `red_top` recolors green top lamps."""

    section: str
    row: str
    name: str
    item: Item
    crf: int | None = None
    form: Form = Form.STILL
    red_top: bool = False
    resize: Resize | None = None
    cast: tuple[float, float, float] | None = None

    def footage(self, cache: ClipCache) -> Path:
        if self.crf is not None:
            suffix, make = ".mp4", partial(reencode, self.item.path, self.crf)
        elif self.form is not Form.STILL:
            suffix, make = ".mp4", self._write_clip
        elif self.red_top:
            suffix, make = ".png", lambda path: write_picture(path, self._picture())
        else:
            return self.item.path
        recipe = (digest(self.item.path.read_bytes()), self._labelled, self.crf, str(self.form), self.red_top)
        return cache.fetch(f"{self.name} {self.row}", repr(recipe), code_digest(*_CODE), suffix, make)

    def score(self, footage: Path, player: Player) -> dict[str, Tally]:
        if isinstance(self.item, LampCrop):
            frame, label = self.item.paste()
            return {self.row: tally_labels(self.name, (label,), player.play([frame]))}
        with open_footage(footage, threads=1, warn=lambda _: None) as frames:
            playback = player.play(map(self._altered, frames))
        labels = tuple(_red_topped(each) if self.red_top and _green_topped(each) else each for each in self._labelled)
        if self.resize:
            width = frame_at(self.item, None).size_wh[0]
            labels = tuple(self.resize.label(label, width) for label in labels)
        if self.form is Form.STILL:
            return {self.row: tally_labels(self.name, labels, playback)}
        labels = tuple(replace(label, start=0.0, time=0.0, end=CLIP_SECONDS) for label in labels)
        return {self.row: tally_labels(self.name, labels, playback, self._zoom(frame_at(self.item, None).size_wh))}

    def frame(self, footage: Path, time: float | None) -> Frame:
        return self._altered(frame_at(replace(self.item, path=footage), time if self.form is Form.STILL else None))

    def _altered(self, frame: Frame) -> Frame:
        if self.cast:
            return Frame.from_bgr(frame.balanced(self.cast).pixels, frame.time)
        return self.resize.frame(frame) if self.resize else frame

    @property
    def _labelled(self) -> tuple[Label, ...]:
        return self.item.labels if isinstance(self.item, LabelledFile) else ()

    def _picture(self) -> np.ndarray:
        picture = read_picture(self.item.path)
        for label in filter(_green_topped, self._labelled if self.red_top else ()):
            picture = with_red_top(picture, label)
        return picture

    def _zoom(self, size_wh: tuple[int, int]) -> Zoom:
        sure = [label.box for label in self._labelled if label.sure]
        return Zoom.keeping(sure, size_wh) if self.form is Form.ZOOMING else Zoom()

    def _write_clip(self, path: Path) -> None:
        picture = self._picture()
        write_clip(picture, self._zoom((picture.shape[1], picture.shape[0])), path)


def real_checks(folder: Path) -> list[RealCheck]:
    """The checks of each set in a folder of labelled sets, as `wayside eval` takes them."""
    sets = sorted(path for path in folder.iterdir() if path.is_dir() and path.name[0] != ".") if folder.is_dir() else []
    if not sets:
        raise LabelError(f"{folder}: it holds no labelled sets. Give the folder that has a folder for each set.")
    checks = [check for each in sets for item in read_labels(each) for check in _checks_of(each.name, item)]
    return sorted(checks, key=lambda check: (SECTIONS.index(check.section), check.row.startswith(_NO_SIGNAL)))


def _checks_of(folder: str, item: Item) -> Iterator[RealCheck]:
    name = f"{folder}/{item.name}"
    if isinstance(item, LampCrop):
        yield RealCheck("crops", folder, name, item)
        return
    row = folder if item.labels else _NO_SIGNAL
    yield from (RealCheck("resized", row, f"{name} {each}", item, resize=each) for each in _RESIZES)
    for color, cast in _CASTS.items():
        yield RealCheck("casts", color if item.labels else f"{_NO_SIGNAL}, {color}", name, item, cast=cast)
    if item.path.suffix.lower() not in PICTURE_SUFFIXES:
        yield RealCheck("videos", folder, name, item)
        yield from (RealCheck("videos", f"{folder}, crf {crf}", name, item, crf) for crf in _QUALITIES)
    elif not item.labels:
        yield RealCheck("pictures", _NO_SIGNAL, name, item)
        yield RealCheck("clips", f"{_NO_SIGNAL}, {Form.ZOOMING}", name, item, form=Form.ZOOMING)
    else:
        yield RealCheck("pictures", folder, name, item)
        if any(label.sure and lit(label.heads) for label in item.labels):
            yield from (RealCheck("clips", form, name, item, form=form) for form in Form)
        if any(map(_green_topped, item.labels)):
            yield from (RealCheck("recolored", form, name, item, form=form, red_top=True) for form in Form)


def _green_topped(label: Label) -> bool:
    """Whether a red top lamp would leave a green below it, which must never be read alone."""
    states = [head.state for head in label.heads]
    return label.sure and states[:1] == ["G"] and "G" in states[1:]


def _red_topped(label: Label) -> Label:
    return replace(label, heads=(Head("R"), *label.heads[1:]))


def tally_labels(name: str, labels: tuple[Label, ...], playback: Playback, zoom: Zoom | None = None) -> Tally:
    """Counts the sure lit signals, and a dark one only if it is wrong-side. With `zoom`, labels lie in frame one."""
    readings = tuple(_unzoomed(reading, zoom) for reading in playback.readings)
    comparison = compare(Trial(name, labels, readings, playback.seconds))
    alarms = comparison.false_alarms
    tally = Tally(
        false_lit=sum(bool(heads_read(reading)) for reading in alarms),
        false=len(alarms),
        pictures=playback.seconds is None,
        seconds=playback.seconds or 0.0,
        faults=[false_alarm(name, reading) for reading in alarms],
    )
    for finding in comparison.findings:
        label, outcome = finding.label, finding.outcome
        target = Target.of(label)
        if zoom:
            target = Target(label.heads, tuple((time, zoom.forward(label.box, time)) for time in (0.0, CLIP_SECONDS)))
        counted, slip = bool(lit(label.heads)), _first_wrong_side(label, target, playback)
        tally.signals += counted
        tally.right += counted and outcome is Outcome.RIGHT
        tally.unreported += counted and outcome is Outcome.MISSED
        tally.wrong_side += outcome is Outcome.WRONG_SIDE
        tally.ever_wrong_side += outcome is Outcome.WRONG_SIDE or slip is not None
        if outcome is Outcome.WRONG_SIDE or (counted and outcome is not Outcome.RIGHT):
            stage = playback.blame(target, finding.readings)
            tally.faults.append(replace(fault_of(name, finding), stage=stage))
        if slip and outcome is not Outcome.WRONG_SIDE:
            seen = replace(label, time=slip.time, box=label.box if zoom else slip.box)
            fault = fault_of(name, Finding(seen, Outcome.WRONG_SIDE, _unzoomed(slip, zoom)))
            tally.faults.append(replace(fault, kind=ON_THE_WAY))
    return tally


def _first_wrong_side(label: Label, target: Target, playback: Playback) -> Reading | None:
    during = [each for each in playback.moments if (label.start or 0) <= (each.time or 0) <= (label.end or 0)]
    claimed = target.claims([(each.time, each.track, each.box) for each in during])
    ours = (each for each, claim in zip(during, claimed, strict=True) if claim)
    return next((each for each in ours if outcome_of(label, each, still=False) is Outcome.WRONG_SIDE), None)


def _unzoomed(reading: Reading, zoom: Zoom | None) -> Reading:
    if zoom is None:
        return reading
    x0, y0, x1, y1 = map(round, zoom.back(reading.box, reading.time or 0.0))
    return replace(reading, box=(x0, y0, x1, y1), evidence=Evidence())
