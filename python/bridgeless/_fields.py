"""The fields of the results. `make keywords` writes this from src/io/write/fields.cpp."""

# fmt: off
# ruff: noqa: E501
from typing import Any, Literal, NamedTuple

from ._values import Field


class Line(NamedTuple):
    """An edge, or a link of the plan."""

    source: Any
    """One end."""
    target: Any
    """The other end."""


class Difference(NamedTuple):
    """A failure whose risk by simulation is not that by connectivity. With no lines, nodes or links, it is what is lost with nothing broken."""

    edges: list[str]
    """The ids of the edges that are out; empty if the file gives none."""
    lines: list[Line]
    """The ends of those edges."""
    nodes: list[Any]
    """The nodes that are shut."""
    links: list[int]
    """The positions in the plan, from 0, of the links that are out."""
    risk: float
    """By simulation, with the plan built."""
    connectivity_risk: float
    """The same by connectivity."""
    converged: bool
    """If not, all demand counts as lost."""


class Simulated(NamedTuple):
    """The risk by simulation."""

    risk_before: float
    """With nothing built."""
    risk: float
    """With the plan built."""
    runs: int
    """Of the simulator, for all the plans that were tried."""
    failed_runs: int
    """Those that did not converge."""
    pressure_shift: float | None
    """The most that the plan raises or lowers the pressure of a node with demand, with nothing broken."""
    shifted_node: Any | None
    """Where that is."""
    pressure_unit: str | None
    """What it is in, if that is known."""
    simulator: str
    """What was run, and which case."""
    unsimulated: int
    """The failures for which there was no time. They count by connectivity."""
    unserved: float
    """The demand that is not served today with nothing broken, which is no part of the risk."""
    first_risk: float | None
    """For `solve`: what the best plan by connectivity leaves."""
    rounds: int
    """The plans that followed it."""
    harmful_links: int
    """How many links were ruled out for harm with nothing broken."""
    differences: list[Difference]
    """The 20 failures on which simulation and connectivity differ most."""


class NetworkSummary(NamedTuple):
    """The network as it was read."""

    nodes: int
    """Their number."""
    edges: int
    """Their number."""
    components: int
    """The pieces, with the supply as one node."""
    bridges: int
    """Their number, with the supply as one node and whatever their impact. If more edges than that are in some outage with nothing built, it is their number."""


class _Link(NamedTuple):
    source: Any
    """One end, in the direction given."""
    target: Any
    """The other end."""
    cost: float
    """What it costs."""


class Link(_Link):
    """A link to build."""

    risk_after: float | None = None
    """In a plan about risk: the risk once it and the links before it are built."""
    source_label: str | None = None
    """The label of `source`, if it has one."""
    target_label: str | None = None
    """The label of `target`, if it has one."""
    id: str | None = None
    """With `--simulate` on an EPANET model: its id in `PLAN.inp`."""
    length: float | None = None
    """Its length there."""
    diameter: float | None = None
    """Its diameter there."""
    roughness: float | None = None
    """Its roughness there."""


class _Bridge(NamedTuple):
    source: Any
    """One end."""
    target: Any
    """The other end."""
    impact: int
    """What it cuts off from the supply or, with none, its smaller side."""


class Bridge(_Bridge):
    """An edge whose failure cuts nodes off."""

    risk: float | None = None
    """In a result about risk: its share of the risk of its outage."""
    id: str | None = None
    """Its edge's id, if the file gives one."""
    source_label: str | None = None
    """The label of `source`, if it has one."""
    target_label: str | None = None
    """The label of `target`, if it has one."""
    shape: list[list[float]] | None = None
    """Its line as a list of `[x, y]`, if the file draws one."""


class CutNode(NamedTuple):
    """A node whose loss splits the others."""

    node: Any
    """The node."""
    impact: int
    """What it cuts off from the supply or, with none, from the largest part that is left."""


class Valve(NamedTuple):
    """A valve or switch."""

    edge: str
    """The edge that it is on, named as in an outage."""
    node: Any
    """The end that it is at."""
    breaker: bool
    """Whether it opens by itself."""


