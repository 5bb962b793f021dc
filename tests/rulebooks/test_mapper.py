"""Expected values here are written from the rulebooks, not taken from the data files."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.rulebooks import ALL_MARKERS, BOOKS, UNREAD_MARKERS, Appearance, Head, SignFace, load_rulebook


def see(text):
    """`dwarf cpl R+12W ; plate`: an optional mount and family, the heads, and markers after a semicolon."""
    lamps, _, markers = text.partition(";")
    *words, heads = lamps.split()
    family = next((word for word in words if word != "dwarf"), "color-light")
    return Appearance.parse(heads, family, "dwarf" if "dwarf" in words else "high", markers.split())


def told(book, *texts, **doubts):
    verdict = load_rulebook(book).interpret(*map(see, texts), **doubts)
    return verdict.status, verdict.rule and verdict.rule.name, {rule.name for rule in verdict.alternatives}


HIGH_COLOR_LIGHTS = {
    "csx": {
        "1281": "G/R/R G/R G G/D G/D/D",
        "1281-B": "Y/FG/R Y/FG",
        "1281-C": "R/FG/R R/FG",
        "1281-D": "R/FY/R R/FY",
        "1282": "Y/G/R Y/G",
        "1282-A": "Y/Y/R Y/Y",
        "1283": "R/G/R R/G",
        "1283-A": "R/Y/FG",
        "1283-B": "R/Y/G",
        "1283-C": "R/Y/Y",
        "1284": "Y/R/G",
        "1285": "Y/R/R Y/R Y Y/D Y/D/D",
        "1286": "R/Y/R R/Y",
        "1287": "R/R/G",
        "1288": "R/R/Y",
        "1290": "R/R/L R/L L R/L/R L/R/R L/R",
        "1292": "R/R/R R/R R R/D",
    },
    "chessie-1987": {
        "C-281": "G/R/D G/R G/D G",
        "C-282": "Y/G/D Y/G",
        "C-283": "R/G/D R/G",
        "C-283-A": "R/Y/FG",
        "C-283-B": "R/Y/G",
        "C-284": "Y/Y/D Y/Y",
        "C-285": "Y/R/D Y/R Y/D Y",
        "C-286": "R/Y/Y",
        "C-287": "R/R/G",
        "C-288": "R/Y/R",
        "C-290": "R/Y/D R/Y",
        "C-292": "R/R/D R/R",
    },
}
STATES = ["R", "Y", "G", "L", "D", "FR", "FY", "FG", "FL"]


@pytest.mark.parametrize(("book", "stop"), [("csx", "1292"), ("chessie-1987", "C-292")])
def test_every_high_color_light_is_its_rule_or_an_improper_stop(book, stop):
    listed = {heads: number for number, row in HIGH_COLOR_LIGHTS[book].items() for heads in row.split()}
    for heads in ("/".join(states) for count in (1, 2, 3) for states in product(STATES, repeat=count)):
        verdict = load_rulebook(book).interpret(see(heads))
        assert (verdict.rule.number, verdict.status == "improper") == (listed.get(heads, stop), heads not in listed)


@pytest.mark.parametrize("book", BOOKS)
def test_every_row_comes_back_as_its_rule_an_alternative_or_a_qualifier(book):
    rulebook = load_rulebook(book)
    for row in rulebook.patterns:
        seen = row.appearance or Appearance(row.family, row.mount, (Head("Y"),), row.markers)
        verdict = rulebook.interpret(seen)
        look_alikes = verdict.alternatives if row.notation == "SDU" or row.disputed else ()
        assert row.rule in (verdict.rule, *look_alikes, *verdict.qualifiers), row
        assert verdict.status != "improper", row


@pytest.mark.parametrize(
    ("book", "seen", "status", "name"),
    [
        # The same lamps in different books
        ("csx", "R/Y", "confirmed", "Medium Approach"),
        ("csx-chessie", "R/Y", "confirmed", "Restricting"),
        ("csx-chessie", "R/Y/R", "confirmed", "Slow Approach"),
        ("csx-conrail", "R/Y/R", "confirmed", "Medium Approach"),
        ("csx-conrail", "Y/Y", "confirmed", "Approach Slow"),
        ("csx-chessie", "R/R/Y", "improper", "Stop"),
        ("csx", "dwarf Y", "confirmed", "Slow Approach"),
        ("csx-conrail", "dwarf Y", "confirmed", "Restricting"),
        ("csx", "R ; plate", "confirmed", "Restricted Proceed"),
        ("chessie-1987", "R ; plate", "confirmed", "Stop and Proceed"),
        # The row with the most markers wins
        ("conrail-1986", "R ; plate G", "confirmed", "Restricting"),
        ("csx", "cpl G+10W ; triangle", "confirmed", "Approach Limited"),
        ("csx", "G ; plate triangle P", "confirmed", "Clear"),
        ("csx-chessie", "dwarf G ; plate", "confirmed", "Clear"),
        ("csx-chessie", "R/R ; plate", "confirmed", "Stop"),
        ("csx-conrail", "G ; A", "confirmed", "Approach Clear"),
        # no-plate also means no letter
        ("csx-chessie", "dwarf G", "confirmed", "Slow Clear"),
        ("csx-chessie", "dwarf G ; DS", "improper", "Stop"),
        ("csx-conrail", "R ; G", "improper", "Stop"),
        # A dark head in line
        ("csx", "G/D ; in-line", "improper", "Stop"),
        ("csx", "Y/D/D ; in-line", "improper", "Stop"),
        ("csx", "R/D ; in-line plate", "improper", "Restricted Proceed"),
        ("csx", "G/R ; in-line", "confirmed", "Clear"),
        ("csx-chessie", "G/D ; in-line", "confirmed", "Clear"),
        # Lenses and orbitals
        ("csx-conrail", "position-light P45/P90 ; triangle color", "confirmed", "Approach Limited"),
        ("conrail-1986", "position-light P0/P90 ; color", "confirmed", "Medium Clear"),
        ("csx-conrail", "cab P45/D", "confirmed", "Approach"),
        ("csx-conrail", "position-light FP90", "provisional", "Cab Speed"),
        ("csx-conrail", "position-light FP90 ; color", "confirmed", "Cab Speed"),
        ("csx", "cpl G+2W", "confirmed", "Approach Slow"),
        ("csx", "cpl G+12Y", "improper", "Stop"),
        # Improper: the most restrictive that this signal can give
        ("csx", "D/G ; plate", "improper", "Restricted Proceed"),
        ("conrail-1986", "D ; plate", "improper", "Stop and Proceed"),
        ("csx", "D ; plate C", "improper", "Stop and Check"),
        ("csx", "dwarf cpl D ; plate", "improper", "Stop"),
        ("csx-chessie", "G/G ; plate", "improper", "Stop"),
        ("csx", "position-light P90 ; plate", "improper", "Stop"),
        ("csx-conrail", "cab SDU ; band-55", "improper", "Stop Signal"),
        ("csx-conrail", "cab SDU ; band-85", "improper", "Stop Signal"),
        # The band of Cab Speed is a range
        ("csx-conrail", "cab SDU ; band-65", "confirmed", "Cab Speed"),
        ("csx-conrail", "cab SDU ; band-70", "confirmed", "Cab Speed"),
        # A marker that no row lists with these lamps
        ("csx", "cpl R+12W ; C", "provisional", "Stop and Check"),
        ("csx", "dwarf cpl R+6W ; S", "provisional", "Stop and Open Switch"),
        ("csx", "cpl R ; C", "provisional", "Stop and Check"),
        ("csx", "R/D ; plate S", "provisional", "Stop and Open Switch"),
        ("csx", "R/D ; S", "provisional", "Stop and Open Switch"),
        ("csx", "G/R ; C G", "confirmed", "Clear"),
        ("csx", "G ; N", "provisional", "Clear"),
        ("csx", "G ; C-light", "provisional", "Clear"),
        ("csx", "G ; DS", "improper", "Stop"),
        ("csx-chessie", "R/R ; G", "confirmed", "Stop"),
        ("csx-conrail", "G/D ; A", "provisional", "Approach Clear"),
        ("csx-conrail", "G/R ; DS", "provisional", "Switch Closed"),
        ("csx-conrail", "position-light P90/D ; SP", "provisional", "Clear Slide Detector"),
        ("csx-conrail", "Y/G ; A", "improper", "Stop"),
        ("conrail-1986", "G/D ; A", "provisional", "Approach Clear"),
        ("conrail-1986", "G/R ; DS", "improper", "Stop Signal"),
        ("conrail-1986", "position-light P90/D ; SP", "improper", "Stop Signal"),
        ("conrail-1986", "G ; APP", "improper", "Stop Signal"),
        ("conrail-1986", "position-light P0/D ; plate G", "provisional", "Restricting"),
        ("conrail-1986", "semaphore S0R ; plate G", "provisional", "Restricting"),
        ("up", "G/R ; D", "provisional", "Distant Signal Clear"),
        ("cror", "R/R ; staggered A", "provisional", "Stop"),
        ("cror", "R/R/R ; R", "confirmed", "Stop"),
        ("cror", "R/FY/G ; DV", "provisional", "Slow to Medium"),
        # Rows that other sources contradict
        ("csx-conrail", "dwarf FG/G", "improper", "Stop"),
        ("csx-conrail", "position-light P135/P1", "improper", "Stop"),
        ("cror", "dwarf G/G", "improper", "Stop"),
        ("cror", "dwarf Y ; A", "provisional", "Restricting"),
        # Dark heads that are proper
        ("bnsf", "D/Y ; in-line", "confirmed", "Approach"),
        ("up", "D/D/FR", "confirmed", "Restricting"),
        ("bnsf", "D/G", "improper", "Stop"),
        ("csx", "cab G", "improper", "Stop"),
        # Dark with APP, and lights that stand alone
        ("csx", "D/D ; APP", "confirmed", "APP Marker"),
        ("csx-conrail", "D ; APP", "confirmed", "APP Marker"),
        ("csx-conrail", "D/D ; APP", "confirmed", "APP Marker"),
        ("csx-conrail", "dwarf D ; APP", "confirmed", "APP Marker"),
        ("csx-chessie", "dwarf D/D ; APP", "confirmed", "APP Marker"),
        ("csx", "cpl D+12W ; APP", "improper", "Stop"),
        ("conrail-1986", "D ; APP", "improper", "Stop Signal"),
        ("csx-conrail", "FL ; C", "confirmed", "Clear to Next Interlocking"),
        ("csx", "FL ; C", "improper", "Stop"),
        # Unsourced
        ("csx", "L/R", "provisional", "Restricting"),
        ("csx-conrail", "G ; APP", "provisional", "Clear"),
    ],
)
def test_one_plain_appearance(book, seen, status, name):
    assert told(book, seen) == (status, name, set())


@pytest.mark.parametrize(
    ("book", "seen", "doubts", "status", "name", "others"),
    [
        ("csx", ["Y", "R"], {}, "provisional", "Stop", {"Approach"}),
        ("csx", ["G", "G/R"], {}, "confirmed", "Clear", set()),
        ("csx", ["G", "D/G"], {}, "provisional", "Stop", {"Clear"}),
        ("csx", ["R", "D"], {}, "provisional", "Stop", set()),
        ("csx", ["Y", "R/G"], {}, "provisional", None, {"Approach", "Medium Clear"}),
        ("csx", ["Y", "R/G", "R/Y"], {}, "provisional", "Medium Approach", {"Approach", "Medium Clear"}),
        ("csx", ["G"], {"maybe": [see("dwarf G")]}, "provisional", "Slow Clear", {"Clear"}),
        ("csx", ["G/R/R"], {"maybe": [see("dwarf G/R/R")]}, "confirmed", "Clear", set()),
        ("csx", ["G/D/D"], {"maybe": [see("G")]}, "provisional", "Clear", set()),
        ("csx", ["R"], {"unseen": ["plate"]}, "provisional", "Stop", {"Restricted Proceed"}),
        ("csx", ["R ; plate"], {"unseen": ["plate"]}, "provisional", "Stop", {"Restricted Proceed"}),
        ("csx", ["R"], {"unseen": ["S"]}, "provisional", "Stop", {"Stop and Open Switch"}),
        ("csx", ["R ; plate"], {"unseen": ["C"]}, "provisional", "Stop and Check", {"Restricted Proceed"}),
        ("csx", ["G"], {"unseen": ALL_MARKERS}, "confirmed", "Clear", set()),
        ("csx", ["G/D"], {"unseen": ["in-line"]}, "provisional", "Stop", {"Clear"}),
        ("csx", ["G/Y"], {"unseen": ALL_MARKERS}, "improper", "Stop", set()),
        ("csx", ["D"], {"unseen": ALL_MARKERS}, "improper", "Stop", {"APP Marker"}),
        ("chessie-1987", ["R"], {"unseen": ["plate"]}, "provisional", "Stop", {"Stop and Proceed"}),
        ("csx-conrail", ["G"], {"unseen": ["A", "DS"]}, "provisional", "Clear", {"Approach Clear", "Switch Closed"}),
        ("csx-conrail", ["Y ; SP", "Y"], {}, "provisional", "Approach", {"Slide Detector"}),
        ("csx", ["G"], {"still": True}, "provisional", "Clear", set()),
        ("csx", ["G/Y"], {"still": True}, "improper", "Stop", set()),
        ("csx", ["R/G"], {"still": True}, "provisional", "Medium Clear", {"Limited Clear"}),
        ("csx", ["cpl G+6W"], {"still": True}, "provisional", "Medium Clear", {"Limited Clear"}),
        ("csx-conrail", ["G"], {"still": True}, "provisional", "Cab Speed", {"Clear"}),
        ("csx", ["R/G"], {"flash_unknown": [0]}, "confirmed", "Medium Clear", set()),
        ("csx", ["R/FG"], {"flash_unknown": [1]}, "provisional", "Medium Clear", {"Limited Clear"}),
        ("csx-conrail", ["cab SDU ; band-45"], {}, "provisional", "Approach Medium", {"Approach Limited"}),
        ("csx-conrail", ["cab SDU ; band-20 yellow-at-0"], {}, "provisional", "Stop Signal", {"Restricting"}),
        ("csx", ["cpl R+12W"], {"unseen": ["C"]}, "provisional", "Stop and Check", {"Restricted Proceed"}),
        ("csx-conrail", ["Y/G ; triangle"], {}, "provisional", "Approach Medium", {"Approach Limited"}),
        # Sources disagree
        ("conrail-1986", ["Y/Y"], {}, "provisional", "Approach Slow", {"Advance Approach"}),
        ("conrail-1986", ["dwarf Y/Y"], {"still": True}, "provisional", "Approach Slow", {"Advance Approach"}),
        ("conrail-1986", ["R/G"], {}, "provisional", "Slow Clear", {"Medium Clear"}),
        ("cror", ["R"], {}, "provisional", "Stop", {"Stop and Proceed"}),
        ("cror", ["R/FY"], {}, "provisional", "Slow to Stop", {"Limited to Stop"}),
        # Markers that the nets cannot read
        ("cror", ["R/G/R"], {"unseen": UNREAD_MARKERS}, "provisional", "Medium to Clear", {"Limited to Clear"}),
        ("cror", ["R/R/G"], {"unseen": UNREAD_MARKERS}, "provisional", "Slow to Clear", {"Diverging to Clear"}),
        ("cror", ["R/R"], {"unseen": UNREAD_MARKERS}, "provisional", "Stop", {"Stop and Proceed"}),
        ("cror", ["G/R/R"], {"unseen": UNREAD_MARKERS}, "confirmed", "Clear", set()),
        ("up", ["G"], {"unseen": UNREAD_MARKERS}, "provisional", "Clear", {"Distant Signal Clear"}),
        ("up", ["G/R"], {"unseen": UNREAD_MARKERS}, "confirmed", "Clear", set()),
        # Figures and turnouts
        ("bnsf", ["Y/G"], {"still": True}, "provisional", "Advance Approach", {"Approach Limited"}),
        ("bnsf", ["G", "R/G"], {}, "provisional", "Diverging Clear", {"Clear"}),
        ("up", ["R/G"], {"still": True}, "provisional", None, {"Diverging Clear", "Diverging Clear Limited"}),
        ("csx", [], {}, "unreadable", None, set()),
    ],
)
def test_doubt_gives_the_most_restrictive_rule(book, seen, doubts, status, name, others):
    assert told(book, *seen, **doubts) == (status, name, others)


@pytest.mark.parametrize(
    ("book", "seen", "rule", "qualifiers"),
    [
        ("csx", ["Y ; APP doll"], "1285", ["1295", "1296"]),
        ("csx", ["R ; APP"], "1292", ["1295"]),
        ("csx", ["G", "G ; APP bracket"], "1281", ["1295"]),
        ("csx", ["D ; APP"], "1295", []),
        ("norac", ["G ; C-light"], "281", ["280a"]),
        ("csx-conrail", ["Y ; APP"], "CR-1285", ["CR-1295"]),
        ("csx-conrail", ["R/R ; C-light"], "CR-1292", ["CR-1280a"]),
        ("csx-conrail", ["G ; doll bracket"], "CR-1281", ["CR-1277"]),
    ],
)
def test_a_qualifier_adds_to_the_rule(book, seen, rule, qualifiers):
    verdict = load_rulebook(book).interpret(*map(see, seen))
    assert (verdict.status, verdict.rule.number) == ("confirmed", rule)
    assert [each.number for each in verdict.qualifiers] == qualifiers


@pytest.mark.parametrize(
    ("book", "faces", "status", "number", "others"),
    [
        ("csx", ["red"], "confirmed", "43", []),
        ("csx", ["speed-yellow"], "provisional", "NORAC 296", ["42"]),
        ("csx", ["green"], "provisional", "42", ["43"]),
        ("csx", ["dcs-station"], "confirmed", "181", []),
        ("csx", ["a-yellow", "stop-diamond"], "provisional", "NORAC 297a", ["NORAC 297"]),
        ("csx", ["abl", "a-yellow"], "provisional", "NORAC 297", []),
        ("conrail-1986", ["resume", "speed-yellow"], "provisional", "294", ["294(C)"]),
        ("conrail-1986", ["block-limit"], "provisional", "293", []),
    ],
)
def test_signs(book, faces, status, number, others):
    verdict = load_rulebook(book).interpret_sign(*map(SignFace, faces))
    assert (verdict.status, verdict.rule.number, [r.number for r in verdict.alternatives]) == (status, number, others)


def test_a_sign_is_never_confirmed_in_a_still_nor_read_in_a_book_without_it():
    assert load_rulebook("csx").interpret_sign(SignFace.RED, still=True).status == "provisional"
    assert load_rulebook("chessie-1987").interpret_sign(SignFace.RED) is None


@st.composite
def books_and_appearances(draw):
    """A listed pattern, often with a failed lamp or stray markers."""
    book = load_rulebook(draw(st.sampled_from(BOOKS)))
    seen = draw(st.sampled_from([row.appearance for row in book.patterns if row.appearance]))
    failed = draw(st.integers(0, 5))
    heads = tuple(Head("D") if index == failed else head for index, head in enumerate(seen.heads))
    extra = draw(st.sets(st.sampled_from(sorted(ALL_MARKERS)), max_size=2))
    return book, replace(seen, heads=heads, markers=seen.markers | extra)


@settings(derandomize=True, max_examples=700, deadline=None)
@given(books_and_appearances())
def test_hiding_markers_and_flashing_is_never_wrong_side_for_a_listed_signal(case):
    book, truth = case
    true = book.interpret(truth)
    steady = tuple(Head(h.state, False, h.orbital and replace(h.orbital, flashing=False)) for h in truth.heads)
    hidden = replace(truth, heads=steady, markers=truth.markers - ALL_MARKERS)
    verdict = book.interpret(hidden, unseen=ALL_MARKERS, still=True)
    assert verdict.status != "confirmed"
    if true.status != "improper":
        if not book.unlisted_markers(truth) & UNREAD_MARKERS:
            assert true.rule in (verdict.rule, *verdict.alternatives)
        assert verdict.rule is None or not verdict.rule.more_permissive_than(true.rule)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(books_and_appearances())
def test_a_marker_unknown_to_the_book_is_never_more_permissive_and_lenses_change_nothing(case):
    book, seen = case
    plain = book.interpret(seen).rule
    for marker in (ALL_MARKERS | {"in-line", "C-light"}).difference(*(row.markers for row in book.patterns)):
        assert not book.interpret(replace(seen, markers=seen.markers | {marker})).rule.more_permissive_than(plain)
    for markers in (seen.markers | {"color", "red-eye"}, seen.markers - {"color", "red-eye"}):
        assert book.interpret(replace(seen, markers=markers)).rule == plain


# Markers that stay on a mast whatever it shows: those of CSX Rule 1280, and those that qualify one aspect of several.
NEUTRAL = {
    "csx": "C P triangle G",
    "csx-chessie": "G",
    "csx-conrail": "G R",
    "conrail-1986": "G",
    "norac": "G R",
    "up": "C G",
    "cror": "A R",
}


@pytest.mark.parametrize("book", BOOKS)
def test_no_marker_on_any_pattern_is_silently_ignored(book):
    rulebook = load_rulebook(book)
    neutral = {"plate", "doll", "bracket", "staggered", *NEUTRAL.get(book, "").split()}
    for seen in {row.appearance for row in rulebook.patterns if row.appearance and row.family != "cab"}:
        plain = rulebook.interpret(seen)
        rows = [
            row
            for row in rulebook.patterns
            if (row.family, row.mount, row.heads) == (seen.family, seen.mount, seen.heads)
        ]
        for marker in (ALL_MARKERS | {"C-light", "N-light"}) - seen.markers:
            marked = replace(seen, markers=seen.markers | {marker})
            verdict = rulebook.interpret(marked)
            if any(marker in row.markers and row.markers <= marked.markers for row in rows):
                continue
            assert not verdict.rule.more_permissive_than(plain.rule) or verdict.status == "improper", marked
            if marker not in neutral and dict(rulebook.qualifiers).get(marker) not in (
                verdict.rule,
                *verdict.qualifiers,
            ):
                assert verdict.status != "confirmed", marked
                if marker in ("A", "APP", "D", "DS", "SP"):
                    assert verdict.status == "improper" or not verdict.rule.block, marked
            if (
                book == "csx"
                and marker in ("C", "S")
                and seen.heads[0].state in ("R", "S0R")
                and plain.rule.number > "1290"
            ):
                assert verdict.rule.name.startswith("Stop"), marked


def test_a_grade_marker_makes_every_plated_stop_and_proceed_restricting():
    book = load_rulebook("conrail-1986")
    for seen in (row.appearance for row in book.patterns if row.rule.name == "Stop and Proceed"):
        assert book.interpret(replace(seen, markers=seen.markers | {"plate", "G"})).rule.name == "Restricting", seen


@pytest.mark.parametrize("name", BOOKS)
def test_no_still_with_a_flasher_out_and_unseen_permits_more_than_its_signal(name):
    book = load_rulebook(name)
    for row in (row for row in book.patterns if row.appearance and row.rule.kind == "signal"):
        for out in product(*({False, head.flashing} for head in row.heads)):
            shining = [replace(head, flashing=False) for head, off in zip(row.heads, out, strict=True) if not off]
            if any(out) and shining:
                seen = replace(row.appearance, heads=tuple(shining))
                rule = book.interpret(seen, still=True, flasher_unseen=True).rule
                assert not (rule and rule.more_permissive_than(row.rule)), (row.notation, str(seen))


def test_a_supposed_flasher_adds_no_rule_that_permits_more():
    assert told("csx", "R", flasher_unseen=True) == told("csx", "R")
    # G/R/FY limits the next signal and FY/G/R the second, so neither is the more restrictive.
    status, rule, others = told("cror", "G/R", flasher_unseen=True)
    assert (status, rule) == ("provisional", None)
    assert others >= {"Clear", "Clear to Slow", "Advance Clear to Medium"}
