"""Valves, rates and groups from memory, and our segments against WNTR's."""

import random

import bridgeless
import networkx as nx
import pandas as pd
import pytest
import wntr

EDGES = {"P1": ("S", "A"), "P2": ("A", "B"), "P3": ("B", "S"), "P4": ("B", "C")}
RATES = {"P1": 1, "P2": 2, "P3": 4, "P4": 8}


def risk(**options):
    graph = nx.Graph([(*ends, {"id": name}) for name, ends in EDGES.items()])
    return bridgeless.inspect(graph, supply="S", **options).risk


@pytest.mark.parametrize(
    "valves",
    [
        pd.DataFrame({"link": ["P2", "P4"], "node": ["A", "B"]}),
        {"P2": "A", "P4": "B"},
        {("A", "B"): "A", ("C", "B"): ["B"]},
        [("P2", "A"), ("P4", "B", "gate")],
        [("A", "B", "A"), ("B", "C", "B")],
    ],
)
def test_every_form_of_valves(valves):
    assert risk(valves=valves, rate=RATES) == risk(switches=valves, rate=RATES) == 1 + 6 * 2 + 8


@pytest.mark.parametrize(
    "values",
    [
        8,
        RATES,
        pd.Series(RATES),
        pd.DataFrame({"value": RATES}),
        {EDGES[name]: value for name, value in RATES.items()},
        pd.Series({EDGES[name]: value for name, value in RATES.items()}),
        [(*EDGES[name], value) for name, value in RATES.items()],
    ],
)
def test_every_form_of_rates_and_times(values):
    assert risk(rate=values) == risk(rate=1, repair_time=values) == 8


@pytest.mark.parametrize(
    "groups",
    [
        {"duct": ["P1", "P3"]},
        {"duct": [("A", "S"), ("S", "B")]},
        pd.Series({"P1": "duct", "P3": "duct"}),
        pd.DataFrame({"name": "duct", "u": ["S", "S"], "v": ["A", "B"]}),
    ],
)
def test_every_form_of_groups(groups):
    assert risk(groups=groups) == 1 + 3


@pytest.mark.parametrize("form", [dict, pd.Series, lambda values: pd.DataFrame({"n": values})])
def test_every_form_of_values_by_node(form):
    assert risk(weights=form({"C": 5})) == risk(customers=form({"C": 5})) == 5
    assert risk(rate=0, site_rate=form({"B": 3})) == 6


def test_an_error_names_the_row():
    with pytest.raises(bridgeless.Error, match=r"valves: row 1: the valve at 'C' is not on"):
        risk(valves=[("P2", "A"), ("P1", "C")])


def test_the_pump_of_a_wntr_graph_is_one_way():
    model = wntr.network.WaterNetworkModel()
    model.add_reservoir("R", coordinates=(0, 0))
    model.add_junction("A", coordinates=(1, 1))
    model.add_pipe("main", "R", "A")
    model.add_pump("back", "A", "R")
    assert len(bridgeless.inspect(model.to_graph()).bridges) == 1
    assert bridgeless.inspect(model.to_graph(), plain=True).bridges == []


def segments_by_wntr(model, valves):
    """The sets of links that fail together, given our valves at sources, pumps and the like."""
    rows = set(valves.itertuples(index=False, name=None))
    for name, link in model.links():
        for node in (link.start_node_name, link.end_node_name):
            if node in model.reservoir_name_list:
                rows.add((name, node))
    layer = pd.DataFrame(sorted(rows), columns=["link", "node"])
    _, of_link, _ = wntr.metrics.valve_segments(model.to_graph(), layer)
    return {frozenset(links.index) for _, links in of_link.groupby(of_link)}


def assert_same_segments(found, expected, model):
    """A segment that is listed is WNTR's, and each of those with a junction inside is listed."""
    ours = {frozenset(outage.edges) for outage in found.outages}
    assert ours <= expected
    assert {links for links in expected if len(links) > 1} <= ours
    assert len(ours) > model.num_links / 10


def opened(path):
    model = wntr.network.WaterNetworkModel(path)
    model._controls.clear()
    for _, link in model.links():
        link.initial_status = "Open"
    return model


@pytest.mark.parametrize("name", ["Net3", "ky4"])
def test_our_segments_are_wntr_s(data, name):
    model = opened(data / "water" / f"{name}.inp")
    draw = random.Random(7)
    ends = [
        (n, node.name) for n, link in model.links() for node in (link.start_node, link.end_node)
    ]
    chosen = [end for end in ends if end[0] in model.pump_name_list or draw.random() < 0.4]
    valves = pd.DataFrame(chosen, columns=["link", "node"])
    found = bridgeless.inspect(model, valves=valves, demand="unit")
    assert_same_segments(found, segments_by_wntr(model, valves), model)


def test_a_model_s_own_tcvs_are_its_valves(data):
    model = opened(data / "water/ky8_v.inp")
    rows = [(name, valve.start_node_name) for name, valve in model.tcvs()]
    assert len(rows) == 488
    for name, link in model.links():
        if name not in model.pipe_name_list and name not in model.tcv_name_list:
            rows += [(name, link.start_node_name), (name, link.end_node_name)]
    found = bridgeless.inspect(model, demand="unit", rate=1)
    expected = segments_by_wntr(model, pd.DataFrame(rows, columns=["link", "node"]))
    tcvs = set(model.tcv_name_list)
    assert_same_segments(found, {links for links in expected if links - tcvs}, model)
    assert all(outage.rate == len(set(outage.edges) - tcvs) for outage in found.outages)
