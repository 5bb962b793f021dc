"""A folder through which the parts of one video, each with a number, tell one another what they hold."""

import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ..vision.checkpoint import Checkpoint


@contextmanager
def open_board(parent: Path) -> Iterator["Board"]:
    """Parts that are still being read when the block ends will stop."""
    board = Board(parent / f"wayside-parts-{uuid.uuid4().hex}")
    board.folder.mkdir(parents=True)
    try:
        (board.folder / "open").touch()
        yield board
    finally:
        (board.folder / "open").unlink(missing_ok=True)
        shutil.rmtree(board.folder, ignore_errors=True)


def key_of(checkpoint: Checkpoint) -> bytes:
    """The same for two recognizers only if they hold the same after the same frame."""
    return f"{checkpoint.time!r} {checkpoint.digest}".encode()


@dataclass(frozen=True)
class Board:
    """No step needs a lock. News that comes late, as over a network drive, only makes two parts overlap more."""

    folder: Path

    @property
    def is_open(self) -> bool:
        return (self.folder / "open").exists()

    def begin(self, part: int) -> bool:
        """False if the part is no longer needed."""
        if not self.is_open or (self.folder / f"{part}.taken").exists():
            return False
        (self.folder / str(part)).touch()
        return True

    def take_if_waiting(self, part: int) -> None:
        """Spare a part that has not begun, since an earlier one has reached it and will read on."""
        if not (self.folder / str(part)).exists():
            (self.folder / f"{part}.taken").touch()

    def post(self, part: int, key: bytes) -> None:
        with (self.folder / str(part)).open("ab") as file:
            file.write(key + b"\n")

    def posted(self, part: int, offset: int) -> tuple[list[bytes], int]:
        """The keys that a part has posted from an offset on, and the offset after them."""
        with suppress(FileNotFoundError), (self.folder / str(part)).open("rb") as file:
            file.seek(offset)
            *keys, unfinished = file.read().split(b"\n")
            return keys, file.tell() - len(unfinished)
        return [], offset
