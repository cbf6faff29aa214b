"""From a function's arguments to a job of the library, by the types of its options."""

import math
import time
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

from . import _core
from ._core import OptionType
from ._edge_tables import ABOUT_EDGES, has_shapes, table_about_edges
from ._errors import Error
from ._frames import frame_of, is_frame, table_of_data, table_of_frame
from ._network import Network, read_network
from ._nodes import Nodes
from ._options import Option, is_path, options_of, plain_value
from ._pairs import Request, pairs_of
from ._pandapower import Buses, by_line
from ._power_flow import PowerFlow
from ._restoration import Restoration
from ._simulate import Adapter
from ._values import Progress
from ._wntr import with_its_file


def given_options(command: str, arguments: Mapping[str, Any]) -> list[tuple[Option, Any]]:
    """None is an option that is not given."""
    options = options_of(command)
    for keyword in arguments.keys() - options.keys():
        raise TypeError(f"{command}() got an unexpected keyword argument {keyword!r}")
    given = [(options[name], value) for name, value in arguments.items()]
    return [
        (option, value) for option, value in given if value is not None or option.flag.isupper()
    ]


def new_job(command: str, arguments: Mapping[str, Any]) -> _core.Job:
    """With every option set but those that name nodes."""
    job = _core.Job(command)
    values: dict[str, _core.Value] = {}
    for option, value in given_options(command, arguments):
        if option.type is OptionType.toggle and not value:
            continue
        if option.shapes_network and isinstance(arguments["network"], Network):
            raise Error(f"the network is already read, so give {option.keyword}= to read()")
        if option.type in (OptionType.node, OptionType.nodes):
            continue
        if not _is_in_memory(option, value):
            values[option.flag] = plain_value(option, value)
        elif option.keyword != "nodes":
            values[option.flag] = option.stand_in.encode()
    job.set(values)
    return job


def read_job(job: _core.Job, command: str, arguments: Mapping[str, Any]) -> Nodes:
    """Reads the network, and then sets all that needs its nodes."""
    nodes = read_network(job, arguments["network"], arguments)
    if not is_path(places := arguments.get("nodes")) and places is not None:
        option = options_of(command)["nodes"]
        job.set({option.flag: option.stand_in.encode()})
        job.hold_table(option.stand_in, table_of_data(places, "nodes", nodes, arguments))
        job.read()
    for option, value in given_options(command, arguments):
        if option.type is OptionType.node:
            job.set({option.flag: nodes.name_of(value, option.keyword)})
        elif option.type is OptionType.nodes:
            names = nodes.names_of(value, option.keyword)
            if names == [] and option.keyword == "supply" and job.sources():
                names = b"none"
            job.set({option.flag: names})
        elif option.keyword in ("network", "nodes") or not _is_in_memory(option, value):
            continue
        elif option.keyword in ABOUT_EDGES and not is_frame(value) and not has_shapes(value):
            about = by_line(value) if isinstance(nodes, Buses) else value
            job.hold_table(option.stand_in, table_about_edges(about, option.keyword, nodes))
        elif option.type is OptionType.table:
            job.hold_table(option.stand_in, table_of_data(value, option.keyword, nodes, arguments))
        elif is_frame(value) and len(value) > 0:
            frame = frame_of(value, option.keyword, arguments)
            job.hold_table(option.stand_in, table_of_frame(frame, option.keyword, nodes.respelled))
        else:
            _hold_links(job, nodes, option, [] if is_frame(value) else value, arguments)
    return nodes


def run_job(
    command: str,
    arguments: Mapping[str, Any],
    progress: Callable[[Progress], bool | None] | None = None,
) -> tuple[_core.Job, Nodes]:
    start = time.monotonic()
    job = new_job(command, arguments)
    outputs = _core.Outputs(job)
    nodes = read_job(job, command, arguments)
    tell = None if progress is None else lambda *state: bool(progress(Progress(*state)))
    with with_its_file(job, nodes):
        job.prepare()
        adapter = _adapter_of(job, nodes, arguments)
        job.run(time.monotonic() - start, tell, adapter)
        outputs.write(job)
    return job, nodes


def _adapter_of(job: _core.Job, nodes: Nodes, arguments: Mapping[str, Any]) -> Adapter | None:
    """None for no simulation, and for EPANET's."""
    simulator = arguments.get("simulate")
    if simulator and not callable(simulator) and isinstance(nodes, Buses):
        limits = simulator if isinstance(simulator, PowerFlow) else PowerFlow()
        simulator = Restoration(job, nodes, limits, float(arguments.get("demand_factor") or 1))
    elif isinstance(simulator, PowerFlow):
        raise Error("simulate: a PowerFlow needs a pandapower net for the network")
    return Adapter(simulator, job, nodes) if callable(simulator) else None


def _is_in_memory(option: Option, value: object) -> bool:
    if option.takes_number and isinstance(value, Real):
        return False
    return option.type in (OptionType.table, OptionType.links) and not is_path(value)


def _hold_links(
    job: _core.Job, nodes: Nodes, option: Option, links: object, arguments: Mapping[str, Any]
) -> None:
    """Only candidates need costs: a plan or a matching may state none."""
    what = option.keyword
    offered = what == "links"
    names_columns = offered and arguments.get("link_columns") is not None
    request = Request(what, names_columns, cost=arguments.get("cost"), cost_required=offered)
    pairs = pairs_of(links, request)
    job.add_notes(pairs.notes)
    ends = [pairs.sources, pairs.targets]
    by_name = pairs.numbers and nodes.named_by_number
    if not by_name:
        ends = [nodes.ids_of(end.tolist() if pairs.numbers else end, what) for end in ends]
    unstated = 1 if offered and len(pairs.costs) > 0 else math.nan
    unit = request.cost == "unit"
    job.hold_links(option.stand_in, what, ends[0], ends[1], by_name, pairs.costs, unstated, unit)
