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
from .card import card
from .contact_sheet import contact_sheet
from .formats import coco, crops, mot, yolo
from .formats.files import Record, write_jpeg, write_text
from .plan import SPLITS, Plan
from .recipe import Recipe
from .sample import Sample

SCHEMA = 2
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
    baseline: Callable[[Path], str] | None = None,
) -> bool:
    """Write the set, telling `progress` of each batch. Returns False if the folder already held all of it.

    `baseline` is given the folder once only the card is missing, and returns Markdown for the card's baseline.
    """
    plan, folder = Plan.of(recipe), Path(out).absolute()
    stamp = _stamp(plan)
    _check_folder(folder, stamp)
    finished = (folder / CARD).exists()
    if not finished:
        with open_executor(workers, cluster) as executor:
            write_text(folder / STAMP, [json.dumps(stamp, indent=1), "\n"])
            remove_drafts(folder)
            progress(sum(len(batch) for batch in _batches(recipe) if _records_path(folder, batch).exists()))
            missing = (batch for batch in _batches(recipe) if not _records_path(folder, batch).exists())
            sheet = executor.submit(_write_sheet, folder, plan)
            for batch, future in run_tasks(executor, partial(_write_batch, folder, plan), missing):
                future.result()
                progress(len(batch))
            sheet.result()
        remove_drafts(folder)  # those of a worker that died
        for split in SPLITS:
            _FORMATS[recipe.format].index(folder, plan, split, partial(_records, folder, recipe, split))
        write_text(folder / CARD, card(plan, stamp, _records(folder, recipe), baseline(folder) if baseline else None))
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
    if all(
        entry.name.lower() in _SYSTEM_FILES or entry.name.startswith((".partial-", "._")) for entry in folder.iterdir()
    ):
        return
    try:
        held = json.loads((folder / STAMP).read_bytes())
        old, new = ({"version": each["version"], **each["recipe"], **each["contents"]} for each in (held, stamp))
    except (OSError, ValueError, KeyError, TypeError):
        raise DatasetError(
            f"{folder}: it holds other files, which were left alone. Give a new or empty folder."
        ) from None
    if held.get("schema") != SCHEMA:
        raise DatasetError(
            f"{folder}: it holds a dataset from another release of Wayside, which was left alone. Give a new folder."
        )
    if changed := [key for key in new if old.get(key) != new[key]]:
        raise DatasetError(
            f"{folder}: it holds a dataset with another {changed[0]}, which was left alone. Give a new folder."
        )


def _batches(recipe: Recipe) -> Iterator[range]:
    size = _BATCH_SIZES[recipe.format]
    return (range(start, min(start + size, recipe.count)) for start in range(0, recipe.count, size))


def _records_path(folder: Path, batch: range) -> Path:
    return folder / _BATCHES / f"{batch.start}.txt"


def _write_batch(folder: Path, plan: Plan, batch: range) -> None:
    cv2.setNumThreads(1)
    save = _FORMATS[plan.recipe.format].save
    records = [save(folder, plan, Sample(plan, index)) for index in batch]
    # The split comes first, so that listing one split, which no worker shares, parses no other's records.
    write_text(_records_path(folder, batch), (f"{record['split']} {json.dumps(record)}\n" for record in records))


def _write_sheet(folder: Path, plan: Plan) -> None:
    cv2.setNumThreads(1)
    write_jpeg(folder / "contact-sheet.jpg", contact_sheet(plan))


def _records(folder: Path, recipe: Recipe, split: str | None = None) -> Iterator[Record]:
    for batch in _batches(recipe):
        lines = (line.partition(" ") for line in _records_path(folder, batch).read_text("ascii").splitlines())
        yield from (json.loads(record) for own, _, record in lines if split in (None, own))
