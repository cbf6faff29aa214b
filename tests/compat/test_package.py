"""The Python package of release 0.1.0: its names, arguments, results and exceptions."""

import inspect
import json
from pathlib import Path

import bridgeless
import networkx as nx
import pytest

FILES = Path(__file__).resolve().parent / "files"
NETWORK, LINKS = FILES / "network.txt", FILES / "links.txt"

READING = {
    "format": "edge-list",
    "parallel": "keep",
    "nodes": FILES / "nodes.csv",
    "coordinates": "planar",
    "snap": 0.5,
    "node_columns": ["name", "x", "y"],
    "header": False,
    "columns": [1, 2],
    "delimiter": None,
    "decimal": "point",
    "encoding": "utf-8",
}
SCOPE = READING | {"supply": ["a"], "min_impact": 1, "keep_islands": False}
PROBLEM = SCOPE | {"nearest": None, "within": None, "any_pair": False}
PROBLEM |= {"cost": 3, "link_columns": (1, 2)}


def assert_has(result, **expected):
    assert {name: getattr(result, name) for name in expected} == expected
    assert isinstance(result.notes, list) and isinstance(json.loads(result.to_json()), dict)
    assert str(result) and repr(result).startswith(f"<{type(result).__name__} ")


def test_names_and_positional_arguments():
    names = "Bound Bridge Error Inspection Link LinkShare Network NetworkSummary Plan Progress"
    assert set(f"{names} Verdict bound inspect read solve verify".split()) <= {*bridgeless.__all__}
    assert isinstance(bridgeless.__version__, str)
    for name, first in {
        "solve": ["network", "links"],
        "verify": ["network", "plan", "links"],
        "bound": ["network", "links"],
        "inspect": ["network"],
        "read": ["network"],
    }.items():
        parameters = [*inspect.signature(getattr(bridgeless, name)).parameters.values()]
        assert [p.name for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD] == first


def test_named_tuples_keep_their_members():
    assert bridgeless.Link._fields == ("source", "target", "cost")
    assert bridgeless.Bridge._fields == ("source", "target", "impact")
    assert bridgeless.LinkShare._fields[2:] == ("cost", "value", "candidate", "shadow")
    assert bridgeless.LinkShare._fields[:2] == ("source", "target")
    assert bridgeless.NetworkSummary._fields == ("nodes", "edges", "components", "bridges")
    assert bridgeless.Progress._fields == ("cost", "lower_bound", "seconds")


def test_read():
    network = bridgeless.read(NETWORK, **READING)
    assert isinstance(network, bridgeless.Network) and isinstance(network.notes, list)
    assert (network.nodes, network.edges[0], network.sources) == (list("abcde"), ("a", "b"), [])
    assert network.positions["b"] == (300, 10)
    placed = bridgeless.read([(1, 2)], nodes={1: (0, 500), 2: (3, 4)})
    assert placed.positions == {1: (0, 500), 2: (3, 4)}
    assert (
        bridgeless.read(FILES / "table.csv", columns="here,there", delimiter=";").edges[0][0] == "a"
    )


def test_solve(tmp_path):
    search = {"time_limit": 9, "gap": 0, "threads": 1, "seed": 2, "progress": lambda now: None}
    plan = bridgeless.solve(NETWORK, LINKS, method="auto", **search, **PROBLEM)
    assert isinstance(plan, bridgeless.Plan)
    assert_has(plan, status="optimal", method="auto", cost=5, lower_bound=5, gap=0, cost_unit="")
    assert_has(plan, links=[("d", "e", 2), ("a", "c", 3)], indices=[2, 4], unprotected=[])
    assert_has(plan, network=(5, 4, 1, 4), candidates=5, components_after=1)
    assert_has(plan, factor=None, stems=None, trace=[])
    plan.write(path=tmp_path / "plan.csv")
    plan.write_candidates(path=tmp_path / "offered.csv")
    assert bridgeless.verify(NETWORK, tmp_path / "plan.csv", tmp_path / "offered.csv")
    assert plan.report(path=tmp_path / "page.html") == (tmp_path / "page.html").read_text()
    assert plan.report() and plan._repr_html_()


def test_a_matching_method():
    fixed = {"root": "a", "matching": [("d", "e")], "trace": True}
    plan = bridgeless.solve(NETWORK, LINKS, method="cheriyan-gao", **fixed)
    assert (plan.factor, plan.stems) == (2, 1) and isinstance(plan.trace[0], dict)


@pytest.mark.parametrize("option", [{"nearest": 3}, {"within": 2000}, {"any_pair": True}])
def test_generated_candidates(option):
    assert bridgeless.solve(NETWORK, nodes=FILES / "nodes.csv", **option).status == "optimal"


def test_verify_and_inspect():
    stored = {"plan": FILES / "plan.json", "certificate": FILES / "odd-cut.json"}
    verdict = bridgeless.verify(network=NETWORK, links=LINKS, **stored, **PROBLEM)
    assert isinstance(verdict, bridgeless.Verdict) and verdict
    assert_has(verdict, valid=True, cost=5, components_after=1, faults=[], unprotected=[])
    assert_has(verdict, lower_bound=pytest.approx(5), gap=pytest.approx(0, abs=1e-9))
    inspection = bridgeless.inspect(NETWORK, **SCOPE)
    assert isinstance(inspection, bridgeless.Inspection) and inspection.report()
    assert_has(inspection, network=(5, 4, 1, 4))
    assert inspection.bridges[0] == bridgeless.Bridge("a", "b", 4)


def test_bound(tmp_path):
    limits = {"level": None, "root": "a", "time_limit": 9, "max_moments": 99, "max_pairs": 99}
    bound = bridgeless.bound(NETWORK, LINKS, relaxation="odd-cut", **limits, **PROBLEM)
    assert isinstance(bound, bridgeless.Bound) and isinstance(
        bound.solution[0], bridgeless.LinkShare
    )
    assert_has(bound, relaxation="odd-cut", level=None, converged=True, potential=None)
    assert_has(bound, value=pytest.approx(5), lower_bound=pytest.approx(5))
    assert_has(bound, network=(5, 4, 1, 4), candidates=5)
    bound.write_certificate(path=tmp_path / "proof.json")
    bound.write_model(path=tmp_path / "model.mps")
    assert {path.name for path in tmp_path.iterdir()} == {"proof.json", "model.mps"}


def test_exceptions():
    assert issubclass(bridgeless.Error, ValueError)
    with pytest.raises(FileNotFoundError) as raised:
        bridgeless.solve(FILES / "absent.txt")
    assert isinstance(raised.value, bridgeless.Error)
    for bad in ({"time_limit": -1}, {"method": "best"}, {"supply": "z"}, {"threads": "x"}):
        with pytest.raises(bridgeless.Error):
            bridgeless.solve(NETWORK, LINKS, **bad)
    with pytest.raises(TypeError):
        bridgeless.solve(NETWORK, colour="red")


def test_the_networkx_backend():
    avail = [(0, 2, 1.0), (1, 3, 1.0), (3, 0, 1.5)]
    with nx.config.backends.bridgeless(patience=2, gap=0.1, time_limit=9):
        links = nx.k_edge_augmentation(nx.path_graph(4), 2, avail, backend="bridgeless")
        assert list(links) == [(3, 0)]
