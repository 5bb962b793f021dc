"""Spares the signal net between its looks at one signal: while the same lamps shine, what it last said still holds."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..models.finder import Candidate
from ..models.outputs import Group
from . import settings
from .grouping import Cluster
from .search import Expected


def recall(expected: Expected, candidates: Sequence[Candidate]) -> Cluster | None:
    """The last look, laid on this frame. None unless the finder has found each of its lit heads again."""
    last, zoom = expected.recent, expected.zoom
    lit = np.array([head.box[:2] for head in last.heads if head.lit >= settings.LIKELY] if last else [])
    peaks = np.array([each.place for each in candidates if each.group is Group.LIT])
    if not (last and len(lit) and len(peaks)):
        return None
    lit = lit * zoom + expected.shift
    offset = min(peaks - lit[0], key=lambda each: math.hypot(*each))
    misses = np.linalg.norm(peaks - (lit + offset)[:, None], axis=2).min(axis=1)
    if math.hypot(*offset) > expected.error or misses.max() > settings.SAME_PART / 2 * expected.span:
        return None
    shift, cluster = expected.shift + offset, Cluster(True, last.surveyed)
    cluster.overviews, cluster.span = [each.moved(zoom, shift) for each in last.overviews], last.span * zoom
    # What a part shows is for the reader to say anew.
    cluster.members = [replace(each.moved(zoom, shift), logits=each.logits * 0) for each in last.members]
    return cluster
