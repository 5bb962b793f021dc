"""A rulebook as one self-contained HTML page, with a drawing of every aspect."""

import base64
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cv2
import jinja2

from ..rulebooks import Appearance, Basis, Family, Pattern, Rulebook, Sign, SignFace
from ..synthetic import portrait

_HEIGHT = 240  # pixels: twice the size shown, for dense screens and print
_UNLIT = 0.75  # a time in the dark half of a portrait's flash
_WEBP_QUALITY = 88
# What a marker that goes with any aspect is drawn on.
_EXAMPLES = {
    Family.COLOR_LIGHT: "Y",
    Family.POSITION_LIGHT: "P45",
    Family.PEDESTAL: "P45/D",
    Family.CPL: "Y+12W",
    Family.SEMAPHORE: "S45Y",
    Family.CAB: "Y",
}


@dataclass(frozen=True)
class _Figure:
    lit: str  # a data URL
    unlit: str | None  # the other half of a flash
    title: str
    lines: tuple[str, ...]
    basis: Basis
    sources: str


def chart_html(book: Rulebook) -> str:
    """The whole book on a page that needs no network. The book's own text is escaped."""
    sections = [
        {
            "rule": rule,
            "cab": book.conforming(rule),
            "figures": [_pattern_figure(row) for row in book.patterns if row.rule == rule]
            + [_sign_figure(sign) for sign in book.signs if sign.rule == rule],
        }
        for rule in book.rules
    ]
    source = (Path(__file__).parent / "templates" / "chart.html").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    return environment.from_string(source).render(book=book, sections=sections)


def _pattern_figure(row: Pattern) -> _Figure:
    seen = row.appearance or Appearance.parse(_EXAMPLES[row.family], row.family, row.mount, row.markers)
    flashing = any(head.flashing or (head.orbital and head.orbital.flashing) for head in seen.heads)
    kind = str(row.family) if row.family in (Family.CAB, Family.PEDESTAL) else f"{row.mount} {row.family}"
    lines = (kind, ", ".join(row.conditions), f"figure {row.figure}" if row.figure else "", "disputed" * row.disputed)
    title = row.notation if row.heads else "any aspect"
    unlit = _drawing(seen, _UNLIT) if flashing else None
    return _Figure(_drawing(seen, 0.25), unlit, title, tuple(filter(None, lines)), row.basis, row.sources)


def _sign_figure(sign: Sign) -> _Figure:
    return _Figure(_drawing(sign.face, 0.25), None, "sign", (sign.look or sign.face,), sign.basis, sign.sources)


@cache
def _drawing(subject: Appearance | SignFace, time: float) -> str:
    _, data = cv2.imencode(".webp", portrait(subject, _HEIGHT, time), [cv2.IMWRITE_WEBP_QUALITY, _WEBP_QUALITY])
    return f"data:image/webp;base64,{base64.b64encode(data.tobytes()).decode()}"
