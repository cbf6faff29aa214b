"""The small values that results are made of. A node is any hashable, so its type is `Any`."""

import os
from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
# Graphs, arrays, tables and mappings are all iterable.
Source: TypeAlias = Path | Iterable[Any]


class Link(NamedTuple):
    source: Any
    target: Any
    cost: float


class Bridge(NamedTuple):
    source: Any
    target: Any
    impact: int
    """The number of nodes that it cuts off from the supply or, with none, on its smaller side."""


class CutNode(NamedTuple):
    node: Any
    impact: int
    """The number of nodes that it cuts off from the supply or, with none, from the largest part."""


class ThinCut(NamedTuple):
    """Lines whose loss together splits the network."""

    lines: list[tuple[Any, Any]]
    impact: int


class LinkShare(NamedTuple):
    """A link's share in a fractional plan."""

    source: Any
    target: Any
    cost: float
    value: float
    candidate: int
    """The position of the candidate that it is, or that it is a shadow of."""
    shadow: bool


class CurvePoint(NamedTuple):
    cost: float
    risk: float
    risk_bound: float
    """No plan that costs no more leaves less risk."""
    status: str
    links: list[Link]
    """In the order to build them."""


class NetworkSummary(NamedTuple):
    """Components and bridges are counted with the supply as one node."""

    nodes: int
    edges: int
    components: int
    bridges: int


class Progress(NamedTuple):
    cost: float
    lower_bound: float
    seconds: float


class TechniqueStats(NamedTuple):
    """What one technique of the exact solver did. They call each other, so their times overlap."""

    name: str
    calls: int
    seconds: float
    effect: int
    unit: str
    """What `effect` counts, such as links dropped."""
