"""Which of the signals in view is the current aspect."""

from collections.abc import Sequence
from dataclasses import replace

from ..rulebooks import Status
from ..vision.reading import Governs, Kind, Reading


def current_aspect(in_view: Sequence[Reading]) -> Reading | None:
    """The nearest signal that governs our track, else the most restrictive of those that may. Nearest come first."""
    signals = [reading for reading in in_view if reading.kind is Kind.SIGNAL]
    own = next((signal for signal in signals if signal.governs is Governs.OWN), None)
    doubtful = [signal for signal in signals if signal.governs is Governs.UNKNOWN]
    if own or not doubtful:
        return own
    rules = []
    for signal in doubtful:
        if signal.rule is None:
            return signal  # it could be showing Stop, so no other signal's rule may stand in for it
        rules.append(signal.rule)
    for signal, rule in zip(doubtful, rules, strict=True):
        if not any(map(rule.more_permissive_than, rules)):
            return signal
    # Each is more permissive than another in some limit, so naming any one could be wrong-side.
    return replace(doubtful[0], status=Status.PROVISIONAL, rule=None, basis=None, alternatives=(*dict.fromkeys(rules),))
