"""Cuts a box out of one plane of a picture at a wanted size, touching only the pixels under the box."""

import math

import cv2
import numpy as np

Span = tuple[float, float, float, float]  # x0, y0, x1, y1, where pixel i reaches from i to i + 1

_MOST_ROWS = 4  # evenly spread, that one pixel is averaged from. A thumbnail's time goes into fetching rows.


def sample(plane: np.ndarray, span: Span, width: int, height: int) -> np.ndarray:
    """Area-average to shrink and interpolate to enlarge. The result may be a view of the plane."""
    x0, y0, x1, y1 = span
    step_x, step_y = (x1 - x0) / width, (y1 - y0) / height
    if step_x == 1 == step_y and x0 % 1 == 0 == y0 % 1:
        return plane[int(y0) : int(y1), int(x0) : int(x1)]
    if step_x == 0.5 == step_y and x0 % 0.5 == 0 == y0 % 0.5:
        part, left, top = _with_margin(plane, span)
        doubled = cv2.resize(part, (2 * part.shape[1], 2 * part.shape[0]), interpolation=cv2.INTER_LINEAR)
        column, row = int(2 * (x0 - left)), int(2 * (y0 - top))
        return doubled[row : row + height, column : column + width]
    if step_y > _MOST_ROWS and step_y % _MOST_ROWS == 0 == y0 % 1:
        stride = int(step_y) // _MOST_ROWS
        wide = sample(plane[int(y0) + stride // 2 :: stride], (x0, 0, x1, height * _MOST_ROWS), width * stride, height)
        return cv2.resize(wide, (width, height), interpolation=cv2.INTER_AREA)
    if step_x >= 2 and step_y >= 2:
        # Halving is the one area average that OpenCV vectorizes, so repeat it.
        larger = sample(plane, span, 2 * width, 2 * height)
        return cv2.resize(larger, (width, height), interpolation=cv2.INTER_AREA)
    if x0 % 1 == y0 % 1 == x1 % 1 == y1 % 1 == 0 and step_x >= 1 and step_y >= 1:
        return cv2.resize(plane[int(y0) : int(y1), int(x0) : int(x1)], (width, height), interpolation=cv2.INTER_AREA)
    part, left, top = _with_margin(plane, span)
    to_part = np.array([[step_x, 0, x0 - left + (step_x - 1) / 2], [0, step_y, y0 - top + (step_y - 1) / 2]])
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpAffine(part, to_part, (width, height), flags=flags, borderMode=cv2.BORDER_REPLICATE)


def _with_margin(plane: np.ndarray, span: Span) -> tuple[np.ndarray, int, int]:
    """The neighbors of the box take part in interpolation, so that a crop equals that part of the whole."""
    x0, y0, x1, y1 = span
    left, top = max(int(x0) - 1, 0), max(int(y0) - 1, 0)
    return plane[top : math.ceil(y1) + 1, left : math.ceil(x1) + 1], left, top
