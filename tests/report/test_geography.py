"""Drawn shapes, zones and the street map. Tiles come from the test, never from a server."""

import io
import json
import math
import re

import pytest
from PIL import Image

MODEL = """\
[JUNCTIONS]
a 0
b 0
c 0
d 0
[PIPES]
1 a b 1 1 1
2 c d 1 1 1
[PUMPS]
3 b c POWER 1
[COORDINATES]
a 0 0
b 100 0
c 110 0
d 200 0
[VERTICES]
1 0 100
1 100 100
"""


def test_edges_are_drawn_as_in_the_file_and_zones_on_request(report, tmp_path):
    (tmp_path / "net.inp").write_text(MODEL)
    page = report("inspect", "net.inp", code=None)
    assert page.ink("zone-0") is None
    page.switch("zones")
    first, second = page.ink("zone-0"), page.ink("zone-1")
    assert first["height"] == pytest.approx(first["width"], abs=6)
    assert second["height"] < 30 < second["width"]
    assert "Pressure zone: 1 2" in page.text("#legend")
    # The middle of the bent edge is far from the line between its ends.
    page.page.mouse.click(first["x"], first["y"] - first["height"] / 2 + 8)
    assert "Bridge" in page.text("#details")
    assert page.page.locator("input[value=streets]").count() == 0


def test_a_link_is_drawn_along_its_route(report, tmp_path):
    lane = {"type": "LineString", "coordinates": [[0, 0], [0, -300], [100, -300], [100, 0]]}
    (tmp_path / "lane.geojson").write_text(json.dumps(lane))
    options = ["--along", "lane.geojson", "--coordinates", "planar"]
    page = report("solve", *options, edges="a b, b c", nodes="a 0 0, b 50 50, c 100 0")
    link = page.ink("link")
    assert link["height"] == pytest.approx(3 * link["width"], rel=0.1)


@pytest.fixture
def fiji(run, browser, tmp_path):
    """Opens a page across longitude 180 in a tab whose requests are all answered here."""
    (tmp_path / "net.txt").write_text("a b\nb c\n")
    (tmp_path / "nodes.csv").write_text("id,lon,lat\na,179.8,-17\nb,-179.9,-16.8\nc,-179.8,-17\n")
    tile = io.BytesIO()
    Image.new("RGB", (256, 256), "green").save(tile, "PNG")
    context = browser.new_context(offline=True)

    def open_page(*options, status=200):
        run("solve", "net.txt", "--nodes", "nodes.csv", "--report", "page.html", *options)
        asked = []

        def answer(route):
            asked.append(route.request.url)
            route.fulfill(status=status, body=tile.getvalue() if status == 200 else b"")

        context.route(re.compile("^https?:"), answer)
        tab = context.new_page()
        tab.goto((tmp_path / "page.html").as_uri())
        tab.wait_for_selector("#map[aria-busy=false]")
        return tab, asked

    yield open_page
    context.close()


def test_the_street_map_loads_nothing_until_it_is_turned_on(fiji):
    tab, asked = fiji("--tiles", "https://tiles.invalid/{z}/{x}/{y}.png")
    tab.wait_for_timeout(300)
    assert asked == []
    tab.check("input[value=streets]")
    tab.wait_for_function("() => [...document.images].some(image => image.naturalWidth > 0)")
    assert tab.inner_text("#streets-credit") == "Street map: tiles.invalid"

    # The middle of the view is 180° by 16.9° S: on the seam between the last column and the first.
    zoom = int(asked[0].split("/")[3])
    row = (1 + math.asinh(math.tan(math.radians(16.9))) / math.pi) / 2 * 2**zoom
    east = tab.locator(f"img[src$='/{zoom}/0/{int(row)}.png']").bounding_box()
    view = tab.locator("#map").bounding_box()
    assert east["x"] == pytest.approx(view["x"] + view["width"] / 2, abs=2)
    middle = east["y"] + row % 1 * east["height"]
    assert middle == pytest.approx(view["y"] + view["height"] / 2, abs=2)
    assert tab.locator(f"img[src$='/{zoom}/{2**zoom - 1}/{int(row)}.png']").count() == 1

    tab.uncheck("input[value=streets]")
    count = len(asked)
    tab.click("#zoom-in")
    tab.wait_for_timeout(300)
    assert len(asked) == count
    assert tab.locator("#streets").is_hidden()


def test_a_street_map_that_does_not_come_is_reported(fiji):
    tab, _ = fiji("--tiles", "https://tiles.invalid/{z}/{x}/{y}.png", status=403)
    tab.check("input[value=streets]")
    tab.get_by_text("No street map came from tiles.invalid").wait_for()


@pytest.mark.parametrize(
    ("options", "allowed"),
    [((), "data: https://tile.openstreetmap.org;"), (("--tiles", "none"), "data: ;")],
)
def test_a_page_may_load_images_from_its_one_server_at_most(fiji, tmp_path, options, allowed):
    tab, asked = fiji(*options)
    assert f"img-src {allowed}" in (tmp_path / "page.html").read_text()
    assert tab.locator("input[value=streets]").count() == (0 if options else 1)
    assert asked == []
