"""Wayside's own score on a set that it has just rendered, for the set's card."""

from pathlib import Path

from ..datasets import Recipe
from ..datasets.labels import LabelError
from ..models import fingerprint
from ..scoring.evaluation import score_items
from ..scoring.scores import Share
from ..scoring.sets import read_set

# Seconds of reading, however large the set is. `wayside eval` reads all of it.
_MOST_SAMPLES = {"coco": 40, "yolo": 40, "crops": 100, "mot": 4}


def baseline(folder: Path, recipe: Recipe, workers: int) -> str:
    """Markdown for the scores on the first samples of the test split."""
    if not recipe.splits[2]:
        return "None: the set has no test split."
    try:
        items = read_set(folder, "test")[: _MOST_SAMPLES[recipe.format]]
    except LabelError as error:  # the set is whole, and must not be lost for want of a score
        return f"None: {str(error).replace(str(folder), 'this set')}"
    scores = score_items(items, workers=workers)
    if not scores.lit.found.of:
        return f"None: the first {len(items)} samples of the test split show no whole, lit signal."
    shares = {"Found": scores.lit.found, "Read right": scores.lit.right, "Read wrong-side": scores.lit.wrong_side}
    return (
        f"Wayside (models {fingerprint()}) on the first {len(items)} samples of the test split. Only lamps are scored, "
        "on lit signals that show whole. Its nets learned from this renderer, so real footage is harder for it. "
        "`wayside eval FOLDER --split test` scores the whole split.\n\n"
        "| Signals | Share | 95% interval |\n|---|---|---|\n"
    ) + "\n".join(_row(name, share) for name, share in shares.items())


def _row(name: str, share: Share) -> str:
    low, high = share.interval or (0, 1)
    return f"| {name} | {share.count} of {share.of} | {low:.0%} to {high:.0%} |"
