"""Edges and links as rows or as an array. NumPy, pandas and NetworkX are never imported here."""

import math
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

from ._errors import Error

_UNSTATED = object()
_MATRIX_HINT = "give pairs of nodes, such as numpy.argwhere(matrix)"


@dataclass
class Pairs:
    """The ends are two lists of nodes or, if `numbers`, two arrays of int64."""

    sources: Any
    targets: Any
    numbers: bool = False
    # A buffer of doubles, NaN where a row states none. Empty if no row does.
    costs: Any = field(default_factory=lambda: array("d"))
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Request:
    """What to take from them. `what` names it in messages."""

    what: str
    names_columns: bool = False
    with_costs: bool = True
    cost: Hashable | None = None
    cost_required: bool = True

    def error(self, cause: str, row: int | None = None) -> Error:
        return Error(f"{self.what}{'' if row is None else f'[{row}]'}: {cause}")

    def check_no_cost_named(self) -> None:
        if self.cost_required and self.cost not in (None, "unit"):
            raise self.error(f"there is no column or attribute {self.cost!r} to take costs from")


def is_instance(value: object, module: str, name: str) -> bool:
    """A module that nobody has imported has no instances."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def pairs_of(data: Any, request: Request) -> Pairs:
    if is_instance(data, "numpy", "ndarray"):
        if is_instance(data, "numpy.ma", "MaskedArray") and data.mask.any():
            raise request.error("the array has masked cells; fill them, or drop their rows")
        return _from_array(sys.modules["numpy"].asarray(data), request)
    if hasattr(data, "tocoo"):
        raise request.error(f"a sparse matrix is no list of edges; {_MATRIX_HINT}")
    if is_instance(data, "networkx", "Graph"):
        data = data.edges(data=True)
    elif isinstance(data, dict) and not request.with_costs:
        raise TypeError(f"{request.what} cannot be a dict; give pairs of nodes or a graph")
    elif isinstance(data, Mapping):
        data = [(*key[:2], cost) if isinstance(key, tuple) else key for key, cost in data.items()]
    elif not isinstance(data, Iterable):
        kinds = "a path, a graph, pairs of nodes, an array or a table"
        raise TypeError(f"{request.what} must be {kinds}, not {type(data).__name__}")
    elif isinstance(data, (list, tuple)):
        _refuse_adjacency_matrix(data, request)
    return _from_rows(data, request)


def _refuse_adjacency_matrix(rows: Sequence[Any], request: Request) -> None:
    """Its first two columns would pass for edges. Three rows of three may well be edges."""
    size = len(rows)
    if size > 3 and all(
        hasattr(row, "__len__") and len(row) == size and all(isinstance(x, Real) for x in row)
        for row in rows
    ):
        raise request.error(f"this looks like an adjacency matrix; {_MATRIX_HINT}")


def _from_rows(rows: Iterable[Any], request: Request) -> Pairs:
    pairs = Pairs([], [])
    stated: list[Any] = []
    for at, row in enumerate(rows):
        cells: Any = () if isinstance(row, (str, bytes, dict)) else row
        try:
            source, target, *rest = cells
        except (TypeError, ValueError):
            raise request.error(f"expected two nodes, but found {row!r}", at) from None
        if len(rest) > 1 and request.with_costs and not isinstance(rest[-1], Mapping):
            raise request.error(f"expected two nodes and a cost, but found {row!r}", at)
        pairs.sources.append(source)
        pairs.targets.append(target)
        stated.append(rest[-1] if rest else _UNSTATED)
    if request.with_costs and stated:
        pairs.costs = _costs_of_rows(stated, request)
        if request.cost_required and pairs.costs and not any(pairs.costs):
            pairs.notes.append(
                f"{request.what}: every cost is 0; if the rows are a multigraph's (u, v, key), "
                "pass the graph itself"
            )
    return pairs


def _costs_of_rows(stated: list[Any], request: Request) -> Any:
    """Each row states nothing, a number, or attributes."""
    keys: list[Hashable] = ["cost", "weight"]
    if request.cost not in (None, "unit"):
        keys = [request.cost] if request.cost_required else [request.cost, *keys]
    mappings = tuple(kind for kind in set(map(type, stated)) if issubclass(kind, Mapping))
    attributes = [cell for cell in stated if isinstance(cell, mappings)] if mappings else []
    key = next((key for key in keys if any(key in cell for cell in attributes)), None)
    if key is None:
        request.check_no_cost_named()
        if request.cost_required and request.cost is None and any(attributes):
            raise request.error("the links have no 'cost' or 'weight'; say cost=NAME or 'unit'")
    if attributes:
        stated = [
            cell.get(key, _UNSTATED) if isinstance(cell, mappings) else cell for cell in stated
        ]
    return _numbers([] if all(cell is _UNSTATED for cell in stated) else stated, request)


def _numbers(cells: list[Any], request: Request) -> Any:
    try:
        return array("d", cells)
    except (TypeError, OverflowError):
        costs = array("d")
    for at, cell in enumerate(cells):
        if _is_number(cell):
            costs.append(float(cell))
        elif cell is _UNSTATED or cell is None or request.cost == "unit":
            costs.append(math.nan)
        else:
            raise request.error(f"the cost {cell!r} is not a number", at)
    return costs


def _is_number(cell: Any) -> bool:
    try:
        float(cell)
    except (TypeError, ValueError, OverflowError):
        return False
    return True


def _from_array(data: Any, request: Request) -> Pairs:
    if data.size == 0:
        return Pairs([], [])
    if data.ndim == 1 and (data.dtype.names or data.dtype == object):
        return _from_rows(data.tolist(), request)
    if data.ndim != 2 or data.shape[1] not in (2, 3):
        raise request.error(f"an array needs 2 or 3 columns, but its shape is {data.shape}")
    if request.names_columns:
        raise request.error("an array has no columns to name; its first two are the ends")
    request.check_no_cost_named()
    return _from_columns(list(data.T), request)


def _from_columns(columns: list[Any], request: Request) -> Pairs:
    """The columns are NumPy arrays: two of ends, and perhaps one of costs."""
    sources, targets = map(whole_numbers, columns[:2])
    if sources is None or targets is None:
        pairs = Pairs(columns[0].tolist(), columns[1].tolist())
    else:
        pairs = Pairs(sources, targets, numbers=True)
    if request.with_costs and len(columns) > 2:
        costs = columns[2]
        plain = costs.dtype.kind in "biuf"
        pairs.costs = costs.astype("float64") if plain else _numbers(costs.tolist(), request)
    return pairs


def whole_numbers(column: Any) -> Any:
    """The column as int64, or None if that would change a node."""
    if column.dtype.kind not in "iuf":
        return None
    if column.dtype.kind != "i" and not float(abs(column).max()) < 2**63:
        return None
    whole = column.astype("int64")
    return whole if column.dtype.kind != "f" or (whole == column).all() else None
