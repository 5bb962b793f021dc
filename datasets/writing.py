"""Writes a dataset in batches, on any executor. A run that was stopped carries on, and ends with the same bytes."""

import json
import os
import shutil
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import cv2

from ..workers import open_executor, remove_drafts, run_tasks
from .card import card, contact_sheet
from .formats import coco, crops, mot, yolo
from .formats.files import Record, write_jpeg, write_json_lines, write_text
from .plan import SPLITS, Plan
from .recipe import Recipe
from .sample import Sample

SCHEMA = 1
STAMP, CARD = "dataset.json", "README.md"  # the first file written, and the last
_BATCHES = ".batches"
_FORMATS = {"coco": coco, "yolo": yolo, "mot": mot, "crops": crops}
_BATCH_SIZES = {"coco": 8, "yolo": 8, "mot": 1, "crops": 128}  # about a second of work
_SYSTEM_FILES = {".ds_store", "thumbs.db", "desktop.ini"}


class DatasetError(Exception):
    """A folder that a dataset cannot be written to."""


def write_dataset(
    recipe: Recipe,
    out: str | os.PathLike[str],
    *,
    workers: int = 1,
    cluster: str | None = None,
    progress: Callable[[int], object] = lambda samples: None,
) -> bool:
    """Write the set, telling `progress` of each batch. Returns False if the folder already held all of it."""
    plan, folder, size = Plan.of(recipe), Path(out).absolute(), _BATCH_SIZES[recipe.format]
    stamp = _stamp(plan)
    _check_folder(folder, stamp)
    finished = (folder / CARD).exists()
    if not finished:
        batches = [range(start, min(start + size, recipe.count)) for start in range(0, recipe.count, size)]
        with open_executor(workers, cluster) as executor:
            write_text(folder / STAMP, [json.dumps(stamp, indent=1), "\n"])
            remove_drafts(folder)
            missing = [batch for batch in batches if not _records_path(folder, batch).exists()]
            progress(recipe.count - sum(map(len, missing)))
            sheet = executor.submit(_write_sheet, folder, plan)
            for batch, future in run_tasks(executor, partial(_write_batch, folder, plan), missing):
                future.result()
                progress(len(batch))
            sheet.result()
        remove_drafts(folder)  # those of a worker that died
        for split in SPLITS:
            _FORMATS[recipe.format].index(folder, plan, split, partial(_records, folder, batches, split))
        write_text(folder / CARD, card(plan, stamp, _records(folder, batches)))
    shutil.rmtree(folder / _BATCHES, ignore_errors=True)
    return not finished


def _stamp(plan: Plan) -> dict[str, Any]:
    contents = {"rulebook": plan.book.fingerprint, "backgrounds": plan.photographs_hash}
    return {
        "schema": SCHEMA,
        "version": version("wayside"),
        "recipe": plan.recipe.model_dump(mode="json"),
        "contents": contents,
    }


def _check_folder(folder: Path, stamp: dict[str, Any]) -> None:
    if not folder.exists():
        return
    if not folder.is_dir():
        raise DatasetError(f"{folder}: that is a file. Give a new or empty folder.")
    if all(entry.name.lower() in _SYSTEM_FILES or entry.name.startswith(".partial-") for entry in folder.iterdir()):
        return
    try:
        held = json.loads((folder / STAMP).read_bytes())
        old, new = ({"version": each["version"], **each["recipe"], **each["contents"]} for each in (held, stamp))
    except (OSError, ValueError, KeyError, TypeError):
        raise DatasetError(
            f"{folder}: it holds other files, which were left alone. Give a new or empty folder."
        ) from None
    if changed := [key for key in new if old.get(key) != new[key]]:
        raise DatasetError(
            f"{folder}: it holds a dataset with another {changed[0]}, which was left alone. Give a new folder."
        )


def _records_path(folder: Path, batch: range) -> Path:
    return folder / _BATCHES / f"{batch.start}.jsonl"


def _write_batch(folder: Path, plan: Plan, batch: range) -> None:
    cv2.setNumThreads(1)
    save = _FORMATS[plan.recipe.format].save
    write_json_lines(_records_path(folder, batch), [save(folder, plan, Sample(plan, index)) for index in batch])


def _write_sheet(folder: Path, plan: Plan) -> None:
    write_jpeg(folder / "contact-sheet.jpg", contact_sheet(plan))


def _records(folder: Path, batches: list[range], split: str | None = None) -> Iterator[Record]:
    for batch in batches:
        records = map(json.loads, _records_path(folder, batch).read_bytes().splitlines())
        yield from (record for record in records if split in (None, record["split"]))
