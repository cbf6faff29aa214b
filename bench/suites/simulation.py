"""`--simulate` against a loop over EPANET's toolkit and one over WNTR, and planning again.

For the comparisons only plain pipes fail and tanks never empty, as in those loops.
"""

import json
import time
from pathlib import Path
from typing import Any

import wntr
from catalog import DATA, REAL
from closures import Model
from harness import Bench, header, once, row

# WNTR takes too long for every pipe, so its time is that of a sample, scaled up.
WNTR_SAMPLE = 20
HIGH_DEMAND = {"ky4": 8, "Net6": 8}


def ours(bench: Bench, *arguments: str | Path) -> tuple[float, Any]:
    seconds, output = once([bench.program, *arguments, "--simulate", "--json"])
    return seconds, json.loads(output)


def wntr_seconds(path: Path, pipes: list[str], folder: Path) -> float:
    model = wntr.network.WaterNetworkModel(str(path))
    model.options.time.duration = 0
    model.options.hydraulic.demand_model = "PDD"
    model.options.hydraulic.required_pressure = 14.07
    sample = pipes[:: len(pipes) // WNTR_SAMPLE]
    start = time.perf_counter()
    for pipe in map(model.get_link, sample):
        status, pipe.initial_status = pipe.initial_status, wntr.network.LinkStatus.Closed
        wntr.sim.EpanetSimulator(model).run_sim(file_prefix=str(folder / "wntr"))
        pipe.initial_status = status
    return (time.perf_counter() - start) * len(pipes) / len(sample)


def speed(bench: Bench, name: str) -> None:
    path = DATA / REAL[name]
    model = Model(path)
    start = time.perf_counter()
    model.risk(model.pipes, model.served())
    loop = time.perf_counter() - start
    seconds, _ = ours(bench, "inspect", path, "--plain")
    with_tanks, _ = ours(bench, "inspect", path)
    slow = wntr_seconds(path, model.pipes, bench.folder)
    header("model", "pipes", "ours, s", "with tanks that run dry", "toolkit loop", "WNTR loop")
    row(name, len(model.pipes), seconds, with_tanks, loop, slow)
    print()
    if name == "Net6":
        bench.target(slow >= 20 * seconds, "simulation: Net6 is 20 times as fast as WNTR")
        bench.target(loop >= 1.5 * seconds, "simulation: Net6 is 1.5 times as fast as the toolkit")


def agreement(bench: Bench, name: str, factor: float) -> float:
    """Returns how many points the two falls in risk are apart."""
    path, rates, plan = DATA / REAL[name], bench.folder / "rates.csv", bench.folder / "plan.inp"
    model = Model(path, factor)
    model.write_rates(rates)
    case = [f"--demand-factor={factor}", f"--rate={rates}", f"--time-limit={bench.limit}"]
    _, found = ours(bench, "solve", path, "--plain", "--budget=20%", *case, "-o", plan)
    fall = 100 - 100 * found["simulated"]["risk"] / found["simulated"]["risk_before"]
    intact = model.served()
    left = Model(plan, factor).risk(model.pipes, intact)
    theirs = 100 - 100 * left / model.risk(model.pipes, intact)
    row(name, factor, fall, theirs)
    return float(abs(fall - theirs))


def planning_again(bench: Bench, name: str) -> None:
    case = [f"--demand-factor={HIGH_DEMAND[name]}", f"--time-limit={bench.limit}"]
    command: list[str | Path] = ["solve", DATA / REAL[name], "--budget=20%", *case]
    first = json.loads(once([bench.program, *command, "--json"])[1])
    seconds, found = ours(bench, *command)
    simulated = found["simulated"]
    falls = [
        100 - 100 * simulated[key] / simulated["risk_before"] for key in ("first_risk", "risk")
    ]
    claim = 100 - 100 * first["risk"] / first["risk_before"]
    row(name, HIGH_DEMAND[name], claim, *falls, simulated["rounds"], seconds)


def run(bench: Bench) -> None:
    names = bench.select(["ky4", "Net6"])
    for name in names:
        speed(bench, name)
    header("model", "demand factor", "our fall, %", "the loop's in plan.inp")
    apart = [agreement(bench, name, factor) for name in names for factor in (1, 2)]
    print()
    if apart:
        bench.target(max(apart) <= 1, "simulation: each fall is within a point of the loop's")
    header("model", "demand factor", "claimed, %", "first plan", "best plan", "rounds", "seconds")
    for name in names:
        planning_again(bench, name)
