import hashlib
import shutil
import subprocess
import sys
from dataclasses import replace

import onnx
import pytest
from wayside.models import ModelError, fingerprint
from wayside.models.evidence import EvidenceModel
from wayside.models.sessions import LAYOUTS, SHIPPED
from wayside.vision import Recognizer

from ..vision.standing import picture

NO_WEIGHTS = '{"part": {}, "slot": {}, "signal": {}, "sharpness": {}}'


@pytest.fixture
def models(tmp_path):
    return shutil.copytree(SHIPPED, tmp_path / "models")


def test_the_weights_are_under_10_mb():
    assert sum(path.stat().st_size for path in SHIPPED.iterdir()) < 10e6


def test_reading_imports_nothing_that_only_training_or_rendering_needs():
    code = (
        "import sys, numpy; from wayside.vision import Recognizer;"
        "Recognizer('csx').update(numpy.zeros((90, 160, 3), 'uint8'));"
        "print(sorted({'torch', 'albumentations', 'huggingface_hub', 'onnxruntime'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-P", "-c", code], text=True) == "['onnxruntime']\n"


@pytest.mark.parametrize(
    ("spoil", "says"),
    [
        (lambda folder: (folder / "reader.onnx").unlink(), "it has no reader.onnx"),
        (lambda folder: (folder / "reader.onnx").write_bytes(b"words"), "not a model"),
        (lambda folder: shutil.copy(folder / "flash.onnx", folder / "reader.onnx"), "does not fit as the reader"),
        (lambda folder: (folder / "evidence.json").write_text("{"), "not written by 'wayside train'"),
        (lambda folder: (folder / "evidence.json").write_text(NO_WEIGHTS), "weighs other inputs"),
        (shutil.rmtree, "no such folder"),
    ],
)
def test_weights_that_do_not_fit_are_refused(models, spoil, says):
    spoil(models)
    with pytest.raises(ModelError, match=says):
        Recognizer("csx", models=models)


def test_the_fingerprint_follows_the_contents(models):
    assert fingerprint(models) == fingerprint()
    (models / "flash.onnx").write_bytes(b"other")
    assert fingerprint(models) != fingerprint()


def test_a_missing_provider_is_refused_with_the_choices():
    with pytest.raises(ModelError, match="CPUExecutionProvider"):
        Recognizer("csx", provider="abacus")


def test_a_folder_of_the_first_version_reads_with_the_shipped_files_that_it_lacks(models):
    for name in ("signal.onnx", "rails.onnx", "evidence.json"):
        (models / name).unlink()
    for net in ("finder", "reader"):
        model = onnx.load(models / f"{net}.onnx")
        (layout,) = model.metadata_props
        layout.value = LAYOUTS[net][1]
        if net == "finder":  # its maps were not folded then
            last, output = model.graph.node[-1], model.graph.output[0]
            last.output[0] = "folded"
            unfold = onnx.helper.make_node("DepthToSpace", ["folded"], [output.name], blocksize=2, mode="CRD")
            model.graph.node.append(unfold)
        onnx.save(model, models / f"{net}.onnx")
    assert [reading.appearance.notation for reading in Recognizer("csx", models=models).update(picture("R/G"))] == [
        "R/G"
    ]
    assert fingerprint(models) != fingerprint()


def test_the_layouts_of_the_first_version_are_as_they_were_released():
    layouts = "".join(LAYOUTS[net][1] for net in ("finder", "reader", "flash"))
    assert hashlib.sha256(layouts.encode()).hexdigest()[:16] == "d042c39c00758eb1"


def test_an_evidence_model_from_before_an_input_was_added_gives_it_no_weight(models):
    shipped = EvidenceModel.load()
    older = {name: weight for name, weight in shipped.slot.items() if name != "reader if marker"}
    replace(shipped, slot=older).save(models)
    assert EvidenceModel.load(models) == replace(shipped, slot=older | {"reader if marker": 0})
    replace(shipped, slot=older | {"weather": 1}).save(models)
    with pytest.raises(ModelError, match="weighs other inputs"):
        EvidenceModel.load(models)
