#!/usr/bin/env python3
"""The least risk for a budget where a failure takes out several things, as an expert would hand it
to HiGHS; prints one JSON line.

    outage_peer.py FOLDER AMOUNT --supply NODE [--valves FILE] [--node-failures] [--groups FILE]

The network is connected. Each node's demand is 1, and so is the rate of each edge, site and group.
The files have "u v node" and "name u v" rows, and the edges at the supply need valves there.
"seconds" is the solver's share alone.
"""

import argparse
import itertools
import json
import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

Array = NDArray[Any]


@dataclass
class Problem:
    """Nodes are numbered from 0, as instances.py writes them."""

    edges: Array
    links: Array
    costs: Array
    supply: int

    @property
    def size(self) -> int:
        return int(self.edges.max()) + 1


@dataclass
class Failure:
    rate: int
    nodes: list[int] = field(default_factory=list)
    edges: list[int] = field(default_factory=list)
    links: list[int] = field(default_factory=list)


def components(size: int, pairs: Array) -> Array:
    graph = coo_matrix((np.ones(len(pairs)), pairs.reshape(-1, 2).T), (size, size))
    return np.asarray(connected_components(graph, directed=False)[1])


def between(lines: Array, u: str, v: str) -> list[int]:
    return np.flatnonzero((np.sort(lines) == sorted((int(u), int(v)))).all(1)).tolist()


def segments(problem: Problem, rows: list[list[str]]) -> list[Failure]:
    valves = {(e, int(node)) for u, v, node in rows for e in between(problem.edges, u, v)}
    n = problem.size
    ends = [(e, v) for e, pair in enumerate(problem.edges.tolist()) for v in pair]
    joins = np.array([(n + e, v) for e, v in ends if (e, v) not in valves], int)
    found: dict[int, Failure] = defaultdict(lambda: Failure(0))
    for member, label in enumerate(components(n + len(problem.edges), joins)):
        if member < n:
            found[label].nodes.append(member)
        else:
            found[label].edges.append(member - n)
            found[label].rate += 1
    return [segment for segment in found.values() if segment.edges]


def groups(problem: Problem, rows: list[list[str]], alone: list[Failure]) -> list[Failure]:
    """Each edge takes out what it does when it fails alone."""
    failure_of = {edge: failure for failure in alone for edge in failure.edges}
    found: dict[str, Failure] = defaultdict(lambda: Failure(1))
    for name, u, v in rows:
        found[name].links += between(problem.links, u, v)
        for edge in between(problem.edges, u, v):
            found[name].nodes += failure_of[edge].nodes
            found[name].edges += failure_of[edge].edges
    return list(found.values())


class Outage:
    """The parts that one failure leaves. Part 0 has supply; the shut nodes are in none."""

    def __init__(self, problem: Problem, failure: Failure) -> None:
        shut = np.zeros(problem.size, bool)
        shut[failure.nodes] = True
        if shut[problem.supply]:
            raise ValueError("an edge at the supply has no valve there")
        kept = ~(shut[problem.edges[:, 0]] | shut[problem.edges[:, 1]])
        kept[failure.edges] = False
        part = components(problem.size, problem.edges[kept]) + 1
        part[part == part[problem.supply]] = 0
        part[shut] = -1
        part = np.unique(np.append(part, -1), return_inverse=True)[1][:-1] - 1
        ends = part[problem.links]
        helps = (ends[:, 0] != ends[:, 1]) & (ends >= 0).all(1)
        helps[failure.links] = False
        self.fixed = failure.rate * int(shut.sum())
        self.losses = failure.rate * np.bincount(part[~shut])
        self.links, self.ends = np.flatnonzero(helps), ends[helps]

    def stranded(self, built: Array) -> list[Array]:
        """The sets of parts that these links join to each other, and not to the supply."""
        labels = components(len(self.losses), self.ends[built[self.links]])
        return [np.flatnonzero(labels == label) for label in set(labels) - {labels[0]}]

    def leaving(self, parts: Iterable[int]) -> Array:
        inside = np.isin(self.ends, list(parts))
        return np.asarray(self.links[inside[:, 0] != inside[:, 1]])


def least_risk(
    problem: Problem, failures: list[Failure], amount: float, limit: float
) -> dict[str, Any]:
    """A column for each part without supply. Rows for all sets of up to four parts, and then those
    that a plan violates."""
    outages = [Outage(problem, failure) for failure in failures]
    fixed = sum(outage.fixed for outage in outages)
    live = [outage for outage in outages if len(outage.losses) > 1]
    m = len(problem.links)
    # The column of part p in live[i] is first[i] + p.
    first = m - 1 + np.cumsum([0] + [len(outage.losses) - 1 for outage in live])
    objective = [0] * m + [loss for outage in live for loss in outage.losses[1:]]

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    n = len(objective)
    solver.addCols(n, objective, [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(m, list(range(m)), [highspy.HighsVarType.kInteger] * m)
    solver.addRow(0, amount, m, list(range(m)), problem.costs)

    def add_rows(i: int, parts: Any) -> None:
        for part in parts:
            row = [*live[i].leaving(parts), first[i] + part]
            solver.addRow(1, highspy.kHighsInf, len(row), row, [1] * len(row))

    def risk_of(built: Array) -> int:
        return fixed + sum(int(o.losses[parts].sum()) for o in live for parts in o.stranded(built))

    for i, outage in enumerate(live):
        unfed = range(1, len(outage.losses))
        for size in unfed if len(unfed) <= 4 else (1, len(unfed)):
            for some in itertools.combinations(unfed, size):
                add_rows(i, some)

    risk = before = risk_of(np.zeros(m, bool))
    bound, seconds = float(fixed), 0.0
    while True:
        solver.setOptionValue("time_limit", max(limit - seconds, 0.01))
        start = time.perf_counter()
        solver.run()
        seconds += time.perf_counter() - start
        bound = max(bound, fixed + solver.getInfo().mip_dual_bound)
        proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        if not solver.getSolution().value_valid:
            break
        taken = np.array(solver.getSolution().col_value) > 0.5
        risk = min(risk, risk_of(taken))
        stranded = [(i, parts) for i, o in enumerate(live) for parts in o.stranded(taken)]
        missed = [(i, parts) for i, parts in stranded if not taken[first[i] + parts].all()]
        if not missed or not proved:
            break
        for i, parts in missed:
            add_rows(i, parts)
    return {
        "risk_before": before,
        "risk_floor": risk_of(np.ones(m, bool)),
        "risk": risk,
        "bound": bound,
        "proved": proved,
        "seconds": seconds,
    }


def rows_of(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text().splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("amount", type=float)
    parser.add_argument("--supply", type=int, required=True)
    parser.add_argument("--valves", type=Path)
    parser.add_argument("--groups", type=Path)
    parser.add_argument("--node-failures", action="store_true")
    parser.add_argument("--limit", type=float, default=60.0)
    args = parser.parse_args()

    edges, links = (np.loadtxt(args.folder / f"{name}.txt", int) for name in ("network", "links"))
    problem = Problem(edges, links[:, :2], links[:, 2], args.supply)
    failures = [Failure(1, edges=[edge]) for edge in range(len(edges))]
    if args.valves:
        failures = segments(problem, rows_of(args.valves))
    if args.groups:
        failures += groups(problem, rows_of(args.groups), failures)
    if args.node_failures:
        failures += [Failure(1, nodes=[v]) for v in range(problem.size) if v != args.supply]
    print(json.dumps(least_risk(problem, failures, args.amount, args.limit)))


if __name__ == "__main__":
    main()
