"""A guess from today's flows at what a link cannot carry, which spares a search many runs."""

import math
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from ._pandapower import Branch
from ._power_flow import WorkingNet

# The guess errs towards trying a link.
_MARGIN = 1.01
_SUPPLY = object()


class _Feed(NamedTuple):
    """How a bus is fed. The MVA are for an edge that alone feeds it."""

    parent: Any
    depth: int
    drawn: float = 0
    spare: float = math.inf


class Feeders:
    """The net as a tree from its supply."""

    def __init__(self, today: WorkingNet, carrying: Iterable[Branch], supply: set[int]) -> None:
        networkx = import_module("networkx")
        graph = networkx.MultiGraph()
        graph.add_edges_from((_SUPPLY, bus) for bus in 2 * list(supply))
        graph.add_edges_from((one.source, one.target, {"branch": one}) for one in carrying)
        bridges = set(map(frozenset, networkx.bridges(graph)))
        self._feeds = {_SUPPLY: _Feed(None, 0)}
        for parent, bus in networkx.bfs_edges(graph, _SUPPLY):
            feed = _Feed(parent, self._feeds[parent].depth + 1)
            if frozenset((parent, bus)) in bridges:
                branch = graph[parent][bus][0]["branch"]
                power = today.flow(branch) * (1 if branch.source == parent else -1)
                drawn = abs(power) if power.real > 0 else 0
                feed = feed._replace(drawn=drawn, spare=today.rating(branch) - drawn)
            self._feeds[bus] = feed

    def too_heavy(self, source: Any, target: Any, rating: Callable[[Any], float]) -> Iterator[Any]:
        """From each end of a link towards the supply: the first bus whose load is too much."""
        if source not in self._feeds or target not in self._feeds:
            return
        ends = [source, target]
        ways: tuple[list[Any], list[Any]] = [], []
        while ends[0] != ends[1]:
            side = int(self._feeds[ends[1]].depth > self._feeds[ends[0]].depth)
            ways[side].append(ends[side])
            ends[side] = self._feeds[ends[side]].parent
        for taken, taking in (ways, ways[::-1]):
            spare = min([rating(source), *(self._feeds[bus].spare for bus in taking)])
            heavy = (bus for bus in taken if self._feeds[bus].drawn > _MARGIN * max(spare, 0))
            if (bus := next(heavy, None)) is not None:
                yield bus
