from dataclasses import replace

import cv2
from wayside.reports import Ride, Source
from wayside.reports.report import Report, book_aspect
from wayside.rulebooks import SignFace, Status
from wayside.vision.reading import Evidence, Kind

from .commands import read
from .toy import book, film, picture, reading

ODD = "<img src=x onerror=\"document.title='ran'\"> </script> &amp; '"


def write(folder, readings, name="cab.mp4", seconds=10.0):
    report = Report(folder / "report.html", book("csx"))
    report.add(Ride(Source(name, (folder / name,)), readings, 50, 0.0, seconds))
    report.write()
    return folder / "report.html"


def ride():
    lamps = (tuple((n / 10, "G", float(n % 10 < 5)) for n in range(30)),)
    evidence = Evidence(cv2.imencode(".jpg", picture("G"))[1].tobytes(), lamps=lamps)
    return [
        reading("R/FG/R", 0, 3, evidence=evidence),
        reading("R", 4, 5, track=2, status=Status.PROVISIONAL, alternatives=book("csx").find("1281"), flags=("look",)),
        reading("R", 6, 7, track=3),
        reading("G", 8, 9, track=4, appearance=None, rule=None, status=Status.UNREADABLE),
        reading("G", 8, 9, track=5, appearance=None, kind=Kind.SIGN, sign=SignFace.SPEED_YELLOW, speeds=(60, 45)),
    ]


def wait_for_seek(page, name, seconds):
    condition = "([name, at]) => decodeURIComponent(player.currentSrc).endsWith(name) && !player.hidden"
    page.wait_for_function(f"{condition} && Math.abs(player.currentTime - at) < 0.01", arg=[name, seconds])


def test_a_card_has_all_that_is_needed_to_check_a_reading(page, tmp_path):
    page.goto(write(tmp_path, ride()).as_uri())
    first, second = page.locator(".card").nth(0), page.locator(".card").nth(1)
    for words in ("0:00.0-0:03.0", "Limited Clear", "1281-C", "Book R/FG/R", ride()[0].rule.indication):
        assert words in first.inner_text()
    page.wait_for_function("document.querySelector('.card img').naturalWidth == 320")
    assert first.locator(".drawing").evaluate("d => getComputedStyle(d, '::after').backgroundImage").startswith("url(")
    assert first.locator("svg path[fill]").get_attribute("d").count("M") == 3  # flashes
    assert "Or 1281 Clear" in second.inner_text()
    assert second.locator(".flag").inner_text() == "look"
    page.locator("#no-video").wait_for()


def test_filters_thin_the_cards_and_the_timeline(page, tmp_path):
    def shown():
        cards = page.locator(".card:visible").evaluate_all("cards => cards.map(card => card.id)")
        assert page.locator(".mark:visible").evaluate_all("marks => marks.map(mark => mark.dataset.card)") == cards
        return "".join(card[-1] for card in cards)

    page.goto(write(tmp_path, ride()).as_uri())
    assert shown() == "12345"
    page.select_option("[name=rule]", "1292 Stop")
    assert shown() == "23"
    page.check("[name=flagged]")
    assert shown() == "2"
    page.uncheck("[name=flagged]")
    page.uncheck("[value=provisional]")
    assert shown() == "3"


def test_a_click_seeks_the_video_and_text_stays_text(page, tmp_path):
    name = "<b>é #1?: 50% 'a'.mp4"
    film(tmp_path / name, "." * 10, fps=2)
    odd = [replace(one, rule=replace(ride()[0].rule, name=ODD, indication=ODD), flags=(ODD,)) for one in ride()]
    page.goto(write(tmp_path, odd, name).as_uri())
    page.click("#reading-2 h3")
    wait_for_seek(page, name, 4.5)
    page.click(".mark[data-card=reading-3]")
    wait_for_seek(page, name, 6.5)
    page.keyboard.press("k")
    wait_for_seek(page, name, 4.5)
    assert (page.title(), page.inner_text("h1")) == (f"{name} - Wayside", name)
    assert page.inner_text("#reading-1").count(ODD) == 3


def test_a_joined_and_trimmed_ride_plays_from_the_copy_or_else_the_right_original(page, tmp_path):
    parts = [film(tmp_path / "1.mp4", ".G."), film(tmp_path / "2.mp4", ".Y.")]
    copy, report = tmp_path / "copy.mp4", tmp_path / "pages" / "report.html"
    assert read(*parts, "--join", "--start", 1, "--video", copy, "--report", report).exit_code == 0
    for name, seconds in (("copy.mp4", 3.4), ("2.mp4", 1.4)):
        page.goto(report.as_uri())
        page.click("#reading-2 h3")
        wait_for_seek(page, name, seconds)
        copy.unlink(missing_ok=True)


def test_its_size_follows_the_readings_and_not_the_length(tmp_path):
    short, long = (write(tmp_path, ride(), seconds=seconds).stat().st_size for seconds in (10, 100_000))
    assert abs(long - short) < 1000
    assert write(tmp_path, ride() + [ride()[2]] * 10).stat().st_size < short + 10 * 2500  # a drawing is stored once


def test_the_drawing_is_of_the_rule_given_and_not_of_the_lamps_seen():
    cautious = reading("R/FG/R", rule=book("csx").find("Medium Clear")[0])
    assert book_aspect(cautious, book("csx")).notation == "R/G/R"
