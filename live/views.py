"""The best picture so far of each signal in view, which goes out with its events."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2

from ..media import Frame
from ..vision import Box, Reading

_MARGIN = 0.4  # of the box's longer side, all around: enough to show the mast and any plate
_MAX_SIDE = 480  # pixels
_JPEG_QUALITY = 90
_BETTER = 1.2  # gain in worth for which a picture is taken again, so that an approach takes only a dozen


@dataclass(frozen=True)
class _View:
    jpeg: bytes
    worth: float
    shows: object


class BestViews:
    """Supplies the pictures that `Recognizer.in_view` leaves out."""

    def __init__(self) -> None:
        self._views: dict[int, _View] = {}

    def attach(self, in_view: Sequence[Reading], frame: Frame) -> tuple[Reading, ...]:
        """The same readings, each with a picture of the aspect that it now shows."""
        self._views = {seen.track: self._best(seen, frame) for seen in in_view if not seen.evidence.picture}
        return tuple(
            replace(seen, evidence=replace(seen.evidence, picture=view.jpeg))
            if (view := self._views.get(seen.track))
            else seen
            for seen in in_view
        )

    def _best(self, seen: Reading, frame: Frame) -> _View:
        x0, y0, x1, y1 = seen.box
        width, height = frame.size_wh
        whole = x0 > 0 and y0 > 0 and x1 < width and y1 < height
        worth, kept = whole * (y1 - y0) * seen.confidence, self._views.get(seen.track)
        shows = (seen.rule, seen.appearance)
        if kept and kept.shows == shows and worth <= _BETTER * kept.worth:
            return kept
        return _View(_cut_out(frame, seen.box), worth, shows)


def _cut_out(frame: Frame, box: Box) -> bytes:
    x0, y0, x1, y1 = box
    margin = round(_MARGIN * max(x1 - x0, y1 - y0))
    x0, x1 = (min(max(x, 0), frame.size_wh[0]) for x in (x0 - margin, x1 + margin))
    y0, y1 = (min(max(y, 0), frame.size_wh[1]) for y in (y0 - margin, y1 + margin))
    picture = frame.region((x0, y0, x1, y1), 1 << (max(x1 - x0, y1 - y0) // _MAX_SIDE).bit_length())
    return (
        cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, _JPEG_QUALITY])[1].tobytes() if picture.size else b""
    )
