"""Reads any labelled set as whole signals: a user's own, one that Wayside rendered, or corrected pre-labels."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..datasets.coco_files import find_coco
from ..datasets.labels import LABELS_FILE, Label, LabelError, LabelledFile, read_labels
from ..datasets.part_labels import read_pictures
from ..datasets.plan import SPLITS
from ..datasets.writing import CARD, STAMP
from ..rulebooks import Family, Head, TextError, read_text
from .evaluation import Item, LabelledFrames
from .grouping import signals_of

_WHOLLY_SEEN = 0.9  # share of a signal's heads. With less, a lamp may be hidden.


def read_set(folder: str | Path, split: str | None = None) -> list[Item]:
    """The labelled pictures and clips of a folder. `split` takes one split of a rendered set, and not all of them.

    Only lamps are scored, so signs, cab displays and partly hidden signals come as labels that are not sure.
    Raises `LabelError` for a folder that cannot be used.
    """
    folder = Path(folder)
    own = folder.is_dir() and any(_lists_signals(entry) for entry in folder.iterdir())
    if (folder / STAMP).is_file() and not own:
        return _rendered(folder, split)
    if split:
        raise LabelError(f"{folder}: only a set from 'wayside dataset' has splits to choose. Leave out the split.")
    if own or not folder.exists() or not find_coco(folder):
        return list(read_labels(folder))
    return [LabelledFile(each.path, _name(each.path, folder), signals_of(each.parts)) for each in read_pictures(folder)]


def _lists_signals(path: Path) -> bool:
    """Whether this is Wayside's own `labels.json`, and not the COCO file that FiftyOne gives the same name."""
    return path.name.lower() == LABELS_FILE and path not in find_coco(path.parent)


def _name(path: Path, folder: Path) -> str:
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def _rendered(folder: Path, split: str | None) -> list[Item]:
    if split not in (None, *SPLITS):
        raise LabelError(f"There is no split {split!r}. Give one of {', '.join(SPLITS)}.")
    try:
        recipe = json.loads(read_text(folder / STAMP))["recipe"]
        items = [item for each in ([split] if split else SPLITS) for item in _split(folder, each, recipe)]
    except TextError as error:
        unfinished = "" if (folder / CARD).exists() else " The set is unfinished: run 'wayside dataset' again."
        raise LabelError(f"{error}{unfinished}") from None
    except (KeyError, TypeError, ValueError) as error:
        raise LabelError(f"{folder}: its labels are not as 'wayside dataset' writes them ({error!r}).") from None
    if not items:
        raise LabelError(
            f"{folder}: its {split} split is empty. Choose another." if split else f"{folder}: it is empty."
        )
    return items


def _split(folder: Path, split: str, recipe: dict[str, Any]) -> Iterator[Item]:
    metadata = folder / "metadata" / f"{split}.jsonl"
    if recipe["format"] == "crops":
        yield from _crops(folder, split)
    elif recipe["format"] == "mot":
        for record in _lines(metadata):
            name, fps = f"{split}/{record['file']}", recipe["fps"]
            labels = tuple(_label(each | each["appearance"], (each["frame"] - 1) / fps) for each in record["signals"])
            yield LabelledFrames(folder / name / "img1", name, labels, fps)
    elif recipe["format"] == "coco":
        yield from _coco(folder, split, recipe)
    else:
        for record in _lines(metadata):
            name = f"images/{split}/{record['file']}"
            yield LabelledFile(folder / name, name, tuple(_label(s | s["appearance"]) for s in record["signals"]))


def _crops(folder: Path, split: str) -> Iterator[Item]:
    for row in _lines(folder / split / "metadata.jsonl") if (folder / split).exists() else ():
        name, box = f"{split}/{row['file_name']}", json.loads(row["box"])
        heads = [part["visible"] for part in json.loads(row["parts"]) if not part["look"].startswith("marker")]
        labels = (_label(row | {"box": box, "visible": min(heads, default=0)}),) if box else ()
        yield LabelledFile(folder / name, name, labels)


def _coco(folder: Path, split: str, recipe: dict[str, Any]) -> Iterator[Item]:
    """Where the classes are heads or lamps, the whole signals are listed with their pictures."""
    coco = json.loads(read_text(folder / "annotations" / f"instances_{split}.json"))
    labels: dict[int, list[Label]] = defaultdict(list)
    for each in coco["annotations"] if recipe.get("classes", "rule") == "rule" else ():
        x, y, w, h = each["bbox"]
        labels[each["image_id"]].append(_label(each["attributes"] | {"box": (x, y, x + w, y + h)}))
    for image in coco["images"]:
        name = f"images/{split}/{image['file_name']}"
        whole = [_label(signal | signal["appearance"]) for signal in image.get("signals", ())]
        yield LabelledFile(folder / name, name, tuple(labels[image["id"]] or whole))


def _lines(path: Path) -> Iterator[dict[str, Any]]:
    """One at a time, since a large set's metadata is larger than any file that a person writes."""
    try:
        with path.open(encoding="utf-8-sig") as file:
            yield from (json.loads(line) for line in file if line.strip())
    except OSError as error:
        raise TextError(f"{path}: {error.strerror}.") from None


def _label(signal: dict[str, Any], last_seen: float | None = None) -> Label:
    heads = tuple(map(Head.parse, signal["heads"].split("/"))) if signal.get("heads") else ()
    sure = bool(heads) and signal["family"] != Family.CAB and signal["visible"] >= _WHOLLY_SEEN
    x0, y0, x1, y1 = signal["box"]
    return Label((x0, y0, x1, y1), heads, sure, None if last_seen is None else 0.0, last_seen, last_seen)
