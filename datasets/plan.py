"""Decides what each sample shows and which split it is in, from the seed and its index alone."""

import hashlib
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from ..media import MediaError, find_footage, read_picture
from ..media.pictures import PICTURE_SUFFIXES
from ..rulebooks import Rule, Rulebook, RulebookError, load_rulebook
from .aspect import Aspect, aspects_of
from .recipe import Recipe, RecipeError

SPLITS = ("train", "val", "test")
_GOLDEN = (math.sqrt(5) - 1) / 2  # steps of it never fall into step with the cycle of rules


@dataclass(frozen=True)
class Plan:
    recipe: Recipe
    book: Rulebook
    categories: tuple[Rule, ...]  # every rule that can be drawn, so that ids agree between sets of one book
    cycle: tuple[tuple[Aspect, ...], ...]  # those asked for, by the rule that lists them
    photographs: dict[str, tuple[Path, ...]]  # by split
    photographs_hash: str | None

    @staticmethod
    def of(recipe: Recipe) -> "Plan":
        try:
            book = load_rulebook(recipe.rulebook)
        except RulebookError as error:
            raise RecipeError(f"rulebook: {error}") from None
        aspects = aspects_of(book)
        chosen = _chosen(recipe, book, aspects)
        cycle = tuple(filter(None, (tuple(a for a in chosen if a.listed_under == rule) for rule in book.rules)))
        categories = tuple(rule for rule in book.rules if any(aspect.rule == rule for aspect in aspects))
        return Plan(recipe, book, categories, cycle, *_photographs(recipe))

    @cached_property
    def names(self) -> dict[Rule, str]:
        """A cab signal may have the number and the name of a fixed one."""
        plain = [str(rule) for rule in self.categories]
        return {r: str(r) if plain.index(str(r)) == n else f"{r} ({r.kind})" for n, r in enumerate(self.categories)}

    def split(self, index: int) -> str:
        train, val, _ = self.recipe.splits
        place = index * _GOLDEN % 1
        return SPLITS[(place >= train) + (place >= train + val)]

    def aspect(self, index: int) -> Aspect | None:
        """None for an empty scene. Each lap of the cycle holds every rule once, and the next of its aspects."""
        empties = math.floor(index * self.recipe.empty)
        if math.floor((index + 1) * self.recipe.empty) > empties:
            return None
        lap, place = divmod(index - empties, len(self.cycle))
        rule = _shuffled(len(self.cycle), self.recipe.seed, lap)[place]
        aspects = self.cycle[rule]
        return aspects[(lap + rule + self.recipe.seed) % len(aspects)]


@lru_cache(maxsize=4)
def _shuffled(count: int, seed: int, lap: int) -> list[int]:
    return np.random.default_rng([20, seed, lap]).permutation(count).tolist()


def _chosen(recipe: Recipe, book: Rulebook, aspects: list[Aspect]) -> list[Aspect]:
    families = sorted({aspect.family for aspect in aspects})
    if missing := [family for family in recipe.families if family not in families]:
        raise RecipeError(f"families: {book.id} has no {missing[0]} aspects. It has {', '.join(families)}.")
    aspects = [aspect for aspect in aspects if not recipe.families or aspect.family in recipe.families]
    wanted: set[Rule] = set()
    for name in recipe.rules:
        found = set(book.find(name))
        if not any(aspect.listed_under in found for aspect in aspects):
            cause = f"has no aspect{' in those families' * bool(recipe.families)}" if found else f"is not in {book.id}"
            raise RecipeError(f"rules: {name} {cause}. 'wayside rules show {book.id}' lists the rules.")
        wanted |= found
    if not aspects:
        raise RecipeError(f"rulebook: {book.id} has no aspect that can be drawn.")
    return [aspect for aspect in aspects if not wanted or aspect.listed_under in wanted]


def _photographs(recipe: Recipe) -> tuple[dict[str, tuple[Path, ...]], str | None]:
    """Copies count once, and each split takes a run of names, since pictures come in bursts."""
    folder = recipe.backgrounds
    if folder is None:
        return dict.fromkeys(SPLITS, ()), None
    if not folder.is_dir():
        raise RecipeError(f"backgrounds: {folder} is not a folder.")
    distinct: dict[bytes, Path] = {}
    try:
        for path in (path for path in find_footage(folder) if path.suffix.lower() in PICTURE_SUFFIXES):
            distinct.setdefault(hashlib.sha256(read_picture(path).tobytes()).digest(), path.absolute())
    except MediaError as error:
        raise RecipeError(f"backgrounds: {error}") from None
    paths, used = list(distinct.values()), sum(share > 0 for share in recipe.splits)
    if len(paths) < used:
        raise RecipeError(
            f"backgrounds: {folder} holds {len(paths)} different pictures, and {used} splits need one each."
        )
    counts = [(share > 0) + math.floor(share * (len(paths) - used)) for share in recipe.splits]
    counts[int(np.argmax(recipe.splits))] += len(paths) - sum(counts)
    runs = {split: tuple(paths[sum(counts[:n]) : sum(counts[: n + 1])]) for n, split in enumerate(SPLITS)}
    return runs, hashlib.sha256(b"".join(distinct)).hexdigest()[:16]
