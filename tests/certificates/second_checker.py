"""A second checker of certificates of versions 2 and 3, written from docs/certificates.md.

It shows that the page is enough, and that the program's checker does what the page says. It is
plain rather than quick: it walks every path, and has none of the limits on work. It leaves out
risk in version 2, and shared routes.
"""

import math
from collections import Counter

from second_budget import (
    afford,
    alike,
    budget_row,
    certain,
    has_plan,
    heavy,
    named_risk,
    overspent,
    weigh,
)
from second_rules import (
    branches,
    bypass,
    contract,
    dominated,
    eliminate,
    half,
    overpriced,
    partition,
    penalise,
    sort,
    spanning,
    split,
    take,
    tree,
)
from second_state import (
    BUILT,
    DROPPED,
    End,
    RefusedError,
    State,
    as_amount,
    components,
    require,
    require_grid,
    whole_cost,
    within,
)


def require_allowed(rule, state, fixed):
    on_budgets = {"afford", "weigh", "relax", "heavy", "list"}
    on_trees = {"tree", "sort", "branches", "partition", "bypass", "spanning"}
    on_costs = {"contract", "split", "penalise", "eliminate", "count", "either"}
    require(rule not in on_trees or not state.is_cover, "members or a budget")
    if state.budget:
        require(rule not in on_costs, "a budget")
    else:
        require(rule not in on_budgets | {"budget", "overspent"}, "no budget")
    changes = {
        *on_budgets,
        *on_costs,
        "tree",
        "sort",
        "branches",
        "dominated",
        "overpriced",
        "take",
    }
    changes |= {"certain", "alike"}
    require(not fixed or rule not in changes, "a link is fixed")


