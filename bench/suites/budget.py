"""The least risk for 3%, 15% and 40% of the full cost, beside HiGHS's solve time; and the curve."""

import json
import subprocess
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from harness import Bench, Command, header, once, row

PERCENTS = (3, 15, 40)
BESIDE_HIGHS = ["Net6-len", "ky4-len", "world-len", "caida-len"]
GEOMETRIC = ["geo-len-2000", "geo-len-10000"]
# The proven gap to reach, and the seconds for it.
LARGE = {"geo-len-10000": (0.001, 10), "geo-len-100000": (0.01, 60)}


def budgets(bench: Bench, folder: Path) -> list[tuple[int, int]]:
    full = json.loads(once(bench.solve_command(folder))[1])["cost"]
    return [(percent, int(full * percent / 100)) for percent in PERCENTS]


def solve(bench: Bench, folder: Path, amount: int, *options: str) -> tuple[dict[str, Any], float]:
    """Our whole process. The risk is the one that `verify` finds, within the budget."""
    budget = f"--budget={amount}"
    timing = bench.measure(bench.solve_command(folder, budget, *options), repeat=not options)
    plan = bench.folder / "plan.json"
    plan.write_text(timing.output)
    files: Command = [folder / "network.txt", plan, "--links", folder / "links.txt"]
    verdict = subprocess.check_output([bench.program, "verify", *files, budget, "--json"])
    answer = json.loads(timing.output)
    if json.loads(verdict)["risk"] != answer["risk"]:
        raise RuntimeError(f"{folder.name}: the plan does not leave a risk of {answer['risk']}")
    return answer, timing.seconds


def span(bound: float, risk: float) -> str:
    return f"{risk:.0f}" if risk - bound < 0.5 else f"{bound:.0f}–{risk:.0f}"


def beside_highs(bench: Bench, names: list[str], factor: int) -> None:
    header("instance", "budget", "least risk", "s", "HiGHS", "HiGHS s", "model", "times faster")
    ratios, proved = [], True
    for name in names:
        folder = bench.instance(name)
        for percent, amount in budgets(bench, folder):
            ours, seconds = solve(bench, folder, amount)
            asked: Command = [folder, str(amount)]
            peer = bench.faster_model(["budget_peer.py", *asked], ["models.py", "budget", *asked])
            if ours["risk_bound"] > peer["risk"] or peer["bound"] > ours["risk"] + 0.5:
                raise RuntimeError(f"{name}, {amount}: a bound is above a plan")
            ratio = peer["seconds"] / seconds
            cells = (span(ours["risk_bound"], ours["risk"]), seconds)
            theirs = (span(peer["bound"], peer["risk"]), peer["seconds"], peer["model"])
            row(
                name, f"{percent}%", *cells, *theirs, f"{'' if peer['proved'] else '> '}{ratio:.1f}"
            )
            proved = proved and ours["status"] == "optimal"
            ratios += [ratio] if peer["seconds"] > 0.05 else []
    print()
    bench.target(proved, "every budget is proved")
    if ratios:
        mean = geometric_mean(ratios)
        bench.target(
            mean >= factor,
            f"{mean:.0f} times faster, by geometric mean over the {len(ratios)} that take HiGHS "
            f"more than 50 ms ({factor} or more)",
        )


def large(bench: Bench, name: str) -> None:
    gap, limit = LARGE[name]
    folder = bench.instance(name)
    header("instance", "budget", "bound–risk", "gap", "s")
    met = True
    for percent, amount in budgets(bench, folder):
        ours, seconds = solve(bench, folder, amount, f"--gap={gap}", f"--time-limit={limit}")
        reached = float("inf") if ours["gap"] is None else ours["gap"]
        row(name, f"{percent}%", span(ours["risk_bound"], ours["risk"]), f"{reached:.3%}", seconds)
        met = met and reached <= gap and seconds <= limit
    print()
    bench.target(met, f"{name} within a proven {gap:.1%} in {limit} s")


def run(bench: Bench) -> None:
    if names := bench.select(GEOMETRIC):
        beside_highs(bench, names, 100)
    if names := bench.select(BESIDE_HIGHS):
        beside_highs(bench, names, 10)
    if "Net6-len" in names:
        folder = bench.instance("Net6-len")
        files: Command = [folder / "network.txt", "--links", folder / "links.txt"]
        timing = bench.measure([bench.program, "curve", *files, "--json"])
        proved = [point["status"] == "optimal" for point in json.loads(timing.output)["points"]]
        bench.target(
            timing.seconds <= 2 and all(proved),
            f"the curve of Net6, {sum(proved)} proved points, in {timing.seconds:.2f} s (2 s)",
        )
    for name in bench.select(LARGE):
        large(bench, name)
