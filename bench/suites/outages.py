"""The least risk for 5% and 20% of the full cost, with valves and with sites, beside HiGHS's solve
time; a large network's gap; and the time to list a million nodes' outages."""

import json
import random
import subprocess
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from harness import Bench, Command, Timing, header, in_turns, once, row

from suites.budget import span

PERCENTS = (5, 20)
BESIDE_HIGHS = ["Net6-len", "ky4-len", "ky8_v-len", "geo-len-2000"]
LARGE, LARGEST = "geo-len-100000", "geo-len-1000000"
SUPPLY = "0"


def with_valves(bench: Bench, folder: Path) -> list[str]:
    """At 40% of the edges' ends, and at the supply, where the program puts them anyway."""
    path = folder / "valves.txt"
    if not path.exists():
        draw = random.Random(bench.seed)
        edges = [line.split() for line in (folder / "network.txt").read_text().splitlines()]
        ends = ((u, v, end) for u, v in edges for end in (u, v))
        kept = (valve for valve in ends if draw.random() < 0.4 or valve[2] == SUPPLY)
        path.write_text("".join(" ".join(valve) + "\n" for valve in kept))
    return [f"--supply={SUPPLY}", f"--valves={path}"]


def budgets(bench: Bench, folder: Path, failures: list[str]) -> list[tuple[int, int]]:
    # A plan that cannot protect everything has an exit code of its own.
    done = subprocess.run(bench.solve_command(folder, *failures), capture_output=True)
    full = json.loads(done.stdout)["cost"]
    return [(percent, int(full * percent / 100)) for percent in PERCENTS]


def solve(
    bench: Bench, folder: Path, question: list[str], *limits: str
) -> tuple[dict[str, Any], Timing]:
    """Our whole process. The risk is the one that `verify` finds, within the budget."""
    timing = bench.measure(bench.solve_command(folder, *question, *limits))
    plan = bench.folder / "plan.json"
    plan.write_text(timing.output)
    files: Command = [folder / "network.txt", plan, "--links", folder / "links.txt"]
    verdict = once([bench.program, "verify", *files, *question, "--json"])[1]
    answer = json.loads(timing.output)
    if json.loads(verdict)["risk"] != answer["risk"]:
        raise RuntimeError(f"{folder.name}: the plan does not leave a risk of {answer['risk']}")
    return answer, timing


def beside_highs(bench: Bench, names: list[str]) -> None:
    titles = ("least risk", "s", "HiGHS", "HiGHS s", "model", "times faster")
    header("instance", "with", "budget", *titles)
    ratios, proved = [], True
    for name in names:
        folder = bench.instance(name)
        sites = [f"--supply={SUPPLY}", "--node-failures"]
        for kind, failures in (("valves", with_valves(bench, folder)), ("sites", sites)):
            for percent, amount in budgets(bench, folder, failures):
                question = [*failures, f"--budget={amount}"]
                ours, timing = solve(bench, folder, question, f"--time-limit={bench.limit}")
                asked: Command = [folder, str(amount), failures[0]]
                peer = bench.faster_model(
                    ["outage_peer.py", *asked, failures[1]],
                    ["outages.py", *asked, "--sites" if kind == "sites" else failures[1]],
                )
                if ours["risk_before"] != peer["risk_before"]:
                    raise RuntimeError(f"{name}, {kind}: the two sides have different failures")
                if ours["risk_bound"] > peer["risk"] or peer["bound"] > ours["risk"] + 0.5:
                    raise RuntimeError(f"{name}, {kind}, {amount}: a bound is above a plan")
                ratios.append(peer["seconds"] / timing.seconds)
                cells = (span(ours["risk_bound"], ours["risk"]), timing.seconds)
                theirs = (span(peer["bound"], peer["risk"]), peer["seconds"], peer["model"])
                ratio = f"{'' if peer['proved'] else '> '}{ratios[-1]:.1f}"
                row(name, kind, f"{percent}%", *cells, *theirs, ratio)
                proved = proved and ours["status"] == "optimal"
    print()
    bench.target(proved, "every budget is proved")
    mean = geometric_mean(ratios)
    bench.target(mean >= 30, f"{mean:.0f} times faster, by geometric mean (30 or more)")


def large(bench: Bench) -> None:
    folder = bench.instance(LARGE)
    failures = with_valves(bench, folder)
    header("instance", "budget", "bound–risk", "gap", "s", "MB")
    met = True
    for percent, amount in budgets(bench, folder, failures):
        question = [*failures, f"--budget={amount}"]
        ours, timing = solve(bench, folder, question, "--gap=0.01", "--time-limit=60")
        gap = float("inf") if ours["gap"] is None else ours["gap"]
        risks = span(ours["risk_bound"], ours["risk"])
        row(LARGE, f"{percent}%", risks, f"{gap:.3%}", timing.seconds, timing.megabytes)
        met = met and gap <= 0.01 and timing.seconds <= 60 and timing.megabytes <= 1000
    print()
    bench.target(met, f"{LARGE} with valves within a proven 1% in 60 s and 1 GB")


def listing(bench: Bench) -> None:
    folder = bench.instance(LARGEST)
    inspect: Command = [bench.program, "inspect", folder / "network.txt"]
    inspect = [*inspect, *with_valves(bench, folder), "--json"]
    outages = len(json.loads(once(inspect)[1])["outages"])
    seconds, reading = in_turns([inspect, bench.read_command(folder)], 3)
    bench.target(
        seconds <= 3 * reading,
        f"the {outages} outages of {LARGEST} as JSON in {seconds:.2f} s, which is "
        f"{seconds / reading:.1f} times the reading of its network and links (3 or less)",
    )


def run(bench: Bench) -> None:
    if names := bench.select(BESIDE_HIGHS):
        beside_highs(bench, names)
    if bench.select([LARGE]):
        large(bench)
    if bench.select([LARGEST]):
        listing(bench)
