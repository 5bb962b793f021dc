"""What a perfect recognizer would report for a rendered ride, and how a real one's readings compare."""

import math
from collections import defaultdict

from ..rulebooks import Appearance, Family, Rulebook, Status
from ..synthetic import Label, Scene, label
from ..synthetic.film import frame_times
from ..vision import Governs, Kind, Reading

_SMALLEST = 5.0  # pixels across, from which a head is in sight


def true_readings(scene: Scene, book: Rulebook, source: str) -> list[Reading]:
    seen: dict[int, list[tuple[float, Label]]] = defaultdict(list)
    for time in frame_times(scene, 10):
        for found in label(scene, time):
            if found.visible > 0.3 and max(head.box[2] - head.box[0] for head in found.heads) >= _SMALLEST:
                seen[found.identity].append((time, found))
    readings = []
    for number, views in enumerate(sorted(seen.values(), key=lambda views: views[-1][0]), 1):
        time, best = max(views, key=lambda view: (view[1].visible > 0.99, view[1].pose.scale))
        shows, speeds = best.shows, best.heads[0].part.speeds
        signal = shows if isinstance(shows, Appearance) else None
        verdict = book.interpret(shows) if isinstance(shows, Appearance) else book.interpret_sign(shows)
        if verdict is None:
            continue
        x0, y0, x1, y1 = map(round, best.box)
        rates = [lamp.flasher.per_minute for lamp in best.sketch.lamps if lamp.flasher]
        readings.append(
            Reading(
                source=source,
                kind=Kind.SIGN if signal is None else Kind.CAB if signal.family is Family.CAB else Kind.SIGNAL,
                track=number,
                start=views[0][0],
                end=views[-1][0],
                time=time,
                box=(x0, y0, x1, y1),
                appearance=signal,
                confidence=1.0,
                governs=Governs.OTHER if best.track else Governs.OWN,
                status=verdict.status,
                rulebook=book.id,
                rule=verdict.rule,
                basis=verdict.basis,
                alternatives=verdict.alternatives,
                qualifiers=verdict.qualifiers,
                flashes_per_minute=round(rates[0]) if rates else None,
                sign=None if isinstance(shows, Appearance) else shows,
                speeds=speeds or None,
            )
        )
    return readings


def count_confirmed(readings: list[Reading], truth: list[Reading]) -> int:
    """How many true signals have a reading that ends when they do, confirmed on their rule."""
    return sum(
        any(
            (reading.status, reading.rule) == (Status.CONFIRMED, true.rule)
            and math.isclose(reading.end or 0, true.end or 0, abs_tol=1.0)
            for reading in readings
        )
        for true in truth
    )
