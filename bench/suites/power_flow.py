"""Oberrhein without its ties and with 2 km to spend, checked by a loop over pandapower alone."""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from copy import deepcopy
from importlib import import_module
from multiprocessing import get_context
from typing import Any

from catalog import ROOT
from harness import Bench, header, row

NAME = "oberrhein"


def without_ties() -> Any:
    pandapower = import_module("pandapower")
    net = pandapower.networks.mv_oberrhein()
    pandapower.toolbox.drop_lines(net, net.switch.element[~net.switch.closed])
    return net


def limits_kept(net: Any) -> int:
    """1 if voltages and lines are within theirs, and 2 if the transformers are too."""
    pandapower = import_module("pandapower")
    try:
        pandapower.runpp(net, numba=False)
    except pandapower.LoadflowNotConverged:
        return 0
    if net.res_bus.vm_pu.min() < 0.9 or net.res_line.loading_percent.max() > 100:
        return 0
    return 1 if net.res_trafo.loading_percent.max() > 100 else 2


def shares_removed(planned: Any) -> list[float]:
    """Of km times MW, each line failing alone: by connectivity, and under each of `limits_kept`.

    One tie has to carry all that is out.
    """
    net, unsupplied = deepcopy(planned), import_module("pandapower.topology").unsupplied_buses
    ties = net.line.loc[net.switch.element[~net.switch.closed].unique()]
    before, removed = 0.0, [0.0, 0.0, 0.0]
    for line in net.line.drop(ties.index).itertuples():
        net.line.loc[line.Index, "in_service"] = False
        out = unsupplied(net)
        loads = net.load[net.load.bus.isin(out)]
        risk = line.length_km * (loads.p_mw * loads.scaling).sum()
        best = -1
        for tie in ties.index[ties.from_bus.isin(out) != ties.to_bus.isin(out)]:
            net.switch.loc[net.switch.element == tie, "closed"] = True
            best = max(best, limits_kept(net))
            net.switch["closed"] = planned.switch.closed.copy()
        before += risk
        for level in range(best + 1):
            removed[level] += risk
        net.line.loc[line.Index, "in_service"] = True
    return [risk / before for risk in removed]


def plan_and_check(limit: float) -> float:
    """Returns what the simulated plan removes within the limits of voltage and of the lines."""
    # pandapower needs its own, older pandas.
    sys.path[:0] = [str(ROOT / "build/release/python"), str(ROOT / ".deps/recipes")]
    import bridgeless

    net = without_ties()
    header("simulate", "s", "km", "reported", "connectivity", "lines", "and transformers")
    for simulate in (False, True):
        start = time.perf_counter()
        plan = bridgeless.solve(net, budget=2, simulate=simulate, time_limit=limit)
        seconds = time.perf_counter() - start
        figures: Any = plan.simulated or plan
        shares = [1 - figures.risk / figures.risk_before, *shares_removed(plan.added_to(net))]
        row(str(simulate), seconds, plan.cost, *(f"{share:.1%}" for share in shares))
    print(flush=True)
    return shares[2]


def run(bench: Bench) -> None:
    if not bench.select([NAME]):
        return
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        share = pool.submit(plan_and_check, bench.limit).result()
    bench.target(share >= 0.59, f"{NAME}: the plan removes {share:.1%} by power flow (59%)")
