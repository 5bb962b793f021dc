import json

import numpy as np
import pytest
from wayside.datasets.labels import Label, LabelError, read_labels
from wayside.media import write_picture
from wayside.rulebooks import Head

BOX = [1, 2, 11, 22]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_pictures_and_videos_are_read_as_people_save_them(tmp_path, encoding):
    entries = [
        {"file": "côte\\1.jpg", "note": "x", "signals": [{"box": BOX, "Heads": "r/fg"}, {"box": BOX, "sure": False}]},
        {"file": "2.jpg", "signals": []},
        {"file": "ride.mp4", "start": 1, "time": 2, "end": 3, "box": BOX, "heads": "G"},
        {"file": "./ride.mp4", "start": 5, "time": 6, "end": 6, "box": BOX, "heads": "Y"},
    ]
    (tmp_path / "Labels.JSON").write_text(json.dumps(entries, indent=1, ensure_ascii=False), encoding, newline="\r\n")
    first, second, ride = read_labels(tmp_path)
    assert first.path == tmp_path / "côte" / "1.jpg"
    assert first.labels == (Label(tuple(BOX), (Head("R"), Head("G", True))), Label(tuple(BOX), (), sure=False))
    assert second.labels == ()
    assert [(label.start, label.time, label.end) for label in ride.labels] == [(1, 2, 3), (5, 6, 6)]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (3, "expected an object"),
        ({"signals": []}, '"file"'),
        ({"file": "a.jpg"}, '"signals"'),
        ({"file": "a.jpg", "signals": [{"box": [1, 2, 3], "heads": "R"}]}, "signal 1.*four numbers"),
        ({"file": "a.jpg", "signals": [{"box": [50, 50, 10, 20], "heads": "R"}]}, "width and height"),
        ({"file": "a.jpg", "signals": [{"box": BOX, "heads": "purple"}]}, "'purple' is not a head"),
        ({"file": "a.jpg", "signals": [{"box": BOX}]}, '"heads"'),
        ({"file": "a.mp4", "box": BOX, "heads": "R", "start": 3, "time": 2, "end": 4}, "in that order"),
    ],
)
def test_a_wrong_entry_is_named(tmp_path, entry, message):
    (tmp_path / "labels.json").write_text(json.dumps([entry]))
    with pytest.raises(LabelError, match=rf"labels\.json: entry 1.*{message}"):
        read_labels(tmp_path)


def test_a_folder_without_usable_labels_says_so(tmp_path):
    with pytest.raises(LabelError, match="no labels"):
        read_labels(tmp_path)
    (tmp_path / "labels.json").write_text("[\n{]")
    with pytest.raises(LabelError, match="line 2: not valid JSON"):
        read_labels(tmp_path)


def test_a_crop_is_pasted_28_pixels_wide_both_ways_up(tmp_path):
    crop = np.zeros((112, 56, 3), np.uint8)
    crop[:56] = (0, 0, 255)
    write_picture(tmp_path / "Red" / "a.png", crop)
    tops = []
    for item in read_labels(tmp_path):
        frame, label = item.paste()
        x0, y0, x1, y1 = label.box
        assert (x1 - x0, y1 - y0, label.heads) == (28, 56, (Head("R"),))
        tops.append(frame.pixels[y0, x0].tolist())
    assert tops == [[0, 0, 255], [0, 0, 0]]
