"""What results say of outages, on networks that are worked out by hand."""

import csv
import json
import pickle

import bridgeless
import pytest

# s - a - b - c. The segment of `a` holds the first two edges.
STREET = ["street.csv", "--supply", "s", "--valves", "valves.csv"]
TIMED = [*STREET, "--rate", "0.5", "--repair-time", "4", "--customers", "customers.csv"]


@pytest.fixture(autouse=True)
def files(tmp_path):
    for name, text in {
        "street.csv": "source,target,id\ns,a,e1\na,b,e2\nb,c,e3\n",
        "valves.csv": "link,node\ne2,b\n",
        "customers.csv": "node,customers\na,10\nb,20\nc,70\n",
        "links.txt": "s c 5\n",
        "ring.txt": "s a\na b\nb s\n",
        "ring-valves.txt": "s a s\n",
        "none.csv": "source,target\n",
    }.items():
        (tmp_path / name).write_text(text)


def result(run, *arguments, code=0):
    return json.loads(run(*arguments, "--json", code=code).stdout)


def test_inspect_ranks_the_outages(run):
    found = result(run, "inspect", *TIMED)
    at_b = {"edge": "e2", "node": "b", "breaker": False}
    at_s = {"edge": "e1", "node": "s", "breaker": False}
    assert [list(outage.values()) for outage in found["outages"]] == [
        ["segment", ["e1", "e2"], [at_s, at_b], 100, 1, 400, 3, ["a", "b", "c"]],
        ["segment", ["e3"], [at_b], 90, 0.5, 180, 2, ["b", "c"]],
    ]
    assert (found["risk"], found["risk_floor"]) == (580, 220)
    assert (found["saifi"], found["saidi"]) == (1.45, 5.8)
    assert found["risk_unit"] == "customer-hours a year"
    summary = run("inspect", *TIMED).stdout
    assert found["failure_model"] in summary and "1 valve from valves.csv" in summary
    assert "close e1 at s, e2 at b\n    out: 3 nodes, demand 100 customers: c, b, a\n" in summary


def test_solve_verify_and_curve_agree(run):
    question = [*TIMED, "--links", "links.txt"]
    plan = result(run, "solve", *question, "-o", "plan.csv")
    verdict = result(run, "verify", question[0], "plan.csv", *question[1:])
    curve = result(run, "curve", *question)
    for found in (plan, verdict, curve | curve["points"][-1]):
        assert (found["risk"], found["risk_floor"]) == (220, 220)
        assert (found["saifi_before"], found["saifi"], found["saidi"]) == (1.45, 0.55, 2.2)
    assert [outage["nodes"] for outage in plan["outages"]] == [["b", "c"], ["a"]]
    assert verdict["outages"] == plan["outages"]
    assert "removes 62% of the risk" in run("solve", *question).stdout


def test_a_ring_in_one_segment_is_not_called_safe(run):
    ring = ["--supply", "s", "--valves", "ring-valves.txt"]
    assert result(run, "inspect", "ring.txt", *ring)["network"]["bridges"] == 3
    assert "Bridges:" not in run("inspect", "ring.txt", *ring).stdout
    assert "1 outage left that no link" in run("verify", "ring.txt", "none.csv", *ring).stdout


def test_a_partial_plan_is_rejected(run, tmp_path):
    (tmp_path / "links.txt").write_text("a c 5\n")
    question = [*STREET[1:], "--links", "links.txt"]
    plan = run("solve", "street.csv", *question, "-o", "plan.csv", code=1)
    verdict = run("verify", "street.csv", "plan.csv", *question, code=1)
    assert "1 outage still cuts nodes off" in plan.stdout
    assert "these candidates can do no more" in verdict.stdout


def test_a_budget_names_the_islands_and_cut_nodes_that_it_leaves(run, tmp_path):
    (tmp_path / "pieces.txt").write_text("s a\na c\nx y\n")
    question = ["solve", "pieces.txt", "--links", "links.txt", "--supply", "s", "--budget", "1"]
    assert "2 nodes without supply even with nothing broken: x, y" in run(*question).stdout
    found = result(run, *question, "--node-failures")
    assert found["unprotected_nodes"] == [{"node": "a", "impact": 1}]


def test_min_impact_spares_no_shut_node_of_a_joined_island(run, tmp_path):
    (tmp_path / "two.txt").write_text("s a\na b\nb s\nx y\ny z\nz x\n")
    (tmp_path / "joins.txt").write_text("s x 1\na y 1\n")
    question = ["--links", "joins.txt", "--supply", "s", "--node-failures", "--budget", "9"]
    question += ["--min-impact", "3"]
    # Each of the five sites takes its own demand, and no more.
    assert result(run, "solve", "two.txt", *question, "-o", "plan.csv")["risk"] == 5
    assert result(run, "verify", "two.txt", "plan.csv", *question)["risk"] == 5


@pytest.mark.parametrize("figures", [[], ["--repair-time", "8"], ["--demand", "unit"]])
def test_figures_change_no_verdict(run, tmp_path, figures):
    (tmp_path / "two.txt").write_text("s a\na b\nb c\nx y\n")
    (tmp_path / "loop.txt").write_text("s c 1\n")
    question = ["--links", "loop.txt", "--supply", "s", "--min-impact", "3", *figures]
    question += ["--certificate", "proof.json"]
    assert "2 pieces" in run("solve", "two.txt", *question, "-o", "plan.csv", code=1).stdout
    verdict = run("verify", "two.txt", "plan.csv", *question, code=1).stdout
    assert "2 pieces" in verdict and "no plan costs less than 1" in verdict


def test_inspect_writes_the_outages(run, tmp_path):
    run("inspect", *TIMED, "-o", "outages.csv")
    first, _ = csv.DictReader((tmp_path / "outages.csv").read_text().splitlines())
    assert (first["edges"], first["valves"]) == ("e1; e2", "e1 at s; e2 at b")
    assert (first["nodes"], first["risk"]) == ("a; b; c", "400")


def test_a_long_path_has_all_its_outages_but_not_all_their_names(run, tmp_path):
    (tmp_path / "path.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(500)))
    outages = result(run, "inspect", "path.txt", "--supply", "0", "--demand", "unit")["outages"]
    assert [outage["impact"] for outage in outages] == list(range(500, 0, -1))
    named = [outage for outage in outages if "nodes" in outage]
    assert named[0] is outages[0] and len(named) < len(outages)
    assert all(len(outage["nodes"]) == outage["impact"] for outage in named)


def test_python_has_the_outages(tmp_path):
    found = bridgeless.inspect(tmp_path / "street.csv", supply="s", valves=tmp_path / "valves.csv")
    worst = pickle.loads(pickle.dumps(found)).outages[0]
    assert (worst.kind, worst.edges, worst.nodes) == ("segment", ["e1", "e2"], ["a", "b", "c"])
    assert worst.valves[1] == bridgeless.Valve("e2", "b", False)
