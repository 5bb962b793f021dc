"""The demo's ride."""

from ..rulebooks import Appearance
from .rides import ride
from .scene import Scene

DEMO_RULEBOOK = "csx"
# Each prepares the train for the next: Clear, Approach Limited, Limited Clear, Approach Medium, Medium Approach,
# Restricting, and Restricted Proceed.
_SIGNALS = (
    ("G/R/R", []),
    ("Y/FG", ["plate"]),
    ("R/FG/R", []),
    ("Y/G", ["plate"]),
    ("R/Y/R", []),
    ("R/L", []),
    ("R", ["plate"]),
)


def demo_ride(size_wh: tuple[int, int] = (1280, 720), seed: int = 5) -> Scene:
    signals = [Appearance.parse(heads, markers=markers) for heads, markers in _SIGNALS]
    return ride(signals, seed, seconds_apart=5.0, size_wh=size_wh)
