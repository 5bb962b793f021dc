import codecs

import pytest
from wayside.rulebooks import Appearance, RulebookError, load_rulebook

OWN = """\
format: 1
title: Montréal division
extends: CSX
remove:
  - {heads: l/r}
rules:
  - number: 1290
    patterns:
      - {heads: r/y, basis: Book}
      - {Heads: r, mount: Dwarf}
  - number: 0100
    name: Yard Approach
    limits: Slow, stop, stop
    indication: Creep.
    patterns:
      - {heads: fr}
"""
EXTENDS = "format: 1\nextends: csx\n"


def load(tmp_path, text, name="own.yaml"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return load_rulebook(tmp_path / name)


def told(book, heads, mount="high"):
    verdict = book.interpret(Appearance.parse(heads, mount=mount))
    return verdict.status, verdict.rule.number


def test_a_file_corrects_removes_and_adds_rows_and_keeps_the_rest(tmp_path):
    book = load(tmp_path, OWN)
    assert (book.id, book.title) == ("own", "Montréal division")
    assert told(book, "R/Y") == ("confirmed", "1290")
    assert told(book, "R", "dwarf") == ("confirmed", "1290")  # in place of the inherited no-plate row
    assert told(book, "L/R") == ("improper", "1292")
    assert told(book, "FR") == ("confirmed", "0100")
    assert told(book, "R/Y/R") == ("confirmed", "1286")
    assert told(load_rulebook("csx"), "R/Y") == ("confirmed", "1286")


def test_a_reworded_rule_keeps_its_rows_and_changes_the_fingerprint(tmp_path):
    first = load(tmp_path, OWN)
    second = load(tmp_path, "format: 1\nextends: own.yaml\nrules:\n- {number: 1292, indication: Halt.}", "next.yaml")
    assert [second.interpret(Appearance.parse(heads)).rule.indication for heads in ("R", "D")] == ["Halt.", "Halt."]
    assert load(tmp_path, OWN.replace("Creep", "Crawl")).fingerprint != first.fingerprint


@pytest.mark.parametrize(
    "data",
    [
        *(OWN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        codecs.BOM_UTF16_BE + OWN.encode("utf-16-be"),
        OWN.replace("\n", "\r\n").encode(),
        OWN.replace("\n", "\r").encode(),
        OWN.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    ],
    ids=range(10),
)
def test_any_encoding_and_line_end_loads_the_same(tmp_path, data):
    assert load(tmp_path, data).fingerprint == load(tmp_path, OWN).fingerprint


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a rulebook file"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not text"),
        pytest.param("#" * 2**21, "larger than", id="large"),
        pytest.param("[" * 1000, "not valid YAML", id="deep"),
        ("format: 1\ntitle: Участок".encode("cp1251"), "Save it as plain text in UTF-8"),
        (OWN.encode() + b"# \xe9", "Save it as plain text in UTF-8"),
        ('format: "\\U99999999"', "not valid YAML"),
        ('format: "\\U00110000"', "not valid YAML"),
        ("format: 2", "format 2"),
        ("format: 1\n\textends: csx", "line 2"),
        ("format: 1\nextends: own.yaml", "leads back"),
        ("format: 1\nextends: amtrak", "csx-chessie"),
        ("format: 1", "improper signal"),
        (EXTENDS + "rules: []\nrules: []", "line 4.*twice"),
        (EXTENDS + "rule: []", "rule: there is no such key"),
        (EXTENDS + "improper: {no-plate: 1281}", "three limits are stop"),
        (EXTENDS + "improper: {no-plate: 1292, plate: 1285}", "Restricted Speed or less"),
        (EXTENDS + "remove: [{heads: G/Y}]", "remove entry 1.*no such row"),
        (EXTENDS + "neutral: [plat]", "neutral: 'plat' is not a marker"),
        (EXTENDS + "rules: [{number: 1281, limits: [0 mph, stop, stop]}]", "a figure such as 40 mph"),
        (EXTENDS + "rules: [{number: 7}]", "rule 7: a new rule needs"),
        (EXTENDS + "rules: [{number: 42}]", "Add a name"),
        (EXTENDS + "rules: [{number: 1281, limits: [fast, stop, stop]}]", "rule 1281, limits.*'fast'"),
        (EXTENDS + "rules: [{number: 1281, limits: [stop]}]", "three limits"),
        (EXTENDS + "rules: [{number: 1281, patterns: [{heads: Q}]}]", "rule 1281, patterns entry 1: 'Q'"),
        (EXTENDS + "rules: [{number: 1281, patterns: [{heads: G, basis: me}]}]", "entry 1, basis.*'me'"),
        (EXTENDS + "rules: [{number: 1281, patterns: [{heads: '*'}]}]", "qualifier"),
        (EXTENDS + "rules: [{number: 1281, cab: [Clear]}]", "0 cab rules"),
        (EXTENDS + "rules: [{number: 1295, limits: [normal, normal, normal]}]", "dark APP"),
    ],
)
def test_a_faulty_file_is_named_with_the_entry_and_the_cause(tmp_path, text, message):
    with pytest.raises(RulebookError, match=rf"own\.yaml.*{message}"):
        load(tmp_path, text)


@pytest.mark.parametrize("name", ["amtrak", "", "csx-signs", "x" * 5000], ids=range(4))
def test_an_unknown_name_lists_the_choices(name):
    with pytest.raises(RulebookError, match="csx, csx-chessie, csx-conrail, chessie-1987, conrail-1986"):
        load_rulebook(name)


def test_a_file_named_like_a_later_book_still_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "up").write_text(OWN, encoding="utf-8")
    assert load_rulebook("up").title == "Montréal division"
    assert told(load(tmp_path, "format: 1\nextends: up"), "FR") == ("confirmed", "0100")
