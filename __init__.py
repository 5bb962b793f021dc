"""Wayside reads North American railroad signals from cab video and says what they mean.

    import wayside

    for reading in wayside.read("cab.mp4", "csx"):
        print(reading.start, reading.status, reading.rule)

Each name and each subpackage is loaded when it is first used, so this import is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .review import read
    from .rulebooks import load_rulebook
    from .vision import Reading, Recognizer

    __version__: str

__all__ = ["Reading", "Recognizer", "__version__", "load_rulebook", "read"]

_HOMES = {"Reading": "vision", "Recognizer": "vision", "load_rulebook": "rulebooks", "read": "review"}
_PACKAGES = (
    "datasets",
    "live",
    "media",
    "models",
    "reports",
    "review",
    "rulebooks",
    "scoring",
    "synthetic",
    "vision",
    "workers",
)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("wayside")
    if name in _HOMES:
        return getattr(import_module(f"wayside.{_HOMES[name]}"), name)
    if name in _PACKAGES:
        return import_module(f"wayside.{name}")
    raise AttributeError(f"module 'wayside' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_PACKAGES])
