"""Files that appear whole or not at all."""

import hashlib
import os
import re
import secrets
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from pathlib import Path

_DRAFT_PREFIX = ".partial-"
_DRAFT = re.compile(re.escape(_DRAFT_PREFIX) + r"(?P<machine>[0-9a-f]{8})-(?:(?P<process>[0-9]{1,9})-)?[0-9a-f]{8}")
_ABANDONED_SECONDS = 24 * 3600  # with no write, after which another machine's draft is taken for dead


@contextmanager
def atomic_path(path: str | os.PathLike[str], *, durable: bool = True) -> Iterator[Path]:
    """Yield a hidden path to write to, which replaces `path` if the block ends well and is removed if not.

    The draft lies in the same folder, made if need be, and has the same suffix, so that a writer which picks its
    format by suffix works. `durable=False` skips the wait for the disk: safe against a kill, not a power cut.
    Drafts that killed writers left in the folder are removed.
    """
    target = Path(path)
    if target.exists() and not target.is_file() and not target.is_dir():
        yield target  # a device or a pipe, such as /dev/stdout, must be written to and never replaced
        return
    target = Path(os.path.realpath(target)) if target.is_symlink() else target
    target.parent.mkdir(parents=True, exist_ok=True)
    _remove_dead_drafts(target.parent.absolute())
    # Unique, since a cluster may run a task again while its first worker, given up for lost, still writes.
    draft = target.with_name(f"{_DRAFT_PREFIX}{_machine()}-{os.getpid()}-{secrets.token_hex(4)}{target.suffix}")
    try:
        yield draft
        if durable:
            with draft.open("r+b") as written:
                os.fsync(written.fileno())
        os.replace(draft, target)
    except OSError as error:
        if error.errno is not None and (error.filename is None or str(error.filename) == str(draft)):
            error.filename, error.filename2 = str(path), None  # the name that the user knows
        raise
    finally:
        draft.unlink(missing_ok=True)


def remove_drafts(folder: Path) -> None:
    """Remove what killed writers left anywhere under `folder`. Call it before any writer starts."""
    for draft in folder.rglob(f"{_DRAFT_PREFIX}{'[0-9a-f]' * 8}-*"):
        draft.unlink(missing_ok=True)


@lru_cache(maxsize=1024)  # once a folder: a dataset writes many thousands of files to one
def _remove_dead_drafts(folder: Path) -> None:
    with suppress(OSError):
        for name in os.listdir(folder):
            if draft := _DRAFT.match(name):
                with suppress(OSError):
                    ours = draft["machine"] == _machine() and draft["process"] and os.name == "posix"
                    idle = time.time() - (folder / name).stat().st_mtime
                    if _has_ended(int(draft["process"])) if ours else idle > _ABANDONED_SECONDS:
                        (folder / name).unlink()


def _has_ended(process: int) -> bool:
    try:
        os.kill(process, 0)  # sends nothing
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


@cache
def _machine() -> str:
    """Names the place within which process numbers mean something. A container has its own."""
    namespace = os.path.realpath("/proc/self/ns/pid").rpartition("/")[2]
    return hashlib.sha256(f"{socket.gethostname()} {namespace}".encode()).hexdigest()[:8]
