"""`wayside read`: footage in, readings out."""

import math
import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import log_options, options
from .printing import Format, open_lines

if TYPE_CHECKING:
    from ..reports.ride import Source
    from ..review.archive import Archive, Job
    from ..review.logs import LogOptions
    from ..review.outputs import Outputs
    from ..review.readers import ReaderFactory
    from ..review.reviewer import Reviewer
    from ..review.splitting import Splitter
    from ..rulebooks import Rulebook
    from ..vision.reading import Reading
    from .terminal import Terminal

_NOT_SPLIT = (
    "read by one worker, since only a video of a minute or more that can seek is split. "
    "Add --out DIR to share out whole files."
)


def parse_time(text: str) -> float:
    if not re.fullmatch(r"\d{1,9}(\.\d*)?|\.\d+|\d{1,9}(:[0-5]?\d){1,2}(\.\d*)?", text.strip()):
        raise typer.BadParameter(f"{text!r} is not a time. Give seconds, M:SS or H:MM:SS, as in 90, 1:30 or 0:01:30.5.")
    return sum(float(part) * 60**place for place, part in enumerate(reversed(text.split(":"))))


def _option(name: str, metavar: str, panel: str, text: str, **more: Any) -> Any:
    return typer.Option(name, metavar=metavar, rich_help_panel=panel, help=text, **more)


Inputs = Annotated[
    list[Path], typer.Argument(metavar="INPUT", readable=False, help="Videos, pictures, or folders of them.")
]
FormatOption = Annotated[
    Format | None,
    typer.Option("--format", rich_help_panel="Output", help="The default is table, or jsonl with --out."),
]
Video = Annotated[Path | None, _option("--video", "FILE.mp4", "Output", "Write an annotated copy, with its sound.")]
Report = Annotated[Path | None, _option("--report", "FILE.html", "Output", "Write a page for checking each reading.")]
Subtitles = Annotated[Path | None, _option("--subtitles", "FILE.srt", "Output", "Write SRT, or WebVTT for .vtt.")]
Labels = Annotated[Path | None, _option("--labels", "DIR", "Output", "Save frames with COCO labels to correct.")]
Explain = Annotated[Path | None, _option("--explain", "DIR", "Output", "Save what each stage saw and decided.")]
Out = Annotated[
    Path | None, _option("--out", "DIR", "Output", "Write a result for each input, and a summary. Resumes.")
]
Start = Annotated[float | None, _option("--start", "TIME", "Footage", "Begin at seconds or M:SS.", parser=parse_time)]
End = Annotated[float | None, _option("--end", "TIME", "Footage", "Stop at seconds or M:SS.", parser=parse_time)]
Fps = Annotated[float | None, _option("--fps", "RATE", "Footage", "The rate of a folder of frames or a raw stream.")]
Join = Annotated[bool, typer.Option("--join", rich_help_panel="Footage", help="Read the inputs in order as one ride.")]


