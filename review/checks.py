"""Runs every check over the readings of one ride. Checks add to `flags`, and never change what was read."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..reports.motion import Motion
from ..reports.ride import Ride
from ..reports.wording import flag_kind
from ..rulebooks import Rulebook
from ..vision.reading import Kind, Reading
from . import compliance
from .conformity import check_conformity
from .sequence import check_sequence

_ON_SIGNALS_ALONE = ("sequence", "cab-mismatch", "cab-unlisted")


def check_ride(ride: Ride, rulebook: Rulebook) -> Ride:
    """The ride with its checks run afresh: sequence, cab signal, and with a `motion`, speed.

    Without a `motion`, any findings on speed stay as they were saved.
    """
    stale = _ON_SIGNALS_ALONE + compliance.KINDS * _has_speeds(ride)
    bare = [replace(r, flags=tuple(flag for flag in r.flags if flag_kind(flag) not in stale)) for r in ride.readings]
    checked, cab = replace(ride), any(reading.kind == Kind.CAB for reading in bare)
    checked.readings = sorted(run_checks(sorted(bare, key=_start), checked, rulebook, cab=cab), key=_start)
    return checked


def run_checks(readings: Iterable[Reading], ride: Ride, rulebook: Rulebook, *, cab: bool) -> Iterator[Reading]:
    if motion := ride.motion:
        readings = (_located(reading, motion) for reading in readings)
    if _has_speeds(ride):
        readings = compliance.check_compliance(readings, ride, rulebook)
    if cab:
        readings = check_conformity(readings, rulebook)
    return check_sequence(readings, rulebook)


def _has_speeds(ride: Ride) -> bool:
    return ride.motion is not None and len(ride.motion.speeds) > 0


def _located(reading: Reading, motion: Motion) -> Reading:
    if (time := reading.end) is None:
        return reading
    located = replace(reading, clock=motion.clock_at(time))
    return replace(located, position=motion.position_at(time), mph=motion.mph_at(time)) if motion.origin else located


def _start(reading: Reading) -> float:
    return reading.start or 0.0
