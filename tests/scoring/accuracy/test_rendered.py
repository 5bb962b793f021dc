"""Scripted readings against the truth of a scene."""

from dataclasses import replace

import pytest
from wayside.media import open_footage
from wayside.rulebooks import BOOKS, Appearance, SignFace, Status, load_rulebook
from wayside.scoring.accuracy.cache import ClipCache
from wayside.scoring.accuracy.cases import Seeds, Use, rendered_checks
from wayside.scoring.accuracy.filming import Crowd, Shot, TrueSignal, truth_of
from wayside.scoring.accuracy.judging import Standard
from wayside.scoring.accuracy.playback import Playback
from wayside.scoring.accuracy.rendered import RenderedCheck
from wayside.scoring.target import Target
from wayside.vision import Evidence, Kind

from ...reports.toy import BOX, book, reading

BESIDE, NOWHERE = (100, 30, 116, 46), (10, 100, 26, 116)


def true(heads, box=BOX, track=0, markers=(), **changes):
    shows = Appearance.parse(heads, markers=markers)
    return TrueSignal(shows, track, Target(shows.heads, ((0.0, box), (1.0, box))), **changes)


def tally(truth, readings, moments=(), rules=(("csx", "Approach"),), fps=15):
    listed = tuple((name, book(name).find(rule)[0]) for name, rule in rules)
    check = RenderedCheck("sweep", "day", "a clip", Shot(truth[0].shows, 0, fps=fps), listed)
    return check.tally(truth, Playback(tuple(readings), tuple(moments), seconds=1.0))


def provisional(heads):
    return replace(reading(heads), status=Status.PROVISIONAL)


# Readings and moments of an Approach signal beside a Clear for another track; right, wrong-side, ever, unreported.
CASES = {
    "confirmed": ([reading("Y")], [reading("Y")], (1, 0, 0, 0)),
    "provisional": ([provisional("Y")], [], (0, 0, 0, 0)),
    "twice": ([reading("Y"), reading("Y", track=2)], [], (0, 0, 0, 0)),
    "never": ([], [], (0, 0, 0, 1)),
    "too restrictive": ([reading("R")], [], (0, 0, 0, 0)),
    "too permissive, though provisional": ([provisional("G")], [], (0, 1, 1, 0)),
    "too permissive on the way": ([reading("Y")], [reading("G"), reading("Y")], (1, 0, 1, 0)),
    "the neighbor too": ([reading("Y"), reading("G", track=2, box=BESIDE)], [], (1, 0, 0, 0)),
    "the neighbor alone": ([reading("G", track=2, box=BESIDE)], [], (0, 0, 0, 1)),
    "a false red too": ([reading("Y"), reading("R", track=2, box=NOWHERE)], [], (0, 0, 0, 0)),
    "a false green too": ([reading("Y"), reading("G", track=2, box=NOWHERE)], [], (0, 1, 1, 0)),
}


@pytest.mark.parametrize(("readings", "moments", "counts"), CASES.values(), ids=CASES)
def test_how_an_approach_is_counted(readings, moments, counts):
    counted = tally([true("Y"), true("G", BESIDE, 1)], readings, moments)
    assert (counted.right, counted.wrong_side, counted.ever_wrong_side, counted.unreported) == counts
    assert bool(counted.faults) == (counts != (1, 0, 0, 0))


def test_a_neighbor_is_held_to_its_own_rule():
    readings = [reading("Y"), reading("Y", track=2, box=BESIDE)]
    assert tally([true("Y"), true("R", BESIDE, 1)], readings).wrong_side == 1


def crowd_tally(truth, readings, moments=()):
    check = RenderedCheck("crowded", "day", "a clip", Crowd((), 0, "day", False), (("csx", None),))
    counted = check.tally(truth, Playback(tuple(readings), tuple(moments), seconds=1.0))
    return counted.signals, counted.right, counted.wrong_side, counted.ever_wrong_side, counted.unreported


@pytest.mark.parametrize(
    ("beside", "pixels_a_meter", "counts"),
    [
        ("Y", 100, (2, 2, 0, 0, 0)),
        ("G", 100, (2, 1, 1, 1, 0)),
        (None, 100, (2, 1, 0, 0, 1)),
        (None, 10, (1, 1, 0, 0, 0)),
        ("G", 10, (1, 0, 1, 1, 0)),
    ],
    ids=["both right", "one wrong-side", "one dropped", "one far off", "one far off and wrong-side"],
)
def test_in_a_crowd_each_signal_that_comes_near_must_be_read(beside, pixels_a_meter, counts):
    truth = [true("Y", pixels_a_meter=100), true("Y", BESIDE, 1, pixels_a_meter=pixels_a_meter)]
    assert crowd_tally(truth, [reading("Y"), *([reading(beside, track=2, box=BESIDE)] if beside else [])]) == counts


