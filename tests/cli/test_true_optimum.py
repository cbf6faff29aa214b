"""Inputs on which a plan was once called optimal though a cheaper one exists."""

import json

import pytest


def test_costs_in_sevenths(run, cases):
    folder = cases / "sevenths"
    done = run("solve", folder / "network.txt", "--links", folder / "links.txt", "--json")
    plan = json.loads(done.stdout)
    assert plan["status"] == "optimal"
    assert plan["cost"] == pytest.approx(102636985 / 7, rel=1e-12)
