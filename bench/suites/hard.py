"""The hard set: a fixed charge on each link, many candidates, grown networks, or pieces."""

from harness import Bench, row

from suites.exact import compare, outcome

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
# The textbook model is for a connected network.
IN_PIECES = ["broken-len-10000", "broken-unit-10000", "broken-len-100000"]


def run(bench: Bench) -> None:
    compared = compare(bench, CONNECTED)
    results = {name: ours for name, (ours, _) in compared.items()}
    for name in bench.select(IN_PIECES):
        ours = results[name] = bench.solve(bench.instance(name), f"--time-limit={bench.limit}")
        row(name, ours.cost, outcome(ours), ours.seconds, ours.megabytes, "not run", None, None)
    print()
    gaps = [f"{name} is within {ours.gap:.3%}" for name, ours in results.items() if not ours.proved]
    bench.target(not gaps, "; ".join(["all are proved", *gaps]))
    if not bench.alone:
        bench.target(
            all(
                ours.proved and 10 * ours.seconds <= peer.seconds
                for ours, peer in compared.values()
                if peer.proved
            ),
            "ten times as fast wherever a peer has a proof",
        )
    bench.target(
        all(ours.seconds <= 1.05 * bench.limit + 0.5 for ours in results.values()),
        "every run ends within 5% and half a second of its limit",
    )
