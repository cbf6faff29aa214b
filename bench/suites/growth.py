"""Time against size on `geo-len`, beside each peer for as long as it ends. Draws growth.svg."""

from harness import Bench, header, row
from matplotlib import rc_context
from matplotlib.figure import Figure

SIZES = [300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
PEERS = {"HiGHS": "highs", "SCIP": "scip", "NetworkX (no proof)": "networkx"}


def draw(bench: Bench, curves: dict[str, dict[int, float]]) -> None:
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for (label, seconds), marker in zip(curves.items(), "os^x", strict=True):
        axes.loglog(list(seconds), list(seconds.values()), marker=marker, label=label)
    axes.axhline(bench.limit, color="grey", linestyle=":", label="time limit")
    axes.set(xlabel="nodes", ylabel="seconds", title="Time to the proven optimum, geo-len")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "growth"}):
        figure.savefig(bench.folder / "growth.svg", metadata={"Date": None})


def run(bench: Bench) -> None:
    curves: dict[str, dict[int, float]] = {label: {} for label in ("bridgeless", *PEERS)}
    running = dict(PEERS)
    header("nodes", *(f"{label}, s" for label in curves))
    for name in bench.select(f"geo-len-{size}" for size in SIZES):
        size, folder = int(name.split("-")[-1]), bench.instance(name)
        if (ours := bench.solve(folder, f"--time-limit={bench.limit}")).proved:
            curves["bridgeless"][size] = ours.seconds
        for label, peer in list(running.items()):
            theirs = bench.peer(peer, folder)
            if theirs.proved or (peer == "networkx" and theirs.cost is not None):
                curves[label][size] = theirs.seconds
            else:
                del running[label]
        row(size, *(seconds.get(size) for seconds in curves.values()))
    draw(bench, curves)
