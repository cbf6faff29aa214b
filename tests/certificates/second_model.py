"""The second checker's step `model`, and the bound of a certificate that starts with it."""

import math
from fractions import Fraction

from second_checker import replay, require_header
from second_outages import rounded
from second_rules import tree
from second_state import (
    Budget,
    Risk,
    State,
    as_amount,
    distinct,
    require,
    require_grid,
    whole_cost,
    within,
)


class Model:
    """The state of a `model` step: its tree's parents, and its columns as (u, v, members)."""

    def __init__(self, outages, has_goal, lists):
        require(len(lists) == 10, "not ten lists")
        parents, self.image, hubs, failures, nodes, spokes, claws, *sides = lists
        self.outages, self.has_goal, self.failures = outages, has_goal, failures
        self.tree = tree(State([-1] + [0] * (outages.n - 1), [], []), parents, self.image)
        require(len(failures) == len(nodes) == len(spokes), "lists of parts differ")
        require(within(failures, 0, len(outages.failures)), "no such failure")
        self.all_parts = {f: outages.parts(outages.failures[f]) for f in set(failures)}
        self.parts = [self.part_at(f, node) for f, node in zip(failures, nodes, strict=True)]
        require(distinct(list(zip(failures, self.parts, strict=True))), "a part is named twice")
        self.claws = self.read_claws(claws)
        tree_rows = [(edge, [i]) for i, edge in enumerate(spokes) if edge] + self.claws
        self.check_tree_rows(tree_rows)
        self.check_hubs(hubs, tree_rows)

        self.parent, self.place = self.tree.keeping({edge for edge, _ in tree_rows})
        self.side_rows, self.members = [[] for _ in nodes], [[] for _ in outages.links]
        self.add_side_rows(*sides)
        self.links = {j: self.link(j, hubs) for j in outages.usable}
        self.losses = list(self.loss_columns(spokes)) if has_goal else []

    def failure(self, part):
        return self.outages.failures[self.failures[part]]

    def part_at(self, failure, node):
        found = [part for part in self.all_parts[failure] if node in part]
        require(found, "a node is in no part")
        return found[0]

    def read_claws(self, flat):
        claws = []
        while flat:
            require(len(flat) >= 2 and 1 <= flat[1] <= len(flat) - 2, "bad count of parts")
            parts = flat[2 : 2 + flat[1]]
            require(within(parts, 0, len(self.parts)), "no such part")
            failures = {self.failures[part] for part in parts}
            require(len(failures) == 1 and 0 not in failures, "a claw is not of one failure")
            claws.append((flat[0], parts))
            flat = flat[2 + len(parts) :]
        require(distinct([part for _, parts in claws for part in parts]), "a part is in two claws")
        return claws

    def check_row(self, parts, nodes):
        outages, failure = self.outages, self.failure(parts[0])
        entering = (v in nodes and u not in nodes for u, v in outages.arcs(failure))
        require(not any(entering), "a one-way edge enters")
        if not self.has_goal:
            fed = outages.fed(failure, outages.usable)
            sets = [self.parts[part] for part in parts]
            require(any(s <= fed and outages.loss(failure, s)[1] for s in sets), "no need to feed")

    def check_tree_rows(self, rows):
        edges = [edge for edge, _ in rows]
        require(within(edges, 1, self.tree.n) and distinct(edges), "bad tree rows")
        above = [set(self.tree.path(0, place)) for place in self.image]
        for edge, parts in rows:
            nodes = frozenset().union(*(self.parts[part] for part in parts))
            below = {v for v, path in enumerate(above) if edge in path}
            require(below - self.failure(parts[0]).nodes == nodes, "other nodes are below a row")
            self.check_row(parts, nodes)

    def check_hubs(self, hubs, rows):
        failures = self.outages.failures
        require(len(hubs) == self.tree.n and within(hubs, -1, len(failures)), "bad hubs")
        for node, place in enumerate(self.image):
            require(hubs[place] == -1 or node in failures[hubs[place]].nodes, "a hub is not shut")
        for edge, parts in rows:
            at = {hubs[edge], hubs[self.tree.parent[edge]]}
            require(at <= {-1, self.failures[parts[0]]}, "a row is at another failure's hub")

    def add_side_rows(self, parts, sizes, sets):
        require(len(parts) == len(sizes) and within(parts, 0, len(self.parts)), "bad side rows")
        require(within(sizes, 1, math.inf) and sum(sizes) == len(sets), "bad sizes")
        for part, size in zip(parts, sizes, strict=True):
            named = [self.part_at(self.failures[part], node) for node in sets[:size]]
            require(distinct(named) and self.parts[part] in named, "bad set")
            nodes, sets = frozenset().union(*named), sets[size:]
            self.check_row([part], nodes)
            for j in self.outages.live_links(self.failure(part)):
                u, v, _ = self.outages.links[j]
                if (u in nodes) != (v in nodes):
                    self.members[j].append(len(self.parent))
            self.side_rows[part].append(len(self.parent))
            self.parent.append(0)

    def link(self, j, hubs):
        u, v = (self.image[end] for end in self.outages.links[j][:2])
        edges = self.tree.path(u, v)
        top = self.tree.parent[min(edges)] if edges else u
        nodes = [*self.tree.path(u, top), top, *reversed(self.tree.path(v, top))]
        nodes = nodes[hubs[u] != -1 : len(nodes) - (hubs[v] != -1)] or [0]
        return self.place[nodes[0]], self.place[nodes[-1]], self.members[j]

    def loss_columns(self, spokes):
        """Each with its risk."""
        risks = [self.outages.loss(self.failure(i), part)[0] for i, part in enumerate(self.parts)]
        own = [
            {*rows, *([self.place[edge]] if edge else [])}
            for rows, edge in zip(self.side_rows, spokes, strict=True)
        ]
        members = [set(rows) for rows in self.side_rows]
        bases = [i for i, failure in enumerate(self.failures) if failure == 0]
        for i, part in enumerate(self.parts):
            if self.failures[i] and part <= self.outages.in_base:
                base = [b for b in bases if part <= self.parts[b]]
                require(base, "a base part is not named")
                members[base[0]] |= own[i] | {
                    self.place[e] for e, parts in self.claws if i in parts
                }
        columns = list(zip(spokes, members, risks, strict=True))
        for edge, parts in self.claws:
            risk = 0.0
            for part in parts:  # `sum` compensates for its roundings.
                risk += risks[part]
            columns.append((edge, set().union(*(own[part] for part in parts)), risk))
        for edge, rows, risk in columns:
            yield (max(0, self.parent[self.place[edge]]), self.place[edge], rows), risk


