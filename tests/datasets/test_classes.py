import json

import pytest
from wayside.datasets import load_recipe, samples, write_dataset
from wayside.datasets.aspect import aspects_of
from wayside.datasets.part_labels import read_pictures
from wayside.rulebooks import BOOKS, Appearance, load_rulebook

KEYS = {"rulebook": "csx", "count": 2, "size": "320x180", "distance": 25, "empty": 0, "splits": "1,0,0"}
MEDIUM_APPROACH_SLOW = KEYS | {"rules": "1283-B", "families": "color-light"}  # only R/Y/G


@pytest.mark.parametrize("name", BOOKS)
def test_a_class_is_what_the_book_reads_and_every_row_is_drawn(name):
    book = load_rulebook(name)
    aspects = aspects_of(book)
    assert {aspect.listed_under for aspect in aspects} >= {row.rule for row in book.patterns}
    for aspect in aspects:
        if isinstance(aspect.shows, Appearance) and aspect.shows.notation != "SDU":  # which has look-alikes
            assert aspect.rule == book.interpret(aspect.shows).rule, aspect.shows


def test_a_qualifier_is_an_attribute_on_signals_of_many_classes(tmp_path):
    write_dataset(load_recipe(**KEYS | {"count": 12}, rules="Doll Arm", format="crops"), tmp_path)
    rows = [json.loads(line) for line in (tmp_path / "train" / "metadata.jsonl").read_text().splitlines()]
    assert {row["qualifiers"] for row in rows} == {"1296 Doll Arm"}
    assert len({row["label"] for row in rows} - {"1296 Doll Arm"}) == len({row["label"] for row in rows}) > 5


@pytest.mark.parametrize(
    ("classes", "names"), [("head", ["color:R", "color:Y", "color:G"]), ("lamp", ["red", "yellow", "green"])]
)
def test_classes_by_head_and_lamp(tmp_path, classes, names):
    from pycocotools.coco import COCO

    for form in ("coco", "yolo", "crops"):
        write_dataset(load_recipe(**MEDIUM_APPROACH_SLOW, classes=classes, format=form), tmp_path / form)
    coco = COCO(tmp_path / "coco" / "annotations" / "instances_train.json")
    boxes = sorted(coco.imgToAnns[1], key=lambda each: each["bbox"][1])
    assert [coco.cats[each["category_id"]]["name"] for each in boxes] == names
    assert {each["attributes"]["name"] for each in boxes} == {"Medium Approach Slow"}
    lines = [line.split() for line in (tmp_path / "yolo/labels/train/00000000.txt").read_text().splitlines()]
    assert [int(line[0]) + 1 for line in lines] == [each["category_id"] for each in boxes]
    assert [float(line[4]) * 180 for line in lines] == pytest.approx([each["bbox"][3] for each in boxes], abs=0.02)
    row = json.loads((tmp_path / "crops/train/metadata.jsonl").read_text().splitlines()[0])
    assert row["label"] == " / ".join(names)
    assert f"| {names[0]} | 2 | 0 | 0 |" in (tmp_path / "coco" / "README.md").read_text()
    assert [str(part.look) for part in read_pictures(tmp_path / "coco")[0].parts] == ["color:R", "color:Y", "color:G"]


def test_every_family_has_classes_by_head_and_lamp(tmp_path):
    for classes in ("head", "lamp"):
        keys = {"rulebook": "csx-conrail", "count": 50, "format": "crops", "crop_size": 16, "classes": classes}
        assert write_dataset(load_recipe(**keys), tmp_path / classes)


def test_the_camera_puts_a_signal_where_it_stands():
    recipe = load_recipe(**MEDIUM_APPROACH_SLOW, format="mot", seconds=0.3, view=90, camera_height=3, faults=0)
    shots = list(next(samples(recipe)).shots())
    assert shots[0].camera.fx == shots[0].camera.fy == pytest.approx(160)
    assert shots[0].camera.along == 0 < shots[-1].camera.along
    places = []
    for shot in shots:
        camera, [signal] = shot.camera, shot.annotations
        x, y, z = signal.position
        extents = [head.part.extent for head in signal.label.heads]
        middle = (min(extent[1] for extent in extents) + max(extent[3] for extent in extents)) / 2
        assert 3 - y == pytest.approx(middle, abs=0.01)
        turn = camera.heading  # the camera has come along an arc, and is now turned by this much
        places.append((camera.aside + x + z * turn + camera.along * turn / 2, camera.along + z))
    assert places[0] == pytest.approx(places[-1], abs=0.01)


def test_the_styles_differ():
    realistic, randomized = (list(samples(load_recipe(**KEYS, style=style))) for style in (None, "randomized"))
    assert load_recipe(**KEYS).style == "realistic"
    assert [each.aspect for each in realistic] == [each.aspect for each in randomized]
    assert any((one.picture != other.picture).any() for one, other in zip(realistic, randomized, strict=True))
