"""DataFrames, mappings and attributes as the library's tables, and results as DataFrames.

The library reads a table by the rules for a file. Only a result's DataFrame imports pandas.
"""

import json
import sys
from array import array
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import groupby
from numbers import Number, Real
from operator import itemgetter
from typing import Any

from ._core import Job, Table
from ._errors import Error
from ._nodes import Nodes
from ._pairs import is_instance, whole_numbers

# Each takes memory for every row.
_MOST_ATTRIBUTES = 256
# The options whose tables may name their nodes or edges in the index.
_INDEXED = ("rate", "repair_time", "site_rate", "customers", "weights", "groups")


def is_frame(data: object) -> bool:
    return is_instance(data, "pandas", "DataFrame") or is_instance(data, "geopandas", "GeoSeries")


def frame_of(data: Any, what: str, options: Mapping[str, Any]) -> Any:
    """With text for labels, and with its index among the columns where that can say something."""
    frame = data if is_instance(data, "pandas", "DataFrame") else data.to_frame("geometry")
    labels, index = list(frame.columns), frame.index
    frame = frame.copy(deep=False)
    if not all(isinstance(label, str) for label in labels):
        # An option such as `columns=[0, 1]` means the labels, so they stay if there is one.
        naming = (key for key in options if key.endswith("columns") or key in ("cost", "circuits"))
        named = any(options[key] is not None and str(options[key]) != "unit" for key in naming)
        if labels in ([0, 1], [0, 1, 2]) and not named:
            return frame.set_axis([""] * len(labels), axis=1)
        frame = frame.rename(columns=str)

    if index.nlevels > 1:
        levels = {name: at for at, name in enumerate(index.names) if isinstance(name, str)}
    elif what == "nodes":
        # An index that only counts the rows can hold every name by chance, and any other is meant.
        counts = index.dtype.kind in "iu" and bool((index < len(index)).all())
        plain = counts or options.get("node_columns") is not None
        levels = {str(index.name or ("index" if plain else "index id")): 0}
    elif what in _INDEXED and (len(labels) == 1 or not is_instance(index, "pandas", "RangeIndex")):
        # An index that a filter has left with gaps only counts the rows.
        names_rows = len(labels) == 1 or index.name is not None or index.dtype.kind not in "iu"
        if names_rows and str(index.name or "id") not in labels:
            frame.insert(0, str(index.name or "id"), index)
        levels = {}
    elif what == "network" and len(labels) > 3 and not is_instance(index, "pandas", "RangeIndex"):
        levels = {"id": 0}
    else:
        levels = {}
    for name, level in levels.items():
        if name not in labels:
            frame[name] = index.get_level_values(level)
    for label in list(frame.columns[~frame.columns.duplicated(keep=False)]):
        _spread_objects(frame, label)
    return frame


def _spread_objects(frame: Any, label: str) -> None:
    """An object with an `id`, a `name` and a `location` becomes columns, as it does in GeoJSON."""
    column = frame[label]
    if column.dtype.kind != "O" or column.dtype.name == "geometry":
        return
    if not any(_as_object(cell).keys() & {"id", "name"} for cell in column.head(20)):
        return
    objects = list(map(_as_object, column))
    frame[label] = [
        own.get("id", own.get("name")) if own else cell
        for own, cell in zip(objects, column, strict=True)
    ]
    places = [(own.get("location") or {}).get("coordinates", (None, None)) for own in objects]
    beside = {
        "name": [own.get("name") if "id" in own else None for own in objects],
        "x": [place[0] for place in places],
        "y": [place[1] for place in places],
    }
    for part, cells in beside.items():
        if f"{label}_{part}" not in frame and any(cell is not None for cell in cells):
            frame[f"{label}_{part}"] = cells


def _as_object(cell: object) -> Mapping[str, Any]:
    """Empty for a plain value. Some of GeoPandas's readers leave an object as JSON."""
    if isinstance(cell, str) and cell.startswith("{"):
        with suppress(ValueError):
            cell = json.loads(cell)
    return cell if isinstance(cell, dict) else {}


def table_of_frame(
    frame: Any, what: str, names: Mapping[Hashable, str], only: Collection[int] | None = None
) -> Table:
    """A cell that is among `names` takes that name, in any column or `only` in some."""
    table = Table(what)
    for at, column in enumerate(_plain_columns(frame)):
        if names and (only is None or at in only):
            cells = [_renamed(cell, names) for cell in column.tolist()]
            table.add_texts(column.name, cells, column.isna().to_numpy().tobytes())
        else:
            _add_series(table, column)
    if is_instance(frame, "geopandas", "GeoDataFrame") and hasattr(frame, "geometry"):
        table.set_shapes(frame.geometry.to_wkb().tolist(), crs_name(frame.crs))
    return table


def end_nodes(frame: Any, ends: Sequence[int]) -> type[str] | type[int] | list[tuple[Any, Any]]:
    """The one type that the ends have, where their names spell them; otherwise each row's ends."""
    columns = [_plain_columns(frame)[at].dropna() for at in ends]
    kind_of = sys.modules["pandas"].api.types.infer_dtype
    if all(kind_of(column) in ("string", "empty") for column in columns):
        return str
    if all(whole_numbers(column.to_numpy()) is not None for column in columns):
        return int
    return list(zip(columns[0].tolist(), columns[1].tolist(), strict=False))


