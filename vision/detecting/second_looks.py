"""Asks a net again where it is in doubt. What it makes of real clutter turns on how the crop was cut, and what it makes
of a signal hardly does, so the mean of two answers tells them apart better than either."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...media import Frame
from ...models.chances import expit, logit, softmax
from ...models.crops import Boxes
from ...models.reader import CloseUp, Reader
from ...models.signal import Overview, SignalNet
from .. import settings

_CLOSER = 0.65  # times the span, which is overrated where a lamp blooms


def read_twice(reader: Reader, frame: Frame, boxes: Sequence[Boxes], followed: Sequence[bool]) -> list[CloseUp]:
    """The second time in the box that the first gave. What is `followed` will be read often enough anyway."""
    found = reader.read(frame, boxes)
    doubted = [
        index
        for index, each in enumerate(found)
        if not followed[index] and min(each.presence, 1 - float(each.looks.max())) > settings.DOUBT
    ]
    for index, again in zip(doubted, reader.read(frame, [found[index].box for index in doubted]), strict=True):
        both = np.log(np.stack([found[index].looks, again.looks]) + 1e-9)
        found[index] = replace(found[index], looks=softmax(both.mean(axis=0)))
    return found


def looked_closer(net: SignalNet, frame: Frame, overview: Overview) -> Overview:
    """Only the chance of a signal is asked again, since a closer crop holds less of the mast."""
    if min(overview.chance, 1 - overview.chance) < settings.DOUBT / 2:
        return overview
    closer = net.look(frame, overview.x, overview.y, overview.cut_span * _CLOSER, settings.SURE)
    return replace(overview, chance=float(expit((logit(overview.chance) + logit(closer.chance)) / 2)))
