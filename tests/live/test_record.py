import errno
import os
from dataclasses import replace
from datetime import UTC, datetime

import cv2
import numpy as np
import pytest
from wayside.live import Event, EventKind, LiveError, Recorder, is_record, read_record
from wayside.rulebooks import Appearance, Status, load_rulebook
from wayside.vision import Evidence

from ..media.forms import save_video
from .parts import Watching, wait_for
from .scripted import reading, showing

CLEAR, APPROACH, STOP = (load_rulebook("csx").interpret(Appearance.parse(heads)).rule for heads in "GYR")


def seen(rule, track=1, start=0.0, picture=b"picture", **more):
    shown = replace(reading(rule, track=track, at=start), rulebook="csx", end=start + 1, evidence=Evidence(picture))
    return replace(shown, **more)


def event(shown, kind=EventKind.READING):
    return Event(kind, datetime.now(UTC), "cab", shown)


def test_each_run_gives_its_settled_readings_and_what_was_left_unsettled(tmp_path):
    with Recorder(tmp_path) as recorder:
        recorder(event(seen(STOP, status=Status.PROVISIONAL)))
        recorder(event(seen(CLEAR), EventKind.GONE))
        recorder.settled(seen(CLEAR, picture=b"best"))
        recorder(event(seen(APPROACH, 2, 5, status=Status.PROVISIONAL)))
        recorder(event(seen(STOP, 2, 5)))
        recorder(event(seen(APPROACH, 2, 9, b"last")))
    with Recorder(tmp_path) as recorder:
        recorder(Event(EventKind.SOURCE_LOST, datetime.now(UTC), "cab", reason="connection refused"))
        recorder(event(seen(STOP)))
    first, second = read_record(tmp_path)
    assert [(each.rule, each.evidence.picture, bool(each.flags)) for each in first.readings] == [
        (CLEAR, b"best", False),
        (STOP, b"picture", True),
        (APPROACH, b"last", True),
    ]
    assert (first.readings[2].clock - first.began).total_seconds() == 10
    assert (second.source, [each.rule for each in second.readings]) == ("cab", [STOP])


@pytest.mark.parametrize("tail", [b'{"schema": 1, "eve', bytes(300), b"\xff\xfe"])
def test_a_line_torn_by_a_power_loss_costs_no_other(tmp_path, tail):
    for rule in (CLEAR, STOP):
        with Recorder(tmp_path) as recorder:
            recorder(event(seen(rule)))
        with max(tmp_path.rglob("events.jsonl")).open("ab") as file:
            file.write(tail)
    assert [[each.rule for each in watch.readings] for watch in read_record(tmp_path)] == [[CLEAR], [STOP]]


def test_the_budget_holds_across_restarts_and_takes_only_the_oldest_of_its_own(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for run in range(3):
        with Recorder(tmp_path, 1_000_000) as recorder:
            for track in range(30 * run, 30 * run + 30):
                recorder.settled(seen(CLEAR, track, track, bytes([track]) * 20_000))
        used = sum(-(-path.stat().st_size // 4096) * 4096 for path in tmp_path.glob("part-*/*"))
        assert 500_000 < used <= 1_000_000
    kept = [each for watch in read_record(tmp_path) for each in watch.readings]
    assert [each.track for each in kept] == list(range(90 - len(kept), 90))
    assert all(each.evidence.picture == bytes([each.track]) * 20_000 for each in kept)
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_full_disk_gives_one_warning_and_the_record_goes_on_after_it(tmp_path, monkeypatch):
    warnings, full, fsync = [], [True], os.fsync

    def flush(handle):
        if full:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        fsync(handle)

    monkeypatch.setattr(os, "fsync", flush)
    with Recorder(tmp_path, warn=warnings.append) as recorder:
        recorder.settled(seen(CLEAR))
        assert "No space left on device. The reading goes on" in wait_for(lambda: warnings)[0]
        full.clear()
        recorder.settled(seen(STOP, 2))
    assert warnings[1:] == [f"{tmp_path}: the record is kept again. Lines missing from it: 1."]
    assert [each.rule for each in read_record(tmp_path)[0].readings] == [STOP]
    assert len(list(tmp_path.glob("part-*"))) == 1


def test_a_folder_that_cannot_serve_is_refused(tmp_path):
    assert not is_record(tmp_path)
    with Recorder(tmp_path), pytest.raises(LiveError, match="another watch records here"), Recorder(tmp_path):
        pass
    with pytest.raises(LiveError, match="a record cannot be kept here"), Recorder(tmp_path / ".lock" / "below"):
        pass


def test_an_event_has_a_picture_of_the_aspect_that_it_names(tmp_path):
    watching = Watching(save_video(tmp_path, showing("GR-", 0.1), 0.3, fps=20))
    watching.run()
    pictures = [cv2.imdecode(np.frombuffer(each.reading.evidence.picture, np.uint8), 1) for each in watching.events]
    assert [picture[14, 14].argmax() for picture in pictures] == [1, 2, 2]  # the last, of a signal now dark, too


def test_the_final_reading_of_a_signal_in_view_at_the_end_is_handed_over_and_listed(tmp_path):
    watching, settled = Watching(save_video(tmp_path, showing("G"), 0.1)), []
    watching.recognizer.finish = lambda: [seen(APPROACH)]
    watching.watcher.run(on_settled=settled.append)
    assert [(each.rule, each.source) for each in settled] == [(APPROACH, watching.source.name)]
    assert [entry.reading.rule for entry in watching.watcher.state.passed] == [APPROACH]
