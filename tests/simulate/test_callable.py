"""Python callables as simulators: by NetworkX, so that the right answers are known."""

import itertools
import os
import pickle
import random
import signal
import threading
import time

import bridgeless
import networkx as nx
import pytest
from pytest import approx

# s - a - b - c, and s - d.
EDGES = [("s", "a"), ("a", "b"), ("b", "c"), ("s", "d")]
DEMAND = {"a": 1, "b": 2, "c": 4, "d": 1}
CASE = {"supply": "s", "demand": DEMAND, "rate": "unit"}


def carrying(edges, share_of=lambda link: 1):
    """A node gets the share of the best link that would reach it alone, or all if it needs none."""

    def simulator(scenario):
        graph = nx.Graph()
        graph.add_nodes_from(scenario.demand)
        out = {edge.position for edge in scenario.edges}
        graph.add_edges_from(edge for at, edge in enumerate(edges) if at not in out)
        shares = dict.fromkeys(nx.node_connected_component(graph, "s"), 1)
        links = [link for at, link in enumerate(scenario.links) if at not in scenario.links_out]
        for link in sorted(links, key=share_of, reverse=True):
            graph.add_edge(link.source, link.target)
            for node in nx.node_connected_component(graph, "s"):
                shares.setdefault(node, share_of(link))
        assert scenario.cut_off == scenario.demand.keys() - shares.keys()
        return {node: share * scenario.demand[node] for node, share in shares.items()}

    return simulator


def random_tree(seed):
    rng = random.Random(seed)
    nodes = ["s", *map(str, range(9))]
    edges = [(rng.choice(nodes[max(0, at - 3) : at]), nodes[at]) for at in range(1, len(nodes))]
    pairs = [pair for pair in itertools.combinations(nodes, 2) if pair not in edges]
    links = [(u, v, rng.randint(2, 6)) for u, v in rng.sample(pairs, 8)]
    shares = {link[:2]: rng.choice([0, 0.25, 0.5, 1]) for link in links}
    case = {"supply": "s", "demand": {node: rng.randint(1, 9) for node in nodes[1:]}}
    return edges, links, shares, case


@pytest.mark.parametrize(
    "more", [{}, {"node_failures": True}, {"repair_time": 5, "demand_factor": 2}]
)
def test_a_simulator_of_connectivity_agrees_with_it(more):
    edges, links, _, case = random_tree(1)
    edges.append(("far", "farther"))
    case["demand"] |= {"far": 3, "farther": 1}
    for plan in (links[:3], [*links[:2], ("2", "far", 1)]):
        verdict = bridgeless.verify(edges, plan, simulate=carrying(edges), **case, **more)
        assert verdict.simulated.risk_before == approx(verdict.risk_before)
        assert verdict.simulated.risk == approx(verdict.risk)
        assert verdict.simulated.differences == []


@pytest.mark.parametrize("seed", range(6))
def test_planning_again_finds_the_best_plan_where_links_act_alone(seed):
    edges, links, shares, case = random_tree(seed)
    simulator = carrying(edges, lambda link: shares[link[:2]])

    def risk_of(plan):
        graph, total = nx.Graph(edges), 0
        for edge in edges:
            fed = nx.node_connected_component(nx.restricted_view(graph, [], [edge]), "s")
            best = max((shares[u, v] for u, v, _ in plan if (u in fed) != (v in fed)), default=0)
            total += (1 - best) * sum(case["demand"][node] for node in graph if node not in fed)
        return total

    plans = [plan for size in range(5) for plan in itertools.combinations(links, size)]
    least = min(risk_of(plan) for plan in plans if sum(link[2] for link in plan) <= 8)
    plan = bridgeless.solve(edges, links, budget=8, simulate=simulator, **case)
    first = bridgeless.solve(edges, links, budget=8, **case)
    assert plan.simulated.risk == approx(risk_of(plan.links))
    assert plan.simulated.risk == approx(least, rel=0.003)
    assert plan.simulated.first_risk == approx(risk_of(first.links))
    assert [links[at] for at in plan.indices] == plan.links
    assert plan.risk == bridgeless.verify(edges, plan, budget=8, **case).risk
    assert plan.risk_bound == first.risk


