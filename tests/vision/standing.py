"""A signal as a standing train sees it, from a few rendered pictures, so that a test can switch its lamps at will."""

from dataclasses import replace
from functools import cache

from wayside.media import Frame
from wayside.rulebooks import Appearance
from wayside.synthetic import label, render, standard_approach
from wayside.vision import Recognizer

SIZE_WH = (192, 352)
_DISTANCE = 36  # meters


@cache
def picture(heads, *markers):
    """The hardware is the same whatever the lamps show."""
    scene = standard_approach(Appearance.parse(heads, markers=["in-line", *markers]), 5, weather="clear")
    time = (label(scene)[0].distance - _DISTANCE) / scene.speed
    x0, y0, x1, _ = label(scene, time)[0].box
    left, top = round((x0 + x1 - SIZE_WH[0]) / 2), round(y0) - 120  # room for a further head, or the top is in doubt
    bare = replace(scene, placed=tuple(placed for placed in scene.placed if placed.shows))
    return render(bare, time, (left, top, left + SIZE_WH[0], top + SIZE_WH[1]))


def limited_clear(time):
    return picture("R/G" if time % 1.05 < 0.55 else "R/D")


def read(scene, seconds, fps=15, rulebook="csx", **settings):
    frames = (Frame.from_bgr(scene(index / fps), index / fps) for index in range(round(seconds * fps)))
    return list(Recognizer(rulebook, threads=1, **settings).read_frames(frames))


def said(readings):
    return [(r.appearance and r.appearance.notation, str(r.status), r.rule and r.rule.name) for r in readings]
