"""Results on Matplotlib's axes. Only drawing imports Matplotlib."""

import math
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from ._core import Job
from ._errors import Error
from ._fields import Bridge, CurvePoint, Link
from ._nodes import Nodes

Point = tuple[float, float]

# As on the page.
_EDGE, _BRIDGE, _LINK, _INK = "#b1b9c4", "#dd7210", "#1647d1", "#17202b"
_MOST_NUMBERS = 50


def plot_network(
    ax: Any,
    job: Job,
    nodes: Nodes,
    bridges: Sequence[Bridge],
    risks: Sequence[float] | None,
    links: Sequence[Link] | None,
) -> Any:
    """`links` is None where there is no plan."""
    ax = _axes(ax)
    edges = job.edges()
    places = job.positions() or _tree_layout(job.node_count(), edges, job.supply())
    shapes = job.edge_shapes()
    lines = [shapes.get(at) or [places[u], places[v]] for at, (u, v) in enumerate(edges)]
    by_ends = dict(zip(edges, lines, strict=True))
    # The short way round the globe may cross 180 degrees of longitude.
    longitudes = [x for x, _ in places if job.is_geographic() and not math.isnan(x)]
    wraps = bool(longitudes) and _span([x % 360 for x in longitudes]) < _span(longitudes) - 1

    def placed(points: Sequence[Point]) -> list[Point]:
        return [(x % 360, y) for x, y in points] if wraps else list(points)

    def draw(label: str, drawn: Sequence[Sequence[Point]], colour: str, widths: object) -> None:
        if drawn:
            collection = import_module("matplotlib.collections").LineCollection
            style = {"colors": colour, "linewidths": widths, "capstyle": "round"}
            ax.add_collection(collection(list(map(placed, drawn)), label=label, **style))

    def ends(line: Bridge | Link) -> tuple[int, int]:
        return nodes.id_of(line.source, "plot"), nodes.id_of(line.target, "plot")

    def straight(line: Bridge | Link) -> list[Point]:
        return [places[end] for end in ends(line)]

    draw("Edge", lines, _EDGE, 0.8)
    harms = risks or [bridge.impact for bridge in bridges]
    worst = max(harms, default=0) or 1
    draw(
        f"Bridge{'' if links is None else ' left'}, by {'risk' if risks else 'impact'}",
        [by_ends.get(ends(bridge)) or straight(bridge) for bridge in bridges],
        _BRIDGE,
        [1 + 3 * math.sqrt(harm / worst) for harm in harms],
    )
    if links:
        routes = job.table()[1]
        draw("New link", [line for _, line in routes] or list(map(straight, links)), _LINK, 2.2)
        for number, link in enumerate(links if len(links) <= _MOST_NUMBERS else [], 1):
            (ux, uy), (vx, vy) = placed(straight(link))
            beside = {"xytext": (4, 4), "textcoords": "offset points", "color": _LINK}
            ax.annotate(str(number), ((ux + vx) / 2, (uy + vy) / 2), fontsize=8, **beside)
    if supply := placed([places[node] for node in job.supply()]):
        ax.scatter(*zip(*supply, strict=True), s=30, c=_INK, marker="s", label="Supply", zorder=3)

    ax.autoscale_view()
    latitude = sum(ax.get_ylim()) / 2 if longitudes else 0
    ax.set_aspect(1 / math.cos(math.radians(min(abs(latitude), 85))), adjustable="datalim")
    ax.set_axis_off()
    if ax.collections:
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncol=4, frameon=False, fontsize=8)
    return ax


def plot_curve(ax: Any, points: Sequence[CurvePoint], cost_unit: str, risk_unit: str) -> Any:
    ax = _axes(ax)
    costs, risks = [point.cost for point in points], [point.risk for point in points]
    ax.plot(costs, risks, color=_BRIDGE, marker="o", markersize=3, label="Best plan found")
    if any(point.risk_bound < point.risk for point in points):
        bounds = [point.risk_bound for point in points]
        ax.plot(costs, bounds, color=_EDGE, linestyle="--", label="No plan leaves less")
        ax.legend(frameon=False)
    # A unit is the user's text, and "$" would start a formula.
    ax.set_xlabel(f"Cost ({cost_unit})" if cost_unit else "Cost", parse_math=False)
    ax.set_ylabel(f"Risk left ({risk_unit})" if risk_unit else "Risk left", parse_math=False)
    ax.set_ylim(bottom=0)
    return ax


def _axes(ax: Any) -> Any:
    try:
        return import_module("matplotlib.pyplot").subplots()[1] if ax is None else ax
    except ImportError:
        raise Error("plot needs Matplotlib: pip install matplotlib") from None


def _span(values: Sequence[float]) -> float:
    return max(values) - min(values)


def _tree_layout(count: int, edges: Sequence[tuple[int, int]], supply: list[int]) -> list[Point]:
    """For a network with no coordinates: a breadth-first tree on rings around the supply."""
    beside: list[list[int]] = [[] for _ in range(count)]
    for u, v in edges:
        beside[u].append(v)
        beside[v].append(u)
    # The roots of the pieces hang from one more node, `count`.
    parent: dict[int, int] = {}
    for root in [*supply, *sorted(range(count), key=lambda node: -len(beside[node]))]:
        queue = [] if root in parent else [root]
        parent.setdefault(root, count)
        for node in queue:
            reached = dict.fromkeys((other for other in beside[node] if other not in parent), node)
            parent.update(reached)
            queue += reached
    leaves = [0] * (count + 1)
    for node in reversed(parent):
        leaves[node] = leaves[node] or 1
        leaves[parent[node]] += leaves[node]
    depth = {count: -1 if list(parent.values()).count(count) == 1 else 0}
    next_leaf = {count: 0}
    places = [(0.0, 0.0)] * count
    for node, above in parent.items():
        depth[node], next_leaf[node] = depth[above] + 1, next_leaf[above]
        next_leaf[above] += leaves[node]
        angle = math.tau * (next_leaf[node] + leaves[node] / 2) / leaves[count]
        places[node] = (depth[node] * math.cos(angle), depth[node] * math.sin(angle))
    return places
