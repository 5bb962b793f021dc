import csv
import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.reports.lines import CsvWriter, write_csv
from wayside.rulebooks import SignFace
from wayside.vision.reading import Kind

from .toy import reading


def row(one):
    file = io.StringIO()
    CsvWriter(file).write(one)
    (found,) = csv.DictReader(file.getvalue().splitlines())
    return found


def test_a_signal():
    found = row(reading("R/FG/R", 12.4, 17.93, flags=("one", "two")))
    wanted = {"start": "12.4", "x0": "200", "heads": "R/FG/R", "rule": "1281-C", "name": "Limited Clear"}
    assert found.items() >= {**wanted, "status": "confirmed", "flags": "one; two", "sign": ""}.items()


@pytest.mark.parametrize(("speeds", "expected"), [((60, 45), ("60", "45")), ((), ("unread", "unread"))])
def test_a_speed_sign(speeds, expected):
    found = row(reading(kind=Kind.SIGN, appearance=None, sign=SignFace.SPEED_YELLOW, speeds=speeds))
    assert (found["sign"], found["passenger_mph"], found["freight_mph"]) == ("speed-yellow", *expected)


@pytest.mark.parametrize("name", ["=1+1.mp4", "+a.mp4", "-a.mp4", "@a.mp4", " -a.mp4"])
def test_a_name_is_never_a_formula(name):
    assert row(reading(source=name))["source"] == f"'{name}"


def test_ordinary_names_are_kept():
    assert row(reading(source='été, "東京": 1.MP4'))["source"] == 'été, "東京": 1.MP4'


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.text('=+-@\t\r\n ,";|a\udcff\u2028\x1b'))
def test_any_text_is_one_inert_cell(text):
    cell = row(reading(source=text))["source"]
    assert cell.isprintable()
    assert not any(piece.lstrip(' "').startswith(tuple("=+-@")) for piece in re.split("[,;|]", cell))
    assert not any(piece.startswith("=") for piece in cell.split())


def test_a_file_has_a_byte_order_mark_only_if_a_spreadsheet_needs_one(tmp_path):
    for name, begins in (("cab - 1.mp4", b"source"), ("été.mp4", b"\xef\xbb\xbfsource")):
        write_csv(tmp_path / "a.csv", [reading(source=name)])
        assert (tmp_path / "a.csv").read_bytes().startswith(begins)
        assert f"\n{name},signal" in (tmp_path / "a.csv").read_text("utf-8")
