"""The accuracy gate: a fixed sample of the sweep, through the shipped nets."""

from wayside.scoring.accuracy.cache import ClipCache
from wayside.scoring.accuracy.cases import Seeds, rendered_checks
from wayside.scoring.accuracy.checks import run_checks, sample
from wayside.scoring.accuracy.playback import Player
from wayside.scoring.accuracy.tally import Tally

# Rounding differs between processors, and can tip a close call. So the bar is two below what the nets reach.
LEAST_RIGHT = 6


def test_one_approach_of_each_family_by_day_and_a_color_light_at_night(tmp_path):
    sweep = [check for check in rendered_checks(Seeds()) if check.section == "sweep"]
    chosen = [c for c in sweep if (c.total == "day" and "markers" not in c.row) or c.row == "night, color-light"]
    results = run_checks(sample(chosen, len(chosen)), ClipCache(tmp_path), Player())
    total = sum((result.rows[result.check.row] for result in results), Tally())
    failures = "\n".join(map(str, total.faults))
    assert (total.ever_wrong_side, total.unreported) == (0, 0), failures
    assert total.right >= LEAST_RIGHT, failures
