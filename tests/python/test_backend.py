"""The NetworkX backend, against NetworkX itself and against brute force."""

import inspect
import itertools
import json
import math
import random
import shutil
import time
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.connectivity import edge_augmentation

pytestmark = pytest.mark.filterwarnings("error")


def augment(graph, k, avail=None, backend="bridgeless", **options):
    """None if it is unfeasible."""
    try:
        return list(nx.k_edge_augmentation(graph, k, avail, backend=backend, **options))
    except nx.NetworkXUnfeasible:
        return None


def with_edges(graph, pairs):
    graph = graph.copy()
    graph.add_edges_from(pairs)
    return graph


def random_case(seed, nodes, links, costs):
    rng = random.Random(seed)
    size = rng.randint(1, nodes)
    graph = nx.gnm_random_graph(size, rng.randint(0, size + 2), seed=seed)
    pairs = [pair[:: rng.choice([1, -1])] for pair in nx.non_edges(graph)]
    pairs = rng.sample(pairs, min(len(pairs), rng.randint(0, links)))
    return graph, {pair: rng.choice(costs) for pair in pairs}


def test_networkx_own_tests_pass_and_reach_us(python, tmp_path):
    shutil.copy(Path(__file__).with_name("count_backend_calls.py"), tmp_path)
    tests = Path(edge_augmentation.__file__).parent / "tests/test_edge_augmentation.py"
    printed = python(
        *("-m", "pytest", "-q", "-p", "count_backend_calls", "-p", "no:cacheprovider", tests),
        *("-c", "/dev/null", "--confcutdir", Path(nx.__file__).parent),
        NETWORKX_TEST_BACKEND="bridgeless",
        NETWORKX_FALLBACK_TO_NX="True",
    )
    counts = json.loads((tmp_path / "counts.json").read_text())
    print(printed, counts)
    assert "xfailed" not in printed and "skipped" not in printed
    assert counts["bridgeless, k <= 2"] > 100 and counts["bridgeless, k > 2"] > 100
    assert len(counts) == 2


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_agrees_with_networkx_and_never_costs_more(k):
    outcomes = set()
    for seed in range(400 if k <= 2 else 40):
        graph, avail = random_case(seed, 14, 40, range(-3 if seed % 4 == 0 else 0, 20))
        for offer in (avail, None):
            ours, theirs = augment(graph, k, offer), augment(graph, k, offer, "networkx")
            assert (ours is None) == (theirs is None), seed
            outcomes.add(ours is None)
            if ours is None:
                continue
            after = with_edges(graph, ours)
            assert nx.is_k_edge_connected(after, k), seed
            assert after.number_of_edges() == graph.number_of_edges() + len(ours), seed
            price = offer.get if offer else lambda pair: 1
            assert sum(map(price, ours)) <= sum(map(price, theirs)), seed
    assert outcomes == {True, False}


def test_partial_plans_are_the_cheapest_that_do_all_that_can_be_done():
    def achieved(graph, pairs):
        after = with_edges(graph, pairs)
        parts = nx.connected_components(after), nx.connectivity.bridge_components(after)
        return [set(map(frozenset, part)) for part in parts]

    for seed in range(120):
        graph, avail = random_case(seed, 7, 6, range(-2, 9))
        best = achieved(graph, avail)
        plans = [p for n in range(7) for p in itertools.combinations(avail, n)]
        least = min(sum(map(avail.get, p)) for p in plans if achieved(graph, p) == best)
        ours = augment(graph, 2, avail, partial=True)
        assert achieved(graph, ours) == best and sum(map(avail.get, ours)) == least, seed


@pytest.mark.parametrize(
    ("avail", "expected"),
    [
        ([(0, 2, 1.0)], [(0, 2)]),
        ([(0, 1), (0, 2)], [(0, 2)]),
        ([], []),
        ({}, []),
        (np.empty((0, 3)), []),
        ([(0, 3, math.inf), (3, 3, 0)], []),
        ([(2, 3, -1), (2, 0, 1)], [(2, 0)]),
    ],
)
def test_unfeasible_unless_partial(avail, expected):
    assert augment(nx.path_graph(4), 2, avail) is None
    assert augment(nx.path_graph(4), 2, avail, partial=True) == expected


@pytest.mark.parametrize(
    "avail",
    [
        {(0, 3): 9, (3, 0): 1.5, (0, 2): 1, (1, 3): 1},
        [(0, 2), (1, 3, {"km": 1, "weight": 0}), (3, 0, np.float32(1.5)), (0, 3, 1.75)],
        np.array([[0, 2, 1], [1, 3, 1], [3, 0, 1.5]]),
        np.array([[3, 0]]),
        {(3, 0)},
        nx.DiGraph([(3, 0, {"km": 2})]).edges(data=True),
    ],
)
@pytest.mark.parametrize("nodes", [range(4), np.arange(4)])
def test_forms_of_avail(nodes, avail):
    graph = nx.path_graph(nodes)
    found = nx.k_edge_augmentation(graph, 2.0, avail, weight="km", backend="bridgeless")
    assert inspect.isgenerator(found)
    assert repr(list(found)) == "[(3, 0)]"


class Record:
    def __getitem__(self, key):
        return {"weight": 2}[key]


WEIGHTS = [math.inf, -math.inf, 10**400, 1.7e308, 5e-324, 2**53 + 1, Fraction(1, 3), True]
WEIGHTS += [Decimal("1e400"), Decimal("Infinity"), Record(), defaultdict(int), math.nan, None]


