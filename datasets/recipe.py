"""What a dataset is made from, checked before any work."""

import difflib
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

import yaml
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
)

from ..rulebooks import TextError, read_text
from ..rulebooks.schema import plain_spaces, refuse_repeated_keys

_MAX_RECIPE_BYTES = 2**20


class RecipeError(ValueError):
    """A recipe that cannot be followed. The message names the key and the cause."""


def _words(value: object) -> object:
    items = value if isinstance(value, list | tuple) else [value]
    return [word.strip() for item in items for word in str(item).split(",") if word.strip()]


def _lower(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _numbers(value: object) -> object:
    return re.split(r"\s*[,x]\s*|(?<=\d)-", value.strip().lower()) if isinstance(value, str) else value


def _span(value: object) -> object:
    """One number stands for a range that holds only it."""
    value = _numbers(value)
    ends = list(value) if isinstance(value, list | tuple) else [value]
    return ends * 2 if len(ends) == 1 else ends


def _rising(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise ValueError("give the lower end first")
    return span


def _whole(shares: tuple[float, float, float]) -> tuple[float, float, float]:
    if abs(sum(shares) - 1) > 1e-6:
        raise ValueError("the shares of train, val and test must add up to 1")
    return shares


_Words, _Lower, _Numbers = BeforeValidator(_words), BeforeValidator(_lower), BeforeValidator(_numbers)
_Span, _Rising = BeforeValidator(_span), AfterValidator(_rising)
_Share = Annotated[float, Field(ge=0, le=1)]
_Side = Annotated[int, Field(ge=32, le=7680)]
_Distance = Annotated[float, Field(ge=4, le=600)]
_View = Annotated[float, Field(ge=5, le=120)]
_Height = Annotated[float, Field(ge=0.5, le=8)]
_Family = Annotated[Literal["color-light", "position-light", "pedestal", "cpl", "semaphore", "cab", "sign"], _Lower]
_Light = Annotated[Literal["day", "dusk", "night"], _Lower]
_Weather = Annotated[Literal["clear", "overcast", "fog", "rain"], _Lower]


class Recipe(BaseModel):
    """docs/datasets.md explains each key. A light or a weather that is listed twice comes twice as often."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    rulebook: str
    format: Annotated[Literal["coco", "yolo", "mot", "crops"], _Lower] = "coco"
    classes: Annotated[Literal["rule", "head", "lamp"], _Lower] = "rule"
    style: Annotated[Literal["realistic", "randomized"], _Lower] = "realistic"
    count: Annotated[int, Field(ge=1, le=10**8)] = 1000
    seed: Annotated[int, Field(ge=0)] = 0
    splits: Annotated[tuple[_Share, _Share, _Share], _Numbers, AfterValidator(_whole)] = (0.8, 0.1, 0.1)
    families: Annotated[tuple[_Family, ...], _Words] = ()
    rules: Annotated[tuple[str, ...], _Words] = ()
    distance: Annotated[tuple[_Distance, _Distance], _Span, _Rising] = (12.0, 120.0)
    light: Annotated[tuple[_Light, ...], _Words, Field(min_length=1)] = ("day", "day", "day", "dusk", "night")
    weather: Annotated[tuple[_Weather, ...], _Words, Field(min_length=1)] = ("clear", "overcast") * 3 + ("fog", "rain")
    view: Annotated[tuple[_View, _View], _Span, _Rising] = (45.0, 70.0)
    camera_height: Annotated[tuple[_Height, _Height], _Span, _Rising] = (2.9, 3.9)
    faults: Annotated[float, Field(ge=0, le=4)] = 1.0
    size: Annotated[tuple[_Side, _Side], _Numbers] = (1280, 720)
    crop_size: Annotated[int, Field(ge=16, le=1024)] = 96
    empty: _Share = 0.05
    backgrounds: Path | None = None
    seconds: Annotated[float, Field(ge=0.1, le=60)] = 3.0
    fps: Annotated[int, Field(ge=1, le=120)] = 15

    @field_validator("classes")
    @classmethod
    def _clips_follow_signals(cls, classes: str, others: ValidationInfo) -> str:
        if classes != "rule" and others.data.get("format") == "mot":
            raise ValueError("a mot set tracks whole signals, and has each lamp in gt/lamps.csv. Choose another format")
        return classes


def load_recipe(
    path: str | os.PathLike[str] | None = None, defaults: Mapping[str, Any] | None = None, **keys: Any
) -> Recipe:
    """A recipe from a YAML, JSON or TOML file, from `keys`, or from both. `keys` win unless they are None."""
    given = {key: value for key, value in keys.items() if value is not None}
    saved = _read(Path(path)) if path else {}
    try:
        return Recipe.model_validate({**(defaults or {}), **saved, **given})
    except ValidationError as error:
        first = error.errors()[0]
        key = str(first["loc"][0]) if first["loc"] else ascii(first["input"])  # a key that is not valid text
        place = f"{path}: " if key in saved and key not in given else ""
        raise RecipeError(f"{place}{key}: {_cause(key, first)}.") from None


def _cause(key: str, error: Mapping[str, Any]) -> str:
    if error["type"] == "extra_forbidden":
        close = difflib.get_close_matches(key, Recipe.model_fields, 1)
        return (
            f"there is no such key. {f'Try {close[0]}' if close else 'The keys are ' + ', '.join(Recipe.model_fields)}"
        )
    if error["type"] == "missing":
        return "it must be given" if len(error["loc"]) == 1 else "it needs more numbers"
    message = error["msg"].removeprefix("Value error, ")
    return f"{message[0].lower()}{message[1:]} (given: {error['input']!r})"


def _read(path: Path) -> dict[str, Any]:
    try:
        saved = _parse(path, plain_spaces(read_text(path, _MAX_RECIPE_BYTES)))
    except TextError as error:
        raise RecipeError(str(error)) from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise RecipeError(f"{path}{line}: it cannot be parsed: {error.problem}.") from None
    # PyYAML raises built-in errors for a date that does not exist, or a value that does not fit its tag.
    except (yaml.YAMLError, ValueError, OverflowError, LookupError, AttributeError, RecursionError) as error:
        raise RecipeError(f"{path}: it cannot be parsed: {' '.join(str(error).split())}") from None
    if not isinstance(saved, dict):
        raise RecipeError(f"{path}: expected keys and values, such as 'count: 1000'.")
    keys = [_key(key) for key in saved]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise RecipeError(f"{path}: {twice[0]}: it is given twice, and only one would count.")
    saved = dict(zip(keys, saved.values(), strict=True))
    for key in ("backgrounds", "rulebook"):  # paths are relative to the recipe
        if isinstance(saved.get(key), str) and _lies_beside(path, key, saved[key]):
            saved[key] = str(path.parent / saved[key])
    return saved


def _parse(path: Path, text: str) -> object:
    if path.suffix.lower() == ".toml":
        return tomllib.loads(f"{text}\n")  # or a fault in the last line is given no line number
    # YAML allows no tab as indentation, and JSON files are often saved with them.
    return yaml.load(text.expandtabs(2), _RecipeLoader)


class _RecipeLoader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        refuse_repeated_keys(node)
        return super().construct_mapping(node, deep)


def _key(key: object) -> str:
    return str(key).strip().lower().replace("-", "_")


def _lies_beside(recipe: Path, key: str, name: str) -> bool:
    """A folder named after a book, such as the set that the recipe wrote, is not the book."""
    return (os.path.isdir if key == "backgrounds" else os.path.isfile)(recipe.parent / name)
