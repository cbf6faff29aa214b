"""The summary names each skipped test, and CI fails on one that its set-up should have avoided."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
NEEDS_A_TOOL = "import pytest\ndef test_it(): pytest.skip('no such tool')"
NEEDS_A_MODULE = "import pytest\npytest.importorskip('absent', reason='no such tool')"


@pytest.mark.parametrize(
    ("test", "strict", "reason", "code"),
    [
        (NEEDS_A_TOOL, False, "no such tool", 0),
        (NEEDS_A_TOOL, True, "no such tool", 1),
        (NEEDS_A_MODULE, True, "no such tool", 1),
        ("def test_it(data): pass", True, "the public networks are absent", 0),
    ],
)
def test_a_skip(tmp_path, test, strict, reason, code):
    for name in ("pytest.ini", "tests/conftest.py"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "test_one.py").write_text(test)
    variables = os.environ | {"BRIDGELESS_DATA": "absent", "BRIDGELESS_NO_SKIPS": "1" * strict}
    command = [sys.executable, "-m", "pytest", "-q"]
    done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert done.returncode == code
    assert "SKIPPED test_one.py" in done.stdout and reason in done.stdout