class _Outage(NamedTuple):
    kind: Literal["island", "edge", "segment", "site", "group", "route", "link"]
    """What fails. The `island` is all that has no supply with nothing broken, and a `link` is one that feeds an island."""
    edges: list[str]
    """Those that it takes out, each by its id or else as `a -- b`. A site lists none."""
    valves: list[Valve]
    """Those to close."""
    demand: float
    """That of the nodes which are out, without weights."""
    rate: float
    """How often it happens. An island has the sum of all rates."""
    risk: float
    """With that of the nodes which are only interrupted."""
    impact: int
    """How many are out until the repair."""


class Outage(_Outage):
    """What one failure leaves without supply."""

    nodes: list[Any] | None = None
    """Those nodes. A result names at most 500,000 in all, or 100,000 where only single edges fail, and leaves this out for the rest."""
    site: Any | None = None
    """For a `site`: its node."""
    group: str | None = None
    """For a `group`: its name."""
    link: list[Any] | None = None
    """For a `link`: its two ends."""


class ThinCut(NamedTuple):
    """Lines whose loss together splits the network."""

    lines: list[Line]
    """Two or more, none a bridge."""
    impact: int
    """Counted as a bridge's."""


class TechniqueStats(NamedTuple):
    """What one technique of the exact solver did."""

    name: str
    """The technique."""
    calls: int
    """How often it ran."""
    seconds: float
    """Techniques call each other, so their times overlap."""
    effect: int
    """How much it achieved."""
    unit: str
    """What `effect` counts, such as links dropped."""


class _CurvePoint(NamedTuple):
    cost: float
    """The sum over its links."""
    risk: float
    """What it leaves."""
    risk_bound: float
    """No plan that costs no more leaves less."""
    status: Literal["optimal", "feasible"]
    """`optimal` if `risk_bound` proves `risk`."""
    links: list[Link]
    """In the order to build them."""


class CurvePoint(_CurvePoint):
    """A plan on the curve."""

    saifi: float | None = None
    """With customers: as a plan's."""
    saidi: float | None = None
    """With customers and repair times: as a plan's."""


class ModelSize(NamedTuple):
    """The size of a relaxation."""

    variables: int
    """For a Lasserre level, the moments that are left."""
    constraints: int
    """Rows or, for a Lasserre level, the matrices that are left."""
    matrix_order: int | None
    """For a Lasserre level: that of the moment matrix."""


class LinkShare(NamedTuple):
    """A link's share in a fractional plan."""

    source: Any
    """One end."""
    target: Any
    """The other end."""
    cost: float
    """What the whole link costs."""
    value: float
    """Its share."""
    candidate: int
    """The position, from 0, of the candidate that it is or is a shadow of."""
    shadow: bool
    """Whether it is a shadow."""


