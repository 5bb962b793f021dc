"""Scores as tables for the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table

from .scores import Rate, Recall, Scores, Share

_STATE_ORDER = ("R", "L", "Y", "G")


def print_scores(scores: Scores, console: Console) -> None:
    for table in (_recall_table(scores), _false_table(scores), _confusion_table(scores)):
        if table.row_count:
            console.print(table, "")
    if scores.repeats:
        console.print(f"Readings beyond one a signal: {scores.repeats}")
    console.print("Brackets hold 95% intervals. They are too narrow where many pictures show the same signal.")


def _table(first: str, *others: str) -> Table:
    table = Table(first, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in others:
        table.add_column(heading, justify="right", overflow="fold")
    return table


def _recall_table(scores: Scores) -> Table:
    table = _table("Sure signals", "Count", "Found", "Read right", "Wrong-side")
    groups: list[dict[str, Recall]] = [{"all lit": scores.lit, "dark": scores.dark}, scores.by_color, scores.by_size]
    for group in groups:
        for name, recall in group.items():
            if recall.found.of:
                table.add_row(name, str(recall.found.of), *map(_share, (recall.found, recall.right, recall.wrong_side)))
        table.add_section()
    return table


def _false_table(scores: Scores) -> Table:
    table = _table("False readings", "In", "Lit", "Any status")
    rows = {
        "a picture with no signal": scores.false_in_empty_pictures,
        "a picture, of all": scores.false_in_all_pictures,
        "a minute of video": scores.false_a_minute,
    }
    for name, alarms in rows.items():
        if alarms.lit.of:
            table.add_row(name, f"{round(alarms.lit.of, 2):g}", _rate(alarms.lit), _rate(alarms.any_status))
    return table


def _confusion_table(scores: Scores) -> Table:
    columns = sorted({given for row in scores.confusion.values() for given in row}, key=_state_order)
    table = _table("Head labelled / read as", *columns)
    for labelled in sorted(scores.confusion, key=_state_order):
        table.add_row(labelled, *(str(scores.confusion[labelled].get(given, ".")) for given in columns))
    return table


def _state_order(state: str) -> tuple[int, str]:
    return _STATE_ORDER.index(state) if state in _STATE_ORDER else len(_STATE_ORDER), state


def _share(share: Share) -> str:
    low, high = share.interval or (0, 1)
    return f"{share.count} = {share.value:.0%} ({low * 100:.0f}-{high * 100:.0f})"


def _rate(rate: Rate) -> str:
    low, high = rate.interval or (0, 0)
    return f"{rate.count} = {rate.value:.2f} ({low:.2f}-{high:.2f})"
