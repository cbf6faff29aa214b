"""--simulate on EPANET models, against a loop over the toolkit and values worked out by hand."""

import csv
import gzip

import bridgeless
import pytest
from pytest import approx

# So much demand, and pipes so thin, that the town's links do less than connectivity says.
STRAINED = ["--plain", "--demand-factor", 6, "--diameter", 50, "--nearest", 6]
CATALOGUE = "diameter,cost_per_m,roughness\n40,100,140\n80,110,135\n150,160,130\n600,9000,120\n"

LINE = """[JUNCTIONS]
A 0 1
B 0 2
[RESERVOIRS]
R 50
[PIPES]
P1 R A 100 200 130
{}
[OPTIONS]
Units LPS
"""


@pytest.mark.parametrize("factor", [1, 6, 15])
def test_the_risk_is_that_of_a_plain_loop(simulate, closures, town, factor):
    model = closures.Model(town, factor, psi=30)
    case = ["--demand-factor", factor, "--required-pressure", 30 * 0.70345]
    found = simulate("inspect", town, "--plain", *case)["simulated"]
    intact = model.served()
    assert found["risk"] == approx(model.risk(model.pipes, intact), rel=2e-3)
    assert found["unserved"] == approx(1 - intact.sum() / model.wanted.sum(), abs=1e-3)
    assert found["runs"] > len(model.pipes)
    assert found["failed_runs"] == found["unsimulated"] == 0


def test_planning_again_wins_and_the_written_model_shows_it(simulate, closures, town, tmp_path):
    plan = simulate("solve", town, "--budget", 900, *STRAINED, "-o", "plan.inp")
    found = plan["simulated"]
    assert plan["cost"] <= 900
    assert plan["status"] == "feasible"
    assert found["risk"] < 0.99 * found["first_risk"]

    before, after = closures.Model(town, 6), closures.Model(tmp_path / "plan.inp", 6)
    intact = before.served()
    pressures = before.by_node(closures.en.PRESSURE)
    after.served()
    shifts = abs(after.by_node(closures.en.PRESSURE) - pressures)[before.wanted > 0]
    assert found["pressure_shift"] == approx(shifts.max() * 0.70345, abs=0.01)
    assert found["risk_before"] == approx(before.risk(before.pipes, intact), rel=2e-3)
    assert found["risk"] == approx(after.risk(before.pipes, intact), rel=2e-3)

    # The file has the diameters.
    verdict = simulate("verify", town, "plan.inp", "--plain", "--demand-factor", 6, "--budget", 900)
    assert verdict["simulated"]["risk"] == approx(found["risk"], rel=1e-3)
    assert verdict["risk"] == plan["risk"]


def test_no_simulated_plan_is_called_proven(run, town):
    summary = run("solve", town, "--budget", 500, "--simulate").stdout
    assert "not proven" in summary
    assert "proven" not in summary.replace("not proven", "")


def test_threads_change_nothing(simulate, town):
    one, two = (simulate("inspect", town, "--demand-factor", 12, "--threads", n) for n in (1, 2))
    assert one["simulated"] == two["simulated"]


@pytest.mark.parametrize(
    "link",
    [
        "X A B 100 200 130 0 CV",
        "X A B 100 200 130\n[CONTROLS]\nLINK X OPEN AT TIME 0",
        "X A B 100 200 130\n[CONTROLS]\nLINK X OPEN IF NODE A ABOVE 5",
        "[VALVES]\nX A B 200 PRV 30",
        "[VALVES]\nX A B 200 TCV 1",
        "[PUMPS]\nX A B HEAD C PATTERN ON\n[CURVES]\nC 5 20\n[PATTERNS]\nON 1 1",
    ],
)
def test_a_failed_link_stays_shut_and_then_works_again(simulate, tmp_path, link):
    # With X shut, B gets some of its water through a thin pipe. Y fails after X, and loses nothing.
    thin = "THIN A B 1000 25 130\nY R A 1 200 130\n"
    (tmp_path / "model.inp").write_text(LINE.format(thin + link))
    (tmp_path / "without.inp").write_text(LINE.format(thin))
    (tmp_path / "rates.csv").write_text("id,rate\nP1,0\nTHIN,1\nY,1\nX,1\n")
    found = simulate("inspect", "model.inp", "--rate", "rates.csv", "--valves", "none")["simulated"]
    lost = 3 * simulate("inspect", "without.inp")["simulated"]["unserved"]
    assert lost > 1
    assert found["failed_runs"] == 0
    assert found["risk"] == approx(lost, rel=1e-2)
    assert [row["edges"] for row in found["differences"]] == [["X"]]