@pytest.mark.parametrize("weight", WEIGHTS, ids=lambda weight: type(weight).__name__)
def test_every_weight_that_networkx_accepts(weight):
    answered = 0
    for seed, k in itertools.product(range(40), (1, 2)):
        graph, avail = random_case(seed, 7, 12, [1, 3, weight, weight])
        # Whatever an existing edge states is never looked at.
        rows = [(*pair, w) for pair, w in avail.items() if w is not None]
        rows += [(*edge, weight) for edge in graph.edges]
        try:
            theirs = augment(graph, k, rows, "networkx")
        except Exception:  # NetworkX raises that very class on some of these.
            continue
        if theirs and nx.is_k_edge_connected(with_edges(graph, theirs), k):
            answered += 1
            if weight != weight and not nx.is_connected(graph):
                continue
            assert nx.is_k_edge_connected(with_edges(graph, augment(graph, k, rows)), k), seed
    assert answered > 5


@pytest.mark.parametrize("unit", [10**400, 4e307, Fraction(1, 7)])
def test_weights_of_any_size_are_told_apart(unit):
    avail = {(1, 2): 3 * unit, (2, 3): 4 * unit, (1, 3): 2 * unit}
    assert augment(nx.star_graph(3), 2, avail) == [(1, 2), (1, 3)]
    assert augment(nx.empty_graph([1, 2, 3]), 1, avail) == [(1, 3), (1, 2)]


def test_the_oldest_networkx(python):
    """`scripts/setup dev` installs it. It has no configuration, and takes any text for a yes."""
    script = f"""if True:
        import sys
        sys.path.insert(0, {str(Path(__file__).resolve().parents[2] / ".deps/oldest")!r})
        import networkx as nx
        assert nx.__version__ == "3.2"
        path = nx.path_graph(4)
        avail = [(0, 2, 1), (1, 3, 1), (3, 0, 1.5)]
        assert list(nx.k_edge_augmentation(path, 2, avail, backend="bridgeless")) == [(3, 0)]
        assert list(nx.k_edge_augmentation(path, 2, avail[:1], partial=True)) == [(0, 2)]
        assert len(list(nx.k_edge_augmentation(path, 3))) == 3
        print(len(list(nx.k_edge_augmentation(path, 3, backend="bridgeless"))))
        """
    assert python("-c", script, NETWORKX_AUTOMATIC_BACKENDS="bridgeless") == "3\n"


def test_a_pair_is_built_once():
    graph = nx.cycle_graph(3)
    graph.add_node(3)
    assert augment(graph, 2, [(0, 3, 1), (3, 0, 1)]) is None
    assert augment(graph, 2, [(0, 3, 1), (3, 0, 1), (1, 3, 5)]) == [(0, 3), (1, 3)]


def test_refusals():
    path = nx.path_graph(4)
    for k in (0, -1.0):
        with pytest.raises(ValueError, match="positive"):
            augment(path, k)
    assert augment(path, 1.5) == augment(path, 2) and augment(path, 4) is None
    with pytest.raises(nx.NetworkXNotImplemented):
        augment(nx.MultiGraph(path), 2)
    with pytest.raises(KeyError, match=r"avail\[1\]: the graph has no node 9"):
        augment(path, 2, [(0, 3), (0, 9)])
    with pytest.raises(ValueError, match=r"avail\[0\]: the weight nan"):
        augment(nx.empty_graph(4), 2, [(0, 3, math.nan)])
    with pytest.raises(ValueError, match=r"avail\[0\]: the weight 'dear'"):
        augment(path, 2, [(0, 3, "dear")])
    assert augment(nx.Graph(), 1) is augment(nx.empty_graph(2), 2) is None
    assert augment(nx.empty_graph(2), 2, partial=True) == [(0, 1)]
    assert augment(nx.Graph(), 2, partial=True) == []


@pytest.mark.parametrize("name", nx.utils.backends.backend_info["bridgeless"]["functions"])
def test_each_function(name):
    graph = nx.Graph([(0, 1), (1, 2), (3, 4)])
    arguments = {"G": graph}
    if "k_edge" in name:
        arguments["k"] = 2
    if "unconstrained" not in name:
        arguments["avail"] = [(0, 3, {"km": 1}), (2, 4, {"km": 2}), (0, 2, {"km": 9})]
        arguments["weight"] = "km"
    pairs = list(getattr(edge_augmentation, name)(**arguments, backend="bridgeless"))
    k = 1 if "one_edge" in name else 2
    assert len(pairs) == k and nx.is_k_edge_connected(with_edges(graph, pairs), k)


def test_configuration_selects_the_backend(python):
    # NetworkX alone answers the first call otherwise.
    script = """if True:
        import networkx as nx
        path = nx.path_graph(4)
        print(list(nx.k_edge_augmentation(path, 2, [(0, 1), (0, 2)], partial=True)))
        print(len(list(nx.k_edge_augmentation(path, 3))))
        """
    assert python("-c", script, NETWORKX_BACKEND_PRIORITY="bridgeless") == "[(0, 2)]\n3\n"
    assert python("-c", script) != "[(0, 2)]\n3\n"


def test_a_changed_graph_is_read_again():
    graph = nx.path_graph(4)
    assert augment(graph, 2) != []
    graph.add_edge(0, 3)
    assert augment(graph, 2) == augment(graph, 2) == []


def test_settles_for_a_gap(hard):
    graph = nx.Graph(hard[0].tolist())
    start = time.monotonic()
    with nx.config.backends.bridgeless(patience=0.2, gap=1.0, time_limit=60):
        pairs = augment(graph, 2, hard[1])
    assert time.monotonic() - start < 20
    assert not nx.has_bridges(with_edges(graph, pairs))
