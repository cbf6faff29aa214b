"""What the commands return. Long lists become Python objects only when they are asked for."""

import html
import json
import os
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias, TypeVar

from ._core import Job
from ._errors import Error, in_keywords
from ._frames import frame_of_result
from ._nodes import Nodes
from ._values import (
    Bridge,
    CurvePoint,
    CutNode,
    Link,
    LinkShare,
    NetworkSummary,
    Path,
    TechniqueStats,
    ThinCut,
)

Method: TypeAlias = Literal["auto", "cheriyan-gao", "three-halves", "two-approx"]
Relaxation: TypeAlias = Literal["cut", "overlap", "odd-cut", "lasserre"]
Row = TypeVar("Row", Link, Bridge, LinkShare)
Kind = TypeVar("Kind", bound="Result")

PRINTED_ROWS = 20


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    _core: Job
    _nodes: Nodes
    notes: list[str]
    """What you should know about the input and this result, a sentence each."""

    def to_json(self) -> str:
        """What the program prints for `--json`. Nodes are strings there."""
        return self._core.json()

    def __str__(self) -> str:
        summary = re.sub(r"; --json [a-z ]+\n", "\n", self._core.summary(PRINTED_ROWS))
        return "".join(f"note: {note}\n" for note in self.notes) + summary.rstrip("\n")

    def _rows(self, kind: type[Row], rows: list[tuple[Any, ...]]) -> list[Row]:
        nodes = self._nodes
        return [kind(nodes[source], nodes[target], *rest) for source, target, *rest in rows]

    def _save(self, flag: str, path: Path) -> None:
        self._core.save(flag, os.fsencode(path))

    def _describe(self, **shown: object) -> str:
        return f"<{type(self).__name__} {' '.join(f'{k}={v!r}' for k, v in shown.items())}>"


def result_of(kind: type[Kind], job: Job, nodes: Nodes) -> Kind:
    fields = job.fields()
    fields["notes"] = list(map(in_keywords, job.notes()))
    if "network" in fields:
        fields["network"] = NetworkSummary(*fields["network"])
    if "stats" in fields:
        fields["stats"] = [TechniqueStats(*row) for row in fields["stats"]]
    for name in fields.keys() & {"cut_nodes", "unprotected_nodes"}:
        fields[name] = [CutNode(nodes[node], impact) for node, impact in fields[name]]
        fields["thin_cuts"] = [
            ThinCut([(nodes[a], nodes[b]) for a, b in lines], impact)
            for lines, impact in fields["thin_cuts"]
        ]
    return kind(job, nodes, **fields)


class Weighed(Result):
    """A result that is about risk if an option asks for that. Otherwise these are None."""

    @cached_property
    def _figures(self) -> dict[str, Any]:
        return self._core.figures()

    def _figure(self, name: str) -> float | None:
        figure: float | None = self._figures.get(name)
        return figure

    @property
    def risk_before(self) -> float | None:
        return self._figure("risk_before")

    @property
    def risk(self) -> float | None:
        """The sum over the bridges that are left."""
        return self._figure("risk")

    @property
    def risks(self) -> list[float] | None:
        """The risk of each bridge that the result lists. They then come greatest risk first."""
        risks: list[float] | None = self._figures.get("risks")
        return risks

    @property
    def budget(self) -> float | None:
        """As an amount."""
        return self._figure("budget")

    @property
    def risk_bound(self) -> float | None:
        """No plan within the budget leaves less risk. `gap` is then measured from it."""
        return self._figure("risk_bound")

    @property
    def total(self) -> float | None:
        """The cost plus `risk_price` times the risk. `lower_bound` and `gap` are then about it."""
        return self._figure("total")


