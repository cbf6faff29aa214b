"""The NetworkX backend: edge augmentation for every k, with NetworkX's signatures."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import count, pairwise
from typing import Any, NamedTuple, TypeAlias

import networkx as nx
from _bridgeless_entry import DEFAULT_CONFIG

from ._commands import solve
from ._network import Network, bare_graph
from ._pairs import is_instance
from ._results import Plan
from ._values import Progress

Pair: TypeAlias = tuple[Any, Any]
Graph: TypeAlias = Any


# Before 3.3, NetworkX takes any text for a yes; later it shows the text as the reason for a no.
_SHOWS_REASONS = hasattr(nx, "config")
# Weights are scaled to below this, so that any sum of them is a float.
_LARGEST_COST = 2**512


class _Offer(NamedTuple):
    """A candidate between two nodes, by their ids."""

    source: int
    target: int
    # Any kind of real number, as given.
    weight: Any


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    graph = args[0] if args else kwargs["G"]
    if graph.is_directed() or graph.is_multigraph():
        return _SHOWS_REASONS and "only simple undirected graphs are augmented"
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
    if len(G) < k + 1 and not partial:
        raise nx.NetworkXUnfeasible(
            f"impossible to {k} connect in graph with less than {k + 1} nodes"
        )
    if k <= 1 or len(G) <= 2:
        yield from _connect(G, avail, weight, partial)
    else:
        # A simple graph has no more disjoint paths than other nodes.
        yield from _protect(G, math.ceil(min(k, len(G))), avail, weight, partial)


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
    nodes, piece_of = list(graph), _pieces(graph)
    if avail is None:
        offers = [_Offer(0, node, 1) for node in range(1, len(nodes))]
    else:
        offers = sorted(_offers(graph, avail, weight, piece_of), key=lambda offer: offer.weight)
    joined = nx.utils.UnionFind()
    pairs = []
    for source, target, _ in offers:
        if joined[piece_of[source]] != joined[piece_of[target]]:
            joined.union(piece_of[source], piece_of[target])
            pairs.append((source, target))
    if len(pairs) < len(set(piece_of)) - 1 and not partial:
        raise nx.NetworkXUnfeasible("Not possible to connect G with available edges")
    if avail is None:
        # A path through the pieces, as NetworkX gives, and not a star.
        pairs = list(pairwise([0, *(target for _, target in pairs)]))
    return [(_plain(nodes[source]), _plain(nodes[target])) for source, target in pairs]


def _protect(graph: Graph, k: int, avail: Any, weight: Hashable, partial: bool) -> list[Pair]:
    """The cheapest links that leave no cut of fewer than k edges."""
    network, nodes = bare_graph(graph), list(graph)
    if avail is None:
        links = _search(network, k, None).links
        return [(_plain(u), _plain(v)) for u, v, _ in links]

    piece_of = _pieces(graph)
    offers = _offers(graph, avail, weight, piece_of)
    ends = [(nodes[source], nodes[target]) for source, target, _ in offers]
    costs = _costs(offers)
    plan = _search(network, k, zip(ends, costs, strict=True))
    # As in NetworkX, a link of infinite weight may join two pieces where nothing else will do.
    last_resorts = [
        at
        for at, (source, target, _) in enumerate(offers)
        if costs[at] == math.inf and piece_of[source] != piece_of[target]
    ]
    if plan.status == "partial" and last_resorts:
        dearest = 2 * sum(filter(math.isfinite, costs)) or 1
        for at in last_resorts:
            costs[at] = dearest
        plan = _search(network, k, zip(ends, costs, strict=True))
    if plan.status == "partial" and not partial:
        raise nx.NetworkXUnfeasible(f"no {k}-edge-augmentation possible")
    chosen = {*plan.indices, *(at for at, offer in enumerate(offers) if offer.weight < 0)}
    return [(_plain(ends[at][0]), _plain(ends[at][1])) for at in sorted(chosen)]


def _search(network: Network, k: int, offers: Iterable[tuple[Pair, float]] | None) -> Plan:
    """With no offers, any pair may be joined."""
    settings = nx.config.backends.bridgeless if hasattr(nx, "config") else DEFAULT_CONFIG

    def settles(now: Progress) -> bool:
        close = now.cost <= now.lower_bound * (1 + settings["gap"])
        return bool(close and now.seconds >= settings["patience"])

    links = None if offers is None else [(*pair, cost) for pair, cost in offers]
    cuts = k - 1 if k > 2 else None
    return solve(
        network,
        links,
        any_pair=links is None,
        cuts=cuts,
        time_limit=settings["time_limit"],
        progress=settles,
    )


def _pieces(graph: Graph) -> list[int]:
    """By node id. NetworkX's own function would be dispatched again."""
    piece_of: dict[Hashable, int] = {}
    for piece, start in enumerate(graph):
        stack = [] if start in piece_of else [start]
        while stack:
            node = stack.pop()
            if node not in piece_of:
                piece_of[node] = piece
                stack.extend(graph[node])
    return [piece_of[node] for node in graph]


def _offers(graph: Graph, avail: Any, weight: Hashable, piece_of: list[int]) -> list[_Offer]:
    """The cheapest candidate for each pair of nodes that no edge joins."""
    if isinstance(avail, dict):
        avail = [(u, v, stated) for (u, v), stated in avail.items()]
    elif is_instance(avail, "numpy", "ndarray"):
        avail = avail.tolist()
    key = "weight" if weight is None else weight
    index = dict(zip(graph, count()))
    cheapest: dict[tuple[int, int], _Offer] = {}
    for at, (u, v, *rest) in enumerate(avail):
        if u not in index or v not in index:
            raise KeyError(f"avail[{at}]: the graph has no node {v if u in index else u!r}")
        source, target = index[u], index[v]
        if source == target or graph.has_edge(u, v):
            continue
        offer = _Offer(source, target, _weight(rest[-1], key, at) if rest else 1)
        if offer.weight != offer.weight:
            if piece_of[source] == piece_of[target]:
                continue
            raise ValueError(f"avail[{at}]: the weight {offer.weight!r} is not a number")
        pair = (source, target) if source < target else (target, source)
        if pair not in cheapest or offer.weight < cheapest[pair].weight:
            cheapest[pair] = offer
    return list(cheapest.values())


def _weight(stated: Any, key: Hashable, at: int) -> Any:
    """A number, from itself or from anything that has it under `key`."""
    if type(stated) in (float, int):
        return stated
    try:
        stated = stated[key]
    except KeyError:
        raise KeyError(f"avail[{at}]: the edge has no {key!r}") from None
    except (TypeError, IndexError):
        pass
    try:
        return stated if isinstance(stated, int | Fraction | Decimal) else float(stated)
    except (TypeError, ValueError):
        raise ValueError(f"avail[{at}]: the weight {stated!r} is not a number") from None


def _costs(offers: list[_Offer]) -> list[float]:
    """A link of negative weight is in every cheapest plan, so the others have it for free."""
    weights = [max(offer.weight, 0) for offer in offers]
    largest = max((weight for weight in weights if weight != math.inf), default=0)
    if largest < _LARGEST_COST:
        return list(map(float, weights))
    scale = 2 ** int(largest).bit_length() // _LARGEST_COST
    return [math.inf if w == math.inf else float(Fraction(w) / scale) for w in weights]


def _plain(node: Any) -> Any:
    """NetworkX allows no NumPy scalar in a result. The Python value is the same node."""
    return node.item() if is_instance(node, "numpy", "generic") else node
