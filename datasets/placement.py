"""Puts a label's box on its picture as that is now, or refuses it: a box is never silently misplaced."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field

from ..media import MediaError, picture_size
from ..media.pictures import PICTURE_SUFFIXES
from .errors import LabelError

Corners = tuple[float, float, float, float]
StatedSide = Annotated[float, Field(allow_inf_nan=False)] | None  # of a picture, in pixels

_ROUNDING = 1.0  # pixels that resizing may add to a side or take from it


@dataclass(frozen=True)
class Placement:
    """How the labels of one picture map to its pixels."""

    name: str
    zoom_xy: tuple[float, float] = (1, 1)
    unstated_size_wh: tuple[int, int] | None = None  # the picture's, where the labels do not say what it was

    @staticmethod
    def of(picture: Path, stated_wh: tuple[float | None, float | None], place: str) -> "Placement":
        """For a picture that the labels say was `stated_wh` in size. Only its header is read."""
        try:
            size_wh = picture_size(picture) if picture.suffix.lower() in PICTURE_SUFFIXES else None
        except MediaError:  # whatever reads its pixels reports that, and goes on to the other pictures
            size_wh = None
        then_w, then_h = stated_wh
        if not (size_wh and then_w and then_h) or min(then_w, then_h) < 1:
            return Placement(picture.name, unstated_size_wh=size_wh)
        w, h = size_wh
        if abs(w * then_h - h * then_w) > _ROUNDING * max(w + h, then_w + then_h):
            raise LabelError(
                f"{place}: {picture.name} was labelled at {then_w:g}x{then_h:g} and is now {w}x{h}, so it has been "
                "cropped, stretched or turned. Use the picture as it was labelled, or label it again."
            )
        return Placement(picture.name, (w / then_w, h / then_h))

    def place(self, box: Corners, place: str, degrees: float = 0) -> Corners:
        """The box in the picture's pixels. One turned by `degrees` about its middle gives the upright box around it."""
        x0, y0, x1, y1 = box
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        if degrees:
            cos, sin = abs(math.cos(math.radians(degrees))), abs(math.sin(math.radians(degrees)))
            across, up = ((x1 - x0) * cos + (y1 - y0) * sin) / 2, ((x1 - x0) * sin + (y1 - y0) * cos) / 2
            x0, y0, x1, y1 = x - across, y - up, x + across, y + up
        if min(x0, y0) > 0 and max(x1, y1) <= 1:
            raise LabelError(f"{place}: its box is in shares of the picture. Give it in pixels.")
        if self.unstated_size_wh and (x0 >= self.unstated_size_wh[0] or y0 >= self.unstated_size_wh[1]):
            w, h = self.unstated_size_wh
            raise LabelError(
                f"{place}: its box lies outside {self.name}, which is {w}x{h}. If the picture was resized, give the "
                '"width" and "height" that it had when it was labelled.'
            )
        zoom_x, zoom_y = self.zoom_xy
        return x0 * zoom_x, y0 * zoom_y, x1 * zoom_x, y1 * zoom_y
