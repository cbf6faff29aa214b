"""Networks and links in memory."""

import itertools
import math
import random
import sys

import bridgeless
import networkx as nx
import numpy as np
import pandas as pd
import pytest

PATH = [(0, 1), (1, 2)]


def is_safe(nodes, pairs):
    graph = nx.MultiGraph(pair[:2] for pair in pairs)
    graph.add_nodes_from(nodes)
    return nx.is_connected(graph) and not nx.has_bridges(graph)


def weighted_graph(rows):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(rows)
    return graph


def frame(rows, *columns):
    return pd.DataFrame(rows, columns=columns)


NETWORKS = {
    "pairs": list,
    "generator": iter,
    "multigraph": nx.MultiGraph,
    "array": np.array,
    "small strided array": lambda rows: np.asfortranarray(rows, dtype=np.uint8),
    "table": lambda rows: frame(rows, "from_bus", "to_bus").reset_index(names="id"),
    "unlabelled table": pd.DataFrame,
    "read": lambda rows: bridgeless.read(rows, parallel="keep"),
}
LINKS = {
    "triples": list,
    "attributes": lambda rows: [(u, v, {"km": 1, "cost": cost}) for u, v, cost in rows],
    "multigraph": weighted_graph,
    "edge view": lambda rows: weighted_graph(rows).edges,
    "array": np.array,
    "object array": lambda rows: np.array(rows, dtype=object),
    "records": lambda rows: np.array(rows, dtype="i4,i2,f8"),
    "table": lambda rows: frame([(c, "x", v, u) for u, v, c in rows], "cost", "kind", "to", "from"),
}


@pytest.mark.parametrize("seed", range(25))
def test_every_form_gives_the_optimum_of_brute_force(seed):
    rng = random.Random(seed)
    nodes = rng.sample(range(200), 6)
    edges = [(rng.choice(nodes[:at]), nodes[at]) for at in range(1, 6)]
    edges.append(tuple(rng.choices(nodes, k=2)))
    links = [(*rng.sample(nodes, 2), rng.randrange(20) / 4) for _ in range(7)]
    plans = (plan for size in range(8) for plan in itertools.combinations(links, size))
    costs = [sum(link[2] for link in plan) for plan in plans if is_safe(nodes, [*edges, *plan])]
    for network, offer in itertools.product(NETWORKS.values(), LINKS.values()):
        plan = bridgeless.solve(network(edges), offer(links))
        assert plan.status == ("optimal" if costs else "partial")
        assert is_safe(nodes, edges + plan.links) == bool(costs)
        assert not costs or plan.cost == min(costs)
        assert all(type(link.source) is type(link.target) is int for link in plan.links)


def test_any_hashable_comes_back_as_itself():
    nodes = [1, "1", "1 #2", (1, 2), object(), None, frozenset([3]), b"x", "\udcff", 2.5, "", 2**70]
    star = [("hub", node) for node in nodes]
    links = list(zip(nodes[::2], nodes[1::2], strict=True))
    plan = bridgeless.solve(star, links)
    ends = [end for link in plan.links for end in link[:2]]
    assert len(ends) == len(nodes) and all(a is b for a, b in zip(ends, nodes, strict=True))
    assert bridgeless.verify(star, plan, links)
    assert "build 6 links" in str(plan) and "<html" in plan.report()
    for supply in ([(1, 2), 1], {"1", None}):
        assert {bridge.target for bridge in bridgeless.inspect(star, supply=supply).bridges} == (
            set(nodes) - set(supply)
        )
    assert bridgeless.inspect(star, supply=(1, 2)).bridges[0] == ("hub", (1, 2), len(nodes))


def test_numbers_in_an_array_are_not_the_strings_of_a_graph():
    graph = nx.path_graph(["0", "1", 0, 1])
    assert bridgeless.solve(graph, np.array([[0, 1]])).links == [(0, 1, 1)]
    big = np.array([[2**63 + 1, 2**63 + 2], [2**63 + 2, 5]], dtype=np.uint64)
    assert bridgeless.read(big).nodes == [2**63 + 1, 2**63 + 2, 5]
    assert bridgeless.read(np.array([[0.5, 1], [1, 0.25]])).nodes == [0.5, 1, 0.25]


