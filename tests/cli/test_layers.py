"""Networks that are spread over several layers or sheets."""

import zipfile
from pathlib import Path

import geopandas as gpd
import openpyxl
import pytest
from shapely import LineString, Point

INPUTS = Path(__file__).resolve().parent.parent / "inputs"
AT = {"1": (5e5, 5e6), "2": (500_100, 5e6), "3": (500_200, 5e6)}


def add_layer(file, name, shapes, **columns):
    gpd.GeoDataFrame(columns, geometry=shapes, crs=25832).to_file(file, layer=name)


@pytest.fixture
def chain(tmp_path):
    lines = [LineString([AT["1"], AT["2"]]), LineString([AT["2"], AT["3"]])]
    ends = {"node1": ["1", "2"], "node2": ["2", "3"]}
    add_layer(tmp_path / "n.gpkg", "pipes", lines, length=[100, 100], **ends)
    return tmp_path / "n.gpkg"


def risk(found):
    return sum(bridge["risk"] for bridge in found["bridges"])


@pytest.mark.parametrize("layers", [[], ["--layer=all"], ["--layer=pumps,pipes"]])
def test_a_pump_drawn_as_a_point(look, run, layers):
    assert look(INPUTS / "point-pump.gpkg", *layers, "--supply=auto")["counts"] == (4, 4, 0)
    cut = look(INPUTS / "point-pump.gpkg", "--layer=pipes", "--supply=auto")["bridges"]
    assert sorted(bridge["impact"] for bridge in cut) == [1, 1, 2]


def test_points_that_repeat_a_pipes_ends_are_no_edges(look, chain):
    add_layer(chain, "valves", [Point(500_050, 5e6)], node1=["2"], node2=["1"])
    assert look(chain)["counts"] == look(chain, "--layer=all")["counts"] == (3, 2, 2)
    add_layer(chain, "pumps", [Point(500_100, 5e6)], id=["2"], from_node=["3"], to_node=["1"])
    assert look(chain, "--plain")["counts"] == (3, 3, 0)


def test_demands_in_the_files_own_points(look):
    for supply in ("1", "auto"):
        assert (
            risk(look(INPUTS / "junction-layer.zip", "--supply", supply, "--demand=auto")) == 5500
        )


@pytest.mark.parametrize(("shift", "codes"), [(3, ["3", "2"]), (0, ["x", "y"])])
def test_points_find_their_nodes_by_any_column_or_by_place(look, chain, shift, codes):
    spots = [Point(AT[node][0], AT[node][1] + shift) for node in "32"]
    add_layer(chain, "junctions", spots, zone=["2", "3"], code=codes, demand=[7, 1])
    add_layer(chain, "Reservoirs", [Point(AT["1"])], type=["concrete"])
    assert risk(look(chain, "--supply=auto", "--demand=auto")) == 100 * 8 + 100 * 7


@pytest.mark.parametrize("sheets", ["line,trafo", "trafo,line", "all"])
def test_lines_and_transformers_in_two_sheets(look, sheets):
    assert look(INPUTS / "two-sheets.xlsx", "--layer", sheets)["counts"] == (4, 4, 1)


def test_joined_sheets_keep_their_titles_and_columns_apart(look, tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {
        "a": [["Mains of 2020"], [], ["from", "to", "length"], ["S", "A", 1.125]],
        "b": [["length", "target", "source"], [2.5, "B", "A"]],
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "n.xlsx")
    assert risk(look("n.xlsx", "--layer=a,b", "--supply=S", "--demand=unit")) == 2 * 1.125 + 2.5


def test_a_file_geodatabase(look, tmp_path):
    zipfile.ZipFile(INPUTS / "mains.gdb.zip").extractall(tmp_path)
    with zipfile.ZipFile(tmp_path / "flat.zip", "w") as flat:
        for part in (tmp_path / "t.gdb").iterdir():
            flat.write(part, part.name)
    for name in (
        INPUTS / "mains.gdb.zip",
        "t.gdb",
        "t.gdb/",
        "t.gdb/a00000009.gdbtable",
        "flat.zip",
    ):
        assert look(name)["counts"] == (2, 1, 1)
