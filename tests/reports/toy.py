"""Hand-made readings, toy footage with one painted lamp, and a recognizer that reads that lamp without any net.

Run as a script, it is the `wayside` command with the toy recognizer in place of the real one.
"""

import os
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from wayside.media import MediaError, VideoWriter
from wayside.rulebooks import Appearance, load_rulebook
from wayside.vision.checkpoint import Checkpoint
from wayside.vision.reading import Evidence, Governs, Kind, Reading

SIZE_WH = (320, 180)
BOX = (200, 30, 216, 46)
GROUND = 90
PAINT = {"G": (0, 255, 0), "Y": (0, 255, 255), "R": (0, 0, 255)}

_books = {}


def book(name):
    """Cached by hand, since Dask cannot send a function wrapped in `functools.cache` from a script."""
    return _books.get(name) or _books.setdefault(name, load_rulebook(name))


def reading(heads="G", start=0.0, end=1.0, *, track=1, rulebook="csx", family="color-light", **changes):
    seen = Appearance.parse(heads, family)
    verdict = (book(rulebook) if isinstance(rulebook, str) else rulebook).interpret(seen)
    made = Reading(
        source="cab.mp4",
        kind=Kind.SIGNAL,
        track=track,
        start=start,
        end=end,
        time=None if start is None else (start + end) / 2,
        box=BOX,
        appearance=seen,
        confidence=0.99,
        governs=Governs.OWN,
        status=verdict.status,
        rulebook=getattr(rulebook, "id", rulebook),
        rule=verdict.rule,
        basis=verdict.basis,
        alternatives=verdict.alternatives,
    )
    return replace(made, **changes)


def picture(lamp):
    pixels = np.full((SIZE_WH[1], SIZE_WH[0], 3), GROUND, np.uint8)
    if lamp in PAINT:
        pixels[BOX[1] : BOX[3], BOX[0] : BOX[2]] = PAINT[lamp]
    return pixels


def film(path, lamps, fps=5, times=None):
    """One second for each letter of `lamps`, in which a dot is no signal; or one frame each, at `times`."""
    with VideoWriter(path, SIZE_WH, fps, preset="ultrafast", threads=1) as writer:
        for index, lamp in enumerate(lamps):
            for _ in range(1 if times else fps):
                writer.write(picture(lamp), times[index] if times else None)
    return path


def lamp_in(pixels):
    return next((lamp for lamp, paint in PAINT.items() if np.abs(pixels.mean((0, 1)) - paint).max() < 60), None)


class ToyRecognizer:
    """Each unbroken run of one color is a signal. A source's name can also ask for trouble."""

    def __init__(self, rulebook, *, warn, **_settings):
        self.rulebook, self.warn, self.pending = rulebook, warn, None

    def read_frames(self, frames, source):
        self.misbehave(source)
        run, track = None, 0
        try:
            for frame in frames:
                lamp = lamp_in(frame.region(BOX)) if frame.decoded else None
                if run and run[0] != lamp:
                    yield self.settle(run, track, source)
                    run = None
                if lamp:
                    track += run is None
                    run = (lamp, run[1] if run else frame.time, frame.time)
                self.pending, self.issued = run and (run, track, source), track
        except MediaError:
            if run:
                yield self.settle(run, track, source)
            raise
        if run:
            yield self.settle(run, track, source)

    def finish(self):
        return [self.settle(*self.pending)] if self.pending else []

    def wants(self, _after, _time):
        return True

    def checkpoint(self, _after, frame):
        since, held = (self.pending[0][1], (self.issued,)) if self.pending else (frame.time, ())
        return Checkpoint(frame.time, since, hash(since), held, self.issued)

    def settle(self, run, track, source):
        evidence = Evidence(bytes(20_000), parts=((BOX, f"color:{run[0]}"),))
        return reading(*run, track=track, rulebook=self.rulebook, source=source, evidence=evidence)

    def misbehave(self, source):
        if "raise" in source:
            raise ZeroDivisionError("a bug")
        if "warn" in source:
            self.warn(f"{source}: a warning.")
        if "hold" in source and (gate := os.environ.get("TOY_GATE")):
            (Path(gate) / f"{os.getpid()}.pid").touch()
            while not (Path(gate) / "open").exists():
                time.sleep(0.02)


def toy_factory(rulebook, **_settings):
    return partial(ToyRecognizer, rulebook)


def toy_fingerprint(models):
    return f"toy {models}"


if __name__ == "__main__":
    from wayside.cli import main, read

    read.recognizer_factory, read.models_fingerprint = toy_factory, toy_fingerprint
    main.main()
