"""Test footage that is made once, and kept under a key of what made it."""

import hashlib
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[2]


class NotCached(Exception):
    """Footage that the cache lacks, and was told not to make."""


def default_folder() -> Path:
    """`WAYSIDE_CLIPS`, or else a folder in the user's cache."""
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return Path(os.environ.get("WAYSIDE_CLIPS") or home / "wayside" / "clips")


def digest(content: bytes) -> str:
    """A short key for some bytes."""
    return hashlib.sha256(content).hexdigest()[:12]


@cache
def code_digest(*patterns: str) -> str:
    """A key for the source files of this package that match the glob patterns."""
    return digest(b"".join(path.read_bytes() for pattern in patterns for path in sorted(_PACKAGE.glob(pattern))))


@dataclass(frozen=True)
class ClipCache:
    """A folder for each recipe, and in it a file for each version of the code that followed the recipe.

    With `older`, the newest file of another version stands in for a missing one. With `read_only`, nothing is made.
    """

    folder: Path
    older: bool = False
    read_only: bool = False

    def fetch(self, name: str, recipe: str, code: str, suffix: str, make: Callable[[Path], object]) -> Path:
        """The file for this recipe. `make` writes it where it is missing, and must do so atomically."""
        readable = re.sub(r"[^0-9A-Za-z]+", "-", name)[:80].strip("-")
        path = self.folder / f"{readable}-{digest(recipe.encode())}" / f"{code}{suffix}"
        if path.exists():
            return path
        if self.older and (others := [each for each in path.parent.glob(f"*{suffix}") if each.name[0] != "."]):
            return max(others, key=lambda each: each.stat().st_mtime)
        if self.read_only:
            raise NotCached(name)
        make(path)
        return path
