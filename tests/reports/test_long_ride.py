"""A reviewer's whole round, in a browser: a three-hour ride with 1,000 readings and one overspeed."""

import json
from pathlib import Path

import cv2
import numpy as np
import pytest
from wayside.media import VideoWriter
from wayside.reports import Motion, Ride, Source, write_report
from wayside.review import check_ride, load_rides
from wayside.vision import Evidence

from .commands import wayside
from .toy import BOX, SIZE_WH, ToyRecognizer, book, picture, reading

APART, COUNT, FAST, MISREAD, MISSED = 11, 1001, 700, 3, 5


def long_report(folder):
    """Each signal is Clear but for Approach Medium and then Medium Clear at `FAST`. One Approach is read as Clear."""
    with VideoWriter(folder / "cab.mp4", SIZE_WH, 1, preset="ultrafast", threads=1) as video:
        for number in range(8):  # the recording of the rest is not needed
            for second in range(APART):
                video.write(picture({MISREAD: "Y"}.get(number, "G") if 4 <= second <= 8 else "."))
    proof = Evidence(cv2.imencode(".jpg", picture("G")[18:58, 188:228])[1].tobytes(), parts=((BOX, "color:G"),))
    heads = {FAST - 1: "Y/G", FAST: "R/G"}
    readings = [
        reading(heads.get(n, "G"), n * APART + 4, n * APART + 8, track=n, evidence=proof)
        for n in range(COUNT)
        if n != MISSED
    ]
    times = np.arange(COUNT * APART, dtype=float)
    places = np.column_stack([times, 39 + times / 9000, -77 + np.sin(times / 900) / 6 + times / 6000]).round(6)
    motion = Motion(np.column_stack([times, 45 + 8 * np.sin(times / 300)]).round(2), places, origin="cab.gpx")
    ride = Ride(Source("cab.mp4", (folder / "cab.mp4",)), readings, len(times), 0.0, times[-1], None, motion)
    write_report(folder / "cab.html", [check_ride(ride, book("csx"))], book("csx"))
    return folder / "cab.html"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return long_report(tmp_path_factory.mktemp("long"))


def in_window(page, selector):
    inside = "(box => box.top >= 0 && box.bottom <= innerHeight)"
    page.wait_for_function(f"{inside}(document.querySelector('{selector}').getBoundingClientRect())")


def test_find_zoom_and_fit_a_phone_and_paper(page, report):
    page.goto(report.as_uri())
    assert page.locator(".card").count() == 1000
    assert page.locator("#findings li").evaluate_all("all => all.map(li => li.dataset.kind)") == ["overspeed"]
    page.keyboard.press("n")
    in_window(page, ".card.selected")
    assert "Medium Clear, which allows 30 mph" in page.inner_text(".card.selected")
    for _ in range(7):
        page.keyboard.press("+")
    window, mark, limit = (page.locator(each).bounding_box() for each in (".window", ".mark.selected", ".limit"))
    assert mark["width"] == pytest.approx(window["width"] * 128 * 4 / (COUNT * APART), abs=1)
    assert limit["x"] + limit["width"] / 2 == pytest.approx(mark["x"] + mark["width"], abs=1)
    assert window["x"] < mark["x"] < window["x"] + window["width"]
    assert "2:08:30" in page.inner_text(".axis")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.set_viewport_size({"width": 1280, "height": 800})


def test_correct_add_reload_save_apply_and_score(page, report, monkeypatch):
    monkeypatch.chdir(report.parent)
    page.goto(report.as_uri())
    for key in "jaaac":
        page.keyboard.press(key)
    page.fill("[name=heads]", "q")
    page.keyboard.press("Enter")
    assert page.is_visible("#editor")  # what is no lamp is not taken
    page.fill("[name=heads]", "y")
    assert page.inner_text("#meaning") == "1285 Approach (Y)"
    page.keyboard.press("Enter")
    for key in "jdku":  # a deletion, undone
        page.keyboard.press(key)

    page.keyboard.press("m")
    page.fill("[name=time]", str(MISSED * APART + 8))
    page.fill("[name=heads]", "G")
    page.wait_for_function(f"!player.seeking && Math.round(player.currentTime) == {MISSED * APART + 8}")
    screen = page.locator("#boxing").bounding_box()
    scale = min(screen["width"] / SIZE_WH[0], screen["height"] / SIZE_WH[1])
    left, top = (
        screen[at] + (screen[side] - size * scale) / 2
        for at, side, size in zip("xy", ("width", "height"), SIZE_WH, strict=True)
    )
    page.mouse.move(left + BOX[0] * scale, top + BOX[1] * scale)
    page.mouse.down()
    page.mouse.move(left + BOX[2] * scale, top + BOX[3] * scale)
    page.mouse.up()
    page.click("#editor .primary")

    page.reload()
    pending = "all => all.map(line => line.textContent.trim())"
    assert page.locator(".pending:not([hidden])").evaluate_all(pending) == [
        *["Accepted."] * 3,
        "Corrected to 1285 Approach (Y).",
        "Added as 1281 Clear (G).",
    ]
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(download.value.suggested_filename)
    command = page.inner_text("#tally").partition("wayside ")[2].split()
    assert wayside(*command, "--labels", "labels").exit_code == 0

    reviewed = [each for each in load_rides("cab-reviewed.html")[0][0].readings if each.review]
    assert [each.rule.name for each in reviewed] == ["Clear", "Clear", "Clear", "Approach", "Clear"]
    assert reviewed[3].review.original.rule.name == "Clear"
    assert reviewed[4].box == pytest.approx(BOX, abs=1)
    page.goto(Path("cab-reviewed.html").absolute().as_uri())
    assert (page.locator(".reviewed").count(), page.locator(".pending:not([hidden])").count()) == (5, 0)

    class NeverYellow(ToyRecognizer):
        def __init__(self, rulebook, **settings):
            super().__init__(book(rulebook), **settings)

        def settle(self, run, track, source):
            return super().settle(("G", *run[1:]), track, source)

    monkeypatch.setattr("wayside.vision.Recognizer", NeverYellow)
    lit = json.loads(wayside("eval", "labels", "--format", "json").stdout)["lit"]
    assert [(lit[key]["count"], lit[key]["of"]) for key in ("right", "wrong_side")] == [(4, 5), (1, 5)]