def replay(state, steps, fixed, branched, inside=()):
    """The bound of the proof that `steps` goes on with, `inside` a count or an either."""
    added, ceiling = 0, math.inf  # The bound is min(ceiling, added + the rest's).
    rewrites = {f.__name__: f for f in (tree, contract, sort, dominated, overpriced, branches)}
    rest = None
    while rest is None:
        step = next(steps, None)
        require(step, "steps are missing")
        require_allowed(step[0], state, fixed)
        match step:
            case ["tree" | "dominated", _, _] | [
                "contract" | "sort" | "overpriced" | "branches",
                _,
            ]:
                state = rewrites[step[0]](state, *step[1:])
            case ["take", links]:
                before, state = state, take(state, links)
                added += before.paid(links)
            case ["split", labels]:
                rest = sum(replay(part, steps, {}, False, inside) for part in split(state, labels))
            case ["penalise", [scale], penalties, row_penalties, *sides]:
                relaxed = penalise(state, scale, penalties, row_penalties, *sides)
                rest = -(-replay(relaxed, steps, {}, False, inside) // scale)
            case ["apply"]:
                require(not branched, "under a branch")
                built = [link for link, value in fixed.items() if value == BUILT]
                added += state.paid(built)
                state, fixed = state.building(fixed, built), {}
            case ["cut", edges]:
                across, need = state.cut(edges)
                state.derived.append((dict.fromkeys(across, 1), need))
            case ["bypass", edges, [site]]:
                state.derived.append(bypass(state, edges, site))
            case ["partition", edges, classes]:
                state.derived.append(partition(state, edges, classes))
            case ["half", rows, links]:
                state.derived.append(half(state, rows, links))
            case ["count", [fewest]]:
                require("count" not in inside and 0 <= fewest <= len(state.links), "bad count")
                unit = state.with_costs([1] * len(state.links), None)
                require(
                    replay(unit, steps, {}, False, (*inside, "count")) >= fewest, "too high a count"
                )
                state.derived.append((dict.fromkeys(range(len(state.links)), 1), fewest))
            case ["either", [k]]:
                require("either" not in inside and 0 <= k < len(state.links), "bad either")
                rest = math.inf
                for sign, side in ((1, k + 1), (-1, -k)):
                    copy = state.next(state.parent, state.lines, state.links)
                    copy.derived.append((dict.fromkeys(range(len(state.links)), sign), side))
                    rest = min(rest, replay(copy, steps, {}, False, (*inside, "either")))
            case ["price", [shift], rows, values]:
                require(0 <= shift <= 62 and len(rows) == len(values), "bad prices")
                require(within(rows, 1, state.n + len(state.derived)), "no such row")
                require(within(values, 0, 2**63), "a negative price")
                state.shift = shift
                state.price.update(zip(rows, values, strict=True))
            case ["settle", dropped, built]:
                state.require_links(dropped + built)
                require(fixed.keys().isdisjoint(dropped + built), "a link is not open")
                total, reduced = state.dual(fixed)
                for change in [reduced[j] for j in dropped] + [-reduced[j] for j in built]:
                    ceiling = min(ceiling, added + state.up(total + max(0, change)))
                fixed = fixed | dict.fromkeys(dropped, DROPPED) | dict.fromkeys(built, BUILT)
            case ["branch", [link]]:
                state.require_links([link])
                rest = min(
                    replay(state, steps, fixed | {link: x}, True, inside) for x in (BUILT, DROPPED)
                )
            case ["stop"]:
                rest = 0
            case ["dual"]:
                rest = state.up(state.dual(fixed)[0])
            case ["infeasible", [row]]:
                coefficients, side = state.row(row)
                most = sum(
                    a * fixed[j] if j in fixed else max(0, a) for j, a in coefficients.items()
                )
                require(most < side, "the row can be met")
                rest = math.inf
            case ["spanning", edges]:
                require(not fixed, "a link is fixed")
                rest = spanning(state, edges)
            case ["eliminate", order]:
                rest = eliminate(state, order)
            case ["afford"]:
                state = afford(state)
            case ["certain", edges]:
                state, paid = certain(state, edges)
                added += paid
            case ["alike", edges, others]:
                state = alike(state, edges, others)
            case ["weigh", scales]:
                state = weigh(state, scales)
            case ["relax"]:
                bound = replay(state.with_costs(state.seen_costs, None), steps, {}, False)
                budget = state.budget._replace(lightest=min(bound << state.budget.shift, 2**120))
                rest = replay(state.with_costs(state.costs, budget), steps, {}, False)
                rest = max(rest, budget.risk(bound))
            case ["heavy", [risk], witnesses, columns]:
                state = heavy(state, named_risk(risk), witnesses, columns)
                ceiling = min(ceiling, added + named_risk(risk) + 1)
            case ["list", [risk], order]:
                require(not has_plan(state, named_risk(risk), order), "a plan has that risk")
                rest = named_risk(risk) + 1
            case ["budget", [k]]:
                state.derived.append(budget_row(state, k))
            case ["overspent", columns]:
                state.derived.append(overspent(state, columns))
            case _:
                raise RefusedError("no such step")
    return min(ceiling, added + rest)


def bridges_of(n, lines):
    """By the definition: each bridge's position, and the pieces without it."""
    for index, (u, v) in enumerate(lines):
        piece = components(n, lines[:index] + lines[index + 1 :])
        if piece[u] != piece[v]:
            yield index, piece


def first_lines(n, edges, supply, min_impact, k):
    lines = list(edges) + [(supply[0], node) for node in supply[1:]] * k
    spared = []
    for index, piece in bridges_of(n, lines) if min_impact > 1 else ():
        sides = {piece[end] for end in lines[index]} - {piece[node] for node in supply[:1]}
        if min(map(piece.count, sides)) < min_impact:
            spared.append(lines[index])
    return lines + spared


def sites_of(n, lines, supply, min_impact):
    piece, lost = components(n, lines), []
    for node in set(range(n)) - set(supply) if min_impact > 1 else ():
        part = components(n, [line for line in lines if node not in line])
        others = [v for v in range(n) if piece[v] == piece[node] and v != node]
        fed = {part[v] for v in supply if piece[v] == piece[node]}
        sizes = Counter(part[v] for v in others)
        lesser = {p for p in sizes if (p not in fed if fed else 2 * sizes[p] <= len(others))}
        small = [v for v in others if part[v] in lesser and sizes[part[v]] < min_impact]
        lost.append((len(small), node, small))
    site = [None if v in supply else v for v in range(n)]
    for _, node, small in sorted(lost):
        for v in small:
            site[v] = node
    return site


def ends_count(n, lines, k, site, labels, failed, hub):
    require(len(labels) == n and within(labels, 0, len(failed) + 1), "bad labels")
    require(within(failed, -1, n) and within(hub, 0, n) and len(hub) <= 1, "bad sites")
    ends = 0
    for label, gone in enumerate(failed, 1):
        left = [(u, v) for u, v in lines if gone not in (site[u], site[v])]
        leaving = sum((labels[u] == label) != (labels[v] == label) for u, v in left)
        sides = Counter(labels[v] == label for v in range(n) if site[v] != gone)
        if gone == -1:
            ends += max(0, min(k, sides[True] * sides[False]) - leaving)
        else:
            ends += gone in site and not leaving and len(sides) == 2
    count = -(-ends // 2)
    for gone in hub:
        part = components(n, [(u, v) for u, v in lines if gone not in (site[u], site[v])])
        count = max(count, len({part[v] for v in range(n) if site[v] != gone}) - 1)
    return count


def any_pair_count(n, lines, keep_islands):
    bridges = {index for index, _ in bridges_of(n, lines)}
    block = components(n, [line for index, line in enumerate(lines) if index not in bridges])
    group = components(n, lines) if keep_islands else [0] * n
    degree = Counter(block[end] for index in bridges for end in lines[index])
    ends = Counter()
    for node, size in Counter(block).items():
        leaving = size * (group.count(group[node]) - size) - degree[node]
        ends[group[node]] += min(max(0, 2 - degree[node]), leaving)
    return sum(-(-count // 2) for count in ends.values())


def require_header(certificate):
    require(certificate["format"] == "bridgeless-certificate", "not a certificate")
    require(certificate["version"] in (2, 3), "another version")
    require(certificate["lower_bound"] >= 0, "bad claim")
    require_grid(certificate)


def checked_bound(
    certificate,
    n,
    edges,
    links,
    *,
    supply=(),
    min_impact=0,
    keep_islands=False,
    required=(),
    cuts=1,
    node_failures=False,
):
    """The bound that a parsed certificate proves. `links` holds (u, v, cost); None is any pair."""
    require_header(certificate)
    k = cuts + 1
    lines = first_lines(n, edges, supply, min_impact, k)
    site = sites_of(n, lines, supply, min_impact) if node_failures else [None] * n
    if links is None and (node_failures or k > 2):
        match certificate["proof"]:
            case [["ends", labels, failed, hub]]:
                require(not keep_islands or len(set(components(n, lines))) <= 1, "islands")
                count = ends_count(n, lines, k, site, labels, failed, hub)
                return min(certificate["lower_bound"], count)
        joined = set(map(frozenset, edges))
        links = [(u, v, 1) for u in range(n) for v in range(u + 1, n) if {u, v} not in joined]
    if links is None:
        require(not certificate["proof"], "steps for any pair")
        return min(certificate["lower_bound"], any_pair_count(n, lines, keep_islands))
    if n == 0:
        return 0
    lines += [links[j][:2] for j in required]
    group = components(n, lines) if keep_islands else [0] * n
    offered = [
        (End(u, site[u]), End(v, site[v]), whole_cost(cost, certificate), ())
        for j, (u, v, cost) in enumerate(links)
        if j not in required and cost != math.inf and group[u] == group[v]
    ]
    steps = iter(certificate["proof"])
    lines = [(End(u, site[u]), End(v, site[v])) for u, v in lines]
    first = State([-1] + [0] * (n - 1), lines, offered, k, "sites" if node_failures else None)
    bound = replay(first, steps, {}, False)
    require(next(steps, None) is None, "steps are left over")
    paid = sum(whole_cost(links[j][2], certificate) for j in required)
    return min(certificate["lower_bound"], as_amount(paid + bound, certificate))
