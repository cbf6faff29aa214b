"""The second checker's rules for a state with a budget."""

import itertools
import math
from collections import defaultdict

from second_rules import (
    contract,
)
from second_state import (
    Budget,
    Risk,
    require,
    within,
)


def afford(state):
    links = (j for j in range(len(state.links)) if not state.is_loss(j))
    return state.without(j for j in links if state.cost(j) > state.budget.left)


def require_tree_of_lines(state):
    lines = sorted((max(line), min(line)) for line in state.lines)
    require(lines == list(enumerate(state.parent))[1:], "the lines are not the tree")
    require(state.k == 2 and not state.has, "more can fail than one line")


def certain(state, edges):
    """Also what it adds to the bound."""
    require_tree_of_lines(state)
    require(within(edges, 1, state.n), "no such edge")
    costs, paid = list(state.costs), 0
    for losses in (state.links_over[edge] for edge in edges):
        require(losses and all(map(state.is_loss, losses)), "a link, or no loss")
        covered = sorted((set(state.paths[j]) for j in losses), key=len)
        require(all(a <= b for a, b in itertools.pairwise(covered)), "losses are not nested")
        paid += (least := min(costs[j] for j in losses))
        for j in losses:
            costs[j] = costs[j] - least
    return state.with_costs(costs, state.budget and state.budget.after([Risk(paid)])), paid


def alike(state, edges, others):
    require_tree_of_lines(state)
    require(len(edges) == len(others) and within(edges + others, 1, state.n), "bad edges")
    costs, gone = list(state.costs), set()
    for edge, other in zip(edges, others, strict=True):
        require(edge != other and gone.isdisjoint((edge, other)), "an edge is gone")
        gone.add(edge)
        own, kept = (set(state.links_over[e]) for e in (edge, other))
        if not kept <= own:
            require(all(map(state.is_loss, own ^ kept)), "other links")
            losses = [list(filter(state.is_loss, columns)) for columns in (own, kept)]
            require(all(len(x) == 1 == len(state.paths[x[0]]) for x in losses), "other losses")
            (loss,), (summed,) = losses
            total = costs[summed] + costs[loss]
            costs[summed] = named_risk(total) if state.budget else min(total, 2**53)
    return contract(state.with_costs(costs, state.budget), sorted(gone))


def weigh(state, scales):
    require(len(scales) == 4 and within(scales, 0, 2**61 + 1) and scales[2] < 100, "bad scales")
    return state.with_costs(state.costs, Budget(state.budget.left, *scales))


def named_risk(risk):
    require(risk <= 2**54, "too great a risk")
    return max(risk, -1)


def heavy(state, risk, witnesses, columns):
    budget = state.budget
    state.require_links(columns)
    require(len(witnesses) == state.n - 1, "not by edge")
    require(all(j in state.links_over[e] for e, j in enumerate(witnesses, 1)), "bad witnesses")
    weights = list(map(budget.weight, state.costs))
    for j in columns:
        least = (
            budget.lightest + weights[j] - sum(weights[witnesses[e - 1]] for e in state.paths[j])
        )
        require(least > budget.a * budget.left + budget.b * risk, "a column is not heavy")
    return state.without(columns)


def has_plan(state, risk, order):
    """Elimination whose tables keep, for each set, all the spendings and risks that none beats."""
    budget = state.budget
    slack = budget.a * budget.left + budget.b * risk - budget.lightest
    if min(budget.left, risk, slack) < 0:
        return False
    require(sorted(order) == list(range(1, state.n)), "not an order of the edges")
    place = {edge: index for index, edge in enumerate(order)}
    cheapest = [
        min((budget.weight(state.cost(j)) for j in state.links_over[edge]), default=math.inf)
        for edge in order
    ]

    def weight(entry):
        return budget.a * entry[1] + budget.b * entry[2]

    def pruned(entries):
        table, least, lightest, beaten = [], {}, {}, {}
        for covered, spent, risked in sorted(set(entries), key=lambda entry: entry[1:]):
            if spent <= state.budget.left and risked < least.get(covered, risk + 1):
                least[covered] = risked
                table.append((covered, spent, risked))
        for entry in sorted(table, key=weight):
            if (covered := entry[0]) not in beaten:
                completed = (w + sum(cheapest[e] for e in covered - s) for s, w in lightest.items())
                beaten[covered] = min([weight(entry), *completed])
                if beaten[covered] == weight(entry):
                    lightest[covered] = weight(entry)
        return [entry for entry in table if weight(entry) <= beaten[entry[0]] + slack]

    def combined(table, other):
        return ((s | t, c + d, q + r) for s, c, q in table for t, d, r in other)

    waiting = defaultdict(list)
    for now, edge in enumerate([*order, None]):
        table, bag = pruned([(frozenset(), 0, 0)]), {len(order)}
        for other_bag, other in waiting.pop(now, ()):
            table, bag = pruned(combined(table, other)), bag | other_bag
        if edge is None:
            return bool(table)
        ways = [
            (
                frozenset(place[e] for e in state.paths[j] if place[e] > now),
                state.spent(j),
                state.paid([j]),
            )
            for j in state.links_over[edge]
        ]
        done = [(s - {now}, c, r) for s, c, r in table if now in s]
        table = pruned([*done, *combined([x for x in table if now not in x[0]], ways)])
        bag = bag.union(*(way[0] for way in ways)) - {now}
        waiting[min(bag)].append((bag, table))


def budget_row(state, k):
    require(0 <= k <= 62 and (most := state.budget.left >> k) < 2**31 - 1, "bad shift")
    return {j: -min(state.spent(j) >> k, most + 1) for j in range(len(state.links))}, -most


def overspent(state, columns):
    state.require_links(columns)
    require(sum(map(state.spent, columns)) > state.budget.left, "within the budget")
    return dict.fromkeys(columns, -1), 1 - len(columns)
