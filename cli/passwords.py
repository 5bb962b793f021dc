"""Takes passwords out of the command line before it is parsed, so that no message, log or file can repeat one.

Every command sees only the redacted form of an address. One that connects to it asks for the original with `reveal`.
"""

import os
import re
from typing import Any

import typer
from typer.core import TyperGroup

_ORIGINALS = "wayside.addresses"
# With no scheme, user:password@host is told from the name of an output, such as "12:30@yard.html", by its two ends.
_OUTPUT_NAME = re.compile(
    r"[^:]*[\d\s]:\d\d.*|.*\.(mp4|m4v|mov|mkv|gif|png|jpe?g|html|srt|vtt|csv|jsonl?)", re.IGNORECASE | re.DOTALL
)


class RedactingGroup(TyperGroup):
    """The root of the command line."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        originals = ctx.meta.setdefault(_ORIGINALS, {})
        return super().parse_args(ctx, [_conceal(argument, originals) for argument in args])


def reveal(context: typer.Context, argument: str) -> str:
    """The argument as the user gave it."""
    return context.meta.get(_ORIGINALS, {}).get(argument, argument)


def _conceal(argument: str, originals: dict[str, str]) -> str:
    option = re.match(r"--[\w-]+=", argument)
    value = argument[option.end() :] if option else argument
    if "://" not in value and ("@" not in value or os.path.exists(value) or _OUTPUT_NAME.fullmatch(value)):
        return argument
    from ..media import redact  # here, since it loads the codecs

    shown = redact(value)
    originals[shown] = value
    return argument.removesuffix(value) + shown
