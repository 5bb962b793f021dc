"""Reads the heads, markers and sign faces of a COCO set: corrected pre-labels, or a set that Wayside rendered."""

import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, FiniteFloat, ValidationError

from ..rulebooks import TextError, read_text
from ..rulebooks.parts import LOOKS, Look
from .labels import Corners, LabelError

_LOOKS = {str(look).lower(): look for look in LOOKS[1:]}
_KEPT_ASIDE = 0.2
_LEAST_VISIBLE = 0.7
_Four = tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat]


@dataclass(frozen=True)
class PartBox:
    box: Corners
    look: Look
    sure: bool = True  # false for one that is partly hidden


@dataclass(frozen=True)
class LabelledPicture:
    path: Path
    parts: tuple[PartBox, ...]


class _Image(BaseModel):
    id: int
    file_name: str


class _Category(BaseModel):
    id: int
    name: str


class _Part(BaseModel):
    look: str
    box: _Four
    visible: float = 1


class _Annotation(BaseModel):
    image_id: int
    category_id: int
    bbox: _Four
    parts: list[_Part] | None = None
    attributes: dict[str, object] = {}


class _Coco(BaseModel):
    images: list[_Image]
    categories: list[_Category]
    annotations: list[_Annotation]


def read_part_labels(folder: Path) -> tuple[list[LabelledPicture], list[LabelledPicture]]:
    """The pictures to train on, and those kept aside: the val and test splits, or else the last fifth.

    The last, and not a random fifth, because frames that follow one another show the same signal.
    """
    files = [
        path
        for path in sorted(folder.glob("*/*"))
        if (path.parent.name.lower(), path.suffix.lower()) == ("annotations", ".json")
    ]
    if not files:
        raise LabelError(f"{folder}: it has no annotations/*.json. Give a COCO set, as 'wayside read --labels' writes.")
    train, aside = list[LabelledPicture](), list[LabelledPicture]()
    for path in files:
        subset = path.stem.partition("_")[2]
        (aside if subset.lower().startswith(("val", "test")) else train).extend(_read(path, folder, subset))
    if not train or not any(picture.parts for picture in aside):
        every = train + aside
        labelled = [index for index, picture in enumerate(every) if picture.parts]
        if len(labelled) < 2:
            raise LabelError(
                f"{folder}: {len(labelled)} of its pictures have labels. It takes one to train on and one to score."
            )
        cut = labelled[-max(1, round(len(labelled) * _KEPT_ASIDE))]
        train, aside = every[:cut], every[cut:]
    return train, aside


def _read(path: Path, folder: Path, subset: str) -> list[LabelledPicture]:
    try:
        coco = _Coco.model_validate(json.loads(read_text(path)))
    except TextError as error:
        raise LabelError(str(error)) from None
    except json.JSONDecodeError as error:
        raise LabelError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}.") from None
    except ValidationError as error:
        first = error.errors()[0]
        place = " ".join(str(key + 1 if isinstance(key, int) else key) for key in first["loc"])
        raise LabelError(f"{path}: {place or 'it is not COCO'}: {first['msg'].lower()}.") from None
    names, ids = {category.id: category.name for category in coco.categories}, {image.id for image in coco.images}
    parts: dict[int, list[PartBox]] = defaultdict(list)
    for count, each in enumerate(coco.annotations, 1):
        place, (x, y, w, h) = f"{path}: annotation {count}", each.bbox
        if each.image_id not in ids or each.category_id not in names:
            raise LabelError(f"{place}: its {'category' if each.image_id in ids else 'image'} is not listed.")
        whole = _Part(
            look=names[each.category_id], box=(x, y, x + w, y + h), visible=each.attributes.get("occluded") is not True
        )
        parts[each.image_id] += [_part_box(part, place) for part in each.parts or [whole]]
    return [
        LabelledPicture(_find(folder, subset, image.file_name, path), tuple(parts[image.id])) for image in coco.images
    ]


def _part_box(part: _Part, place: str) -> PartBox:
    look = _LOOKS.get(part.look.replace(" ", "").lower())
    if look is None:
        raise LabelError(f"{place}: {part.look!r} is not a look. Box each head by itself, as color:R, or marker:plate.")
    if part.box[0] >= part.box[2] or part.box[1] >= part.box[3]:
        raise LabelError(f"{place}: its box is empty.")
    return PartBox(part.box, look, part.visible >= _LEAST_VISIBLE)


def _find(folder: Path, subset: str, name: str, listed_in: Path) -> Path:
    name = name.replace("\\", "/")
    places = [folder / "images" / subset / name, folder / "images" / name, folder / name]
    if found := next((place for place in places if place.is_file()), None):
        return found
    raise LabelError(f"{listed_in}: the picture {name} is not in {places[0].parent}. Export the set with its pictures.")
