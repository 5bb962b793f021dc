"""The page in a real browser on a phone's screen, before a recognizer that shows what the test tells it to."""

import re
import shutil
from dataclasses import replace

import pytest
from wayside.live import WebServer, steady
from wayside.rulebooks import Appearance, Status

from .parts import PATIENCE, Watching
from .scripted import APPROACH, CLEAR, STOP, reading

WIDTH = 360


def test_the_page_draws_the_lamps_tells_the_status_and_lists_the_last_signals(long_clear, monkeypatch):
    monkeypatch.setattr(steady, "DOUBTFUL_HOLD", 10 * PATIENCE)  # however slow the browser
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("needs Debian's chromium")
    playwright.expect.set_options(timeout=1000 * PATIENCE)
    watching, errors = Watching(long_clear), []

    def show(seen, aspect, status):
        watching.recognizer.in_view = lambda: [seen]
        playwright.expect(page.locator("#status")).to_contain_text(status)
        playwright.expect(page.locator("#aspect")).to_have_text(aspect)
        playwright.expect(page.locator("#drawing svg")).to_have_accessible_name(f"Lamps {seen.appearance.notation}")
        assert page.evaluate("document.documentElement.scrollWidth") <= WIDTH
        assert page.locator("#aspect").bounding_box()["y"] < 300
        return page.evaluate("getComputedStyle(document.getElementById('current')).borderTopStyle")

    def lamps(selector):
        return page.eval_on_selector_all(f"#drawing .head {selector}", "all => all.map(l => l.getAttribute('fill'))")

    with (
        playwright.sync_playwright() as driver,
        watching,
        WebServer(watching.watcher, 0, token="open-sesame") as server,
    ):
        page = driver.chromium.launch(executable_path=chromium).new_page(viewport={"width": WIDTH, "height": 640})
        page.on("pageerror", errors.append)
        page.goto(f"{server.url}?token=open-sesame")

        confirmed = show(replace(reading(CLEAR), appearance=Appearance.parse("R/FG/D")), "Clear", "Confirmed")
        red, green, dark = (bytes.fromhex(color[1:]) for color in lamps("g circle"))
        assert red[0] > 2 * red[1] and green[1] > 2 * green[0] and max(dark) < 80
        assert [bytes.fromhex(color[1:]) for color in lamps(".flashing circle")] == [green]

        unsourced = replace(reading(APPROACH), status=Status.PROVISIONAL, appearance=Appearance.parse("Y+12W", "cpl"))
        provisional = show(unsourced, "Approach", "Provisional")
        assert len(lamps("g circle")) == 3
        assert (confirmed, provisional) == ("solid", "dashed")

        distant = replace(reading(STOP, track=2), status=Status.PROVISIONAL, alternatives=(CLEAR,), box=(4, 4, 8, 12))
        watching.recognizer.in_view = lambda: [distant]
        playwright.expect(page.locator("#current")).to_contain_text(re.compile("Making out.*At worst 292 Stop", re.S))

        playwright.expect(page.locator("#signals li")).to_contain_text(["Approach"])
        page.wait_for_function("() => document.querySelector('#signals img').naturalWidth > 16")
    assert not errors
