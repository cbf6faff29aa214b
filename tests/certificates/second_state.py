"""The second checker's state, and its amounts as whole numbers."""

import math
import sys
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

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


def as_amount(whole, grid):
    exact = min(min(whole, 2**73) * Fraction(grid["step"]), Fraction(sys.float_info.max))
    nearest = float(exact)
    below = nearest if nearest <= exact else math.nextafter(nearest, 0)
    return below / 10 ** grid["decimals"]


def require_grid(grid):
    require(grid and grid["step"] > 0, "no grid, or a bad step")
    require(0 <= grid["decimals"] <= 6 and 0 <= grid["cap"] <= 2**53, "bad grid")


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


class Risk(int):
    """The cost of a loss."""


class Budget(NamedTuple):
    left: int
    a: int = 0
    b: int = 1
    shift: int = 0
    cap: int = 2**53
    lightest: int = 0

    def weight(self, cost):
        return (self.b if isinstance(cost, Risk) else self.a) * cost

    def risk(self, bound):
        above = (bound << self.shift) - self.a * self.left
        return 0 if above <= 0 else -(-above // self.b) if self.b else math.inf

    def after(self, costs):
        spent = sum(cost for cost in costs if not isinstance(cost, Risk))
        lightest = max(0, self.lightest - sum(map(self.weight, costs)))
        return self._replace(left=max(-1, self.left - spent), lightest=lightest)


class State:
    """Lines are pairs of nodes. A link is (u, v, cost, the edges that it is a member of)."""

    def __init__(self, parent, lines, links, k=2, has=None, budget=None):
        self.k, self.has, self.budget = k, has, budget  # It has "sites", "bundles" or None.
        if not budget and all(u == v and len(edges) == 1 for u, v, _, edges in links if edges):
            links = [(parent[m[0]], m[0], c, ()) if m else (u, v, c, m) for u, v, c, m in links]
        self.parent, self.lines, self.links = parent, lines, links
        self.n = len(parent)
        self.derived, self.price, self.shift = [], {}, 0

    def next(self, parent, lines, links):
        return State(parent, lines, links, self.k, self.has, self.budget)

    def with_costs(self, costs, budget):
        """A loss stays one."""
        pairs = zip(self.links, costs, strict=True)
        links = [(u, v, type(old)(cost), edges) for (u, v, old, edges), cost in pairs]
        return State(self.parent, self.lines, links, self.k, self.has, budget)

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
    def costs(self):
        return [link[2] for link in self.links]

    @cached_property
    def seen_costs(self):
        """As `price` sees them."""
        if not (budget := self.budget):
            return self.costs
        return [min(budget.cap, budget.weight(cost) >> budget.shift) for cost in self.costs]

    @cached_property
    def divisor(self):
        return math.gcd(*self.seen_costs) or 1

    @cached_property
    def is_cover(self):
        return bool(self.budget) or any(link[3] for link in self.links)

    def cost(self, link):
        return self.links[link][2]

    def is_loss(self, link):
        return isinstance(self.cost(link), Risk)

    def is_risk(self, link):
        return bool(self.budget) and self.is_loss(link)

    def spent(self, link):
        return 0 if self.is_loss(link) else self.cost(link)

    def paid(self, links):
        """What building these adds to the bound."""
        return sum(self.cost(j) for j in links if self.is_loss(j) or not self.budget)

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
        if self.is_cover:
            require(len(edges) == 1, "a cut of several edges")
            return links, self.need(edges[0])
        return links, max(0, min(self.k - self.count(lines), len(links)))

    def need(self, edge):
        if self.budget:
            return 1
        return max(0, min(self.k - len(self.lines_over[edge]), len(self.links_over[edge])))

    def require_links(self, links):
        require(within(links, 0, len(self.links)) and distinct(links), "bad list of links")

    def require_plain(self, link):
        self.require_links([link])
        require(self.real.issuperset(self.paths[link]), "a witness is not plain")
        require(not self.is_risk(link), "a witness is a loss")

    def without(self, removed, built=()):
        gone = {*removed, *built}
        lines = self.lines + [self.links[link][:2] for link in built]
        lines += [(edge, self.parent[edge]) for link in built for edge in self.links[link][3]]
        return self.next(self.parent, lines, [x for j, x in enumerate(self.links) if j not in gone])

    def building(self, removed, built, contracts=False):
        state = self.without(removed, built)
        if self.budget:
            state.budget = self.budget.after([self.cost(link) for link in built])
        covered = {edge for link in built for edge in self.paths[link]}
        kept = set(range(1, self.n)) - covered
        return state.moved(*state.keeping(kept)) if self.budget or contracts else state

    def moved(self, parent, image):
        lines = [moved_ends((u, v), image) for u, v in self.lines if image[u] != image[v]]
        links = [
            (*moved_ends((u, v), image), cost, self.moved_members(edges, image))
            for u, v, cost, edges in self.links
        ]
        return self.next(parent, lines, [x for x in links if x[0] != x[1] or x[3]])

    def moved_members(self, edges, image):
        return tuple(image[edge] for edge in edges if image[edge] != image[self.parent[edge]])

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
        reduced = [cost << self.shift for cost in self.seen_costs]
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
        bound = -(-max(0, total) // (self.divisor << self.shift)) * self.divisor
        return self.budget.risk(bound) if self.budget else bound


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
