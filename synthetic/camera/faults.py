"""What a camera does to a picture. No fault moves a pixel from its place, so labels stay exact."""

import os
import threading
from functools import cache, lru_cache
from itertools import product
from types import ModuleType
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from ..chance import Rng, between, pick, whole
from .paint import Picture

_LEVELS = np.linspace(0, 1, 256)
_SEEDING = threading.Lock()  # a pipeline keeps its generator, and a cluster's worker renders in several threads


def _albumentations() -> ModuleType:
    os.environ["NO_ALBUMENTATIONS_UPDATE"] = "1"  # or the import asks the network for a newer release
    import albumentations

    return albumentations


@cache
def _blurs() -> Any:
    a = _albumentations()
    return a.Compose([a.OneOf([a.MotionBlur((3, 7), allow_shifted=False, p=0.7), a.Defocus((1, 2), p=0.3)], p=1)])


@cache
def _grain() -> Picture:
    return np.random.default_rng(5).normal(128, 16, (512, 512, 3)).clip(0, 255).astype(np.uint8)


def add_noise(picture: Picture, rng: Rng, deviation: float) -> Picture:
    grain, noisy = _grain()[whole(rng, 0, 150) :, whole(rng, 0, 150) :], np.empty(picture.shape, np.uint8)
    for y, x in product(range(0, picture.shape[0], len(grain)), range(0, picture.shape[1], grain.shape[1])):
        tile = np.s_[y : y + len(grain), x : x + grain.shape[1]]
        h, w = picture[tile].shape[:2]
        cv2.addWeighted(picture[tile], 1, grain[:h, :w], deviation / 16, -8 * deviation, dst=noisy[tile])
    return noisy


def ordinary_faults(picture: Picture, camera_seed: int, rng: Rng, strength: float, dim: bool) -> Picture:
    """Tone, white balance and softness, which stay as one camera has them, and noise, which is new each frame."""
    if strength == 0:
        return picture
    tone, softness = _character(camera_seed, strength)
    soft = cv2.GaussianBlur(cv2.transform(picture, tone), (3, 3) if softness < 0.8 else (5, 5), softness)
    return add_noise(np.asarray(soft, np.uint8), rng, strength * (3.0 if dim else 1.5))


@lru_cache(maxsize=16)
def _character(camera_seed: int, strength: float) -> tuple[NDArray[np.float64], float]:
    """One camera's contrast, white balance and black level, for `cv2.transform`, and its blur in pixels."""
    rng = np.random.default_rng([4, camera_seed])
    contrast, *gains = 1 + rng.uniform(-1, 1, 4) * (0.06, 0.03, 0.015, 0.03) * strength
    tone = np.column_stack([np.diag(gains) * contrast, np.full(3, rng.uniform(-3, 7) * strength)])
    return tone, rng.uniform(0.3, 0.3 + 0.5 * strength)


def harsh_faults(picture: Picture, rng: Rng) -> Picture:
    """The whole range of real cameras and encoders, for training."""
    blur = rng.random()
    if blur < 0.13:
        with _SEEDING:
            _blurs().set_random_seed(int(rng.integers(2**32)))
            picture = _blurs()(image=picture)["image"]
    elif blur < 0.65:
        picture = np.asarray(cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.3, 1.2)), np.uint8)
    if rng.random() < 0.8:
        curve = np.rint(_LEVELS ** between(rng, 0.7, 1.4) * 255).astype(np.uint8)
        picture = np.asarray(cv2.transform(cv2.LUT(picture, curve), np.diag(rng.uniform(0.9, 1.1, 3))), np.uint8)
    vivid = between(rng, 0.6, 1.6) if rng.random() < 0.6 else 1.0
    mix = np.eye(3) * vivid + np.array([[0.114, 0.587, 0.299]] * 3) * (1 - vivid)
    veil = rng.uniform(0.05, 0.55) if rng.random() < 0.22 else 0.0  # glare, fog, or a dirty windshield
    gain = between(rng, 0.7, 1.5) if rng.random() < 0.5 else 1.0
    lift = rng.uniform(150, 255) * rng.normal(1, 0.05, 3) * veil
    result = cv2.transform(picture, np.column_stack([mix * gain * (1 - veil), lift]))
    return usual_faults(np.asarray(result, np.uint8), rng)


def usual_faults(picture: Picture, rng: Rng) -> Picture:
    """What even a good camera's sharpening, noise and encoder do, for training."""
    result = picture
    if rng.random() < 0.4:  # in-camera sharpening, which rings
        amount = rng.uniform(0.3, 1.5)
        result = cv2.addWeighted(
            result, 1 + amount, cv2.GaussianBlur(result, (0, 0), rng.uniform(0.8, 1.8)), -amount, 0
        )
    if rng.random() < 0.6:
        result = add_noise(np.asarray(result, np.uint8), rng, between(rng, 0.7, 7))
    if rng.random() < 0.4:  # an encoder short of bits smears color more than brightness
        planes = cv2.cvtColor(result, cv2.COLOR_BGR2YCrCb)
        smeared = cv2.GaussianBlur(planes, (0, 0), between(rng, 0.7, 2.6))
        smeared[..., 0] = planes[..., 0]
        result = cv2.cvtColor(smeared, cv2.COLOR_YCrCb2BGR)
    if rng.random() < 0.85:
        quality = pick(rng, [whole(rng, 30, 65), whole(rng, 65, 95)], [0.3, 0.7])
        result = cv2.imdecode(cv2.imencode(".jpg", result, [cv2.IMWRITE_JPEG_QUALITY, quality])[1], cv2.IMREAD_COLOR)
    return np.asarray(result, np.uint8)
