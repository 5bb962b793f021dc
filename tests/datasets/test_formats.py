"""Each format, through a reader that we did not write."""

import json
import shutil
import subprocess
import sys

import numpy as np
import pytest
import yaml
from wayside.datasets import load_recipe, samples, write_dataset
from wayside.rulebooks import load_rulebook


def written(folder, form, **keys):
    keys = {"rulebook": "csx", "count": 10, "size": "320x180", "distance": "14,30", "empty": 0.2} | keys
    recipe = load_recipe(format=form, **keys)
    write_dataset(recipe, folder)
    return recipe


def test_pycocotools_reads_coco(tmp_path):
    from pycocotools.coco import COCO

    truth = {s.index + 1: s.annotations for s in samples(written(tmp_path, "coco"), "train")}
    coco = COCO(tmp_path / "annotations" / "instances_train.json")
    assert min(coco.cats) == 1
    assert {len(annotations) for annotations in truth.values()} >= {0, 1}
    assert sorted(coco.imgs) == sorted(truth)
    for number, annotations in truth.items():
        assert (tmp_path / "images" / "train" / coco.imgs[number]["file_name"]).is_file()
        for loaded, true in zip(coco.imgToAnns[number], annotations, strict=True):
            (x, y, w, h), (ys, xs) = loaded["bbox"], np.nonzero(coco.annToMask(loaded))
            assert (x, y, x + w, y + h) == pytest.approx(true.box, abs=0.02)
            assert true.rule.name in coco.cats[loaded["category_id"]]["name"]
            assert len(xs) == loaded["area"] > 0
            assert x - 1 <= xs.min() <= xs.max() <= x + w and y - 1 <= ys.min() <= ys.max() <= y + h
            for lamp_x, lamp_y, state in np.reshape(loaded["keypoints"], (-1, 3)):
                assert state == 0 or (x <= lamp_x <= x + w and y <= lamp_y <= y + h)


def test_supervision_reads_yolo_after_a_move(tmp_path):
    import supervision

    truth = {f"{s.index:08}.jpg": s.annotations for s in samples(written(tmp_path / "a", "yolo"), "train")}
    moved = shutil.move(tmp_path / "a", tmp_path / "b")
    images = moved / yaml.safe_load((moved / "data.yaml").read_text())["train"]
    loaded = supervision.DetectionDataset.from_yolo(str(images), str(moved / "labels/train"), str(moved / "data.yaml"))
    assert len(loaded) == len(truth)
    for path, _, found in loaded:
        for box, number, true in zip(found.xyxy, found.class_id, truth[path[-12:]], strict=True):
            assert box == pytest.approx(true.box, abs=0.6)
            assert true.rule.name in loaded.classes[number]


def test_motmetrics_reads_mot(tmp_path):
    import motmetrics

    recipe = written(tmp_path, "mot", count=1, empty=0, rules="Limited Clear", families="color-light", seconds=1.4)
    shots, (sequence,) = list(next(samples(recipe)).shots()), (tmp_path / "train").iterdir()
    rows = motmetrics.io.loadtxt(sequence / "gt" / "gt.txt", fmt="mot16", min_confidence=1)
    assert len(rows) == len(shots) == len(list((sequence / "img1").iterdir())) == 21
    for (_, row), shot in zip(rows.iterrows(), shots, strict=True):
        assert (row.X, row.Y, row.X + row.Width, row.Y + row.Height) == pytest.approx(shot.annotations[0].box, abs=0.02)
    # What TrackEval asks for unless told otherwise: class 1, and these names.
    assert set(rows.ClassId) == {1}
    assert (tmp_path / "seqmaps" / "MOT17-train.txt").read_text().split() == ["name", sequence.name]
    for name in ("gt/gt.txt", "seqinfo.ini"):
        assert (tmp_path / "MOT17-train" / sequence.name / name).read_bytes() == (sequence / name).read_bytes()
    cameras = np.genfromtxt(sequence / "gt" / "camera.csv", delimiter=",", names=True)
    assert cameras["cx"] == pytest.approx([shot.camera.cx for shot in shots], abs=0.001)
    lamps = np.genfromtxt(sequence / "gt" / "lamps.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    flashing = lamps[lamps["color"] == "G"]
    into = ((flashing["frame"] - 1) / 15 * flashing["flashes_per_minute"] / 60 + flashing["phase"]) % 1
    assert set(flashing["lit"][(into > 0.1) & (into < 0.42)]) == {1}
    assert set(flashing["lit"][into > 0.7]) == {0}


def test_hugging_face_reads_crops_and_a_small_set_has_every_rule(tmp_path):
    written(tmp_path / "set", "crops", count=60, empty=0.05, size="1280x720")
    code = (
        "import datasets, json, sys;"
        "sets = datasets.load_dataset('imagefolder', data_dir=sys.argv[1], cache_dir=sys.argv[2]);"
        "print(json.dumps([(name, *r['image'].size, r['rule'], r['heads'], r['needs_clip'])"
        " for name in sets for r in sets[name]]))"
    )
    command = [sys.executable, "-P", "-c", code, tmp_path / "set", tmp_path / "cache"]
    rows = json.loads(subprocess.check_output(command, env={"HF_HUB_OFFLINE": "1", "HOME": str(tmp_path)}))
    assert len(rows) == 60
    assert {tuple(row[:3]) for row in rows} == {(split, 96, 96) for split in ("train", "validation", "test")}
    assert {row[3] for row in rows} >= {row.rule.number for row in load_rulebook("csx").patterns if row.heads}
    assert {needs_clip for *_, heads, needs_clip in rows if "F" in heads} == {True}
