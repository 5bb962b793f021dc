from itertools import pairwise

import cv2
import numpy as np
import pytest
from wayside.rulebooks import BOOKS, Appearance, Family, load_rulebook
from wayside.rulebooks.parts import Unit
from wayside.synthetic import portrait, subject_of
from wayside.synthetic.hardware.finish import Finish
from wayside.synthetic.hardware.signals import Build, build_signal


def build(heads, seed, style="realistic", mount="high", markers=(), **choices):
    shows = Appearance.parse(heads, mount=mount, markers=markers)
    return build_signal(np.random.default_rng(seed), shows, Build(**choices), style=style)


def heads_of(sketch):
    return sorted(
        (part for part in sketch.parts if part.look.unit not in (Unit.MARKER, Unit.NOTHING)), key=lambda p: -p.extent[3]
    )


def housed(heads, seed, housing):
    shows = Appearance.parse(heads)
    return build_signal(np.random.default_rng(seed), shows, Build(style=housing), style="realistic")


@pytest.mark.parametrize("style", ["realistic", "randomized"])
def test_every_pattern_is_built_with_its_heads_and_its_flashing(style):
    books = map(load_rulebook, BOOKS)
    subjects = dict.fromkeys(subject_of(book, row) for book in books for row in book.patterns)
    for seed, shows in enumerate(subjects):
        if shows.family is Family.CAB or shows.notation in ("FL", "Y|R"):  # these are labeled as other units
            continue
        parts = heads_of(build_signal(np.random.default_rng(seed), shows, style=style))
        heads = [part for part in parts if part.look.unit not in (Unit.ORBITAL, Unit.C_LIGHT, Unit.N_LIGHT)]
        built = [(part.look.state, any(lamp.flasher for lamp in part.lamps)) for part in heads]
        assert built == [(head.state, head.flashing) for head in shows.heads], shows
        for part in heads:
            left, bottom, right, top = part.extent
            assert all(left < lamp.x < right and bottom < lamp.y < top for lamp in part.lamps), shows


@pytest.mark.parametrize(
    ("heads", "hues"), [("G/Y/R", [(135, 185), (26, 55), (0, 12)]), ("R/G", [(0, 12), (135, 185)])]
)
def test_a_portrait_shows_the_lamps_from_the_top(heads, hues):
    hsv = cv2.cvtColor(portrait(Appearance.parse(heads), 320), cv2.COLOR_BGR2HSV)
    count, spots = cv2.connectedComponents(((hsv[..., 1] > 120) & (hsv[..., 2] > 180)).astype(np.uint8))
    assert count - 1 == len(hues)
    for spot, (low, high) in enumerate(hues, 1):
        assert low <= 2 * np.median(hsv[..., 0][spots == spot]) <= high


def test_a_portrait_has_a_bare_mast():
    picture = portrait(Appearance.parse("G/R/R"), 320)
    drawn = np.flatnonzero((picture[-25:] != picture[0, 0]).any(axis=(0, 2)))
    assert np.ptp(drawn) < 12  # pixels; with a ladder it is twice as wide


def test_realistic_heads_are_black_and_randomized_ones_are_also_other_colors():
    realistic, randomized = (
        np.array([Finish.sample(np.random.default_rng(seed), style).face for seed in range(300)])
        for style in ("realistic", "randomized")
    )
    assert realistic.max() < 80
    assert np.ptp(realistic, axis=1).max() < 12
    assert (np.ptp(randomized, axis=1) > 25).mean() > 0.05
    assert (randomized.max(axis=1) < 45).mean() > 0.4


def test_a_realistic_signal_keeps_one_lamp_order_and_railroads_differ():
    def green_over_red(seed, head):
        """None where the head has one lamp."""
        green, red = (heads_of(housed(heads, seed, "vertical"))[head].lamps[0].y for heads in ("G/G", "R/R"))
        return None if green == red else green > red

    orders = [{green_over_red(seed, head) for head in (0, 1)} - {None} for seed in range(60)]
    assert all(len(order) <= 1 for order in orders)
    assert orders.count({True}) > orders.count({False}) > 0


@pytest.mark.parametrize(
    ("spacing", "least", "most"), [("apart", 0.15, 2), ("touching", 0, 0.12), ("one-case", 0, 0.12)]
)
def test_heads_are_spaced_as_asked(spacing, least, most):
    for seed in range(15):
        heads = heads_of(build("R/Y/G", seed, "randomized", markers=["in-line"], spacing=spacing))
        for upper, lower in pairwise(heads):
            assert least - 1e-6 <= upper.extent[1] - lower.extent[3] <= most


@pytest.mark.parametrize(
    ("heads", "markers", "offset"), [("R/R", ["staggered"], True), ("G/D", [], True), ("G/D", ["in-line"], False)]
)
def test_a_lower_head_is_across_the_mast_where_the_rule_needs_it(heads, markers, offset):
    for seed in range(15):
        upper, lower = (sum(head.extent[::2]) / 2 for head in heads_of(build(heads, seed, markers=markers)))
        assert upper == pytest.approx(-lower if offset else lower)
        assert abs(upper) > 0.3 or not offset


@pytest.mark.parametrize("letter", ["D", "DV", "L"])
def test_a_plate_that_no_net_reads_hangs_under_the_heads_with_no_class(letter):
    sketch = build("R/G", 0, markers=[letter])
    (plate,) = (part for part in sketch.parts if part.look.unit is not Unit.COLOR)
    assert plate.look.unit is Unit.NOTHING
    assert plate.extent[3] < heads_of(sketch)[-1].extent[1]


def test_housings_vanish_only_where_the_lamps_tell_all():
    def vanished(*arguments, **choices):
        return sum(build(*arguments[:1], seed, *arguments[1:], **choices).contrast < 1 for seed in range(80))

    assert vanished("G/R", "randomized") > 0
    assert vanished("G/R") == vanished("G/D", "randomized") == vanished("R", "randomized", markers=["plate"]) == 0