class SolveFields:
    format_version: Field[int] = Field("A stored plan with a later version is refused.")
    status: Field[Literal["optimal", "feasible", "partial"]] = Field("`optimal` is proved. A `partial` plan protects and joins all that the candidates can; a plan about risk is never partial.")
    method: Field[Literal["auto", "cheriyan-gao", "three-halves", "two-approx"]] = Field("As `--method`.")
    cost: Field[float] = Field("The sum over the plan's links.")
    budget: Field[float | None] = Field("With `--budget`: the amount.")
    full_cost: Field[float | None] = Field("What the budget is a share of, if it was given as one.")
    risk_price: Field[float | None] = Field("As `--risk-price`.")
    total: Field[float | None] = Field("With `--risk-price`: the cost plus the price times the risk.")
    risk_before: Field[float | None] = Field("In a result about risk: that with nothing built.")
    risk: Field[float | None] = Field("In a result about risk: that which is left.")
    simulated: Field[Simulated | None] = Field("With `--simulate`.")
    risk_floor: Field[float | None] = Field("The risk with every candidate built or, where none are named, what no link at all could remove.")
    risk_unit: Field[str | None] = Field("What risk is in, such as `MWh a year`, if that is known.")
    saifi_before: Field[float | None] = Field("With customers: the interruptions of the average customer in a year, with nothing built.")
    saidi_before: Field[float | None] = Field("With customers and repair times: how long those last in all.")
    saifi: Field[float | None] = Field("`saifi_before` once the plan is built.")
    saidi: Field[float | None] = Field("`saidi_before` once the plan is built.")
    outage_count: Field[int | None] = Field("In a result about risk: how many failures leave a node out or have a risk, once the plan is built.")
    failure_model: Field[str] = Field("What fails and what is counted, in a sentence.")
    lower_bound: Field[float] = Field("No plan that protects as much costs less. With `--risk-price`, none has a lower `total`. With `--budget` the JSON leaves it out, and Python has 0.")
    gap: Field[float] = Field("How far the cost, the risk or the total can be above the optimum: `(value - bound) / bound`. Infinite if only the bound is 0.")
    risk_bound: Field[float | None] = Field("With `--budget`: no plan within it leaves less risk. `verify` needs `--certificate` for it.")
    within_islands: Field[bool | None] = Field("The network is in pieces, and the bound holds only for plans that keep within them.")
    certified_risk_bound: Field[float | None] = Field("For a budget with `--certificate` or `--check`: the bound that the proof proves, which is `risk_bound`.")
    proof_checked: Field[bool] = Field("Whether the checker replayed the proof of the bound.")
    factor: Field[float | None] = Field("What an approximation method promises here.")
    factor_proved: Field[bool | None] = Field("Whether that factor is proved.")
    stems: Field[int | None] = Field("For the matching methods: the stems of the tree, which decide the factor.")
    demand: Field[str | None] = Field("In a result about risk: the column or file of the demands, or `unit`.")
    demand_unit: Field[str | None] = Field("Their unit, if it is known.")
    rate: Field[str | None] = Field("In a result about risk: the column of the rates, or `unit`.")
    rate_unit: Field[str | None] = Field("Their unit, if it is known.")
    unsupplied_nodes: Field[int | None] = Field("In a result about risk: those that no supply reaches even with nothing broken. 0 if no node is supply.")
    network: Field[NetworkSummary] = Field("Its size.")
    parallel_edges: Field[int] = Field("The number of edges that repeat an earlier one.")
    candidates: Field[int] = Field("Their number.")
    candidates_kind: Field[Literal["listed", "own", "nearby", "any-pair"]] = Field("Where they come from.")
    cost_unit: Field[str] = Field("What costs are in, such as `km`. If that is not known the JSON leaves it out, and Python has it empty.")
    links: Field[list[Link]] = Field("In the order of the candidates or, for a budget or a price, the order to build them.")
    indices: Field[list[int]] = Field("Each link's position among the candidates; empty where any pair is one.")
    risk_after: Field[list[float] | None] = Field("The `risk_after` of each link.")
    unprotected: Field[list[Bridge]] = Field("The bridges that are left and not spared, greatest impact or risk first.")
    components_after: Field[int] = Field("The pieces once the plan is built.")
    connectivity_after: Field[int | None] = Field("`connectivity` once the plan is built.")
    unprotected_nodes: Field[list[CutNode]] = Field("With `--node-failures`: the cut nodes that are left and not spared.")
    outages: Field[list[Outage] | None] = Field("In a result about risk: those that are left, the greatest risk first. Where they are only the bridges again, it stops at 10,000.")
    risks: Field[list[float] | None] = Field("The `risk` of each bridge that the result lists.")
    thin_cuts: Field[list[ThinCut]] = Field("With `--cuts N`: cuts of 2 to N lines. A ring alone has quadratically many, so it lists at most one for each node, and at least one if there are any.")
    stats: Field[list[TechniqueStats]] = Field("The techniques that ran. The JSON has them with `--stats`.")
    notes: Field[list[str]] = Field("What you should know about the input and this result, a sentence each.")


class CurveFields:
    risk_before: Field[float] = Field("The risk with nothing built.")
    within_islands: Field[bool] = Field("The network is in pieces, and the points' bounds hold only for plans that keep within them.")
    risk_floor: Field[float | None] = Field("The risk with every candidate built or, where none are named, what no link at all could remove.")
    risk_unit: Field[str | None] = Field("What risk is in, such as `MWh a year`, if that is known.")
    saifi_before: Field[float | None] = Field("With customers: the interruptions of the average customer in a year, with nothing built.")
    saidi_before: Field[float | None] = Field("With customers and repair times: how long those last in all.")
    failure_model: Field[str] = Field("What fails and what is counted, in a sentence.")
    demand: Field[str | None] = Field("In a result about risk: the column or file of the demands, or `unit`.")
    demand_unit: Field[str | None] = Field("Their unit, if it is known.")
    rate: Field[str | None] = Field("In a result about risk: the column of the rates, or `unit`.")
    rate_unit: Field[str | None] = Field("Their unit, if it is known.")
    unsupplied_nodes: Field[int | None] = Field("In a result about risk: those that no supply reaches even with nothing broken. 0 if no node is supply.")
    network: Field[NetworkSummary] = Field("Its size.")
    parallel_edges: Field[int] = Field("The number of edges that repeat an earlier one.")
    candidates: Field[int] = Field("Their number.")
    candidates_kind: Field[Literal["listed", "own", "nearby", "any-pair"]] = Field("Where they come from.")
    cost_unit: Field[str] = Field("What costs are in, such as `km`. If that is not known the JSON leaves it out, and Python has it empty.")
    links: Field[list[Link]] = Field("Those that some point builds.")
    points: Field[list[CurvePoint]] = Field("Costs rise and risks fall, from spending nothing to protecting all that can be.")
    notes: Field[list[str]] = Field("What you should know about the input and this result, a sentence each.")


