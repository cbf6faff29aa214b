"""The default solver's whole process beside the faster of HiGHS and SCIP, on the standard set."""

from statistics import geometric_mean

from catalog import STANDARD
from harness import Bench, Result, header, row


def outcome(result: Result) -> str:
    if result.proved:
        return "proved"
    return f"gap {result.gap:.3%}" if result.gap < 1 else "no bound"


def compare(bench: Bench, names: list[str]) -> dict[str, tuple[Result, Result]]:
    """Ours and the faster peer's, which must not contradict each other."""
    header("instance", "cost", "result", "s", "MB", "faster peer", "its s", "times faster")
    results = {}
    for name in bench.select(names):
        folder = bench.instance(name)
        ours = bench.solve(folder, f"--time-limit={bench.limit}")
        peer = bench.peer("faster", folder)
        for low, high in ((ours.bound, peer.cost), (peer.bound, ours.cost)):
            if low is not None and high is not None and low > high + 0.5:
                raise RuntimeError(f"{name}: a bound of {low} is above a plan of {high}")
        cells = (ours.cost, outcome(ours), ours.seconds, ours.megabytes)
        results[name] = (ours, peer)
        if bench.alone:
            row(name, *cells, peer.solver, None, None)
            continue
        ratio = f"{'' if peer.proved else '> '}{peer.seconds / ours.seconds:.1f}"
        theirs = (peer.solver if peer.proved else outcome(peer), peer.seconds)
        row(name, *cells, *theirs, ratio if ours.proved else None)
    return results


def run(bench: Bench) -> None:
    results = compare(bench, STANDARD).values()
    print()
    proved = [(ours, peer) for ours, peer in results if peer.proved]
    bench.target(all(ours.proved for ours, _ in results), "all are proved")
    if ratios := [peer.seconds / ours.seconds for ours, peer in proved if peer.seconds > 0.05]:
        mean = geometric_mean(ratios)
        bench.target(
            mean >= 100,
            f"{mean:.0f} times faster, by geometric mean over the {len(ratios)} that a peer "
            "proves in more than 50 ms (100 or more)",
        )
    bench.target(
        all(ours.seconds <= max(0.02, peer.seconds) for ours, peer in proved),
        "never slower where we take over 20 ms",
    )
