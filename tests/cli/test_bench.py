import pytest
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.models import ModelError

from ..media.card import card
from ..media.forms import save_video


def bench(*arguments):
    return CliRunner().invoke(app, ["bench", *map(str, arguments)], catch_exceptions=False)


def peer(folder, shape):
    onnx = pytest.importorskip("onnx", reason="needs the train extra")
    graph = f'<ir_version: 8, opset_import: ["" : 17]> g (float[{shape}] x) => (float[{shape}] y) {{ y = Relu(x) }}'
    onnx.save(onnx.parser.parse_model(graph), folder / "peer.onnx")
    return folder / "peer.onnx"


def test_bench_times_decoding_wayside_and_a_peer_at_two_sizes(tmp_path):
    out = bench("--video", save_video(tmp_path, card, 1), "--peer", peer(tmp_path, "1, 3, h, w"), "--repeat", 2).stdout
    for words in ("96x64, 60 frames", "decoding alone", "peer at 640x448", "peer at 96x64", "99% within", "finder"):
        assert words in out


def test_a_peer_that_takes_no_picture_is_refused(tmp_path):
    with pytest.raises(ModelError, match="takes one picture"):
        bench("--peer", peer(tmp_path, "1, 8"))
