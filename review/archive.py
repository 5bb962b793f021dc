"""Folder runs: one result a source and a summary, shared among workers, and resumed where a run left off."""

import hashlib
import json
import os
import shutil
import threading
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from importlib.metadata import version
from pathlib import Path

from ..media import MediaError
from ..reports.lines import write_csv, write_csv_rows, write_jsonl
from ..reports.ride import Source
from ..rulebooks import Status
from ..workers import WorkerError, atomic_path, remove_drafts, run_tasks, workers_of
from .logs import LogOptions, find_logs
from .outputs import OutputError, Outputs, OutputWriter, check_writable, refuse_overwriting
from .readers import ReaderFactory
from .reviewer import Reviewer
from .splitting import Splitter, Stretch

SUMMARY = "summary.csv"
_RECORDS = ".wayside"  # a record for each finished source, of what it was read with
_PARTS = "parts"  # among the records, where the workers that share a video meet
_NAME_BYTES = 200  # of a source's name in those of its results; most file systems allow 255 in all


@dataclass(frozen=True)
class Outcome:
    """How one source went. `counts` holds its readings by status, and how many are flagged."""

    source: str
    files: list[str] = field(default_factory=list)  # its result and then any other outputs, inside the folder
    seconds: float = 0.0
    counts: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    error: str | None = None
    reused: bool = False

    @property
    def readings(self) -> int:
        return sum(self.counts.get(status, 0) for status in Status)


@dataclass(frozen=True, kw_only=True)
class Archive:
    """The results folder of a run, and how to read for it."""

    folder: Path
    factory: ReaderFactory
    settings: Mapping[str, object]  # whatever a reading depends on besides its source; a change means reading again
    outputs: Outputs = field(default_factory=Outputs)  # bare names, which follow each source's own
    csv: bool = False
    cab: bool = False
    split: bool = True  # whether a long video may be shared among the workers
    threads: int | None = None
    log: LogOptions = field(default_factory=LogOptions)

    def plan(self, sources: list[Source], inputs: list[Path]) -> list["Job"]:
        """A job for each source, named by its place under the folder that holds all the inputs."""
        self._check(inputs)
        tops = [Path(os.path.abspath(given)) for given in inputs if os.path.exists(given)]
        tops = [top if top.is_dir() else top.parent for top in tops]
        root = Path(os.path.commonpath(tops)) if tops else Path.cwd()
        # Workers start in other folders than this process, so every path that they get is absolute.
        archive, run = replace(self, folder=self.folder.absolute()), uuid.uuid4().hex
        jobs: dict[str, Job] = {}
        for source in sources:
            paths = tuple(map(_absolute, source.paths))
            name = paths[0].relative_to(root).as_posix() if root in paths[0].parents else paths[0].name
            jobs.setdefault(name, Job(archive, replace(source, name=name, paths=paths), run))
        written = [archive.folder / SUMMARY, *(path for job in jobs.values() for path in job.files())]
        refuse_overwriting(written, (file for source in sources for file in source.files()))
        return list(jobs.values())

    def _check(self, inputs: list[Path]) -> None:
        self.outputs.check_formats()
        check_writable(self.folder / SUMMARY)
        for option, path in self.outputs.named().items():
            if path.name != str(path):
                raise OutputError(
                    f"{path}: with --out, each input gets its own --{option} file in that folder. "
                    f"Give only the end of the name, such as {path.name}."
                )
        if self.outputs.video and any(given.resolve() == self.folder.resolve() for given in inputs):
            raise OutputError(
                f"{self.folder}: a rerun would read the annotated videos as footage. Choose another --out."
            )

    def run(self, jobs: list["Job"], executor: Executor) -> Iterator[Outcome]:
        """Do the jobs that are not yet done, yield every outcome as it is known, and then write the summary."""
        remove_drafts(self.folder)
        (self.folder / _RECORDS).mkdir(parents=True, exist_ok=True)
        outcomes: dict[str, Outcome] = {}
        for job in jobs:
            if outcome := job.recall():
                outcomes[job.source.name] = outcome
                yield outcome
        waiting = [job for job in jobs if job.source.name not in outcomes]
        if waiting:
            (self.folder / SUMMARY).unlink(missing_ok=True)  # it is there only when it matches the results
        for job, future in run_tasks(executor, Job.do, self._with_long_ones_read(waiting, executor)):
            try:
                outcome = future.result()
            except WorkerError as error:
                outcome = Outcome(job.source.name, error=f"{job.source.paths[0]}: {error}")
            outcomes[job.source.name] = outcome
            yield outcome
        remove_drafts(self.folder)
        shutil.rmtree(self.folder / _RECORDS / _PARTS, ignore_errors=True)  # a run that was killed leaves its own
        _write_summary(self.folder / SUMMARY, (outcomes[job.source.name] for job in jobs))

    def _with_long_ones_read(self, jobs: list["Job"], executor: Executor) -> Iterator["Job"]:
        """A source that is more than one worker's share of the run is read by all. One then writes its files."""
        workers = workers_of(executor)
        if not self.split or workers == 1:
            yield from jobs
            return
        splitter = Splitter(executor, self.factory, self.threads, self.folder.absolute() / _RECORDS / _PARTS)
        sizes = [job.size() for job in jobs]
        share = sum(sizes) / workers
        for job, size in zip(jobs, sizes, strict=True):
            yield job.read_in_parts(splitter) if size > share else job


