"""What the commands return: their methods. _fields.py has their attributes."""

import html
import json
import os
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, cast

from ._core import Job
from ._errors import Error, in_keywords
from ._fields import BoundFields, CurveFields, InspectFields, SolveFields, VerifyFields
from ._frames import frame_of_result
from ._new_lines import NewLine, new_lines, with_lines
from ._nodes import Nodes
from ._pandapower import is_net
from ._plots import plot_curve, plot_network
from ._values import Path
from ._wntr import is_model, with_its_file, with_pipes

PRINTED_ROWS = 20
Model = TypeVar("Model")


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    _core: Job
    _nodes: Nodes

    def to_json(self) -> str:
        """What the program prints for `--json`. Nodes are strings there."""
        return self._core.json()

    def __str__(self) -> str:
        summary = re.sub(r"; --json [a-z ]+\n", "\n", self._core.summary(PRINTED_ROWS))
        notes = "".join(f"note: {in_keywords(note)}\n" for note in self._core.notes())
        return notes + summary.rstrip("\n")

    def _save(self, flag: str, path: Path) -> None:
        with with_its_file(self._core, self._nodes):
            self._core.save(flag, os.fsencode(path))

    def _describe(self, **shown: object) -> str:
        return f"<{type(self).__name__} {' '.join(f'{k}={v!r}' for k, v in shown.items())}>"


class Drawn(Result):
    """A result with a page and a table."""

    def to_pandas(self) -> Any:
        """A row for each link, bridge, outage or point of a curve, as `-o` writes them."""
        return frame_of_result(self._core, self._nodes, with_shapes=False)

    def to_geopandas(self) -> Any:
        """The same with each row's line, in the network's coordinate system."""
        return frame_of_result(self._core, self._nodes, with_shapes=True)

    def report(self, path: Path | None = None) -> str:
        """The page of `--report`, as self-contained HTML. With `path`, it is also saved."""
        if path is not None:
            self._save("--report", path)
        return self._core.page()

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        return (
            '<iframe title="bridgeless report" '
            'sandbox="allow-scripts allow-modals allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self.report())}">'
            "</iframe>"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Drawn, SolveFields):
    """The links to build, and what is proved of them."""

    # For a pandapower net. A pickle keeps too little of the candidates to make them later.
    _lines: list[NewLine] | None = None

    @cached_property
    def trace(self) -> list[dict[str, Any]]:
        """With `trace=True`, the lines of `--trace`. Nodes are strings there."""
        return [json.loads(step) for step in self._core.steps()]

    def write(self, path: Path) -> None:
        """Writes the plan as `-o` does, in the format of the extension."""
        self._save("--output", path)

    def plot(self, ax: Any = None) -> Any:
        """Draws the links and the bridges that are left on Matplotlib's axes, and returns them."""
        return plot_network(ax, self._core, self._nodes, self.unprotected, self.risks, self.links)

    def added_to(self, model: Model, *, std_type: str | None = None) -> Model:
        """A copy of a pandapower net or a WNTR model, with the links as lines or pipes.

        The lines have open switches. They are of `std_type`, or else as they were simulated.
        """
        if is_model(model) and std_type is None:
            return cast(Model, with_pipes(model, self.write))
        if not is_net(model):
            raise TypeError("added_to takes a pandapower net, or a WNTR model and no std_type")
        lines = self._lines or new_lines(self._core, self._nodes, self.links, None)
        lines = [line._replace(std_type=std_type or line.std_type) for line in lines]
        return cast(Model, with_lines(model, lines, dict(self._core.table()[1])))

    def write_certificate(self, path: Path) -> None:
        """Writes the proof of the lower bound, for `verify`. It needs `certificate=True`."""
        self._save("--certificate", path)

    def write_candidates(self, path: Path) -> None:
        """Writes the candidates, to correct them and pass them as `links`."""
        self._save("--write-candidates", path)

    def __repr__(self) -> str:
        links = len(self.links)
        return self._describe(status=self.status, links=links, cost=self.cost, gap=self.gap)


@dataclass(frozen=True, eq=False, repr=False)
class Curve(Drawn, CurveFields):
    """The least risk against cost."""

    def to_geopandas(self) -> Any:
        raise Error("a curve's points have no shapes: use to_pandas, or solve for one's budget")

    def plot(self, ax: Any = None) -> Any:
        """Draws the risk against the cost on Matplotlib's axes, and returns them."""
        return plot_curve(ax, self.points, self.cost_unit, self.risk_unit or "")

    def write(self, path: Path) -> None:
        """Writes the points as `-o` does: .csv, .tsv, .xlsx or .json."""
        self._save("--output", path)

    def __repr__(self) -> str:
        return self._describe(points=len(self.points), risk_before=self.risk_before)


@dataclass(frozen=True, eq=False, repr=False)
class Inspection(Drawn, InspectFields):
    """A network's bridges and outages."""

    def plot(self, ax: Any = None) -> Any:
        """Draws the bridges, the worst widest, on Matplotlib's axes, and returns them."""
        return plot_network(ax, self._core, self._nodes, self.bridges, self.risks, None)

    def write(self, path: Path) -> None:
        """Writes the bridges or outages as `-o` does, in the format of the extension."""
        self._save("--output", path)

    def __repr__(self) -> str:
        return self._describe(**self.network._asdict())


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Result, VerifyFields):
    """What the checker says of a plan. It is true if the plan is valid."""

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return self._describe(valid=self.valid, cost=self.cost, unprotected=len(self.unprotected))


@dataclass(frozen=True, eq=False, repr=False)
class Bound(Result, BoundFields):
    """A cost that no plan is below."""

    def write_certificate(self, path: Path) -> None:
        """Writes the prices that prove a `cut` or `odd-cut` bound, for `verify`."""
        self._save("--certificate", path)

    def write_model(self, path: Path) -> None:
        """Writes the relaxation as `--export` does: .mps, or .dat-s for sparse SDPA."""
        self._save("--export", path)

    def __repr__(self) -> str:
        return self._describe(
            relaxation=self.relaxation, value=self.value, lower_bound=self.lower_bound
        )
