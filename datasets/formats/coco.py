"""COCO: `images/{split}/` and `annotations/instances_{split}.json`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..annotation import Annotation
from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lists

# Every category has the same keypoints: up to three lamps in each of three heads.
_HEADS, _LAMPS = 3, 3
KEYPOINTS = [f"head{head + 1}_lamp{lamp + 1}" for head in range(_HEADS) for lamp in range(_LAMPS)]
_ABSENT, _HIDDEN, _VISIBLE = range(3)


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name = f"{sample.index:08}.jpg"
    write_jpeg(folder / "images" / sample.split / name, sample.picture)
    signals = [
        each.to_json()
        | {"category": plan.categories.index(each.rule) + 1, "keypoints": _keypoints(each), **_mask(each)}
        for each in sample.annotations
    ]
    return sample.to_json() | {"file": name, "signals": signals}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    (folder / "images" / split).mkdir(parents=True, exist_ok=True)
    width, height = plan.recipe.size
    images = (
        {"id": r["index"] + 1, "file_name": r["file"], "width": width, "height": height}
        | {key: r[key] for key in ("light", "weather", "background")}
        for r in records()
    )
    categories = [
        {"id": number, "name": name, "supercategory": str(rule.kind), "keypoints": KEYPOINTS, "skeleton": []}
        for number, (rule, name) in enumerate(plan.names.items(), 1)
    ]
    write_json_lists(
        folder / "annotations" / f"instances_{split}.json",
        {"categories": categories, "images": images, "annotations": _annotations(records())},
        info={"description": f"Wayside renders of {plan.book.title}"},
        licenses=[],
    )


def _annotations(records: Iterator[Record]) -> Iterator[dict[str, Any]]:
    pairs = ((record, signal) for record in records for signal in record["signals"])
    for number, (record, signal) in enumerate(pairs, 1):
        x0, y0, x1, y1 = signal["box"]
        seen = signal["appearance"] | {"markers": " ".join(signal["appearance"].get("markers", ()))}
        plain = {
            key: signal[key]
            for key in ("rule", "name", "basis", "visible", "distance", "track", "governs", "needs_clip")
        }
        yield {
            "id": number,
            "image_id": record["index"] + 1,
            "category_id": signal["category"],
            "bbox": [x0, y0, round(x1 - x0, 2), round(y1 - y0, 2)],
            "iscrowd": 0,
            "num_keypoints": sum(state != _ABSENT for state in signal["keypoints"][2::3]),
            "attributes": plain
            | seen
            | {"light": record["light"], "weather": record["weather"], "look_alikes": signal["look_alikes"]},
            **{key: signal[key] for key in ("area", "segmentation", "keypoints", "parts", "lamps", "speeds")},
        }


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
