"""The part of the picture that is searched."""

from dataclasses import dataclass

from ..models.crops import Boxes
from .reading import Box


class AreaError(ValueError):
    """A region that misses the picture."""


@dataclass(frozen=True)
class Area:
    bounds: Box
    size_wh: tuple[int, int]
    ignored: tuple[Box, ...] = ()

    @staticmethod
    def of(size_wh: tuple[int, int], region: Box | None = None, ignored: tuple[Box, ...] = ()) -> "Area":
        whole = Area((0, 0, *size_wh), size_wh)
        bounds = whole.clip(region or whole.bounds)
        if bounds is None:
            raise AreaError(f"The region {region} lies outside the {size_wh[0]}x{size_wh[1]} picture.")
        return Area(bounds, size_wh, ignored)

    def clip(self, box: tuple[float, float, float, float]) -> Box | None:
        left, top, right, bottom = self.bounds
        x0, y0, x1, y1 = (
            max(int(box[0]), left),
            max(int(box[1]), top),
            min(int(box[2]), right),
            min(int(box[3]), bottom),
        )
        return (x0, y0, x1, y1) if x0 < x1 and y0 < y1 else None

    def shows(self, box: Boxes) -> bool:
        """Whether a part lies here, and far enough inside the picture to be read."""
        x, y, w, h = box.tolist()
        inside = min(x, self.size_wh[0] - x) > 0.08 * w and min(y, self.size_wh[1] - y) > 0.08 * h
        return inside and _holds(self.bounds, x, y) and not any(_holds(ignored, x, y) for ignored in self.ignored)


def _holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x < box[2] and box[1] <= y < box[3]
