"""What pandas, GeoPandas and WNTR hand over is read as its file would be."""

import json
import pickle
from pathlib import Path

import bridgeless
import pytest

TOWN = Path(__file__).resolve().parents[2] / "examples/town/town.inp"
PATH = [(1, 2), (2, 3), (3, 4)]


@pytest.mark.parametrize("column", ["demand", "customers"])
def test_the_index_names_the_nodes(column):
    pandas = pytest.importorskip("pandas")
    columns = {"lon": [10.1, 10.2, 10.3, 10.4], "lat": [50.0] * 4, column: [3, 1, 4, 2]}
    network = bridgeless.read(PATH, nodes=pandas.DataFrame(columns, index=[1, 2, 3, 4]))
    assert network.positions == {1: (10.1, 50), 2: (10.2, 50), 3: (10.3, 50), 4: (10.4, 50)}


def test_a_demand_at_an_unknown_node_is_an_error():
    pandas = pytest.importorskip("pandas")
    loads = pandas.DataFrame({"bus": [4, 4, 2], "p_mw": [1.0, 2.0, 5.0]})
    with pytest.raises(bridgeless.Error, match="demand: .*'0'"):
        bridgeless.inspect(PATH, supply=1, demand=loads.p_mw)
    assert bridgeless.inspect(PATH, supply=1, demand=loads).risk == 3 * 3 + 5


def test_ends_that_are_objects(tmp_path):
    geopandas = pytest.importorskip("geopandas")
    places = {"a": [10.7, 60.0], "b": [10.8, 60.0], "c": [10.8, 60.1]}

    def end(key):
        return {
            "id": key,
            "name": key.upper(),
            "location": {"type": "Point", "coordinates": places[key]},
        }

    spans = [
        {
            "type": "Feature",
            "properties": {"id": a + b, "start": end(a), "end": end(b)},
            "geometry": {"type": "LineString", "coordinates": [places[a], places[b]]},
        }
        for a, b in ["ab", "bc"]
    ]
    path = tmp_path / "spans.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": spans}))
    frame = geopandas.read_file(path)
    assert bridgeless.read(frame).positions == bridgeless.read(path).positions
    assert bridgeless.inspect(frame, supply="A").bridges == [("a", "b", 2), ("b", "c", 1)]


def test_a_model_of_wntr_and_its_graph():
    wntr = pytest.importorskip("wntr")
    model = wntr.network.WaterNetworkModel(str(TOWN))
    options = {"supply": "auto", "demand": "auto"}
    from_file = bridgeless.inspect(TOWN, **options)
    assert bridgeless.inspect(model, **options).risk == pytest.approx(from_file.risk, rel=1e-4)

    graph = bridgeless.read(model.to_graph())
    assert sorted(graph.sources) == sorted(bridgeless.read(TOWN).sources)
    assert len(graph.edges) == model.num_links
    assert "no lengths, demands" in graph.notes[0]
    # The graph has no tank's volume.
    plans = [bridgeless.solve(n, plain=True, buildable=True) for n in (TOWN, model.to_graph())]
    assert {frozenset(link[:2]) for link in plans[0].links} == {
        frozenset(link[:2]) for link in plans[1].links
    }


def test_a_model_of_wntr_is_simulated_and_comes_back(tmp_path):
    wntr = pytest.importorskip("wntr")
    model = wntr.network.WaterNetworkModel(str(TOWN))
    model.get_link("P3").check_valve = True
    model.get_link("P9").initial_status = wntr.network.LinkStatus.Closed
    model.get_node("School").pupils = 300
    wntr.network.write_inpfile(model, str(tmp_path / "same.inp"))
    layer = wntr.network.generate_valve_layer(model, "strategic", 1, seed=1)
    layer.to_csv(tmp_path / "valves.csv")

    options = {"budget": 1000, "simulate": True}
    plan = bridgeless.solve(bridgeless.read(model), valves=layer, **options)
    from_file = bridgeless.solve(tmp_path / "same.inp", valves=tmp_path / "valves.csv", **options)
    assert plan.links == from_file.links != []
    assert plan.simulated.risk == from_file.simulated.risk < plan.simulated.risk_before
    assert "model.inp" not in str(plan)

    planned = pickle.loads(pickle.dumps(plan)).added_to(model)
    assert planned.get_node("School").pupils == 300
    new = [pipe for name, pipe in planned.pipes() if name not in model.links]
    assert [(pipe.start_node_name, pipe.end_node_name) for pipe in new] == [
        link[:2] for link in plan.links
    ]
    assert sum(pipe.length for pipe in new) == pytest.approx(plan.cost, abs=0.1)
    assert [1000 * pipe.diameter for pipe in new] == [link.diameter for link in plan.links]


def test_wntr_gets_its_segments_and_its_units(tmp_path):
    wntr = pytest.importorskip("wntr")
    model = wntr.network.WaterNetworkModel(str(TOWN))
    model.options.hydraulic.inpfile_units = "GPM"
    layer = wntr.network.generate_valve_layer(model, "random", 40, seed=2)
    _, of_links, _ = wntr.metrics.valve_segments(model.to_graph(), layer)
    theirs = {frozenset(links) for links in of_links.groupby(of_links).groups.values()}
    ours = {frozenset(outage.edges) for outage in bridgeless.inspect(model, valves=layer).outages}
    # The pipe at the reservoir has a valve there, which changes no segment's pipes.
    assert len(ours) > 10 and ours <= theirs

    plan = bridgeless.solve(model)
    planned = plan.added_to(model)
    metres = sum(pipe.length for name, pipe in planned.pipes() if name not in model.links)
    assert plan.cost_unit == "ft" and metres == pytest.approx(0.3048 * plan.cost, rel=1e-3)
