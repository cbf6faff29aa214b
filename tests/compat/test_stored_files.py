"""What a release stored opens, whole.

A release's program wrote the plans, candidates and certificates in files/, and they are never
written again. examples/ has the code of its docs, which tests/test_docs.py runs. Where a
stored plan needs the town's tank as a supply, it gets the changelog's upgrade step, --plain.
"""

import json
from pathlib import Path

import pytest

FILES = Path(__file__).resolve().parent / "files"
SMALL = "network.txt --links links.txt"
TOWN = "town.txt --links town-links.txt"


@pytest.fixture
def ask(run):
    def call(line, code=0):
        words = [FILES / word if (FILES / word).is_file() else word for word in line.split()]
        return json.loads(run(*words, "--json", code=code).stdout)

    return call


def stored(name):
    return json.loads((FILES / name).read_text())


@pytest.mark.parametrize("extension", ["csv", "tsv", "txt", "json", "geojson", "csv.gz"])
def test_a_plan(ask, extension):
    verdict = ask(f"verify {SMALL} plan.{extension}")
    assert (verdict["cost"], verdict["link_count"]) == (5, len(stored("plan.json")["links"]))


@pytest.mark.parametrize("extension", ["json", "csv", "graphml"])
def test_a_plan_for_a_budget(ask, extension):
    verdict = ask(f"verify {TOWN} budget-plan.{extension} --budget 30%")
    plan = stored("budget-plan.json")
    assert all(verdict[name] == plan[name] for name in ("cost", "budget", "risk", "risk_before"))


def test_a_plan_in_its_model(ask):
    assert ask("verify town.inp town-plan.inp --supply auto --plain")["unprotected"] == []


@pytest.mark.parametrize("extension", ["csv", "json", "geojson"])
def test_candidates(ask, extension):
    plan = ask(f"solve network.txt --links candidates.{extension}")
    assert (plan["candidates"], plan["cost"]) == (5, 5)


@pytest.mark.parametrize(
    ("files", "bound"),
    [
        (f"{SMALL} plan.csv --certificate cut.json", 5),
        (f"{SMALL} plan.csv --certificate odd-cut.json", 5),
        ("pieces.txt joined.csv --links joins.txt --certificate pieces.json", 3),
    ],
)
def test_a_certificate_of_format_1(ask, files, bound):
    assert ask(f"verify {files}")["lower_bound"] == bound


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("town", TOWN),
        ("budget", f"{TOWN} --budget 30%"),
        ("price", f"{TOWN} --risk-price 2000"),
        ("nodes", f"{TOWN} --node-failures"),
        ("cuts", f"{TOWN} --cuts 2"),
        ("pieces", "pieces.txt --links joins.txt"),
        ("pairs", "network.txt --any-pair"),
        ("count", "count.txt --links count-links.txt"),
        ("ends", "ends.txt --any-pair --node-failures"),
        ("partition", "partition.txt --links partition-links.txt --node-failures"),
        ("penalise", "penalise.txt --links penalise-links.txt"),
    ],
)
def test_a_certificate_of_format_2(ask, name, problem):
    plan = stored(f"{name}-plan.json")
    line = f"verify {problem} {name}-plan.json --certificate {name}-proof.json"
    verdict = ask(line, code=int(plan["status"] == "partial"))
    bound = "risk_bound" if "budget" in plan else "lower_bound"
    assert (verdict["cost"], verdict[bound]) == (plan["cost"], plan[bound])
