"""`wayside dataset`: a labelled set of rendered signals."""

import os
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import options
from .progress import progress_bar

if TYPE_CHECKING:
    from ..datasets import Recipe


def _key(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, rich_help_panel="Recipe (a flag wins over the file)", help=text)


def dataset(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A new folder, or that of a run to carry on.")],
    recipe: Annotated[Path | None, typer.Option(metavar="FILE", help="A recipe in YAML, JSON or TOML.")] = None,
    rulebook: Annotated[str | None, _key("--rulebook", "BOOK", "A book's name or file, or WAYSIDE_RULEBOOK.")] = None,
    form: Annotated[str | None, _key("--format", "NAME", "coco (the default), yolo, mot or crops.")] = None,
    classes: Annotated[str | None, _key("--classes", "BY", "rule (the default), or head or lamp for any book.")] = None,
    style: Annotated[str | None, _key("--style", "NAME", "realistic (the default), or randomized to train on.")] = None,
    count: Annotated[int | None, _key("--count", "N", "Samples in all splits together. The default is 1000.")] = None,
    seed: Annotated[int | None, _key("--seed", "N", "The default is 0.")] = None,
    splits: Annotated[str | None, _key("--splits", "0.8,0.1,0.1", "Shares of train, val and test.")] = None,
    families: Annotated[list[str] | None, _key("--families", "A,B", "Only these, such as color-light,sign.")] = None,
    rules: Annotated[list[str] | None, _key("--rules", "A,B", "Only these, by number or name.")] = None,
    distance: Annotated[str | None, _key("--distance", "12,120", "Meters from the camera.")] = None,
    light: Annotated[list[str] | None, _key("--light", "A,B", "Any of day, dusk and night.")] = None,
    weather: Annotated[list[str] | None, _key("--weather", "A,B", "Any of clear, overcast, fog and rain.")] = None,
    view: Annotated[str | None, _key("--view", "45,70", "The camera's angle, in degrees from side to side.")] = None,
    camera_height: Annotated[str | None, _key("--camera-height", "2.9,3.9", "Meters over the rails.")] = None,
    faults: Annotated[float | None, _key("--faults", "1", "The camera's blur, noise and cast, from 0 to 4.")] = None,
    size: Annotated[str | None, _key("--size", "1280x720", "The camera's picture.")] = None,
    crop_size: Annotated[int | None, _key("--crop-size", "96", "The side of a crop.")] = None,
    empty: Annotated[float | None, _key("--empty", "0.05", "The share of scenes with no signal.")] = None,
    backgrounds: Annotated[Path | None, _key("--backgrounds", "DIR", "Draw over these photographs.")] = None,
    seconds: Annotated[float | None, _key("--seconds", "3", "The length of a clip.")] = None,
    fps: Annotated[int | None, _key("--fps", "15", "A clip's frames a second.")] = None,
    workers: options.WorkersOption = 1,
    cluster: options.ClusterOption = None,
    baseline: Annotated[
        bool, typer.Option(help="Put Wayside's own score on the first test samples in the card.")
    ] = True,
) -> None:
    """Render a labelled set of a rulebook's aspects, with train, val and test splits."""
    from ..datasets import RecipeError, load_recipe, write_dataset

    keys: dict[str, Any] = {"format": form, "count": count, "seed": seed, "splits": splits, "empty": empty}
    keys |= {"families": families or None, "rules": rules or None, "light": light or None, "weather": weather or None}
    keys |= {"distance": distance, "view": view, "camera_height": camera_height, "faults": faults, "size": size}
    keys |= {"crop_size": crop_size, "backgrounds": backgrounds, "seconds": seconds, "fps": fps}
    keys |= {"classes": classes, "style": style}
    usual = os.environ.get("WAYSIDE_RULEBOOK")
    if recipe is None:
        options.require_rulebook(rulebook or usual)
    try:
        chosen = load_recipe(recipe, {"rulebook": usual} if usual else {}, rulebook=rulebook, **keys)
        score = partial(_baseline, chosen, workers) if baseline else None
        with progress_bar("Rendering", chosen.count) as advance:
            written = write_dataset(chosen, out, workers=workers, cluster=cluster, progress=advance, baseline=score)
    except RecipeError as error:
        raise typer.BadParameter(str(error)) from None
    outcome = "written" if written else "were already there"
    print(f"{out}: {chosen.count} samples {outcome}. Its card is {out / 'README.md'}")


def _baseline(recipe: "Recipe", workers: int, folder: Path) -> str:
    from .baseline import baseline  # it loads the nets' runtime, which a set that is already there does not need

    return baseline(folder, recipe, workers)
