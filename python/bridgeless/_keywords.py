"""The types of the keywords. `make keywords` writes this from src/api/options.cpp."""

# fmt: off
# ruff: noqa: E501
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, TypedDict

from ._values import Path, Source


class _ReadSolveVerifyInspectBound(TypedDict, total=False):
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
    header: bool | None
    columns: Sequence[Hashable] | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None


class _Read(TypedDict, total=False):
    attributes: Sequence[Hashable] | None


class _SolveInspect(TypedDict, total=False):
    output: Path | None
    report: Path | None
    tiles: str | None


class _Solve(TypedDict, total=False):
    write_candidates: Path | None
    certificate: bool | Path | None
    check: bool | None
    method: Literal["auto", "cheriyan-gao", "three-halves", "two-approx"] | None
    gap: float | None
    threads: int | None
    seed: int | None
    stats: bool | None
    diameter: float | None
    roughness: float | None
    matching: Source | None
    trace: bool | Path | None


class _SolveVerifyInspectBound(TypedDict, total=False):
    nearest: int | None
    within: float | None
    any_pair: bool | None
    cost: Hashable | None
    buildable: bool | None
    cost_per_length: float | None
    fixed_cost: float | None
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
    link_columns: Sequence[Hashable] | None
    link_layer: str | None


class _SolveBound(TypedDict, total=False):
    time_limit: float | None
    root: Hashable | None


class _VerifyBound(TypedDict, total=False):
    certificate: Path | None


class _Inspect(TypedDict, total=False):
    links: Source | None


class _Bound(TypedDict, total=False):
    relaxation: Literal["cut", "overlap", "odd-cut", "lasserre"] | None
    level: int | None
    export: Path | None
    max_moments: int | None
    max_pairs: int | None


class ReadOptions(_ReadSolveVerifyInspectBound, _Read):
    pass


class SolveOptions(_ReadSolveVerifyInspectBound, _SolveInspect, _Solve, _SolveVerifyInspectBound, _SolveBound):
    pass


class VerifyOptions(_ReadSolveVerifyInspectBound, _SolveVerifyInspectBound, _VerifyBound):
    pass


class InspectOptions(_ReadSolveVerifyInspectBound, _SolveInspect, _SolveVerifyInspectBound, _Inspect):
    pass


class BoundOptions(_ReadSolveVerifyInspectBound, _SolveVerifyInspectBound, _SolveBound, _VerifyBound, _Bound):
    pass