class StorageError(Exception):
    """A worker does not see the results folder."""


@dataclass(frozen=True)
class Job:
    archive: Archive
    source: Source
    run: str
    stamp: str | None = None  # from before the workers read its `stretches`, where they have
    stretches: list[Stretch] | None = None

    def files(self) -> list[Path]:
        return [self._result(), *self._outputs().named().values()]

    def size(self) -> int:
        return sum(facts[1] for facts in map(_size_and_time, self.source.files()) if facts)

    def read_in_parts(self, splitter: Splitter) -> "Job":
        """The job with its reading done. One that cannot be split, or whose parts fail, is left to one worker."""
        stamp = self._stamp()
        with suppress(MediaError, WorkerError):
            if seams := splitter.plan(self.source):
                return replace(self, stamp=stamp, stretches=list(splitter.read(self.source, seams)))
        return self

    def recall(self) -> Outcome | None:
        """The outcome of an earlier run, if that finished and nothing has changed since."""
        with suppress(OSError, ValueError, KeyError, TypeError):  # a damaged record only means reading again
            record = json.loads(self._record().read_bytes())
            outcome = Outcome(**record["outcome"])
            if record["stamp"] == self._stamp() and record["sizes"] == self._sizes(outcome):
                return replace(outcome, reused=True)
        return None

    def do(self) -> Outcome:
        """Read the source and write its files. The record comes last, so it is there only if they all are."""
        if not (self.archive.folder / _RECORDS).is_dir():
            raise StorageError(
                f"{self.archive.folder}: a worker cannot see it. Use storage that all share at one path."
            )
        stamp = self.stamp or self._stamp()  # taken first, so that a file still being copied is read again next time
        self._record().unlink(missing_ok=True)
        outcome = self._read()
        if outcome.error is None:
            with atomic_path(self._record()) as draft:
                draft.write_text(
                    json.dumps({"stamp": stamp, "sizes": self._sizes(outcome), "outcome": asdict(outcome)})
                )
        return outcome

    def _read(self) -> Outcome:
        archive = self.archive
        reviewer, warnings = _reviewer(archive, self.run)
        counts: Counter[str] = Counter()
        with reviewer.review(self.source, deliver=lambda _reading: None, stretches=self.stretches) as ride:
            if reviewer.interruption:  # a rerun reads this source whole
                raise reviewer.interruption
            # Earlier results are of a file or settings that have changed. Those of a file since moved are kept.
            for stale in self.files() if os.path.exists(self.source.paths[0]) else ():
                stale.unlink(missing_ok=True)
            if not ride.frames:  # an empty result would say that the footage has no signals
                return Outcome(self.source.name, warnings=list(warnings), error=ride.error)
            (write_csv if archive.csv else write_jsonl)(self._result(), ride.readings)
            for reading in ride.readings:
                counts.update([str(reading.status), *["flagged"] * bool(reading.flags)])
            with OutputWriter(
                self._outputs(), reviewer.rulebook, warn=warnings.append, threads=archive.threads
            ) as made:
                try:
                    made.add(ride)
                except MediaError as error:
                    ride.error = " ".join(filter(None, [ride.error, str(error)]))
            if reviewer.log_failed and archive.log.path:
                ride.error = ride.error or f"{self.source.name}: speed was not checked."
        files = [path.relative_to(archive.folder).as_posix() for path in self.files() if path.exists()]
        return Outcome(self.source.name, files, round(ride.seconds, 3), dict(counts), list(warnings), ride.error)

    def _result(self) -> Path:
        return self._named("csv" if self.archive.csv else "jsonl")

    def _outputs(self) -> Outputs:
        return Outputs(**{option: self._named(path.name) for option, path in self.archive.outputs.named().items()})

    def _named(self, ending: str) -> Path:
        path = self.archive.folder / self.source.name
        name = path.name
        if len(os.fsencode(name)) > _NAME_BYTES:
            name = f"{name[: _NAME_BYTES // 5]}-{self._key()[:16]}"
        if f"{self.source.name}.{ending}".lower() == SUMMARY:
            name += "-frames"
        return path.with_name(f"{name}.{ending}")

    def _key(self) -> str:
        return hashlib.sha256(os.fsencode(self.source.name)).hexdigest()

    def _record(self) -> Path:
        return self.archive.folder / _RECORDS / f"{self._key()}.json"

    def _sizes(self, outcome: Outcome) -> list[int]:
        return [(self.archive.folder / name).stat().st_size for name in outcome.files]

    def _stamp(self) -> str:
        source = self.source
        facts = [
            version("wayside"),
            dict(self.archive.settings),
            [source.start, source.end, source.fps],
            [path.name for path in self.files()],
            [_size_and_time(file) for file in source.files()],  # hashing would read the whole archive at each rerun
        ]
        log = self.archive.log
        beside = [found for path in source.paths for found in find_logs(path)] if log.search else []
        if (logs := [Path(log.path)] if log.path else beside) or log != LogOptions():
            facts.append([repr(log), *map(_size_and_time, logs)])
        return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def _absolute(path: Path) -> Path:
    """A URL stays as it is, so that opening it can say what is wrong with it."""
    is_url = "".join(path.parts[:1]).endswith(":") and not os.path.exists(path)
    return path if is_url else Path(os.path.abspath(path))


