"""Damaged files and notation raise only Wayside's own errors."""

import json
import random
import re
from contextlib import suppress

import pytest
from PIL import Image
from wayside.datasets import RecipeError, load_recipe
from wayside.datasets.labels import LabelError, read_labels
from wayside.datasets.part_labels import read_pictures
from wayside.rulebooks import ALL_MARKERS, Appearance, Family, NotationError, RulebookError, load_rulebook

ROUNDS = 200
PIECES = [
    *("", " ", "\n", "\t", "\0", "\N{NO-BREAK SPACE}", "é", "停", "²", "İ", "x" * 300, "9" * 5000, "../..", "~nobody"),
    *("[", "]", "{", "}", "[]", "{}", "[[]]", ":", ",", "-", "*", "/", '"', "? ", "&a [*a]", "<<", "F", "D", "+"),
    *("null", "true", "0", "-1", "1e999", "NaN", ".nan", "1e308", "2024-13-45", "!!int x", "!!bool x", "!!map [1]"),
    *("!!timestamp x", '"\\ud800"', "\\ud800", "\\u0000", "\\U99999999", "turnout", "999 mph", "stop", "qualifier"),
]
BOOK = """\
format: 1
mph: {medium: 30}
neutral: [plate]
improper: {no-plate: 2, plate: 2}
rules:
  - {number: 1, name: Go, limits: [turnout, 40 mph, normal], indication: Go., approachable-at: medium,
     patterns: [{heads: "R/FG", markers: [plate], disputed: true}, {family: cpl, mount: dwarf, heads: G+6W}]}
  - {number: 2, name: Halt, limits: [stop, stop, stop], indication: "H", patterns: [{heads: R}], signs: [{face: red}]}
  - {number: 3, name: Doll, kind: qualifier, indication: Aside., patterns: [{heads: "*", markers: [doll]}]}
"""
CHILD = 'format: 1\nextends: "base.yaml"\nremove: [{heads: R}]\nrules: [{number: 1, cab: [], qualifies: [G]}]'
RECIPE = (
    'rulebook: "csx"\ncount: 7\nsize: 320x180\nlight: [day, night]\nsplits: [1, 0, 0]\nbackgrounds: "."\nview: 40-50'
)
TOML = 'rulebook = "csx"\ncount = 7\ndistance = [12, 20]\nrules = ["Clear"]\nfaults = 0.5'
SIGNAL = {"box": [1, 2, 11, 22], "heads": "R/FG", "sure": True}
LABELS = [
    {"file": "a.jpg", "width": 64, "height": 48, "signals": [SIGNAL]},
    {"file": "b.mp4", "start": 1, "time": 2, "end": 3, **SIGNAL},
]
COCO = {
    "images": [{"id": 1, "file_name": "a.jpg", "width": 64, "height": 48}],
    "categories": [{"id": 1, "name": "color:R"}],
    "annotations": [
        {"image_id": 1, "category_id": 1, "bbox": [1, 2, 5, 6], "attributes": {"rotation": 10}},
        {"image_id": 1, "category_id": 1, "bbox": [1, 2, 5, 6], "parts": [{"look": "cpl:G", "box": [1, 2, 3, 4]}]},
    ],
}


def damaged(text):
    """Mostly one word changed, since a file that no longer parses tries nothing behind the parser."""
    rng = random.Random(text)
    tokens = re.findall(r"[\w.]+|.", text, re.DOTALL)
    words = [index for index, token in enumerate(tokens) if token[0].isalnum()]
    for _ in range(ROUNDS):
        changed = list(tokens)
        for _ in range(rng.choice([1, 1, 1, 2, 3])):
            at = rng.choice(words if rng.random() < 0.8 else range(len(tokens)))
            changed[at] = rng.choice(PIECES if rng.random() < 0.8 else tokens)
        yield "".join(changed)


def use_book(path):
    book = load_rulebook(path)
    for row in book.patterns:
        book.interpret(*filter(None, [row.appearance]), unseen=ALL_MARKERS, still=True)
    return book.fingerprint, " ".join(f"{rule} {rule.indication}" for rule in book.rules).encode()


@pytest.mark.parametrize(
    ("name", "text", "load", "error"),
    [
        ("book.yaml", BOOK, use_book, RulebookError),
        ("child.yaml", CHILD, use_book, RulebookError),
        ("recipe.yaml", RECIPE, load_recipe, RecipeError),
        ("recipe.toml", TOML, load_recipe, RecipeError),
        ("labels.json", json.dumps(LABELS), read_labels, LabelError),
        ("result.json", json.dumps(COCO), read_pictures, LabelError),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_damaged_file_loads_or_is_refused_by_name(tmp_path, name, text, load, error):
    Image.new("RGB", (64, 48)).save(tmp_path / "a.jpg")
    (tmp_path / "base.yaml").write_text(BOOK)
    path, refused = tmp_path / name, 0
    path.write_text(text, encoding="utf-8")
    assert load(path)
    for variant in damaged(text):
        path.write_text(variant, encoding="utf-8")
        try:
            load(path)
        except error:
            refused += 1
    assert ROUNDS / 3 < refused < ROUNDS


@pytest.mark.parametrize("text", ["R / FG / D;plate band-45", "G + 10 F W;triangle no-plate", "P45 / SDU;C-light"])
def test_damaged_notation_is_refused_or_reads_back_the_same(text):
    book, parsed = load_rulebook("csx-conrail"), 0
    for variant in damaged(text):
        heads, _, markers = variant.partition(";")
        for family in Family:
            with suppress(NotationError):
                seen = Appearance.parse(heads, family, markers=markers)
                assert Appearance.parse(seen.notation, family, markers=seen.markers) == seen
                assert book.interpret(seen).status != "unreadable"
                parsed += 1
    assert parsed
