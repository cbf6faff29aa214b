"""A network from a file, a graph, or rows of edges."""

from __future__ import annotations

import math
from array import array
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain, count
from typing import Any, TypeAlias

from . import _core
from ._errors import Error, in_keywords
from ._nodes import Nodes, ObjectNodes
from ._options import column_names, is_path
from ._tables import Request, Table, is_instance, table_of
from ._values import Path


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
        """The file's reservoirs and tanks, or its reference buses: `supply="auto"`."""
        return [self._nodes[at] for at in self._core.sources()]

    @property
    def notes(self) -> list[str]:
        """What you should know about how it was read."""
        return list(map(in_keywords, self._core.notes()))

    def __repr__(self) -> str:
        return f"<Network nodes={self._core.node_count()} edges={self._core.edge_count()}>"


# Graphs, arrays and tables are all iterable.
NetworkSource: TypeAlias = Network | Path | Iterable[Any]


def read_network(job: _core.Job, source: NetworkSource, options: Mapping[str, Any]) -> Nodes:
    """Gives the job its network. The options that need no nodes are set."""
    places = options.get("nodes")
    if isinstance(source, Network):
        job.take_network(source._core)
        nodes = source._nodes
    elif is_path(source):
        nodes = Nodes(job)
    elif is_instance(source, "networkx", "Graph"):
        nodes = _take_graph(job, source, placed=places is None)
    else:
        request = Request("network", column_names(options.get("columns")), with_costs=False)
        nodes = _take_table(job, table_of(source, request))
    if not is_path(source) and job.node_count() == 0:
        raise Error("network: it is empty: it holds no node and no edge")
    job.read()
    if places is not None and not is_path(places):
        _place(job, nodes, places)
    return nodes


def _take_objects(
    job: _core.Job, nodes: Iterable[Hashable], sources: list[Any], targets: list[Any]
) -> Nodes:
    index = dict(zip(nodes, count()))
    ends = [array("q", map(index.__getitem__, column)) for column in (sources, targets)]
    job.take_objects(list(index), *ends)
    return ObjectNodes(job, list(index))


def _take_bare_graph(job: _core.Job, graph: Any) -> Nodes:
    edges = list(graph.edges())
    return _take_objects(job, graph, [edge[0] for edge in edges], [edge[1] for edge in edges])


def bare_graph(graph: Any) -> Network:
    """Its nodes and edges, with no regard to direction or attributes."""
    job = _core.Job("read")
    return Network(job, _take_bare_graph(job, graph))


def _take_graph(job: _core.Job, graph: Any, placed: bool) -> Nodes:
    nodes = _take_bare_graph(job, graph)
    job.settle_parallel_edges(graph.is_directed())
    if placed:
        attributes = [dict(entries) for _, entries in graph.nodes(data=True)]
        job.place_nodes(attributes, str(graph.graph.get("crs", "")))
    return nodes


def _take_table(job: _core.Job, table: Table) -> Nodes:
    if table.numbers:
        job.take_numbers(table.sources, table.targets)
        nodes = Nodes(job, int)
    else:
        nodes = _take_objects(job, _distinct_nodes(table), table.sources, table.targets)
    job.add_notes(table.notes)
    job.settle_parallel_edges(True)
    return nodes


def _distinct_nodes(table: Table) -> Iterable[Hashable]:
    """In the order in which a file's reader would meet them."""

    def ends() -> Iterable[Any]:
        return chain.from_iterable(zip(table.sources, table.targets, strict=True))

    try:
        nodes = dict.fromkeys(ends())
        if not any(isinstance(node, float) and math.isnan(node) for node in nodes):
            return nodes
    except TypeError:
        pass
    at, node = next((at, node) for at, node in enumerate(ends()) if not _is_node(node))
    raise Error(f"network[{at // 2}]: {node!r} cannot be a node")


def _is_node(node: object) -> bool:
    try:
        hash(node)
    except TypeError:
        return False
    return not (isinstance(node, float) and math.isnan(node))


def _place(job: _core.Job, nodes: Nodes, places: object) -> None:
    if not isinstance(places, Mapping):
        raise TypeError(f"nodes must be a path or map nodes to (x, y), not {type(places).__name__}")
    attributes: list[dict[str, object]] = [{} for _ in range(job.node_count())]
    found = [(nodes.find(node), point) for node, point in places.items()]
    for at, point in found:
        if at is not None:
            attributes[at]["pos"] = point
    job.place_nodes(attributes, "")
    if all(math.isnan(x) for x, _ in job.positions()):
        raise Error("nodes: it gives no node of the network an (x, y)")
