"""The options that bring in a log of the train's speed, which `read` and `report` share."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ..review import LogOptions


def _option(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, rich_help_panel="Speed log", help=text)


Log = Annotated[
    Path | None, _option("--log", "FILE", "GPX, NMEA or CSV. The default is one named as the video, or a GoPro's own.")
]
NoLog = Annotated[bool, typer.Option("--no-log", rich_help_panel="Speed log", help="Seek no log and no telemetry.")]
Offset = Annotated[float | None, _option("--log-offset", "SECONDS", "How far into the log the video starts.")]
Clock = Annotated[str | None, _option("--clock", "TIME", "When the video starts, as 2026-05-01T14:03:22-05:00.")]
Units = Annotated[str | None, _option("--log-units", "UNIT", "mph, km/h, m/s or knots, where the log names none.")]
Zone = Annotated[str | None, _option("--log-zone", "ZONE", "For times with none: UTC, -05:00 or America/Chicago.")]
Dates = Annotated[str | None, _option("--log-dates", "mdy|dmy", "How to read a date such as 01/02/2026.")]
Tolerance = Annotated[float | None, _option("--tolerance", "MPH", "Overspeed that is not flagged. The default is 2.")]


def parse(
    log: Path | None,
    no_log: bool,
    offset: float | None,
    clock: str | None,
    units: str | None,
    zone: str | None,
    dates: str | None,
    tolerance: float | None,
    *,
    rides: int,
) -> "LogOptions":
    from ..review.logs import DateOrder, LogError, LogOptions, cells, records

    def refuse(option: str, cause: object) -> typer.BadParameter:
        return typer.BadParameter(str(cause), param_hint=option)

    if log and no_log:
        raise refuse("--no-log", "it cannot go with --log.")
    if rides > 1 and (clock or (log and offset is not None)):
        raise refuse("--clock" if clock else "--log-offset", f"it fits one ride, and there are {rides}.")
    if offset is not None and not abs(offset) < 1e9:
        raise refuse("--log-offset", "give a number of seconds.")
    if tolerance is not None and not 0 <= tolerance < math.inf:
        raise refuse("--tolerance", "give 0 mph or more.")
    if units and not cells.units_in(units):
        raise refuse("--log-units", f"{units!r} is not one of {', '.join(records.Units)}.")
    if dates and dates.lower() not in list(DateOrder):
        raise refuse("--log-dates", f"{dates!r} is not mdy or dmy.")
    order = DateOrder(dates.lower()) if dates else None
    try:
        records.parse_zone(zone or "UTC")
    except LogError as error:
        raise refuse("--log-zone", error) from None
    try:
        start = cells.moment(clock, order or cells.date_order([clock])) if clock else None
    except (cells.AmbiguousError, ValueError, OverflowError):
        start = records.NO_DATE
    if start and start.year <= records.NO_DATE.year:
        raise refuse("--clock", f"{clock!r} is not a plain date and time. Write it as 2026-05-01T14:03:22-05:00.")
    return LogOptions(
        path=log and log.absolute(),  # workers start in other folders
        search=not no_log,
        offset=offset,
        clock=start,
        units=cells.units_in(units or ""),
        zone=zone,
        dates=order,
        tolerance=tolerance,
    )