def test_numpy_scalars_name_nodes():
    inspection = bridgeless.inspect(np.array([[0, 1], [1, 2]]), supply=np.int64(2))
    assert inspection.bridges == [(1, 2, 2), (0, 1, 1)]


def test_a_column_of_flags_is_not_the_cost():
    assert bridgeless.solve(PATH, frame([(0, 2, False)], "u", "v", "built")).cost == 1


def test_files_and_memory_mix(tmp_path):
    (tmp_path / "net.txt").write_text("1 2\n2 3\n")
    (tmp_path / "links.txt").write_text("3 1 4\n")
    for links in ([(3, 1, 4)], [("3", "1", 4)], np.array([[3, 1, 4]]), {(3, 1): 4}):
        assert bridgeless.solve(tmp_path / "net.txt", links).links == [("3", "1", 4)]
    assert bridgeless.solve(nx.path_graph([1, 2, 3]), tmp_path / "links.txt").links == [(3, 1, 4)]


def test_edges_in_both_directions_are_one_edge():
    both = [(0, 1), (1, 0), (1, 2), (2, 1)]
    for network in (both, np.array(both), nx.DiGraph(both), frame(both, "u", "v")):
        inspection = bridgeless.inspect(network)
        assert len(inspection.bridges) == 2 and "both directions" in str(inspection)
        assert bridgeless.inspect(network, parallel="keep").bridges == []
    assert bridgeless.inspect(nx.MultiGraph(both)).bridges == []
    assert len(bridgeless.inspect(nx.MultiGraph(both), parallel="merge").bridges) == 2


def test_isolated_nodes_are_joined():
    graph = nx.cycle_graph(3)
    graph.add_node("island")
    assert len(bridgeless.solve(graph).links) == 2
    assert bridgeless.solve(graph, keep_islands=True).links == []
    assert bridgeless.solve(graph, []).status == "partial"


def test_positions():
    places = {"a": (0, 0), "b": np.array([0.0, 300.0]), "c": [400, 300]}
    graph = nx.path_graph("abc")
    assert bridgeless.solve(graph, nodes=places).links[0].cost == 500
    nx.set_node_attributes(graph, places, "pos")
    assert bridgeless.solve(graph).links[0].cost == 500
    assert bridgeless.read(graph).positions["c"] == (400, 300)

    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {n: {"lon": np.float32(n), "lat": 0} for n in graph})
    plan = bridgeless.solve(graph, nearest=2)
    assert (plan.cost, plan.cost_unit) == (pytest.approx(222.4, abs=0.1), "km")


def test_named_columns():
    table = frame([("a", "c", 5, 2.5), ("c", "a", 4, 3)], "x", "y", "price", "km")
    path = [("a", "b"), ("b", "c")]
    plan = bridgeless.solve(path, table, link_columns=["x", "y"])
    assert (plan.links, plan.indices) == ([("c", "a", 4)], [1])
    assert bridgeless.solve(path, table, link_columns="y,x", cost="km").links == [("c", "a", 2.5)]
    table["price"] = [math.inf, 4]
    assert bridgeless.solve(path, table, link_columns="x,y", cost="unit").links == [("c", "a", 1)]


def test_read(town):
    network = bridgeless.read(town / "town.inp")
    assert set(network.positions) == set(network.nodes) == {n for e in network.edges for n in e}
    by_name = bridgeless.solve(network, supply=network.sources, plain=True)
    assert by_name.links == bridgeless.solve(town / "town.inp", supply="auto", plain=True).links
    assert bridgeless.inspect(network).bridges == bridgeless.inspect(town / "town.inp").bridges


@pytest.mark.parametrize("form", [np.asarray, pd.DataFrame])
def test_arrays_pass_without_a_python_loop(hard, form):
    edges, links = form(hard[0]), form(hard[1] * 1.0)
    events = itertools.count()

    def trace(*_):
        next(events)
        return trace

    sys.settrace(trace)
    try:
        plan = bridgeless.solve(edges, links, method="two-approx")
    finally:
        sys.settrace(None)
    assert plan.candidates == len(links) and next(events) < len(edges) / 5


