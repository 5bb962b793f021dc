"""Redraws the pictures of the README and the docs. It needs playwright, and `wayside` and `chromium` on the path.

python docs/pictures/redraw.py
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import cv2
import numpy as np
from playwright.sync_api import sync_playwright
from wayside.datasets import Recipe
from wayside.datasets.contact_sheet import contact_sheet
from wayside.datasets.plan import Plan
from wayside.rulebooks import Appearance
from wayside.synthetic import multiple_track, render, standard_approach, with_conditions
from wayside.synthetic.demo import DEMO_RULEBOOK

_HERE = Path(__file__).parent
_SIZE_WH = (1280, 720)
_SHOWN_AT = 3.7  # seconds into the demo's ride, just before its first signal


def save(name: str, picture: np.ndarray | None, width: int) -> None:
    if picture is None:
        raise SystemExit(f"{name}: nothing was drawn.")
    size_wh = width, round(len(picture) * width / picture.shape[1])
    small = cv2.resize(picture, size_wh, interpolation=cv2.INTER_AREA)
    cv2.imwrite(str(_HERE / name), small, [cv2.IMWRITE_JPEG_QUALITY, 86])


def scenes() -> np.ndarray:
    signal = Appearance.parse
    several = [*map(signal, ("G/R", "R/R", "Y/R/R", "R/R/R")), signal("G", mount="dwarf")]
    wet = standard_approach(signal("Y/G", markers=["plate"]), 1, size_wh=_SIZE_WH, weather="rain")
    on_a_mast = {"size_wh": _SIZE_WH, "support": "mast", "weather": "clear"}
    pictures = [
        render(standard_approach(signal("G/R/R"), 22, **on_a_mast), 5.4),
        render(standard_approach(signal("P45/P90", "position-light"), 4, **on_a_mast), 5.5),
        render(standard_approach(signal("G+12W", "cpl"), 7, light="dusk", **on_a_mast), 5.5),
        render(multiple_track(several, 2, _SIZE_WH, light="night"), 4.2),
        render(with_conditions(wet, "wipers", "drops"), 5.38),
        render(standard_approach(signal("R/Y", markers=["bracket"]), 27, size_wh=_SIZE_WH, weather="fog"), 5.4),
    ]
    return np.vstack([np.hstack(pictures[:3]), np.hstack(pictures[3:])])


def read_the_demo(folder: Path) -> None:
    subprocess.run(["wayside", "demo", "--out", "."], cwd=folder, check=True)
    save("report.jpg", screenshot(folder / "report.html"), 1200)
    options = ["--rulebook", DEMO_RULEBOOK, "--end", "10", "--video", "read.mp4"]
    subprocess.run(["wayside", "read", "ride.mp4", *options], cwd=folder, check=True)
    video = cv2.VideoCapture(str(folder / "read.mp4"))
    video.set(cv2.CAP_PROP_POS_MSEC, _SHOWN_AT * 1000)
    save("reading.jpg", video.read()[1], 960)


def screenshot(report: Path) -> np.ndarray | None:
    """The top of the page, once its video shows a frame."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1200, "height": 900})
        page.goto(report.as_uri())
        page.wait_for_function(
            "() => (video => video.readyState >= 2 && !video.seeking)(document.querySelector('video'))"
        )
        page.wait_for_timeout(1500)  # for the player's spinner to fade
        return cv2.imdecode(np.frombuffer(page.screenshot(), np.uint8), cv2.IMREAD_COLOR)


if __name__ == "__main__":
    save("scenes.jpg", scenes(), 1920)
    save("contact-sheet.jpg", contact_sheet(Plan.of(Recipe(rulebook="csx-conrail", count=40))), 1200)
    with tempfile.TemporaryDirectory() as work:
        read_the_demo(Path(work))
