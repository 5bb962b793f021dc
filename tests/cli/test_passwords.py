import pytest
from typer.testing import CliRunner
from wayside.cli.main import app

URL = "rtsp://admin:hunter2@127.0.0.1/cab"


@pytest.mark.parametrize(
    "arguments",
    [
        ["read", URL, "--rulebook", "csx"],
        ["read", "http://127.0.0.1/a.mp4?pwd=hunter2", "--rulebook", "csx", "--out", "results"],
        ["read", "admin:hunter2@127.0.0.1/cab", "--rulebook", "csx", "--out", "results"],
        ["read", "a.mp4", f"--start={URL}"],
        ["read", "a.mp4", "--rulebook", URL],
        ["bench", URL],
        ["watch", "a.mp4", URL],
        ["watch", "a.mp4", "--region", URL],
        [URL],
    ],
)
def test_no_output_holds_a_password(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(app, arguments, env={"COLUMNS": "400"})
    written = [f"{path} {path.read_text()}" for path in tmp_path.rglob("*") if path.is_file()]
    shown = " ".join([result.output, str(result.exception), *written])
    assert result.exit_code in (1, 2)
    assert "***" in shown
    assert "hunter2" not in shown


@pytest.mark.parametrize("name", ["12:30@yard", "cab 12:30@yard", "cab:a@b.html"])
def test_a_name_that_only_looks_like_a_login_is_left_alone(name):
    assert name in CliRunner().invoke(app, ["read", "a.mp4", "--start", name], env={"COLUMNS": "400"}).output