@pytest.mark.parametrize(
    ("network", "links", "options", "message"),
    [
        (PATH, [(0, 2, 1), (0, 7, 1)], {}, r"links\[1\]: .*'7'"),
        (np.array(PATH), np.array([[0, 2], [0, 7]]), {}, r"links\[1\]: .*'7'"),
        (PATH, np.array([[0, 2.5, 1]]), {}, r"links\[0\]: .*'2.5'"),
        (PATH, [("0", "2")], {}, r"links\[0\]: the network has no node '0', but it has 0"),
        (PATH, [([0], 2)], {}, r"links\[0\]: "),
        (PATH, [(0, 2, -1)], {}, r"links\[0\]: the cost -1 is negative"),
        (PATH, [(0, 2, 1), (0, 1)], {}, r"links\[1\]: the cost is empty"),
        (PATH, np.array([[0, 2, math.nan]]), {}, r"links\[0\]: the cost is empty"),
        (PATH, [(0, 2, None)], {}, r"links\[0\]: the cost is empty"),
        (PATH, [(0, 2, "dear")], {}, r"links\[0\]: the cost 'dear' is not a number"),
        (PATH, [(0, 2, {"km": 1})], {}, "links: the links have no 'cost' or 'weight'"),
        (PATH, [(0, 2, 1)], {"cost": "km"}, "links: there is no column or attribute 'km'"),
        (PATH, frame([(0, 2, 1, 2)], "u", "v", "km", "length"), {}, "could be in"),
        (PATH, frame([(0, 2, None), (0, 1, 1)], "u", "v", "w").astype("Int64"), {}, "is empty"),
        (PATH, np.ma.masked_equal([[0, 2, 7]], 7), {}, "links: the array has masked cells"),
        (PATH, frame([[0]], "source"), {}, "links: .* which columns hold the two ends"),
        (PATH, [(0, 2)], {"any_pair": True}, "only one of"),
        (PATH, [(0, 2)], {"cost_per_length": 2}, "^[^<]*coordinates"),
        (PATH, "", {}, "links= is empty"),
        (PATH, None, {"supply": [0, 9]}, "^supply: .*'9'"),
        (PATH, None, {"nodes": {"0": (1, 2)}}, "nodes: it gives no node"),
        (["ab", "bc"], None, {}, r"network\[0\]: expected two nodes, but found 'ab'"),
        ([(0, 1), (1, math.nan)], None, {}, r"network\[1\]: nan cannot be a node"),
        ([(0, 1), (1, [2])], None, {}, r"network\[1\]: \[2\] cannot be a node"),
        (frame([("a", "b"), ("b", None)], "u", "v"), None, {}, "network: row 1: column 2"),
        (frame([(1, 2, 3, 4)], "p", "q", "r", "s"), None, {}, "not clear which columns"),
        (np.eye(5), None, {}, r"network: .* its shape is \(5, 5\)"),
        ([], None, {}, "network: is empty"),
        (bridgeless.read(PATH), None, {"parallel": "merge"}, "already read"),
    ],
)
def test_bad_input_names_place_and_cause(network, links, options, message):
    with pytest.raises(bridgeless.Error, match=message):
        bridgeless.solve(network, links, **options)


def test_wrong_types():
    with pytest.raises(TypeError, match="unexpected keyword argument 'timelimit'"):
        bridgeless.solve(PATH, timelimit=1)
    with pytest.raises(TypeError, match="network must be a path"):
        bridgeless.solve(7)
    with pytest.raises(TypeError, match="cannot be a dict"):
        bridgeless.solve({(0, 0): [(0, 1)]})


def test_an_adjacency_matrix_is_not_read_as_edges():
    matrix = nx.to_scipy_sparse_array(nx.star_graph(4))
    for form in (matrix, matrix.toarray(), matrix.toarray().tolist(), list(matrix.toarray())):
        with pytest.raises(bridgeless.Error, match="matrix|shape"):
            bridgeless.verify(form, [])
    assert len(bridgeless.inspect(np.argwhere(matrix)).bridges) == 4


def test_a_multigraphs_keys_as_costs_leave_a_note():
    offers = nx.MultiGraph([(0, 3, {"weight": 90})])
    assert "every cost is 0" in bridgeless.solve(nx.path_graph(4), list(offers.edges)).notes[0]
