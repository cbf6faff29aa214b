"""Budgets, prices and curves through the program. tests/questions has the brute force."""

import csv
import json
import math
import random
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TOWN = ROOT / "examples/town"
TOWN_FILES = (TOWN / "network.txt", "--links", TOWN / "links.txt")

EPANET = """[JUNCTIONS]
a 0 2
b 0 99
c 0 -4
[RESERVOIRS]
r 10
[PIPES]
p1 r a 100 8 100
p2 a b 50 8 100
[PUMPS]
pump b c POWER 5
[DEMANDS]
b 3
b 4
[COORDINATES]
r 0 0
a 1 0
b 2 0
c 3 0
[OPTIONS]
Units LPS
"""


@pytest.fixture
def ask(run):
    return lambda *arguments, **how: json.loads(run(*arguments, "--json", **how).stdout)


@pytest.fixture
def street(tmp_path):
    """s - a - b - c, whose bridges cut off 3, 2 and 1 nodes from s."""
    (tmp_path / "net.csv").write_text("source,target,faults\ns,a,1\na,b,10\nb,c,0.5\n")
    (tmp_path / "links.txt").write_text("s a 2\ns b 5\nb c 1\na c 7\n")
    return ("net.csv", "--links", "links.txt", "--supply", "s")


def risks(bridges):
    return [(bridge["source"] + bridge["target"], bridge["risk"]) for bridge in bridges]


def test_a_budget_buys_the_least_risk_in_order(ask, street):
    plan = ask("solve", *street, "--budget", 3)
    assert (plan["status"], plan["budget"], plan["cost"], plan["gap"]) == ("optimal", 3, 3, 0)
    assert (plan["risk_before"], plan["risk"], plan["risk_bound"]) == (6, 2, 2)
    assert plan["links"] == [
        {"source": "s", "target": "a", "cost": 2, "risk_after": 3},
        {"source": "b", "target": "c", "cost": 1, "risk_after": 2},
    ]
    assert plan["unprotected"] == [{"source": "a", "target": "b", "impact": 2, "risk": 2}]


def test_a_percentage_is_of_the_cost_of_protecting_everything(ask, run, street):
    plan = ask("solve", *street, "--budget", "50%")
    assert (plan["full_cost"], plan["budget"], plan["risk"]) == (6, 3, 2)
    assert ask("solve", *street, "--budget", "100%")["risk"] == 0
    assert ask("solve", *street, "--budget", 1000)["cost"] == 6
    sentence = "2 links for 50% of the cost remove 67% of the risk"
    assert sentence in run("solve", *street, "--budget", "50%").stdout


def test_a_price_gives_the_best_trade(ask, street):
    plan = ask("solve", *street, "--risk-price", 0.8)
    assert (plan["cost"], plan["risk"], plan["total"], plan["lower_bound"]) == (2, 3, 4.4, 4.4)


def test_a_rate_and_a_demand_come_from_the_users_files(ask, run, street, tmp_path):
    (tmp_path / "use.txt").write_text("a 0.1\nc 0.2\nb -5\n")
    (tmp_path / "use.csv").write_text("node,demand\na,0.1\nc,0.2\n")
    (tmp_path / "nodes.csv").write_text("id,x,y,use\ns,0,0,\na,1,0,0.1\nb,2,0,\nc,3,0,0.2\n")
    for demand in (["use.txt"], ["use.csv"], ["use", "--nodes", "nodes.csv"]):
        found = ask("inspect", *street, "--rate", "faults", "--demand", *demand)
        assert risks(found["bridges"]) == [("ab", 2), ("sa", 0.3), ("bc", 0.1)]
        assert (found["risk"], found["rate"], found["demand"]) == (2.4, "faults", demand[0])
    run("inspect", *street, "--rate", "faults", "-o", "bridges.csv")
    rows = list(csv.DictReader((tmp_path / "bridges.csv").read_text().splitlines()))
    assert [row["risk"] for row in rows] == ["20", "3", "0.5"]