@pytest.mark.parametrize(
    "rule", ["", "[RULES]\nRULE 1\nIF TANK T LEVEL BELOW 9\nTHEN PIPE P1 STATUS IS OPEN"]
)
def test_a_tank_runs_dry(simulate, tmp_path, rule):
    # The tank holds 4 m x 10.8 m2: 4 hours of the 3 l/s.
    tank = f"P2 A B 10 200 130\n[TANKS]\nT 46 4 0 4 3.7082 0\n[PIPES]\nP3 B T 10 200 130\n{rule}"
    (tmp_path / "model.inp").write_text(LINE.format(tank))
    (tmp_path / "rates.csv").write_text("id,rate\nP1,1\nP2,0\nP3,0\n")
    for hours, dry in [(3, 0), (10, 6)]:
        found = simulate("inspect", "model.inp", "--rate", "rates.csv", "--repair-time", hours)
        assert found["simulated"]["failed_runs"] == 0
        assert found["simulated"]["risk"] == approx(dry * 3 * 3.6, abs=0.1)


def test_a_closed_pipe_is_opened_where_it_is_needed(simulate, tmp_path):
    pipes = "P2 A B 100 200 130\nS R B 10 200 130 0 Closed"
    (tmp_path / "model.inp").write_text(LINE.format(pipes))
    assert simulate("inspect", "model.inp")["simulated"]["risk"] == 0
    plan = simulate("solve", "model.inp", "--out-of-service", "drop", "--budget", 1e6)
    assert plan["simulated"]["risk_before"] == approx(100 * 3 + 100 * 2)
    assert plan["simulated"]["risk"] == 0


def test_valves_and_sites_fail_as_by_connectivity(simulate, town, tmp_path):
    (tmp_path / "valves.csv").write_text("link,node\nP18,Church\nP32,Library\nP35,Mill-Square\n")
    supply = ["--supply", "Reservoir,Water-Tower"]
    for failures in (["--valves", "valves.csv"], ["--node-failures"]):
        found = simulate("inspect", town, *supply, *failures)
        assert found["simulated"]["risk"] == approx(found["risk"], rel=1e-3)


def test_demands_follow_patterns_and_the_multiplier(simulate, closures, tmp_path):
    more = "P2 A B 900 40 130\n[PATTERNS]\n1 0.1 2.9\n[OPTIONS]\nDemand Multiplier 2\n"
    more += "Hydraulics Use absent.hyd"
    (tmp_path / "model.inp.gz").write_bytes(gzip.compress(LINE.format(more).encode()))
    (tmp_path / "flat.inp").write_text(LINE.format("P2 A B 900 40 130"))
    model = closures.Model(tmp_path / "flat.inp", 3)
    found = simulate("inspect", "model.inp.gz")["simulated"]
    assert found["unserved"] > 0.1
    assert found["risk"] == approx(model.risk(model.pipes, model.served()), rel=2e-3)


