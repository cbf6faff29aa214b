"""The approximation methods: beside NetworkX, and their growth up to a million nodes."""

from pathlib import Path

from harness import Bench, header, in_turns, row

LEAST_SPEEDUP = {"Net6-unit": 50, "random-unit-2000": 500}
FAMILIES = ["geo", "random", "deep", "leafy"]


def beside_networkx(bench: Bench) -> None:
    header("instance", "links", "bound", "s", "MB", "NetworkX links", "NetworkX s")
    results = {}
    for name in bench.select(LEAST_SPEEDUP):
        folder = bench.instance(name)
        ours, peer = bench.solve(folder, "--method=three-halves"), bench.peer("networkx", folder)
        row(name, ours.cost, ours.bound, ours.seconds, ours.megabytes, peer.cost, peer.seconds)
        results[name] = (ours, peer)
    print()
    for name, (ours, peer) in results.items():
        ratio = peer.seconds / ours.seconds
        fewer = peer.cost is None or (ours.cost is not None and ours.cost < peer.cost)
        bench.target(
            ratio >= LEAST_SPEEDUP[name] and fewer,
            f"{ratio:.0f} times faster on {name} ({LEAST_SPEEDUP[name]} or more), with fewer links",
        )


def lines(path: Path) -> int:
    return path.read_bytes().count(b"\n")


def growth(bench: Bench, method: str, costs: str) -> None:
    header(method, "s at 10⁵", "s at 10⁶", "growth", "times reading", "bytes an item", "cost/bound")
    rows = []
    for family in bench.select(f"{family}-{costs}" for family in FAMILIES):
        folders = [bench.instance(f"{family}-{size}") for size in (10**5, 10**6)]
        _, plan = (bench.solve(folder, f"--method={method}", repeat=False) for folder in folders)
        files = [folders[1] / "network.txt", folders[1] / "links.txt"]
        commands = [bench.solve_command(folder, f"--method={method}") for folder in folders]
        commands.append(bench.read_command(folders[1]))
        small, large, reading = in_turns(commands, 7)
        figures = (large / small, large / reading, plan.megabytes * 1e6 / sum(map(lines, files)))
        row(family, small, large, *figures, 1 + plan.gap)
        rows.append((*figures, reading * 1e6 / sum(file.stat().st_size for file in files)))
    print()
    if not rows:
        return
    grows, over_reading, size, per_megabyte = map(max, zip(*rows, strict=True))
    bench.target(grows <= 15, f"{method} grows by at most {grows:.1f} (15)")
    if method == "three-halves":
        bench.target(over_reading <= 3, f"it takes at most {over_reading:.1f} times reading (3)")
        bench.target(per_megabyte <= 1 / 20, f"reading runs at {1 / per_megabyte:.0f} MB/s (20)")
        bench.target(size < 150, f"it peaks at {size:.0f} bytes a node and link (150)")


def extremes(bench: Bench) -> None:
    n, leaves = 10**7, 10**6
    shapes = {
        "path": (((v, v + 1) for v in range(n - 1)), ((v, v + 9) for v in range(0, n - 9, 3))),
        "star": (((0, v + 1) for v in range(leaves)), ((v, v + 1) for v in range(1, leaves))),
    }
    header("shape", "method", "links", "bound", "s", "MB")
    for name in bench.select(shapes):
        folder = bench.folder / name
        folder.mkdir(exist_ok=True)
        for file, pairs in zip(("network.txt", "links.txt"), shapes[name], strict=True):
            with (folder / file).open("w") as out:
                out.writelines(f"{u} {v}\n" for u, v in pairs)
        for method in ("three-halves", "two-approx", "auto"):
            ours = bench.solve(folder, f"--method={method}")
            row(name, method, ours.cost, ours.bound, ours.seconds, ours.megabytes)


def run(bench: Bench) -> None:
    beside_networkx(bench)
    growth(bench, "three-halves", "unit")
    growth(bench, "two-approx", "len")
    extremes(bench)
