"""Inputs on which a plan was once called optimal though a cheaper one exists."""

import json

import pytest


def test_costs_in_sevenths(run, cases):
    folder = cases / "sevenths"
    done = run("solve", folder / "network.txt", "--links", folder / "links.txt", "--json")
    plan = json.loads(done.stdout)
    assert plan["status"] == "optimal"
    assert plan["cost"] == pytest.approx(102636985 / 7, rel=1e-12)


def test_a_required_link_between_islands_gives_no_false_bound(run, tmp_path):
    (tmp_path / "network.txt").write_text("a b\nc d\n")
    (tmp_path / "links.txt").write_text("a b 100\nc d 100\na c 1\nb d 1\n")
    (tmp_path / "required.txt").write_text("a c\n")
    apart = ["--links", "links.txt", "--keep-islands"]
    joined = [*apart, "--require", "required.txt"]
    plan = json.loads(run("solve", "network.txt", *joined, "-o", "plan.csv", "--json").stdout)
    assert plan["cost"] == 2
    assert "joins two pieces" in run("bound", "network.txt", *joined, code=2).stderr
    run("bound", "network.txt", *apart, "--certificate", "apart.json")
    check = run("verify", "network.txt", "plan.csv", *joined, "--certificate", "apart.json", code=2)
    assert "joins two pieces" in check.stderr


def test_costs_that_overflow_give_no_empty_plan(run, tmp_path):
    (tmp_path / "network.txt").write_text("h a\nh b\nh c\n")
    (tmp_path / "links.txt").write_text("a b 1.7e308\nb c 1.7e308\na c 1.7e308\n")
    assert "add up" in run("solve", "network.txt", "--links", "links.txt", code=2).stderr
