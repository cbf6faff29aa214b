"""A second checker of version 2 certificates, written from docs/certificates.md alone.

It shows that the page is enough, and that the program's checker does what the page says. It is
plain rather than quick: it walks every path, and has none of the limits on work. It leaves out
the links that a certificate about risk adds.
"""

import math
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cached_property

BUILT, DROPPED = 1, 0


class RefusedError(Exception):
    """The certificate breaks a condition."""


def require(condition, cause):
    if not condition:
        raise RefusedError(cause)


def within(values, low, end):
    return all(low <= value < end for value in values)


def distinct(values):
    return len(set(values)) == len(values)


def whole_cost(cost, certificate):
    power = float(10 ** certificate["decimals"])
    scaled = cost
    if certificate["decimals"] > 0:
        product = min(cost * power, sys.float_info.max)
        nearest = math.floor(Fraction(product) + Fraction(1, 2))
        is_decimal = nearest < 2**53 and nearest / power == cost
        scaled = nearest if is_decimal else math.floor(product * (1 - 2.0**-50))
    return min(certificate["cap"], Fraction(scaled) // Fraction(certificate["step"]))


def proved_cost(whole, certificate):
    exact = min(min(whole, 2**73) * Fraction(certificate["step"]), Fraction(sys.float_info.max))
    nearest = float(exact)
    below = nearest if nearest <= exact else math.nextafter(nearest, 0)
    return min(certificate["lower_bound"], below / 10 ** certificate["decimals"])


class End(int):
    """A node as the end of a line or link, with its site. A line's bundle is at its first end."""

    def __new__(cls, node, site):
        end = super().__new__(cls, node)
        end.site = site
        return end


def sites(pair):
    return [getattr(end, "site", None) for end in pair[:2]]


def moved_ends(pair, image):
    return tuple(End(image[end], site) for end, site in zip(pair[:2], sites(pair), strict=True))


class State:
    """Lines are pairs of nodes. A link is (u, v, cost, the leaves of its side rows)."""

    def __init__(self, parent, lines, links, k=2, has=None):
        self.k, self.has = k, has  # "sites", "bundles" or None
        self.parent, self.lines, self.links = parent, lines, links
        self.n = len(parent)
        self.derived, self.price, self.shift = [], {}, 0

    def next(self, parent, lines, links):
        return State(parent, lines, links, self.k, self.has)

    def bundle(self, line):
        return sites(line)[0] if self.has == "bundles" else None

    def count(self, lines):
        """Of lines by position, with each bundle as one."""
        bundles = [self.bundle(self.lines[line]) for line in lines]
        return bundles.count(None) + len(set(bundles) - {None})

    def path(self, u, v):
        edges = []
        while u != v:  # In preorder the later node is no ancestor of the other.
            u, v = max(u, v), min(u, v)
            edges.append(u)
            u = self.parent[u]
        return edges

    def by_edge(self, paths):
        over = [[] for _ in range(self.n)]
        for index, path in enumerate(paths):
            for edge in path:
                over[edge].append(index)
        return over

    @cached_property
    def paths(self):
        return [self.path(u, v) + list(leaves) for u, v, _, leaves in self.links]

    @cached_property
    def links_over(self):
        return self.by_edge(self.paths)

    @cached_property
    def lines_over(self):
        return self.by_edge(self.path(u, v) for u, v in self.lines)

    @cached_property
    def real(self):
        own = (line for line in self.lines if self.bundle(line) is None)
        return {max(line) for line in own if self.parent[max(line)] == min(line)}

    @cached_property
    def divisor(self):
        return math.gcd(*(link[2] for link in self.links)) or 1

    @cached_property
    def has_members(self):
        return any(link[3] for link in self.links)

    def cost(self, link):
        return self.links[link][2]

    def across(self, edges):
        require(within(edges, 1, self.n), "no such edge")
        links, lines = set(), set()
        for edge in edges:
            links.symmetric_difference_update(self.links_over[edge])
            lines.symmetric_difference_update(self.lines_over[edge])
        return links, lines

    def cut(self, edges):
        """The links across a cut, and its need."""
        links, lines = self.across(edges)
        return links, max(0, min(self.k - self.count(lines), len(links)))

    def need(self, edge):
        return max(0, min(self.k - len(self.lines_over[edge]), len(self.links_over[edge])))

    def require_links(self, links):
        require(within(links, 0, len(self.links)) and distinct(links), "bad list of links")

    def require_plain(self, link):
        self.require_links([link])
        require(self.real.issuperset(self.paths[link]), "a witness is not plain")

    def without(self, removed, built=()):
        gone = {*removed, *built}
        lines = self.lines + [self.links[link][:2] for link in built]
        return self.next(self.parent, lines, [x for j, x in enumerate(self.links) if j not in gone])

    def moved(self, parent, image):
        lines = [moved_ends((u, v), image) for u, v in self.lines if image[u] != image[v]]
        links = [
            (*moved_ends((u, v), image), cost, tuple(image[leaf] for leaf in leaves))
            for u, v, cost, leaves in self.links
            if image[u] != image[v] or leaves
        ]
        return self.next(parent, lines, links)

    def keeping(self, edges):
        """The parents and the image after contracting all other edges."""
        parent, image = [-1], [0]
        for node in range(1, self.n):
            if node in edges:
                image.append(len(parent))
                parent.append(image[self.parent[node]])
            else:
                image.append(image[self.parent[node]])
        return parent, image

    def row(self, index):
        require(1 <= index < self.n + len(self.derived), "no such row")
        if index >= self.n:
            return self.derived[index - self.n]
        return dict.fromkeys(self.links_over[index], 1), self.need(index)

    def dual(self, fixed):
        reduced = [link[2] << self.shift for link in self.links]
        total = 0
        for index, price in self.price.items():
            if price:
                coefficients, side = self.row(index)
                total += price * side
                for link, coefficient in coefficients.items():
                    reduced[link] -= price * coefficient
        for link, value in enumerate(reduced):
            total += value * fixed[link] if link in fixed else min(0, value)
        return total, reduced

    def up(self, total):
        return -(-max(0, total) // (self.divisor << self.shift)) * self.divisor


def tree(state, parents, image):
    spine = [0]
    for node, parent in enumerate(parents, 1):
        while spine and spine[-1] != parent:
            spine.pop()
        require(spine, "not a preorder")
        spine.append(node)
    require(len(image) == state.n and within(image, 0, len(parents) + 1), "bad image")
    state = state.moved([-1, *parents], image)
    bundled = {(state.bundle(line), *sorted(line)) for line in state.lines}
    sizes = Counter(bundle for bundle, _, _ in bundled)
    lines = [line for line in state.lines if state.bundle(line) is None]
    lines += [(End(u, b if sizes[b] > 3 else None), v) for b, u, v in bundled if b is not None]
    return state.next(state.parent, lines, state.links)


def branches(state, hubs):
    require(state.has == "sites" and state.k == 2 and within(hubs, 0, state.n), "no hubs here")
    state, hubs = state.moved(state.parent, range(state.n)), set(hubs)
    ends = {(end, end.site) for pair in state.lines + state.links for end in pair[:2]}
    for hub, site in (end for end in ends if end[0] in hubs):
        alike = [end for end in ends if end[0] == hub or end[1] == site]
        require(site is not None and len(alike) == 1, "a hub is not one site")

    def nodes_on(u, v):
        return {node for edge in state.path(u, v) for node in (edge, state.parent[edge])}

    require(all(nodes_on(*line) & hubs <= set(line) for line in state.lines), "a line passes a hub")
    lines = []
    for v in range(1, state.n):
        at = hubs & {v, state.parent[v]}
        require(len(at) < 2, "two hubs are neighbours")
        copies = 2 if not at and len(state.lines_over[v]) > 1 else 1
        lines += [(End(v, min(at, default=None)), state.parent[v])] * copies

    def moved(end, other):
        near = (v for v in nodes_on(end, other) if end == state.parent[v] or v == state.parent[end])
        return next(near) if end in hubs else int(end)

    links = [(moved(u, v), moved(v, u), cost, ()) for u, v, cost, _ in state.links]
    return State(state.parent, lines, [x for x in links if x[0] != x[1]], 2, "bundles")


def bypass(state, edges, site):
    require(state.has == "sites" and site >= 0, "no such site")
    links, lines = state.across(edges)
    links = [link for link in links if site not in sites(state.links[link])]
    is_open = all(site in sites(state.lines[line]) for line in lines)
    return dict.fromkeys(links, 1), int(is_open and bool(links))


def links_between(state, edges, classes):
    require(within(edges, 1, state.n) and edges == sorted(set(edges)), "bad list of edges")
    require(len(classes) == len(edges) and within(classes, 0, len(edges) + 1), "bad classes")
    listed = dict(zip(edges, classes, strict=True))
    above = [[listed[e] for e in state.path(0, v) if e in listed] for v in range(state.n)]
    require(all(len(found) <= 1 for found in above), "an edge is below another")

    def between(pairs):
        ends = enumerate((sum(above[u]), sum(above[v])) for u, v, *_ in pairs)
        return {index: (a, b) for index, (a, b) in ends if a != b}

    require(state.count(between(state.lines)) <= 1, "the lines are not of one bundle")
    return between(state.links)


def partition(state, edges, classes):
    links, size = links_between(state, edges, classes), len(edges) + 1
    return dict.fromkeys(links, 1), size - len(set(components(size, links.values())))


def spanning(state, edges):
    links = links_between(state, edges, range(1, len(edges) + 1))
    group, total = list(range(len(edges) + 1)), 0
    for link in sorted(links, key=state.cost):
        a, b = (group[end] for end in links[link])
        total += state.cost(link) * (a != b)
        group = [a if one == b else one for one in group]
    return total


def contract(state, edges):
    require(within(edges, 1, state.n) and edges == sorted(set(edges)), "bad list of edges")
    return state.moved(*state.keeping(set(range(1, state.n)) - set(edges)))


def sort(state, width):
    require(len(width) == 1 and width[0] >= 1, "bad width")
    links = sorted(state.links, key=lambda link: max(link[:2]) // width[0])
    return state.next(state.parent, state.lines, links)


def dominated(state, links, witnesses):
    require(state.k == 2 and state.has != "sites", "no link is plain")
    state.require_links(links)
    require(len(links) == len(witnesses) and set(links).isdisjoint(witnesses), "bad witnesses")
    for link, witness in zip(links, witnesses, strict=True):
        state.require_plain(witness)
        require(state.cost(witness) <= state.cost(link), "a witness costs more")
        require(set(state.paths[link]) <= set(state.paths[witness]), "a witness covers less")
    return state.without(links)


def overpriced(state, witnesses):
    require(state.k == 2 and state.has != "sites", "no link is plain")
    require(len(witnesses) == state.n - 1, "not by edge")
    price = [math.inf] * state.n
    for edge, witness in enumerate(witnesses, 1):
        if witness != -1:
            state.require_plain(witness)
            require(edge in state.paths[witness], "a witness is not over its edge")
            price[edge] = state.cost(witness)
    dear = {j for j, path in enumerate(state.paths) if state.cost(j) >= sum(price[e] for e in path)}
    return state.without(dear - set(witnesses))


def take(state, links):
    state.require_links(links)
    for link in links:
        forced = (state.need(e) == len(state.links_over[e]) for e in state.paths[link])
        require(state.cost(link) == 0 or any(forced), "a link is neither free nor forced")
    return state.without((), links)


def split(state, labels):
    require(len(labels) == state.n - 1 and within(labels, 0, state.n - 1), "bad labels")
    edges, lines, links = defaultdict(set), defaultdict(list), defaultdict(list)
    for edge, label in enumerate(labels, 1):
        edges[label].add(edge)
    for items, paths, by_label in (
        (state.lines, [state.path(*line) for line in state.lines], lines),
        (state.links, state.paths, links),
    ):
        for item, path in zip(items, paths, strict=True):
            found = {labels[edge - 1] for edge in path}
            require(len(found) <= 1, "a path has two labels")
            for label in found:
                by_label[label].append(item)
    return [
        state.next(state.parent, lines[label], links[label]).moved(*state.keeping(edges[label]))
        for label in range(max(labels, default=-1) + 1)
    ]


def penalise(state, scale, penalties, row_penalties, *sides):
    require(scale >= 1 and len(sides) == 2 * len(row_penalties), "bad lists")
    require(len(penalties) == state.n - 1 and within(penalties, 0, 2**62 + 1), "bad penalties")
    require(within(row_penalties, 1, 2**62 + 1), "bad penalties of side rows")
    penalty = [0, *penalties]
    priced = {edge for edge in range(state.n) if penalty[edge]}
    require(all(state.need(edge) for edge in priced), "a penalty on an edge with no need")
    parent, image = state.keeping(priced)
    saving = [sum(penalty[edge] for edge in path) for path in state.paths]
    leaves = [[] for _ in state.links]
    for value, edges, excepted in zip(row_penalties, sides[::2], sides[1::2], strict=True):
        across, need = state.cut(edges)
        state.require_links(excepted)
        require(priced.issuperset(edges) and len(excepted) < need, "bad side row")
        for member in across - set(excepted):
            saving[member] += value
            leaves[member].append(len(parent))
        parent.append(0)
    links = [
        (image[u], image[v], scale * cost, tuple(leaves[j]))
        for j, (u, v, cost, _) in enumerate(state.links)
        if scale * cost < saving[j]
    ]
    require(all(link[2] <= 2**62 for link in links), "a cost is too large")
    lines = list(enumerate(parent))[1:]
    values = [value for value in penalties if value] + row_penalties
    links += [(*line, value, ()) for line, value in zip(lines, values, strict=True)]
    return State(parent, lines, links)


def half(state, rows, links):
    require(within(links, 0, len(state.links)), "no such link")
    total, side = Counter(), -len(links)
    total.subtract(links)
    for index in rows:
        coefficients, right = state.row(index)
        total.update(coefficients)
        side += right
    coefficients, side = {j: -(-a // 2) for j, a in total.items()}, -(-side // 2)
    require(within([side, *coefficients.values()], -(2**31), 2**31), "a row is too large")
    return coefficients, side


def eliminate(state, order):
    require(sorted(order) == list(range(1, state.n)), "not an order of the edges")
    require(all(state.need(edge) for edge in order), "an edge has no need")
    place = {edge: index for index, edge in enumerate(order)}
    covers = [frozenset(place[edge] for edge in path) for path in state.paths]
    cheapest = [min(map(state.cost, state.links_over[edge])) for edge in order]

    def pruned(entries):
        least = {}
        for covered, cost in entries:
            least[covered] = min(cost, least.get(covered, cost))
        kept = []
        for covered, cost in sorted(least.items(), key=lambda entry: entry[1]):
            if all(c + sum(cheapest[e] for e in covered - s) > cost for s, c in kept):
                kept.append((covered, cost))
        return kept

    total, waiting = 0, defaultdict(list)
    for now, edge in enumerate(order):
        ways = [
            (frozenset(e for e in covers[j] if e > now), state.cost(j))
            for j in state.links_over[edge]
        ]
        bag = set().union(*(later for later, _ in ways))
        table = [(frozenset(), 0)]
        for other_bag, other in waiting.pop(now, ()):
            bag |= other_bag - {now}
            table = pruned((s | t, c + d) for s, c in table for t, d in other)
        table = pruned(
            [(s - {now}, c) for s, c in table if now in s]
            + [(s | t, c + d) for s, c in table if now not in s for t, d in ways]
        )
        if bag:
            waiting[min(bag)].append((bag, table))
        else:
            total += min(cost for _, cost in table)
    return total


def replay(state, steps, fixed, branched, inside=()):
    """The bound of the proof that `steps` goes on with, `inside` a count or an either."""
    added, ceiling = 0, math.inf  # The bound is min(ceiling, added + the rest's).
    rewrites = {f.__name__: f for f in (tree, contract, sort, dominated, overpriced, branches)}
    rest = None
    while rest is None:
        step = next(steps, None)
        require(step, "steps are missing")
        require(not state.has_members or step[0] in ("split", "eliminate", "stop"), "members")
        if step[0] in (*rewrites, "take", "split", "penalise", "eliminate", "count", "either"):
            require(not fixed, "a link is fixed")
        match step:
            case ["tree" | "dominated", _, _] | [
                "contract" | "sort" | "overpriced" | "branches",
                _,
            ]:
                state = rewrites[step[0]](state, *step[1:])
            case ["take", links]:
                before, state = state, take(state, links)
                added += sum(map(before.cost, links))
            case ["split", labels]:
                rest = sum(replay(part, steps, {}, False, inside) for part in split(state, labels))
            case ["penalise", [scale], penalties, row_penalties, *sides]:
                relaxed = penalise(state, scale, penalties, row_penalties, *sides)
                rest = -(-replay(relaxed, steps, {}, False, inside) // scale)
            case ["apply"]:
                require(not branched, "under a branch")
                built = [link for link, value in fixed.items() if value == BUILT]
                added += sum(map(state.cost, built))
                state, fixed = state.without(fixed, built), {}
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
                unit = state.next(state.parent, state.lines, [(*x[:2], 1, ()) for x in state.links])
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
            case _:
                raise RefusedError("no such step")
    return min(ceiling, added + rest)


def components(n, lines):
    """The least node that the lines join each node to."""
    neighbours = [[] for _ in range(n)]
    for u, v in lines:
        neighbours[u].append(v)
        neighbours[v].append(u)
    label = [None] * n
    for start in range(n):
        stack = [start]
        while stack:
            node = stack.pop()
            if label[node] is None:
                label[node] = start
                stack += neighbours[node]
    return label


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
    require(certificate["format"] == "bridgeless-certificate", "not a certificate")
    require(certificate["version"] in (2, 3), "another version")
    require(certificate["lower_bound"] >= 0 and certificate["step"] > 0, "bad claim or step")
    require(0 <= certificate["decimals"] <= 6 and 0 <= certificate["cap"] <= 2**53, "bad grid")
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
    return proved_cost(paid + bound, certificate)
