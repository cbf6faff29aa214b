"""GIS files that GeoPandas and openpyxl write, and what they make of ours."""

import gzip
import json
import zipfile
from pathlib import Path

import geopandas as gpd
import networkx as nx
import openpyxl
import pandas as pd
import pytest
from shapely import LineString, Point

INPUTS = Path(__file__).resolve().parent.parent / "inputs"
UTM = "EPSG:25832"
SPOTS = {"Köln": (0, 0), "b": (100, 0), "c": (100, 80), "007": (160, 120)}
PIPES = [("Köln", "b"), ("c", "b"), ("c", "Köln"), ("c", "007")]

pytestmark = pytest.mark.filterwarnings("ignore:Column names longer", "ignore:Normalized")


def at(x, y):
    return (400_000 + x, 5_600_000 + y)


def pipes(crs=UTM, **columns):
    """A triangle and a bent branch."""
    lines = [[at(*SPOTS[u]), at(*SPOTS[v])] for u, v in PIPES]
    lines[3].insert(1, at(100, 120))
    columns = {"pipe_id": ["P1", "P2", "P3", "P4"], **columns}
    return gpd.GeoDataFrame(columns, geometry=[LineString(line) for line in lines], crs=crs)


def named_pipes():
    return pipes(from_node_id=[u for u, _ in PIPES], to_node_id=[v for _, v in PIPES])


def store(frame, file):
    frame.to_file(file, driver="KML" if file.suffix == ".kml" else None)


def points():
    spots = [Point(at(*spot)) for spot in SPOTS.values()]
    return gpd.GeoDataFrame({"name": list(SPOTS)}, geometry=spots, crs=UTM)


@pytest.mark.parametrize("extension", ["shp", "gpkg", "fgb", "kml", "geojson"])
def test_lines_join_by_names_or_by_geometry(look, tmp_path, extension):
    store(named_pipes(), tmp_path / f"n.{extension}")
    found = look(f"n.{extension}")
    (bridge,) = found["bridges"]
    assert found["counts"] == (4, 4, 1)
    assert (bridge["source"], bridge["target"], bridge["id"]) == ("c", "007", "P4")
    assert len(bridge["shape"]) == 3
    assert look(f"n.{extension}", "--join-by=geometry")["counts"] == (4, 4, 1)


def test_packed_files(look, tmp_path):
    pipes().to_file(tmp_path / "n.shp")
    store(pipes(), tmp_path / "doc.kml")
    with zipfile.ZipFile(tmp_path / "n.zip", "w") as archive:
        for part in ["shp", "shx", "dbf", "prj"]:
            archive.write(tmp_path / f"n.{part}", f"export/n.{part}")
        archive.writestr("__MACOSX/export/._n.shp", "x")
    with zipfile.ZipFile(tmp_path / "n.kmz", "w") as archive:
        archive.write(tmp_path / "doc.kml", "doc.kml")
    (tmp_path / "n.kml.gz").write_bytes(gzip.compress((tmp_path / "doc.kml").read_bytes()))
    for name in ["n.zip", "n.kmz", "n.kml.gz"]:
        assert look(name)["counts"] == (4, 4, 1)


def test_layers_of_one_file(run, look, tmp_path):
    file = tmp_path / "town.gpkg"
    pipes().to_file(file, layer="pipes")
    points().to_crs(4326).to_file(file, layer="junctions")
    assert look(file, "--supply=007")["bridges"][0]["impact"] == 3
    offers = [LineString([at(160, 120), at(0, 0)]), LineString([at(100, 0), at(160, 120)])]
    gpd.GeoDataFrame({"cost": [7, 2.5]}, geometry=offers, crs=UTM).to_crs(4326).to_file(
        file, layer="offers"
    )
    assert "'pipes', 'offers'; say --layer" in run("inspect", file, code=2).stderr
    assert "has no layer 'mains'" in run("inspect", file, "--layer=mains", code=2).stderr
    assert look(file, "--layer=pipes,offers")["counts"] == (4, 6, 0)
    plan = json.loads(run("solve", file, "--layer=pipes", "--links", file, "--json").stdout)
    assert plan["links"] == [{"source": "b", "target": "007", "cost": 2.5}]


