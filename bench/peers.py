#!/usr/bin/env python3
"""Solve an instance folder the way a user would without this project; print one JSON line.

    peers.py networkx|highs|scip|faster FOLDER [--limit SECONDS] [--plan FILE]

highs and scip get the textbook model: contract the 2-edge-connected components, keep the cheapest
link per pair, one covering row per bridge, zero relative gap. faster starts both at one moment, on
a core each, and takes the first proof, or else the better plan and the better bound. "seconds" is
the solver's share alone: reading the files and building the model are left out, which favours the
peer.
"""

import argparse
import json
import multiprocessing
import resource
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import highspy
import networkx as nx
import pyscipopt
from catalog import PEER_BYTES

Link = tuple[str, str, int]
# The columns, and for each bridge the columns that cross it.
Model = tuple[list[Link], list[list[int]]]


@dataclass
class Answer:
    plan: list[Link] | None
    bound: float | None
    seconds: float
    solver: str

    @property
    def cost(self) -> int | None:
        return None if self.plan is None else sum(link[2] for link in self.plan)


def read(folder: Path) -> tuple[Any, list[Link]]:
    rows = [line.split() for line in (folder / "links.txt").read_text().splitlines()]
    network = nx.read_edgelist(folder / "network.txt", create_using=nx.MultiGraph)
    return network, [(u, v, int(cost)) for u, v, cost in rows]


def bridge_tree(network: Any) -> tuple[dict[str, int], dict[int, int], dict[int, int]]:
    """Each node's component, and each component's parent and depth. The network is connected."""
    bridges = list(nx.bridges(network))
    rest = nx.Graph(network)
    rest.remove_edges_from(bridges)
    block = {v: i for i, nodes in enumerate(nx.connected_components(rest)) for v in nodes}
    tree = nx.Graph((block[u], block[v]) for u, v in bridges)
    tree.add_node(0)
    parent = {child: above for above, child in nx.bfs_edges(tree, 0)}
    return block, parent, nx.shortest_path_length(tree, 0)


def covering_model(network: Any, links: list[Link]) -> Model:
    block, parent, depth = bridge_tree(network)
    cheapest: dict[tuple[int, int], Link] = {}
    for link in links:
        a, b = sorted((block[link[0]], block[link[1]]))
        if a != b and ((a, b) not in cheapest or link[2] < cheapest[a, b][2]):
            cheapest[a, b] = link
    rows: dict[int, list[int]] = {v: [] for v in parent}
    for column, (a, b) in enumerate(cheapest):
        while a != b:
            if depth[a] < depth[b]:
                a, b = b, a
            rows[a].append(column)
            a = parent[a]
    return list(cheapest.values()), list(rows.values())


def highs(model: Model, limit: float, when_built: Callable[[], object] = lambda: None) -> Answer:
    columns, rows = model
    n = len(columns)
    solver = highspy.Highs()
    for option, value in (("output_flag", False), ("mip_rel_gap", 0.0), ("time_limit", limit)):
        solver.setOptionValue(option, value)
    solver.addCols(n, [link[2] for link in columns], [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(n, list(range(n)), [highspy.HighsVarType.kInteger] * n)
    for row in rows:
        solver.addRow(1, highspy.kHighsInf, len(row), row, [1] * len(row))
    when_built()
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    solution = solver.getSolution()
    plan = [link for link, x in zip(columns, solution.col_value, strict=False) if x > 0.5]
    bound = max(0.0, solver.getInfo().mip_dual_bound)
    return Answer(plan if solution.value_valid else None, bound, seconds, "HiGHS")


def scip(model: Model, limit: float, when_built: Callable[[], object] = lambda: None) -> Answer:
    columns, rows = model
    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParams({"limits/time": limit, "limits/gap": 0.0})
    built = [solver.addVar(vtype="B", obj=link[2]) for link in columns]
    for row in rows:
        solver.addCons(pyscipopt.quicksum(built[j] for j in row) >= 1)
    when_built()
    start = time.perf_counter()
    solver.optimize()
    seconds = time.perf_counter() - start
    plan = None
    if solver.getNSols() > 0:
        plan = [link for link, x in zip(columns, built, strict=True) if solver.getVal(x) > 0.5]
    return Answer(plan, max(0.0, solver.getDualbound()), seconds, "SCIP")


def faster(model: Model, limit: float) -> Answer:
    forking = multiprocessing.get_context("fork")
    built, done = forking.Barrier(2), forking.Queue()

    def race(solve: Callable[..., Answer]) -> None:
        resource.setrlimit(resource.RLIMIT_AS, (PEER_BYTES, PEER_BYTES))
        try:
            done.put(solve(model, limit, built.wait))
        except Exception as error:
            done.put(error)

    for solve in (highs, scip):
        forking.Process(target=race, args=(solve,), daemon=True).start()
    answers: list[Answer] = []
    for _ in range(2):
        answer: Answer | Exception = done.get()
        if isinstance(answer, Exception):
            raise answer
        if answer.cost is not None and answer.cost - (answer.bound or 0) < 0.5:
            return answer
        answers.append(answer)
    plan = min(answers, key=lambda each: (each.cost is None, each.cost)).plan
    return Answer(plan, max(each.bound or 0 for each in answers), limit, "neither")


def networkx(network: Any, links: list[Link], limit: float) -> Answer:
    """NetworkX refuses multigraphs, so a parallel edge becomes a two-edge detour."""
    graph = nx.Graph()
    for u, v, key in network.edges(keys=True):
        nx.add_path(graph, [u, f"{u}|{v}|{key}", v] if key else [u, v])
    price = {(u, v): cost for u, v, cost in links}

    def give_up(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    try:
        chosen = list(nx.k_edge_augmentation(graph, 2, avail=links))
    except TimeoutError:
        return Answer(None, None, limit, "NetworkX")
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    return Answer([(u, v, price[u, v]) for u, v in chosen], None, seconds, "NetworkX")


def main() -> None:
    exact: dict[str, Callable[[Model, float], Answer]] = {
        "highs": highs,
        "scip": scip,
        "faster": faster,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=["networkx", *exact])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--limit", type=float, default=60.0)
    parser.add_argument("--plan", type=Path, help="write the plan here, as an edge list")
    args = parser.parse_args()
    problem = read(args.folder)
    if args.peer in exact:
        answer = exact[args.peer](covering_model(*problem), args.limit)
    else:
        answer = networkx(*problem, args.limit)
    if args.plan and answer.plan is not None:
        args.plan.write_text("".join(f"{u} {v} {c}\n" for u, v, c in answer.plan))
    print(json.dumps({key: getattr(answer, key) for key in ("cost", "bound", "seconds", "solver")}))


if __name__ == "__main__":
    main()
