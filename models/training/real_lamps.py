"""Real lamps in tiles: where they stand in their photographs, stacked into signals, and set into rendered heads."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from ...rulebooks.parts import DARK, Look, Unit
from ...synthetic.camera.paint import Picture, PixelBox
from ...synthetic.chance import Rng, between, pick, side, tinted, whole
from .photographs import Photographs
from .rows import TILE_H, TILE_W, Role, Tile, decoy, row
from .specimens import Specimen, specimen

Matrix = NDArray[np.float64]


def in_place(rng: Rng, head: Specimen) -> Tile:
    """A head in its own photograph, where other heads may be unlabelled. It is turned any way up."""
    span = min(between(rng, 9, 62), 2.5 * head.span)
    matrix = _placing(rng, head, span, TILE_W * rng.uniform(0.35, 0.65), TILE_H * rng.uniform(0.35, 0.65), 0.25)
    tile = _warp(head.picture, matrix, cv2.BORDER_REPLICATE)
    return tile, _rows(head, matrix, span, 0, False)


def stack(tile: Picture, rng: Rng, photographs: Photographs, x: float, largest: float, signal: int) -> list[np.void]:
    """Paste one to three real heads over each other, as one signal."""
    span, rows = between(rng, 10, largest), []
    y, offset = TILE_H * rng.uniform(0.2, 0.5), rng.uniform(0.2, 0.6) * (rng.random() < 0.15) * side(rng)
    if rng.random() < 0.7:
        top, foot = np.array([(x, y), (x, y + span * rng.uniform(4, 8))], int).tolist()
        cv2.line(tile, top, foot, tinted(rng, rng.uniform(30, 200)), max(round(span * 0.13), 1), cv2.LINE_AA)
    first, gap = specimen(rng, photographs), between(rng, 0.02, 0.8)
    for index in range(pick(rng, [1, 2, 3], [0.3, 0.45, 0.25])):
        head = first if rng.random() < 0.3 else specimen(rng, photographs)
        x0, y0, x1, y1 = head.box
        half = max(x1 - x0, y1 - y0) / head.span * span / 2
        y += half * bool(index)
        matrix = _placing(rng, head, span, x + offset * span * (index % 2 - 0.5), y, 0.5)
        luck, piece = rng.random(), _piece(rng, head.picture, head.box)
        dark = luck < 0.12
        _paste(tile, rng, _put_out(piece[0], rng) if dark else piece[0], matrix @ _moved(*piece[1]))
        rows += _rows(head, matrix, span, signal, True, dark)
        y += half + gap * span
    return rows


def bare(tile: Picture, rng: Rng, photographs: Photographs, x: float, signal: int) -> list[np.void]:
    """One or two real lamps whose housing is lost against the ground or the trees, or is only a shadow."""
    span, y, rows = between(rng, 9, 30), TILE_H * rng.uniform(0.3, 0.6), []
    heights = y + np.arange(pick(rng, [1, 2], [0.75, 0.25])) * span * rng.uniform(0.8, 2)
    shade = np.zeros(tile.shape[:2], np.float32)
    corners = np.array([(x - span * 0.3, y - span * rng.uniform(0.3, 0.9)), (x + span * 0.3, heights[-1] + span * 0.4)])
    start, end = corners.astype(int).tolist()
    cv2.rectangle(shade, start, end, rng.uniform(0.15, 0.8), -1)
    tile[:] = tile * (1 - cv2.GaussianBlur(shade, (0, 0), span * between(rng, 0.04, 0.25)))[..., None]
    for at in heights.tolist():
        head = specimen(rng, photographs, color := pick(rng, "RYG", [0.55, 0.1, 0.35]), glowing=1)
        set_lamp(tile, rng, head, color, x, at, span * 0.2)
        housing = (x - span * 0.3, at - span * 0.4, x + span * 0.3, at + span * 0.4)
        rows.append(row(housing, Look(Unit.COLOR, color), span, signal=signal))
    return rows


def scrap(tile: Picture, rng: Rng, photographs: Photographs, x: float) -> list[np.void]:
    """Paste a piece of background as a head is pasted, or a pasted edge would mean a signal."""
    source, across = photographs.background(rng), between(rng, 5, 24)
    left, top = whole(rng, 0, max(source.shape[1] - 30, 0)), whole(rng, 0, max(source.shape[0] - 70, 0))
    piece, y = source[top : top + 70, left : left + 30], rng.uniform(0.2, 0.8) * TILE_H
    zoom = across / 22
    _paste(tile, rng, piece, np.array([[zoom, 0, x - 15 * zoom], [0, zoom, y - 35 * zoom], [0, 0, 1]]))
    return [decoy(x, y, across * 1.6, across * 1.6)]


def set_lamp(tile: Picture, rng: Rng, head: Specimen, color: str, x: float, y: float, radius: float) -> None:
    """Light a rendered lens of that radius with a real lamp and its glow."""
    at_x, at_y = head.lamps[head.states.index(color)]
    lens = head.lens
    zoom, turn = radius * between(rng, 0.7, 1.3) / lens, rng.uniform(0, 360)
    reach = lens * 1.5
    piece, corner = _piece(rng, head.picture, (at_x - reach, at_y - reach, at_x + reach, at_y + reach))
    matrix = np.vstack([cv2.getRotationMatrix2D((at_x, at_y), turn, zoom), (0, 0, 1)])
    lamp = _warp(piece, _moved(x - at_x, y - at_y) @ matrix @ _moved(*corner), cv2.BORDER_CONSTANT)
    apart = np.hypot(np.arange(TILE_W) + 0.5 - x, np.arange(TILE_H)[:, None] + 0.5 - y)
    alpha = np.clip((reach * zoom + 0.5 - apart) / (0.55 * lens * zoom + 0.5), 0, 1).astype(np.float32)
    tile[:] = cv2.blendLinear(np.maximum(lamp, tile // 2), tile, alpha, 1 - alpha)


def _moved(x: float, y: float) -> Matrix:
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]], float)


def _placing(rng: Rng, head: Specimen, span: float, x: float, y: float, upside_down: float) -> Matrix:
    """From the photograph to the tile, with the head upright at (x, y)."""
    x0, y0, x1, y1 = head.box
    turn = math.pi / 2 * (x1 - x0 > 1.3 * (y1 - y0)) + math.pi * (rng.random() < upside_down) + rng.normal(0, 0.03)
    cos, sin, stretch = math.cos(turn), math.sin(turn), between(rng, 0.88, 1.14)
    zoom = np.diag([span / head.span * stretch * side(rng), span / head.span / stretch, 1])
    return _moved(x, y) @ zoom @ [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]] @ _moved(-(x0 + x1) / 2, -(y0 + y1) / 2)


def _warp(picture: Picture, matrix: Matrix, border: int) -> Picture:
    """`matrix` maps the corners of pixels, and OpenCV their centers."""
    while abs(np.linalg.det(matrix)) < 0.4 and min(picture.shape[:2]) > 3:
        picture = np.asarray(cv2.pyrDown(picture), np.uint8)
        matrix = matrix @ _moved(-0.5, -0.5) @ np.diag([2, 2, 1])
    centers = (_moved(-0.5, -0.5) @ matrix @ _moved(0.5, 0.5))[:2]
    return np.asarray(cv2.warpAffine(picture, centers, (TILE_W, TILE_H), borderMode=border), np.uint8)


def _piece(rng: Rng, picture: Picture, box: PixelBox) -> tuple[Picture, tuple[int, int]]:
    """The box and its corner. Other heads in these pictures are unlabelled, so little else may come along."""
    margin = min(box[2] - box[0], box[3] - box[1]) * rng.uniform(0.03, 0.3)
    x0, y0, x1, y1 = (max(round(edge + way * margin), 0) for edge, way in zip(box, (-1, -1, 1, 1), strict=True))
    return picture[y0:y1, x0:x1], (x0, y0)


def _paste(tile: Picture, rng: Rng, piece: Picture, matrix: Matrix) -> None:
    if rng.random() < 0.25:  # overexposed against the sky
        veil = rng.uniform(0.1, 0.5)
        piece = np.asarray(cv2.convertScaleAbs(piece, alpha=rng.uniform(1 - veil, 1.25), beta=veil * 240), np.uint8)
    feather = max(min(piece.shape[:2]) * rng.uniform(-0.1, 0.2), 0.3)
    ramps = [np.clip(np.minimum(np.arange(n) + 1, n - np.arange(n)) / feather, 0, 1) for n in piece.shape[:2]]
    alpha = _warp((np.outer(*ramps) * 255).astype(np.uint8), matrix, cv2.BORDER_CONSTANT) / np.float32(255)
    tile[:] = cv2.blendLinear(_warp(piece, matrix, cv2.BORDER_REPLICATE), tile, alpha, 1 - alpha)


def _put_out(head: Picture, rng: Rng) -> Picture:
    """Darken a real head's lamp: nothing in it stays brighter or more colorful than its housing."""
    level = np.percentile(head.min(axis=2), rng.uniform(15, 45))
    gray = np.minimum(head.min(axis=2, keepdims=True), level)
    return (gray + (np.minimum(head, level) - gray) * 0.2).astype(np.uint8)


def _rows(
    head: Specimen, matrix: Matrix, span: float, signal: int, complete: bool, dark: bool = False
) -> list[np.void]:
    x0, y0, x1, y1 = head.box
    rows, edges = [], np.linspace(y0, y1, len(head.states) + 1)
    for index, (state, lamp) in enumerate(zip(head.states, head.lamps, strict=True)):
        points = (matrix @ [(x0, x1, lamp[0]), (edges[index], edges[index + 1], lamp[1]), (1, 1, 1)])[:2].T
        housing = (*points[:2].min(axis=0), *points[:2].max(axis=0))
        look, at = Look(Unit.COLOR, DARK if dark else state), None if dark else tuple(points[2])
        role = Role.IGNORE if dark and len(head.states) > 1 else Role.TEACH
        rows.append(row(housing, look, span, role, lamp=at, signal=signal, complete=complete))
    return rows
