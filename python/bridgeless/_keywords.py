"""The types of the keywords. `make keywords` writes this from src/api/options.cpp."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, TypedDict

from ._power_flow import PowerFlow
from ._simulate import Simulator
from ._values import Path, Source


class _ReadSolveCurveVerifyInspectBound(TypedDict, total=False):
    format: Literal["auto", "edge-list", "csv", "graphml", "gml", "json", "metis", "epanet", "matpower", "geojson", "dimacs", "tntp", "matrix-market", "gis"] | None
    parallel: Literal["auto", "keep", "merge", "pair"] | None
    out_of_service: Literal["auto", "keep", "drop"] | None
    circuits: Hashable | None
    layer: str | None
    join_by: Literal["auto", "names", "geometry"] | None
    snap: float | None
    split_lines: bool | None
    nodes: Source | None
    node_columns: Sequence[Hashable] | None
    node_layer: str | None
    coordinates: Literal["planar", "geographic"] | None
    crs: str | None
    header: bool | None
    columns: Sequence[Hashable] | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None


class _Read(TypedDict, total=False):
    attributes: Sequence[Hashable] | None


class _SolveCurveInspect(TypedDict, total=False):
    output: Path | Sequence[Path] | None


class _SolveCurveVerifyInspect(TypedDict, total=False):
    report: Path | None
    demand: Source | None
    rate: float | Source | None
    repair_time: float | Source | None
    switching_time: float | None
    customers: Source | None
    weights: Source | None
    valves: Source | None
    switches: Source | None
    node_failures: bool | None
    site_rate: float | Source | None
    groups: Source | None
    shared_within: float | str | None
    plain: bool | None
    threads: int | None
    tiles: str | None


class _Solve(TypedDict, total=False):
    write_candidates: Path | None
    certificate: bool | Path | None
    check: bool | None
    method: Literal["auto", "cheriyan-gao", "three-halves", "two-approx"] | None
    matching: Source | None
    trace: bool | Path | None


class _SolveVerify(TypedDict, total=False):
    budget: float | str | None
    risk_price: float | str | None
    pipes: Source | None
    diameter: float | None
    roughness: float | None


class _SolveVerifyInspect(TypedDict, total=False):
    simulate: bool | PowerFlow | Simulator | None
    demand_factor: float | None
    required_pressure: float | None
    cuts: int | None


class _SolveCurveVerifyInspectBound(TypedDict, total=False):
    nearest: int | None
    within: float | None
    any_pair: bool | None
    cost: Hashable | None
    buildable: bool | None
    cost_per_length: float | str | None
    fixed_cost: float | str | None
    require: Source | None
    forbid: Source | None
    supply: Hashable | Iterable[Hashable] | None
    min_impact: int | None
    keep_islands: bool | None
    zones: Hashable | None
    avoid: Hashable | Iterable[Hashable] | None
    no_crossing: bool | None
    max_length: float | None
    obstacles: Source | None
    along: Source | None
    time_limit: float | None
    link_columns: Sequence[Hashable] | None
    link_layer: str | None


class _SolveCurve(TypedDict, total=False):
    gap: float | None
    seed: int | None
    stats: bool | None


class _SolveCurveVerify(TypedDict, total=False):
    currency: str | None


class _SolveBound(TypedDict, total=False):
    root: Hashable | None


class _Curve(TypedDict, total=False):
    points: int | None


class _VerifyBound(TypedDict, total=False):
    certificate: Path | None


class _Verify(TypedDict, total=False):
    full_cost: float | str | None


class _Inspect(TypedDict, total=False):
    links: Source | None


class _Bound(TypedDict, total=False):
    relaxation: Literal["cut", "overlap", "odd-cut", "lasserre"] | None
    level: int | None
    export: Path | None
    max_moments: int | None
    max_pairs: int | None


class ReadOptions(_ReadSolveCurveVerifyInspectBound, _Read):
    pass


class SolveOptions(_ReadSolveCurveVerifyInspectBound, _SolveCurveInspect, _SolveCurveVerifyInspect, _Solve, _SolveVerify, _SolveVerifyInspect, _SolveCurveVerifyInspectBound, _SolveCurve, _SolveCurveVerify, _SolveBound):
    pass


class CurveOptions(_ReadSolveCurveVerifyInspectBound, _SolveCurveInspect, _SolveCurveVerifyInspect, _SolveCurveVerifyInspectBound, _SolveCurve, _SolveCurveVerify, _Curve):
    pass


class VerifyOptions(_ReadSolveCurveVerifyInspectBound, _SolveCurveVerifyInspect, _SolveVerify, _SolveVerifyInspect, _SolveCurveVerifyInspectBound, _SolveCurveVerify, _VerifyBound, _Verify):
    pass


class InspectOptions(_ReadSolveCurveVerifyInspectBound, _SolveCurveInspect, _SolveCurveVerifyInspect, _SolveVerifyInspect, _SolveCurveVerifyInspectBound, _Inspect):
    pass


class BoundOptions(_ReadSolveCurveVerifyInspectBound, _SolveCurveVerifyInspectBound, _SolveBound, _VerifyBound, _Bound):
    pass
