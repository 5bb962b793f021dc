"""COCO: `images/{split}/` and `annotations/instances_{split}.json`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..annotation import Annotation, rounded
from ..classes import Instance, class_names, instances
from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lists

# Every category has the same keypoints: up to three lamps in each of three heads.
_HEADS, _LAMPS = 3, 3
KEYPOINTS = [f"head{head + 1}_lamp{lamp + 1}" for head in range(_HEADS) for lamp in range(_LAMPS)]
_ABSENT, _HIDDEN, _VISIBLE = range(3)


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name, names = f"{sample.index:08}.jpg", class_names(plan)
    write_jpeg(folder / "images" / sample.split / name, sample.picture)
    labels, classes, annotations = sample.labels_json(), [], []
    for signal, facts in zip(sample.annotations, labels["signals"], strict=True):
        attributes = _attributes(facts) | {"light": sample.light, "weather": sample.weather}
        for each in instances(plan, signal):
            x0, y0, x1, y1 = rounded(each.box)
            shape = {"bbox": [x0, y0, round(x1 - x0, 2), round(y1 - y0, 2)], "iscrowd": 0}
            rest = _whole(signal, facts, attributes) if each.head is None else _piece(each, facts, attributes)
            annotations.append({"category_id": names.index(each.name) + 1, **shape, **rest})
            classes.append(each.name)
    if plan.recipe.classes == "rule":  # the annotations are the signals
        del labels["signals"]
    return sample.to_json() | labels | {"file": name, "classes": classes, "annotations": annotations}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    (folder / "images" / split).mkdir(parents=True, exist_ok=True)
    width, height = plan.recipe.size
    images = (
        {"id": r["index"] + 1, "file_name": r["file"], "width": width, "height": height}
        | {key: r[key] for key in ("light", "weather", "background", "camera", "signals") if key in r}
        for r in records()
    )
    pairs = ((record["index"] + 1, each) for record in records() for each in record["annotations"])
    annotations = ({"id": number, "image_id": image, **each} for number, (image, each) in enumerate(pairs, 1))
    write_json_lists(
        folder / "annotations" / f"instances_{split}.json",
        {"categories": _categories(plan), "images": images, "annotations": annotations},
        info={"description": f"Wayside renders of {plan.book.title}"},
        licenses=[]
        if plan.recipe.backgrounds
        else [{"id": 1, "name": "MIT", "url": "https://opensource.org/license/mit"}],
    )


def _categories(plan: Plan) -> Iterator[dict[str, Any]]:
    for number, name in enumerate(class_names(plan), 1):
        if plan.recipe.classes == "rule":
            kind = str(plan.categories[number - 1].kind)
            yield {"id": number, "name": name, "supercategory": kind, "keypoints": KEYPOINTS, "skeleton": []}
        else:
            yield {"id": number, "name": name, "supercategory": plan.recipe.classes}


def _attributes(signal: Record) -> dict[str, Any]:
    plain = ("rule", "name", "basis", "visible", "distance", "track", "governs", "needs_clip", "look_alikes")
    seen = signal["appearance"] | {"markers": " ".join(signal["appearance"].get("markers", ()))}
    return {key: signal[key] for key in plain} | seen | {"qualifiers": "; ".join(signal["qualifiers"])}


def _whole(signal: Annotation, facts: Record, attributes: dict[str, Any]) -> dict[str, Any]:
    keypoints = _keypoints(signal)
    return {
        "num_keypoints": sum(state != _ABSENT for state in keypoints[2::3]),
        "attributes": attributes,
        **_mask(signal),
        "keypoints": keypoints,
        **{key: facts[key] for key in ("parts", "lamps", "speeds", "position")},
    }


def _piece(piece: Instance, facts: Record, attributes: dict[str, Any]) -> dict[str, Any]:
    """A head or a lamp, with the attributes of its signal."""
    x0, y0, x1, y1 = piece.box
    area = round(float((x1 - x0) * (y1 - y0)), 2)
    return {"area": area, "segmentation": [], "attributes": attributes | {"signal": facts["id"], "head": piece.head}}


def _keypoints(annotation: Annotation) -> list[float]:
    points: list[float] = [0, 0, _ABSENT] * len(KEYPOINTS)
    for head in range(_HEADS):
        for place, lamp in enumerate([lamp for lamp in annotation.lamps if lamp.head == head][:_LAMPS]):
            x, y = (lamp.box[0] + lamp.box[2]) / 2, (lamp.box[1] + lamp.box[3]) / 2
            if 0 <= x < annotation.size_wh[0] and 0 <= y < annotation.size_wh[1]:
                at = 3 * (head * _LAMPS + place)
                points[at : at + 3] = round(x, 2), round(y, 2), _VISIBLE if lamp.visible else _HIDDEN
    return points


def _mask(annotation: Annotation) -> dict[str, Any]:
    """Run lengths down the columns, zeros first. Unlike an outline, they are exact for a head of a few pixels."""
    (mask, (x, y)), (width, height) = annotation.mask(), annotation.size_wh
    columns = np.zeros((mask.shape[1], height), np.int8)
    columns[:, y : y + len(mask)] = mask.T
    edges = np.flatnonzero(np.diff(columns.ravel(), prepend=0, append=0)) + x * height
    counts = np.diff(edges, prepend=0, append=width * height).tolist()
    return {"area": int(mask.sum()), "segmentation": {"size": [height, width], "counts": counts}}
