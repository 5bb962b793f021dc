"""Crops as a Hugging Face image folder: `{split}/{class}/` and `{split}/metadata.jsonl`."""

import json
import re
from pathlib import Path

from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lines

NO_SIGNAL = "no signal"


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name = plan.names[sample.aspect.rule] if sample.aspect else NO_SIGNAL
    # One word, since loaders take a folder with the word "train" or "test" in its name for that split.
    file = f"{''.join(word.capitalize() for word in re.split(r'[^0-9A-Za-z]+', name))}/{sample.index:08}.jpg"
    write_jpeg(folder / sample.split / file, sample.picture)
    return sample.to_json() | {"file": file, "label": name, "signals": [each.to_json() for each in sample.annotations]}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    if next(records(), None):  # loaders refuse a split with no pictures
        write_json_lines(folder / split / "metadata.jsonl", map(_row, records()))


def _row(record: Record) -> Record:
    """Every column has one type in every row, or splits would not load together. So none is null or a list."""
    signal = record["signals"][0] if record["signals"] else {}
    seen = signal.get("appearance", {})
    return {
        "file_name": record["file"],
        "label": record["label"],
        **{key: record[key] or "" for key in ("light", "weather", "background")},
        **{key: signal.get(key, "") for key in ("rule", "name", "basis")},
        **{key: seen.get(key, "") for key in ("family", "mount", "heads", "sign")},
        "markers": " ".join(seen.get("markers", ())),
        "distance": float(signal.get("distance") or 0),
        "needs_clip": signal.get("needs_clip", False),
        "look_alikes": "; ".join(signal.get("look_alikes", ())),
        **{key: json.dumps(signal.get(key, [])) for key in ("box", "parts", "lamps", "speeds")},
    }