class VerifyFields:
    valid: Field[bool] = Field("The verdict.")
    link_count: Field[int] = Field("The plan's size.")
    cost: Field[float] = Field("The sum over the plan's links.")
    budget: Field[float | None] = Field("With `--budget`: the amount.")
    full_cost: Field[float | None] = Field("What the budget is a share of, if it was given as one.")
    risk_price: Field[float | None] = Field("As `--risk-price`.")
    total: Field[float | None] = Field("With `--risk-price`: the cost plus the price times the risk.")
    risk_before: Field[float | None] = Field("In a result about risk: that with nothing built.")
    risk: Field[float | None] = Field("In a result about risk: that which is left.")
    simulated: Field[Simulated | None] = Field("With `--simulate`.")
    risk_floor: Field[float | None] = Field("The risk with every candidate built or, where none are named, what no link at all could remove.")
    risk_unit: Field[str | None] = Field("What risk is in, such as `MWh a year`, if that is known.")
    saifi_before: Field[float | None] = Field("With customers: the interruptions of the average customer in a year, with nothing built.")
    saidi_before: Field[float | None] = Field("With customers and repair times: how long those last in all.")
    saifi: Field[float | None] = Field("`saifi_before` once the plan is built.")
    saidi: Field[float | None] = Field("`saidi_before` once the plan is built.")
    outage_count: Field[int | None] = Field("In a result about risk: how many failures leave a node out or have a risk, once the plan is built.")
    failure_model: Field[str] = Field("What fails and what is counted, in a sentence.")
    lower_bound: Field[float | None] = Field("What `--certificate` proves of the cost or, with `--risk-price`, of the `total`.")
    gap: Field[float | None] = Field("With `--certificate`: as for `solve`. Infinite if the bound does not cover this plan.")
    risk_bound: Field[float | None] = Field("With `--budget`: no plan within it leaves less risk. `verify` needs `--certificate` for it.")
    within_islands: Field[bool | None] = Field("The network is in pieces, and the bound holds only for plans that keep within them.")
    demand: Field[str | None] = Field("In a result about risk: the column or file of the demands, or `unit`.")
    demand_unit: Field[str | None] = Field("Their unit, if it is known.")
    rate: Field[str | None] = Field("In a result about risk: the column of the rates, or `unit`.")
    rate_unit: Field[str | None] = Field("Their unit, if it is known.")
    unsupplied_nodes: Field[int | None] = Field("In a result about risk: those that no supply reaches even with nothing broken. 0 if no node is supply.")
    cost_unit: Field[str] = Field("What costs are in, such as `km`. If that is not known the JSON leaves it out, and Python has it empty.")
    unprotected: Field[list[Bridge]] = Field("The bridges that are left and not spared, greatest impact or risk first.")
    components_after: Field[int] = Field("The pieces once the plan is built.")
    connectivity_after: Field[int | None] = Field("`connectivity` once the plan is built.")
    unprotected_nodes: Field[list[CutNode]] = Field("With `--node-failures`: the cut nodes that are left and not spared.")
    outages: Field[list[Outage] | None] = Field("In a result about risk: those that are left, the greatest risk first. Where they are only the bridges again, it stops at 10,000.")
    risks: Field[list[float] | None] = Field("The `risk` of each bridge that the result lists.")
    thin_cuts: Field[list[ThinCut]] = Field("With `--cuts N`: cuts of 2 to N lines. A ring alone has quadratically many, so it lists at most one for each node, and at least one if there are any.")
    faults: Field[list[str]] = Field("A sentence for each link that was not as offered, and for a cost above the budget.")
    notes: Field[list[str]] = Field("What you should know about the input and this result, a sentence each.")


