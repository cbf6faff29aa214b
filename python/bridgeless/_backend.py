"""The NetworkX backend: edge augmentation for k = 1 and k = 2, with NetworkX's signatures."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from ._commands import solve
from ._network import Network, bare_graph
from ._tables import is_instance
from ._values import Progress

Pair: TypeAlias = tuple[Any, Any]
Graph: TypeAlias = Any


class _Offer(NamedTuple):
    """A candidate between two nodes, by their ids."""

    source: int
    target: int
    cost: float


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    graph = args[0] if args else kwargs["G"]
    if graph.is_directed() or graph.is_multigraph():
        return "only simple undirected graphs are augmented"
    if name.endswith("k_edge_augmentation"):
        k = args[1] if len(args) > 1 else kwargs.get("k", 1)
        if not (k <= 0 or k in (1, 2)):
            return "k must be 1 or 2"
    return True


def convert_from_nx(graph: Graph, *args: object, **kwargs: object) -> Graph:
    # Each call reads the graph itself, so there is nothing to cache. An entry would only make
    # NetworkX warn on the next call, and make the graph refer to itself.
    with suppress(AttributeError, KeyError, TypeError):
        del graph.__networkx_cache__["backends"]["bridgeless"]
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result


def k_edge_augmentation(
    G: Graph, k: float, avail: Any = None, weight: Hashable = None, partial: bool = False
) -> Iterator[Pair]:
    if k <= 0:
        raise ValueError(f"k must be a positive integer, not {k}")
    if len(G) >= k + 1:
        yield from (_connect if k == 1 else _protect)(G, avail, weight, partial)
    elif not partial:
        raise nx.NetworkXUnfeasible(
            f"impossible to {k} connect in graph with less than {k + 1} nodes"
        )
    else:
        # Two nodes at most: one link is all that can be added.
        yield from _connect(G, avail, weight, partial)


def partial_k_edge_augmentation(
    G: Graph, k: float, avail: Any, weight: Hashable = None
) -> Iterator[Pair]:
    return k_edge_augmentation(G, k, avail, weight, partial=True)


def one_edge_augmentation(
    G: Graph, avail: Any = None, weight: Hashable = None, partial: bool = False
) -> Iterator[Pair]:
    yield from _connect(G, avail, weight, partial)


def bridge_augmentation(G: Graph, avail: Any = None, weight: Hashable = None) -> Iterator[Pair]:
    if len(G) < 3:
        raise nx.NetworkXUnfeasible("impossible to bridge connect less than 3 nodes")
    return weighted_bridge_augmentation(G, avail, weight)


def weighted_bridge_augmentation(G: Graph, avail: Any, weight: Hashable = None) -> Iterator[Pair]:
    if len(G) > 1:
        yield from k_edge_augmentation(G, 2, avail, weight)


def unconstrained_bridge_augmentation(G: Graph) -> Iterator[Pair]:
    return k_edge_augmentation(G, 2, partial=True)


unconstrained_one_edge_augmentation = weighted_one_edge_augmentation = one_edge_augmentation


def _connect(graph: Graph, avail: Any, weight: Hashable, partial: bool) -> list[Pair]:
    """A cheapest spanning forest over the pieces."""
    network, nodes = bare_graph(graph), list(graph)
    if avail is None:
        offers = [_Offer(0, node, 1) for node in range(1, len(nodes))]
    else:
        offers = sorted(_offers(graph, network, avail, weight), key=lambda offer: offer.cost)
    pieces = nx.utils.UnionFind(range(len(nodes)))
    for source, target in network._core.edges():
        pieces.union(source, target)
    pairs = []
    for source, target, _ in offers:
        if pieces[source] != pieces[target]:
            pieces.union(source, target)
            pairs.append((source, target))
    if len(list(pieces.to_sets())) > 1 and not partial:
        raise nx.NetworkXUnfeasible("Not possible to connect G with available edges")
    if avail is None:
        # A path through the pieces, as NetworkX gives, and not a star.
        pairs = list(pairwise([0, *(target for _, target in pairs)]))
    return [(_plain(nodes[source]), _plain(nodes[target])) for source, target in pairs]


def _protect(graph: Graph, avail: Any, weight: Hashable, partial: bool) -> list[Pair]:
    """The cheapest links that leave one piece with no bridge."""
    network, nodes = bare_graph(graph), list(graph)
    if avail is None:
        return [(_plain(u), _plain(v)) for u, v, _ in solve(network, any_pair=True).links]

    offers = _offers(graph, network, avail, weight)
    config = nx.config.backends.bridgeless

    def settles(now: Progress) -> bool:
        close = now.cost <= now.lower_bound * (1 + config.gap)
        return bool(close and now.seconds >= config.patience)

    # A link of negative cost is in every cheapest plan, so the others may count on it for free.
    links = [(nodes[u], nodes[v], max(cost, 0)) for u, v, cost in offers]
    plan = solve(network, links, time_limit=config.time_limit, progress=settles)
    if plan.status == "partial" and not partial:
        raise nx.NetworkXUnfeasible("no 2-edge-augmentation possible")
    chosen = {*plan.indices, *(at for at, offer in enumerate(offers) if offer.cost < 0)}
    return [(_plain(links[at][0]), _plain(links[at][1])) for at in sorted(chosen)]


def _offers(graph: Graph, network: Network, avail: Any, weight: Hashable) -> list[_Offer]:
    """The cheapest usable candidate for each pair of nodes that no edge joins."""
    if isinstance(avail, dict):
        avail = [(u, v, cost) for (u, v), cost in avail.items()]
    elif is_instance(avail, "numpy", "ndarray"):
        avail = avail.tolist()
    key = "weight" if weight is None else weight
    index = network._nodes.index
    cheapest: dict[tuple[int, int], _Offer] = {}
    for at, (u, v, *rest) in enumerate(avail):
        if u not in index or v not in index:
            raise KeyError(f"avail[{at}]: the graph has no node {v if u in index else u!r}")
        source, target = index[u], index[v]
        cost = _cost(rest[-1], key, at) if rest else 1
        if source == target or math.isinf(cost) or graph.has_edge(u, v):
            continue
        pair = (source, target) if source < target else (target, source)
        if pair not in cheapest or cost < cheapest[pair].cost:
            cheapest[pair] = _Offer(source, target, cost)
    return list(cheapest.values())


def _cost(stated: Any, key: Hashable, at: int) -> float:
    if hasattr(stated, "keys"):
        if key not in stated:
            raise KeyError(f"avail[{at}]: the edge has no {key!r}")
        stated = stated[key]
    try:
        cost = float(stated)
    except (TypeError, ValueError):
        cost = math.nan
    if math.isnan(cost):
        raise ValueError(f"avail[{at}]: the weight {stated!r} is not a number")
    return cost


def _plain(node: Any) -> Any:
    """NetworkX allows no NumPy scalar in a result. The Python value is the same node."""
    return node.item() if is_instance(node, "numpy", "generic") else node
