"""`wayside train --data`: fine-tunes the nets, and scores them before and after."""

from pathlib import Path

import typer

_BOOK = "csx-conrail"  # only looks are scored, and this book has every sign


def run_fine_tuning(data: Path, out: Path, models: Path | None, steps: int | None, seed: int) -> None:
    from ..datasets.part_labels import read_part_labels
    from ..models.sessions import SHIPPED
    from ..scoring.part_scores import score_parts
    from ..vision import Recognizer

    if out.resolve() == (models or SHIPPED).resolve():
        raise typer.BadParameter(f"{out} holds the nets to start from. Choose another folder.", param_hint="--out")
    train, aside = read_part_labels(data)
    print(f"Training on {len(train)} pictures. Lit heads and signs in the {len(aside)} kept aside:")
    before = score_parts(Recognizer(_BOOK, models=models), aside)
    print(f"before: {before}", flush=True)

    from ..models.training.fine_tuning import STEPS, fine_tune

    fine_tune(train, out, models, steps or STEPS, seed)
    after = score_parts(Recognizer(_BOOK, models=out), aside)
    print(f"after:  {after}\nThe nets are in {out}. Use them with --models {out}.")
    if after.wrong_side > before.wrong_side or after.right - after.false < before.right - before.false:
        print("They score worse than those they started from. Check the labels, or add more.")