class Drawn(Result):
    """A result with a page and a table."""

    def to_pandas(self) -> Any:
        """A row for each link, bridge or point of a curve, as `-o` writes them."""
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
            '<iframe title="bridgeless report" sandbox="allow-scripts allow-modals" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self.report())}">'
            "</iframe>"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Drawn, Weighed):
    """The links to build, and what is proved of them."""

    status: Literal["optimal", "feasible", "partial"]
    """A partial plan leaves a bridge or an island, as the candidates can do no better."""
    method: Method
    cost: float
    lower_bound: float
    gap: float
    """How far the cost can be above the optimum, as a fraction of the lower bound."""
    proof_checked: bool
    """Whether the checker replayed the proof of the lower bound, as `check=True` asks."""
    stats: list[TechniqueStats]
    factor: float | None
    """What an approximation method promises on this network."""
    factor_proved: bool | None
    """False where the factor is only tested: that of `three-halves`."""
    stems: int | None
    network: NetworkSummary
    candidates: int
    components_after: int
    connectivity_after: int | None
    """With `cuts` or `node_failures`: the fewest lines whose loss splits the result."""
    unprotected_nodes: list[CutNode]
    thin_cuts: list[ThinCut]

    @property
    def cost_unit(self) -> str:
        """Such as "km"; empty if it is not known."""
        return self._core.cost_unit()

    @cached_property
    def links(self) -> list[Link]:
        """In the order of the candidates or, for a budget or a price, the order to build them."""
        return self._rows(Link, self._core.links())

    @property
    def risk_after(self) -> list[float] | None:
        """For a budget or a price: the risk once each link, and those before it, are built."""
        risks: list[float] | None = self._figures.get("risk_after")
        return risks

    @cached_property
    def indices(self) -> list[int]:
        """Each link's position among the candidates; empty where any pair is one."""
        return self._core.indices()

    @cached_property
    def unprotected(self) -> list[Bridge]:
        """The bridges that a partial plan leaves, greatest impact first."""
        return self._rows(Bridge, self._core.bridges())

    @cached_property
    def trace(self) -> list[dict[str, Any]]:
        """With `trace=True`, the lines of `--trace`. Nodes are strings there."""
        return [json.loads(step) for step in self._core.steps()]

    def write(self, path: Path) -> None:
        """Writes the plan as `-o` does, in the format of the extension."""
        self._save("--output", path)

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
class Curve(Drawn):
    """The least risk against cost."""

    network: NetworkSummary
    candidates: int
    risk_before: float

    @cached_property
    def links(self) -> list[Link]:
        """Those that some point builds."""
        return self._rows(Link, self._core.links())

    @cached_property
    def points(self) -> list[CurvePoint]:
        """Costs rise and risks fall, from spending nothing to protecting all that can be."""
        return [
            CurvePoint(cost, risk, bound, status, [self.links[at] for at in links])
            for cost, risk, bound, status, links in self._core.points()
        ]

    def to_geopandas(self) -> Any:
        raise Error("a curve's points have no shapes: use to_pandas, or solve for one's budget")

    def write(self, path: Path) -> None:
        """Writes the points as `-o` does: .csv, .tsv, .xlsx or .json."""
        self._save("--output", path)

    def __repr__(self) -> str:
        return self._describe(points=len(self.points), risk_before=self.risk_before)


@dataclass(frozen=True, eq=False, repr=False)
class Inspection(Drawn, Weighed):
    """A network's bridges."""

    network: NetworkSummary
    connectivity: int | None
    """With `cuts` or `node_failures`: the fewest lines whose loss splits the network."""
    cut_nodes: list[CutNode]
    thin_cuts: list[ThinCut]

    @cached_property
    def bridges(self) -> list[Bridge]:
        """Those that `min_impact` does not spare, greatest impact first."""
        return self._rows(Bridge, self._core.bridges())

    def write(self, path: Path) -> None:
        """Writes the bridges as `-o` does, in the format of the extension."""
        self._save("--output", path)

    def __repr__(self) -> str:
        return self._describe(**self.network._asdict())


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Weighed):
    """What the checker says of a plan. It is true if the plan is valid."""

    valid: bool
    cost: float
    components_after: int
    connectivity_after: int | None
    """With `cuts` or `node_failures`: the fewest lines whose loss splits the result."""
    unprotected_nodes: list[CutNode]
    thin_cuts: list[ThinCut]
    faults: list[str]
    """A sentence for each link that was not offered, not at that cost, or not that often."""
    lower_bound: float | None
    """What the certificate proves, if one is given."""
    gap: float | None

    @cached_property
    def unprotected(self) -> list[Bridge]:
        return self._rows(Bridge, self._core.bridges())

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return self._describe(valid=self.valid, cost=self.cost, unprotected=len(self.unprotected))


@dataclass(frozen=True, eq=False, repr=False)
class Bound(Result):
    """A cost that no plan is below."""

    relaxation: Relaxation
    level: int | None
    value: float
    """The relaxation's optimum if `converged`, and otherwise what had been proved."""
    lower_bound: float
    """Recomputed from the dual solution, and rounded up if all costs are whole."""
    converged: bool
    potential: float | None
    network: NetworkSummary
    candidates: int

    @cached_property
    def solution(self) -> list[LinkShare]:
        """The links with a positive share. Empty unless `converged`."""
        return self._rows(LinkShare, self._core.solution())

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