def test_epanet_gives_demands_lengths_and_units(ask, run, tmp_path):
    (tmp_path / "net.inp").write_text(EPANET)
    found = ask("inspect", "net.inp", "--supply", "auto", "--demand", "auto")
    assert risks(found["bridges"]) == [("ra", 900), ("ab", 350), ("bc", 0)]
    assert found["notes"][0].endswith("the mean length of the others: 75 m")
    summary = run("solve", "net.inp", "--supply", "auto", "--budget", 0).stdout
    assert "demand, in LPS" in summary and "length, in m" in summary


def test_drawn_lines_fail_by_their_length(ask, tmp_path):
    lines = ["0 0, 30 0, 30 40", "30 40, 30 50"]
    rows = "".join(f'"LINESTRING ({line})"\n' for line in lines)
    (tmp_path / "net.csv").write_text("WKT\n" + rows)
    found = ask("inspect", "net.csv", "--coordinates", "planar", "--rate", "auto")
    assert [bridge["risk"] for bridge in found["bridges"]] == [70, 10]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--budget=-1"], "--budget"),
        (["--budget", ""], "--budget"),
        (["--budget", "%"], "no percentage"),
        (["--budget", "lots"], "'lots' is no amount"),
        (["--budget", "nan"], "'nan' is no amount"),
        (["--risk-price=-1"], "no amount from 0 up"),
        (["--risk-price", "inf"], "no amount"),
        (["--budget", 1, "--risk-price", 1], "only one of"),
        (["--rate", "faults", "--method", "two-approx"], "weigh no risk"),
        (["--budget", 1, "--rate", "age"], "'age' is no column"),
        (["--budget", 1, "--demand", "people"], "'people' is no column"),
        (["--budget", 1, "--demand", "links.txt"], "links.txt:1"),
        (["--budget", 1, "--method", "two-approx"], "--method auto"),
    ],
)
def test_bad_options_are_named(run, street, options, message):
    assert message in run("solve", *street, *options, code=2).stderr


@pytest.mark.parametrize("cell", ["-1", "", "often"])
def test_a_bad_rate_names_its_edge(run, street, tmp_path, cell):
    (tmp_path / "net.csv").write_text(f"source,target,faults\ns,a,1\na,b,{cell}\nb,c,2\n")
    message = run("curve", *street, "--rate", "faults", code=2).stderr
    assert "'faults' of the edge 'a' - 'b'" in message


def test_any_pair_is_refused(run, street):
    assert "list of candidates" in run("solve", street[0], "--budget", 1, code=2).stderr


def test_verify_works_out_the_risk_and_holds_a_plan_to_its_budget(ask, run, street):
    run("solve", *street, "--budget", 3, "-o", "plan.csv")
    check = ("verify", street[0], "plan.csv", *street[1:])
    assert ask(*check, "--budget", "50%", "--rate", "faults")["risk"] == 20
    assert "above the budget" in ask(*check, "--budget", 2.9, code=1)["faults"][0]
    assert ask(*check, "--demand", "unit", code=1)["risk"] == 2


def test_certificates_prove_a_price_in_full_and_never_too_much(ask, run):
    check = ("verify", TOWN_FILES[0], "plan.json", *TOWN_FILES[1:], "--certificate", "proof.json")
    keep = ("-o", "plan.json", "--certificate", "proof.json")
    plan = ask("solve", *TOWN_FILES, "--risk-price", 2000, *keep)
    assert ask(*check, "--risk-price", 2000)["lower_bound"] == plan["total"]
    assert "--risk-price" in run(*check, code=2).stderr
    lower = run(*check, "--risk-price", 500, "--json", code=None)
    best = ask("solve", *TOWN_FILES, "--risk-price", 500)["total"]
    assert lower.returncode == 2 or json.loads(lower.stdout)["lower_bound"] <= best

    plan = ask("solve", *TOWN_FILES, "--budget", 200000, *keep)
    checked = ask(*check, "--budget", 200000)["risk_bound"]
    points = ask("curve", *TOWN_FILES, "--points", 30)["points"]
    chords = [
        a["risk"] + (b["risk"] - a["risk"]) * (200000 - a["cost"]) / (b["cost"] - a["cost"])
        for a in points
        for b in points
        if a["cost"] <= 200000 < b["cost"]
    ]
    assert 0 < plan["certified_risk_bound"] <= checked <= plan["risk"]
    assert math.ceil(min(chords)) == checked


