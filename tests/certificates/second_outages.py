"""Failures, parts and losses for the second checker, by their definitions: a search for each."""

import math
from dataclasses import dataclass, field
from fractions import Fraction


def rounded(amount):
    """To 15 digits, unless it is whole."""
    amount = float(amount)
    return amount if amount.is_integer() else float(f"{amount:.15g}")


def reached(starts, arcs):
    onward = {}
    for u, v in arcs:
        onward.setdefault(u, []).append(v)
    seen, stack = set(), list(starts)
    while stack:
        if (node := stack.pop()) not in seen:
            seen.add(node)
            stack += onward.get(node, ())
    return frozenset(seen)


def both_ways(pairs):
    return [arc for u, v, *_ in pairs for arc in ((u, v), (v, u))]


def pieces(nodes, pairs):
    """In the order of their first nodes."""
    found, arcs, seen = [], both_ways(pairs), set()
    for node in nodes:
        if node not in seen:
            found.append(reached([node], arcs))
            seen |= found[-1]
    return found


@dataclass
class Exposure:
    """Lists are by node or by edge. Edges go by position, and a group's links by their ends."""

    demand: list | None = None
    weights: list | None = None
    rate: list | None = None
    repair_time: list | None = None
    switching_time: float = 1
    valves: list = field(default_factory=list)  # (edge, node, is a breaker)
    groups: list = field(default_factory=list)  # (edges, links, rate or None)
    one_way: list = field(default_factory=list)
    closed: list = field(default_factory=list)
    reserves: list = field(default_factory=list)  # (node, storage, capacity)


@dataclass
class Failure:
    spells: list  # (rate, hours)
    nodes: frozenset = frozenset()
    edges: frozenset = frozenset()
    links: frozenset = frozenset()