@pytest.mark.parametrize("extension", ["shp", "geojson"])
def test_points_serve_as_nodes(run, look, save, tmp_path, extension):
    points().to_file(tmp_path / f"p.{extension}")
    network = save("n.txt", "".join(f"{u} {v}\n" for u, v in PIPES))
    run("solve", network, "--nodes", f"p.{extension}", "-o", "plan.gpkg")
    plan = gpd.read_file(tmp_path / "plan.gpkg")
    assert plan.crs == UTM
    assert plan.cost[0] == pytest.approx((60**2 + 120**2) ** 0.5)
    pipes().to_file(tmp_path / "n.fgb")
    assert look("n.fgb", "--nodes", f"p.{extension}")["bridges"][0]["target_label"] == "007"


def test_sheets(run, look, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheets = {
        "Pipes": [
            ["Pipes of 2024"],
            [],
            ["From", "To", "in service"],
            [1, 2, True],
            [2, "a\tb", True],
        ],
        "Offers": [["from", "to", "cost"], [1, "a\tb", 1.234]],
    }
    sheets["Pipes"].append([1, "a\tb", False])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "b.xlsx")
    assert "several sheets" in run("inspect", "b.xlsx", code=2).stderr
    assert look("b.xlsx", "--layer=pipes")["counts"] == (3, 2, 2)
    done = run("solve", "b.xlsx", "--layer=Pipes", "--links=b.xlsx", "--json")
    assert json.loads(done.stdout)["cost"] == 1.234


def test_nested_ends_survive_a_conversion(look, tmp_path):
    frame = gpd.read_file(INPUTS / "named-ends.geojson")
    for end in ["start", "end"]:
        frame[end] = [cell if isinstance(cell, str) else json.dumps(cell) for cell in frame[end]]
    frame.to_file(tmp_path / "n.gpkg")
    assert look("n.gpkg")["bridges"] == look(INPUTS / "named-ends.geojson")["bridges"]


def test_lines_split_where_others_end(look, save):
    lines = ["0 0, 900 0", "200 0, 200 300", "200 300, 600 300, 600 0.005", "400 -50, 400 50"]
    name = save("n.csv", "WKT\n" + "".join(f'"LINESTRING ({line})"\n' for line in lines))
    whole = look(name)
    assert whole["counts"] == (7, 4, 4)
    assert "--split-lines" in whole["notes"]
    assert look(name, "--split-lines")["counts"] == (7, 6, 3)


def test_streets_drawn_both_ways(look, save):
    lines = [f"{x} 0, {x + 500} 0" for x in range(0, 2500, 500)]
    lines += [", ".join(line.split(", ")[::-1]) for line in lines]
    lines += ["0 0, -200 90, -500 0", "-500 0, -200 -90, 0 0"]  # A true ring.
    name = save("n.csv", "WKT\n" + "".join(f'"LINESTRING ({line})"\n' for line in lines))
    assert look(name)["counts"] == (7, 7, 5)


@pytest.mark.parametrize(("crs", "unit"), [(UTM, "m"), ("EPSG:2263", "ft"), ("EPSG:4171", "km")])
def test_the_system_names_the_unit(run, tmp_path, crs, unit):
    frame = pipes().to_crs(crs) if unit == "km" else pipes(crs)
    frame.to_file(tmp_path / "n.geojson")
    done = run("solve", "n.geojson", "-o", "plan.geojson", "--json")
    assert json.loads(done.stdout)["cost_unit"] == unit
    assert gpd.read_file(tmp_path / "plan.geojson").crs == crs


