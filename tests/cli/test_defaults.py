"""The answer with no flags: the supply, the rules, lengths, new pipes and the candidates."""

import json
import math
import random
from collections import Counter
from itertools import chain
from pathlib import Path

import pytest

INPUTS = Path(__file__).parent.parent / "inputs"

# A reservoir's main of 900, and a street that bends back. The map's unit is 10 of the pipes'.
STREET = """\
[JUNCTIONS]
A 0 1
B 0 1
C 0 1
D 0 1
[RESERVOIRS]
R 50
[PIPES]
MAIN R A 900 {main} 10
P1 A B 400 {width} 10
P2 B C 300 {width} 10
P3 C D 400 {width} 10
[OPTIONS]
Units {units}
Headloss {headloss}
[COORDINATES]
R -5 0
A 0 0
B 40 0
C 40 30
D 0 30
"""


@pytest.fixture
def street(save):
    def write(units="LPS", headloss="H-W", width=50, main=400):
        return save("net.inp", STREET.format(**locals()))

    return write


@pytest.fixture
def ask(run):
    return lambda *words: json.loads(run(*words, "--json", code=None).stdout)


def costs(plan):
    return {"".join(sorted(it["source"] + it["target"])): it["cost"] for it in plan["links"]}


def new_pipes(path):
    rows = (line.split() for line in path.read_text().splitlines() if line.startswith(" NEW-"))
    return {"".join(sorted(row[1:3])): tuple(map(float, row[3:6])) for row in rows if row[3:]}


def test_the_files_sources_are_the_supply(look, save):
    path = save("net.inp", "[JUNCTIONS]\nA\n[RESERVOIRS]\nR\nS\n[PIPES]\n1 R A\n2 A S\n")
    bridges = [look(path, *flags)["counts"][2] for flags in ([], ["--supply=none"], ["--supply=R"])]
    assert bridges == [0, 2, 2]
    assert look(save("plain.txt", "none a\n"), "--supply=none")["bridges"][0]["impact"] == 1


def test_a_check_valve_bounds_a_zone(ask):
    def mixed(*flags):
        links = ask("solve", INPUTS / "two-zones.inp", *flags)["links"]
        assert links
        return [link for link in links if link["source"][0] != link["target"][0]]

    assert not mixed("--avoid=none")
    assert not mixed()
    assert mixed("--zones=none")


def test_isolation_valves_bound_no_zone(run, data):
    assert "within 4 pressure zones" in run("solve", data / "water/ky8_v.inp", code=None).stdout


def test_a_substation_is_in_its_lowest_voltage(ask, save):
    lines = save("lines.csv", "from,to,voltage\nh,s,220\ns,a,110\na,b,110\n")
    assert costs(ask("solve", lines)) == {"bs": 1}
    assert costs(ask("solve", lines, "--any-pair")) == {"bh": 1}


def test_few_pairs_serve_a_large_grid_as_well_as_all(ask, save):
    rng = random.Random(1)
    size = 1500
    trees = [
        [(v, rng.randrange(max(first, v - 2), v)) for v in range(first + 1, first + size)]
        for first in (1, size + 1)
    ]
    rows = "".join(f"{u},{v},{20 if u <= size else 110}\n" for u, v in chain(*trees))
    plan = ask("solve", save("lines.csv", f"from,to,voltage\n{rows}700,2000,\n"))
    assert plan["candidates"] < size**2 / 4
    # By Eswaran and Tarjan, a tree needs a link for every two leaves.
    leaves = [list(Counter(chain(*tree)).values()).count(1) for tree in trees]
    assert (plan["cost"], len(plan["unprotected"])) == (sum((n + 1) // 2 for n in leaves), 1)


@pytest.mark.parametrize(("units", "unit"), [("LPS", "m"), ("GPM", "ft")])
def test_lengths_are_in_the_pipes_unit(ask, street, units, unit):
    plan = ask("solve", street(units))
    assert (costs(plan), plan["cost_unit"]) == ({"AD": 300, "AR": 900}, unit)
    for flag in ("--within", "--max-length"):
        assert costs(ask("solve", "net.inp", flag, 301)) == {"AD": 300}
        assert costs(ask("solve", "net.inp", flag, 299)) == {}
    assert ask("solve", "net.inp", "--cost-per-length", 2)["cost"] == 2400


def test_degrees_are_known_by_the_pipes_lengths(run, save, tmp_path):
    links = save("links.txt", "I R\nH R\n")
    flags = ["--links", links, "--require", links]
    run("solve", INPUTS / "degrees.inp", *flags, "-o", "plan.inp")
    lengths = {pair: pipe[0] for pair, pipe in new_pipes(tmp_path / "plan.inp").items()}
    assert lengths == pytest.approx({"IR": 100, "HR": 141.4}, abs=0.1)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (("LPS", "H-W", 50), (150, 130)),
        (("LPS", "D-W", 250), (250, 0.1)),
        (("GPM", "d-w", 2), (6, 0.33)),
        (("GPM", "C-M", 8), (8, 0.011)),
    ],
)
def test_a_new_pipe_is_new_and_wide_enough(run, street, tmp_path, model, expected):
    run("solve", street(*model), "-o", "plan.inp")
    assert new_pipes(tmp_path / "plan.inp")["AD"] == (300, *expected)


