"""A dataset's first samples in one picture."""

import cv2
import numpy as np

from ..synthetic.camera.paint import Picture
from .plan import Plan
from .sample import Sample

_CELL, _CAPTION, _COLUMNS, _MOST_CELLS = 176, 34, 8, 40


def contact_sheet(plan: Plan) -> Picture:
    """The first samples, each cut around its signal and named."""
    cells = [_view(Sample(plan, index)) for index in range(min(plan.recipe.count, _MOST_CELLS))]
    cells += [np.zeros_like(cells[0])] * (-len(cells) % min(_COLUMNS, len(cells)))
    return np.vstack([np.hstack(cells[start : start + _COLUMNS]) for start in range(0, len(cells), _COLUMNS)])


def _view(sample: Sample) -> Picture:
    picture, (h, w) = sample.picture, sample.picture.shape[:2]
    boxes = np.array([part.box for each in sample.annotations for part in each.label.parts] or [(0, 0, w, h)])
    (x0, y0), (x1, y1) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    side = int(min(max(x1 - x0, y1 - y0, 24) * 1.6, w, h))
    left, top = int(np.clip((x0 + x1 - side) / 2, 0, w - side)), int(np.clip((y0 + y1 - side) / 2, 0, h - side))
    cell = np.zeros((_CELL + _CAPTION, _CELL + 2, 3), np.uint8)
    how = cv2.INTER_AREA if side > _CELL else cv2.INTER_CUBIC
    cell[:_CELL, 1:-1] = cv2.resize(picture[top : top + side, left : left + side], (_CELL, _CELL), interpolation=how)
    aspect = sample.aspect
    lines = (
        [aspect.rule.name, f"{aspect.rule.number}  {getattr(aspect.shows, 'notation', 'sign')}"]
        if aspect
        else ["No signal"]
    )
    for row, line in enumerate(lines):
        gray = 255 - 80 * row
        cv2.putText(cell, line, (4, _CELL + 13 + 14 * row), cv2.FONT_HERSHEY_SIMPLEX, 0.4, (gray,) * 3, 1, cv2.LINE_AA)
    return cell
