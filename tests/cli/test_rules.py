import json
import re

import pytest
from typer.testing import CliRunner
from wayside.cli.rules import app

OWN = """\
format: 1
title: "<script>alert(1)</script>"
improper: {no-plate: 2}
rules:
  - number: 1
    name: "[bold]Go\\e[2J"
    limits: [normal, normal, normal]
    indication: Go & <b>go</b>.
    patterns: [{heads: FG, basis: unsourced}]
  - {number: 2, name: Halt, limits: [stop, stop, stop], indication: Halt., patterns: [{heads: R}], signs: [{face: red}]}
"""


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), env={"COLUMNS": "200", "NO_COLOR": "1"})


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN)
    return tmp_path / "own.yaml"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("list", ["csx-chessie", "conrail-1986"]),
        ("show CSX", ["1281-B", "Approach Limited", "NORAC 297a"]),
        ("show csx-conrail cr1283", ["Medium Clear", "G/FR", "two-sources", "Approach Medium", "medium here"]),
        ("lookup csx r/fg/r", ["1281-C Limited Clear", "confirmed"]),
        ("lookup csx g+10w --marker triangle", ["1281-B"]),
        ("lookup csx-conrail p45 --mount dwarf", ["CR-1288"]),
        ("lookup csx G/Y", ["improper", "1292 Stop"]),
        ("lookup csx R/G --still", ["provisional", "Limited Clear"]),
        ("lookup csx G --marker N", ["provisional", "N: this book has no row"]),
        ("show up 9.2.10", ["turnout here, 40 mph at the next signal"]),
        ("show cror 439", ["one-source, disputed"]),
        ("compare y/g", ["high color-light Y/G", "9.2.3 Approach Clear Fifty", "normal, 50 mph, normal"]),
    ],
)
def test_answers(command, words):
    result = run(*command.split())
    assert result.exit_code == 0
    assert [word for word in words if word not in result.stdout] == []


def test_json():
    verdict = json.loads(run("lookup", "csx", "R", "--unseen", "plate", "--format", "json").stdout)
    assert (verdict["rule"], verdict["alternatives"]) == ("1292", [{"rule": "1291", "name": "Restricted Proceed"}])
    [rule] = json.loads(run("show", "csx", "1284", "--format", "json").stdout)
    assert (rule["limits"], rule["patterns"][0]["heads"]) == (["normal", "slow", "normal"], "Y/R/G")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("show amtrak", "csx-chessie"),
        ("show csx aproach", "Did you mean Approach"),
        ("lookup csx Q", "not a head"),
        ("compare R --unseen plat", "not a marker"),
        ("lookup csx G/P45", "cannot show P45"),
        ("lookup csx R --unseen plat", "not a marker"),
        ("chart csx --out book.yaml", ".html"),
    ],
)
def test_wrong_usage(command, message):
    result = run(*command.split())
    assert result.exit_code == 2 and message in result.output


@pytest.mark.parametrize(
    ("lamps", "names"),
    [
        ("R/Y", ["Restricting", "Diverging Approach", "Diverging Approach", "Restricting"]),
        ("R/G", ["Medium Clear", "Diverging Clear", "Diverging Clear", "Slow to Clear"]),
        ("Y/Y", ["Approach Slow", "Approach Medium", "Approach Diverging", "Clear to Slow"]),
        ("R/R --marker plate", ["Stop and Proceed", "Restricting", "Restricted Proceed", "Stop"]),
        ("G/R --mount dwarf", ["Slow Clear", "Clear", "Clear", "Medium to Clear"]),
    ],
)
def test_the_same_lamps_are_compared_in_every_book(lamps, names):
    answers = {each["rulebook"]: each for each in json.loads(run("compare", *lamps.split(), "--format", "json").stdout)}
    assert len(answers) == 9
    assert [answers[book]["name"] for book in ("norac", "bnsf", "up", "cror")] == names


def test_a_books_text_stays_text_in_the_terminal(own):
    assert "[bold]Go\\x1b[2J" in run("show", own).stdout


def test_the_chart_is_one_inert_page_with_flashing_and_doubt_shown(own, tmp_path):
    assert run("chart", own, "--out", tmp_path / "chart.html").exit_code == 0
    page = (tmp_path / "chart.html").read_text()
    assert "<script" not in page and "Go &amp; &lt;b&gt;go" in page
    lit, unlit, red, sign = re.findall(r'src="(data:image/webp[^"]+)"', page)
    assert len({lit, unlit, red, sign}) == page.count("src=") == 4
    assert page.count('<figure class="unsourced"') == page.count('<img class="unlit"') == 1