def test_a_reservoirs_only_main_gets_a_twin(ask, run, street, save, tmp_path):
    run("solve", street(), "-o", "plan.inp")
    assert new_pipes(tmp_path / "plan.inp")["AR"] == (900, 400, 130)
    verdict = ask("verify", "net.inp", "plan.inp", "--nearest", 8)
    assert (verdict["valid"], verdict["cost"]) == (True, 1200)
    assert costs(ask("solve", "net.inp", "--buildable")) == {"AD": 300, "AR": 900}
    for flags in (["--no-crossing"], ["--avoid", "R"], ["--forbid", save("no.txt", "A R\n")]):
        assert costs(ask("solve", "net.inp", *flags)) == {"AD": 300}


def test_planned_lines_stand_beside_proposed_links(ask, save):
    places = {"a": [0, 0], "b": [400, 0], "c": [400, 300], "d": [0, 300], "e": [-100, 300]}
    lines = [(pair, "active", []) for pair in ("ab", "bc", "cd", "de")]

    def solve(*bends):
        features = [
            {
                "type": "Feature",
                "properties": {"from": u, "to": v, "status": status},
                "geometry": {"type": "LineString", "coordinates": [places[u], *way, places[v]]},
            }
            for (u, v), status, way in [*lines, ("ae", "planned", bends), ("bd", "planned", [])]
        ]
        text = json.dumps({"type": "FeatureCollection", "features": features})
        return costs(ask("solve", save("net.geojson", text), "--coordinates=planar"))

    assert solve([-100, 0]) == {"ae": 400}
    # The shorter link from c to e would lie on top of the line through d.
    assert solve([-900, 0]) == pytest.approx({"ad": 300, "be": math.hypot(500, 300)})


@pytest.fixture
def hamlet(save):
    """A horseshoe whose two tips are crowds of 20, which hide the short way across."""
    rng = random.Random(2)
    places = {"l": (0, 1000), "m": (-700, 500), "r": (100, 1000), "s": (800, 500)}
    edges = ["l r", "l m", "r s", "m a0", "s b0"]
    for tip, x in (("a", 0), ("b", 100)):
        for at in range(20):
            places[f"{tip}{at}"] = (x + rng.uniform(0, 9), rng.uniform(0, 9))
            edges += [f"{tip}{at} {tip}{at - 1}"] if at else []
    places |= {"x": (-300, 0), "y": (400, 0)}
    edges += ["x a0", "y b0"]
    rows = "".join(f"{name},{x},{y}\n" for name, (x, y) in places.items())
    nodes = save("nodes.csv", "name,x,y\n" + rows)
    return [save("net.txt", "\n".join(edges)), "--nodes", nodes, "--coordinates=planar"]


def test_the_candidates_widen_while_that_pays(ask, run, hamlet, street):
    narrow, every = (ask("solve", *hamlet, "--nearest", k)["cost"] for k in (8, 100))
    plan = ask("solve", *hamlet, "-o", "plan.csv", "--certificate", "proof", "--threads", 2)
    assert plan["cost"] == pytest.approx(every, rel=1e-3)
    assert narrow > 1.05 * every
    run("verify", hamlet[0], "plan.csv", *hamlet[1:], "--certificate", "proof")
    hurried = ask("solve", *hamlet, "--budget", 50, "--time-limit", 0, "--threads", 1)
    assert hurried["candidates"] == plan["candidates"]
    assert "its 8 nearest" in run("solve", street()).stdout


def test_verify_prices_a_users_own_links(ask, street, save):
    # No link to a reservoir is proposed.
    files = [street(), save("mine.txt", "D R\n")]
    length = math.hypot(50, 300)
    for flags, cost in (([], length), (["--cost-per-length=2", "--fixed-cost=7"], 7 + 2 * length)):
        verdict = ask("verify", *files, *flags)
        assert (verdict["valid"], verdict["cost"]) == (True, pytest.approx(cost))
    assert not ask("verify", *files, "--budget", 300)["valid"]
    assert ask("verify", *files, "--budget", 305)["valid"]
    assert ask("verify", *files, "--cost", "unit")["cost"] == 1
    for flag in ("--avoid=auto", "--max-length=304", "--nearest=8"):
        verdict = ask("verify", *files, flag)
        assert "was not offered" in verdict["faults"][0]
        assert verdict["cost"] == pytest.approx(length)
