"""The shape of a rulebook file, and reading one into it."""

import re
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    PositiveInt,
    ValidationError,
    model_validator,
)

from .appearance import Family, SignFace
from .limits import TURNOUT, Limit, Speed, StatedSpeed
from .rule import Basis, RuleKind, Scope
from .text import TextError, read_text

FORMAT = 1
# The largest shipped book is under 50 kB.
MAX_BOOK_BYTES = 2**20


class RulebookError(ValueError):
    """A rulebook that cannot be loaded. The message names the file, the entry and the cause."""


def _word(value: Any) -> Any:
    return "-".join(value.lower().replace("_", " ").replace(",", " ").split()) if isinstance(value, str) else value


def _speed(value: Any) -> Speed:
    for speed in Speed:
        if _word(value) in (str(speed), f"{speed}-speed"):
            return speed
    raise ValueError(f"{value!r} is not a step of the ladder. Choose from {', '.join(map(str, Speed))}")


def _limit(value: Any) -> Limit:
    word = str(_word(value))
    if word in ("turnout", "turnout-speed"):
        return TURNOUT
    if figure := re.fullmatch(r"([1-9][0-9]{0,2})-?mph", word):
        return StatedSpeed(int(figure[1]))
    try:
        return _speed(value)
    except ValueError as error:
        raise ValueError(f"{error}, or give a figure such as 40 mph, or turnout") from None


def _listed(value: Any) -> Any:
    """Take `a, b` and a key with nothing after it as lists."""
    return [part for part in map(str.strip, value.split(",")) if part] if isinstance(value, str) else value


def _three(value: Any) -> Any:
    value = _listed(value)
    if isinstance(value, list) and len(value) != 3:
        raise ValueError("give three limits: passing this signal, at the next, and at the second")
    return value


_Text = Annotated[str, Field(min_length=1)]
_Words = Annotated[list[str], BeforeValidator(_listed)]
_Speed = Annotated[Speed, BeforeValidator(_speed)]
_Limit = Annotated[Limit, PlainValidator(_limit)]
_Basis = Annotated[Basis, BeforeValidator(_word)]


class _Entry(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, str_strip_whitespace=True, alias_generator=lambda name: name.replace("_", "-")
    )

    @model_validator(mode="before")
    @classmethod
    def _keys_in_any_case(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            raise ValueError("expected `key: value` pairs")
        return {_word(key): item for key, item in value.items()}


class RowEntry(_Entry):
    family: Annotated[Family, BeforeValidator(_word)] = Family.COLOR_LIGHT
    mount: str = "high"
    heads: _Text
    markers: _Words = []
    basis: _Basis = Basis.ONE_SOURCE
    disputed: bool = False
    figure: str = ""
    sources: str = ""


class SignEntry(_Entry):
    face: Annotated[SignFace, BeforeValidator(_word)]
    look: str = ""
    basis: _Basis = Basis.ONE_SOURCE
    sources: str = ""


class RuleEntry(_Entry):
    """What is left out of an inherited rule stays as it was."""

    number: _Text
    name: _Text | None = None
    indication: _Text | None = None
    limits: Annotated[tuple[_Limit, _Limit, _Limit], BeforeValidator(_three)] | None = None
    kind: Annotated[RuleKind, BeforeValidator(_word)] | None = None
    scope: Annotated[Scope, BeforeValidator(_word)] | None = None
    approachable_at: _Limit | None = None
    qualifies: _Words | None = None
    cab: _Words | None = None
    patterns: Annotated[list[RowEntry], BeforeValidator(_listed)] = []
    signs: Annotated[list[SignEntry], BeforeValidator(_listed)] = []


class ImproperEntry(_Entry):
    no_plate: _Text
    plate: _Text | None = None


class BookFile(_Entry):
    format: int
    id: _Text | None = None
    title: _Text | None = None
    extends: _Text | None = None
    note: str | None = None
    mph: dict[_Speed, PositiveInt] = {}
    neutral: _Words | None = None
    improper: ImproperEntry | None = None
    remove: Annotated[list[RowEntry], BeforeValidator(_listed)] = []
    rules: Annotated[list[RuleEntry], BeforeValidator(_listed)] = []


class _StrictLoader(yaml.BaseLoader):
    """Keeps every value as text, so that 0281 and `no` stay as written, and refuses a key given twice."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        refuse_repeated_keys(node)
        return super().construct_mapping(node, deep)


def refuse_repeated_keys(node: yaml.Node) -> None:
    """Raise a YAML error, with its line, for a key given twice in any spelling. PyYAML would keep the last."""
    keys: set[str] = set()
    for key, _ in node.value if isinstance(node, yaml.MappingNode) else ():
        if isinstance(key.value, str):
            if _word(key.value) in keys:
                problem = f"`{key.value}` is given twice, and only one would count"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            keys.add(_word(key.value))


def plain_spaces(text: str) -> str:
    """Text copied from a web page holds no-break spaces, which YAML and TOML do not take for spaces."""
    return re.sub("[\N{NO-BREAK SPACE}\N{FIGURE SPACE}\N{NARROW NO-BREAK SPACE}]", " ", text)


def read_book_file(path: Path, shipped: bool = False) -> BookFile:
    # libyaml is much quicker, but gives poorer messages and lets a repeated key pass.
    loader = getattr(yaml, "CBaseLoader", _StrictLoader) if shipped else _StrictLoader
    try:
        data = yaml.load(plain_spaces(read_text(path, MAX_BOOK_BYTES)), loader)
    except TextError as error:
        raise RulebookError(str(error)) from error
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        advice = "Indent with spaces, and put quotes around * and around text that holds a colon."
        raise RulebookError(f"{path}{line}: not valid YAML: {error.problem}. {advice}") from error
    except (yaml.YAMLError, RecursionError, ValueError, OverflowError) as error:  # the last two for a bad \U escape
        raise RulebookError(f"{path}: not valid YAML: {str(error).splitlines()[0]}.") from error
    version = {_word(key): value for key, value in data.items()}.get("format") if isinstance(data, dict) else None
    if version is None:
        raise RulebookError(f"{path}: not a rulebook file. One begins with the line `format: {FORMAT}`.")
    if version != str(FORMAT):
        raise RulebookError(f"{path}: format {version} is not the format {FORMAT} that this Wayside reads. Upgrade it.")
    try:
        return BookFile.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        cause = {"missing": "this key is required", "extra_forbidden": "there is no such key; check its spelling"}.get(
            first["type"], first["msg"].removeprefix("Value error, ")
        )
        given = f", not {first['input']!r}" if first["type"] == "enum" else ""
        raise RulebookError(f"{path}: {_place(data, first['loc'])}: {cause}{given}.") from error


def _place(data: Any, location: tuple[int | str, ...]) -> str:
    """Name an entry as its author would: `rule 1281, patterns entry 2, basis`."""
    parts: list[str] = []
    for step in location:
        if isinstance(step, str):
            parts.append(step)
            data = {_word(key): value for key, value in data.items()}.get(step) if isinstance(data, dict) else None
        else:
            data = data[step] if isinstance(data, list) and step < len(data) else None
            number = data.get("number") if isinstance(data, dict) and parts[-1] == "rules" else None
            parts[-1] = f"rule {number}" if number else f"{parts[-1]} entry {step + 1}"
    return ", ".join(parts)
