"""`cmake --install`, and the separate project that docs/install.md shows."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def output_of(*command, **variables):
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def prefix(program, tmp_path_factory):
    """An installation that has been moved."""
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", program.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def highs_loaded_by(*command):
    log = output_of(*command, LD_DEBUG="files")
    return Path(re.search(r"calling init: (.*highs.*)", log)[1]).resolve()


def test_the_installed_program_uses_its_own_engines(prefix):
    town = ROOT / "examples/town"
    files = [town / "network.txt", "--links", town / "links.txt", "--json"]
    program = prefix / "bin/bridgeless"
    assert json.loads(output_of(program, "solve", *files))["status"] == "optimal"
    assert highs_loaded_by(program, "bound", *files).is_relative_to(prefix)


def project_in(page):
    text = (ROOT / page).read_text()
    return tuple(re.search(rf"```{kind}\n(.*?)```", text, re.S)[1] for kind in ("cmake", "cpp"))


# Today's and the release's, once if they are the same.
PROJECTS = {
    project_in(page): page for page in ("tests/compat/examples/install.md", "docs/install.md")
}


@pytest.mark.parametrize("project", PROJECTS, ids=PROJECTS.get)
def test_a_separate_project_builds_and_solves(prefix, tmp_path, project):
    for name, text in zip(["CMakeLists.txt", "main.cpp"], project, strict=True):
        (tmp_path / name).write_text(text)
    build = tmp_path / "build"
    output_of("cmake", "-G", "Ninja", "-S", tmp_path, "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", build)
    assert output_of(build / "example") == "a b\nb c\ncost 5, bound 5\n"
    assert highs_loaded_by(build / "example").is_relative_to(prefix)
    assert str(ROOT) not in "".join(path.read_text() for path in prefix.rglob("*.cmake"))
