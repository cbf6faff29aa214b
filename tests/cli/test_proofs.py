"""`solve --certificate`, `--check` and `--stats`, in the program and in Python."""

import json
import pickle
from pathlib import Path

import bridgeless
import pytest

TOWN = Path(__file__).resolve().parents[2] / "examples/town"
NETWORK, LINKS = TOWN / "network.txt", TOWN / "links.txt"
SOLVE = ["solve", NETWORK, "--links", LINKS]


@pytest.mark.parametrize("method", ["auto", "two-approx", "cheriyan-gao"])
@pytest.mark.parametrize("offer", [["--links", LINKS], ["--any-pair"]])
def test_verify_finds_the_bound_that_solve_reported(run, method, offer):
    files = ["--certificate", "proof.json", "--json"]
    plan = json.loads(run("solve", NETWORK, *offer, "--method", method, "-o", "p", *files).stdout)
    verdict = json.loads(run("verify", NETWORK, "p", *offer, *files).stdout)
    assert verdict["lower_bound"] == plan["lower_bound"] > 0


@pytest.mark.parametrize(
    ("flags", "checked"),
    [
        ([], False),
        (["--check"], True),
        (["--certificate", "proof.json"], False),
        (["--report", "page.html"], False),
        (["--report", "page.html", "--check"], True),
        (["--report", "page.html", "--certificate", "proof.json"], True),
    ],
)
def test_results_say_when_the_proof_was_checked(run, tmp_path, flags, checked):
    assert json.loads(run(*SOLVE, *flags, "--json").stdout)["proof_checked"] is checked
    summary = run(*SOLVE, *flags).stdout
    assert ("replayed by the independent checker" in summary) == checked
    assert ("written to proof.json" in summary) == ("--certificate" in flags)
    if "--report" in flags:
        assert ("proof checked" in (tmp_path / "page.html").read_text()) == checked


def test_stats_come_only_on_request(run):
    assert "stats" not in json.loads(run(*SOLVE, "--json").stdout)
    assert "seconds" not in run(*SOLVE).stdout
    stats = json.loads(run(*SOLVE, "--json", "--stats").stdout)["stats"]
    assert all(row["calls"] > 0 and row["seconds"] >= 0 for row in stats)
    assert any(row["effect"] > 0 and row["unit"] for row in stats)
    table = run(*SOLVE, "--stats").stdout.split("Techniques")[1]
    assert all(f"  {row['name']} " in table for row in stats)
    ours = bridgeless.solve(NETWORK, LINKS).stats
    assert [row._asdict() | {"seconds": 0} for row in ours] == [r | {"seconds": 0} for r in stats]


def test_python_writes_the_same_certificate(run, tmp_path):
    run(*SOLVE, "--certificate", "theirs.json")
    bridgeless.solve(NETWORK, LINKS, certificate=tmp_path / "at-once.json")
    plan = pickle.loads(
        pickle.dumps(bridgeless.solve(NETWORK, LINKS, certificate=True, check=True))
    )
    plan.write_certificate(tmp_path / "later.json")
    assert plan.proof_checked and len({path.read_text() for path in tmp_path.iterdir()}) == 1
    assert bridgeless.verify(NETWORK, plan, LINKS, certificate=tmp_path / "later.json").gap == 0
    with pytest.raises(bridgeless.Error, match="solve with certificate="):
        bridgeless.solve(NETWORK, LINKS).write_certificate(tmp_path / "none.json")
    assert not (tmp_path / "none.json").exists()
