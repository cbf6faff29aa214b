"""A WNTR model goes in and comes back through its EPANET file, so that the same rules hold."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import _core
from ._nodes import Nodes
from ._pairs import is_instance


def is_model(value: object) -> bool:
    return is_instance(value, "wntr.network", "WaterNetworkModel")


class ModelNodes(Nodes):
    """They keep the model's file, which simulating and writing a plan read again."""

    def __init__(self, core: _core.Job, content: bytes) -> None:
        super().__init__(core)
        self.content = content


@contextmanager
def _temporary_file() -> Iterator[Path]:
    with TemporaryDirectory() as folder:
        yield Path(folder, "model.inp")


def read_model(job: _core.Job, model: Any, flag: str) -> ModelNodes:
    with _temporary_file() as path:
        sys.modules["wntr.network"].write_inpfile(model, str(path))
        job.set({flag: os.fsencode(path)})
        job.read()
        job.move_file(b"")
        return ModelNodes(job, path.read_bytes())


@contextmanager
def with_its_file(job: _core.Job, nodes: Nodes) -> Iterator[None]:
    """Meanwhile, a job on a WNTR model has a file."""
    if not isinstance(nodes, ModelNodes):
        yield
        return
    with _temporary_file() as path:
        path.write_bytes(nodes.content)
        job.move_file(os.fsencode(path))
        try:
            yield
        finally:
            job.move_file(b"")


def with_pipes(given: Any, write_plan: Callable[[Path], None]) -> Any:
    """A copy with what the plan's file adds or opens. It keeps what no file holds."""
    network = sys.modules["wntr.network"]
    with _temporary_file() as path:
        write_plan(path)
        planned = network.WaterNetworkModel(str(path))
    model = deepcopy(given)
    for name, link in planned.links():
        if name not in model.links:
            ends = link.start_node_name, link.end_node_name
            model.add_pipe(name, *ends, link.length, link.diameter, link.roughness)
            model.get_link(name).vertices, model.get_link(name).tag = link.vertices, link.tag
        elif model.get_link(name).initial_status == network.LinkStatus.Closed:
            model.get_link(name).initial_status = link.initial_status
    return model
