#!/usr/bin/env python3
"""Make the instances, run bridgeless and its peers, verify each plan and print Markdown tables.

A suite is a module in bench/suites with a function run(bench). Exits with 1 if a target is missed.
"""

import argparse
import importlib
import sys
from pathlib import Path

from catalog import ROOT
from harness import Bench


def main() -> None:
    suites = sorted(path.stem for path in (ROOT / "bench/suites").glob("[a-z]*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(suites)}; all by default")
    parser.add_argument("--seed", type=int, default=1, help="draws other instances")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver")
    parser.add_argument("--only", nargs="+", default=[], help="parts of the instances' names")
    parser.add_argument("--alone", action="store_true", help="no peers in exact, hard and families")
    parser.add_argument("--folder", type=Path, default=ROOT / "build/bench")
    args = parser.parse_args()
    if unknown := set(args.suites) - set(suites):
        parser.error(f"no such suite: {', '.join(unknown)}")

    args.folder.mkdir(parents=True, exist_ok=True)
    bench = Bench(args.seed, args.limit, args.only, args.folder, args.alone)
    for name in args.suites or suites:
        print(f"\n## {name}", flush=True)
        importlib.import_module(f"suites.{name}").run(bench)
    print(f"\n{len(bench.missed)} targets missed")
    sys.exit(1 if bench.missed else 0)


if __name__ == "__main__":
    main()
