"""Files that appear whole or not at all."""

import hashlib
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_DRAFT_PREFIX = ".partial-"


@contextmanager
def atomic_path(path: str | os.PathLike[str], *, durable: bool = True) -> Iterator[Path]:
    """Yield a hidden path to write to, which replaces `path` if the block ends well and is removed if not.

    The draft lies in the same folder, made if need be, and has the same suffix, so that a writer which picks its
    format by suffix works. `durable=False` skips the wait for the disk: safe against a kill, not a power cut.
    """
    target = Path(path)
    if target.exists() and not target.is_file() and not target.is_dir():
        yield target  # a device or a pipe, such as /dev/stdout, must be written to and never replaced
        return
    target = Path(os.path.realpath(target)) if target.is_symlink() else target
    target.parent.mkdir(parents=True, exist_ok=True)
    # Unique, since a cluster may run a task again while its first worker, given up for lost, still writes.
    draft = target.with_name(f"{_draft_stem(target)}{secrets.token_hex(4)}{target.suffix}")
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


def _draft_stem(target: Path) -> str:
    # A hash and not the name itself, which may already be as long as a name can be.
    return f"{_DRAFT_PREFIX}{hashlib.sha256(os.fsencode(target.name)).hexdigest()[:8]}-"