def test_the_curve_runs_from_nothing_to_everything(ask, run, street, tmp_path):
    curve = ask("curve", *street, "-o", "curve.csv")
    found = [(point["cost"], point["risk"]) for point in curve["points"]]
    assert found == [(0, 6), (1, 5), (2, 3), (3, 2), (5, 1), (6, 0)]
    for point in curve["points"]:
        assert point["cost"] == sum(curve["links"][at]["cost"] for at in point["links"])
    rows = (tmp_path / "curve.csv").read_text().splitlines()
    assert rows[:2] == ["cost,risk,risk_bound,status,links", "0,6,6,optimal,0"]
    assert len(ask("curve", *street, "--points", 3)["points"]) == 3
    assert "a curve is written as" in run("curve", *street, "-o", "c.geojson", code=2).stderr


def test_a_budget_joins_pieces_unless_they_are_kept_apart(ask, tmp_path):
    (tmp_path / "net.txt").write_text("a b\nb c\nx y\n")
    (tmp_path / "links.txt").write_text("a c 3\nx y 1\na x 0\nc y 0\n")
    question = ("solve", "net.txt", "--links", "links.txt", "--budget", 1)
    plan = ask(*question, "--keep-islands")
    assert (plan["risk"], len(plan["links"])) == (2, 1)
    plan = ask(*question)
    assert (plan["risk"], plan["cost"], len(plan["links"])) == (0, 0, 2)


@pytest.mark.parametrize("price", ["length", "unit"])
def test_highs_agrees_on_a_tree_with_long_paths(ask, tmp_path, price):
    draw = random.Random(price)
    places = sorted(((draw.random(), draw.random()) for _ in range(120)), key=sum)

    def nearest(node, among):
        return sorted(among, key=lambda other: math.dist(places[node], places[other]))

    edges = [(node, nearest(node, range(node))[0]) for node in range(1, len(places))]
    pairs = {(a, b) for a in range(120) for b in nearest(a, range(120))[1:7] if a < b}
    cost = {pair: round(1000 * math.dist(*(places[end] for end in pair))) for pair in sorted(pairs)}
    (tmp_path / "network.txt").write_text("".join(f"{a} {b}\n" for a, b in edges))
    rows = (f"{a} {b} {1 if price == 'unit' else c}\n" for (a, b), c in cost.items())
    (tmp_path / "links.txt").write_text("".join(rows))

    found = []
    for share in ("0%", "7%", "15%", "30%", "60%", "150%"):
        found.append(ask("solve", "network.txt", "--links", "links.txt", "--budget", share))
        assert found[-1]["status"] == "optimal"
    assert all(dearer["risk"] <= plan["risk"] for plan, dearer in pairwise(found))
    for plan in found[2:3]:
        peer = [sys.executable, ROOT / "bench/budget_peer.py", tmp_path, str(plan["budget"])]
        assert json.loads(subprocess.check_output(peer))["risk"] == plan["risk"]


def test_a_gap_does_not_raise_a_share_of_the_full_cost(ask, tmp_path):
    draw = random.Random(1)
    nodes = range(1, 600)
    (tmp_path / "network.txt").write_text("".join(f"{v} {draw.randrange(v)}\n" for v in nodes))
    rows = (f"{v} {w} {draw.randint(50, 99)}\n" for v in nodes for w in draw.sample(nodes, 3))
    (tmp_path / "links.txt").write_text("".join(rows))
    command = ("solve", "network.txt", "--links", "links.txt")
    full = ask(*command)["cost"]
    assert ask(*command, "--gap", "10")["cost"] > full
    assert ask(*command, "--gap", "10", "--budget", "50%")["budget"] == full / 2


@pytest.mark.parametrize("others", ["h a 0", "h a 1000\nh c 1000"])
def test_a_cost_with_rounding_noise_fits_its_budget(ask, tmp_path, others):
    (tmp_path / "net.txt").write_text("h a\na b\nh c\n")
    (tmp_path / "links.txt").write_text(f"h b 1100.0000000000002\n{others}\n")
    goal = ("--links", "links.txt", "--supply", "h", "--budget", 1100)
    plan = ask("solve", "net.txt", *goal, "-o", "plan.csv")
    assert (plan["risk"], plan["status"]) == (1, "optimal")
    assert ask("verify", "net.txt", "plan.csv", *goal)["valid"]
