#!/usr/bin/env python3
"""The least risk for a budget, by the model that an expert would give HiGHS; prints one JSON line.

    budget_peer.py FOLDER AMOUNT [--limit SECONDS]

The network is connected and has no supply. Each node's demand and each edge's rate is 1. A bridge's
row takes a link over it, or a column that pays its risk. "seconds" is the solver's share alone.
"""

import argparse
import json
import time
from collections import Counter
from pathlib import Path
from typing import Any

import highspy
from peers import Link, bridge_tree, covering_model, read


def least_risk(network: Any, links: list[Link], amount: float, limit: float) -> dict[str, Any]:
    columns, rows = covering_model(network, links)
    block, parent, _ = bridge_tree(network)
    below = Counter(block.values())
    for child in reversed(parent):
        below[parent[child]] += below[child]
    risks = [min(below[child], len(block) - below[child]) for child in parent]

    m, n = len(columns), len(columns) + len(rows)
    solver = highspy.Highs()
    for option, value in (("output_flag", False), ("mip_rel_gap", 0.0), ("time_limit", limit)):
        solver.setOptionValue(option, value)
    solver.addCols(n, [0] * m + risks, [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(m, list(range(m)), [highspy.HighsVarType.kInteger] * m)
    for at, row in enumerate(rows):
        solver.addRow(1, highspy.kHighsInf, len(row) + 1, [*row, m + at], [1] * (len(row) + 1))
    solver.addRow(0, amount, m, list(range(m)), [link[2] for link in columns])
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start

    solution = solver.getSolution()
    built = {at for at, x in enumerate(solution.col_value[:m]) if x > 0.5 and solution.value_valid}
    return {
        "risk": sum(risk for risk, row in zip(risks, rows, strict=True) if built.isdisjoint(row)),
        "bound": max(0.0, solver.getInfo().mip_dual_bound),
        "proved": solver.getModelStatus() == highspy.HighsModelStatus.kOptimal,
        "seconds": seconds,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("amount", type=float)
    parser.add_argument("--limit", type=float, default=60.0)
    args = parser.parse_args()
    print(json.dumps(least_risk(*read(args.folder), args.amount, args.limit)))


if __name__ == "__main__":
    main()
