"""Node failures and two cuts at once, against HiGHS with lazy cuts and NetworkX's greedy method."""

import json
import statistics
import subprocess
import sys
from pathlib import Path

from catalog import ROOT
from harness import Bench, Command, Result, header, once, row

PUBLIC = ["caida-len", "ky4-len", "Net6-len"]
# A peer that takes less than this says nothing of speed.
LEAST_PEER_SECONDS = 0.05


def ours(bench: Bench, folder: Path, flag: str, *options: str) -> Result:
    timing = bench.measure(
        bench.solve_command(folder, flag, f"--time-limit={bench.limit}", *options)
    )
    plan = bench.folder / "plan.json"
    plan.write_text(timing.output)
    files: Command = [folder / "network.txt", plan, "--links", folder / "links.txt"]
    verdict = json.loads(subprocess.check_output([bench.program, "verify", *files, flag, "--json"]))
    bound = json.loads(timing.output)["lower_bound"]
    return Result(timing.seconds, timing.megabytes, verdict["cost"], bound)


def highs_on(bench: Bench, folder: Path, flag: str) -> Result:
    asked: Command = ["nodes", folder] if flag == "--node-failures" else ["cuts", folder, "3"]
    answer = bench.faster_model(["failure_peers.py", "highs", folder, flag], ["models.py", *asked])
    return Result(answer["seconds"], 0, answer["cost"], answer["bound"], answer["model"])


def greedy_on(bench: Bench, folder: Path) -> Result:
    script = ROOT / "bench/failure_peers.py"
    options = ["--cuts=2", f"--limit={bench.limit}"]
    answer = json.loads(once([sys.executable, script, "networkx", folder, *options])[1])
    return Result(answer["seconds"], 0, answer["cost"], None)


def compare(bench: Bench, flag: str, names: list[str], factor: int) -> None:
    if not (names := bench.select(names)):
        return
    header(flag, "cost", "gap %", "seconds", "HiGHS optimum", "HiGHS seconds", "model", "ratio")
    proved, ratios = True, []
    for name in names:
        folder = bench.instance(name)
        found, highs = ours(bench, folder, flag), highs_on(bench, folder, flag)
        ratio = highs.seconds / found.seconds
        theirs = (highs.cost, highs.seconds, highs.solver)
        row(name, found.cost, 100 * found.gap, found.seconds, *theirs, ratio)
        proved = proved and found.proved and highs.cost in (None, found.cost)
        ratios += [ratio] * (highs.seconds > LEAST_PEER_SECONDS)
    print()
    bench.target(proved, f"{flag}: each is proved, at the cost that HiGHS finds")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        bench.target(mean >= factor, f"{flag}: {mean:.0f} times HiGHS, and {factor} are wanted")


def reach_gap(bench: Bench, flag: str, names: list[str], gap: float) -> None:
    for name in bench.select(names):
        found = ours(bench, bench.instance(name), flag, f"--gap={gap}")
        text = f"{name} is within a proven {found.gap:.3%} after {found.seconds:.1f} s"
        bench.target(found.gap <= gap, f"{flag}: {text}, and {gap:.1%} is wanted")


def prove_within(bench: Bench, flag: str, names: list[str], seconds: float) -> None:
    for name in bench.select(names):
        found = ours(bench, bench.instance(name), flag)
        text = f"{name} has a gap of {found.gap:.3%} after {found.seconds:.2f} s"
        met = found.proved and found.seconds <= seconds
        bench.target(met, f"{flag}: {text}, and a proof in {seconds} s is wanted")


def compare_greedy(bench: Bench, names: list[str]) -> None:
    if not (names := bench.select(names)):
        return
    header("--cuts=2", "cost", "seconds", "NetworkX cost", "NetworkX seconds")
    for name in names:
        folder = bench.instance(name)
        found, greedy = ours(bench, folder, "--cuts=2"), greedy_on(bench, folder)
        row(name, found.cost, found.seconds, greedy.cost, greedy.seconds)


def run(bench: Bench) -> None:
    compare(bench, "--node-failures", [*PUBLIC, "world-len", "geo-len-5000", "random-len-2000"], 30)
    reach_gap(bench, "--node-failures", ["geo-len-100000"], 0.001)
    compare(bench, "--cuts=2", [*PUBLIC, "geo-len-300", "geo-len-1000"], 30)
    reach_gap(bench, "--cuts=2", ["geo-len-10000"], 0.01)
    prove_within(bench, "--cuts=2", ["world-len"], 60)
    prove_within(bench, "--node-failures", ["hub-len-10000"], 1)
    every_pair = ["cactus-two-1000", "cactus-len-1000", "cycle-two-1000", "cycle-len-1000"]
    prove_within(bench, "--cuts=2", every_pair, 1)
    compare_greedy(bench, ["geo-len-50", "geo-len-100"])