def test_larger_pipes_only_where_they_pay(simulate, closures, town, tmp_path):
    (tmp_path / "pipes.csv").write_text(CATALOGUE)
    (tmp_path / "least.csv").write_text("\n".join(CATALOGUE.splitlines()[:2]))
    question = ["--plain", "--nearest", 6, "--budget", 90000]
    easy = simulate("solve", town, *question, "--demand-factor", 0.1, "--pipes", "pipes.csv")
    assert {link["diameter"] for link in easy["links"]} == {40}

    question += ["--demand-factor", 6]
    thin = simulate("solve", town, *question, "--pipes", "least.csv")
    question += ["--pipes", "pipes.csv"]
    plan = simulate("solve", town, *question, "-o", "plan.csv")
    assert plan["simulated"]["risk"] < 0.9 * thin["simulated"]["risk"]
    assert plan["cost"] <= 90000
    rows = list(csv.DictReader((tmp_path / "plan.csv").open()))
    sizes = {40: (100, 140), 80: (110, 135), 150: (160, 130)}
    for row in rows:
        price, roughness = sizes[float(row["diameter"])]
        assert float(row["cost"]) == approx(price * float(row["length"]))
        assert float(row["roughness"]) == roughness

    keywords = {"plain": True, "nearest": 6, "budget": 90000, "demand_factor": 6}
    keywords |= {"simulate": True, "pipes": tmp_path / "pipes.csv"}
    same = bridgeless.solve(town, **keywords)
    same.write(tmp_path / "plan.inp")
    same.write(tmp_path / "plan.json")
    model = closures.Model(tmp_path / "plan.inp")
    for row in rows:
        diameter = closures.en.getlinkvalue(
            model.project, model.links[row["id"]], closures.en.DIAMETER
        )
        assert diameter == approx(float(row["diameter"]))
        assert model.length(row["id"]) == approx(float(row["length"]), abs=0.011)
    for given in (same, *(tmp_path / f"plan.{kind}" for kind in ("csv", "json", "inp"))):
        verdict = bridgeless.verify(town, given, **keywords)
        assert verdict.valid
        assert verdict.cost == approx(plan["cost"], rel=1e-4)
        assert verdict.simulated.risk == approx(plan["simulated"]["risk"], rel=1e-3)


def test_a_catalogue_in_other_units(simulate, town, tmp_path):
    (tmp_path / "pipes.csv").write_text("Diameter (in);Cost per km\n8;90000\n6;50000\n4;60000\n")
    plan = simulate("solve", town, "--budget", 30000, "--pipes", "pipes.csv")
    assert plan["links"]
    for link in plan["links"]:
        assert (link["diameter"], link["roughness"]) == (approx(152.4), 130)
        assert link["cost"] == approx(50 * link["length"])


def test_what_is_wrong_is_said(run, town, tmp_path, monkeypatch):
    def message(*arguments):
        return run(*arguments, code=2).stderr

    (tmp_path / "bad.inp").write_text(LINE.format("P2 A B 100 -5 130"))
    assert "bad.inp: EPANET rejects it (Error 2" in message("inspect", "bad.inp", "--simulate")
    assert "P2 A B 100 -5" in message("inspect", "bad.inp", "--simulate")
    assert "EPANET model" in message("inspect", town.with_name("network.txt"), "--simulate")
    assert "needs --simulate" in message("inspect", town, "--required-pressure", 9)
    (tmp_path / "pipes.csv").write_text("diameter,cost\n100,20\n0,30\n")
    assert "pipes.csv:3:" in message("solve", town, "--simulate", "--pipes", "pipes.csv")
    monkeypatch.setenv("BRIDGELESS_ENGINES", str(tmp_path))
    assert "scripts/setup" in message("inspect", town, "--simulate")


def test_a_public_model_with_pumps_and_controls(simulate, closures, data, tmp_path):
    path = data / "water/Net3.inp"
    model = closures.Model(path, 2)
    model.write_rates(tmp_path / "rates.csv")
    case = ["--plain", "--demand-factor", 2, "--rate", "rates.csv"]
    found = simulate("inspect", path, *case)["simulated"]
    assert found["risk"] == approx(model.risk(model.pipes, model.served()), rel=5e-3)
