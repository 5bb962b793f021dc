"""`wayside eval`: scores the recognizer on a labelled folder."""

import json
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from .options import ModelsOption, ProviderOption, ThreadsOption, VerboseOption


class ScoreFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


def evaluate(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR",
            help="Pictures or videos with a labels.json, a set from 'wayside dataset', corrected --labels, "
            "or lamp crops in a folder a color.",
        ),
    ],
    sheet: Annotated[
        Path | None, typer.Option(metavar="F", help="Write a PNG of every miss, misreading and false alarm.")
    ] = None,
    output: Annotated[
        ScoreFormat, typer.Option("--format", case_sensitive=False, help="How to print the scores.")
    ] = ScoreFormat.TABLE,
    models: ModelsOption = None,
    threads: ThreadsOption = None,
    provider: ProviderOption = None,
    split: Annotated[
        str | None, typer.Option(metavar="NAME", help="Score only this split of a rendered set: train, val or test.")
    ] = None,
    verbose: VerboseOption = False,
) -> None:
    """Score the reading of a labelled folder by its lamps. No rulebook is needed."""
    from rich.console import Console
    from rich.progress import track

    from ..datasets.labels import LabelError
    from ..media import MediaError, write_picture
    from ..reports.wording import count, printable
    from ..scoring.error_sheet import ErrorSheet
    from ..scoring.evaluation import ANY_BOOK, frame_at, run_trial
    from ..scoring.matching import compare
    from ..scoring.score_table import print_scores
    from ..scoring.scores import score
    from ..scoring.sets import read_set

    if sheet and sheet.suffix.lower() != ".png":
        raise typer.BadParameter(f"{sheet} is not the name of a PNG. End it in .png.", param_hint="--sheet")
    items = read_set(folder, split)
    if sheet and sheet.exists() and any(item.path.exists() and sheet.samefile(item.path) for item in items):
        raise typer.BadParameter(f"{sheet} is one of the labelled pictures. Choose another name.", param_hint="--sheet")
    errors = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)

    def warn(message: str) -> None:
        errors.print(printable(message))

    from ..vision import Recognizer

    recognizer = Recognizer(ANY_BOOK, models=models, threads=threads, provider=provider, warn=warn)
    cards, comparisons, failed = ErrorSheet(), [], []
    for item in track(items, "Reading", console=errors, transient=True, disable=not errors.is_terminal):
        try:
            comparison = compare(run_trial(item, recognizer.read_frames, threads=threads, warn=warn))
        except (MediaError, LabelError) as error:
            warn(str(error))
            failed.append(item.name)
            continue
        comparisons.append(comparison)
        if sheet:
            try:
                cards.add(comparison, partial(frame_at, item))
            except MediaError as error:  # the scores must not depend on whether a sheet was asked for
                warn(f"{error} The sheet lacks some faults of this file.")
    scores = score(comparisons)
    if output == ScoreFormat.JSON:
        print(json.dumps(scores.to_json() | {"failed": failed}, indent=2))
    elif comparisons:
        print_scores(scores, Console(markup=False, highlight=False))
    if sheet and comparisons:
        write_picture(sheet, cards.picture())
    if failed:
        warn(f"{count(len(failed), 'item')} of {len(items)} could not be read, and the scores leave that out.")
        raise typer.Exit(1)
