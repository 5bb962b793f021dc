"""Every kind of set that Wayside writes gives labels that lie on its pictures."""

import json

import numpy as np
import pytest
from wayside.datasets import load_recipe, samples, write_dataset
from wayside.datasets.labels import LabelError
from wayside.datasets.part_labels import PartBox
from wayside.media import write_picture
from wayside.rulebooks.parts import LOOKS
from wayside.scoring.evaluation import frame_at, run_trial
from wayside.scoring.grouping import signals_of
from wayside.scoring.sets import read_set

LOOK = {str(look): look for look in LOOKS}


@pytest.fixture
def no_contact_sheet(monkeypatch):
    monkeypatch.setattr("wayside.datasets.writing._write_sheet", lambda *_: None)


def recipe(kind, **more):
    scenes = {"size": "320x180", "distance": "25,30", "seconds": 0.4, "fps": 5, "splits": "0.5,0,0.5"}
    return load_recipe(rulebook="csx", families="color-light", count=4, format=kind, **scenes, **more)


@pytest.mark.parametrize(
    ("kind", "classes"), [("coco", "rule"), ("coco", "lamp"), ("yolo", "head"), ("mot", "rule"), ("crops", "rule")]
)
def test_a_rendered_set_gives_the_signals_of_its_scenes(tmp_path, no_contact_sheet, kind, classes):
    write_dataset(recipe(kind, classes=classes), tmp_path)
    items, drawn = read_set(tmp_path, "test"), list(samples(recipe(kind, classes=classes), "test"))
    assert len(items) == len(drawn) and len(read_set(tmp_path)) == 4
    assert any(label.sure for item in items for label in item.labels)
    for item, sample in zip(items, drawn, strict=True):
        *_, last = sample.shots()
        assert [label.heads for label in item.labels] == [each.aspect.shows.heads for each in last.annotations]
        for label, annotation in zip(item.labels, last.annotations, strict=True):
            assert label.box == pytest.approx(annotation.box, abs=0.02)
            assert np.abs(frame_at(item, label.time).pixels.astype(int) - last.picture).mean() < 5
        assert (run_trial(item, lambda frames, _: []).seconds is None) == (kind != "mot")


def test_an_empty_split_and_damaged_labels_are_refused(tmp_path, no_contact_sheet):
    write_dataset(recipe("yolo"), tmp_path)
    with pytest.raises(LabelError, match="val split is empty"):
        read_set(tmp_path, "val")
    (tmp_path / "metadata" / "test.jsonl").write_text("{}\n")
    with pytest.raises(LabelError, match="not as 'wayside dataset' writes"):
        read_set(tmp_path)
    (tmp_path / "metadata" / "test.jsonl").unlink()
    with pytest.raises(LabelError, match=r"test\.jsonl"):
        read_set(tmp_path)


@pytest.mark.parametrize("file", ["annotations/instances_default.json", "labels.json"], ids=["CVAT", "FiftyOne"])
def test_corrected_prelabels_go_by_their_boxes_and_not_by_stale_attributes(tmp_path, file):
    pictures = "images/default" if "/" in file else "data"
    for name in ("1.jpg", "2.jpg"):
        write_picture(tmp_path / pictures / name, np.zeros((90, 160, 3), np.uint8))
    coco = {
        "categories": [{"id": 1, "name": "color:R"}, {"id": 2, "name": "color:G"}],
        "images": [{"id": n, "file_name": f"{n}.jpg", "width": 160, "height": 90} for n in (1, 2)],
        "annotations": [
            {
                "id": 1,
                "image_id": 1,
                "category_id": 2,
                "bbox": [50, 40, 10, 20],
                "attributes": {"heads": "G", "signal": 1},
            },
            {"id": 2, "image_id": 1, "category_id": 1, "bbox": [50, 10, 10, 20]},
        ],
    }
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text(json.dumps(coco))
    first, second = read_set(tmp_path)
    assert [(label.box, [str(head) for head in label.heads]) for label in first.labels] == [
        ((50, 10, 60, 60), ["R", "G"])
    ]
    assert (first.name, second.labels) == (f"{pictures}/1.jpg", ())


@pytest.mark.parametrize(
    ("parts", "signals"),
    [
        ([("color:G", 0, 0), ("color:D", 0, 20), ("color:R", 0, 40), ("marker:plate", 0, 60)], ["G/D/R"]),
        ([("color:G", 0, 0), ("color:R", 12, 20)], ["G/R"]),  # staggered
        ([("color:G", 0, 0), ("color:Y", 25, 0), ("color:R", 0, 20), ("color:L", 25, 20)], ["G/R", "Y/L"]),
        ([("color:G", 0, 0), ("color:R", 0, 80)], ["G", "R"]),  # a dwarf at the foot of the mast
        ([("color:G", 0, 0), ("color:R", 12, 1)], ["G", "R"]),  # side by side
        ([("cpl:G", 20, 20), ("orbital:lit", 20, 5), ("orbital:D", 20, 35)], ["G+12W"]),
        ([("cpl:Y", 20, 20), ("orbital:lit", 14, 5)], ["Y+10W"]),
        ([("cpl:Y", 20, 20), ("orbital:lit", 26, 35)], ["Y+4W"]),
        ([("sign:green", 0, 0)], [None]),
    ],
)
def test_heads_are_grouped_by_where_they_stand(parts, signals):
    labels = signals_of([PartBox((x, y, x + 10, y + 10), LOOK[look]) for look, x, y in parts])
    assert ["/".join(map(str, label.heads)) if label.sure else None for label in labels] == signals
