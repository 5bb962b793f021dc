from wayside.review.wrong_book import better_book

from ..reports.toy import book, reading


def hint(*aspects):
    return better_book([reading(heads, track=track) for track, heads in enumerate(aspects)], book("csx"))


def test_many_improper_signals_that_another_book_lists():
    said = hint("G", "D/Y", "FY", "D/Y", "FY")
    assert said.startswith("4 of 5 signals are improper under csx, and none would be under")
    assert "bnsf" in said


def test_a_few_or_those_that_no_book_lists_say_nothing():
    assert hint("FY", "FY", "G") is None
    assert hint(*["FY"] * 3, *["G"] * 20) is None
    assert hint(*["D"] * 5) is None
