"""A network from a file, a graph, or rows of edges."""

from __future__ import annotations

import math
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, count
from typing import Any, Protocol, TypeAlias

from . import _core
from ._errors import Error, in_keywords
from ._frames import attribute_table, crs_name, end_nodes, frame_of, is_frame, table_of_frame
from ._nodes import Nodes, ObjectNodes, distinct_names
from ._options import is_path, options_of
from ._pairs import Pairs, Request, is_instance, pairs_of
from ._pandapower import is_net, read_net
from ._values import Path
from ._wntr import is_model, read_model

_OPTION = options_of("read")["network"]


class Network:
    """A network as `read` returns it. Every function takes one in place of its source."""

    def __init__(self, core: _core.Job, nodes: Nodes) -> None:
        self._core = core
        self._nodes = nodes

    @property
    def nodes(self) -> list[Any]:
        return list(self._nodes.index)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        nodes = self.nodes
        return [(nodes[source], nodes[target]) for source, target in self._core.edges()]

    @property
    def positions(self) -> dict[Any, tuple[float, float]]:
        """The x and y, or longitude and latitude, of the nodes that have them."""
        points = enumerate(self._core.positions())
        return {self._nodes[at]: point for at, point in points if not math.isnan(point[0])}

    @property
    def sources(self) -> list[Any]:
        """The file's reservoirs and tanks, or its reference buses: the default supply."""
        return [self._nodes[at] for at in self._core.sources()]

    @property
    def notes(self) -> list[str]:
        """What you should know about how it was read."""
        return list(map(in_keywords, self._core.notes()))

    def __repr__(self) -> str:
        return f"<Network nodes={self._core.node_count()} edges={self._core.edge_count()}>"


class WaterModel(Protocol):
    """WNTR's."""

    def to_graph(self) -> Any: ...


# Graphs, arrays, tables and pandapower's nets are all iterable.
NetworkSource: TypeAlias = Network | Path | Iterable[Any] | WaterModel


def read_network(job: _core.Job, source: NetworkSource, options: Mapping[str, Any]) -> Nodes:
    """Gives the job its network. The options that need no nodes are set."""
    if isinstance(source, Network):
        job.take_network(source._core)
        job.read()
        return source._nodes
    if is_path(source):
        job.read()
        return Nodes(job)
    if is_instance(source, "networkx", "Graph"):
        graph: Any = source
        return _read_objects(job, list(graph), _edges_of(graph), graph.is_directed(), graph)
    if is_model(source):
        return read_model(job, source, _OPTION.flag)
    if is_net(source):
        return read_net(job, source, _OPTION.stand_in, options)
    if is_frame(source):
        return _read_frame(job, frame_of(source, "network", options))
    names_columns = options.get("columns") is not None
    return _read_pairs(job, pairs_of(source, Request("network", names_columns, with_costs=False)))


def bare_graph(graph: Any) -> Network:
    """Its nodes and edges, with no regard to direction or attributes."""
    job = _core.Job("read")
    job.set({_OPTION.flag: _OPTION.stand_in.encode()})
    return Network(job, _read_objects(job, list(graph), list(graph.edges()), False))


def _edges_of(graph: Any) -> list[Any]:
    """A key that is text, as WNTR's are, is the edge's id unless it has another."""
    if not graph.is_multigraph():
        return list(graph.edges(data=True))
    return [
        (source, target, {"id": key, **data} if isinstance(key, str) else data)
        for source, target, key, data in graph.edges(keys=True, data=True)
    ]


def _read_objects(
    job: _core.Job,
    nodes: list[Hashable],
    edges: Sequence[Sequence[Any]],
    directed: bool | None,
    graph: Any = None,
) -> Nodes:
    """With a `graph`, each edge has its attributes for a third item."""
    index = dict(zip(nodes, count()))
    sources, targets = (array("q", [index[edge[end]] for edge in edges]) for end in (0, 1))
    of_nodes = attribute_table([] if graph is None else list(graph.nodes.values()))
    of_edges = attribute_table([] if graph is None else [edge[2] for edge in edges])
    crs = "" if graph is None else crs_name(graph.graph.get("crs"))
    names = distinct_names(nodes)
    job.hold_graph(_OPTION.stand_in, names, sources, targets, directed, of_nodes, of_edges, crs)
    job.read()
    return ObjectNodes(job, nodes)


def _read_pairs(job: _core.Job, pairs: Pairs) -> Nodes:
    if pairs.numbers:
        job.hold_numbers(_OPTION.stand_in, pairs.sources, pairs.targets)
        job.read()
        return Nodes(job, int)
    edges = list(zip(pairs.sources, pairs.targets, strict=True))
    return _read_objects(job, _distinct_nodes(edges), edges, None)


def _read_frame(job: _core.Job, frame: Any) -> Nodes:
    """The library finds the ends. Their nodes come back as what those columns hold."""
    table = table_of_frame(frame, "network", {})
    ends = job.end_columns(table)
    held = end_nodes(frame, ends)
    if isinstance(held, list):
        objects = _distinct_nodes(held)
        names = dict(zip(objects, distinct_names(objects), strict=True))
        table = table_of_frame(frame, "network", names, only=ends)
    job.hold_table(_OPTION.stand_in, table)
    job.read()
    if not isinstance(held, list):
        return Nodes(job, held)
    named = {name: node for node, name in names.items()}
    # Where a line is split, a node has a name that no cell has.
    return ObjectNodes(job, [named.get(n, n) for n in map(job.name, range(job.node_count()))])


def _distinct_nodes(edges: Sequence[Sequence[Any]]) -> list[Hashable]:
    """In the order in which a file's reader would meet them."""
    try:
        nodes = list(dict.fromkeys(chain.from_iterable(edges)))
        if not any(isinstance(node, float) and math.isnan(node) for node in nodes):
            return nodes
    except TypeError:
        pass
    ends = chain.from_iterable(edges)
    at, node = next((at, node) for at, node in enumerate(ends) if not _is_node(node))
    raise Error(f"network[{at // 2}]: {node!r} cannot be a node")


def _is_node(node: object) -> bool:
    try:
        hash(node)
    except TypeError:
        return False
    return not (isinstance(node, float) and math.isnan(node))
