"""The wheel and `pip install git+file://…`, in new environments outside the checkout."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.rebuilds

ROOT = Path(__file__).resolve().parents[2]
TOWN = ROOT / "examples/town"
# What the manylinux standard lets a wheel expect of every system.
SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+))\.so")


def output_of(*command, cwd="/"):
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=variables)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def environment_with(folder, *packages):
    output_of(sys.executable, "-m", "venv", folder)
    output_of(folder / "bin/pip", "install", *packages)
    return folder


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    output_of(ROOT / "scripts/build-wheel", folder)
    assert len(list(folder.glob("bridgeless-*.tar.gz"))) == 1
    (wheel,) = folder.glob("bridgeless-*manylinux*.whl")
    return wheel


@pytest.fixture(scope="module")
def from_wheel(wheel, tmp_path_factory):
    return environment_with(tmp_path_factory.mktemp("wheel"), "--no-index", wheel)


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    """Of the last commit, not of the working tree."""
    commit = output_of("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    return environment_with(tmp_path_factory.mktemp("git"), f"git+file://{ROOT}@{commit}")


@pytest.mark.parametrize("source", ["from_wheel", "from_git"])
def test_the_main_job(request, source, run):
    tools = request.getfixturevalue(source) / "bin"
    network, links = TOWN / "network.txt", TOWN / "links.txt"
    expected = run("solve", network, "--links", links, "--json").stdout
    assert output_of(tools / "bridgeless", "solve", network, "--links", links, "--json") == expected
    script = "import bridgeless, sys; print(bridgeless.solve(*sys.argv[1:]).to_json(), end='')"
    assert output_of(tools / "python", "-c", script, network, links) == expected
    assert subprocess.run([tools / "bridgeless", "solve", "absent.txt"]).returncode == 2

    case = ROOT / "tests/cases/claws-1"
    for relaxation in ("odd-cut", "lasserre"):
        command = ["bound", case / "network.txt", "--links", case / "links.txt", "--json"]
        bound = json.loads(output_of(tools / "bridgeless", *command, "--relaxation", relaxation))
        assert bound["lower_bound"] == 2

    output_of(tools / "pip", "install", "networkx")
    script = """import networkx as nx
print(*nx.k_edge_augmentation(nx.path_graph(4), 2, [(0, 2), (3, 0)], backend="bridgeless"))"""
    assert output_of(tools / "python", "-c", script) == "(3, 0)\n"


def test_the_wheel_brings_its_libraries_and_their_licences(from_wheel):
    (site,) = from_wheel.glob("lib/python*/site-packages")
    files = [path for path in site.glob("bridgeless*/**/*") if path.is_file()]
    binaries = [path for path in files if path.read_bytes().startswith(b"\x7fELF")]
    assert len(binaries) >= 4
    for binary in binaries:
        for name, path in re.findall(r"(\S+) => (\S+)", output_of("ldd", binary)):
            assert SYSTEM.match(name) or Path(path).resolve().is_relative_to(site), (binary, name)

    notices = {path.stem for path in site.glob("bridgeless-*.dist-info/licenses/licenses/*")}
    libraries = [re.match(r"lib(?:bridgeless_)?([a-z]+)", path.name) for path in binaries]
    assert {"highs", "epanet"} <= {library[1] for library in libraries if library} <= notices
    assert {"py.typed", "_core.pyi"} <= {path.name for path in files}


@pytest.mark.parametrize("other", ["highspy", "scipy", "ortools"])
def test_the_wheel_beside_another_highs(wheel, tmp_path, other):
    python = environment_with(tmp_path, wheel, other) / "bin/python"
    for order in ("before", "after"):
        copies = output_of(python, ROOT / "tests/python/coexist.py", other, order).split()
        assert any(path.endswith("bridgeless-engines/libbridgeless_highs.so") for path in copies)
        assert all(Path(path).is_relative_to(tmp_path) for path in copies)
