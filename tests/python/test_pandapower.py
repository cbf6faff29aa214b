"""pandapower needs an older pandas than the other tests have, so its cases get a process."""

import os
from pathlib import Path

import bridgeless

ROOT = Path(__file__).resolve().parents[2]


def test_the_cases(python):
    path = os.pathsep.join([str(Path(bridgeless.__file__).parents[1]), str(ROOT / ".deps/recipes")])
    cases = Path(__file__).with_name("pandapower_cases.py")
    printed = python("-m", "pytest", "-q", "-p", "no:cacheprovider", cases, PYTHONPATH=path)
    assert " passed" in printed


def test_neither_package_is_imported(python):
    code = """
import sys, bridgeless
bridgeless.solve([(1, 2), (2, 3)], budget=1, links=[(1, 3, 1)])
assert not {"pandapower", "wntr", "pandas", "numpy"} & set(sys.modules)
"""
    python("-c", code)
