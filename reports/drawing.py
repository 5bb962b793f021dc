"""Draws readings on a picture: a box on each, and a card with an enlarged inset, the rule and the status."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor, ImageDraw, ImageFont

from ..vision.reading import Box, Governs, Kind, Reading
from .wording import GOVERNS_WORDS, STATUS_COLORS, notes, one_line, shown, title

Picture = NDArray[np.uint8]

CARD_SHARE = 0.15  # of the picture's height: readable at a glance, and three or four fit across
MIN_CARD_PX = 56  # any less and the small print cannot be read
CARD_ASPECT = 3.4
INSET_ASPECT = 0.8
INSET_MARGIN = 1.35  # shows the mast and any plate around the heads
_SAME_VIEW_SECONDS = 0.02
_CARD_GROUND = "#12161c"


def draw_readings(picture: Picture, readings: Iterable[Reading], time: float | None = None) -> Picture:
    """A copy of a BGR picture with the readings drawn on it.

    With `time`, each box is where its signal was at that moment; without, it is the reading's own `box`. A saved
    reading that has its best view but no trail gets a card with that view, and a box only at its own `time`.
    """
    drawn = picture.copy()
    height, width = picture.shape[:2]
    # Ours first, then the cab, so that they get a card where not all fit.
    ordered = sorted(readings, key=lambda r: (r.kind == Kind.CAB, r.governs != Governs.OWN, r.track))
    boxes = [box_at(reading, time) for reading in ordered]
    card_height = max(MIN_CARD_PX, round(min(height, width * 0.6) * CARD_SHARE))
    stroke = max(1, round(card_height / 60))
    slots = _slots((width, height), card_height, boxes)
    cards: list[tuple[Box, Picture]] = []
    for reading, (x0, y0, x1, y1) in zip(ordered, boxes, strict=True):
        kept = None if is_placed(reading, time) else _decoded(reading.evidence.picture)
        if kept is not None:
            if slot := next(slots, None):
                cards.append((slot, _card(kept, (0, 0, kept.shape[1], kept.shape[0]), reading, card_height)))
            continue
        color = ImageColor.getrgb(STATUS_COLORS[reading.status])[2::-1]
        gap = 3 * stroke  # the outline must not cover lamps that are two pixels wide
        cv2.rectangle(drawn, (x0 - gap, y0 - gap), (x1 + gap, y1 + gap), color, stroke)
        if slot := next(slots, None):
            inset = slot[0] + card_height // 2, slot[1] + card_height // 2
            nearest = min(max(inset[0], x0 - gap), x1 + gap), min(max(inset[1], y0 - gap), y1 + gap)
            cv2.line(drawn, nearest, inset, color, max(1, stroke // 2), cv2.LINE_AA)
            cards.append((slot, _card(picture, (x0, y0, x1, y1), reading, card_height)))
    for x0, y0, x1, y1 in boxes:  # no line of one signal may cross the lamps of another
        heads = slice(max(y0, 0), max(y1, 0)), slice(max(x0, 0), max(x1, 0))
        drawn[heads] = picture[heads]
    for (x0, y0, x1, y1), card in cards:
        drawn[y0:y1, x0:x1] = card[: y1 - y0, : x1 - x0]
    return drawn


def box_at(reading: Reading, time: float | None) -> Box:
    """Where the signal was at `time`, between the nearest two places on its trail."""
    trail = reading.evidence.trail
    if time is None or not trail:
        return reading.box
    after = bisect_left(trail, time, key=lambda place: place[0])
    if after in (0, len(trail)):
        return trail[min(after, len(trail) - 1)][1]
    (earlier, first), (later, second) = trail[after - 1 : after + 1]
    share = (time - earlier) / (later - earlier)
    x0, y0, x1, y1 = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return x0, y0, x1, y1


def is_placed(reading: Reading, time: float | None) -> bool:
    """Whether it is known where the signal was at `time`. A reviewer may add one with no box."""
    at_best_view = time is None or reading.time is None or abs(time - reading.time) <= _SAME_VIEW_SECONDS
    x0, y0, x1, y1 = reading.box
    return x0 < x1 and y0 < y1 and (at_best_view or bool(reading.evidence.trail))


@lru_cache(maxsize=8)
def _decoded(jpeg: bytes) -> Picture | None:
    picture = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_COLOR) if jpeg else None
    return None if picture is None else np.asarray(picture, np.uint8)


def _slots(size_wh: tuple[int, int], card_height: int, boxes: list[Box]) -> Iterator[Box]:
    """Places for cards along the bottom and then the top. One that hides a signal is used only if all do."""
    width, height = size_wh
    margin, card_width = card_height // 8, round(card_height * CARD_ASPECT)
    if height < card_height + 2 * margin or width < card_height + 2 * margin:
        return
    rows = [height - margin - card_height] + ([margin] if height > 2 * (card_height + margin) else [])
    columns = range(margin, max(margin, width - card_width) + 1, card_width + margin)
    slots = [(x, y, min(x + card_width, width), y + card_height) for y in rows for x in columns]
    yield from [slot for slot in slots if not any(_overlap(slot, box) for box in boxes)] or slots[:1]


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _card(picture: Picture, box: Box, reading: Reading, height: int) -> Picture:
    where = "cab" if reading.kind == Kind.CAB else GOVERNS_WORDS[reading.governs]
    rule = f"Rule {one_line(reading.rule.number)}  \u00b7  " if reading.rule else ""
    remarks = [f"! {one_line(flag)}" for flag in reading.flags] + notes(reading)
    lines = (title(reading), f"{rule}{shown(reading)}", f"{reading.status.upper()}  \u00b7  {where}", *remarks[:2])
    card = _lettered(lines, STATUS_COLORS[reading.status], height).copy()
    edge = max(2, height // 24)
    inset_wh = round(height * INSET_ASPECT) - edge, height - 2 * edge
    card[edge:-edge, edge : edge + inset_wh[0]] = _enlarged(picture, box, inset_wh)
    return card


def _enlarged(picture: Picture, box: Box, size_wh: tuple[int, int]) -> Picture:
    x0, y0, x1, y1 = box
    width, height = size_wh
    scale = min(width / max(x1 - x0, 8), height / max(y1 - y0, 8)) / INSET_MARGIN
    shift = width / 2 - scale * (x0 + x1 - 1) / 2, height / 2 - scale * (y0 + y1 - 1) / 2
    matrix = np.array([[scale, 0, shift[0]], [0, scale, shift[1]]])
    return np.asarray(cv2.warpAffine(picture, matrix, size_wh, flags=cv2.INTER_CUBIC), np.uint8)


@lru_cache(maxsize=32)  # the words stay the same for all the frames of a reading
def _lettered(lines: tuple[str, ...], color: str, height: int) -> Picture:
    width = round(height * CARD_ASPECT)
    card = Image.new("RGB", (width, height), _CARD_GROUND)
    pen = ImageDraw.Draw(card)
    pen.rectangle((0, 0, width - 1, height - 1), outline=color, width=max(1, height // 60))
    left = round(height * (INSET_ASPECT + 0.12))
    room = width - left - height * 0.08
    styles = [(0.23, "#ffffff"), (0.14, "#cfd6df"), (0.14, color), (0.11, "#ffffff"), (0.11, "#ffffff")][: len(lines)]
    leading = 1.22
    top = (1 - leading * sum(size for size, _ in styles)) / 2 * height
    for line, (size, ink) in zip(lines, styles, strict=True):
        text, font = _fitted(line, size * height, room)
        pen.text((left, top + size * height * leading / 2), text, ink, font, anchor="lm")
        top += size * height * leading
    return np.ascontiguousarray(np.asarray(card)[..., ::-1])


def _fitted(text: str, size: float, room: float) -> tuple[str, ImageFont.FreeTypeFont | ImageFont.ImageFont]:
    """Shrink a long line by up to a third, and only then cut it short."""
    natural = ImageFont.load_default(size).getlength(text)
    font = ImageFont.load_default(size * max(0.66, min(1.0, 0.97 * room / max(natural, 1))))
    if font.getlength(text) <= room:
        return text, font
    fits = bisect_left(range(len(text)), True, key=lambda length: font.getlength(f"{text[:length]}...") > room)
    return f"{text[: max(0, fits - 1)]}...", font