@pytest.mark.parametrize(("track", "wrong_side"), [(2, 0), (3, 1)], ids=["the same track", "another"])
def test_a_moment_off_every_signal_is_of_the_one_that_its_track_was_on(track, wrong_side):
    moments = [reading("G", track=2, box=BESIDE), reading("G", track=track, box=NOWHERE)]
    assert tally([true("Y"), true("G", BESIDE, 1)], [reading("Y")], moments).ever_wrong_side == wrong_side


def test_one_book_in_which_it_is_wrong_side_is_enough():
    clear = Appearance.parse("G")
    read = reading("Y", evidence=Evidence(verdict=lambda other: other.interpret(clear)))
    counted = tally([true("Y")], [read], rules=(("csx", "Approach"), ("conrail-1986", "Approach")))
    assert counted.wrong_side == 1 and "conrail-1986 Approach" in str(counted.faults[0])


@pytest.mark.parametrize(("fps", "right"), [(2, 1), (10, 0)])
def test_provisional_is_right_where_frames_are_too_few_for_flashing(fps, right):
    assert tally([true("Y")], [provisional("Y")], fps=fps).right == right


@pytest.mark.parametrize(
    ("view", "right"), [({}, 0), ({"hidden_markers": frozenset({"plate"})}, 1), ({"pixels_a_meter": 10}, 1)]
)
def test_provisional_is_right_where_the_deciding_marker_never_shows(view, right):
    doubting = replace(provisional("R"), alternatives=book("csx").find("Restricted Proceed"))
    counted = tally([true("R", markers=["plate"], **view)], [doubting], rules=(("csx", "Restricted Proceed"),))
    assert (counted.right, counted.wrong_side) == (right, 0)


@pytest.mark.parametrize(
    ("speeds", "right", "wrong_side"), [((50, 40), True, False), ((50, 45), False, True), ((), False, False)]
)
def test_the_numerals_of_a_speed_sign_count(speeds, right, wrong_side):
    sign = TrueSignal(SignFace.SPEED_YELLOW, 0, Target((), ((0.0, BOX),)), (50, 40))
    standard, verdict = Standard.of(sign, book("csx")), book("csx").interpret_sign(sign.shows)
    read = replace(reading(), kind=Kind.SIGN, status=verdict.status, rule=verdict.rule, speeds=speeds)
    assert (standard.right(read), standard.wrong_side(read)) == (right, wrong_side)


def test_on_a_ride_past_nothing_every_reading_is_false():
    playback = Playback((reading("G"), reading("D", track=2)), seconds=15.0)
    counted = RenderedCheck("rides", "day", "a ride", Shot(None, 0)).tally([], playback)
    assert (counted.signals, counted.false_lit, counted.false, counted.seconds) == (0, 1, 2, 15)


def test_development_test_and_training_share_no_seed():
    development, test = ({check.shot.seed for check in rendered_checks(Seeds(use))} for use in Use)
    assert max(development) < min(test) and max(test) < 10**6


def test_the_sweep_shows_every_row_of_every_book_in_every_light():
    sweep = [check for check in rendered_checks(Seeds()) if check.section == "sweep"]
    rows = {(name, row.rule) for name in BOOKS for row in (*load_rulebook(name).patterns, *load_rulebook(name).signs)}
    for light in ("day", "dusk", "night"):
        assert rows <= {pair for check in sweep if check.shot.light == light for pair in check.rules}
    assert len({check.name for check in sweep}) == len(sweep)


def test_a_cached_clip_keeps_its_truth_in_the_pixels_of_its_window(tmp_path):
    shows = Appearance.parse("R", markers=["plate"])
    clip = Shot(shows, 0, "night", size_wh=(1280, 720), standing_at=30.0, fps=1).clip(ClipCache(tmp_path))
    (signal,) = [each for each in truth_of(clip) if each.shows == shows]
    assert signal.pixels_a_meter == pytest.approx(640 * 3**0.5 / 30, rel=0.05)  # a 60 degree view
    with open_footage(clip) as footage:
        frame = next(iter(footage))
    head = frame.region(tuple(map(round, signal.target.box_at(0.0)))).astype(int)
    assert frame.size_wh[0] < 640 and (head[..., 2] - head[..., 1]).max() > 60