@pytest.mark.parametrize("extension", ["gpkg", "shp", "fgb", "kml", "kmz", "geojson"])
def test_geopandas_opens_plans_and_bridges(run, save, tmp_path, extension):
    named_pipes().to_file(tmp_path / "n.gpkg")
    links = ["--links", save("l.txt", "Köln 007 0.012345678901234567\n")]
    run("solve", "n.gpkg", *links, "-o", f"plan.{extension}")
    run("verify", "n.gpkg", f"plan.{extension}", *links)
    run("inspect", "n.gpkg", "-o", f"bridges.{extension}")
    plan, bridges = (
        gpd.read_file(tmp_path / f"{name}.{extension}") for name in ["plan", "bridges"]
    )
    assert plan.crs == bridges.crs == ("EPSG:4326" if "km" in extension else UTM)
    assert (plan.source[0], plan.target[0]) == ("Köln", "007")
    assert plan.cost[0] == pytest.approx(0.0123456789)
    assert (bridges["edge_id" if "km" in extension else "id"][0], int(bridges.impact[0])) == (
        "P4",
        1,
    )
    assert bridges.to_crs(UTM).geometry[0].hausdorff_distance(pipes().geometry[3]) < 0.01


def test_other_outputs(run, look, save, tmp_path):
    network = save("n.csv", 'from,to\n"a<&""",=b\n=b,c\n')
    for name in ["plan.graphml", "plan.xlsx", "plan.anything"]:
        run("solve", network, "-o", name)
        run("verify", network, name)
    (link,) = nx.read_graphml(tmp_path / "plan.graphml").edges(data="cost")
    assert (set(link[:2]), link[2]) == ({'a<&"', "c"}, 1)
    run("inspect", network, "-o", "bridges.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "bridges.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=b", "s")
    run("inspect", INPUTS / "named-ends.geojson", "-o", "bridges.csv")
    row = pd.read_csv(tmp_path / "bridges.csv").iloc[0]
    assert list(row[:6]) == ["n3", "n4", 1, "s3", "Cove", "Dale"]
    assert row.WKT == "LINESTRING (30.212 -2.512, 30.892 -2.592)"


@pytest.mark.parametrize("extension", ["gpkg", "shp", "kml"])
def test_empty_plans_read_back(run, tmp_path, extension):
    pipes()[:3].to_file(tmp_path / "n.fgb")
    run("solve", "n.fgb", "-o", f"plan.{extension}")
    run("verify", "n.fgb", f"plan.{extension}")


def test_a_shapefile_is_replaced_whole(run, tmp_path):
    pipes().to_file(tmp_path / "plan.shp")
    run("solve", INPUTS / "lines-as-text.csv", "-o", "plan.shp")
    plan = gpd.read_file(tmp_path / "plan.shp")
    assert (len(plan), plan.crs) == (1, None)


@pytest.mark.parametrize(
    ("network", "output", "words"),
    [
        ("grid.mtx", "plan.gpkg", "needs coordinates"),
        ("lines-as-text.csv", "plan.kml", "KML needs longitude and latitude"),
        ("lines-as-text.csv", "plan.dxf", ".dxf files are not written"),
    ],
)
def test_outputs_that_cannot_be(run, tmp_path, network, output, words):
    assert words in run("solve", INPUTS / network, "-o", output, code=2).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("extension", ["shp", "gpkg", "fgb", "kml"])
def test_a_file_cut_short_is_refused(run, tmp_path, extension):
    file = tmp_path / f"n.{extension}"
    store(pipes(), file)
    file.write_bytes(file.read_bytes()[: -40 if extension != "gpkg" else 9000])
    assert f"n.{extension}: cannot be read" in run("inspect", file.name, code=2).stderr


def test_only_local_vector_drivers_are_used(run, save, tmp_path):
    pipes().to_file(tmp_path / "other.geojson")
    source = f"<SrcDataSource>{tmp_path}/other.geojson</SrcDataSource>"
    virtual = (
        f'<OGRVRTDataSource><OGRVRTLayer name="other">{source}</OGRVRTLayer></OGRVRTDataSource>'
    )
    assert "cannot be read" in run("inspect", save("n.kml", virtual), code=2).stderr


def test_without_gdal(run, look, tmp_path, monkeypatch):
    pipes().to_file(tmp_path / "n.gpkg")
    pipes().to_file(tmp_path / "n.geojson")
    monkeypatch.setenv("BRIDGELESS_GDAL", str(tmp_path / "absent.so"))
    assert "apt install" in run("inspect", "n.gpkg", code=2).stderr
    assert "needs GDAL" in run("solve", "n.geojson", "-o", "plan.shp", code=2).stderr
    assert look("n.geojson")["counts"] == (4, 4, 1)
