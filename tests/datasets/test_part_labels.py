"""COCO as other tools export it."""

import json

import pytest
from PIL import Image
from wayside.datasets.labels import LabelError, read_labels
from wayside.datasets.part_labels import _LOOKS, read_part_labels, read_pictures
from wayside.rulebooks.parts import LOOKS


def export(folder, file, picture, name="a b.jpg", image=None, box=None, look="color:R", size=(200, 100)):
    (folder / picture).parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", size).save(folder / picture)
    coco = {
        "images": [{"id": 0, "file_name": name, "width": 200, "height": 100} | (image or {})],
        "categories": [{"id": 0, "name": "signals"}, {"id": 1, "name": look}],
        "annotations": [{"image_id": 0, "category_id": 1, "bbox": [120, 20, 10, 30]} | (box or {})],
    }
    (folder / file).parent.mkdir(parents=True, exist_ok=True)
    (folder / file).write_text(json.dumps(coco))
    for path in (folder / file, folder / picture):
        path.with_name(f"._{path.name}").write_bytes(b"\0\5\x16\7Mac OS X")
    return folder


@pytest.mark.parametrize(
    ("file", "picture", "keys"),
    [
        ("annotations/instances_default.json", "images/default/a b.jpg", {"box": {"attributes": {"rotation": 0.0}}}),
        ("annotations/instances_default.json", "images/a b.jpg", {}),
        ("annotations/instances_train2017.json", "train2017/a b.jpg", {}),
        ("train/_annotations.coco.json", "train/a b.jpg", {"look": "color-R"}),
        ("labels.json", "data/a b.jpg", {}),
        ("validation/labels.json", "validation/data/a b.jpg", {}),
        ("result.json", "images/a b.jpg", {"name": "images\\a b.jpg", "image": {"width": None, "height": None}}),
        ("result.json", "images/a b.jpg", {"name": "..\\..\\label-studio\\media\\upload\\4\\a b.jpg"}),
        ("result.json", "images/a b.jpg", {"name": "/data/local-files/?d=a%20b.jpg"}),
    ],
)
def test_an_export_loads_as_it_is(tmp_path, file, picture, keys):
    [found] = read_pictures(export(tmp_path, file, picture, **keys))
    assert found.path == tmp_path / picture
    assert [(part.box, str(part.look), part.sure) for part in found.parts] == [((120, 20, 130, 50), "color:R", True)]


def test_no_two_looks_are_spelled_alike_without_their_punctuation():
    assert len(_LOOKS) == len(LOOKS) - 1


@pytest.mark.parametrize(
    ("file", "picture", "splits"),
    [
        ("{}/_annotations.coco.json", "{}/a b.jpg", ("train", "valid")),
        ("annotations/instances_{}.json", "{}/a b.jpg", ("train2017", "val2017")),
    ],
)
def test_an_exports_own_splits_are_kept(tmp_path, file, picture, splits):
    for split in splits:
        export(tmp_path, file.format(split), picture.format(split))
    if "2017" in splits[0]:
        (tmp_path / "annotations" / "captions_val2017.json").write_text('{"images": [], "annotations": [{"id": 1}]}')
    assert tuple(picture.path.parent.name for [picture] in read_part_labels(tmp_path)) == splits


@pytest.mark.parametrize(
    ("keys", "box", "sure"),
    [
        ({"size": (100, 50)}, (60, 10, 65, 25), True),
        ({"box": {"attributes": {"rotation": 90, "occluded": True}}}, (110, 30, 140, 40), False),
        ({"box": {"attributes": {"rotation": 270}}, "size": (400, 200)}, (220, 60, 280, 80), True),
        ({"box": {"occluded": True}}, (120, 20, 130, 50), False),
    ],
)
def test_a_box_follows_its_picture(tmp_path, keys, box, sure):
    [picture] = read_pictures(export(tmp_path, "result.json", "a b.jpg", **keys))
    assert (picture.parts[0].box, picture.parts[0].sure) == (pytest.approx(box), sure)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"size": (100, 100)}, "labelled at 200x100 and is now 100x100"),
        ({"size": (100, 200)}, "cropped, stretched or turned"),
        ({"size": (100, 50), "image": {"width": None}}, "annotation 1: its box lies outside"),
        ({"box": {"bbox": [120, 20, 10, 30, 0.5]}}, "rotated"),
        ({"box": {"rotation": 12}}, "rotated"),
        ({"box": {"bbox": [0.6, 0.2, 0.05, 0.3]}}, "shares of the picture"),
        ({"name": "other.jpg"}, "other.jpg is not in"),
        ({"look": "traffic light"}, "not a look"),
    ],
)
def test_a_box_that_cannot_be_placed_is_refused(tmp_path, keys, cause):
    with pytest.raises(LabelError, match=rf"result\.json.*{cause}"):
        read_pictures(export(tmp_path, "result.json", "a b.jpg", **keys))


def test_a_photograph_is_measured_upright(tmp_path):
    export(tmp_path, "result.json", "a b.jpg")
    exif = Image.Exif()
    exif[274] = 6
    Image.new("RGB", (100, 200)).save(tmp_path / "a b.jpg", exif=exif)
    assert read_pictures(tmp_path)[0].parts[0].box == (120, 20, 130, 50)


def test_waysides_own_labels_follow_a_resized_picture_or_are_refused(tmp_path):
    def labels(signal=None, **keys):
        signals = [{"box": [120, 20, 130, 50], "heads": "R"} | (signal or {})]
        (tmp_path / "labels.json").write_text(json.dumps([{"file": "a.jpg", "signals": signals, **keys}]))
        return read_labels(tmp_path)[0].labels

    Image.new("RGB", (100, 50)).save(tmp_path / "a.jpg")
    assert labels(width=200, height=100)[0].box == (60, 10, 65, 25)
    with pytest.raises(LabelError, match=r"outside a\.jpg, which is 100x50"):
        labels()
    with pytest.raises(LabelError, match="rotation"):
        labels({"rotation": 30}, width=200, height=100)
    with pytest.raises(LabelError, match="no annotations"):
        read_pictures(tmp_path)
