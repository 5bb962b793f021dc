"""What every layout writes: JPEG pictures, and text that is the same on every system."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import cv2

from ...synthetic.camera.paint import Picture
from ...workers import atomic_path

Record = dict[str, Any]  # a sample as JSON: what `save` returns, and `index` is given
Records = Callable[[], Iterator[Record]]  # a split's, from the start each time it is called

# Halving the color's resolution, as JPEG usually does, would smear a lamp of two pixels.
_JPEG = [cv2.IMWRITE_JPEG_QUALITY, 92, cv2.IMWRITE_JPEG_SAMPLING_FACTOR, cv2.IMWRITE_JPEG_SAMPLING_FACTOR_444]


def write_jpeg(path: Path, picture: Picture) -> None:
    """A picture that a kill cuts short is written again with its batch.

    The file is not emptied first, so a worker that was given up for lost can only write the same bytes over it.
    """
    if not path.parent.is_dir():
        path.parent.mkdir(parents=True, exist_ok=True)
    with open(path, "wb", opener=lambda name, flags: os.open(name, flags & ~os.O_TRUNC, 0o666)) as file:
        file.truncate(file.write(cv2.imencode(".jpg", picture, _JPEG)[1].tobytes()))


def write_text(path: Path, pieces: Iterable[str]) -> None:
    with atomic_path(path, durable=False) as draft, draft.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(pieces)


def write_json_lines(path: Path, lines: Iterable[object]) -> None:
    write_text(path, (json.dumps(line) + "\n" for line in lines))


def write_json_lists(path: Path, lists: dict[str, Iterable[object]], **whole: object) -> None:
    """One JSON object, whose long lists are never all in memory."""

    def pieces() -> Iterator[str]:
        yield json.dumps(whole)[:-1]
        for count, (key, items) in enumerate(lists.items()):
            yield f'{"," * bool(whole or count)}\n"{key}": ['
            yield from (f"{',' * bool(n)}\n{json.dumps(item)}" for n, item in enumerate(items))
            yield "]"
        yield "}\n"

    write_text(path, pieces())