class Outages:
    def __init__(self, n, edges, links, exposure, supply, min_impact, keep_islands, node_failures):
        self.n, self.edges, self.links, self.exposure = n, edges, links, exposure
        self.supply, self.min_impact = list(supply), min_impact
        self.ties = [(self.supply[0], node) for node in self.supply]
        self.demand = exposure.demand or [1] * n
        whole = pieces(range(n), edges + self.ties)
        unsupplied = [piece for piece in whole if piece.isdisjoint(supply)]
        self.standing = unsupplied if keep_islands else [] if supply else [self.heaviest(whole)]
        adrift = set().union(*unsupplied) if keep_islands or not supply else ()
        self.one_way = {e for e in exposure.one_way if edges[e][0] not in adrift}
        self.usable = [
            j
            for j, (u, v, cost) in enumerate(links)
            if cost != math.inf and (not keep_islands or any({u, v} <= piece for piece in whole))
        ]
        all_open = Failure([], edges=frozenset(exposure.closed))
        fed = reached(supply, self.arcs(all_open))
        joined = [fed, *self.components(all_open)]
        self.standby = {e for e in exposure.closed if any({*edges[e]} <= x for x in joined)}
        self.base = self.unfed(Failure([]))
        self.in_base = frozenset().union(*self.base)
        self.breakers = [(e, v) for e, v, trips in exposure.valves if trips]
        self.failures = self.list_failures(node_failures)

    def total(self, nodes, weights=None):
        return sum(Fraction(self.demand[v] * (weights[v] if weights else 1)) for v in nodes)

    def heaviest(self, parts):
        return max(parts, key=lambda part: (self.total(part), len(part), -min(part)))

    def segment(self, start, valves):
        """What the edge ("edge", position), or the node, reaches without passing one of these."""
        ways = [
            (("edge", e), end)
            for e, ends in enumerate(self.edges)
            for end in ends
            if e not in self.standby and end not in self.supply and (e, end) not in valves
        ]
        found = reached([start], both_ways(ways))
        edges = frozenset(x[1] for x in found if isinstance(x, tuple))
        return frozenset(x for x in found if not isinstance(x, tuple)), edges

    def list_failures(self, node_failures):
        exposure, count = self.exposure, len(self.edges)
        rate, hours = exposure.rate or [1] * count, exposure.repair_time or [1] * count
        working = [e for e in range(count) if e not in self.standby]

        def mean(values, edges):
            return sum(Fraction(values[e]) for e in edges) / len(edges) if edges else 1

        usual = (rounded(mean(rate, working)), rounded(mean(hours, working)))
        valves = {valve[:2] for valve in exposure.valves}
        alone = {
            e: self.segment(("edge", e), valves) if valves else (frozenset(), frozenset([e]))
            for e in working
        }
        failures = [
            Failure([(rate[e], hours[e]) for e in edges], nodes, edges)
            for nodes, edges in dict.fromkeys(alone.values())
        ]
        sites = [v for v in range(self.n) if node_failures and v not in self.supply]
        failures += [Failure([usual], frozenset([v])) for v in sites]
        for edges, ends, own_rate in exposure.groups:
            edges, ends = [e for e in edges if e in alone], list(map(set, ends))
            spell = (float(mean(rate, edges)), float(mean(hours, edges))) if edges else usual
            out = [frozenset().union(*(alone[e][i] for e in edges)) for i in (0, 1)]
            links = frozenset(j for j, link in enumerate(self.links) if {*link[:2]} in ends)
            spell = spell if own_rate is None else (own_rate, spell[1])
            failures.append(Failure([spell], *out, links))
        intact = Failure([spell for failure in failures for spell in failure.spells])
        joining = [j for j in self.usable if self.in_base & {*self.links[j][:2]}]
        return [intact, *failures, *(Failure([usual], links=frozenset([j])) for j in joining)]

    def live_edges(self, failure):
        edges = enumerate(self.edges)
        return [e for e, x in edges if e not in failure.edges and failure.nodes.isdisjoint(x)]

    def live_links(self, failure):
        usable = (j for j in self.usable if j not in failure.links)
        return [j for j in usable if failure.nodes.isdisjoint(self.links[j][:2])]

    def two_way(self, failure):
        return [
            self.edges[e] for e in self.live_edges(failure) if e not in self.one_way
        ] + self.ties

    def arcs(self, failure):
        return both_ways(self.two_way(failure)) + [self.edges[e] for e in self.live_edges(failure)]

    def components(self, failure):
        return pieces((v for v in range(self.n) if v not in failure.nodes), self.two_way(failure))

    def fed(self, failure, built=()):
        starts = list(self.supply)
        for piece in self.standing:
            parts = [part for part in self.components(failure) if part <= piece]
            starts += self.heaviest(parts) if parts else ()
        links = [self.links[j] for j in self.live_links(failure) if j in built]
        return reached(starts, self.arcs(failure) + both_ways(links))

    def unfed(self, failure):
        fed = self.fed(failure)
        return [part for part in self.components(failure) if not part <= fed]

    def waiting(self, hours):
        return min(self.exposure.switching_time, hours) if self.exposure.repair_time else 0

    def loss(self, failure, part):
        """And whether the part is needed."""
        whole = next(base for base in self.base if part <= base) if part & failure.nodes else part
        if len(whole) < self.min_impact:
            return 0, False
        stored = share = 0
        is_base = part <= self.in_base
        for node, storage, capacity in () if is_base else self.exposure.reserves:
            if node in failure.nodes or node in self.in_base or not storage + capacity:
                continue
            if part <= (served := reached([node], self.arcs(failure)) - self.fed(failure)):
                if not self.total(part):
                    return 0, False
                stored += Fraction(storage) / self.total(served)
                share += Fraction(capacity) / self.total(served)
        hours_out, needed, timed = 0, False, self.exposure.repair_time
        for rate, hours in failure.spells:
            if (stored or share) and Fraction(hours if timed else 8) * (1 - share) <= stored:
                continue
            left = Fraction(hours) - Fraction(
                self.waiting(hours) * bool(self.breakers and not is_base)
            )
            hours_out += Fraction(rate) * (
                max(0, left * (1 - share) - stored) if timed else 1 - share
            )
            needed = True
        return rounded(self.total(part, self.exposure.weights) * hours_out), needed

    def fixed_risk(self, failure):
        nodes, edges = failure.nodes, failure.edges
        for start in [*nodes, *(("edge", e) for e in edges)] if self.breakers else ():
            zone = self.segment(start, self.breakers)
            nodes, edges = nodes | zone[0], edges | zone[1]
        interrupted = set(range(self.n)) if self.breakers else self.fed(failure)
        interrupted -= self.fed(Failure([], nodes, edges | self.standby)) | self.in_base
        weights = self.exposure.weights
        shut = self.total(failure.nodes - self.in_base, weights)
        waits = self.total(interrupted, weights) - (shut if self.breakers else 0)
        return rounded(
            sum(
                Fraction(rate) * (shut * Fraction(hours) + waits * Fraction(self.waiting(hours)))
                for rate, hours in failure.spells
            )
        )

    def parts(self, failure):
        shut = [base & failure.nodes for base in self.base]
        return self.unfed(failure) + [part for part in shut if part]

    def risk(self, built):
        joined, terms = self.fed(self.failures[0], built), []
        for number, failure in enumerate(self.failures):
            fed = self.fed(failure, built)
            out = [p for p in self.parts(failure) if not p <= fed and (not number or p <= joined)]
            terms += [self.fixed_risk(failure), *(self.loss(failure, p)[0] for p in out)]
        return math.fsum(terms)
