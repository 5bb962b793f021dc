"""Flags a signal on our own track that the one before did not prepare the train for. It never changes a reading."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..reports.wording import clock, title
from ..rulebooks import Rule, Rulebook, RuleKind, Scope, SignFace, prepares
from ..vision.reading import Governs, Kind, Reading

# Readings are held until it is plain in which order their signals were passed. No real scene has this many in
# view together, and the limit keeps output coming and memory flat whatever the footage.
MAX_HELD = 64


def check_sequence(readings: Iterable[Reading], rulebook: Rulebook) -> Iterator[Reading]:
    """Take the readings of one ride as they settle, and yield them all, those in view together in order of start."""
    before: Reading | None = None  # the last word of the signal before the one in hand
    latest: Reading | None = None
    board = -math.inf  # when an Approach Block-Limit board was last passed
    for scene in _scenes(readings):
        boards = [board, *(_end(r) for r in scene if r.sign == SignFace.ABL and r.governs != Governs.OTHER)]
        board = max(boards)
        ours = sorted((index for index, r in enumerate(scene) if is_ours(r)), key=lambda index: _end(scene[index]))
        passed = {scene[index].track: _end(scene[index]) for index in ours}
        for index in sorted(ours, key=lambda index: passed[scene[index].track]):
            reading = scene[index]
            if stands_aside(reading, rulebook):
                continue
            if latest and latest.track != reading.track:
                before = latest
            latest = reading
            # What a signal showed while the one before was still ahead was not yet the train's to obey.
            if before is None or _end(reading) <= _end(before):
                continue
            block_limit = reading.appearance is not None and "block-limit" in reading.appearance.markers
            announced = block_limit and any(_end(before) <= time <= _end(reading) for time in boards)
            if _unprepared(before, reading) and not announced:
                flag = (
                    f"sequence: {title(before)}, passed at {clock(_end(before))}, did not prepare the train for "
                    f"{title(reading)}. Look for a missed signal, a misreading or a late change."
                )
                scene[index] = replace(reading, flags=(*reading.flags, flag))
        yield from sorted(scene, key=lambda reading: reading.start or 0)


def is_ours(reading: Reading) -> bool:
    """Whether it is a wayside signal, on video, that governs our track."""
    return reading.kind == Kind.SIGNAL and reading.governs == Governs.OWN and reading.end is not None


def stands_aside(reading: Reading, rulebook: Rulebook) -> bool:
    """Whether it leaves the signal before it in force, as a switch indicator does, or a C or N light on its own."""
    if (rule := reading.rule) is None:
        return False
    lone_light = rule.kind == RuleKind.SIGNAL and any(str(rule) == str(other) for _, other in rulebook.qualifiers)
    return lone_light or (rule.scope == Scope.DEVICE and bool(rule.limits.passing))


def _scenes(readings: Iterable[Reading]) -> Iterator[list[Reading]]:
    """Runs of readings that overlap in time or share a track."""
    scene: list[Reading] = []
    for reading in readings:
        tied = any(held.track == reading.track or (reading.start or 0) <= _end(held) for held in scene)
        if scene and (not tied or len(scene) >= MAX_HELD):
            yield scene
            scene = []
        scene.append(reading)
    if scene:
        yield scene


def _unprepared(before: Reading, reading: Reading) -> bool:
    pairs = [(first, second) for first in _rules(before) for second in _rules(reading)]
    return bool(pairs) and not any(prepares(first, second) for first, second in pairs)


def _rules(reading: Reading) -> tuple[Rule, ...]:
    return (reading.rule,) if reading.rule else reading.alternatives


def _end(reading: Reading) -> float:
    return reading.end or 0.0
