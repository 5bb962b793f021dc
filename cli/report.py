"""`wayside report`: saved readings in, with any corrections and a log; a report and the other outputs out."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import log_options, options
from .printing import Format, open_lines

if TYPE_CHECKING:
    from ..reports import Ride
    from ..rulebooks import Rulebook
    from .terminal import Terminal


def _option(metavar: str, panel: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, rich_help_panel=panel, help=text)


Saved = Annotated[
    list[Path],
    typer.Argument(
        metavar="SAVED", readable=False, help="Reports, .jsonl files, or the --out folder of read or watch."
    ),
]
Corrections = Annotated[list[Path] | None, _option("FILE.json", "Input", "Apply what was saved from the page.")]
Footage = Annotated[
    list[Path] | None, _option("PATH", "Input", "Where the video is now: its folder, or each file in order.")
]
Book = Annotated[str | None, _option("FILE", "Input", "The book of your own that they were read under.", "--rulebook")]
Page = Annotated[
    Path | None, _option("FILE.html", "Output", "The default lies beside the first input.", "--report", "--out")
]
FormatOption = Annotated[Format, typer.Option("--format", rich_help_panel="Output", help="How to print the readings.")]
Subtitles = Annotated[Path | None, _option("FILE.srt", "Output", "Write SRT, or WebVTT for .vtt.")]
Video = Annotated[Path | None, _option("FILE.mp4", "Output", "Write an annotated copy, with its sound.")]
Clips = Annotated[Path | None, _option("DIR", "Output", "Cut a short annotated clip of each finding.")]
Labels = Annotated[Path | None, _option("DIR", "Output", "Write what was reviewed as labels, for eval and train.")]


def report(
    saved: Saved,
    corrections: Corrections = None,
    footage: Footage = None,
    rulebook: Book = None,
    page: Page = None,
    form: FormatOption = Format.TABLE,
    subtitles: Subtitles = None,
    video: Video = None,
    clips: Clips = None,
    labels: Labels = None,
    log: log_options.Log = None,
    no_log: log_options.NoLog = False,
    log_offset: log_options.Offset = None,
    clock: log_options.Clock = None,
    log_units: log_options.Units = None,
    log_zone: log_options.Zone = None,
    log_dates: log_options.Dates = None,
    tolerance: log_options.Tolerance = None,
    verbose: options.VerboseOption = False,
) -> None:
    """Build a report from saved readings, with a reviewer's corrections, without reading the video again."""
    from dataclasses import replace

    from ..reports import write_labels
    from ..review import LogOptions, OutputError, apply_corrections, check_ride, load_rides
    from ..review.loading import saved_files, with_pictures
    from ..review.outputs import Outputs, OutputWriter, check_writable
    from ..review.reviewer import attach_motion
    from .terminal import Terminal

    for place in (place for place in footage or () if not os.path.exists(place)):
        raise typer.BadParameter(f"{place}: no such file or folder.", param_hint="--footage")
    own = options.require_rulebook(rulebook) if rulebook else None
    rides, book = _recorded(saved, own) or load_rides(saved, own, footage=footage or ())
    asked = log_options.parse(
        log, no_log, log_offset, clock, log_units, log_zone, log_dates, tolerance, rides=len(rides)
    )
    outputs = Outputs(video=video, subtitles=subtitles, report=page or _beside(saved[0]))
    try:
        also_read = [*saved_files(saved), *(corrections or ()), *filter(None, [log])]
        replace(outputs, labels=labels).check([ride.source for ride in rides], also_read)
        if clips:
            check_writable(clips / "clip.mp4")
    except OutputError as error:
        raise typer.BadParameter(str(error)) from None
    for path in corrections or ():
        rides = apply_corrections(rides, path, book)
    if labels and not any(reading.review for ride in rides for reading in ride.readings):
        raise typer.BadParameter("no reading has been reviewed. Add --corrections.", param_hint="--labels")
    whole = True
    with Terminal() as terminal:
        with OutputWriter(outputs, book, warn=terminal.say, sources=len(rides)) as files:
            for index, ride in enumerate(rides):
                # A report holds its log, which is read again only if an option says how.
                keep = ride.motion is not None and asked == LogOptions(tolerance=tolerance)
                whole &= attach_motion(ride, replace(asked, search=False) if keep else asked, terminal.say) or not log
                if corrections and ride.motion is None and any(reading.mph is not None for reading in ride.readings):
                    terminal.say(f"{ride.source.name}: speed was not checked again, for want of its log. Give --log.")
                terminal.begin(Path(ride.source.name).name)
                rides[index] = check_ride(ride, book)
                if ride.source.fps or not ride.source.paths[0].is_dir():
                    rides[index] = with_pictures(rides[index], terminal.say, terminal.advance)
                files.add(rides[index], terminal.advance)
        with terminal.cleared():
            lines = open_lines(form, book, (text for ride in rides for text in _texts(ride)))
            for reading in (reading for ride in rides for reading in ride.readings):
                lines.write(reading)
        terminal.say(f"Wrote {outputs.report}")
        if labels:
            write_labels(labels, rides, warn=terminal.say)
        if clips:
            whole &= _cut_clips(clips, rides, terminal)
    if not whole:
        raise typer.Exit(1)


def _recorded(saved: list[Path], own: "Rulebook | None") -> tuple[list["Ride"], "Rulebook"] | None:
    """A ride for each run in a folder that `watch --out` kept, or None if the input is something else."""
    from dataclasses import replace

    from ..live import is_record, read_record
    from ..review import check_ride, rides_of
    from ..vision.reading import ReadingError, book_named

    if not any(map(is_record, saved)):
        return None
    if len(saved) > 1:
        raise typer.BadParameter("give the folder of a watch by itself.", param_hint="SAVED")
    readings = [
        replace(reading, source=f"{run.source} from {run.began.isoformat(' ', 'milliseconds')}")
        for run in read_record(saved[0], own)
        for reading in run.readings
    ]
    if len(books := sorted({reading.rulebook for reading in readings})) != 1:
        cause = f"a report has one rulebook, and here are {' and '.join(books)}" if books else "no readings yet"
        raise ReadingError(f"{saved[0]}: {cause}.")
    book = book_named(books[0], own)
    rides = sorted(rides_of(readings), key=lambda ride: ride.source.name)
    # There is no footage. The folder stands in for it, so that the page seeks no video.
    return [check_ride(replace(ride, source=replace(ride.source, paths=(saved[0],))), book) for ride in rides], book


def _beside(saved: Path) -> Path:
    if saved.is_dir():
        return saved / "report.html"
    return saved.with_name(f"{saved.stem}-{'reviewed' if saved.suffix.lower().startswith('.htm') else 'report'}.html")


def _texts(ride: "Ride") -> list[str]:
    return [ride.source.name, *(flag for reading in ride.readings for flag in reading.flags)]


def _cut_clips(folder: Path, rides: list["Ride"], terminal: "Terminal") -> bool:
    from ..media import MediaError
    from ..reports import write_clips
    from ..reports.wording import count

    written, whole = 0, True
    for number, ride in enumerate(rides, 1):
        terminal.begin(f"Clips of {Path(ride.source.name).name}")
        try:
            written += len(write_clips(folder, ride, warn=terminal.say, prefix=f"{number}-" * (len(rides) > 1)))
        except MediaError as error:
            terminal.say(f"{error} Its clips need the footage: say where it is with --footage.")
            whole = False
    terminal.say(f"Wrote {count(written, 'clip')} to {folder}")
    return whole
