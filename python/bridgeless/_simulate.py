"""A callable as a simulator: what it is given, and what it returns."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, TypeAlias

from . import _core
from ._fields import Line, Link
from ._nodes import Nodes


class Edge(Line):
    """An edge of the network. It unpacks as its two ends."""

    position: int
    """Its place in the network's `edges`."""
    id: str | None
    """Its id, if the file gives one."""


@dataclass(frozen=True)
class Scenario:
    """One run of a simulator: the network with some links built, and one failure or none."""

    links: tuple[Link, ...]
    """Those that are built. It is the same object for as long as they are the same."""
    edges: tuple[Edge, ...]
    """Those that are out, with all at a node that is shut."""
    nodes: tuple[Any, ...]
    """Those that are shut."""
    links_out: tuple[int, ...]
    """The places in `links` of those that are out."""
    standby: tuple[Edge, ...]
    """The closed edges to switch in: one for each part that has no supply without."""
    cut_off: frozenset[Any]
    """The nodes that no source reaches even so."""
    hours: float
    """0 asks for a snapshot. Where a tank runs dry, the mean over so many hours is asked for."""
    demand: Mapping[Any, float]
    """What each node gets when it is served in full."""


ByNode: TypeAlias = Mapping[Any, float]
Simulator: TypeAlias = Callable[[Scenario], ByNode | tuple[ByNode, ByNode] | None]


class Adapter:
    """Between the library's ids and the user's nodes; see python/binding/simulator.hpp."""

    def __init__(self, simulator: Simulator, job: _core.Job, nodes: Nodes) -> None:
        self.description = str(getattr(simulator, "description", "your simulator"))
        self.pressure_unit = str(getattr(simulator, "pressure_unit", ""))
        self.guesses = hasattr(simulator, "overloads")
        self._simulator: Any = simulator
        self._index = nodes
        self._nodes = [nodes[at] for at in range(job.node_count())]
        self._links: tuple[Link, ...] = ()
        self._demand: ByNode = {}

    def overloads(self, candidates: list[tuple[int, int]]) -> list[tuple[int, int]]:
        ends = [(self._nodes[u], self._nodes[v]) for u, v in candidates]
        guesses = self._simulator.overloads(ends)
        return [(at, self._index.id_of(node, "simulate")) for at, node in guesses]

    def set_demand(self, demand: list[float]) -> None:
        self._demand = MappingProxyType(dict(zip(self._nodes, demand, strict=True)))

    def build(
        self, links: list[tuple[int, int, float]], pipes: list[tuple[float, float, float]]
    ) -> None:
        self._links = tuple(Link(self._nodes[u], self._nodes[v], cost) for u, v, cost in links)
        for link, pipe in zip(self._links, pipes, strict=False):
            link.length, link.diameter, link.roughness = pipe

    def run(
        self,
        edges: list[tuple[int, int, int, str]],
        nodes: list[int],
        links_out: list[int],
        standby: list[tuple[int, int, int, str]],
        cut_off: list[int],
        hours: float,
    ) -> tuple[list[float], list[float]] | None:
        given = self._simulator(
            Scenario(
                self._links,
                tuple(self._edge(*row) for row in edges),
                tuple(self._nodes[at] for at in nodes),
                tuple(links_out),
                tuple(self._edge(*row) for row in standby),
                frozenset(self._nodes[at] for at in cut_off),
                hours,
                self._demand,
            )
        )
        if given is None:
            return None
        if isinstance(given, tuple) and len(given) == 2:
            return self._by_id(given[0], 0.0), self._by_id(given[1], math.nan)
        return self._by_id(given, 0.0), []

    def _edge(self, source: int, target: int, position: int, name: str) -> Edge:
        edge = Edge(self._nodes[source], self._nodes[target])
        edge.position, edge.id = position, name or None
        return edge

    def _by_id(self, values: Any, missing: float) -> list[float]:
        if not hasattr(values, "items"):
            raise TypeError(
                "simulate must return a mapping from nodes to the demand that they get, not "
                + type(values).__name__
            )
        found = [missing] * len(self._nodes)
        index = self._index.index
        for node, value in values.items():
            at = index[node] if node in index else self._index.id_of(node, "simulate")
            found[at] = float(value)
        return found
