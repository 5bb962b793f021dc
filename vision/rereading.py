"""What a reading means under another rulebook. Perception knows no rulebook, so no frame is read again."""

from dataclasses import replace

from ..rulebooks import Rulebook
from .reading import Reading


def under(rulebook: Rulebook, reading: Reading) -> Reading | None:
    """None for a sign that the book does not have, and for a reading that the recognizer did not make."""
    verdict = reading.evidence.verdict and reading.evidence.verdict(rulebook)
    if verdict is None:
        return None
    return replace(
        reading,
        rulebook=rulebook.id,
        status=verdict.status,
        rule=verdict.rule,
        basis=verdict.basis,
        alternatives=verdict.alternatives,
        qualifiers=verdict.qualifiers,
    )
