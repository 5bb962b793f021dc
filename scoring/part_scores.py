"""Scores a recognizer on pictures that are labelled head by head."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..datasets.part_labels import LabelledPicture
from ..media import read_picture
from ..rulebooks.parts import DARK, Unit
from ..vision import Recognizer
from .matching import meet

_RANKS = {"R": 0, "L": 1, "Y": 2, "G": 3}


@dataclass
class PartScores:
    """Counts of lit heads and sign faces. Markers and dark heads are often too faint for one picture."""

    labelled: int = 0
    right: int = 0
    wrong_side: int = 0  # read as a higher color
    false: int = 0

    def __str__(self) -> str:
        share = self.right / max(self.labelled, 1)
        return f"{self.right} of {self.labelled} right ({share:.0%}), {self.wrong_side} wrong-side, {self.false} false"


def score_parts(recognizer: Recognizer, pictures: Iterable[LabelledPicture]) -> PartScores:
    scores = PartScores()
    for picture in pictures:
        readings = [
            reading for reading in recognizer.update(read_picture(picture.path)) if reading.appearance or reading.sign
        ]
        read = [(box, look) for reading in readings for box, look in reading.evidence.parts if _counts(look)]
        scores.false += sum(not any(meet(box, part.box) for part in picture.parts) for box, _ in read)
        for part in picture.parts:
            if part.sure and _counts(str(part.look)):
                looks = [look for box, look in read if meet(box, part.box)]
                scores.labelled += 1
                scores.right += looks == [str(part.look)]
                scores.wrong_side += any(
                    _RANKS.get(look.partition(":")[2], -1) > _RANKS.get(part.look.state, 9) for look in looks
                )
    return scores


def _counts(look: str) -> bool:
    unit, _, state = look.partition(":")
    return unit != Unit.MARKER and state != DARK
