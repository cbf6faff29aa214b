"""No output harms an input, another output or a file's other layers, and all of them read back."""

import json
import os
import sqlite3
import xml.etree.ElementTree as ET
import zipfile
from pathlib import Path

import geopandas as gpd
import openpyxl
import pyogrio
import pytest
from shapely import LineString

INPUTS = Path(__file__).resolve().parent.parent / "inputs"


def mains():
    lines = [[(400_000, 5_600_000 + y), (400_100, 5_600_050)] for y in (0, 100)]
    return gpd.GeoDataFrame({"n": [1, 2]}, geometry=[*map(LineString, lines)], crs="EPSG:25832")


@pytest.fixture
def refused(run, tmp_path):
    """Runs a command that must fail and leave every file as it was, and gives its message."""

    def attempt(*arguments):
        def files():
            return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

        before = files()
        message = run(*arguments, code=2).stderr
        assert files() == before
        return message

    mains().to_file(tmp_path / "net.shp")
    return attempt


@pytest.mark.parametrize(
    "output",
    [
        "--output=net.SHP",
        "--output=NET.shp",
        "--certificate=net.dbf",
        "--certificate=net.DBF",
        "--certificate=net.qix",
        "--report=net.prj",
        "--report=net.shp.xml",
        "--write-candidates=soft.csv",
        "--write-candidates=hard.csv",
        "--certificate=dangling",
        "--certificate=here/net.cpg",
        "--output=tied.shp",
    ],
)
def test_no_output_touches_a_part_of_a_shapefile(refused, tmp_path, output):
    (tmp_path / "soft.csv").symlink_to("net.dbf")
    (tmp_path / "tied.dbf").symlink_to("net.dbf")
    (tmp_path / "dangling").symlink_to("net.sbn")
    (tmp_path / "here").symlink_to(".")
    os.link(tmp_path / "net.shx", tmp_path / "hard.csv")
    assert "would change the input net.shp" in refused("solve", "net.shp", output)


def test_other_inputs_and_outputs_are_spared(refused, run, tmp_path):
    mains().to_file(tmp_path / "net.gpkg")
    zipfile.ZipFile(INPUTS / "mains.gdb.zip").extractall(tmp_path)
    assert "the input" in refused("solve", "net.gpkg", "--along=net.shp", "--report=net.dbf")
    assert "the input" in refused("solve", "net.gpkg", "--certificate=net.gpkg-wal")
    assert "the input" in refused("inspect", "t.gdb", "-o", "t.gdb/timestamps")
    assert "the input" in refused("inspect", "t.gdb/", "-o", "t.gdb/new.csv")
    assert "both name" in refused("solve", "net.gpkg", "-o", "p.shp", "--certificate=p.dbf")
    assert "both name" in refused("solve", "net.gpkg", "-o", "p.shp", "--write-candidates=p.SHP")
    assert "share its parts" in refused("solve", "net.gpkg", "-o", "net.SHP")
    run("solve", "net.shp", "-o", "net.csv", "--report=net.html")


def test_a_geopackage_keeps_its_other_layers(refused, run, look, tmp_path):
    file = tmp_path / "town.gpkg"
    mains().to_file(file, layer="mains")
    with sqlite3.connect(file) as database:
        database.executescript("create table notes(text); insert into notes values ('mine')")
        database.execute("pragma journal_mode=wal")
        database.execute("select * from notes").fetchall()
        assert "open in another program" in refused("solve", "net.shp", "-o", file)
    database.close()
    for command in ("solve", "inspect", "solve"):
        run(command, "net.shp", "-o", file)
    assert {"mains", "links", "bridges"} <= set(pyogrio.list_layers(file)[:, 0])
    assert gpd.read_file(file, layer="mains").equals(mains())
    assert len(gpd.read_file(file, layer="links")) == 1
    database = sqlite3.connect(file)
    assert database.execute("select * from notes").fetchall() == [("mine",)]
    database.close()
    run("verify", "net.shp", file)
    assert look(file, "--layer=all")["counts"] == look(file)["counts"] == (3, 2, 2)
    assert "would be lost" in refused("solve", "net.shp", "--certificate", file)


