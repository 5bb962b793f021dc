"""Fits the evidence model to the nets' own outputs, on pictures and approaches that training has not seen."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from ..media import Frame
from ..models.chances import expit
from ..models.evidence import EvidenceModel, Inputs, Weights, as_rows, by_kind
from ..models.training.cache import Tiles
from ..models.training.exposures import sunlit
from ..models.training.grafts import Scrap, graft, place_beside
from ..models.training.labelling import scene_rows
from ..models.training.photographs import Photographs
from ..models.training.rows import IS_HEAD, ROW, Rows
from ..models.training.tiles import compressed, sample_empty_scene, sample_scene
from ..synthetic import render, window_around_signals
from ..synthetic.camera.paint import Picture
from ..synthetic.chance import Rng, between, pick
from ..synthetic.scene import Scene
from .evidence_examples import FRAME_RATE, Collector, Examples, Shot

_CLIP_SECONDS, _APPROACH_SECONDS = 1.6, 4.0
_SUNLIT, _APPROACHES, _EMPTY_RIDES, _SIZE_WH = 125, 315, 40, (1280, 720)
# A tile is a fortieth of a picture and holds as many decoys. Most photographs show roads full of cars and lamps.
_CROWDED_TILES, _CROWDED_PHOTOGRAPHS = 40.0, 4.0
_RIDGE = 3.0  # pulls each weight toward the first guess, as so many examples would
_WRONG_LABELS = 0.01  # the share of lamps whose color is no longer their label's, after all that was done to them
_FOOLED = 0.1  # how often a real picture fools each net
Labelled = list[tuple[Inputs, bool, float]]  # with the truth, and a weight
FIRST_GUESS = EvidenceModel(
    {"bias": 0}
    | by_kind({"member": 1, "signal": 0.5, "reader": 0.5, "finder": 0.5, "plain": 0}, lamp=1, other=1, dark=1, marker=1)
    | {"lamp": 0, "other": 0, "dark": 0, "marker": 0, "white": 0, "mass if unlit": 0},
    {"bias": 0, "best": 1}
    | by_kind({"best": 0.5, "seldom": -0.5, "plain": 1, "further": 0}, lit=1, dark=1, marker=1)
    | {"lit": 0, "dark": 0, "marker": 0, "reader if marker": 0, "paler": 0},
    {"bias": -3, "yellow": 0, "lit": 0.5, "missed": -2, "lost at once": -3, "variety": -2.5}
    | {"agreed with variety": 1, "marker with variety": 2}
    | by_kind({"signal": 1, "reader": 0.8, "finder": 1, "span": 0.5, "second head": 0.5}, lamp=1, other=1)
    | {"lamp": 1, "other": -1},
    {"bias": 0.8, "variety": 0.8},
)


def calibrate(models: Path, held_out: Path, real: Path | None, share: float, seed: int) -> None:
    """Write the folder's evidence model, given the held-out tiles. A `share` of 1 takes a few minutes."""
    examples = collect(models, Tiles.load([held_out]), Photographs.find(real, held_out=True), share, seed)
    fitted(examples, FIRST_GUESS).save(models)


