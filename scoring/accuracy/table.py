"""Adds results up into rows, and prints them with their failures."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from ...media import write_picture
from ..blame import Stage
from ..error_sheet import ErrorSheet, severity
from .checks import Result
from .tally import Tally

_HEADINGS = ("Right", "Wrong-side", "At any moment", "Never reported", "False lit (all)", "Blame")


class Table:
    """Takes results in any order. Sections and rows stand in the order in which they first came."""

    def __init__(self) -> None:
        self.sections: dict[str, dict[str, Tally]] = defaultdict(dict)
        self.left_out = 0
        self._sheets: dict[str, ErrorSheet] = defaultdict(ErrorSheet)
        self._processor_seconds: dict[str, float] = defaultdict(float)

    def add(self, result: Result) -> None:
        """Count one check."""
        section = result.check.section
        self.left_out += result.rows is None
        self._processor_seconds[section] += result.processor_seconds
        for row, tally in (result.rows or {}).items():
            self.sections[section][row] = self.sections[section].get(row, Tally()) + tally
        for kind, card in result.cards:
            self._sheets[section].put(kind, card)

    @property
    def wrong_side(self) -> bool:
        """Whether any signal was read wrong-side at any moment."""
        return any(tally.ever_wrong_side for rows in self.sections.values() for tally in rows.values())

    def lines(self) -> Iterator[str]:
        """The table, as text."""
        grid = [("", *_HEADINGS)]
        for section, rows in self.sections.items():
            grid += [(), (f"{section} ({self._processor_seconds[section]:.0f} s)",)]
            grid += [(f"  {row}", *_cells(tally)) for row, tally in rows.items()]
        widths = [max(len(cells[column]) for cells in grid if len(cells) > column) for column in range(len(_HEADINGS))]
        aligns = "<" + ">" * (len(widths) - 1)
        for cells in grid:
            padded = [f"{cell:{align}{width}}" for cell, align, width in zip(cells, aligns, widths, strict=False)]
            yield "  ".join([*padded, *cells[len(widths) :]]).rstrip()
        if self.left_out:
            yield f"\nLeft out, since their clips are not in the cache: {self.left_out}."

    def failures(self) -> Iterator[str]:
        """A line for each failure, with the worst of each section first."""
        for section, rows in self.sections.items():
            # A check may add the same faults to a row of its own and to a total.
            faults = {id(fault): (row, fault) for row, tally in reversed(rows.items()) for fault in tally.faults}
            for row, fault in sorted(faults.values(), key=lambda pair: (severity(pair[1].kind), pair[1].name)):
                yield f"{section}, {row}: {fault}"

    def save_sheets(self, folder: Path) -> None:
        """Write a PNG of each section's failures, for results that were run with `cards`."""
        for section in self.sections:
            write_picture(folder / f"{section}.png", self._sheets[section].picture())


def _cells(tally: Tally) -> tuple[str, ...]:
    false = f"{tally.false_lit} ({tally.false})"
    if not tally.signals and not tally.ever_wrong_side:
        rate = f"{tally.seconds / 60:.1f} min = {tally.false_lit / tally.seconds * 3600:.0f}/h" if tally.seconds else ""
        return "", "", "", "", f"{false} in {rate or tally.pictures}", ""
    stages = Counter(fault.stage for fault in tally.faults)
    return (
        f"{tally.right} of {tally.signals} {tally.right / max(1, tally.signals):4.0%}",
        str(tally.wrong_side),
        str(tally.ever_wrong_side) if tally.seconds else "",
        str(tally.unreported),
        false,
        ", ".join(f"{stages[stage]} {stage}" for stage in Stage if stages[stage]),
    )
