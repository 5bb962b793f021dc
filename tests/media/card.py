"""A test card: four colored quarters that show color and orientation, and a lamp that flashes once a second."""

import numpy as np
from wayside.media import MediaError, open_footage

WIDTH, HEIGHT = 96, 64
QUARTERS = {(16, 12): (30, 30, 220), (80, 12): (90, 210, 30), (16, 52): (30, 190, 230), (80, 52): (200, 120, 60)}


def is_lit(time):
    return (time + 0.01) % 1 < 0.5


def card(time=0.0):
    bgr = np.zeros((HEIGHT, WIDTH, 3), np.uint8)
    for (x, y), color in QUARTERS.items():
        left, top = x // 48 * 48, y // 32 * 32
        bgr[top : top + 32, left : left + 48] = color
    bgr[24:40, 40:56] = 240 if is_lit(time) else 20
    return bgr


def color_error(frame):
    """The worst error in any quarter, by the whole picture, by a crop and by a shrunk crop."""
    return max(
        np.abs(np.mean(seen, axis=(0, 1)) - color).max()
        for (x, y), color in QUARTERS.items()
        for box in [(x - 3, y - 3, x + 5, y + 5)]
        for seen in (frame.pixels[y - 3 : y + 5, x - 3 : x + 5], frame.region(box), frame.region(box, 2))
    )


def shows_lit(frame):
    return frame.region((45, 29, 51, 35)).mean() > 128


def read_all(path, opener=open_footage, **options):
    """The frames, the warnings, and the error that ended them, if any."""
    frames, warnings = [], []
    try:
        with opener(path, warn=warnings.append, **options) as footage:
            for frame in footage:
                frames.append(frame)  # one by one, to keep those before an error
    except MediaError as error:
        return frames, warnings, error
    return frames, warnings, None