def _size_and_time(file: Path) -> tuple[str, int, int] | None:
    with suppress(OSError):
        status = file.stat()
        return file.name, status.st_size, status.st_mtime_ns
    return None


def _reviewer(archive: Archive, run: str) -> tuple[Reviewer, list[str]]:
    """This thread's reviewer for the run, and the emptied list that its warnings go to.

    Loading the nets takes longer than reading a picture, and a Dask worker runs several tasks at once in threads.
    """
    kept = vars(_KEPT)
    if kept.get("run") != run:
        warnings: list[str] = []
        reviewer = Reviewer(
            archive.factory, warn=warnings.append, cab=archive.cab, threads=archive.threads, log=archive.log
        )
        kept.update(run=run, reviewer=reviewer, warnings=warnings)
    kept["warnings"].clear()
    return kept["reviewer"], kept["warnings"]


_KEPT = threading.local()


def _write_summary(path: Path, outcomes: Iterable[Outcome]) -> None:
    tallies = [*map(str, Status), "flagged"]
    rows: list[list[object]] = [["source", "outcome", "result", "seconds", "readings", *tallies, "warnings", "error"]]
    for outcome in outcomes:
        word = "read" if outcome.error is None else "partial" if outcome.files else "failed"
        numbers = [outcome.seconds, outcome.readings, *(outcome.counts.get(tally, 0) for tally in tallies)]
        result = outcome.files[0] if outcome.files else ""
        rows.append([outcome.source, word, result, *numbers, " ".join(outcome.warnings), outcome.error])
    write_csv_rows(path, rows)
