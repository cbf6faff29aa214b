"""Every question on every shape, at two sizes, through the command line and Python: the growth of
time and memory, and how soon a run ends after its time limit or Ctrl-C.

A run is named SHAPE/QUESTION/WAY, so `--only ring/cuts /budget/` picks some.
"""

import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, field

from catalog import ROOT
from harness import Bench, Command, header, row

from suites.outages import with_valves

SHAPES = ["path", "hub", "ring", "grid", "deep", "islands"]
SIZES = [10_000, 100_000]
# Each run has this limit, or the benchmark's if that is less.
SECONDS = 3.0
# The most that ten times the size may multiply the memory by.
MEMORY_GROWTH = 15


@dataclass(frozen=True)
class Question:
    """Python's keywords, of which the flags are made."""

    options: dict[str, str | float] = field(default_factory=dict)
    command: str = "solve"
    valves: bool = False
    page: bool = False


QUESTIONS = {
    "plain": Question(),
    "three-halves": Question({"method": "three-halves"}),
    "nodes": Question({"node_failures": True}),
    "cuts": Question({"cuts": 2}),
    "three-cuts": Question({"cuts": 3}),
    "nodes-and-cuts": Question({"node_failures": True, "cuts": 2}),
    "pairs": Question({"any_pair": True}),
    "pairs-nodes": Question({"any_pair": True, "node_failures": True}),
    "pairs-cuts": Question({"any_pair": True, "cuts": 2}),
    "budget": Question({"budget": "15%"}),
    "curve": Question({"points": 1000}, "curve"),
    "price": Question({"supply": "0", "risk_price": 10}),
    "sites-budget": Question({"supply": "0", "node_failures": True, "budget": "15%"}),
    "valves": Question(valves=True),
    "valves-budget": Question({"budget": "15%"}, valves=True),
    "sites-page": Question({"supply": "0", "node_failures": True, "budget": "15%"}, page=True),
}

# Its clock starts after the import, as the limit's does.
IN_PYTHON = """
import json, sys, time, bridgeless
call, options = getattr(bridgeless, sys.argv[1]), json.loads(sys.argv[3])
print(time.time(), flush=True)
try:
    call(sys.argv[2], **options)
except KeyboardInterrupt:
    pass
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


def command_for(bench: Bench, name: str, question: Question, way: str, limit: float) -> Command:
    folder = bench.instance(name)
    options: dict[str, str | float] = {**question.options, "time_limit": limit}
    if "any_pair" not in options:
        options["links"] = str(folder / "links.txt")
    if question.valves:
        options |= dict(flag[2:].split("=", 1) for flag in with_valves(bench, folder))
    if question.page:
        options["report"] = str(bench.folder / "page.html")
    network = folder / "network.txt"
    if way == "python":
        return [sys.executable, "-c", IN_PYTHON, question.command, network, json.dumps(options)]
    flags = [
        "--" + key.replace("_", "-") + ("" if value is True else f"={value}")
        for key, value in options.items()
    ]
    return [bench.program, question.command, network, *flags]


def run_once(bench: Bench, command: Command, way: str, limit: float, interrupt: bool) -> Run:
    """With `interrupt`, Ctrl-C comes at `limit`. A run that takes five times as long is ended."""
    memory = bench.folder / "memory.txt"
    process = subprocess.Popen(
        ["/usr/bin/time", "--format=%M", "--output", memory, *command],
        stdout=subprocess.PIPE if way == "python" else subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": str(ROOT / "build/release/python")},
        start_new_session=True,
    )
    start = float(process.stdout.readline()) if process.stdout else time.time()
    for seconds, then in [(limit, signal.SIGINT)] * interrupt + [(5 * limit, signal.SIGKILL)]:
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, then)
    if process.wait() == -signal.SIGKILL:
        return Run(float("inf"), float("inf"))
    # 1 is a plan that leaves a weak point.
    if process.returncode not in (0, 1, 128 + signal.SIGINT) or (
        way == "python" and process.returncode
    ):
        raise RuntimeError(f"{command} exited with {process.returncode}")
    return Run(time.time() - start, int(memory.read_text().split()[-1]) * 1024 / 1e6)


def run(bench: Bench) -> None:
    limit = min(SECONDS, bench.limit)
    late, hungry = [], []
    names = [f"{s}/{q}/{way}" for s in SHAPES for q in QUESTIONS for way in ("cli", "python")]
    # In Python a page is a call of its own, which the limit does not cover.
    names = [name for name in names if not name.endswith("-page/python")]
    header("run", "s", "s at 10×", "MB", "MB at 10×", "s over the limit", "s after Ctrl-C")
    for name in names:
        if bench.only and not any(part in name for part in bench.only):
            continue
        shape, asked, way = name.split("/")
        small, large, unlimited = (
            command_for(bench, f"{shape}-len-{size}", QUESTIONS[asked], way, seconds)
            for size, seconds in [(SIZES[0], limit), (SIZES[1], limit), (SIZES[1], 1000)]
        )
        usual, tenfold = (run_once(bench, one, way, limit, False) for one in (small, large))
        over = max(0, usual.seconds - limit, tenfold.seconds - limit)
        # A run that ends by itself long before then cannot be interrupted.
        ends = tenfold.seconds < limit / 2
        wait = 0 if ends else max(0, run_once(bench, unlimited, way, limit, True).seconds - limit)
        row(name, usual.seconds, tenfold.seconds, usual.megabytes, tenfold.megabytes, over, wait)
        late += [name] * (max(over, wait) > 0.05 * limit + 0.5)
        hungry += [name] * (tenfold.megabytes > MEMORY_GROWTH * usual.megabytes)
    print()
    bench.target(not late, f"each ends within 5% and half a second; late: {late}")
    bench.target(not hungry, f"memory grows at most {MEMORY_GROWTH} times; more: {hungry}")
