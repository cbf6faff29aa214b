"""The default solver's whole process beside HiGHS's solve time, on the standard instances."""

from statistics import geometric_mean

from catalog import STANDARD
from harness import Bench, Result, header, row


def span(result: Result) -> str:
    if result.proved:
        return f"{result.cost:.0f}"
    return f"{result.bound or 0:.0f}–" + ("none" if result.cost is None else f"{result.cost:.0f}")


def compare(bench: Bench, names: list[str]) -> dict[str, tuple[Result, Result]]:
    """Ours and HiGHS's, which must not contradict each other."""
    header("instance", "optimum, or bound–best", "s", "MB", "HiGHS", "HiGHS s", "times faster")
    results = {}
    for name in bench.select(names):
        folder = bench.instance(name)
        ours = bench.solve(folder, f"--time-limit={bench.limit}")
        peer = bench.peer("highs", folder)
        for low, high in ((ours.bound, peer.cost), (peer.bound, ours.cost)):
            if low is not None and high is not None and low > high + 0.5:
                raise RuntimeError(f"{name}: a bound of {low} is above a plan of {high}")
        ratio = f"{'' if peer.proved else '> '}{peer.seconds / ours.seconds:.1f}"
        cells = (span(ours), ours.seconds, ours.megabytes, span(peer), peer.seconds)
        row(name, *cells, ratio if ours.proved else None)
        results[name] = (ours, peer)
    print()
    return results


def run(bench: Bench) -> None:
    results = compare(bench, STANDARD).values()
    proved = [(ours, peer) for ours, peer in results if peer.proved]
    bench.target(all(ours.proved for ours, _ in proved), "we prove all that HiGHS proves")
    if ratios := [peer.seconds / ours.seconds for ours, peer in proved if peer.seconds > 0.05]:
        mean = geometric_mean(ratios)
        bench.target(
            mean >= 100,
            f"{mean:.0f} times faster, by geometric mean over the {len(ratios)} that HiGHS proves "
            "in more than 50 ms (100 or more)",
        )
    bench.target(
        all(ours.seconds <= max(0.02, peer.seconds) for ours, peer in proved),
        "never slower where we take over 20 ms",
    )
    bench.target(
        all(ours.gap < peer.gap for ours, peer in results if not peer.proved),
        "a smaller gap wherever HiGHS has no proof",
    )
