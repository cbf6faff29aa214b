import importlib.util
import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def town():
    return ROOT / "examples/town/town.inp"


@pytest.fixture(scope="session")
def closures():
    """The benchmark's plain loop over EPANET's toolkit."""
    spec = importlib.util.spec_from_file_location("closures", ROOT / "bench/closures.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def simulate(run):
    def call(*arguments, code=0):
        return json.loads(run(*arguments, "--simulate", "--json", code=code).stdout)

    return call