def table_of_data(data: Any, what: str, nodes: Nodes, options: Mapping[str, Any]) -> Table:
    """A DataFrame, shapely's shapes, or a value or a position for each node."""
    if is_frame(data):
        return table_of_frame(frame_of(data, what, options), what, nodes.respelled)
    table = Table(what)
    if isinstance(data, Mapping) or is_instance(data, "pandas", "Series"):
        found = [(nodes.find(node), node, value) for node, value in data.items()]
        if all(at is None for at, _, _ in found):
            raise Error(f"{what}: it gives no node of the network a value")
        if what != "nodes":
            found = [(nodes.id_of(node, what), node, value) for _, node, value in found]
        rows = [(nodes.name(at), value) for at, _, value in found if at is not None]
        table.add_texts("name", [name for name, _ in rows], b"")
        if what != "nodes":
            add_cells(table, what, [value for _, value in rows])
            return table
        points = [_point(value, name) for name, value in rows]
        for axis, name in enumerate("xy"):
            table.add_numbers(name, array("d", [point[axis] for point in points]))
        return table
    shapes = list(data) if isinstance(data, Iterable) else [data]
    if not all(hasattr(shape, "wkb") for shape in shapes):
        kinds = "a path, a table, shapes or a mapping from nodes"
        raise TypeError(f"{what} must be {kinds}, not {type(data).__name__}")
    table.set_shapes([shape.wkb for shape in shapes], "")
    return table


def attribute_table(rows: Sequence[Mapping[Any, Any]]) -> Table:
    """The attributes of a graph's nodes or edges, which count as they would in a graph's file."""
    table = Table("network")
    keys = dict.fromkeys(key for row in rows for key in row if isinstance(key, str))
    for key in list(keys)[:_MOST_ATTRIBUTES]:
        add_cells(table, key, [row.get(key) for row in rows])
    return table


def frame_of_result(job: Job, nodes: Nodes, with_shapes: bool) -> Any:
    columns, lines, crs = job.table()
    pandas = import_module("pandas")
    for end in columns.keys() & {"source", "target"}:
        ends = [nodes.named(name or "") for name in columns[end]]
        columns[end] = pandas.Series(ends, dtype=None if ends else object)
    frame = pandas.DataFrame(columns)
    if not with_shapes:
        return frame
    if not job.has_positions():
        raise Error("to_geopandas needs coordinates, and the network has none; add nodes=")
    shapely = import_module("shapely")
    shapes: list[Any] = [None] * len(frame)
    # A line that crosses 180 degrees of longitude comes in two parts.
    for row, group in groupby(lines, key=itemgetter(0)):
        parts = [points for _, points in group]
        shapes[row] = shapely.MultiLineString(parts) if parts[1:] else shapely.LineString(parts[0])
    return import_module("geopandas").GeoDataFrame(frame, geometry=shapes, crs=crs or None)


def _plain_columns(frame: Any) -> list[Any]:
    return [column for _, column in frame.items() if column.dtype.name != "geometry"]


def _add_series(table: Table, column: Any) -> None:
    kind, name = column.dtype.kind, column.name
    missing = column.isna().to_numpy().tobytes() if column.hasnans else b""
    if kind == "f":
        table.add_numbers(name, column.to_numpy("float64", na_value=float("nan"), copy=True))
    elif kind == "b":
        table.add_flags(name, column.to_numpy("bool", na_value=False).tobytes(), missing)
    elif kind == "i" or (kind == "u" and not (column >= 2**63).any()):
        table.add_integers(name, column.to_numpy("int64", na_value=0, copy=True), missing)
    else:
        table.add_texts(name, column.tolist(), missing)


def add_cells(table: Table, name: str, cells: list[Any]) -> None:
    if set(map(type, cells)) == {float}:
        table.add_numbers(name, array("d", cells))
    else:
        table.add_texts(name, list(map(_plain_cell, cells)), b"")


def _plain_cell(cell: Any) -> object:
    """What prints as its value in full. None for any other object."""
    if cell is None or isinstance(cell, str | Number) or is_instance(cell, "numpy", "generic"):
        return cell
    if hasattr(cell, "geom_type"):
        return cell
    with suppress(TypeError):
        if len(cell) <= 3 and all(isinstance(part, Real) for part in cell):
            return " ".join(repr(float(part)) for part in cell)
    return None


def _point(value: Any, name: str) -> tuple[float, float]:
    try:
        x, y, *_ = value.coords[0] if hasattr(value, "wkb") else value
        return float(x), float(y)
    except (TypeError, ValueError, NotImplementedError):
        if value is None:
            return float("nan"), float("nan")
        raise Error(f"nodes: the position {value!r} of {name!r} is no (x, y)") from None


def _renamed(cell: Any, names: Mapping[Hashable, str]) -> object:
    try:
        return names.get(cell, cell)
    except TypeError:
        return cell


def crs_name(crs: Any) -> str:
    """pyproj's systems go by their EPSG number where they have one."""
    if not hasattr(crs, "to_wkt"):
        return "" if crs is None else f"EPSG:{crs}" if isinstance(crs, int) else str(crs)
    code = crs.to_epsg(min_confidence=100)
    return f"EPSG:{code}" if code else str(crs.to_wkt())
