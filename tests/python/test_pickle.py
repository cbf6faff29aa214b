"""A result that was pickled does all that it did before."""

import copy
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import bridgeless
import networkx as nx
import pytest
from shapely import LineString


def again(value):
    return pickle.loads(pickle.dumps(value))


def saved(result, method, path):
    getattr(result, method)(path)
    return path.read_bytes()


def results_of(town):
    network = bridgeless.read(town / "town.inp")
    plan = bridgeless.solve(network, nearest=4, supply="auto", min_impact=2)
    paper = bridgeless.solve(town / "town.inp", method="three-halves", trace=True)
    return [
        (plan, ["write", "write_candidates", "report"], ["links", "indices", "cost_unit"]),
        (paper, ["report"], ["trace", "factor_proved", "stems"]),
        (bridgeless.inspect(network, supply="auto"), ["report"], ["bridges"]),
        (bridgeless.verify(network, plan.links[1:]), [], ["valid", "unprotected"]),
        (bridgeless.bound(network), ["write_certificate", "write_model"], ["solution"]),
    ]


def test_every_result(town, tmp_path):
    for result, methods, attributes in results_of(town):
        for twin in (again(result), copy.deepcopy(result)):
            assert (twin.to_json(), str(twin)) == (result.to_json(), str(result))
            assert all(getattr(twin, name) == getattr(result, name) for name in attributes)
            for method in methods:
                path = tmp_path / "out.geojson"
                assert saved(twin, method, path) == saved(result, method, path)


def test_routes_and_lengths_are_kept(town, tmp_path):
    ends = bridgeless.read(town / "town.inp").positions.values()
    streets = [LineString([end, (end[0], 0), (0, 0)]) for end in ends if end[0]]
    plan = bridgeless.solve(town / "town.inp", nearest=3, along=streets, cost_per_length=2)
    links = again(plan).to_geopandas()
    assert links.equals(plan.to_geopandas()) and links.count_coordinates().max() > 2
    assert links.cost.tolist() == pytest.approx(2 * links["length"])


def test_a_network_and_its_files(town, tmp_path):
    (tmp_path / "town.inp").write_bytes((town / "town.inp").read_bytes())
    network = bridgeless.read(tmp_path / "town.inp")
    twin = again(network)
    assert (twin.edges, twin.positions) == (network.edges, network.positions)
    with pytest.raises(bridgeless.Error, match="is an input"):
        again(bridgeless.solve(twin)).write(tmp_path / "town.inp")


def test_results_and_errors_come_back_from_another_process():
    grid = nx.path_graph([(0, 0), (0, 1), (1, 1)])
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        plan = pool.submit(bridgeless.solve, grid, [((0, 0), (1, 1), 2)]).result()
        assert plan.links == [((0, 0), (1, 1), 2)]
        with pytest.raises(FileNotFoundError, match="absent.txt"):
            pool.submit(bridgeless.solve, "absent.txt").result()


def test_another_release_refuses_it():
    stored = pickle.dumps(bridgeless.solve([(0, 1), (1, 2)]))
    version = bridgeless.__version__.encode()
    with pytest.raises(ValueError, match="pickled by bridgeless 9"):
        pickle.loads(stored.replace(version, b"9" + version[1:]))
