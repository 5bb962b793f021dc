"""A true signal, and where it is in the picture at each moment."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..datasets.labels import Corners, Label
from ..rulebooks import Head
from .matching import meet

# Seconds for which a box still holds beyond the moments at which it is known. A recognizer may skip a frame or two.
_SLACK = 0.11

Sighting = tuple[float | None, int, Corners]  # time, track, box


@dataclass(frozen=True)
class Target:
    """`trail` holds (time, box) in order. `heads` is empty for a sign."""

    heads: tuple[Head, ...]
    trail: tuple[tuple[float, Corners], ...]

    @classmethod
    def of(cls, label: Label) -> "Target":
        """A labelled signal, whose place is known at one moment."""
        return cls(label.heads, ((label.time or 0.0, label.box),))

    def box_at(self, time: float | None) -> Corners | None:
        """Where it is at `time`, or None where that is not known. A still picture has no time."""
        if time is None:
            return self.trail[0][1]
        times, boxes = zip(*self.trail, strict=True)
        if not times[0] - _SLACK <= time <= times[-1] + _SLACK:
            return None
        x0, y0, x1, y1 = (float(np.interp(time, times, edge)) for edge in zip(*boxes, strict=True))
        return x0, y0, x1, y1

    def claims(self, sightings: Sequence[Sighting]) -> list[bool]:
        """Which sightings are of this signal: those that lie on it and, where its place is unknown, their tracks."""
        places = [self.box_at(time) for time, _, _ in sightings]
        on_it = [bool(place and meet(place, box)) for place, (_, _, box) in zip(places, sightings, strict=True)]
        tracks = {track for (_, track, _), on in zip(sightings, on_it, strict=True) if on}
        return [
            on or (place is None and track in tracks)
            for on, place, (_, track, _) in zip(on_it, places, sightings, strict=True)
        ]