def collect(models: Path, held_out: Tiles, photographs: Photographs, share: float, seed: int) -> Examples:
    """Clips are read under what the stills have taught, since their looks add up from that."""
    examples, rng = Examples(), np.random.default_rng([seed, 5])
    collector, nothing = Collector(models, FIRST_GUESS, examples), np.empty(0, ROW)
    scenery = [_scenery(photographs, rng) for _ in range(round(80 * share) * bool(photographs.backgrounds))]
    scraps = [
        (picture, track.looks[-1].detection.lead.box)
        for picture in scenery
        for track in collector.take([(Frame.from_bgr(picture), nothing)], _CROWDED_PHOTOGRAPHS)
    ]
    all_rows = [held_out.rows_of(index) for index in range(len(held_out.pictures))]
    tiles = [
        (_cluttered(tile, rows, scraps, rng), rows) for tile, rows in zip(held_out.pictures, all_rows, strict=True)
    ]
    for picture, rows in tiles:
        collector.take([(Frame.from_bgr(picture), rows)], _CROWDED_TILES)
    collector = Collector(models, fitted(examples, FIRST_GUESS), examples)
    for picture in scenery[::5]:
        collector.take(zoomed(picture, nothing, rng), _CROWDED_PHOTOGRAPHS)
    for picture, rows in tiles[::8]:
        collector.take(zoomed(picture, rows, rng), _CROWDED_TILES)
    for picture, rows in (sunlit(rng, photographs) for _ in range(round(_SUNLIT * share))):
        collector.take(zoomed(picture, np.array(rows, ROW), rng), _CROWDED_TILES)
    for index in range(round(_APPROACHES * share)):
        collector.take(_approach(np.random.default_rng([seed, 6, index])), 1)
    for index in range(round(_EMPTY_RIDES * share)):
        collector.take(_ride_past_nothing(np.random.default_rng([seed, 7, index])), 1)
    return examples


def _scenery(photographs: Photographs, rng: Rng) -> Picture:
    picture, zoom = photographs.background(rng)[:, :: int(rng.choice([1, -1]))], between(rng, 0.6, 1.3)
    return compressed(np.asarray(cv2.resize(picture, None, fx=zoom, fy=zoom), np.uint8), rng)


def fitted(examples: Examples, before: EvidenceModel) -> EvidenceModel:
    tracks: Labelled = []
    for signals, clutter, searched in zip(examples.signals, examples.clutter, examples.searched, strict=True):
        # The signals together count for as many as the searched area would hold.
        share = searched / max(sum(weight for _, weight in signals), 1e-9)
        labelled = [(inputs, True, weight * share) for inputs, weight in signals]
        labelled += [(inputs, False, weight) for inputs, weight in clutter]
        tracks += with_a_net_fooled(labelled, "signal", "reader", "finder")
    heads, markers = ([each for each in examples.parts if each[0].get("marker", 0) == kind] for kind in (0, 1))
    return EvidenceModel(
        # The reader is taught to turn down real things that look like lamps, and so turns down some real lamps.
        _logistic(with_a_net_fooled(heads, "reader") + markers, before.part),
        # One look's chance is already fitted, and looks that agree must not make it less sure.
        _logistic(examples.slots, before.slot, "bias", "best", "lit", "dark"),
        # Too few whole approaches are read to fit these, and a fit to the clips drops plain semaphores.
        _logistic(tracks, before.signal, "variety", "agreed with variety"),
        _sharpness(examples, before),
    )


def with_a_net_fooled(examples: Labelled, *nets: str) -> Labelled:
    """Adds copies in which one net says what it said of an example whose truth is the opposite.

    Most signals here are rendered and most clutter is real, so a plain fit would trust the net that best tells renders
    from photographs. On real signals that net is the first to be fooled.
    """
    rng, copies = np.random.default_rng(0), []
    for truth, net in product((True, False), nets):
        ours, opposites = ([each for each in examples if each[1] == side] for side in (truth, not truth))
        if not (weights := np.array([each[2] for each in opposites])).any():
            continue
        kinds = [name.removeprefix(f"{net} if ") for name in opposites[0][0] if name.startswith(f"{net} if ")]
        drawn = rng.choice(len(opposites), len(ours), p=weights / weights.sum())
        for (inputs, _, weight), (other, _, _) in zip(ours, (opposites[index] for index in drawn), strict=True):
            word: Inputs = {net: sum(other[f"{net} if {kind}"] for kind in kinds)}
            copies.append((inputs | by_kind(word, **{kind: inputs[kind] for kind in kinds}), truth, weight * _FOOLED))
    return examples + copies


