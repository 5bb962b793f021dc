import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(("setting", "status", "summary"), [("", 0, "2 skipped"), ("1", 1, "1 failed, 1 error")])
def test_skips_fail_only_when_forbidden(tmp_path, setting, status, summary):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_a.py").write_text("import pytest\ndef test_a():\n    pytest.skip('needs a part')\n")
    (tmp_path / "test_b.py").write_text("import pytest\npytest.importorskip('no_such_part')\n")
    env = {**os.environ, "WAYSIDE_NO_SKIPS": setting, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""}
    command = [sys.executable, "-m", "pytest", "-ra", "--continue-on-collection-errors"]
    result = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert result.returncode == status
    assert summary in result.stdout
    assert "needs a part" in result.stdout
