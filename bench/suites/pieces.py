"""Networks in several pieces, against HiGHS with the cuts added as its plans violate them.

islands-COST-N-K is a radial network of N nodes with K nodes cut off and K edges missing,
Net6-COST-K the same of that network, points-COST-N has no edges and offers every pair, and
scatter-COST-N has no edges and offers nearby pairs.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import highspy
import instances
import networkx as nx
import numpy as np
import peers
from harness import Bench, header, row

WITH_PEER = [
    "points-len-50",
    "points-len-100",
    "points-len-200",
    "Net6-len-20",
    "Net6-unit-20",
    "islands-len-1000-10",
    "islands-unit-1000-10",
    "islands-len-1000-100",
]
ALONE = [
    "points-len-500",
    "scatter-len-5000",
    "islands-len-10000-50",
    "islands-unit-10000-50",
    "islands-len-100000-150",
    "islands-len-1000000-150",
]


def make(name: str, seed: int) -> instances.Problem:
    family, _, *sizes = name.split("-")
    rng = np.random.default_rng(seed)
    if family in ("points", "scatter"):
        n = int(sizes[0])
        loops = np.column_stack([np.arange(n)] * 2)
        return instances.nearby(rng.random((n, 2)), loops, n - 1 if family == "points" else 8)
    whole = f"geo-len-{sizes[0]}" if family == "islands" else f"{family}-len"
    edges, links, cost = instances.build(whole, seed)
    n, k = edges.max() + 1, int(sizes[-1])
    missing = np.asarray(np.isin(edges, rng.choice(n, k, replace=False)).any(1))
    missing[rng.choice(len(edges), k, replace=False)] = True
    # A missing edge can be built again, at a modest cost. A loop declares a node.
    gone = edges[missing]
    loops = np.column_stack([np.unique(gone)] * 2)
    price = rng.integers(200, 800, len(gone))
    return np.vstack([edges[~missing], loops]), np.vstack([links, gone]), np.append(cost, price)


def folder_of(bench: Bench, name: str, seed: int | None = None) -> Path:
    seed = bench.seed if seed is None else seed
    folder = bench.folder / f"seed-{seed}" / f"pieces-{name}"
    if not (folder / "links.txt").exists():
        instances.write(folder, *make(name, seed), kind=name.split("-")[1])
    return folder


def thin_sides(graph: Any) -> Iterator[set[str]]:
    """The pieces of a multigraph, and one side of each of its bridges."""
    for piece in list(nx.connected_components(graph)):
        if len(piece) < len(graph):
            yield piece
    for u, v in list(nx.bridges(graph)):
        graph.remove_edge(u, v)
        yield nx.node_connected_component(graph, v)
        graph.add_edge(u, v)


def highs_with_cuts(folder: Path, limit: float) -> tuple[float | None, float]:
    """The optimum, if it is found within the limit, and the solver's share of the time."""
    network, links = peers.read(folder)
    n = len(links)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.addCols(n, [link[2] for link in links], [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(n, list(range(n)), [highspy.HighsVarType.kInteger] * n)
    edges = list(network.edges())
    plan: list[peers.Link] = []
    seconds = 0.0
    while seconds < limit:
        rows = solver.getNumRow()
        for side in thin_sides(nx.MultiGraph(edges + [link[:2] for link in plan])):
            need = 2 - sum((u in side) != (v in side) for u, v in edges)
            across = [j for j, (u, v, _) in enumerate(links) if (u in side) != (v in side)]
            solver.addRow(need, highspy.kHighsInf, len(across), across, [1] * len(across))
        if solver.getNumRow() == rows:
            return sum(link[2] for link in plan), seconds
        solver.setOptionValue("time_limit", limit - seconds)
        start = time.perf_counter()
        solver.run()
        seconds += time.perf_counter() - start
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            break
        values = solver.getSolution().col_value
        plan = [link for link, x in zip(links, values, strict=True) if x > 0.5]
    return None, seconds


def run(bench: Bench) -> None:
    header("instance", "cost", "gap %", "seconds", "MB", "HiGHS optimum", "HiGHS seconds")
    agrees, worst_gap = True, 0.0
    for name in bench.select(WITH_PEER + ALONE):
        folder = folder_of(bench, name)
        ours = bench.solve(folder, f"--time-limit={bench.limit}")
        best, seconds = highs_with_cuts(folder, bench.limit) if name in WITH_PEER else (None, None)
        row(name, ours.cost, 100 * ours.gap, ours.seconds, ours.megabytes, best, seconds)
        agrees = agrees and (best is None or (ours.proved and ours.cost == best))
        worst_gap = max(worst_gap, ours.gap)
    print()
    bench.target(agrees, "pieces: every optimum that HiGHS finds is proved")
    for name in bench.select(["points-len-500"]):
        for seed in (1, 2, 3):
            ours = bench.solve(folder_of(bench, name, seed), "--time-limit=5", repeat=False)
            text = f"{name} on seed {seed} has a gap of {ours.gap:.3%} after {ours.seconds:.1f} s"
            bench.target(ours.proved, f"pieces: {text}, and a proof in 5 s is wanted")
    bench.target(worst_gap <= 0.02, "pieces: every plan is within a proven 2%")
