"""`wayside render`: one aspect as a picture, an animation or an approach."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import require_rulebook
from .progress import progress_bar

if TYPE_CHECKING:
    from ..rulebooks import Rulebook
    from ..synthetic.subjects import Subject

_FPS = 30
LightName = StrEnum("LightName", ["day", "dusk", "night"])
Weather = StrEnum("Weather", ["clear", "overcast", "fog", "rain"])
Support = StrEnum("Support", ["mast", "bridge", "cantilever"])
StyleName = StrEnum("StyleName", ["realistic", "randomized"])
_SMALLEST_HEIGHT, _LARGEST_HEIGHT = 120, 4320


def render(
    book: Annotated[str, typer.Argument(metavar="BOOK", help="A name from 'wayside rules list', or a file.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A picture, a .gif, or a .mp4 of the standard approach.")],
    rule: Annotated[str | None, typer.Argument(metavar="[RULE]", help="A rule's number or name.")] = None,
    heads: Annotated[str | None, typer.Option(metavar="H", help="Heads from the top, such as R/FG/R.")] = None,
    family: Annotated[str | None, typer.Option(metavar="F", help="color-light unless the rule has none.")] = None,
    mount: Annotated[str | None, typer.Option(metavar="M", help="high or dwarf.")] = None,
    marker: Annotated[list[str] | None, typer.Option(metavar="X", help="A marker, such as plate. Repeatable.")] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="Picks the hardware, the scenery and the camera.")] = 0,
    light: Annotated[LightName, typer.Option(case_sensitive=False)] = LightName.day,
    weather: Annotated[Weather | None, typer.Option(case_sensitive=False)] = None,
    support: Annotated[Support | None, typer.Option(case_sensitive=False, help="For a high signal.")] = None,
    backgrounds: Annotated[Path | None, typer.Option(metavar="DIR", help="Draw over one of these photographs.")] = None,
    style: Annotated[
        StyleName, typer.Option(case_sensitive=False, help="randomized varies everything widely.")
    ] = StyleName.realistic,
    height: Annotated[
        int, typer.Option(min=_SMALLEST_HEIGHT, max=_LARGEST_HEIGHT, metavar="PIXELS", help="Of the 16:9 picture.")
    ] = 1080,
    view: Annotated[float, typer.Option(min=5, max=130, metavar="DEGREES", help="From side to side.")] = 60,
    camera: Annotated[
        list[str] | None, typer.Option(metavar="X", help="A condition, such as shake or wipers. Repeatable.")
    ] = None,
) -> None:
    """Draw a rule's aspect, or any lamps, beside a track."""
    from ..media import write_gif, write_picture
    from ..synthetic import RenderError, standard_approach, with_conditions, write_video
    from ..synthetic import render as draw
    from ..synthetic.film import close_up, photograph_from, still_time

    rulebook = require_rulebook(book)
    shows = _subject(rulebook, rule, heads, family, mount, marker or [])
    photograph = photograph_from(backgrounds, seed) if backgrounds else None
    size_wh = (2 * round(height * 8 / 9), height)
    try:
        scene = standard_approach(
            shows,
            seed,
            light=light,
            weather=weather,
            size_wh=size_wh,
            view=view,
            support=support,
            photograph=photograph,
            style=style,
        )
        scene = with_conditions(scene, *camera or [])
    except RenderError as error:
        raise typer.BadParameter(str(error)) from None
    if out.suffix.lower() in (".mp4", ".mov", ".mkv"):
        with progress_bar("Rendering", round(scene.duration * _FPS)) as advance:
            write_video(scene, out, _FPS, on_frame=advance)
    elif out.suffix.lower() == ".gif":
        write_gif(out, *close_up(scene))
    else:
        write_picture(out, draw(scene, still_time(scene)))
    print(f"{out}: {shows}", file=sys.stderr)


def _subject(
    book: "Rulebook", rule: str | None, heads: str | None, family: str | None, mount: str | None, markers: list[str]
) -> "Subject":
    from ..rulebooks import NotationError
    from ..synthetic import RenderError
    from ..synthetic.subjects import choose_subject

    try:
        return choose_subject(book, rule, heads, family, mount, markers)
    except (NotationError, RenderError) as error:
        raise typer.BadParameter(str(error)) from None
