"""The default solver's whole process beside the faster of HiGHS and SCIP, on the standard set."""

from collections.abc import Sequence
from statistics import geometric_mean

from catalog import STANDARD
from harness import Bench, Result, header, row


def outcome(result: Result) -> str:
    if result.proved:
        return "proved"
    return f"gap {result.gap:.3%}" if result.gap < 1 else "no bound"


def compare(
    bench: Bench, names: list[str], in_pieces: Sequence[str] = ()
) -> tuple[dict[str, Result], list[tuple[Result, Result]]]:
    """Ours by name, and with the faster peer's wherever that has a proof. The two must not
    contradict each other. The textbook model is not for a network in pieces."""
    header("instance", "cost", "result", "s", "MB", "faster peer", "its s", "times faster")
    results, proved = {}, []
    for name in bench.select([*names, *in_pieces]):
        folder = bench.instance(name)
        ours = results[name] = bench.solve(folder, f"--time-limit={bench.limit}")
        cells = (ours.cost, outcome(ours), ours.seconds, ours.megabytes)
        if bench.alone or name in in_pieces:
            row(name, *cells, "not run", None, None)
            continue
        peer = bench.peer("faster", folder)
        for low, high in ((ours.bound, peer.cost), (peer.bound, ours.cost)):
            if low is not None and high is not None and low > high + 0.5:
                raise RuntimeError(f"{name}: a bound of {low} is above a plan of {high}")
        proved += [(ours, peer)] * peer.proved
        ratio = f"{'' if peer.proved else '> '}{peer.seconds / ours.seconds:.1f}"
        theirs = (peer.solver if peer.proved else outcome(peer), peer.seconds)
        row(name, *cells, *theirs, ratio if ours.proved else None)
    return results, proved


def run(bench: Bench) -> None:
    results, proved = compare(bench, STANDARD)
    print()
    bench.target(all(ours.proved for ours in results.values()), "all are proved")
    if ratios := [peer.seconds / ours.seconds for ours, peer in proved if peer.seconds > 0.05]:
        mean = geometric_mean(ratios)
        bench.target(
            mean >= 100,
            f"{mean:.0f} times faster, by geometric mean over the {len(ratios)} that a peer "
            "proves in more than 50 ms (100 or more)",
        )
    if proved:
        bench.target(
            all(ours.seconds <= max(0.02, peer.seconds) for ours, peer in proved),
            "never slower where we take over 20 ms",
        )
