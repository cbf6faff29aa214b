"""What a certificate costs: to write, to check and to store."""

import json
from pathlib import Path
from statistics import geometric_mean

from catalog import STANDARD
from harness import Bench, Command, header, in_turns, once, row

from suites import hard, large, pieces


def measure(bench: Bench, name: str, folder: Path) -> tuple[float | None, bool, bool]:
    """The time that writing adds, as a ratio, and whether checking and the file are in bounds."""
    certificate, plan = bench.folder / "certificate.json", bench.folder / "plan.json"
    plain = bench.solve_command(folder, f"--time-limit={bench.limit}")
    writing: Command = [*plain, "--certificate", certificate]
    with_proof, output = once(writing)
    plan.write_text(output)
    inputs = [folder / "network.txt", folder / "links.txt"]
    verify: Command = [bench.program, "verify", inputs[0], plan, "--links", inputs[1], "--json"]
    checking, verdict = once([*verify, "--certificate", certificate])
    reported, checked = json.loads(output), json.loads(verdict)
    if checked["lower_bound"] != reported["lower_bound"]:
        raise RuntimeError(
            f"{name}: {checked['lower_bound']} checked, {reported['lower_bound']} said"
        )
    size = certificate.stat().st_size / sum(path.stat().st_size for path in inputs)

    # A run that ends at the limit takes as long either way, and would flatter the mean.
    solving, ratio = with_proof, None
    if reported["status"] == "optimal":
        if with_proof < 1:
            solving, with_proof = in_turns([plain, writing], 11 if with_proof < 0.1 else 3)
        else:
            solving = once(plain)[0]
        ratio = with_proof / solving
    row(name, reported["cost"], 100 * reported["gap"], solving, ratio, checking, size)
    return ratio, checking <= max(1, 2 * solving), size <= 10


def run(bench: Bench) -> None:
    header("instance", "cost", "gap %", "solve s", "with the file", "verify s", "file / input")
    results = [
        measure(bench, name, bench.instance(name))
        for name in bench.select(STANDARD + large.NAMES + hard.IN_PIECES)
    ] + [
        measure(bench, name, pieces.folder_of(bench, name))
        for name in bench.select(pieces.WITH_PEER + pieces.ALONE)
    ]
    print()
    if ratios := [ratio for ratio, _, _ in results if ratio is not None]:
        mean = geometric_mean(ratios)
        bench.target(mean <= 1.3, f"writing adds {mean - 1:.0%} by geometric mean (30% or less)")
    bench.target(
        all(quick for _, quick, _ in results), "checking takes at most twice the solve, or 1 s"
    )
    bench.target(all(small for _, _, small in results), "a file is at most ten times the input")
