"""Budgets, prices and curves from Python."""

import pickle

import bridgeless
import networkx as nx
import pytest

LINKS = [(0, 1, 2), (0, 2, 5), (2, 3, 1), (1, 3, 7)]


def test_a_budget_with_a_graphs_attributes():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {1: 1, 2: 0, 3: 4}, "people")
    nx.set_edge_attributes(graph, {(0, 1): 1, (1, 2): 3, (2, 3): 1}, "length")
    plan = bridgeless.solve(graph, LINKS, supply=0, budget=5, demand="people")
    assert (plan.status, plan.risk_before, plan.risk, plan.risk_bound) == ("optimal", 21, 4, 4)
    assert (plan.links, plan.risk_after, plan.risks, plan.gap) == ([(0, 2, 5)], [4], [4], 0)
    verdict = bridgeless.verify(graph, plan, LINKS, supply=0, budget="100%", demand={3: 2})
    assert verdict and (verdict.risk, verdict.budget) == (2, 6)
    assert bridgeless.inspect(graph, supply=0, rate="auto").risks == [6, 3, 1]
    assert "removes 81% of the risk" in pickle.loads(pickle.dumps(plan)).report()


def test_a_price_bounds_the_total():
    plan = bridgeless.solve(nx.path_graph(4), LINKS, supply=0, risk_price=0.8)
    assert (plan.total, plan.lower_bound, plan.risk_bound) == (4.4, 4.4, None)
    assert bridgeless.solve(nx.path_graph(4), LINKS).risk is None
    with pytest.raises(bridgeless.Error, match="budget"):
        bridgeless.solve(nx.path_graph(4), LINKS, budget=-1)


def test_a_curve():
    curve = bridgeless.curve(nx.path_graph(4), LINKS, supply=0, points=9)
    assert curve.points[2] == (2, 3, 3, "optimal", [(0, 1, 2)])
    assert list(curve.to_pandas()["risk"]) == [6, 5, 3, 2, 1, 0]
