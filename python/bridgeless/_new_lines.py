"""Links as lines of a pandapower net."""

import math
from collections.abc import Iterable, Sequence
from copy import deepcopy
from importlib import import_module
from typing import Any, NamedTuple

from . import _core
from ._errors import Error
from ._fields import Link
from ._nodes import Nodes
from ._pandapower import Branch, branches_of, points_of, supply_of

_PARAMETERS = ["r_ohm_per_km", "x_ohm_per_km", "c_nf_per_km", "max_i_ka"]
# For a level that has no line yet, up to so many kV.
_USUAL_TYPES = {
    1: "NAYY 4x150 SE",
    36: "NA2XS2Y 1x185 RM/25 12/20 kV",
    150: "243-AL1/39-ST1A 110.0",
    math.inf: "490-AL1/64-ST1A 380.0",
}


class NewLine(NamedTuple):
    source: Any
    target: Any
    # None if nothing says.
    length_km: float | None
    # None for the one that is usual at its voltage.
    std_type: str | None


def new_lines(
    job: _core.Job, nodes: Nodes, links: Sequence[Link], std_type: str | None
) -> list[NewLine]:
    metres = job.link_metres([(nodes.index[u], nodes.index[v], cost) for u, v, cost in links])
    return [
        # A power flow cannot take a line of no length.
        NewLine(u, v, None if math.isnan(length) else max(length, 1) / 1000, std_type)
        for (u, v, _), length in zip(links, metres, strict=True)
    ]


def unused_branches(branches: Iterable[Branch]) -> dict[frozenset[Any], Branch]:
    """By their ends. A link between those stands for the branch, and is no new line."""
    return {
        frozenset((one.source, one.target)): one
        for one in branches
        if not one.carries and (one.in_service or one.table == "line")
    }


def create_line(net: Any, line: NewLine, **more: Any) -> int:
    """Returns its index."""
    for bus in line[:2]:
        if bus not in net.bus.index:
            raise Error(f"a link ends at {bus!r}, which is no bus of the net")
    voltage, other = net.bus.vn_kv.at[line.source], net.bus.vn_kv.at[line.target]
    if voltage != other:
        raise Error(
            f"no line can join bus {line.source} at {voltage:g} kV and bus {line.target} at "
            f"{other:g} kV"
        )
    level = net.line[net.line.from_bus.map(net.bus.vn_kv) == voltage]
    length = line.length_km or (float(level.length_km.median()) if len(level) else 1.0)
    place = (net, line.source, line.target, length)
    pandapower = import_module("pandapower")
    if line.std_type is None and len(level) > 0:
        usual = _usual_line(level)
        index = pandapower.create_line_from_parameters(*place, **usual[_PARAMETERS], **more)
        net.line.loc[index, ["std_type", "type"]] = usual[["std_type", "type"]]
        return int(index)
    std_type = line.std_type or next(name for kv, name in _USUAL_TYPES.items() if voltage <= kv)
    if std_type not in net.std_types["line"]:
        raise Error(f"the net has no standard type {std_type!r}; name one of its own by std_type=")
    return int(pandapower.create_line(*place, std_type, **more))


def _usual_line(lines: Any) -> Any:
    """One of the most common kind. Of equally common kinds, that of the median resistance."""
    alike = lines.groupby(_PARAMETERS, dropna=False).length_km.transform("size")
    common = lines[alike == alike.max()].sort_values("r_ohm_per_km")
    return common.iloc[len(common) // 2]


def with_lines(given: Any, lines: Sequence[NewLine], routes: dict[int, list[Any]]) -> Any:
    """A copy with the lines, open at both ends. Only one that feeds an island is closed."""
    net, pandapower = deepcopy(given), import_module("pandapower")
    branches = branches_of(net)
    unused, points = unused_branches(branches), points_of(net.bus, "bus")
    closed = _feeding_islands(net, branches, lines)
    for at, line in enumerate(lines):
        own = unused.pop(frozenset(line[:2]), None)
        if own is not None and own.in_service:
            net.switch.loc[own.open_switches, "closed"] = at in closed
            continue
        if own is None:
            # Coordinates from `nodes=` need not be in the net's system.
            route = routes.get(at, [])
            fits = route and list(route[0]) == points.get(line.source)
            index = create_line(net, line, name=f"NEW-{at + 1}", geodata=route if fits else None)
        else:
            index = own.row
            net.line.loc[index, "in_service"] = True
        for bus, switches in zip(line[:2], _switches_by_end(own, line), strict=True):
            if not switches:
                switches = [pandapower.create_switch(net, bus, index, "l", type="LBS")]
            net.switch.loc[switches, "closed"] = at in closed
    return net


def _switches_by_end(own: Branch | None, line: NewLine) -> list[list[int]]:
    if own is None:
        return [[], []]
    ends = [[one.Index for one in end] for end in own.switches]
    return ends if own.source == line.source else ends[::-1]


def _feeding_islands(net: Any, branches: list[Branch], lines: Sequence[NewLine]) -> set[int]:
    """The places of the lines that join two pieces, with the supply as one node."""
    pieces = import_module("networkx").utils.UnionFind()
    pieces.union(*supply_of(net))
    for branch in branches:
        if branch.carries:
            pieces.union(branch.source, branch.target)
    joining = set()
    for at, (source, target, *_) in enumerate(lines):
        if pieces[source] != pieces[target]:
            pieces.union(source, target)
            joining.add(at)
    return joining
