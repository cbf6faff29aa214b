"""Fixtures for the tests that run the program as a user does."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
NO_DATA = "the public networks are absent: set BRIDGELESS_DATA"


def pytest_sessionfinish(session):
    """With BRIDGELESS_NO_SKIPS set, as in CI, only what no set-up can install may be missing."""
    terminal = session.config.pluginmanager.get_plugin("terminalreporter")
    avoidable = [r for r in terminal.stats.get("skipped", []) if NO_DATA not in str(r.longrepr)]
    if avoidable and os.environ.get("BRIDGELESS_NO_SKIPS"):
        terminal.write_line("\nFAILED: scripts/setup dev installs what the skipped tests need")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def program():
    return Path(os.environ.get("BRIDGELESS_PROGRAM", ROOT / "build/release/bridgeless"))


@pytest.fixture
def run(program, tmp_path):
    """Runs the program in the test's own folder and checks its exit code, unless that is None."""

    def call(*arguments, code=0, stdin=None):
        command = [program, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, input=stdin, capture_output=True, encoding="utf-8", timeout=120
        )
        assert code is None or done.returncode == code, done.stdout + done.stderr
        return done

    return call


@pytest.fixture(scope="session")
def cases():
    return ROOT / "tests/cases"


@pytest.fixture(scope="session")
def data():
    """The public networks, which are not part of this repository."""
    folder = Path(os.environ.get("BRIDGELESS_DATA", ROOT.parent / "shared/data"))
    if not folder.is_dir():
        pytest.skip(NO_DATA)
    return folder
