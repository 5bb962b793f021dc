import json

import pytest
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.datasets.labels import LabelError
from wayside.datasets.part_labels import read_part_labels

from ..media.forms import save_video
from ..vision.standing import picture


def save_labels(video, folder):
    return CliRunner().invoke(app, ["read", str(video), "--rulebook", "csx", "--labels", str(folder)])


@pytest.fixture
def labels(tmp_path):
    video = save_video(tmp_path, lambda _: picture("Y/G", "plate"), 6, fps=10)
    assert save_labels(video, tmp_path / "labels").exit_code == 0
    return tmp_path / "labels"


def test_pre_labels_are_coco_that_training_takes(labels):
    from pycocotools.coco import COCO

    coco, (train, aside) = COCO(labels / "annotations" / "instances_default.json"), read_part_labels(labels)
    assert len(coco.imgs) == len(train) + len(aside)
    assert not {each.path for each in train} & {each.path for each in aside}
    from_the_top = sorted(aside[0].parts, key=lambda part: part.box[1])
    assert [str(part.look) for part in from_the_top] == ["color:Y", "color:G", "marker:plate"]


def test_corrections_are_never_overwritten_and_a_wrong_one_is_named(labels):
    path = labels / "annotations" / "instances_default.json"
    coco = json.loads(path.read_text())
    for category in coco["categories"]:
        category["name"] = category["name"].upper().replace("COLOR:G", "green")
    path.write_text(json.dumps(coco), encoding="utf-16")
    assert save_labels(labels.parent / "clip.mp4", labels).exit_code == 2
    with pytest.raises(LabelError, match=r"annotation \d+: 'green' is not a look"):
        read_part_labels(labels)
