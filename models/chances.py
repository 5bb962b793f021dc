"""Between chances and log-odds."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Chances = NDArray[np.float32]
_SUREST = 5e-4  # no net is believed beyond this


def softmax(logits: NDArray[np.floating]) -> Chances:
    raised = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return (raised / raised.sum(axis=-1, keepdims=True)).astype(np.float32)


def expit(odds: ArrayLike) -> NDArray[np.float64]:
    return 0.5 + 0.5 * np.tanh(np.asarray(odds) / 2)


def logit(chance: float) -> float:
    return math.log((chance + _SUREST) / (1 + _SUREST - chance))
