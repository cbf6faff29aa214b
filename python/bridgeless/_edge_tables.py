"""Mappings and rows that name edges, each by its id or by a pair of nodes, as tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._core import Table
from ._frames import add_cells
from ._nodes import Nodes
from ._pairs import is_instance

# By keyword: the column of a mapping's values.
ABOUT_EDGES = {
    "rate": "rate",
    "repair_time": "repair_time",
    "valves": "node",
    "switches": "node",
    "groups": "group",
}


def has_shapes(data: Any) -> bool:
    return hasattr(data, "wkb") or (
        isinstance(data, Sequence) and len(data) > 0 and hasattr(data[0], "wkb")
    )


def table_about_edges(data: Any, what: str, nodes: Nodes) -> Table:
    """A mapping or a Series from edges, one from groups to their edges, or rows as in a file."""
    table = Table(what)
    if not isinstance(data, Mapping) and not is_instance(data, "pandas", "Series"):
        rows = list(data) if isinstance(data, Iterable) else [data]
        if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in rows):
            raise TypeError(f"{what} must be a path, a table, a mapping or rows, not {rows[0]!r}")
        cells = [[_named(cell, nodes) for cell in row] for row in rows]
        for at in range(max(map(len, cells), default=0)):
            add_cells(table, "", [row[at] if at < len(row) else None for row in cells])
        return table

    items = list(data.items())
    if what == "groups" and all(isinstance(value, list | set | tuple) for _, value in items):
        items = [(edge, name) for name, edges in items for edge in edges]
    elif ABOUT_EDGES[what] == "node":
        items = [(edge, _named(node, nodes)) for edge, ends in items for node in _listed(ends)]
    pairs = [edge for edge, _ in items if isinstance(edge, tuple | list)]
    if 0 < len(pairs) < len(items) or any(len(pair) != 2 for pair in pairs):
        raise TypeError(f"{what} must name every edge by its id, or every edge as (u, v)")
    if pairs:
        for end, name in enumerate(("source", "target")):
            add_cells(table, name, [nodes.name(nodes.id_of(pair[end], what)) for pair in pairs])
    else:
        add_cells(table, "link", [edge for edge, _ in items])
    # A Series may be called "breaks_per_km" or "repair_days".
    unit = f" ({data.name})" if isinstance(getattr(data, "name", None), str) else ""
    is_amount = what in ("rate", "repair_time")
    add_cells(table, ABOUT_EDGES[what] + unit * is_amount, [value for _, value in items])
    return table


def _named(cell: Any, nodes: Nodes) -> Any:
    """A node that is no text or number goes by the library's name for it."""
    at = None if isinstance(cell, str | int | float) else nodes.find(cell)
    return cell if at is None else nodes.name(at)


def _listed(nodes: Any) -> Iterable[Any]:
    return nodes if isinstance(nodes, list | set) else [nodes]
