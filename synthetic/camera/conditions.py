"""Named camera conditions that can be put on any scene."""

from dataclasses import replace
from typing import Any

from ..chance import Rng, between, side
from ..errors import RenderError
from ..scene import Scene, Sensor, Windshield
from ..style import is_wild

# For each name: the field of the scene, and the values that it sets there.
CONDITIONS: dict[str, tuple[str, dict[str, Any]]] = {
    "shake": ("camera", {"shake": 0.004}),
    "jolts": ("camera", {"jolt": 0.03}),
    "rolling-shutter": ("sensor", {"readout": 0.025}),
    "bands": ("sensor", {"bands": 0.6}),
    "drift": ("sensor", {"exposure_drift": 1.0, "balance_drift": 0.1}),
    "warm-cast": ("sensor", {"cast": (0.72, 0.94, 1.12)}),
    "tinted-glass": ("sensor", {"cast": (0.9, 1.05, 0.76)}),
    "low-bit-rate": ("sensor", {"crf": 38}),
    "wipers": ("windshield", {"wiper": 1.6}),
    "drops": ("windshield", {"drops": 140}),
    "roof": ("windshield", {"roof": 0.25}),
    "pillar": ("windshield", {"pillar": 0.15}),
}


def with_conditions(scene: Scene, *names: str) -> Scene:
    """The same scene through a worse camera. The names are those of `CONDITIONS`, and they add up."""
    for name in names:
        if name not in CONDITIONS:
            raise RenderError(f"There is no camera condition {name!r}. Give any of {', '.join(CONDITIONS)}.")
        part, values = CONDITIONS[name]
        scene = replace(scene, **{part: replace(getattr(scene, part), **values)})
    return scene


def sample_conditions(rng: Rng, scene: Scene) -> Scene:
    """A randomized scene with a few conditions of any strength. A realistic one is left as it is."""
    if not is_wild(rng, scene.style):
        return scene

    def sometimes(chance: float, low: float, high: float) -> float:
        return between(rng, low, high) * (rng.random() < chance)

    warm = side(rng) * sometimes(0.25, 0.04, 0.2)
    drifts = sometimes(0.4, 0.2, 1.0), sometimes(0.4, 0.02, 0.1)
    sensor = Sensor(sometimes(0.4, 0.008, 0.03), sometimes(0.08, 0.15, 0.6), *drifts, (1 - warm, 1, 1 + warm / 2))
    wet = scene.light.weather == "rain"
    glass = Windshield(sometimes(0.12, 0.04, 0.2), side(rng) * sometimes(0.1, 0.03, 0.12), sometimes(0.6 * wet, 1, 4))
    camera = replace(scene.camera, shake=sometimes(0.3, 0.0005, 0.004))
    return replace(scene, camera=camera, sensor=sensor, windshield=glass)
