"""Crops as a Hugging Face image folder: `{split}/{class}/` and `{split}/metadata.jsonl`."""

import hashlib
import json
import re
from functools import lru_cache
from pathlib import Path

from ..classes import crop_class
from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lines

_LONGEST_FOLDER = 80
# Windows keeps the first for its devices, and loaders take the rest for splits.
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d|\d*(train|training|val|valid|validation|dev|test|testing|eval)\d*")


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name = crop_class(plan, sample.annotations)
    file = f"{_class_folder(plan, name)}/{sample.index:08}.jpg"
    write_jpeg(folder / sample.split / file, sample.picture)
    return sample.to_json() | sample.labels_json() | {"file": file, "classes": [name]}


def _class_folder(plan: Plan, name: str) -> str:
    """ASCII letters and digits, whatever a book calls its rule, and never the folder of another class."""
    word = _one_word(name)
    shared = any(other != name and _one_word(other).lower() == word.lower() for other in plan.names.values())
    if (
        word
        and name.isascii()
        and len(word) <= _LONGEST_FOLDER
        and not shared
        and not _RESERVED.fullmatch(word.lower())
    ):
        return word
    return f"Class{word[:_LONGEST_FOLDER]}{hashlib.sha256(name.encode()).hexdigest()[:8]}"


@lru_cache(maxsize=1024)
def _one_word(name: str) -> str:
    """Loaders take a folder with the word "train" or "test" in its name for that split."""
    return "".join(word.capitalize() for word in re.split(r"[^0-9A-Za-z]+", name))


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    if next(records(), None):  # loaders refuse a split with no pictures
        write_json_lines(folder / split / "metadata.jsonl", map(_row, records()))


def _row(record: Record) -> Record:
    """Every column has one type in every row, or splits would not load together. So none is null or a list."""
    signal = record["signals"][0] if record["signals"] else {}
    seen = signal.get("appearance", {})
    return {
        "file_name": record["file"],
        "label": record["classes"][0],
        **{key: record[key] or "" for key in ("light", "weather", "background")},
        **{key: signal.get(key, "") for key in ("rule", "name", "basis")},
        **{key: seen.get(key, "") for key in ("family", "mount", "heads", "sign")},
        "markers": " ".join(seen.get("markers", ())),
        "distance": float(signal.get("distance") or 0),
        "needs_clip": signal.get("needs_clip", False),
        **{key: "; ".join(signal.get(key, ())) for key in ("look_alikes", "qualifiers")},
        **{key: json.dumps(signal.get(key) or []) for key in ("box", "parts", "lamps", "speeds", "position")},
        "camera": json.dumps(record["camera"] or {}),
    }
