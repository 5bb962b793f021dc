"""Saves what each stage saw and decided, so that a user can find out why a signal was missed."""

import json
import re
from dataclasses import asdict
from itertools import count
from pathlib import Path
from typing import Any

import cv2

from . import settings
from .interpreting.interpreter import Decision
from .steps import Step
from .weighing.evidence import History

_LONGEST_NAME = 60


class Explanation:
    """A folder of its own for one source, made when there is first something to say."""

    def __init__(self, parent: Path, source: str) -> None:
        self._parent, self._folder, self._numbers = parent, None, count(1)
        self._name = re.sub(r"[^\w.-]+", "-", Path(source).name).strip(".-")[:_LONGEST_NAME] or "frames"

    def add_step(self, step: Step) -> None:
        self._append("frames.jsonl", asdict(step))

    def add_decision(self, decision: Decision) -> None:
        picture, looks = f"{next(self._numbers):05}-track-{decision.track.identity}.jpg", decision.track.looks
        line = {
            "track": decision.track.identity,
            "outcome": _outcome(decision),
            "picture": picture,
            "start": looks[0].fix.time,
            "end": looks[-1].fix.time,
            "place": [looks[-1].fix.x, looks[-1].fix.y],
            "chance": decision.chance,
            "inputs": decision.inputs,
            "conditions": asdict(decision.conditions),
            "parts": [_part(each) for each in sorted(decision.histories, key=lambda each: each.slot.box[1])],
            "parts of another signal": [str(slot.look) for slot in decision.track.slots if slot.stranger],
            "seen": [str(each) for each in decision.observation.seen] if decision.observation else [],
            "possible": [str(each) for each in decision.observation.maybe] if decision.observation else [],
            "reading": decision.reading and decision.reading.to_json(),
        }
        self._append("tracks.jsonl", line)
        if decision.picture.size:
            self._path(picture).write_bytes(cv2.imencode(".jpg", decision.picture)[1].tobytes())

    def _append(self, name: str, line: dict[str, Any]) -> None:
        rounded = json.loads(json.dumps(line, default=float), parse_float=lambda text: round(float(text), 3))
        with self._path(name).open("a", encoding="utf-8") as file:
            file.write(json.dumps(rounded) + "\n")

    def _path(self, name: str) -> Path:
        """Nothing is overwritten: two sources may share a name, and so may two runs."""
        for number in count(1):
            if self._folder:
                break
            folder = self._parent / (self._name if number == 1 else f"{self._name}-{number}")
            self._parent.mkdir(parents=True, exist_ok=True)
            try:
                folder.mkdir()
                self._folder = folder
            except FileExistsError:
                continue
        assert self._folder
        return self._folder / name


def _outcome(decision: Decision) -> str:
    if decision.reading:
        return "reported"
    if decision.observation:
        return "a sign that the rulebook does not have"
    if decision.track.is_sign:
        return "too small or unsure to be a sign"
    return "unlikely to be a signal" if decision.chance < settings.WORTH_REPORTING else "none of its parts is a head"


def _part(history: History) -> dict[str, Any]:
    return {
        "spans from the first lamp": history.slot.box[:2].tolist(),
        "presence": history.presence,
        "looks": history.likely_looks(),
        "history": [
            [sample.time, str(sample.part.look), sample.part.chance] if sample.part else [sample.time, None, 0]
            for sample in history.samples
        ],
    }
