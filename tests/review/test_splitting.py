import json
import pickle
import signal
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import pytest
from wayside.media import VideoWriter
from wayside.reports import Source
from wayside.review.board import open_board
from wayside.review.parts import Part
from wayside.review.reviewer import Reviewer
from wayside.review.splitting import Splitter
from wayside.vision import Recognizer
from wayside.workers.executors import InProcess

from ..media.card import card
from ..media.forms import save_video
from ..reports.commands import PATIENCE, held_pid, read, reading_process
from ..reports.toy import ToyRecognizer, book, film, toy_factory
from ..vision.standing import SIZE_WH, picture

TOY = toy_factory(book("csx"))


class Counting(InProcess):
    """Keeps what each part found. It reads the last first, so that each finds the later ones' checkpoints posted."""

    def __init__(self, workers=2, _cluster=None, stop_at=None):
        self.workers, self.found, self.split, self._stop_at = workers, [], [], stop_at

    @property
    def spans(self):
        return [(found.first, found.last) for found in self.found]

    def submit(self, work, task):
        if not isinstance(task, Part):
            return super().submit(work, task)
        if task.number == self._stop_at:
            raise KeyboardInterrupt
        if task.number == 0:
            self.split.append(task.source.name)
            self.found = [work(replace(task, number=number)) for number in reversed(range(len(task.seams)))][::-1]
        return super().submit(pickle.loads, pickle.dumps(self.found[task.number]))


def review(source, seams=(), factory=TOY, executor=None):
    """All that comes of a ride: its readings as they were delivered, its extent, its error and its warnings."""
    readings, warnings = [], []
    stretches = Splitter(executor or Counting(), factory, 1).read(source, seams) if seams else None
    with Reviewer(factory, warn=warnings.append, threads=1).review(source, readings.append, None, stretches) as ride:
        lines = [(reading.to_json(), reading.evidence.picture, reading.evidence.trail) for reading in readings]
        return lines, (ride.frames, ride.first, ride.last), ride.error, warnings


def toy_source(folder, lamps, **window):
    return Source("cab", (film(folder / "cab.mp4", lamps, fps=2),), **window)


@pytest.mark.parametrize(
    ("lamps", "seams", "window"),
    [
        ("G.Y.R..........G.R..", (0, 7), {}),
        ("G.YYYYYYY.R.G.R.Y.G.", (0, 5), {}),  # a signal across the seam
        ("GGYYRRGGRRYYGGYYGGRR", (0, 4, 11), {}),  # one always in view, and so across each handover
        ("G.R.Y.G.R.G.R.Y.G.R.", (0, 2, 3, 4, 18.9), {}),  # parts shorter than their overlap
        ("G.Y.R.G.R.Y.G.R.R.G.", (3, 8), {"start": 3, "end": 17}),
    ],
)
def test_parts_give_what_one_pass_gives(tmp_path, lamps, seams, window):
    source = toy_source(tmp_path, lamps, **window)
    whole = review(source)
    assert any(line["flags"] for line, *_ in whole[0])
    assert review(source, seams) == whole


def test_each_part_reads_little_beyond_its_own(tmp_path):
    executor = Counting()
    review(toy_source(tmp_path, "G.Y.R." * 10), (0, 20, 40), executor=executor)
    assert executor.spans == [(0, 23), (20, 43), (40, 59.5)]


def test_a_train_standing_across_seams_has_one_reading_and_is_read_at_most_twice(tmp_path):
    source, executor = toy_source(tmp_path, "Y." + "R" * 40 + "G.....Y.R.G.Y....."), Counting()
    lines, *_ = split = review(source, (0, 10, 20, 30, 40, 50), executor=executor)
    assert [(line["track"], line["name"], line["start"], line["end"]) for line, *_ in lines[1:3]] == [
        (2, "Stop", 2, 41.5),
        (3, "Clear", 42, 42.5),
    ]
    assert split == review(source)
    assert executor.spans[1:4] == [(10, 20), (20, 30), (30, 40)]


