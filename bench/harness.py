"""What the suites share: instances, timed runs, checked plans, tables and targets."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from catalog import MODELS, PEER_BYTES, ROOT, available

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str


@dataclass(frozen=True)
class Result:
    """A solver's answer. A cost comes from a plan that `verify` accepted."""

    seconds: float
    megabytes: float
    cost: float | None
    bound: float | None
    solver: str = "bridgeless"

    @property
    def gap(self) -> float:
        if self.cost is None or not self.bound:
            return float("inf")
        return (self.cost - self.bound) / self.bound

    @property
    def proved(self) -> bool:
        """The benchmark's costs are whole."""
        return self.cost is not None and self.bound is not None and self.cost - self.bound < 0.5


def once(command: Command) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise RuntimeError(f"{command} exited with {done.returncode}: {done.stderr.decode()}")
    return seconds, done.stdout.decode()


def in_turns(commands: Sequence[Command], rounds: int) -> list[float]:
    """Median seconds. They run in turns, so that a machine's changing speed spares their ratios."""
    times = [[once(command)[0] for command in commands] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


@dataclass
class Bench:
    seed: int
    limit: float
    # Keep only the instances whose name holds one of these.
    only: list[str]
    # Where the instances and all scratch files go.
    folder: Path
    # Leave out the peers of `exact`, `hard` and `families`, which take most of their time.
    alone: bool = False
    program: Path = ROOT / "build/release/bridgeless"
    missed: list[str] = field(default_factory=list)

    def select(self, names: Iterable[str]) -> list[str]:
        wanted = [n for n in names if not self.only or any(part in n for part in self.only)]
        for name in wanted:
            if not available(name):
                print(f"skipped {name}: its public network is absent; set BRIDGELESS_DATA")
        return [name for name in wanted if available(name)]

    def instance(self, name: str) -> Path:
        """The folder with network.txt and links.txt, made if it is missing."""
        out = self.folder / f"seed-{self.seed}"
        if not (out / name).exists():
            scratch = self.folder / "unfinished"
            script = ROOT / "bench/instances.py"
            command: Command = [sys.executable, script, scratch, name, f"--seed={self.seed}"]
            subprocess.run(command, check=True)
            out.mkdir(exist_ok=True)
            (scratch / name).rename(out / name)
        return out / name

    def measure(self, command: Command, repeat: bool = True) -> Timing:
        """A whole process. One that takes under 3 s is run 5 to 21 more times, for the median."""
        # A child's own peak starts from its parent's, so a small parent has to start it.
        memory = self.folder / "memory.txt"
        seconds, output = once(["/usr/bin/time", "--format=%M", "--output", memory, *command])
        if repeat and seconds < 3:
            seconds = in_turns([command], 21 if seconds < 0.1 else 5)[0]
        return Timing(seconds, int(memory.read_text().split()[-1]) * 1024 / 1e6, output)

    def verified_cost(self, folder: Path, plan: Path) -> float:
        files: Command = [folder / "network.txt", plan, "--links", folder / "links.txt"]
        output = subprocess.check_output([self.program, "verify", *files, "--json"])
        return float(json.loads(output)["cost"])

    def solve_command(self, folder: Path, *options: str) -> Command:
        files: Command = [folder / "network.txt", "--links", folder / "links.txt"]
        return [self.program, "solve", *files, "--json", *options]

    def read_command(self, folder: Path) -> Command:
        """A program that only reads the two files."""
        program = self.program.with_name("bridgeless_read_files")
        return [program, folder / "network.txt", folder / "links.txt"]

    def solve(self, folder: Path, *options: str, repeat: bool = True) -> Result:
        """Our whole process, from its start to the plan printed as JSON."""
        timing = self.measure(self.solve_command(folder, *options), repeat)
        plan = self.folder / "plan.json"
        plan.write_text(timing.output)
        cost = self.verified_cost(folder, plan)
        claimed = json.loads(timing.output)
        if claimed["cost"] != cost:
            raise RuntimeError(f"{folder.name}: the plan costs {cost}, not {claimed['cost']}")
        return Result(timing.seconds, timing.megabytes, cost, claimed["lower_bound"])

    def peer(self, peer: str, folder: Path) -> Result:
        """The peer's solve time alone; the memory is its whole process's."""
        plan = self.folder / "peer-plan.txt"
        options: Command = [f"--limit={self.limit}", "--plan", plan]
        command: Command = [sys.executable, ROOT / "bench/peers.py", peer, folder, *options]
        timing = self.measure(command, repeat=False)
        answer = json.loads(timing.output)
        cost = None if answer["cost"] is None else self.verified_cost(folder, plan)
        return Result(answer["seconds"], timing.megabytes, cost, answer["bound"], answer["solver"])

    def faster_model(self, own: Command, other: Command) -> dict[str, Any]:
        """The answer of our script for HiGHS or, if it is there and faster, of one in MODELS. Each
        starts with its name, and they run at once."""
        models = {"own": (ROOT / "bench", own), "other": (MODELS, other)}

        def answer(model: str) -> dict[str, Any]:
            folder, (script, *arguments) = models[model]
            capped: Command = ["prlimit", f"--as={PEER_BYTES}", sys.executable, folder / script]
            output = once([*capped, *arguments, f"--limit={self.limit}"])[1]
            return {**json.loads(output), "model": model}

        with ThreadPoolExecutor() as pool:
            answers = pool.map(answer, models if (MODELS / other[0]).exists() else ["own"])
            return min(answers, key=lambda one: (not one["proved"], one["seconds"]))

    def target(self, met: bool, text: str) -> None:
        print(f"- {'met' if met else 'MISSED'}: {text}", flush=True)
        if not met:
            self.missed.append(text)


def row(*cells: str | float | None) -> None:
    """One row of a Markdown table."""

    def show(cell: str | float | None) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        return f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}"

    print("| " + " | ".join(map(show, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")
