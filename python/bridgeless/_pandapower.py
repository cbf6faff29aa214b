"""A pandapower net as a network. src/io/grid_graph.cpp knows the names of its attributes."""

import json
import math
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from copy import deepcopy
from itertools import count
from typing import Any, NamedTuple

from . import _core
from ._errors import Error
from ._frames import attribute_table
from ._nodes import ObjectNodes, distinct_names
from ._pairs import is_instance

# By table: the columns of its two buses, and what a switch's `et` calls it.
_ENDS = {
    "line": ("from_bus", "to_bus", "l"),
    "trafo": ("hv_bus", "lv_bus", "t"),
    "impedance": ("from_bus", "to_bus", ""),
    "tcsc": ("from_bus", "to_bus", ""),
    "dcline": ("from_bus", "to_bus", ""),
}
_ABOUT_FAILURES = re.compile(r"(failure|fault)_?rate|repair_?time|mttr|(n_|num_)?customers", re.I)


def is_net(value: object) -> bool:
    return is_instance(value, "pandapower.auxiliary", "pandapowerNet")


class Branch(NamedTuple):
    """An edge. A three-winding transformer has three, each from a bus to its star point."""

    table: str
    row: int
    source: int
    target: int | str
    in_service: bool
    # The rows of `net.switch` at each end.
    switches: tuple[list[Any], list[Any]]

    @property
    def id(self) -> str:
        return f"{self.table} {self.row}"

    @property
    def open_switches(self) -> list[int]:
        return [one.Index for end in self.switches for one in end if not one.closed]

    @property
    def carries(self) -> bool:
        return self.in_service and not self.open_switches


class Buses(ObjectNodes):
    """A net's indices of buses. `net` is a copy, as it was when it was read."""

    def __init__(self, core: _core.Job, objects: list[Hashable], net: Any) -> None:
        super().__init__(core, objects)
        self.net = net


def rows_in_service(net: Any, table: str) -> Any:
    """Of a table whose elements are at one bus."""
    rows = net[table]
    return rows[rows.in_service.astype(bool) & rows.bus.isin(_buses_in_service(net))]


def _buses_in_service(net: Any) -> Any:
    return net.bus.index[net.bus.in_service.astype(bool)]


def branches_of(net: Any) -> list[Branch]:
    """All but those at a bus that is out of service."""
    known, live = set(net.bus.index), set(_buses_in_service(net))
    found = []
    for branch in _all_branches(net):
        ends = {branch.source} if branch.table == "trafo3w" else {branch.source, branch.target}
        for bus in ends - known:
            raise Error(f"network: {branch.id} ends at bus {bus}, which is not in net.bus")
        if ends <= live:
            found.append(branch)
    return found


def _all_branches(net: Any) -> Iterator[Branch]:
    at: dict[tuple[str, int, int], list[Any]] = defaultdict(list)
    for one in net.switch.itertuples():
        at[one.et, one.element, one.bus].append(one)
    for table, (source, target, et) in _ENDS.items():
        if table not in net:
            continue
        for row, u, v, on in net[table][[source, target, "in_service"]].itertuples():
            switches = at.get((et, row, u), []), at.get((et, row, v), [])
            yield Branch(table, row, int(u), int(v), bool(on), switches)
    for row, on, *buses in net.trafo3w[["in_service", "hv_bus", "mv_bus", "lv_bus"]].itertuples():
        for bus in buses:
            switches = at.get(("t3", row, bus), []), []
            yield Branch("trafo3w", row, int(bus), f"trafo3w {row}", bool(on), switches)
    for one in net.switch[net.switch.et == "b"].itertuples():
        yield Branch("switch", one.Index, int(one.bus), int(one.element), True, ([one], []))


def supply_of(net: Any) -> set[int]:
    gens = rows_in_service(net, "gen")
    slack = gens[gens.slack.astype(bool)]
    return {*rows_in_service(net, "ext_grid").bus.tolist(), *slack.bus.tolist()}


def capacity_of_generators(net: Any) -> Any:
    """In MW, by running `gen`. An `sgen` follows the grid, and feeds nothing without it."""
    gens = rows_in_service(net, "gen")
    today = gens.p_mw * gens.scaling
    most = gens.max_p_mw.astype(float) if "max_p_mw" in gens else today
    # Converters write 1e9 or more for no limit.
    return most.where(most < 1e9, today).clip(lower=0)


def demand_of(net: Any) -> dict[int, float]:
    """In MW, by bus."""
    loads, motors, uneven, wards, xwards = (
        rows_in_service(net, table)
        for table in ("load", "motor", "asymmetric_load", "ward", "xward")
    )
    shafts = motors.pn_mech_mw * motors.loading_percent / motors.efficiency_percent
    demand: dict[int, float] = defaultdict(float)
    for table, powers in {
        "load": loads.p_mw * loads.scaling,
        "motor": shafts * motors.scaling,
        "asymmetric_load": (uneven.p_a_mw + uneven.p_b_mw + uneven.p_c_mw) * uneven.scaling,
        "ward": wards.ps_mw + wards.pz_mw,
        "xward": xwards.ps_mw + xwards.pz_mw,
    }.items():
        for row, power in powers.items():
            if not math.isfinite(power):
                raise Error(f"network: {table} {row} draws {power} MW, which is no finite number")
            demand[int(net[table].bus.at[row])] += max(power, 0.0)
    return demand


