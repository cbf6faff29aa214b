"""Python has every field that the JSON has, with the same value."""

import json
import math
import pickle
import random
from pathlib import Path

import bridgeless
import pytest

TOWN = Path(__file__).resolve().parents[2] / "examples/town/town.inp"
RING = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def assert_same(stored, value, result):
    if isinstance(stored, dict):
        for name, member in stored.items():
            assert_same(member, getattr(value, name), result)
    elif isinstance(stored, list):
        for pair in zip(stored, value, strict=True):
            assert_same(*pair, result)
    elif isinstance(value, bridgeless.Link):
        assert value is result.links[stored]
    else:
        assert value == (math.inf if stored is None else stored)


def drawn(folder):
    lines = '"LINESTRING (0 0, 300 0, 300 400)",p1\n"LINESTRING (300 400, 300 500)",p2\n'
    (folder / "net.csv").write_text("WKT,id\n" + lines)
    return bridgeless.inspect(folder / "net.csv", rate="auto")


def checked(folder, **goal):
    plan = bridgeless.solve(TOWN, nearest=3, certificate=folder / "proof.json", **goal)
    return bridgeless.verify(TOWN, plan, nearest=3, certificate=folder / "proof.json", **goal)


@pytest.mark.parametrize(
    "make",
    [
        lambda _: bridgeless.solve(TOWN, nearest=3, budget="20%", check=True, stats=True),
        lambda _: bridgeless.solve(TOWN, nearest=3, risk_price="1k"),
        lambda _: bridgeless.solve(RING, [("a", "d", 2)], method="three-halves"),
        lambda _: bridgeless.solve(RING, [("c", "d", 2)], cuts=2, node_failures=True),
        lambda _: bridgeless.inspect(RING, cuts=2, node_failures=True),
        lambda _: bridgeless.curve(TOWN, nearest=3, points=4),
        lambda _: bridgeless.bound(RING, [("a", "d", 1)]),
        drawn,
        checked,
        lambda folder: checked(folder, budget="20%"),
    ],
)
def test_python_has_the_fields_of_the_json_and_pickles_them(make, tmp_path):
    result = make(tmp_path)
    stored = json.loads(result.to_json())
    assert len(stored.pop("notes")) == len(result.notes)  # They name keywords, not flags.
    unread = pickle.loads(pickle.dumps(result))
    assert_same(stored, result, result)
    for copy in (unread, pickle.loads(pickle.dumps(result))):
        assert_same(stored, copy, copy)


def test_a_link_and_a_bridge_unpack_into_three_whatever_else_they_have(tmp_path):
    plan = bridgeless.solve([(0, 1), (1, 2)], [(0, 1, 2)], supply=0, budget=2)
    assert plan.links == [(0, 1, 2)] and plan.links[0].risk_after == 1 == plan.risk_after[0]
    assert plan.unprotected == [(1, 2, 1)] and plan.unprotected[0].id is None
    assert drawn(tmp_path).bridges[0].shape == [[0, 0], [300, 0], [300, 400]]


def test_verify_takes_a_share_of_what_the_plan_took_it_of():
    draw = random.Random(1)
    nodes = range(1, 60)
    edges = [(v, draw.randrange(v)) for v in nodes]
    links = [(v, w, draw.randint(50, 99)) for v in nodes for w in draw.sample(nodes, 3)]
    plan = bridgeless.solve(edges, links, budget="10%", time_limit=0)
    assert plan.full_cost > bridgeless.solve(edges, links).cost
    assert bridgeless.verify(edges, plan, links, budget="10%").budget == plan.budget
