"""A recognizer that reads the color in the middle of the frame, so that these tests need no nets.

Run as a program, it is the `wayside` command with this recognizer in place of the real one.
"""

import time

import numpy as np
import wayside.vision
from wayside.cli.main import main
from wayside.rulebooks import Appearance, Limits, Rule, Speed, Status
from wayside.vision import Governs, Kind, Reading

CLEAR = Rule("281", "Clear", "Proceed <b>at normal speed</b>.", Limits(Speed.NORMAL, Speed.NORMAL, Speed.STOP))
STOP = Rule("292", "Stop", "Stop.", Limits(Speed.STOP, Speed.STOP, Speed.STOP))
APPROACH = Rule("285", "Approach", "", Limits(Speed.NORMAL, Speed.STOP, Speed.STOP))
MEDIUM_CLEAR = Rule("283", "Medium Clear", "", Limits(Speed.MEDIUM, Speed.NORMAL, Speed.STOP))
COLORS = {"G": (0, 255, 0), "R": (0, 0, 255), "-": (0, 0, 0)}


def showing(lamps, seconds_each=1.0):
    """A scene that goes through lamps such as "GR-", where a dash is a black picture."""

    def scene(at):
        bgr = np.zeros((96, 160, 3), np.uint8)
        bgr[40:56, 72:88] = COLORS[lamps[int((at + 0.001) / seconds_each) % len(lamps)]]
        return bgr

    return scene


def reading(rule, governs=Governs.OWN, track=1, at=0.0, kind=Kind.SIGNAL):
    return Reading(
        source="",
        kind=kind,
        track=track,
        start=at,
        end=at,
        time=at,
        box=(72, 40, 88, 56),
        appearance=Appearance.parse("G" if rule is CLEAR else "R"),
        confidence=1.0,
        governs=governs,
        status=Status.CONFIRMED if rule else Status.UNREADABLE,
        rulebook="scripted",
        rule=rule,
    )


class ScriptedRecognizer:
    def __init__(self, _rulebook=None, *, delay=0.0, **_options):
        self.delay = delay
        self.times = []
        self.finishes = 0
        self._seen = []

    def update(self, frame):
        time.sleep(self.delay)
        self.times.append(frame.time)
        _, green, red = frame.region((76, 44, 84, 52)).mean(axis=(0, 1))
        self._seen = [reading(CLEAR if green > red else STOP, at=frame.time)] if max(green, red) > 128 else []
        return []

    def in_view(self):
        return self._seen

    def finish(self):
        self.finishes += 1
        self._seen = []
        return []


if __name__ == "__main__":
    wayside.vision.Recognizer = ScriptedRecognizer
    main()
