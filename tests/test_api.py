import inspect
import subprocess
import sys
from importlib.metadata import version

import pytest
import wayside
from wayside import reports, review
from wayside.media import MediaError

from .reports.toy import BOX, ToyRecognizer, book, film, reading


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()


def test_the_import_loads_nothing_until_it_is_used():
    assert [name for name in loaded_by("import wayside") if name.startswith(("wayside.", "numpy"))] == []
    assert wayside.__version__ == version("wayside")
    assert (wayside.Recognizer, wayside.read) == (wayside.vision.Recognizer, review.read)


@pytest.mark.parametrize("package", [wayside, reports, review])
def test_every_public_name_has_a_docstring(package):
    things = [getattr(package, name) for name in package.__all__ if name != "__version__"]
    assert [
        thing
        for thing in things
        if (inspect.getdoc(thing) or "").startswith((f"{thing.__name__}(",)) or not thing.__doc__
    ] == []


def test_one_call_reads_checks_and_writes(tmp_path, monkeypatch):
    monkeypatch.setattr("wayside.vision.Recognizer", ToyRecognizer)
    (tmp_path / "speeds").write_text("time,mph\n0,20\n9,20\n")
    video, page = film(tmp_path / "cab.mp4", "G.R."), tmp_path / "cab.html"
    readings = wayside.read(str(video), book("csx"), log=tmp_path / "speeds", report=page)
    assert [[flag.partition(":")[0] for flag in each.flags] for each in readings] == [[], ["stop-passed", "sequence"]]
    assert [each.to_json() for each in review.load_rides(page)[0][0].readings] == [each.to_json() for each in readings]
    reports.write_jsonl(tmp_path / "cab.jsonl", readings)
    assert [each.flags for each in reports.read_jsonl(tmp_path / "cab.jsonl")] == [each.flags for each in readings]
    with pytest.raises(MediaError, match="no such file"):
        wayside.read(tmp_path / "missing.mp4", book("csx"))


def test_pandas_and_supervision():
    readings = [reading("G", 0, 2, mph=40.0), reading("R", 3, 5, track=7)]
    frame = reports.to_pandas(readings)
    assert (list(frame["name"]), frame["mph"].sum(), list(frame["x0"])) == (["Clear", "Stop"], 40, [200, 200])
    found = reports.to_supervision(readings, time=4)
    assert (found.xyxy.tolist(), list(found.tracker_id), list(found["class_name"])) == ([list(BOX)], [7], ["Stop"])
    assert book("csx").rules[found.class_id[0] - 1].name == "Stop"
    assert len(reports.to_supervision(readings, time=2.5)) == len(reports.to_pandas([])) == 0
