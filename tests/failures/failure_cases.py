"""Small problems, and what a plan is for them, from the definitions in docs/failures.md."""

import json
from dataclasses import dataclass, field
from itertools import combinations

import networkx as nx


@dataclass
class Case:
    nodes: int
    edges: list
    links: list
    cuts: int = 1
    node_failures: bool = False
    supply: list = field(default_factory=list)
    min_impact: int = 0
    keep_islands: bool = False

    def write(self, folder):
        """Writes the files, and returns the arguments after the command and before the links."""
        nodes = [{"id": v} for v in range(self.nodes)]
        edges = [{"source": a, "target": b} for a, b in self.edges]
        graph = {"directed": False, "multigraph": True, "nodes": nodes, "links": edges}
        (folder / "network.json").write_text(json.dumps(graph))
        (folder / "links.txt").write_text("".join(f"{a} {b} {c}\n" for a, b, c in self.links))
        flags = ["--cuts", self.cuts, "--min-impact", self.min_impact, "--parallel", "keep"]
        flags += ["--node-failures"] * self.node_failures + ["--keep-islands"] * self.keep_islands
        if self.supply:
            flags += ["--supply", ",".join(map(str, self.supply))]
        return ["network.json", *flags, "--json"]

    def graph(self, more=()):
        """With the supply as its first node."""
        one = {v: self.supply[0] if v in self.supply else v for v in range(self.nodes)}
        graph = nx.MultiGraph()
        graph.add_nodes_from(one.values())
        graph.add_edges_from((one[a], one[b]) for a, b, *_ in [*self.edges, *more])
        return graph

    def is_small(self, part, piece):
        lesser = (
            self.supply[0] not in part
            if self.supply and self.supply[0] in piece
            else 2 * len(part) < len(piece)
        )
        return lesser and len(part) < self.min_impact

    def losses(self):
        """The sets of nodes that can be lost together."""
        graph, lost = self.graph(), []
        for node in set(graph) - set(self.supply) if self.node_failures else ():
            piece = nx.node_connected_component(graph, node)
            parts = nx.connected_components(graph.subgraph(piece - {node}))
            lost.append({node}.union(*(part for part in parts if self.is_small(part, piece))))
        return [one for one in lost if not any(one < other for other in lost)]

    def spared_bridges(self):
        graph, spared = self.graph(), []
        for a, b in nx.bridges(graph) if self.min_impact > 1 else ():
            piece = nx.node_connected_component(graph, a)
            rest = nx.restricted_view(graph, [], [(a, b, 0)])
            sides = [nx.node_connected_component(rest, end) for end in (a, b)]
            if self.supply and self.supply[0] in piece:
                sides = [side for side in sides if self.supply[0] not in side]
            if min(map(len, sides)) < self.min_impact:
                spared.append((a, b))
        return spared

    def demands(self):
        """For every way to divide the nodes: the links across, as bits, and how many it lacks."""
        graph, found = self.graph(), {}
        lines = [*graph.edges(), *self.spared_bridges()]
        one = {v: self.supply[0] if v in self.supply else v for v in range(self.nodes)}
        links = [(one[a], one[b]) for a, b, _ in self.links]
        usable = [not self.keep_islands or nx.has_path(graph, a, b) for a, b in links]
        for lost, wanted in [(set(), self.cuts + 1), *((lost, 1) for lost in self.losses())]:
            left = [v for v in graph if v not in lost]
            for size in range(1, len(left)):
                for side in map(set, combinations(left[1:], size)):

                    def crosses(a, b, side=side, lost=lost):
                        return (a in side) != (b in side) and a not in lost and b not in lost

                    across = sum(1 << i for i, e in enumerate(links) if usable[i] and crosses(*e))
                    lacks = wanted - sum(crosses(*line) for line in lines)
                    if self.keep_islands and not any(crosses(*e) for e in lines) and not across:
                        is_split = any(
                            nx.has_path(graph, a, b) for a in side for b in left if b not in side
                        )
                        lacks *= is_split
                    if lacks > found.get(across, 0):
                        found[across] = lacks
        return found


def meets(demands, chosen):
    """Whether these links, as bits, do all that all the links would."""
    return all((chosen & a).bit_count() >= min(n, a.bit_count()) for a, n in demands.items())


def least_cost(case, demands):
    plans = (chosen for chosen in range(1 << len(case.links)) if meets(demands, chosen))
    return min(sum(c for i, (*_, c) in enumerate(case.links) if p >> i & 1) for p in plans)


def random_edges(random, nodes):
    family = random.choice(["tree", "star", "stars", "cycle", "cactus", "sparse", "pieces"])
    if family == "cycle":
        edges = [(v, (v + 1) % nodes) for v in range(nodes)]
    elif family == "cactus":
        edges, made = [], 1
        while made < nodes:
            ring = [random.randrange(made), *range(made, min(nodes, made + random.randint(1, 3)))]
            edges += zip(ring, ring[1:] + ring[:1], strict=True)
            made += len(ring) - 1
    else:
        hubs = {"star": 1, "stars": 2}.get(family, nodes)
        edges = [(random.randrange(min(v, hubs)), v) for v in range(1, nodes)]
    if family == "pieces":
        edges = [edge for edge in edges if random.random() < 0.6]
    if family in ("sparse", "pieces"):
        edges += [tuple(random.choices(range(nodes), k=2)) for _ in range(random.randint(0, 3))]
    order = random.sample(range(nodes), nodes)
    return [(order[a], order[b]) for a, b in edges]


def random_case(random, nodes, links):
    cuts, node_failures = random.choice(
        [(1, True)] * 4 + [(2, False), (2, True), (3, False), (4, True)]
    )
    dearest = random.choice([1, 3, 100])
    least = random.choice([0, 1, 1, 1])
    return Case(
        nodes,
        random_edges(random, nodes),
        [(*random.sample(range(nodes), 2), random.randint(least, dearest)) for _ in range(links)],
        cuts,
        node_failures,
        random.sample(range(nodes), random.choice([0, 0, 1, 2])),
        random.choice([0, 0, 2, 3]) if cuts == 1 else 0,
        random.random() < 0.2,
    )