@pytest.mark.parametrize("goal", [{}, {"risk_price": 10}, {"budget": "1000%"}])
def test_every_goal_leaves_a_weak_link(goal):
    simulator = carrying(EDGES, lambda link: 0.5 if link.cost == 1 else 1)
    links = [("c", "d", 1), ("b", "d", 2), ("c", "s", 3)]
    plan = bridgeless.solve(EDGES, links, simulate=simulator, **CASE, **goal)
    assert (plan.simulated.first_risk, plan.simulated.risk) == (9, 0)
    assert (plan.cost, plan.status) == (5, "feasible")


def test_the_differences_and_the_shift():
    def simulator(scenario):
        pressures = {"a": 30, "c": 20 - 7 * len(scenario.links)}
        return carrying(EDGES, lambda _: 0.5)(scenario), pressures

    verdict = bridgeless.verify(EDGES, [("c", "s")], simulate=simulator, **CASE)
    found = pickle.loads(pickle.dumps(verdict)).simulated
    assert (found.risk_before, found.risk) == (18, 9.5)
    assert (found.pressure_shift, found.shifted_node) == (7, "c")
    rows = [(row.lines, row.risk, row.connectivity_risk) for row in found.differences]
    assert rows == [([("s", "a")], 3.5, 0), ([("a", "b")], 3, 0), ([("b", "c")], 2, 0)]


def test_a_link_that_does_harm_is_dropped():
    def simulator(scenario):
        served = carrying(EDGES)(scenario)
        built = [link for at, link in enumerate(scenario.links) if at not in scenario.links_out]
        return served | {"d": 0} if ("c", "d", 1) in built else served

    plan = bridgeless.solve(
        EDGES, [("c", "d", 1), ("c", "s", 2)], budget=2, simulate=simulator, **CASE
    )
    assert plan.links == [("c", "s", 2)]
    assert (plan.simulated.first_risk, plan.simulated.risk) == (4, 1)
    assert plan.simulated.harmful_links == 1


def test_a_run_that_does_not_converge_serves_nothing():
    def simulator(scenario):
        return None if ("s", "d") in scenario.edges else carrying(EDGES)(scenario)

    found = bridgeless.inspect(EDGES, simulate=simulator, **CASE)
    assert (found.simulated.risk, found.simulated.failed_runs) == (17 + 8, 1)
    assert [row.converged for row in found.simulated.differences] == [False]
    assert any("does not converge" in note for note in found.notes)
    with pytest.raises(bridgeless.Error, match="does not converge with nothing broken"):
        bridgeless.inspect(EDGES, simulate=lambda _: None, **CASE)


def test_a_plan_gains_nothing_from_a_run_that_fails_without_it():
    def simulator(scenario):
        fails = ("s", "d") in scenario.edges and not scenario.links
        return None if fails else carrying(EDGES)(scenario)

    found = bridgeless.verify(EDGES, [("d", "s")], simulate=simulator, **CASE).simulated
    assert (found.risk_before, found.risk, found.failed_runs) == (18, 17, 1)


def test_it_runs_on_the_calling_thread_and_its_exceptions_get_through():
    caller = threading.get_ident()

    def simulator(scenario):
        assert threading.get_ident() == caller
        return 1 / 0 if scenario.edges else scenario.demand

    with pytest.raises(ZeroDivisionError):
        bridgeless.solve(EDGES, [("c", "d", 1)], budget=1, simulate=simulator, **CASE)
    with pytest.raises(TypeError, match="must return a mapping"):
        bridgeless.inspect(EDGES, simulate=lambda _: [1, 2], **CASE)
    with pytest.raises(bridgeless.Error, match="unknown node"):
        bridgeless.inspect(EDGES, simulate=lambda _: {"z": 1}, **CASE)


def test_ctrl_c_reaches_a_run():
    def simulator(_):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(60)
        pytest.fail("the run went on")

    # A shell starts its background jobs with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            bridgeless.inspect(EDGES, simulate=simulator, **CASE)
    finally:
        signal.signal(signal.SIGINT, before)


def test_what_there_is_no_time_for_counts_by_connectivity():
    found = bridgeless.inspect(EDGES, simulate=lambda s: s.demand, time_limit=0, **CASE)
    assert (found.simulated.risk, found.simulated.unsimulated) == (18, 4)
    assert any("time_limit" in note for note in found.notes)
