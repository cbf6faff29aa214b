"""The program's commands as functions. Their keyword arguments are its options."""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, cleandoc, signature
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TypeVar

from ._core import OptionType
from ._errors import in_keywords
from ._job import new_job, read_job, run_job
from ._network import Network, NetworkSource
from ._new_lines import new_lines
from ._options import options_of
from ._pandapower import Buses
from ._results import Bound, Curve, Inspection, Plan, Verdict
from ._values import Progress, Source

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._keywords import (
        BoundOptions,
        CurveOptions,
        InspectOptions,
        ReadOptions,
        SolveOptions,
        VerifyOptions,
    )

Function = TypeVar("Function", bound=Callable[..., Any])


def _with_keywords(function: Function) -> Function:
    """Shows the options of the command of that name to `help` and to a notebook's completion."""
    own = signature(function)
    parameters = list(own.parameters.values())[:-1]
    lines = [cleandoc(function.__doc__ or ""), "", "Options:"]
    for keyword, option in options_of(function.__name__).items():
        if keyword not in own.parameters:
            default = False if option.type is OptionType.toggle else None
            parameters.append(Parameter(keyword, Parameter.KEYWORD_ONLY, default=default))
            lines.append(f"    {keyword}: {in_keywords(option.help)}")
    vars(function)["__signature__"] = own.replace(parameters=parameters)
    function.__doc__ = "\n".join(lines)
    return function


@_with_keywords
def read(network: NetworkSource, **options: Unpack[ReadOptions]) -> Network:
    """Reads a network once, to look at it or to solve it several times.

    `network` is a path, a NetworkX graph, pairs of nodes, a NumPy array, a pandas table, a
    pandapower net or a WNTR model.
    """
    arguments = {"network": network, **options}
    job = new_job("read", arguments)
    return Network(job, read_job(job, "read", arguments))


@_with_keywords
def solve(
    network: NetworkSource,
    links: Source | None = None,
    *,
    progress: Callable[[Progress], bool | None] | None = None,
    **options: Unpack[SolveOptions],
) -> Plan:
    """Finds the cheapest links that leave the network in one piece with no bridge.

    `network` and `links` are each a path, a NetworkX graph, rows `(u, v)` or `(u, v, cost)`, a
    NumPy array or a pandas table; `network` may be a pandapower net or a WNTR model too. In place
    of `links`, say `nearest=K`, `within=DISTANCE` or `any_pair=True`. `supply`, `min_impact` and
    `keep_islands` say what to protect.

    The search ends at the proof, at `gap`, after `time_limit` seconds (30), or when `progress`
    returns true. If the candidates cannot protect everything, the plan's status is "partial".

    With `budget`, an amount or "20%", it finds the plan of least risk for that money instead. With
    `risk_price` it finds the best trade.

    `simulate=True` runs every failure of an EPANET model in EPANET, and plans again with what that
    shows. Any other simulator is a callable, which takes a `Scenario`.
    """
    arguments = {"network": network, "links": links, **options}
    job, nodes = run_job("solve", arguments, progress)
    plan = Plan(job, nodes)
    if not isinstance(nodes, Buses):
        return plan
    std_type = getattr(options.get("simulate"), "std_type", None)
    return Plan(job, nodes, new_lines(job, nodes, plan.links, std_type))


@_with_keywords
def curve(
    network: NetworkSource,
    links: Source | None = None,
    *,
    progress: Callable[[Progress], bool | None] | None = None,
    **options: Unpack[CurveOptions],
) -> Curve:
    """Finds how much risk each budget removes. The input is as for `solve`."""
    arguments = {"network": network, "links": links, **options}
    return Curve(*run_job("curve", arguments, progress))


@_with_keywords
def verify(
    network: NetworkSource,
    plan: Plan | Source,
    links: Source | None = None,
    **options: Unpack[VerifyOptions],
) -> Verdict:
    """Checks a plan, and that its links were offered if candidates are named.

    With the file of `write_certificate`, it also checks that lower bound.
    """
    if isinstance(plan, Plan) and plan.links and plan.links[0].diameter is not None:
        # Pairs of nodes would lose the sizes.
        with TemporaryDirectory() as folder:
            plan.write(stored := f"{folder}/plan.json")
            return verify(network, stored, links, **options)
    chosen = plan.links if isinstance(plan, Plan) else plan
    arguments = {"network": network, "links": links, "plan": chosen, **options}
    is_share = str(options.get("budget")).endswith("%")
    if isinstance(plan, Plan) and is_share and options.get("full_cost") is None:
        arguments["full_cost"] = plan.full_cost
    return Verdict(*run_job("verify", arguments))


@_with_keywords
def inspect(network: NetworkSource, **options: Unpack[InspectOptions]) -> Inspection:
    """Lists a network's bridges, greatest impact first."""
    return Inspection(*run_job("inspect", {"network": network, **options}))


@_with_keywords
def bound(
    network: NetworkSource, links: Source | None = None, **options: Unpack[BoundOptions]
) -> Bound:
    """Proves a cost that no plan is below, by a relaxation. The input is as for `solve`."""
    return Bound(*run_job("bound", {"network": network, "links": links, **options}))
