import importlib.util
import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# Before any test runs WNTR, whose older library of the same name the toolkit would bind to.
SPEC = importlib.util.spec_from_file_location("closures", ROOT / "bench/closures.py")
CLOSURES = importlib.util.module_from_spec(SPEC)
SPEC.loader.exec_module(CLOSURES)


@pytest.fixture(scope="session")
def town():
    return ROOT / "examples/town/town.inp"


@pytest.fixture(scope="session")
def closures():
    """The benchmark's plain loop over EPANET's toolkit."""
    return CLOSURES


@pytest.fixture
def simulate(run):
    def call(*arguments, code=0):
        return json.loads(run(*arguments, "--simulate", "--json", code=code).stdout)

    return call
