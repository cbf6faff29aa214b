"""DataFrames are read as files are, and results come back as DataFrames."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import bridgeless
import geopandas as gpd
import networkx as nx
import pandas as pd
import pyogrio
import pytest
from shapely import LineString, Point

UTM = "EPSG:25832"
ROWS = [(1, 2), (2, 3), (3, 4), (4, 1), (4, 5), (5, 6)]
LINES = pd.DataFrame(ROWS, columns=["from_bus", "to_bus"])
TABLES = {
    "plain": LINES,
    "out of service": LINES.assign(in_service=[True, True, True, False, True, True]),
    "nullable": LINES.assign(status=[1, 1, None, 0, 1, 1]).convert_dtypes(),
    "two-way": pd.DataFrame(ROWS + [row[::-1] for row in ROWS[1:]], columns=["u", "v"]),
    "circuits": LINES.assign(circuits=[1, 1, 1, 1, 2, 1]),
    "ids": LINES.astype(str).astype("category").assign(id=list("abcdef")),
    "dust": pd.DataFrame({"source": list("abcd"), "target": list("efgh")}),
}


def without_places(result):
    """Messages name a file's line and a frame's row."""
    answer = json.loads(result.to_json())
    return answer | {"notes": [note.split(": ", 1)[1] for note in answer["notes"]]}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("options", [{}, {"out_of_service": "keep", "parallel": "keep"}])
def test_a_frame_reads_as_its_file(tmp_path, name, options):
    TABLES[name].to_csv(tmp_path / "net.csv", index=False)
    for command in (bridgeless.inspect, bridgeless.solve):
        expected = without_places(command(tmp_path / "net.csv", **options))
        assert without_places(command(TABLES[name], **options)) == expected


def test_rows_out_of_service_are_candidates():
    frame = TABLES["out of service"]
    graph = nx.from_pandas_edgelist(frame, "from_bus", "to_bus", edge_attr=True)
    for network in (frame, graph):
        assert len(bridgeless.inspect(network).bridges) == 5
        plan = bridgeless.solve(network)
        assert [{*link[:2]} for link in plan.links] == [{1, 4}]
        assert 'out_of_service="keep"' in plan.notes[0]


def test_nodes_come_back_as_the_frame_holds_them():
    day = pd.Timestamp("2020-01-01")
    for nodes in ([1, "1", (2, 3)], [0.5, 1.0, 2.5], [day, day + pd.Timedelta(1), "x"], [7, 8, 9]):
        frame = pd.DataFrame({"size": [1.0, 2.0], "source": nodes[:2], "target": nodes[1:]})
        offers = pd.DataFrame({"source": nodes[:2], "target": [nodes[2]] * 2, "cost": [1, 0.5]})
        plan = bridgeless.solve(frame, offers)
        assert plan.links == [(nodes[0], nodes[2], 1)]
        assert plan.to_pandas().values.tolist() == [[nodes[0], nodes[2], 1]]


def test_labels_that_are_numbers():
    frame = pd.DataFrame([(9, "a", "b"), (9, "b", "c")])
    assert bridgeless.read(frame, columns=[1, 2]).edges == [("a", "b"), ("b", "c")]
    offers = pd.DataFrame([("a", "c", 4)])
    for cost, expected in [(None, 4), (2, 4), ("unit", 1)]:
        assert bridgeless.solve(nx.path_graph("abc"), offers, cost=cost).cost == expected


@pytest.fixture
def mains():
    """Three pipes in a U, joined only by their drawn ends. The first has a bend."""
    x, y = 500_000, 5_400_000
    lines = [[(0, 0), (-50, 200), (0, 400)], [(0, 400), (300, 400)], [(300, 400), (300, 0)]]
    shapes = [LineString([(x + a, y + b) for a, b in line]) for line in lines]
    columns = {"length": [412.3, 300, 400], "diameter": [100, 150, 100], "id": ["p1", "p2", "p3"]}
    return gpd.GeoDataFrame(columns, geometry=shapes, crs=UTM)


def test_drawn_lines_go_in_and_come_out(mains):
    bridges = bridgeless.inspect(mains).to_geopandas().set_index("id")
    assert bridges.crs == UTM and bridges.impact.to_dict() == {"p2": 2, "p1": 1, "p3": 1}
    assert bridges.geometry["p1"] == mains.geometry[0]
    for network in (mains, mains.geometry, mains[["length", "diameter", "geometry"]]):
        plan = bridgeless.solve(network, nearest=3)
        links = plan.to_geopandas()
        assert (plan.cost, plan.cost_unit, links.crs) == (300, "m", UTM)
        assert links.length.tolist() == links.cost.tolist() == plan.to_pandas().cost.tolist()
    assert bridgeless.solve(mains.to_crs(4326), nearest=3).cost == pytest.approx(0.3, rel=0.01)


def test_drawn_candidates_keep_their_route(mains):
    x, y = mains.geometry[0].coords[0]
    route = LineString([(x, y), (x + 150, y - 80), (x + 300, y)])
    offers = gpd.GeoDataFrame({"cost": [7.5]}, geometry=[route], crs=UTM)
    plan = bridgeless.solve(mains, offers.to_crs(4326))
    assert (plan.cost, plan.indices) == (7.5, [0])
    assert plan.to_geopandas().geometry[0].equals_exact(route, 1e-3)
    assert bridgeless.verify(mains, plan.to_geopandas(), offers)


def test_nodes_take_a_frame():
    path = pd.DataFrame({"u": [10, 11], "v": [11, 12]})
    places = pd.DataFrame({"x": [0, 0, 400], "y": [0, 300, 300]}, index=[10, 11, 12])
    points = [Point(*row) for row in places.values]
    for nodes in (
        places,
        places.rename_axis("bus").reset_index(),
        gpd.GeoDataFrame(index=places.index, geometry=points, crs=UTM),
        gpd.GeoSeries(points, index=places.index),
        dict(zip(places.index, points, strict=True)),
    ):
        assert bridgeless.solve(path, nodes=nodes).links == [(10, 12, 500)]
    named = places.assign(name=["Graz", "Linz", "Vienna"])
    bridges = bridgeless.inspect(path, nodes=named, supply="Vienna").to_pandas()
    assert bridges.target_label.tolist() == ["Vienna", "Linz"]


def test_a_line_across_180_degrees_is_cut_there():
    places = {0: (179, 10), 1: (-179, 10)}
    inspection = bridgeless.inspect([(0, 1)], nodes=places, coordinates="geographic")
    assert inspection.to_geopandas().geometry[0].length == pytest.approx(2, rel=0.01)


def test_results_with_no_rows_or_no_coordinates():
    plan = bridgeless.solve(nx.cycle_graph(3))
    assert list(plan.to_pandas().columns) == ["source", "target", "cost"]
    with pytest.raises(bridgeless.Error, match="needs coordinates"):
        plan.to_geopandas()


def test_links_with_no_costs_are_priced_by_length():
    places = {0: (0, 0), 1: (0, 300), 2: (400, 300)}
    for links in ([(0, 2)], pd.DataFrame({"u": [0], "v": [2]})):
        assert bridgeless.solve(nx.path_graph(3), links, nodes=places).cost == 1
        assert (
            bridgeless.solve(nx.path_graph(3), links, nodes=places, cost_per_length=2).cost == 1000
        )


def test_the_wheels_program_takes_gdal_from_pyogrio(program, mains, tmp_path):
    """In a folder laid out as pip leaves it with the extra `gis`."""
    for name in ("pyogrio", "pyogrio.libs"):
        (tmp_path / name).symlink_to(Path(pyogrio.__file__).parents[1] / name)
    (tmp_path / "bridgeless").mkdir()
    command = [shutil.copy(program, tmp_path / "bridgeless"), "solve", "in.gpkg", "-o", "out.kml"]
    mains.to_file(tmp_path / "in.gpkg")
    variables = os.environ | {"LD_DEBUG": "files"}
    done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert done.returncode == 0 and re.search("calling init: .*pyogrio.libs/libgdal", done.stderr)
    assert gpd.read_file(tmp_path / "out.kml").to_crs(UTM).length.sum() == pytest.approx(300)
