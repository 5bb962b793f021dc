"""What a camera does to a picture. No fault moves a pixel from its place, so labels stay exact."""

import os
import threading
from functools import cache
from types import ModuleType
from typing import Any

import cv2
import numpy as np

from ..chance import Rng, between, pick, whole
from .paint import Picture

_SEEDING = threading.Lock()  # a pipeline keeps its generator, and a cluster's worker renders in several threads


def _albumentations() -> ModuleType:
    os.environ["NO_ALBUMENTATIONS_UPDATE"] = "1"  # or the import asks the network for a newer release
    import albumentations

    return albumentations


@cache
def _ordinary(strength: float) -> Any:
    a = _albumentations()
    return a.Compose(
        [
            a.RandomGamma((round(100 - 12 * strength), round(100 + 12 * strength)), p=1),
            a.MultiplicativeNoise((1 - 0.05 * strength, 1 + 0.05 * strength), per_channel=True, p=1),
            a.GaussianBlur((3, 5), (0.3, 0.3 + 0.5 * strength), p=0.8),
        ]
    )


@cache
def _harsh() -> Any:
    a = _albumentations()
    return a.Compose(
        [
            a.OneOf(
                [a.GaussianBlur((3, 7), (0.3, 1.2), p=0.8), a.MotionBlur((3, 7), allow_shifted=False, p=0.2)], p=0.65
            ),
            a.RandomGamma((70, 140), p=0.6),
            a.MultiplicativeNoise((0.9, 1.1), per_channel=True, p=0.6),
        ]
    )


def _apply(pipeline: Any, picture: Picture, seed: int) -> Picture:
    with _SEEDING:
        pipeline.set_random_seed(seed)
        return pipeline(image=picture)["image"]


@cache
def _grain() -> Picture:
    return np.random.default_rng(5).normal(128, 16, (512, 512, 3)).clip(0, 255).astype(np.uint8)


def add_noise(picture: Picture, rng: Rng, deviation: float) -> Picture:
    h, w = picture.shape[:2]
    grain = _grain()[whole(rng, 0, 150) :, whole(rng, 0, 150) :]
    grain = cv2.repeat(grain[:h, :w], -(-h // len(grain)), -(-w // grain.shape[1]))[:h, :w]
    return np.asarray(cv2.addWeighted(picture, 1, grain, deviation / 16, -8 * deviation), np.uint8)


def ordinary_faults(picture: Picture, camera_seed: int, rng: Rng, strength: float, dim: bool) -> Picture:
    """Tone, white balance and softness, which stay as one camera has them, and noise, which is new each frame."""
    if strength == 0:
        return picture
    return add_noise(_apply(_ordinary(strength), picture, camera_seed % 2**32), rng, strength * (3.0 if dim else 1.5))


def quick_faults(picture: Picture, rng: Rng, strength: float, dim: bool) -> Picture:
    """The ordinary faults for a small crop, on which albumentations' own overhead would be most of the work."""
    if strength == 0:
        return picture
    gamma, *gains = 1 + rng.uniform(-1, 1, 4) * (0.12, 0.05, 0.05, 0.05) * strength
    curve = (np.outer(np.linspace(0, 1, 256) ** gamma * 255, gains)).clip(0, 255).astype(np.uint8)
    soft = cv2.GaussianBlur(cv2.LUT(picture, curve[None]), (5, 5), rng.uniform(0.3, 0.3 + 0.5 * strength))
    return add_noise(np.asarray(soft, np.uint8), rng, strength * (3.0 if dim else 1.5))


def harsh_faults(picture: Picture, rng: Rng) -> Picture:
    """The whole range of real cameras and encoders, for training."""
    picture = _apply(_harsh(), picture, int(rng.integers(2**32)))
    vivid = between(rng, 0.6, 1.6) if rng.random() < 0.6 else 1.0
    mix = np.eye(3) * vivid + np.array([[0.114, 0.587, 0.299]] * 3) * (1 - vivid)
    veil = rng.uniform(0.05, 0.55) if rng.random() < 0.22 else 0.0  # glare, fog, or a dirty windshield
    gain = between(rng, 0.7, 1.5) if rng.random() < 0.5 else 1.0
    lift = rng.uniform(150, 255) * rng.normal(1, 0.05, 3) * veil
    result = cv2.transform(picture, np.column_stack([mix * gain * (1 - veil), lift]))
    if rng.random() < 0.35:  # in-camera sharpening, which rings
        amount = rng.uniform(0.3, 1.5)
        result = cv2.addWeighted(
            result, 1 + amount, cv2.GaussianBlur(result, (0, 0), rng.uniform(0.8, 1.8)), -amount, 0
        )
    if rng.random() < 0.6:
        result = add_noise(np.asarray(result, np.uint8), rng, between(rng, 0.7, 7))
    if rng.random() < 0.3:  # an encoder short of bits smears color more than brightness
        planes = cv2.cvtColor(result, cv2.COLOR_BGR2YCrCb)
        smeared = cv2.GaussianBlur(planes, (0, 0), rng.uniform(0.7, 1.7))
        smeared[..., 0] = planes[..., 0]
        result = cv2.cvtColor(smeared, cv2.COLOR_YCrCb2BGR)
    if rng.random() < 0.85:
        quality = pick(rng, [whole(rng, 30, 65), whole(rng, 65, 95)], [0.3, 0.7])
        result = cv2.imdecode(cv2.imencode(".jpg", result, [cv2.IMWRITE_JPEG_QUALITY, quality])[1], cv2.IMREAD_COLOR)
    return np.asarray(result, np.uint8)
