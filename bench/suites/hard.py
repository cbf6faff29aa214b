"""The hard set: a fixed charge on each link, many candidates, grown networks, or pieces."""

from harness import Bench

from suites.exact import compare

CONNECTED = [
    "grown-unit-10000",
    "grown-len-10000",
    "grown-fixed-2000",
    "grown-fixed-10000",
    "grown-flat-10000",
    "crowded-fixed-10000",
    "crowded-flat-2000",
    "crowded-flat-10000",
    "random-flat-100000",
]
IN_PIECES = ["broken-len-10000", "broken-unit-10000", "broken-len-100000"]


def run(bench: Bench) -> None:
    results, proved = compare(bench, CONNECTED, IN_PIECES)
    print()
    gaps = [f"{name} is within {ours.gap:.3%}" for name, ours in results.items() if not ours.proved]
    bench.target(not gaps, "; ".join(["all are proved", *gaps]))
    if proved:
        bench.target(
            all(ours.proved and 10 * ours.seconds <= peer.seconds for ours, peer in proved),
            "ten times as fast wherever a peer has a proof",
        )
    bench.target(
        all(ours.seconds <= 1.05 * bench.limit + 0.5 for ours in results.values()),
        "every run ends within 5% and half a second of its limit",
    )
