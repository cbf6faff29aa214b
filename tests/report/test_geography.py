"""Drawn shapes, zones and the street map. Tiles come from a stand-in on this machine."""

import io
import json
import math
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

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


class StandIn(BaseHTTPRequestHandler):
    """Serves the page, and one picture for any tile: with the status in the tile's address."""

    def do_GET(self):
        if self.path == "/page.html":
            status, kind, body = 200, "text/html", self.server.page.read_bytes()
        else:
            self.server.asked.append((self.path, self.headers["Referer"]))
            tile = io.BytesIO()
            Image.new("RGB", (256, 256), "green").save(tile, "PNG")
            status, kind, body = int(self.path.split("/")[1]), "image/png", tile.getvalue()
        self.send_response(status)
        self.send_header("Content-Type", kind)
        if not self.path.endswith("?closed"):
            self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), StandIn) as server:
        server.page, server.asked = tmp_path / "page.html", []
        server.host = f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def fiji(run, browser, server, tmp_path):
    """Opens a page across longitude 180, from disk or from the stand-in."""
    (tmp_path / "net.txt").write_text("a b\nb c\n")
    (tmp_path / "nodes.csv").write_text("id,lon,lat\na,179.8,-17\nb,-179.9,-16.8\nc,-179.8,-17\n")
    tab = browser.new_page()

    def open_page(*options, status=None, query="", served=False):
        if status:
            options = ("--tiles", f"http://{server.host}/{status}/{{z}}/{{x}}/{{y}}.png{query}")
        run("solve", "net.txt", "--nodes", "nodes.csv", "--report", "page.html", *options)
        tab.goto(f"http://{server.host}/page.html" if served else server.page.as_uri())
        tab.wait_for_selector("#map[aria-busy=false]")
        return tab

    yield open_page
    tab.close()


TILES_SHOW = "() => document.images.length > 0 && [...document.images].every(tile => !tile.hidden)"


def test_the_street_map_loads_nothing_until_it_is_turned_on(fiji, server):
    tab = fiji(status=200)
    tab.wait_for_timeout(300)
    assert server.asked == []
    tab.check("input[value=streets]")
    tab.wait_for_function(TILES_SHOW)
    assert tab.inner_text("#streets-credit") == f"Street map: {server.host}"
    assert {referrer for _, referrer in server.asked} == {None}

    # The middle of the view is 180° by 16.9° S: on the seam between the last column and the first.
    zoom = int(server.asked[0][0].split("/")[2])
    row = (1 + math.asinh(math.tan(math.radians(16.9))) / math.pi) / 2 * 2**zoom
    east = tab.locator(f"img[data-tile='{zoom}/0/{int(row)}']").bounding_box()
    view = tab.locator("#map").bounding_box()
    assert east["x"] == pytest.approx(view["x"] + view["width"] / 2, abs=2)
    middle = east["y"] + row % 1 * east["height"]
    assert middle == pytest.approx(view["y"] + view["height"] / 2, abs=2)
    assert (f"/200/{zoom}/{2**zoom - 1}/{int(row)}.png", None) in server.asked

    tab.uncheck("input[value=streets]")
    count = len(server.asked)
    tab.click("#zoom-in")
    tab.wait_for_timeout(300)
    assert len(server.asked) == count
    assert tab.locator("#streets").is_hidden()


def test_a_refusal_is_not_drawn_even_if_it_is_a_picture(fiji, server):
    tab = fiji(status=403)
    tab.check("input[value=streets]")
    tab.get_by_text(f"No street map came from {server.host} (HTTP 403)").wait_for()
    assert tab.locator("img:visible").count() == 0


def test_a_server_whose_answers_a_page_cannot_read_still_gives_a_map(fiji):
    tab = fiji(status=200, query="?closed")
    tab.check("input[value=streets]")
    tab.wait_for_function(TILES_SHOW)


def test_a_served_page_sends_its_origin_as_the_referrer(fiji, server):
    tab = fiji(status=200, served=True)
    tab.check("input[value=streets]")
    tab.wait_for_function(TILES_SHOW)
    assert {referrer for _, referrer in server.asked} == {f"http://{server.host}/"}


def test_openstreetmap_is_offered_only_where_there_is_a_referrer(fiji, server):
    assert fiji().locator("input[value=streets]").count() == 0
    assert fiji(served=True).locator("input[value=streets]").count() == 1
    assert "connect-src https://tile.openstreetmap.org;" in server.page.read_text()
    assert fiji("--tiles", "none", served=True).locator("input[value=streets]").count() == 0
    assert "img-src data: blob: ; connect-src 'none';" in server.page.read_text()