def points_of(rows: Any, table: str) -> dict[int, Any]:
    """The coordinates in the column `geo`: a point for a bus, and a list of them for a line."""
    points = {}
    for row, cell in rows["geo"].dropna().items() if "geo" in rows else ():
        try:
            shape = json.loads(cell) if isinstance(cell, str) else cell
            points[row] = shape and shape["coordinates"]
        except (ValueError, KeyError, TypeError):
            raise Error(f"network: the geo of {table} {row} is no GeoJSON: {cell!r}") from None
    return {row: found for row, found in points.items() if found}


def read_net(job: _core.Job, net: Any, stand_in: str, options: Mapping[str, Any]) -> Buses:
    named = {value for value in options.values() if isinstance(value, str)}
    named.update(options.get("attributes") or ())
    branches = [one for one in branches_of(net) if one.in_service or one.table == "line"]
    nodes = _describe_buses(net, named)
    for branch in branches:
        # A star point is drawn at the first of its buses, and no link may end there.
        place = {key: value for key, value in nodes[branch.source].items() if key in ("x", "y")}
        nodes.setdefault(branch.target, {"kind": "star waypoint", "p_mw": 0.0, **place})
    index = dict(zip(nodes, count()))
    job.hold_graph(
        stand_in,
        distinct_names(nodes),
        array("q", [index[branch.source] for branch in branches]),
        array("q", [index[branch.target] for branch in branches]),
        False,
        attribute_table(list(nodes.values())),
        attribute_table(_describe_branches(net, branches, named)),
        "",
    )
    job.read()
    job.add_notes(list(_notes_on(net, branches, options)))
    return Buses(job, list(nodes), deepcopy(net))


def by_line(net_values: Any) -> Any:
    """A Series on the index of `net.line` gets the lines' ids."""
    if is_instance(net_values, "pandas", "Series") and net_values.index.dtype.kind in "iu":
        return net_values.rename(index=lambda row: f"line {row}")
    return net_values


def _own_columns(rows: Any, named: set[str]) -> Any:
    """Those that an option names, or that say how things fail."""
    return rows[[name for name in rows if name in named or _ABOUT_FAILURES.match(str(name))]]


def _cells_by_row(rows: Any) -> dict[int, dict[str, Any]]:
    cells: dict[int, dict[str, Any]] = defaultdict(dict)
    for name, column in rows.items():
        for row, cell in column.dropna().items():
            cells[row][name] = cell
    return cells


def _describe_buses(net: Any, named: set[str]) -> dict[Hashable, dict[str, Any]]:
    buses = net.bus.loc[_buses_in_service(net)]
    loads = rows_in_service(net, "load")
    of_loads = _own_columns(loads, named).select_dtypes("number").groupby(loads.bus).sum()
    own, summed = _cells_by_row(_own_columns(buses, named)), _cells_by_row(of_loads)
    labels = _cells_by_row(buses[["name"]])
    supply, demand, points = supply_of(net), demand_of(net), points_of(buses, "bus")
    capacity = capacity_of_generators(net).groupby(net.gen.bus).sum().to_dict()
    nodes: dict[Hashable, dict[str, Any]] = {}
    for bus, voltage in buses.vn_kv.items():
        nodes[bus] = {
            **summed[bus],
            **own[bus],
            **labels[bus],
            **dict(zip("xy", points.get(bus, ()), strict=False)),
            "kind": "slack bus" if bus in supply else "bus",
            "vn_kv": float(voltage),
            "p_mw": demand.get(bus, 0.0),
            "generator_mw": capacity.get(bus),
        }
    return nodes


def _describe_branches(net: Any, branches: list[Branch], named: set[str]) -> list[dict[str, Any]]:
    own = {
        table: _cells_by_row(_own_columns(net[table], named | {"parallel"}))
        for table in {branch.table for branch in branches}
    }
    lengths, routes = net.line.length_km.to_dict(), points_of(net.line, "line")
    # With no switch to open, a tie can only be drawn as a line that is out of service.
    unused = "out of service" if net.switch.closed.any() else "standby"
    rows = []
    for branch in branches:
        row = {**own[branch.table][branch.row], "id": branch.id, "kind": f"grid {branch.table}"}
        row["status"] = "standby" if branch.in_service else unused
        if branch.carries:
            row["status"] = "in service"
            row["source_switch"], row["target_switch"] = map(_kind_of_switches, branch.switches)
        if branch.table == "line":
            row["length_km"] = lengths[branch.row]
            row["geometry"] = _as_wkt(routes.get(branch.row, ()))
        rows.append(row)
    return rows


def _kind_of_switches(switches: list[Any]) -> str | None:
    kinds = {str(one.type).lower() for one in switches}
    return "breaker" if kinds & {"cb", "fuse"} else "switch" if kinds else None


def _as_wkt(points: Any) -> str | None:
    if len(points) < 2 or not all(isinstance(part, int | float) for part in points[0]):
        return None
    return f"LINESTRING ({', '.join(f'{point[0]} {point[1]}' for point in points)})"


def _notes_on(net: Any, branches: list[Branch], options: Mapping[str, Any]) -> Iterator[str]:
    switched = Counter(one.table for one in branches if one.carries and any(one.switches))
    if switched and not switched["line"] and len(net.line) > 0 and options.get("valves") is None:
        yield (
            "no line that carries has a switch, so a fault shuts all up to the next one; if the "
            "net only leaves them out, say --valves none"
        )
    if len(net.get("bus_dc", ())) > 0:
        yield "the net's DC buses are left out, and nothing is fed through them"
