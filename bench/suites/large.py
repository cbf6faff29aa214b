"""The default solver on instances whose textbook model is too large for the peer."""

from harness import Bench, header, in_turns, row

NAMES = ["geo-unit-1000000", "geo-len-1000000", "deep-len-100000"]
HUGE = "tied-len-10000000"


def beside_reading(bench: Bench, name: str, optimum: float) -> None:
    folder = bench.instance(name)
    solves = [bench.solve_command(folder, f"--threads={threads}") for threads in (1, 2)]
    reading, one, two = in_turns([bench.read_command(folder), *solves], 3)
    times = f"{two / reading:.1f} times the {reading:.2f} s of reading on one core"
    bench.target(two <= 3 * reading, f"{name} is proved in {two:.2f} s, {times} (3)")
    bench.target(one >= 1.7 * two, f"two cores are {one / two:.2f} times as fast as one (1.7)")
    early = bench.solve(folder, f"--time-limit={2 * reading}", repeat=False)
    excess = (early.cost or 0) / optimum - 1
    bench.target(
        excess <= 0.01,
        f"with a limit of twice the reading, the plan is {excess:.1%} above the optimum (1%), "
        f"after {early.seconds:.2f} s",
    )


def run(bench: Bench) -> None:
    header("instance", "cost", "bound", "s", "MB")
    results = {}
    for name in bench.select([*NAMES, HUGE]):
        ours = results[name] = bench.solve(bench.instance(name), f"--time-limit={bench.limit}")
        row(name, ours.cost, ours.bound, ours.seconds, ours.megabytes)
    print()
    for name, ours in results.items():
        if name == HUGE:
            met = ours.proved and ours.megabytes <= 4000 and ours.seconds <= 60
            bench.target(met, f"{name} is proved in 60 s and 4 GB")
        else:
            bench.target(ours.proved, f"{name} is proved")
        if name == "geo-len-1000000" and ours.proved:
            beside_reading(bench, name, ours.cost or 0)