class SlowToAgree(ToyRecognizer):
    """What it holds depends on where it began, for its first `seconds`."""

    def __init__(self, seconds, *, warn):
        super().__init__(book("csx"), warn=warn)
        self.seconds, self.began = seconds, None

    def checkpoint(self, after, frame):
        self.began = after if self.began is None else self.began
        checkpoint = super().checkpoint(after, frame)
        return (
            replace(checkpoint, digest=hash((self.began, -1))) if frame.time < self.began + self.seconds else checkpoint
        )


@pytest.mark.parametrize(("seconds", "last"), [(8, 48), (1000, 71.5)])
def test_a_part_reads_on_until_the_next_agrees_with_it(tmp_path, seconds, last):
    source, executor = toy_source(tmp_path, "G.Y.R." * 12), Counting()
    assert review(source, (0, 40), partial(SlowToAgree, seconds), executor) == review(source)
    assert executor.spans[0] == (0, last)


def test_parts_that_have_not_begun_when_an_earlier_one_reaches_them_are_never_read(tmp_path):
    source = toy_source(tmp_path, "G.Y.R." * 3)
    with open_board(tmp_path) as board:
        assert [Part(source, TOY, 1, board, (0, 5, 10), number).read().frames for number in range(3)] == [36, 0, 0]


def test_parts_that_run_at_once_give_what_one_pass_gives(tmp_path):
    source = toy_source(tmp_path, "G.YY.RRRRRRRRG.R." * 6)
    with ThreadPoolExecutor(3) as executor:
        executor.workers = 3
        assert review(source, range(0, 100, 4), executor=executor) == review(source)


def test_a_part_stops_once_its_findings_are_no_longer_awaited(tmp_path):
    def closing(warn):
        (board.folder / "open").unlink()
        return TOY(warn=warn)

    with open_board(tmp_path) as board:
        assert Part(toy_source(tmp_path, "G.Y.R."), closing, 1, board, (0,), 0).read().frames == 2


def test_a_part_that_was_read_again_with_another_outcome_gives_an_error_after_what_was_read(tmp_path):
    class Changing(Counting):
        def submit(self, work, task):
            future = super().submit(work, task)
            self.found[1].marks.clear()
            return future

    lines, (_, _, last), error, _ = review(toy_source(tmp_path, "G.Y.R." * 3), (0, 5), executor=Changing())
    assert ([line["start"] for line, *_ in lines], last) == ([0, 2, 4, 6, 8], 8)
    assert "cannot be joined at 8.0 s" in error


def test_ctrl_c_keeps_what_was_read_in_one_piece(tmp_path):
    source, delivered = toy_source(tmp_path, "G.Y.R." * 4), []
    stretches = Splitter(Counting(stop_at=1), TOY).read(source, (0, 5))
    with (
        pytest.raises(KeyboardInterrupt),
        Reviewer(TOY, warn=print).review(source, delivered.append, None, stretches) as ride,
    ):
        error = ride.error
    assert [reading.start for reading in delivered] == [0, 2, 4, 6, 8]
    assert error == "cab: partial, since reading was stopped at 0:08.0."


@pytest.mark.parametrize("kept", [0.3, 0.8])
def test_a_file_cut_short_ends_as_in_one_pass(tmp_path, kept):
    path = film(tmp_path / "cab.mkv", "G.Y.R." * 10)
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * kept)])
    source = Source("cab", (path,))
    assert "cut short" in review(source)[2]
    assert review(source, (0, 30)) == review(source)


