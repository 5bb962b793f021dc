"""YOLO: `data.yaml`, `images/{split}/` and `labels/{split}/`. What a label line cannot hold is in `metadata/`."""

from pathlib import Path

import yaml

from ..classes import class_names, instances
from ..plan import SPLITS, Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lines, write_text


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    stem, (w, h) = f"{sample.index:08}", plan.recipe.size
    write_jpeg(folder / "images" / sample.split / f"{stem}.jpg", sample.picture)
    lines, names = [], class_names(plan)
    boxes = [each for signal in sample.annotations for each in instances(plan, signal)]
    for each in boxes:
        x0, y0, x1, y1 = each.box
        shares = ((x0 + x1) / 2 / w, (y0 + y1) / 2 / h, (x1 - x0) / w, (y1 - y0) / h)
        lines.append(f"{names.index(each.name)} {' '.join(f'{share:.6f}' for share in shares)}\n")
    write_text(folder / "labels" / sample.split / f"{stem}.txt", lines)
    return sample.to_json() | sample.labels_json() | {"file": f"{stem}.jpg", "classes": [each.name for each in boxes]}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    for kind in ("images", "labels"):
        (folder / kind / split).mkdir(parents=True, exist_ok=True)
    write_json_lines(folder / "metadata" / f"{split}.jsonl", records())
    # With no `path` key, the splits are found from where this file lies.
    names = class_names(plan)
    data = {name: f"images/{name}" for name in SPLITS} | {"nc": len(names), "names": names}
    write_text(folder / "data.yaml", [yaml.safe_dump(data, sort_keys=False)])
