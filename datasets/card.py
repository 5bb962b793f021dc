"""A dataset's card: what it is, its license and citation, its limits, its counts and a baseline."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from .formats.files import Record
from .plan import SPLITS, Plan

_CLASSES = {
    "rule": "A class is a signal's rule. APP markers, doll arms and brackets are in `qualifiers`.",
    "head": "Classes go by what each head shows at that instant, and hold in any rulebook.",
    "lamp": "Classes go by the color of each lit lamp, and hold in any rulebook.",
}
_LIMITS = (
    "Nothing here is a photograph of a signal. A score on this set does not tell the score on real footage.",
    "Signals are flat drawings that face the track, at true scale. The hardware is typical, and no maker's own.",
    "Rules come about equally often, which they never do on a railroad.",
    "The splits share no scene, but all come from one renderer.",
    "One picture cannot show flashing: see `needs_clip` and `look_alikes`.",
    "It is for research, and not for certifying a safety system.",
)


def card(plan: Plan, stamp: dict[str, Any], records: Iterable[Record], baseline: str | None) -> Iterator[str]:
    """The card as Markdown. `baseline` is Markdown too."""
    recipe, title = plan.recipe, _plain(plan.book.title)
    yield f"---\nlicense: {'other' if recipe.backgrounds else 'mit'}\n---\n\n# Rendered signals: {title}\n\n"
    yield f"Made by Wayside {stamp['version']} with seed {recipe.seed}, in the {recipe.style} style. Every picture is "
    yield f"rendered, and every label comes from its scene. {_CLASSES[recipe.classes]}\n\n"
    yield "![Contact sheet](contact-sheet.jpg)\n\n"
    yield f"## Recipe\n\n```json\n{json.dumps(stamp['recipe'])}\n```\n\n"
    yield from _counts(plan, records)
    yield f"\n## Baseline\n\n{baseline or 'None was measured. `wayside eval` on this folder gives one.'}\n\n"
    yield "## Limits\n\n"
    yield from (f"- {_plain(limit)}\n" for limit in (*_LIMITS, plan.book.note) if limit)
    yield "\n## License\n\nThe drawings and labels are under the MIT license, as Wayside is."
    if recipe.backgrounds:
        yield " The pictures are drawn over photographs, whose own terms apply too: check them before you publish."
    yield "\n\n## Citation\n\n```bibtex\n@software{wayside,\n"
    yield "  title = {Wayside},\n  author = {{The Wayside authors}},\n"
    yield f"  version = {{{stamp['version']}}},\n"
    yield f"  note = {{Rendered signals, rulebook {stamp['contents']['rulebook']}, seed {recipe.seed}}},\n}}\n```\n"


def _counts(plan: Plan, records: Iterable[Record]) -> Iterator[str]:
    samples, classes = Counter[str](), Counter[tuple[str, str]]()
    for record in records:
        samples[record["split"]] += 1
        classes.update((name, record["split"]) for name in record["classes"])
    patterns: dict[str, dict[str, None]] = {}
    if plan.recipe.classes == "rule":
        drawn = [aspect for aspects in plan.cycle for aspect in aspects]
        for rule, name in plan.names.items():
            if own := [aspect for aspect in drawn if aspect.rule == rule]:
                patterns[name] = dict.fromkeys(f"{aspect.shows} ({aspect.basis})" for aspect in own)
    yield "## Counts\n\n"
    if patterns:
        yield "The basis says how well a pattern is attested: book, two-sources, one-source or unsourced.\n\n"
    last = ["Patterns and their basis"] * bool(patterns)
    yield _row("Class", *SPLITS, *last) + "|---" * (1 + len(SPLITS) + len(last)) + "|\n"
    yield _row("Samples", *(samples[split] for split in SPLITS), *[""] * len(last))
    for name in dict.fromkeys([*patterns, *sorted(name for name, _ in classes)]):
        yield _row(name, *(classes[name, split] for split in SPLITS), *["; ".join(patterns.get(name, ()))] * len(last))


def _row(*cells: object) -> str:
    return f"| {' | '.join(_plain(str(cell)) for cell in cells)} |\n"


def _plain(text: str) -> str:
    """A book's text on one line, where it can neither end a cell nor bring in a tag or a link."""
    return " ".join(text.split()).replace("\\", "\\\\").replace("|", "\\|").replace("[", "\\[").replace("<", "&lt;")
