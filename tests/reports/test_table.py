import io
from dataclasses import replace

import pytest
from wayside.reports import print_table
from wayside.reports.wording import clock
from wayside.rulebooks import Status

from .toy import book, reading


def table(*readings):
    file = io.StringIO()
    print_table(readings, file)
    return file.getvalue()


def test_a_row_gives_the_time_the_lamps_and_the_meaning():
    one = reading("R/FG/R", 72.4, 77.93, alternatives=book("csx").find("1281"), flags=("sequence: look",))
    _, source, row, indication, alternative, flag = (" ".join(line.split()) for line in table(one).splitlines())
    assert (source, row) == ("cab.mp4", "1:12.4-1:17.9 R/FG/R 1281-C Limited Clear confirmed own")
    assert (indication, alternative, flag) == (one.rule.indication, "or 1281 Clear", "! sequence: look")


def test_a_reading_without_a_rule_or_a_time():
    unread = reading("G", None, None, appearance=None, rule=None, status=Status.UNREADABLE)
    assert table(unread).splitlines()[2].split() == ["still", "?", "-", "Unreadable", "unreadable", "own"]


def test_no_signals():
    assert table() == "No signals seen.\n"


def test_text_is_neither_markup_nor_terminal_codes():
    rule = replace(reading().rule, name="[/bold] :smile: \x1b[2J")
    printed = table(reading(source="[red]a\n\udcff.mp4", rule=rule))
    assert "[red]a\\n\\udcff.mp4" in printed
    assert "[/bold] :smile: \\x1b[2J" in printed


@pytest.mark.parametrize(("seconds", "text"), [(0, "0:00.0"), (59.96, "1:00.0"), (3723.04, "1:02:03.0")])
def test_clock(seconds, text):
    assert clock(seconds) == text
