"""The least risk equals that of the benchmark's model for HiGHS, on some hundreds of nodes."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

BENCH = Path(__file__).resolve().parents[2] / "bench"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A radial network with some loops, valves at 40% of the ends, and ducts of three lines."""
    out = tmp_path_factory.mktemp("outages")
    subprocess.run([sys.executable, BENCH / "instances.py", out, "geo-len-200"], check=True)
    folder = out / "geo-len-200"
    draw = random.Random(1)
    edges, links = (
        [line.split() for line in (folder / name).read_text().splitlines()]
        for name in ("network.txt", "links.txt")
    )
    draw.shuffle(links)
    edges += [links.pop()[:2] for _ in range(8)]
    valves = [(*edge, end) for edge in edges for end in edge if draw.random() < 0.4 or end == "0"]
    groups = [
        (f"duct{node}", *line[:2])
        for node in draw.sample(range(200), 20)
        for lines, most in ((edges, 2), (links, 1))
        for line in [line for line in lines if str(node) in line[:2]][:most]
    ]
    for name, rows in {
        "network": edges,
        "links": links,
        "valves": valves,
        "groups": groups,
    }.items():
        (folder / f"{name}.txt").write_text("".join(" ".join(row) + "\n" for row in rows))
    return folder


@pytest.mark.parametrize("kinds", ["valves", "sites", "groups", "valves sites groups"])
def test_the_least_risk_is_that_of_highs(run, folder, kinds):
    flags = {
        "valves": f"--valves={folder}/valves.txt",
        "sites": "--node-failures",
        "groups": f"--groups={folder}/groups.txt",
    }
    failures = ["--supply=0", *(flags[kind] for kind in kinds.split())]
    budget = "4000"
    command = [sys.executable, BENCH / "outage_peer.py", folder, budget, *failures]
    peer = json.loads(subprocess.check_output(command))
    question = ["--links", folder / "links.txt", *failures, "--budget", budget, "--json"]
    plan = json.loads(run("solve", folder / "network.txt", *question, "-o", "plan.csv").stdout)
    verdict = json.loads(run("verify", folder / "network.txt", "plan.csv", *question).stdout)

    assert peer["proved"] and plan["status"] == "optimal"
    assert peer["risk_floor"] < peer["risk"] < peer["risk_before"]
    for field in ("risk_before", "risk", "risk_floor"):
        assert plan[field] == verdict[field] == peer[field], field
    assert plan["outages"] == verdict["outages"]
    assert sum(outage["risk"] for outage in plan["outages"]) == plan["risk"]
