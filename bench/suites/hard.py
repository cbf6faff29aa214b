"""Families that resist the reductions: a fixed charge a link, more candidates, or long paths."""

from harness import Bench

from suites.exact import compare

NAMES = [
    "geo-flat-10000",
    "random-flat-20000",
    "deep-flat-5000",
    "dense-flat-1000",
    "crowded-unit-2000",
    "crowded-len-10000",
    "crowded-flat-2000",
    "crowded-flat-10000",
    "crowded-fixed-10000",
    "random-flat-100000",
    "grown-unit-10000",
    "grown-len-10000",
    "grown-fixed-2000",
    "grown-fixed-10000",
    "grown-flat-10000",
]


def run(bench: Bench) -> None:
    results = compare(bench, NAMES).values()
    bench.target(
        all(ours.seconds <= 1.05 * bench.limit + 0.5 for ours, _ in results),
        "every run ends within 5% and half a second of its limit",
    )
