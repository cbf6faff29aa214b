#!/usr/bin/env python3
"""Node failures or several cuts, the way a user would without this project; prints one JSON line.

    failure_peers.py highs FOLDER --node-failures
    failure_peers.py highs|networkx FOLDER --cuts N

highs adds the cuts that each plan violates, and solves again. "seconds" is the solver's share
alone, which favours the peer.
"""

import argparse
import json
import resource
import signal
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import highspy
import igraph
import networkx as nx
import numpy as np
import peers

# How many links are needed, and by link whether it counts.
Row = tuple[int, Any]
Answer = dict[str, float | None]


class Problem:
    def __init__(self, folder: Path) -> None:
        self.network, self.offers = peers.read(folder)
        index = {name: at for at, name in enumerate(self.network)}
        self.nodes = len(index)
        self.edges = np.array([(index[u], index[v]) for u, v in self.network.edges()])
        self.links = np.array([(index[u], index[v]) for u, v, _ in self.offers])
        self.cost = np.array([cost for *_, cost in self.offers], float)

    def graph(self, plan: Any) -> Any:
        return igraph.Graph(self.nodes, np.vstack([self.edges, self.links[plan]]).tolist())


def node_rows(problem: Problem, plan: Any) -> Iterator[Row]:
    """Without a cut node, links must leave each part, and join d parts with d - 1 links."""
    a, b = problem.links.T
    graph = problem.graph(plan)
    for v in graph.articulation_points():
        rest = graph.copy()
        rest.delete_edges(graph.incident(v))
        part = np.array(rest.connected_components().membership)
        between = (part[a] != part[b]) & (a != v) & (b != v)
        parts = [p for p in range(part.max() + 1) if p != part[v]]
        yield len(parts) - 1, between
        if len(parts) > 2:
            yield from ((1, between & ((part[a] == p) | (part[b] == p))) for p in parts)


def cut_rows(k: int, problem: Problem, plan: Any) -> Iterator[Row]:
    """Single nodes first, then the thin cuts of a Gomory-Hu tree."""

    def row(nodes: list[int]) -> Row:
        side = np.isin(np.arange(problem.nodes), nodes)
        held = int((side[problem.edges[:, 0]] != side[problem.edges[:, 1]]).sum())
        return k - held, side[problem.links[:, 0]] != side[problem.links[:, 1]]

    graph = problem.graph(plan)
    graph.simplify(multiple=False)
    if weak := [v for v, degree in enumerate(graph.degree()) if degree < k]:
        yield from (row([v]) for v in weak)
        return
    for edge in graph.gomory_hu_tree().es.select(flow_lt=k - 0.5):
        for ends in (edge.tuple, edge.tuple[::-1]):
            yield row(graph.st_mincut(*ends).partition[0])


def highs(problem: Problem, rows: Callable[[Problem, Any], Iterable[Row]], limit: float) -> Answer:
    n = len(problem.cost)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.addCols(n, problem.cost, [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(n, list(range(n)), [highspy.HighsVarType.kInteger] * n)
    plan, bound, seconds = np.zeros(n, bool), 0.0, 0.0
    while True:
        before = solver.getNumRow()
        for need, counts in rows(problem, plan):
            across = np.flatnonzero(counts)
            solver.addRow(need, highspy.kHighsInf, len(across), across, np.ones(len(across)))
        if solver.getNumRow() == before:
            cost = float(problem.cost[plan].sum())
            return {"cost": cost, "bound": cost, "seconds": seconds}
        solver.setOptionValue("time_limit", max(limit - seconds, 0.01))
        start = time.perf_counter()
        solver.run()
        seconds += time.perf_counter() - start
        bound = max(bound, solver.getInfo().mip_dual_bound)
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return {"cost": None, "bound": bound, "seconds": seconds}
        plan = np.array(solver.getSolution().col_value) > 0.5


def networkx(problem: Problem, k: int, limit: float) -> Answer:
    """Its greedy method, which takes one link for each pair that no edge joins."""

    def give_up(*_: object) -> None:
        raise TimeoutError

    offers = sorted(problem.offers, key=lambda offer: -offer[2])
    avail = {(min(u, v), max(u, v)): cost for u, v, cost in offers}
    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    try:
        plan = nx.k_edge_augmentation(nx.Graph(problem.network), k, avail, backend="networkx")
        cost = sum(avail[min(pair), max(pair)] for pair in plan)
    except (TimeoutError, nx.NetworkXUnfeasible):
        cost = None
    signal.setitimer(signal.ITIMER_REAL, 0)
    return {"cost": cost, "bound": None, "seconds": time.perf_counter() - start}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=["highs", "networkx"])
    parser.add_argument("folder", type=Path)
    question = parser.add_mutually_exclusive_group(required=True)
    question.add_argument("--node-failures", action="store_true")
    question.add_argument("--cuts", type=int)
    parser.add_argument("--limit", type=float, default=60)
    args = parser.parse_args()
    if args.peer == "networkx" and args.node_failures:
        parser.error("NetworkX has no method for node failures")
    if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    problem = Problem(args.folder)
    if args.peer == "networkx":
        answer = networkx(problem, args.cuts + 1, args.limit)
    else:
        rows = node_rows if args.node_failures else partial(cut_rows, args.cuts + 1)
        answer = highs(problem, rows, args.limit)
    print(json.dumps({**answer, "proved": args.peer == "highs" and answer["cost"] is not None}))


if __name__ == "__main__":
    main()
