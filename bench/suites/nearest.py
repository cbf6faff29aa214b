"""The default choice of how many nearest nodes each is offered, beside fixed numbers."""

import json
import re
import subprocess

from catalog import DATA
from harness import Bench, Command, header, row

MONEY = ["--cost-per-length=150", "--fixed-cost=20000"]
CASES: list[tuple[str, list[str]]] = [
    *((f"telecom/{name}", []) for name in ("Kdl.graphml", "caida-7922.json", "world.json")),
    *((f"water/{name}.inp", []) for name in ("ky4", "ky8_v", "Net6")),
    ("water/ky4.inp", MONEY),
    ("water/Net6.inp", MONEY),
]


def run(bench: Bench) -> None:
    if not DATA.is_dir():
        print("skipped: the public networks are absent; set BRIDGELESS_DATA")
        return
    header("network", "K chosen", "its cost", "with 8", "with 20", "with 40")
    worst = 0.0
    for path, flags in CASES:
        solve: Command = [bench.program, "solve", DATA / path, *flags]

        def printed(*more: str, solve: Command = solve) -> str:
            return subprocess.run([*solve, *more], capture_output=True, text=True).stdout

        own, *fixed = (
            json.loads(printed("--json", *more))["cost"]
            for more in ([], ["--nearest=8"], ["--nearest=20"], ["--nearest=40"])
        )
        name = " ".join([path.split("/")[1], *flags])
        chosen = re.findall(r"its (\d+) nearest", printed("--time-limit=0"))[0]
        row(name, chosen, f"{own:.0f}", *(f"{cost / own - 1:+.1%}" for cost in fixed))
        worst = max(worst, own / min(fixed) - 1)
    print()
    bench.target(worst <= 0.005, f"at most {worst:.1%} above the best fixed number (0.5%)")