class InspectFields:
    risk_before: Field[float | None] = Field("In a result about risk: that with nothing built.")
    risk: Field[float | None] = Field("In a result about risk: that which is left.")
    simulated: Field[Simulated | None] = Field("With `--simulate`.")
    risk_floor: Field[float | None] = Field("The risk with every candidate built or, where none are named, what no link at all could remove.")
    risk_unit: Field[str | None] = Field("What risk is in, such as `MWh a year`, if that is known.")
    saifi_before: Field[float | None] = Field("With customers: the interruptions of the average customer in a year, with nothing built.")
    saidi_before: Field[float | None] = Field("With customers and repair times: how long those last in all.")
    saifi: Field[float | None] = Field("`saifi_before` once the plan is built.")
    saidi: Field[float | None] = Field("`saidi_before` once the plan is built.")
    outage_count: Field[int | None] = Field("In a result about risk: how many failures leave a node out or have a risk, once the plan is built.")
    failure_model: Field[str] = Field("What fails and what is counted, in a sentence.")
    demand: Field[str | None] = Field("In a result about risk: the column or file of the demands, or `unit`.")
    demand_unit: Field[str | None] = Field("Their unit, if it is known.")
    rate: Field[str | None] = Field("In a result about risk: the column of the rates, or `unit`.")
    rate_unit: Field[str | None] = Field("Their unit, if it is known.")
    unsupplied_nodes: Field[int | None] = Field("In a result about risk: those that no supply reaches even with nothing broken. 0 if no node is supply.")
    network: Field[NetworkSummary] = Field("Its size.")
    parallel_edges: Field[int] = Field("The number of edges that repeat an earlier one.")
    bridges: Field[list[Bridge]] = Field("Those that are not spared, greatest impact or risk first.")
    connectivity: Field[int | None] = Field("With `--cuts` or `--node-failures`: the fewest lines whose loss splits the network or, with `--keep-islands`, one of its pieces. It is 0 if it is split already, or has nothing to split.")
    cut_nodes: Field[list[CutNode]] = Field("With `--node-failures`: those that are not spared.")
    outages: Field[list[Outage] | None] = Field("In a result about risk: those that are left, the greatest risk first. Where they are only the bridges again, it stops at 10,000.")
    risks: Field[list[float] | None] = Field("The `risk` of each bridge that the result lists.")
    thin_cuts: Field[list[ThinCut]] = Field("With `--cuts N`: cuts of 2 to N lines. A ring alone has quadratically many, so it lists at most one for each node, and at least one if there are any.")
    notes: Field[list[str]] = Field("What you should know about the input and this result, a sentence each.")


class BoundFields:
    failure_model: Field[str] = Field("What fails and what is counted, in a sentence.")
    relaxation: Field[Literal["cut", "overlap", "odd-cut", "lasserre"]] = Field("What was solved.")
    level: Field[int | None] = Field("For `lasserre`.")
    value: Field[float] = Field("The relaxation's optimum, as the engine found it.")
    lower_bound: Field[float] = Field("No plan costs less. It is recomputed from the dual solution, and rounded up if all costs are whole. Quote this one as the bound.")
    converged: Field[bool] = Field("False if an LP stopped early. `value` is then what had been proved, and there is no `solution`, `accuracy` or `potential`.")
    accuracy: Field[float | None] = Field("For an LP, the distance from `value` to what its dual proves. For a Lasserre level, the sum of the relative gap and infeasibilities.")
    potential: Field[float | None] = Field("If every cost is 1: that of Lemma 5.1, for this solution.")
    model: Field[ModelSize] = Field("Its size.")
    network: Field[NetworkSummary] = Field("Its size.")
    parallel_edges: Field[int] = Field("The number of edges that repeat an earlier one.")
    candidates: Field[int] = Field("Their number.")
    candidates_kind: Field[Literal["listed", "own", "nearby", "any-pair"]] = Field("Where they come from.")
    cost_unit: Field[str] = Field("What costs are in, such as `km`. If that is not known the JSON leaves it out, and Python has it empty.")
    solution: Field[list[LinkShare]] = Field("The links with a positive share.")
    notes: Field[list[str]] = Field("What you should know about the input and this result, a sentence each.")