def budget_in_steps(budget, grid):
    is_whole = grid["decimals"] == 0 and grid["step"] % 1 == 0 and budget % 1 == 0
    steps = budget * (1 if is_whole else 1 + 1e-12) * 10.0 ** grid["decimals"] / grid["step"]
    return math.floor(min(steps, 2**54))


def checked_risk_bound(certificate, outages, *, budget=None, price=None, required=()):
    require_header(certificate)
    steps = iter(certificate["proof"])
    rule, *lists = next(steps, [None])
    require(rule == "model", "it does not start with the model")
    model = Model(outages, budget is not None or price is not None, lists)
    costs = [cost for _, _, cost in outages.links]
    paid = sum(whole_cost(costs[j], certificate) for j in required)
    positions = sorted(model.links)
    if budget is not None:
        require_grid(certificate.get("risks"))
        spent = rounded(math.fsum(costs[j] for j in required))
        positions = [
            j for j in positions if j in required or costs[j] + spent <= budget * (1 + 1e-12)
        ]

    def cost_of(risk):
        if budget is not None:
            return Risk(whole_cost(risk, certificate["risks"]))
        return Risk(whole_cost(rounded(Fraction(price) * Fraction(risk)), certificate))

    columns = [(model.links[j], whole_cost(costs[j], certificate)) for j in positions]
    columns += [(column, cost_of(risk)) for column, risk in model.losses]
    links = [(u, v, cost, tuple(rows)) for (u, v, rows), cost in columns]
    state = State(model.parent, list(enumerate(model.parent))[1:], links)
    state = state.building((), [i for i, j in enumerate(positions) if j in required], True)
    if budget is not None:
        most = budget_in_steps(budget, certificate)
        everything = paid + sum(map(state.spent, range(len(state.links))))
        require(most < 2**54 or everything <= most, "the budget has too many steps")
        state.budget, paid = Budget(max(-1, most - paid)), 0
    bound = paid + replay(state, steps, {}, False)
    require(next(steps, None) is None, "steps are left over")

    fixed = rounded(math.fsum(map(outages.fixed_risk, outages.failures)))
    if budget is not None:
        total = as_amount(bound, certificate["risks"]) + fixed
    else:
        total = as_amount(bound, certificate) + (price or 0) * fixed
    return min(certificate["lower_bound"], rounded(total))
