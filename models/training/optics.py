"""A second camera, which shares no code with the renderer's. Nets that meet only one learn its habits.

Lamps are far brighter than white, so all is done in linear light: the lens spreads it, the sensor clips it, and only
then is color restored. That gives a real lamp its pale core and its vivid ring.
"""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from ...synthetic.camera.faults import usual_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, whole

Radiance = NDArray[np.float32]  # linear blue, green and red; 1 is white
_GAMMA = 2.2
_LINEAR = ((np.arange(256) / 255) ** _GAMMA).astype(np.float32)


def radiance(picture: Picture, rng: Rng) -> Radiance:
    """What was clipped, such as the sky, may have been brighter still."""
    return np.asarray(cv2.LUT(picture, _LINEAR * (1 + _LINEAR**6 * np.float32(rng.uniform(0, 1.5)))), np.float32)


def spectrum(rng: Rng, color: str) -> NDArray[np.float64]:
    """As it comes out of a camera. An LED's color lies beyond what a picture can hold, so a channel may be negative."""
    a, b = rng.random(2)
    match color:
        case "R":
            return np.array([0.16 * a**2 - 0.03, 0.075 * b - 0.035, 1])
        case "Y":
            return np.array([0.16 * a**2 - 0.07, 0.16 * 4.2**b, 1])
        case "G":
            return np.array([0.95 * a**0.8, 1, 0.22 * b - 0.12 + 0.35 * b * (a < 0.15)])
        case "L":
            return np.array([1, 0.8 + 0.18 * a, (0.8 + 0.18 * a) * (0.72 + 0.33 * b)])
        case _:
            return np.array([0.45 + 0.55 * a, 0.75 + 0.25 * a, 1])


def add_spot(light: Radiance, rng: Rng, center: tuple[float, float], radius: float, color: NDArray[np.float64]) -> None:
    """A shining disc, not quite round, which may be brightest in its middle."""
    (x, y), reach = center, radius * 1.4 + 2
    x0, y0, x1, y1 = np.array([x - reach, y - reach, x + reach + 1, y + reach + 1]).clip(0).astype(int).tolist()
    window, flat = light[y0:y1, x0:x1], between(rng, 0.88, 1.3)
    dx, dy = np.arange(window.shape[1]) + x0 + 0.5 - x, np.arange(len(window))[:, None] + y0 + 0.5 - y
    apart, hot = np.hypot(dx, dy * flat), radius * between(rng, 0.5, 3) + 0.5
    window += (np.clip(radius + 0.5 - apart, 0, 1) * np.exp(-((apart / hot) ** 2)))[..., None] * color


def add_ragged_spot(light: Radiance, rng: Rng, at: tuple[float, float], radius: float, color: np.ndarray) -> None:
    """With what it spills on its visor, and the glints beside it."""
    color = color + color.max() * rng.uniform(0, 0.3) ** 2
    add_spot(light, rng, at, radius, color)
    for _ in range(whole(rng, 0, 3)):
        turn, far, pale = rng.uniform(0, math.tau), radius * rng.uniform(0.5, 1.6), rng.random() < 0.3
        spill = spectrum(rng, "white") * between(rng, 0.15, 1.2) if pale else color * between(rng, 0.03, 0.8)
        place = at[0] + far * math.cos(turn), at[1] + far * math.sin(turn)
        add_spot(light, rng, place, radius * rng.uniform(0.3, 0.8), spill)


def add_stain(light: Radiance, center: tuple[float, float], deviation: float, color: NDArray[np.float64]) -> None:
    """A lamp's glare in a dirty windshield."""
    across, down = (
        np.exp(-(((np.arange(side, dtype=np.float32) + 0.5 - at) / deviation) ** 2) / 2)
        for side, at in zip(light.shape[1::-1], center, strict=True)
    )
    light += np.outer(down, across)[..., None] * color.astype(np.float32)


def develop(light: Radiance, rng: Rng) -> Picture:
    soft = between(rng, 0.45, 1.5)
    sharp = cv2.GaussianBlur(light, (0, 0), soft * between(rng, 0.85, 1.25), sigmaY=soft)
    glare = cv2.GaussianBlur(sharp, (0, 0), soft * rng.uniform(1.2, 3) + 0.5)
    veil = cv2.resize(cv2.blur(cv2.pyrDown(cv2.pyrDown(glare)), (4, 4)), light.shape[1::-1])
    near, far = between(rng, 0.02, 0.3), between(rng, 0.004, 0.09)
    spread = sharp * (1 - near - far) + glare * near + veil * far
    # A sensor's filters overlap. Clipping comes before the matrix that undoes it.
    leak = rng.uniform(0.08, 0.4)
    mixing = np.eye(3) * (1 - leak) + leak * rng.dirichlet((8, 8, 8), 3)
    raw, knee = cv2.transform(spread, mixing).clip(0, 30), whole(rng, 2, 8)
    shown = cv2.transform(raw / (1 + cv2.pow(raw, knee)) ** (1 / knee), np.linalg.inv(mixing)).clip(0, 1)
    white = 255 if rng.random() < 0.7 else rng.uniform(225, 255)
    return np.asarray(cv2.convertScaleAbs(shown ** (1 / _GAMMA), alpha=white), np.uint8)


def starved(picture: Picture, rng: Rng) -> Picture:
    """Much video was recorded smaller than it is kept, and with far less detail in color than in brightness."""
    zoom = min(rng.uniform(0.5, 1.25), 1)
    small = cv2.resize(picture, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)
    planes = cv2.cvtColor(small, cv2.COLOR_BGR2YCrCb)
    smeared = cv2.GaussianBlur(planes, (0, 0), between(rng, 0.4, 2.2))
    smeared[..., 0] = planes[..., 0]
    small = usual_faults(np.asarray(cv2.cvtColor(smeared, cv2.COLOR_YCrCb2BGR), np.uint8), rng)
    return np.asarray(cv2.resize(small, picture.shape[1::-1], interpolation=cv2.INTER_CUBIC), np.uint8)