def test_joined_files_are_split_across_their_joins_and_keep_an_early_fault(tmp_path):
    paths = [film(tmp_path / f"{number}.mkv", "G.Y.R." * 4) for number in range(3)]
    paths[0].write_bytes(paths[0].read_bytes()[: paths[0].stat().st_size // 3])
    source = Source("cab", tuple(paths))
    assert "0.mkv" in review(source)[2]
    assert review(source, (0, 30, 46)) == review(source)


def test_a_part_that_stops_before_the_end_still_tells_of_its_damage(tmp_path):
    times = [index / 2 for index in range(60) if not 4 <= index < 12]
    source = Source("cab", (film(tmp_path / "cab.mp4", "G" * 4 + "." * 48, fps=2, times=times),))
    executor = Counting()
    (warning,) = review(source, (0, 10), executor=executor)[3]
    assert not executor.found[0].final
    assert "of damaged or missing video, first at 2." in warning


@pytest.mark.parametrize(
    ("name", "seconds", "workers", "parts"),
    [("a.mp4", 59, 2, 0), ("a.mp4", 61, 1, 0), ("a.mp4", 100, 8, 3), ("a.ts", 700, 2, 4), ("a.avi", 100, 2, 0)],
)
def test_how_many_parts_a_video_has(tmp_path, name, seconds, workers, parts):
    path = save_video(tmp_path, card, seconds, name=name, fps=1 if seconds < 500 else 0.2)
    assert len(Splitter(Counting(workers), TOY).plan(Source("cab", (path,)))) == parts


def test_the_real_recognizer_hands_over_a_signal_in_view(tmp_path):
    def scene(time):
        if 0.9 <= time < 4.1:
            return picture("Y/G") * 0 + 200
        return picture("Y/G") if time < 0.9 or time > 5.1 else picture("R/R")

    with VideoWriter(tmp_path / "cab.mp4", SIZE_WH, 8, threads=1) as video:
        for index in range(54):
            video.write(scene(index / 8))
    source, executor = Source("cab", (tmp_path / "cab.mp4",)), Counting()
    factory = partial(Recognizer, book("csx"), threads=1)
    whole = review(source, factory=factory)
    assert [line["track"] for line, *_ in whole[0]] == [1, 2, 2]
    assert review(source, (0, 1), factory, executor) == whole
    assert executor.found[0].successor == 1
    assert executor.found[1].marks[-1].checkpoint.held == (1,)


def test_two_workers_write_the_same_files_as_one(tmp_path, monkeypatch):
    monkeypatch.setattr("wayside.workers.open_executor", Counting)
    path = film(tmp_path / "cab.mp4", "G.Y.RR.G.R" * 7, fps=1)

    def files(folder, *more):
        folder.mkdir()
        asked = ["--format", "jsonl", "--subtitles", folder / "a.srt", "--video", folder / "a.mp4", "--threads", 1]
        result = read(path, *asked, "--labels", folder / "labels", *more)
        return (result.stdout, result.stderr), {
            each.relative_to(folder): each.read_bytes() for each in folder.rglob("*.*")
        }

    (printed, said), _ = two = files(tmp_path / "two", "--workers", 2)
    assert ([json.loads(line)["track"] for line in printed.splitlines()], said) == (list(range(1, 36)), "")
    assert two == files(tmp_path / "one")


def test_an_archive_splits_only_a_video_that_is_more_than_a_workers_share(tmp_path, monkeypatch):
    executor = Counting()
    for name, laps in {"a.mp4": 11, "b.mp4": 30}.items():
        film(tmp_path / "footage" / name, "G.Y.R." * laps, fps=1)
    read(tmp_path / "footage", "--out", tmp_path / "one")
    monkeypatch.setattr("wayside.workers.open_executor", lambda *_: executor)
    for done in ("2 read", "0 read"):
        assert done in read(tmp_path / "footage", "--out", tmp_path / "two", "--workers", 2).stdout
    assert executor.split == ["b.mp4"]
    assert not (tmp_path / "two" / ".wayside" / "parts").exists()
    for name in ("a.mp4.jsonl", "b.mp4.jsonl", "summary.csv"):
        assert (tmp_path / "two" / name).read_text() == (tmp_path / "one" / name).read_text()


def test_ctrl_c_ends_the_workers_at_once(tmp_path):
    path = film(tmp_path / "hold.mp4", "G." * 35, fps=1)
    with reading_process(path, "--workers", 2, gate=tmp_path) as run:
        assert held_pid(tmp_path, run) != run.pid
        run.send_signal(signal.SIGINT)
        _, errors = run.communicate(timeout=PATIENCE)  # ends only when the workers, which share its pipes, are gone
    assert (run.returncode, errors) == (130, "")


def test_workers_that_have_nothing_to_split_are_told_of_once(tmp_path):
    result = read(*(film(tmp_path / name, "G.") for name in ("a.mp4", "b.mp4")), "--workers", 2)
    assert (result.exit_code, result.stdout.count("Clear"), result.stderr.count("Add --out DIR")) == (0, 2, 1)
