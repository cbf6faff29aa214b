"""What the rules for proposed links and `--along` cost, from 100,000 to a million nodes."""

import json
import math
import random
from pathlib import Path

from harness import Bench, Command, header, in_turns, row

SIZES = (100_000, 1_000_000)


def maze(pairs: list[tuple[int, int]], size: int) -> list[tuple[int, int]]:
    """The spanning tree that takes the pairs in their order."""
    parent = list(range(size))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    tree = []
    for a, b in pairs:
        if (first := root(a)) != (second := root(b)):
            parent[first] = second
            tree.append((a, b))
    return tree


def write_lines(path: Path, kind: str, shapes: list[object]) -> None:
    features = [
        {"type": "Feature", "properties": {}, "geometry": {"type": kind, "coordinates": shape}}
        for shape in shapes
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def write_town(folder: Path, size: int, seed: int) -> None:
    """Nodes on a jittered grid with 100 m to a cell, in 25 zones, and one in a hundred a tank.

    tree.csv is a random spanning tree of the grid. In mesh.csv three fifths of the grid's other
    edges are there too. The streets are another jittered grid of that size, with a tenth of its
    edges missing, and one cell in a hundred holds an obstacle.
    """
    rng = random.Random(seed)
    side = math.isqrt(size)
    names = [f"N-{number}" for number in rng.sample(range(size), size)]
    grid = [(v, v - 1) for v in range(size) if v % side]
    grid += [(v, v - side) for v in range(side, size)]

    def place(v: int, jitter: float) -> list[float]:
        return [round(100 * (at + jitter * rng.random()), 2) for at in (v % side, v // side)]

    folder.mkdir(parents=True)
    corners = [place(v, 0.5) for v in range(size)]
    streets: list[object] = [[corners[a], corners[b]] for a, b in grid if rng.random() < 0.9]
    write_lines(folder / "streets.geojson", "LineString", streets)
    blocks = [place(v, 1) for v in rng.sample(range(size), size // 100)]
    rings: list[object] = [[[[x, y], [x + 150, y], [x + 70, y + 120], [x, y]]] for x, y in blocks]
    write_lines(folder / "obstacles.geojson", "Polygon", rings)

    rng.shuffle(grid)
    tree = maze(grid, size)
    mesh = sorted({*tree, *(pair for pair in grid if rng.random() < 0.6)})
    rng.shuffle(mesh)
    for name, edges in (("tree.csv", tree), ("mesh.csv", mesh)):
        rows = (f"{names[a]},{names[b]}\n" for a, b in edges)
        (folder / name).write_text("from,to\n" + "".join(rows))
    for name in ("nodes.csv", "one-spot.csv"):
        with (folder / name).open("w") as file:
            file.write("name,x,y,zone,type\n")
            for v in range(size):
                x, y = place(v, 1) if name == "nodes.csv" else (1000, 1000)
                zone = 5 * (5 * (v // side) // side) + 5 * (v % side) // side
                file.write(f"{names[v]},{x},{y},{zone},{'junction' if v % 100 else 'tank'}\n")
    (folder / "no-plan.txt").write_text("")


def jobs(bench: Bench, size: int, network: str, nodes: str) -> dict[str, Command]:
    town = bench.folder / f"seed-{bench.seed}" / f"town-{size}"
    if not town.exists():
        write_town(town, size, bench.seed)
    # `verify` makes the candidates and searches for nothing. Sparing all bridges lets it pass.
    plain: Command = [
        *(bench.program, "verify", town / network, town / "no-plan.txt", "--nodes", town / nodes),
        *("--nearest=8", f"--min-impact={size}"),
    ]
    rules: Command = ["--buildable", "--zones=zone", "--max-length=2000", "--obstacles"]
    return {
        "alone": plain,
        "rules": [*plain, *rules, town / "obstacles.geojson"],
        "along": [*plain, "--along", town / "streets.geojson"],
    }


def run(bench: Bench) -> None:
    cases = {
        "tree": ("tree.csv", "nodes.csv"),
        "mesh": ("mesh.csv", "nodes.csv"),
        "one spot": ("tree.csv", "one-spot.csv"),
    }
    header("network", "--nearest 8", "s at 10⁵", "s at 10⁶", "growth")
    times: dict[tuple[str, str], list[float]] = {}
    for case in bench.select(cases):
        small, large = (jobs(bench, size, *cases[case]) for size in SIZES)
        seconds = in_turns([*small.values(), *large.values()], 3)
        for at, job in enumerate(small):
            before, after = times[case, job] = seconds[at :: len(small)]
            row(case, job, before, after, after / before)
    print()
    for (case, job), (before, after) in times.items():
        if job == "rules":
            ratio = before / times[case, "alone"][0]
            bench.target(ratio <= 3, f"{case}: the rules take {ratio:.1f} times as long (3)")
        if job == "along":
            bench.target(before <= 10, f"{case}: --along takes {before:.1f} s at 10⁵ nodes (10)")
        bench.target(after <= 15 * before, f"{case}, {job}: grows {after / before:.1f} times (15)")