def read(
    inputs: Inputs,
    rulebook: options.RulebookOption = None,
    form: FormatOption = None,
    video: Video = None,
    report: Report = None,
    subtitles: Subtitles = None,
    labels: Labels = None,
    out: Out = None,
    start: Start = None,
    end: End = None,
    join: Join = False,
    fps: Fps = None,
    region: options.RegionOption = None,
    ignore: options.IgnoreOption = None,
    cab: options.CabOption = None,
    models: options.ModelsOption = None,
    provider: options.ProviderOption = None,
    threads: options.ThreadsOption = None,
    workers: options.WorkersOption = 1,
    cluster: options.ClusterOption = None,
    log: log_options.Log = None,
    no_log: log_options.NoLog = False,
    log_offset: log_options.Offset = None,
    clock: log_options.Clock = None,
    log_units: log_options.Units = None,
    log_zone: log_options.Zone = None,
    log_dates: log_options.Dates = None,
    tolerance: log_options.Tolerance = None,
    explain: Explain = None,
    verbose: options.VerboseOption = False,
) -> None:
    """Read the signals in videos and pictures, and say what each means."""
    if end is not None and end <= (start or 0):
        raise typer.BadParameter(f"it must come after the start, at {start or 0:g} s.", param_hint="--end")
    if fps is not None and not 0 < fps < math.inf:
        raise typer.BadParameter("a frame rate must be above 0.", param_hint="--fps")
    if out is None and cluster:
        raise typer.BadParameter("add --out DIR for the results.", param_hint="--cluster")
    if out is None and workers > 1 and (cab or explain):
        option = "--cab" if cab else "--explain"
        raise typer.BadParameter(
            f"with {option}, a video is read in one pass. Add --out DIR to share out whole files.",
            param_hint="--workers",
        )
    if out and labels:
        raise typer.BadParameter("it makes one set of all the inputs, so leave out --out.", param_hint="--labels")
    if out and form == Format.TABLE:
        raise typer.BadParameter("with --out, results are jsonl or csv.", param_hint="--format")
    if explain and explain.exists() and not explain.is_dir():
        raise typer.BadParameter(f"{explain} is a file. Name a folder.", param_hint="--explain")
    book = options.require_rulebook(rulebook)

    from ..review.archive import Archive
    from ..review.outputs import OutputError, Outputs
    from ..review.reviewer import Reviewer
    from ..review.sources import find_sources
    from ..review.splitting import Splitter
    from ..workers.cores import usable_cores
    from .terminal import Terminal

    shared = threads is None and workers > 1 and not cluster
    threads_each = max(1, usable_cores() // workers) if shared else threads
    models = models.absolute() if models else None
    search = {"region": _plain(region), "ignore": tuple(map(_plain, ignore or ())), "cab": _plain(cab)}
    explaining = {"explain": str(explain.absolute())} if explain else {}
    factory = partial(recognizer_factory, book, models=models, provider=provider, **search, **explaining)
    outputs = Outputs(video=video, subtitles=subtitles, report=report, labels=labels)
    sources, errors = find_sources(inputs, join=join, start=start, end=end, fps=fps, leave_out=(out, explain))
    logs = log_options.parse(
        log, no_log, log_offset, clock, log_units, log_zone, log_dates, tolerance, rides=len(sources)
    )
    try:
        if out:
            settings = {"rulebook": book.fingerprint, "models": models_fingerprint(models), **search, **explaining}
            archive = Archive(
                folder=out,
                factory=factory(threads=threads_each),
                settings=settings,
                outputs=outputs,
                csv=form == Format.CSV,
                cab=bool(cab),
                split=not (cab or explain),
                threads=threads_each,
                log=logs,
            )
            run = partial(_read_archive, archive, archive.plan(sources, inputs), workers, cluster)
        else:
            outputs.check(sources, also_read=[Path(rulebook or "")])
            reading = partial(Reviewer, factory(threads=threads), cab=bool(cab), threads=threads)
            splitting = partial(Splitter, factory=factory(threads=threads_each), threads=threads_each)
            run = partial(
                _read_in_turn, sources, reading, splitting, workers, form or Format.TABLE, outputs, threads, logs
            )
    except OutputError as error:
        raise typer.BadParameter(str(error)) from None
    with Terminal() as terminal:
        for error in errors:
            terminal.say(error)
        all_read = bool(sources) and run(terminal)
    if errors or not all_read:
        raise typer.Exit(1)


def recognizer_factory(book: "Rulebook", **settings: Any) -> "ReaderFactory":
    from ..vision import Recognizer

    return partial(Recognizer, book, **settings)


def models_fingerprint(models: Path | None) -> str:
    from ..models import fingerprint

    return fingerprint(models)


def _plain(corners: options.Corners | None) -> tuple[int, ...] | None:
    return tuple(corners) if corners else None


def _read_in_turn(
    sources: list["Source"],
    make_reviewer: "partial[Reviewer]",
    make_splitter: "partial[Splitter]",
    workers: int,
    form: Format,
    outputs: "Outputs",
    threads: int | None,
    log: "LogOptions",
    terminal: "Terminal",
) -> bool:
    from ..reports.table import TableWriter
    from ..review.outputs import OutputWriter
    from ..workers import open_executor

    reviewer = make_reviewer(warn=terminal.say, log=log)
    with terminal.cleared():
        lines = open_lines(form, reviewer.rulebook, (source.name for source in sources))

    def deliver(reading: "Reading") -> None:
        with terminal.cleared():
            lines.write(reading)

    all_read, hinted = True, workers == 1
    with (
        open_executor(workers) as executor,
        OutputWriter(outputs, reviewer.rulebook, warn=terminal.say, threads=threads, sources=len(sources)) as files,
    ):
        splitter = make_splitter(executor)
        for number, source in enumerate(sources, 1):
            terminal.begin(f"{f'{number}/{len(sources)} ' if len(sources) > 1 else ''}{Path(source.name).name}")
            stretches = splitter.read(source, seams) if (seams := splitter.plan(source)) else None
            with reviewer.review(source, deliver, terminal.advance, stretches) as ride:
                if ride.frames and not (seams or hinted):
                    hinted = True
                    terminal.say(f"{source.name}: {_NOT_SPLIT}")
                stopped = reviewer.interruption is not None
                if ride.error and (ride.frames or not stopped):
                    terminal.say(ride.error)
                # A log that was only found beside the video is no input of the user's, and fails nothing.
                all_read &= not ride.error and not (reviewer.log_failed and log.path)
                if outputs.video:
                    terminal.begin(f"Writing {outputs.video.name}")
                files.add(ride, terminal.advance, stopped=stopped)
    if all_read and isinstance(lines, TableWriter):
        with terminal.cleared():
            lines.close()
    return all_read


def _read_archive(
    archive: "Archive", jobs: list["Job"], workers: int, cluster: str | None, terminal: "Terminal"
) -> bool:
    from ..reports.wording import count, printable
    from ..review.archive import SUMMARY
    from ..workers import open_executor

    readings = flagged = reused = failed = 0
    terminal.begin(count(len(jobs), "input"))
    with open_executor(workers, cluster) as executor:
        for done, outcome in enumerate(archive.run(jobs, executor), 1):
            for line in () if outcome.reused else filter(None, [*outcome.warnings, outcome.error]):
                terminal.say(line)
            readings += outcome.readings
            flagged += outcome.counts.get("flagged", 0)
            reused += outcome.reused
            failed += outcome.error is not None
            terminal.advance(done, len(jobs))
    with terminal.cleared():
        print(
            f"{count(len(jobs), 'input')}: {len(jobs) - reused - failed} read, {reused} already done, {failed} failed. "
            f"{count(readings, 'reading')}, {flagged} flagged. See {printable(str(archive.folder / SUMMARY))}"
        )
    return not failed
