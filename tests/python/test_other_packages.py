"""What pandas, GeoPandas and WNTR hand over is read as its file would be."""

import json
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
    plans = [bridgeless.solve(n, supply="auto", buildable=True) for n in (TOWN, model.to_graph())]
    assert {frozenset(link[:2]) for link in plans[0].links} == {
        frozenset(link[:2]) for link in plans[1].links
    }
