"""The fitted weights by which the nets' outputs add up to a chance."""

import json
import math
from dataclasses import asdict, astuple, dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pydantic import FiniteFloat, TypeAdapter, ValidationError

from ..workers import atomic_path
from .chances import logit
from .sessions import EVIDENCE, Folder, ModelError, model_path

Weights = dict[str, FiniteFloat]
Inputs = dict[str, float]
_MOST_TRUST = 3.0


@dataclass(frozen=True)
class EvidenceModel:
    """Each field weighs some named inputs. `bias` is added to their sum."""

    part: Weights  # the log-odds that a part is there and this signal's, in one look
    slot: Weights  # and in all its looks
    signal: Weights  # the log-odds that a track is a signal
    sharpness: Weights  # the power to which a head's mean chances are raised

    @staticmethod
    def load(models: Folder = None) -> "EvidenceModel":
        path = model_path(models, EVIDENCE)
        try:
            model = TypeAdapter(EvidenceModel).validate_json(path.read_bytes())
        except ValidationError as error:
            raise ModelError(f"{path}: it was not written by 'wayside train' ({error.errors()[0]['msg']}).") from None
        if models is None:
            return model
        pairs = list(zip(astuple(model), astuple(EvidenceModel.load()), strict=True))
        if not all({"bias"} <= theirs.keys() <= ours.keys() for theirs, ours in pairs):
            raise ModelError(f"{path}: it weighs other inputs than this release has. Train again with this release.")
        # An input that is newer than the folder had no say in its fit.
        return EvidenceModel(*(dict.fromkeys(ours, 0.0) | theirs for theirs, ours in pairs))

    def expecting(self, odds: float) -> "EvidenceModel":
        """For a place where a signal is so many times likelier than along the line."""
        return replace(self, signal=self.signal | {"bias": self.signal["bias"] + math.log(odds)})

    def save(self, folder: Path) -> None:
        with atomic_path(folder / EVIDENCE) as draft:
            draft.write_text(json.dumps(asdict(self), indent=2) + "\n")


def weigh(weights: Weights, inputs: Inputs) -> float:
    return weights["bias"] + sum(weights[name] * value for name, value in inputs.items())


def chance_of(weights: Weights, inputs: Inputs) -> float:
    return 0.5 + 0.5 * math.tanh(weigh(weights, inputs) / 2)


def trusted(chance: float) -> float:
    """Log-odds that level off. Real pictures can fool any one net outright, so none may outvote the others."""
    return _MOST_TRUST * math.tanh(logit(chance) / _MOST_TRUST)


def by_kind(inputs: Inputs, **shares: float) -> Inputs:
    """Gives each kind of thing a bias and weights of its own."""
    split = {f"{name} if {kind}": share * value for kind, share in shares.items() for name, value in inputs.items()}
    return shares | split


def as_rows(examples: list[Inputs]) -> NDArray[np.float64]:
    """For fitting: one row an example, with a one for the bias first."""
    return np.array([[1, *inputs.values()] for inputs in examples], float)
