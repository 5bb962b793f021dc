"""Options that several commands share, so that each is spelled, explained and checked the same everywhere."""

import logging
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

if TYPE_CHECKING:
    from ..rulebooks import Rulebook

CORNERS = "X0,Y0,X1,Y1"


class Corners(NamedTuple):
    """A box given on the command line, in pixels of the picture as displayed."""

    x0: int
    y0: int
    x1: int
    y1: int


def parse_corners(text: str) -> Corners:
    try:
        x0, y0, x1, y1 = (int(number) for number in text.split(","))
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not four whole numbers. Give {CORNERS}, as in 0,0,640,360.") from None
    if not (0 <= x0 < x1 and 0 <= y0 < y1):
        raise typer.BadParameter(f"{text!r} is not a box. Give the top left corner first, counting from 0,0.")
    return Corners(x0, y0, x1, y1)


def require_rulebook(name_or_path: str | None) -> "Rulebook":
    """Load the book of a `RulebookOption`. A missing or unknown name is wrong usage.

    A file that is faulty or not there is a failure, which a service may retry: its share may not be mounted yet.
    """
    from ..rulebooks import BOOKS, RulebookError, load_rulebook

    if not name_or_path:
        raise typer.BadParameter(
            "no rulebook is named, and the same lamps mean different things in different books. "
            f"Give --rulebook or set WAYSIDE_RULEBOOK to one of {', '.join(BOOKS)}, or to a file of your own.",
            param_hint="--rulebook",
        )
    try:
        return load_rulebook(name_or_path)
    except RulebookError as error:
        path = Path(name_or_path)
        if path.name != name_or_path or path.suffix or os.path.lexists(path):
            raise
        raise typer.BadParameter(str(error), param_hint="--rulebook") from None


def _log_decisions(asked: bool) -> bool:
    if asked:
        handler, logger = logging.StreamHandler(sys.stderr), logging.getLogger("wayside")
        handler.setFormatter(logging.Formatter("%(levelname)s %(module)s: %(message)s"))
        logger.handlers = [handler]
        logger.setLevel(logging.DEBUG)
    return asked


VerboseOption = Annotated[
    bool,
    typer.Option("--verbose", "-v", callback=_log_decisions, help="Log each stage's decisions to standard error."),
]
RulebookOption = Annotated[
    str | None,
    typer.Option(
        "--rulebook",
        envvar="WAYSIDE_RULEBOOK",
        metavar="BOOK",
        help="The rulebook in force: a name from 'wayside rules list', or a file of your own.",
    ),
]
ThreadsOption = Annotated[
    int | None, typer.Option("--threads", min=1, metavar="N", help="The most threads that any one pool may use.")
]
ProviderOption = Annotated[
    str | None,
    typer.Option("--provider", metavar="NAME", help="An ONNX Runtime execution provider to use instead of the CPU."),
]
ModelsOption = Annotated[
    Path | None,
    typer.Option("--models", metavar="DIR", help="Nets made by 'wayside train', to use instead of the shipped ones."),
]
RegionOption = Annotated[
    Corners | None,
    typer.Option("--region", parser=parse_corners, metavar=CORNERS, help="Search only this part of the picture."),
]
IgnoreOption = Annotated[
    list[Corners] | None,
    typer.Option(
        "--ignore",
        parser=parse_corners,
        metavar=CORNERS,
        help="Leave out this part of the picture, such as an overlay or a mirror. May be repeated.",
    ),
]
CabOption = Annotated[
    Corners | None,
    typer.Option("--cab", parser=parse_corners, metavar=CORNERS, help="Read a cab signal display in this part."),
]
WorkersOption = Annotated[
    int, typer.Option("--workers", min=1, metavar="N", help="Processes to share the work on this machine.")
]
ClusterOption = Annotated[
    str | None,
    typer.Option(
        "--cluster", metavar="ADDR", help="A Dask scheduler whose workers see the same storage as this machine."
    ),
]
