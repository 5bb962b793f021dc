"""Reads the heads, markers and sign faces of a COCO set: corrected pre-labels, or a set that Wayside rendered."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, FiniteFloat, ValidationError

from ..rulebooks.parts import LOOKS, Look
from .coco_files import find_coco, find_picture, subset_of
from .labels import Corners, LabelError, read_json
from .placement import Placement, StatedSide


def _spelling(name: str) -> str:
    """Some tools put a hyphen for the colon in a class's name."""
    return re.sub(r"[\W_]", "", name.lower())


_LOOKS = {_spelling(str(look)): look for look in LOOKS[1:]}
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


class _Part(BaseModel):
    look: str
    box: _Four
    visible: float = 1


class _Signal(BaseModel):
    parts: list[_Part]


class _Image(BaseModel):
    id: int | str
    file_name: str
    width: StatedSide = None
    height: StatedSide = None
    signals: list[_Signal] | None = None  # in a rendered set whose annotations are heads or lamps


class _Category(BaseModel):
    id: int | str
    name: str


class _Attributes(BaseModel):
    occluded: object = False
    rotation: FiniteFloat | None = None  # degrees


class _Annotation(_Attributes):
    """CVAT puts a box's attributes under `attributes`, and FiftyOne beside its other keys."""

    image_id: int | str
    category_id: int | str
    bbox: list[FiniteFloat]
    iscrowd: object = 0
    parts: list[_Part] | None = None
    attributes: _Attributes | None = None


class _Coco(BaseModel):
    images: list[_Image]
    categories: list[_Category] = []
    annotations: list[_Annotation] = []


def read_pictures(folder: Path) -> list[LabelledPicture]:
    """Every picture of a COCO set, of all its splits, with its boxes in the pixels that it has now."""
    return [picture for path in _files(folder) for picture in _read(path)]


def read_part_labels(folder: Path) -> tuple[list[LabelledPicture], list[LabelledPicture]]:
    """The pictures to train on, and those kept aside: the val and test splits, or else the last fifth.

    The last, and not a random fifth, because frames that follow one another show the same signal.
    """
    train, aside = list[LabelledPicture](), list[LabelledPicture]()
    for path in _files(folder):
        (aside if subset_of(path).lower().startswith(("val", "test")) else train).extend(_read(path))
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


def _files(folder: Path) -> list[Path]:
    if files := find_coco(folder):
        return files
    raise LabelError(
        f"{folder}: it has no annotations/*.json, or other COCO file. Give a COCO set, as 'wayside read --labels' "
        "writes and CVAT, Label Studio, Roboflow and FiftyOne export."
    )


def _read(path: Path) -> list[LabelledPicture]:
    try:
        coco = _Coco.model_validate(read_json(path))
    except ValidationError as error:
        first = error.errors()[0]
        place = " ".join(str(key + 1 if isinstance(key, int) else key) for key in first["loc"][:3])
        raise LabelError(f"{path}: {place or 'it is not COCO'}: {first['msg'].lower()}.") from None
    names, ids = {str(each.id): each.name for each in coco.categories}, {str(image.id) for image in coco.images}
    if len(ids) < len(coco.images):
        raise LabelError(f"{path}: two of its images have one id, so their boxes cannot be told apart.")
    annotations: dict[str, list[tuple[str, _Annotation]]] = defaultdict(list)
    for count, each in enumerate(coco.annotations, 1):
        place, image = f"{path}: annotation {count}", str(each.image_id)
        if image not in ids or str(each.category_id) not in names:
            raise LabelError(f"{place}: its {'category' if image in ids else 'image'} is not listed.")
        annotations[image].append((place, each))
    pictures = []
    for image in coco.images:
        picture = find_picture(path, image.file_name)
        placement = Placement.of(picture, (image.width, image.height), str(path))
        if image.signals is None:
            parts = [box for place, each in annotations[str(image.id)] for box in _boxes(each, names, placement, place)]
        else:
            place = f"{path}: {image.file_name}"
            parts = [_part_box(part, placement, place) for signal in image.signals for part in signal.parts]
        pictures.append(LabelledPicture(picture, tuple(parts)))
    return pictures


def _boxes(annotation: _Annotation, names: dict[str, str], placement: Placement, place: str) -> list[PartBox]:
    if annotation.parts:
        return [_part_box(part, placement, place) for part in annotation.parts]
    # Only CVAT's rotation is known to be about the middle, in degrees.
    if annotation.rotation or len(annotation.bbox) != 4:
        raise LabelError(f"{place}: its box is rotated, or is not x, y, width, height. Export upright boxes.")
    (x, y, w, h), attributes = annotation.bbox, annotation.attributes or _Attributes()
    unsure = attributes.occluded is True or annotation.occluded is True or annotation.iscrowd == 1
    whole = _Part.model_construct(look=names[str(annotation.category_id)], box=(x, y, x + w, y + h), visible=not unsure)
    return [_part_box(whole, placement, place, attributes.rotation or 0)]


def _part_box(part: _Part, placement: Placement, place: str, degrees: float = 0) -> PartBox:
    look = _LOOKS.get(_spelling(part.look))
    if look is None:
        raise LabelError(f"{place}: {part.look!r} is not a look. Box each head by itself, as color:R, or marker:plate.")
    if part.box[0] >= part.box[2] or part.box[1] >= part.box[3]:
        raise LabelError(f"{place}: its box is empty.")
    return PartBox(placement.place(part.box, place, degrees), look, part.visible >= _LEAST_VISIBLE)