def _logistic(examples: Labelled, before: Weights, *fixed: str) -> Weights:
    if not examples:
        return before
    names = ["bias", *examples[0][0]]
    rows, (wanted, counts) = as_rows([each[0] for each in examples]), np.array([each[1:] for each in examples]).T
    counts = counts * counts.sum() / (counts @ counts)  # as many in all as there are examples that count
    weights = start = np.array([before[name] for name in names])
    ridge = np.diag([1e9 if name in fixed else 0.1 if name == "bias" else _RIDGE for name in names])
    for _ in range(40):  # Newton's method, in half steps
        chances = expit(rows @ weights)
        slope = rows.T @ (counts * (chances - wanted)) + ridge @ (weights - start)
        weights = weights - np.linalg.solve((rows.T * counts * chances * (1 - chances)) @ rows + ridge, slope) / 2
    return dict(zip(names, weights.round(3).tolist(), strict=True))


def _sharpness(examples: Examples, before: EvidenceModel) -> Weights:
    if not examples.states:
        return before.sharpness
    inputs, chances, truth = zip(*examples.states, strict=True)
    rows, logs = as_rows(list(inputs)), np.log(np.array(chances) / np.sum(chances, axis=1, keepdims=True) + 1e-9)

    def surprise(weights: tuple[float, float]) -> float:
        raised = logs * (rows @ weights)[:, None]
        right = np.exp(raised[np.arange(len(truth)), truth] - np.logaddexp.reduce(raised, axis=1))
        return float(-np.log(right + _WRONG_LABELS / 3).sum())

    bias, variety = min(product(np.arange(0.4, 1.6, 0.05).tolist(), np.arange(0, 1.01, 0.05).tolist()), key=surprise)
    return {"bias": round(bias, 2), "variety": round(variety, 2)}


def _cluttered(tile: Picture, rows: Rows, scraps: list[Scrap], rng: Rng) -> Picture:
    picture = tile.copy()
    for head in rows[IS_HEAD[rows["look"]] & rows["daylight"]] if scraps else ():
        if rng.random() < 0.4 and (at := place_beside(rows, head, picture.shape[1::-1], rng)) is not None:
            graft(picture, at, float(head["span"]), pick(rng, scraps), rng)
    return picture


def zoomed(picture: NDArray[np.uint8], rows: Rows, rng: Rng) -> Iterator[Shot]:
    """A picture as a clip from a camera that stands or creeps up. Its looks are as alike as looks can be."""
    middle, growth = np.divide(picture.shape[1::-1], 2), rng.uniform(0, 0.3) * (rng.random() < 0.7)
    for time in np.arange(0, _CLIP_SECONDS, 1 / FRAME_RATE).tolist():
        zoom = math.exp(growth * time)
        shift, moved = middle * (1 - zoom) + rng.normal(0, 0.5, 2), rows.copy()
        for name in ("box", "housing"):
            moved[name] = rows[name] * zoom + (*shift, 0, 0)
        frame = cv2.warpAffine(picture, np.column_stack([np.eye(2) * zoom, shift]), picture.shape[1::-1])
        yield Frame.from_bgr(frame, time), moved


def _approach(rng: Rng) -> Iterator[Shot]:
    scene = _at_720p(sample_scene(rng))
    return _filmed(scene, window_around_signals(scene), scene.duration - between(rng, 0.05, 2), rng)


def _ride_past_nothing(rng: Rng) -> Iterator[Shot]:
    scene = _at_720p(sample_empty_scene(rng))
    return _filmed(scene, (0, 0, *_SIZE_WH), rng.uniform(_APPROACH_SECONDS, scene.duration), rng)


def _at_720p(scene: Scene) -> Scene:
    return replace(scene, camera=replace(scene.camera, size_wh=_SIZE_WH))


def _filmed(scene: Scene, window: tuple[int, int, int, int], last: float, rng: Rng) -> Iterator[Shot]:
    for time in np.arange(last - _APPROACH_SECONDS, last, 1 / FRAME_RATE).tolist():
        frame = Frame.from_bgr(compressed(render(scene, time, window), rng), time + 1)
        yield frame, np.array(scene_rows(scene, time, window), ROW)