def test_what_cannot_be_kept_is_not_replaced(refused, run, save, tmp_path):
    mains().to_file(tmp_path / "own.gpkg", layer="Links")
    assert "layer 'Links' would be lost" in refused("solve", "net.shp", "-o", "own.gpkg")
    save("cut.gpkg", (tmp_path / "own.gpkg").read_bytes()[:5000])
    assert "would be lost" in refused("solve", "net.shp", "-o", "cut.gpkg")
    for name in ("plan.xlsx", "plan.kml", "plan.kmz"):
        for _ in range(2):
            run("solve", "net.shp", "-o", name)
        assert "'links' would be lost" in refused("inspect", "net.shp", "-o", name)
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    book.create_sheet("budget")["A1"] = "=SUM(links!C:C)"
    book.save(tmp_path / "plan.xlsx")
    assert "sheet 'budget' would be lost" in refused("solve", "net.shp", "-o", "plan.xlsx")


NAMES = [
    *("a]]>b", "<![CDATA[x", "<b>&amp;\"'", "bell\x07", "two\nlines", "cr\rlf", "tab\there"),
    *(" padded ", "\uffff", "\x85", '{"id": 1}', "=1+1", "'=x", "007", "1e3", "1.50", "#1", "NULL"),
    *("a,b;c", "_x0041_", "back\\slash", "東京🚰", "2020-01-02", "source", "\u00a0x", "a  b"),
]


@pytest.mark.parametrize(
    "extension",
    ["csv", "tsv", "txt", "json", "geojson", "graphml", "gpkg", "shp", "fgb", "kml", "kmz", "xlsx"],
)
def test_any_name_reads_back(run, save, tmp_path, extension):
    nodes = [{"id": name, "lon": 8 + at / 99, "lat": 50.5} for at, name in enumerate(NAMES)]
    star = [{"source": "hub", "target": name} for name in NAMES]
    save(
        "n.json", json.dumps({"nodes": [*nodes, {"id": "hub", "lon": 8, "lat": 50}], "links": star})
    )
    plan = json.loads(run("solve", "n.json", "-o", f"p.{extension}", "--json").stdout)
    assert {link[end] for link in plan["links"] for end in ("source", "target")} == set(NAMES)
    run("verify", "n.json", f"p.{extension}")
    if extension in ("kml", "graphml"):
        ET.parse(tmp_path / f"p.{extension}")
    if extension == "xlsx":
        cells = [cell for row in openpyxl.load_workbook(tmp_path / "p.xlsx").active for cell in row]
        assert {cell.data_type for cell in cells} == {"s", "n"}


def test_several_outputs_are_all_written_or_none(refused, run, tmp_path):
    run("solve", "net.shp", "-o", "plan.csv", "-o", "plan.geojson", "--output", "plan.json")
    for name in ("plan.csv", "plan.geojson", "plan.json"):
        assert json.loads(run("verify", "net.shp", name, "--json").stdout)["link_count"] == 1
    assert "both name" in refused("solve", "net.shp", "-o", "other.csv", "-o", "./other.csv")
    assert "not written" in refused("solve", "net.shp", "-o", "other.csv", "-o", "other.pdf")


def test_a_long_list_is_the_same_json_on_any_number_of_threads(run, save):
    leaves = range(1, 34_000)
    network = save("star.txt", "".join(f"0 {leaf}\n" for leaf in leaves))
    links = save("links.txt", "".join(f"0 {leaf} {leaf}\n" for leaf in leaves))
    one, two = (run("solve", network, "--links", links, "--json", "--threads", n) for n in (1, 2))
    assert one.stdout == two.stdout
    assert [link["cost"] for link in json.loads(two.stdout)["links"]] == list(leaves)
