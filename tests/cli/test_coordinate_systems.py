"""Lengths are true in any coordinate system. The reference is pyproj's geodesic."""

import json
import re
from itertools import pairwise
from pathlib import Path

import pytest
from pyproj import CRS, Geod, Transformer

INPUTS = Path(__file__).resolve().parent.parent / "inputs"


def drawing(lines, system, named=True):
    """GeoJSON in `system` of lines that are given in degrees."""
    project = Transformer.from_crs(4326, system, always_xy=True).transform
    shapes = [{"type": "LineString", "coordinates": [project(*p) for p in line]} for line in lines]
    features = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in shapes]
    crs = {"crs": {"type": "name", "properties": {"name": system}}} if named else {}
    return json.dumps({"type": "FeatureCollection", "features": features, **crs})


def metres(*points):
    return Geod(ellps="WGS84").line_length(*zip(*points, strict=True))


@pytest.fixture
def solve(run):
    return lambda *arguments: json.loads(run("solve", *arguments, "--json").stdout)


def test_web_mercator_under_esris_code(solve):
    assert 1111.5 < solve(INPUTS / "mercator.geojson", "--within=5000")["cost"] < 1116.5


def test_a_system_with_heights(run, tmp_path):
    run("solve", INPUTS / "compound-system.geojson", "-o", "plan.kml")
    points = re.findall(r"([\d.]+),([\d.]+)", (tmp_path / "plan.kml").read_text().split("<coo")[1])
    assert sorted(float(x) for x, _ in points) == pytest.approx([10.7, 10.72])
    assert [float(y) for _, y in points] == pytest.approx([60, 60])


@pytest.mark.parametrize(
    ("system", "x", "y", "unit"),
    [
        ("EPSG:3857", 10, 60, 1),
        ("EPSG:3395", -70, -50, 1),
        ("EPSG:4087", 10, 60, 1),  # Only east and west are stretched.
        ("ESRI:54009", 100, 45, 1),  # Sheared
        ("EPSG:3413", -40, 50, 1),
        ("EPSG:25832", 30, 45, 1),  # Far outside its zone
        ("EPSG:25832+5941", 9, 60, 1),
        ("EPSG:2263", -74, 40.7, 0.3048),
        ("EPSG:27572", 2, 47, 1),  # Its angles are grads.
        ("+proj=merc +datum=WGS84 +units=us-ft", 10, 60, 0.3048),
        ("+proj=merc +datum=WGS84 +units=yd", 10, 60, 1),
    ],
)
def test_costs_and_limits_are_true(solve, run, save, system, x, y, unit):
    ends = [(x, y), (x + 0.02, y)]
    lines = list(pairwise([ends[0], (x + 0.01, y + 0.05), ends[1]]))
    true = metres(*ends) / unit
    save("n.geojson", drawing(lines, system))
    save("bare.geojson", drawing(lines, system, named=False))
    for options in (["n.geojson"], ["bare.geojson", "--crs", system]):
        found = solve(*options, f"--within={true * 1.01}")
        assert found["cost"] == pytest.approx(true, rel=0.006)
    assert solve("n.geojson", f"--max-length={true * 1.01}")["cost"] == found["cost"]
    run("solve", "n.geojson", f"--max-length={true * 0.99}", code=1)


def test_routes_drawn_lengths_snaps_and_the_scale(solve, look, run, save, tmp_path):
    a, top, b, near_top = (10, 60), (10.01, 60.05), (10.02, 60), (10.01, 60.05001)
    save("n.geojson", drawing([[a, top], [top, b]], "EPSG:3857"))
    street = [a, (10, 59.99), (10.02, 59.99), b]
    save("streets.geojson", drawing([street], "EPSG:4326"))
    assert solve("n.geojson", "--along=streets.geojson")["cost"] == pytest.approx(
        metres(*street), rel=0.005
    )
    (bridge,) = look(save("bent.geojson", drawing([street], "EPSG:3857")), "--demand=unit")[
        "bridges"
    ]
    assert bridge["risk"] == pytest.approx(metres(*street), rel=0.005)

    save("gap.geojson", drawing([[a, top], [near_top, b]], "EPSG:3857"))
    assert look("gap.geojson", "--snap=1.2")["counts"][0] == 3
    assert re.search(r"are 1.1\d apart", look("gap.geojson", "--snap=1")["notes"])

    run("inspect", "n.geojson", "--report=page.html")
    scales = re.search(r'"scales":(\[.*?\])', (tmp_path / "page.html").read_text())
    assert json.loads(scales[1])[0] == pytest.approx(0.5, rel=0.005)


@pytest.mark.parametrize(
    ("code", "x", "y"),
    [
        *((code, 10, 50) for code in (4326, 4258, 32632, 25832)),
        *((27700, -7, 57), (2154, 9, 42), (28992, 7, 53), (2056, 10, 46), (26918, -74, 40)),
    ],
)
def test_common_systems_need_no_gdal(solve, save, monkeypatch, code, x, y):
    monkeypatch.setenv("BRIDGELESS_GDAL", "/nonexistent")
    ends = [(x, y), (x + 0.02, y)]
    save("n.geojson", drawing(pairwise([ends[0], (x, y + 0.05), ends[1]]), f"EPSG:{code}"))
    unit = 1000 if CRS(code).is_geographic else 1
    assert solve("n.geojson")["cost"] * unit == pytest.approx(metres(*ends), rel=0.005)


def test_a_system_that_cannot_be_asked_about(run, solve, monkeypatch):
    file = INPUTS / "mercator.geojson"
    assert "no known coordinate system" in run("solve", file, "--crs=EPSG:12", code=2).stderr
    monkeypatch.setenv("BRIDGELESS_GDAL", "/nonexistent")
    assert "needs GDAL" in run("solve", file, code=2).stderr
    assert solve(file, "--coordinates=planar")["cost"] == pytest.approx(2226, abs=1)
