"""From a function's arguments to a job of the library, by the types of its options."""

import math
import time
from collections.abc import Callable, Mapping
from typing import Any

from . import _core
from ._core import OptionType
from ._errors import Error
from ._network import Network, read_network
from ._nodes import Nodes
from ._options import Option, column_names, is_path, options_of, plain_value
from ._tables import Request, table_of
from ._values import Progress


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
        if option.type is OptionType.links and not is_path(value):
            values[option.flag] = _stand_in(option).encode()
        elif option.type is OptionType.table and not is_path(value):
            continue
        elif option.type not in (OptionType.node, OptionType.nodes):
            values[option.flag] = plain_value(option, value)
    job.set(values)
    return job


def run_job(
    command: str,
    arguments: Mapping[str, Any],
    progress: Callable[[Progress], bool | None] | None = None,
) -> tuple[_core.Job, Nodes]:
    start = time.monotonic()
    job = new_job(command, arguments)
    outputs = _core.Outputs(job)
    nodes = read_network(job, arguments["network"], arguments)
    for option, value in given_options(command, arguments):
        if option.type is OptionType.node:
            job.set({option.flag: nodes.name_of(value, option.keyword)})
        elif option.type is OptionType.nodes:
            job.set({option.flag: nodes.names_of(value, option.keyword)})
        elif option.type is OptionType.links and not is_path(value):
            _hold_links(job, nodes, option, value, arguments)
    job.prepare()
    tell = None if progress is None else lambda *state: bool(progress(Progress(*state)))
    job.run(time.monotonic() - start, tell)
    outputs.write(job)
    return job, nodes


def _stand_in(option: Option) -> str:
    """The name that data in memory has in place of a path."""
    return f"<{option.keyword}>"


def _hold_links(
    job: _core.Job, nodes: Nodes, option: Option, links: object, arguments: Mapping[str, Any]
) -> None:
    """Only candidates need costs: a plan or a matching may state none."""
    what = option.keyword
    offered = what == "links"
    columns = column_names(arguments.get("link_columns"))
    request = Request(
        what,
        columns or column_names(arguments.get("columns")),
        columns_required=offered and bool(columns),
        cost=arguments.get("cost"),
        cost_required=offered,
    )
    table = table_of(links, request)
    job.add_notes(table.notes)
    ends = [table.sources, table.targets]
    by_name = table.numbers and nodes.named_by_number
    if not by_name:
        ends = [nodes.ids_of(end.tolist() if table.numbers else end, what) for end in ends]
    unstated = 1 if offered else math.nan
    unit = request.cost == "unit"
    job.hold_links(_stand_in(option), what, ends[0], ends[1], by_name, table.costs, unstated, unit)
