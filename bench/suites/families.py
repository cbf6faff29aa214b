"""Further families, beside the faster of HiGHS and SCIP."""

from harness import Bench

from suites.exact import compare

NAMES = [
    "geo-flat-10000",
    "random-flat-20000",
    "deep-flat-5000",
    "dense-flat-1000",
    "crowded-unit-2000",
    "crowded-len-10000",
    "feeders-fixed-10000",
    "drops-fixed-10000",
]


def run(bench: Bench) -> None:
    results, _ = compare(bench, NAMES)
    print()
    bench.target(all(ours.proved for ours in results.values()), "all are proved")
