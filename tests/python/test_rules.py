"""The rules for proposed links, from Python."""

import json
import pickle

import bridgeless
import networkx as nx
import pytest


@pytest.fixture
def bend():
    graph = nx.path_graph("abcd")
    places = {"a": (0, 0), "b": (100, 0), "c": (100, 80), "d": (0, 80)}
    nx.set_node_attributes(graph, places, "pos")
    return graph


def pairs(plan):
    return sorted("".join(sorted(link[:2])) for link in plan.links)


def test_the_rules_are_keywords(bend):
    assert pairs(bridgeless.solve(bend, nearest=3)) == ["ad"]
    assert pairs(bridgeless.solve(bend, nearest=3, forbid=[("d", "a")])) == ["ac", "bd"]
    assert pairs(bridgeless.solve(bend, nearest=3, require=[("c", "a")])) == ["ac", "ad"]
    plan = bridgeless.solve(bend, nearest=3, avoid=["a"])
    assert any(note.startswith("avoid") and "in the way" in note for note in plan.notes)


def test_a_route_outlives_pickling_and_a_certificate_proves_its_plan(bend, tmp_path):
    lane = [[0, 0], [-20, 0], [-20, 80], [0, 80]]
    (tmp_path / "lane.geojson").write_text(json.dumps({"type": "LineString", "coordinates": lane}))
    options = {"along": tmp_path / "lane.geojson", "cost_per_length": 2, "require": [("a", "d")]}
    plan = pickle.loads(pickle.dumps(bridgeless.solve(bend, certificate=True, **options)))
    assert plan.cost == 240
    plan.write(tmp_path / "plan.geojson")
    (feature,) = json.loads((tmp_path / "plan.geojson").read_text())["features"]
    assert feature["geometry"]["coordinates"] == lane
    plan.write_certificate(tmp_path / "proof")
    verdict = bridgeless.verify(bend, plan, certificate=tmp_path / "proof", **options)
    assert (verdict.valid, verdict.lower_bound) == (True, 240)


def test_the_files_sources_are_the_supply_unless_none_is_given(tmp_path):
    path = tmp_path / "net.inp"
    path.write_text("[JUNCTIONS]\nA\n[RESERVOIRS]\nR\nS\n[PIPES]\n1 R A\n2 A S\n")
    for network in (path, bridgeless.read(path)):
        counts = [len(bridgeless.inspect(network, supply=s).bridges) for s in (None, "none", [])]
        assert counts == [0, 2, 2]
