"""The simulator of a pandapower net: what an operator can restore after a failure.

A tie is closed only onto a part with no supply, so it never makes a ring, and only if all of that
part can be fed within the limits. Load is shed only where a limit is passed with no tie closed.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from . import _core
from ._errors import Error
from ._new_lines import NewLine, new_lines, unused_branches
from ._overloads import Feeders
from ._pandapower import Branch, Buses, branches_of, capacity_of_generators, demand_of, supply_of
from ._power_flow import Dispatch, Excess, PowerFlow, WorkingNet
from ._simulate import ByNode, Scenario

_MOST_STEPS_OF_SHEDDING = 25


class _State(NamedTuple):
    """Branches go by their places."""

    # Each with the number of circuits that it has left.
    out: frozenset[tuple[int, int]]
    shut: frozenset[Any]
    closed: tuple[int, ...] = ()


class _Island(NamedTuple):
    buses: set[Any]
    # By `gen`, in MW.
    capacities: dict[int, float]


def _reach(starts: Iterable[Any], neighbours: Mapping[Any, list[Any]]) -> set[Any]:
    found = set(starts)
    pending = list(found)
    while pending:
        fresh = set(neighbours.get(pending.pop(), ())) - found
        found |= fresh
        pending += fresh
    return found


class Restoration:
    pressure_unit = "pu"

    def __init__(self, job: _core.Job, buses: Buses, limits: PowerFlow, factor: float) -> None:
        self.description = (
            f"pandapower's power flow, within {limits.min_voltage:g} to {limits.max_voltage:g} pu "
            f"and {limits.max_loading:g}% loading"
        )
        net = buses.net
        self._job, self._buses, self._std_type = job, buses, limits.std_type
        self._supply = supply_of(net)
        if not self._supply:
            raise Error("simulate: the net has no ext_grid or slack gen in service")
        self._demand = {bus: factor * power for bus, power in demand_of(net).items()}
        self._generators = [
            (row, net.gen.bus.at[row], capacity)
            for row, capacity in capacity_of_generators(net).items()
            if capacity > 0
        ]
        self._branches = branches_of(net)
        self._places = {(one.id, one.source): at for at, one in enumerate(self._branches)}
        self._carrying = [at for at, one in enumerate(self._branches) if one.carries]
        # Options decide which ties are among the edges, and which circuits fail apart.
        edges = zip(job.edge_ids(), job.edges(), strict=True)
        self._circuits = Counter(self._places[name, buses[ends[0]]] for name, ends in edges)
        self._ties = [at for at in self._circuits if not self._branches[at].carries]
        self._of_link = {
            ends: self._places[one.id, one.source]
            for ends, one in unused_branches(self._branches).items()
        }
        self._net = WorkingNet(net, self._branches, limits, factor)
        # Plans share most states, and a power flow takes far longer than all else.
        self._settled: dict[_State, Dispatch | None] = {}
        self._voltages: dict[_State, ByNode] = {}
        self._accept_today()

    def _accept_today(self) -> None:
        if not self._net.run((), (), Dispatch()):
            raise Error("simulate: the net's power flow does not converge with nothing broken")
        if self._net.accept_as_today():
            self._job.add_notes(
                [
                    "the net passes a limit of voltage or loading with nothing broken; there, a "
                    "failure is held to today's value"
                ]
            )

    def overloads(self, links: Sequence[Sequence[Any]]) -> Iterator[tuple[int, Any]]:
        self._net.run((), (), Dispatch())
        feeders = Feeders(self._net, self._live(_State(frozenset(), frozenset())), self._supply)
        voltages = self._buses.net.bus.vn_kv.to_dict()
        ratings: dict[float, float] = {}

        def rating(bus: int) -> float:
            if voltages[bus] not in ratings:
                sample = self._net.add(NewLine(bus, bus, 1, self._std_type))
                ratings[voltages[bus]] = self._net.rating(sample)
            return ratings[voltages[bus]]

        for at, (source, target) in enumerate(links):
            if source in voltages:
                yield from ((at, bus) for bus in feeders.too_heavy(source, target, rating))

    def __call__(self, scenario: Scenario) -> tuple[ByNode, ByNode] | None:
        failed = Counter(self._places[edge.id or "", edge.source] for edge in scenario.edges)
        out = frozenset((at, self._circuits[at] - count) for at, count in failed.items())
        state = _State(out, frozenset(scenario.nodes))
        ties = [at for at in self._ties if at not in failed] + self._links_of(scenario)
        dispatch = self._settle(state, None)
        if dispatch is None:
            return None
        while (tie := self._next_tie(state, ties)) is not None:
            # One that fails now would fail with more load restored too.
            ties.remove(tie)
            closed = state._replace(closed=(*state.closed, tie))
            if (restored := self._settle(closed, dispatch)) is not None:
                state, dispatch = closed, restored
        fed = _reach(self._supply, self._neighbours(state)) | dispatch.islanded
        served = {bus: scenario.demand[bus] * dispatch.shares.get(bus, 1) for bus in fed}
        return served, self._voltages.get(state, {})

    def _links_of(self, scenario: Scenario) -> list[int]:
        ends = [frozenset(link[:2]) for link in scenario.links]
        fresh = [link for link in scenario.links if frozenset(link[:2]) not in self._of_link]
        for line in new_lines(self._job, self._buses, fresh, self._std_type) if fresh else ():
            self._of_link[frozenset(line[:2])] = len(self._branches)
            self._branches.append(self._net.add(line))
        return [self._of_link[pair] for at, pair in enumerate(ends) if at not in scenario.links_out]

    def _live(self, state: _State) -> list[Branch]:
        """A DC line feeds no part on its own."""
        gone = {at for at, circuits in state.out if circuits == 0}
        live = [self._branches[at] for at in (*self._carrying, *state.closed) if at not in gone]
        return [branch for branch in live if branch.table != "dcline"]

    def _neighbours(self, state: _State) -> dict[Any, list[Any]]:
        neighbours: dict[Any, list[Any]] = defaultdict(list)
        for branch in self._live(state):
            neighbours[branch.source].append(branch.target)
            neighbours[branch.target].append(branch.source)
        return neighbours

    def _load_of(self, buses: Iterable[Any]) -> float:
        return sum(self._demand.get(bus, 0) for bus in buses)

    def _next_tie(self, state: _State, ties: list[int]) -> int | None:
        """One from the supply to the part that has most load and none."""
        neighbours = self._neighbours(state)
        fed = _reach(self._supply, neighbours)
        loads = {}
        for at in ties:
            dark = {self._branches[at].source, self._branches[at].target} - fed
            if len(dark) == 1:
                loads[at] = self._load_of(_reach(dark, neighbours))
        return max(loads, key=loads.__getitem__, default=None)

    def _islands(self, state: _State) -> list[_Island]:
        """The parts that only generators feed."""
        neighbours = self._neighbours(state) if self._generators else {}
        done = _reach(self._supply, neighbours) | state.shut
        islands = []
        for _, bus, _ in self._generators:
            if bus in done:
                continue
            buses = _reach([bus], neighbours)
            done |= buses
            own = {row: capacity for row, at, capacity in self._generators if at in buses}
            islands.append(_Island(buses, own))
        return islands

    def _settle(self, state: _State, before: Dispatch | None) -> Dispatch | None:
        """What keeps the limits, if any does. With `before`, no more may be shed than there."""
        if state not in self._settled:
            self._settled[state] = self._find_dispatch(state, before)
            if self._settled[state] is not None and not state.out:
                self._voltages[state] = self._net.voltages()
        return self._settled[state]

    def _find_dispatch(self, state: _State, before: Dispatch | None) -> Dispatch | None:
        islands = self._islands(state)
        islanded = set().union(*(island.buses for island in islands))
        if before is None:
            dispatch = Dispatch(islanded=islanded)
            for buses, capacities in islands:
                if (load := self._load_of(buses)) > (capacity := sum(capacities.values())):
                    dispatch.shares.update(dict.fromkeys(buses, capacity / load))
        else:
            rejoined = before.islanded - islanded
            shares = {bus: share for bus, share in before.shares.items() if bus not in rejoined}
            dispatch = replace(before, shares=shares, islanded=islanded)
        out = [(self._branches[at], circuits) for at, circuits in state.out]
        closed = [self._branches[at] for at in state.closed]
        for _ in range(_MOST_STEPS_OF_SHEDDING):
            dispatch.generators = self._share_out(islands, dispatch.shares)
            if self._net.run(out, closed, dispatch):
                cuts, exports = self._relief(state, self._net.excess(), islands)
            else:
                cuts, exports = dict.fromkeys(self._demand, 0.7), False
            if exports and dispatch.infeed > 0:
                dispatch.infeed = max(dispatch.infeed - 0.25, 0)
            elif not cuts and not exports:
                return dispatch
            elif not cuts or before is not None:
                return None
            else:
                for bus, cut in cuts.items():
                    dispatch.shares[bus] = cut * dispatch.shares.get(bus, 1)
        return None

    def _share_out(self, islands: list[_Island], shares: ByNode) -> dict[int, float | None]:
        """Each generator takes load by its capacity, and the largest is the slack."""
        powers: dict[int, float | None] = {}
        for buses, capacities in islands:
            load = sum(self._demand.get(bus, 0) * shares.get(bus, 1) for bus in buses)
            total = sum(capacities.values())
            powers.update({row: load * own / total for row, own in capacities.items()})
            powers[max(capacities, key=capacities.__getitem__)] = None
        return powers

    def _relief(
        self, state: _State, excess: Excess, islands: list[_Island]
    ) -> tuple[dict[Any, float], bool]:
        """By bus, the share of its load to keep; and whether infeed passes a limit."""
        cuts: dict[Any, float] = {}

        def cut(buses: Iterable[Any], share: float) -> None:
            # A little more than in proportion, so that a few steps do.
            cuts.update({bus: min(cuts.get(bus, 1), 0.99 * share) for bus in buses})

        for buses, capacities in islands:
            capacity, needed = sum(capacities.values()), self._net.generated(capacities)
            if needed > capacity * (1 + 1e-6):
                cut(buses, capacity / needed)
        if not excess:
            return cuts, False
        onwards: dict[Any, list[Any]] = defaultdict(list)
        heads: dict[tuple[str, int], list[Any]] = defaultdict(list)
        for branch in self._live(state):
            flow = self._net.flow(branch).real
            source, target = branch.source, branch.target
            for tail, head, carried in ((source, target, flow), (target, source, -flow)):
                # A switch's flow is NaN, and may go either way.
                if not carried < 0:
                    onwards[tail].append(head)
                    heads[branch.table, branch.row].append(head)
        exports = excess.has_high_voltage
        for element, share in excess.loading.items():
            beyond = _reach(heads[element], onwards)
            exports |= not beyond.isdisjoint(self._supply)
            cut(beyond, share)
        if excess.low_voltage:
            cut(_reach(excess.low_voltage, onwards), min(*excess.low_voltage.values(), 0.97))
        return cuts, exports
