"""What the map draws, read back from its pixels."""

import html
import math

import pytest


def scale_bar(page):
    """The bar's length and unit, and its width in pixels."""
    length, unit = page.text("#scale").split()
    return float(length.replace(",", "")), unit, page.page.locator("#scale").bounding_box()["width"]


def test_the_switch_shows_before_and_after(village):
    assert all(village.ink(colour) for colour in ("link", "protected", "danger"))
    assert village.ink("impact-3") is None
    village.switch("before")
    assert not any(village.ink(colour) for colour in ("link", "protected", "danger"))
    # The worst bridge, c-d, is level.
    assert village.ink("impact-3")["height"] < 8
    assert "New link" not in village.text("#legend")
    village.choose("links", "e – a")
    assert village.page.is_checked("input[value=after]")


def test_planar_coordinates_are_to_scale_with_north_up(village):
    link, stub = village.ink("link"), village.ink("danger")
    length, _, pixels = scale_bar(village)
    assert link["width"] == pytest.approx(500 * pixels / length, rel=0.03)
    assert link["y"] - stub["y"] == pytest.approx(300 * pixels / length, rel=0.01)


@pytest.mark.parametrize(("west", "east"), [(10, 12), (179, -179), (-1, 1), (200, 202)])
def test_longitude_and_latitude_are_true_in_shape(report, west, east):
    # At 60 degrees north, two degrees across are as long as one degree up.
    page = report(
        "solve",
        *("--coordinates", "geographic"),
        edges="a b, b c",
        links="a c 1",
        nodes=[("a", west, 59.5), ("b", east, 59.5), ("c", east, 60.5)],
    )
    diagonal = page.ink("link")
    length, unit, pixels = scale_bar(page)
    assert unit == "km"
    for side in ("width", "height"):
        assert diagonal[side] * length / pixels == pytest.approx(6371 * math.pi / 180, rel=0.03)


def test_drag_and_wheel(village):
    start = village.ink("danger")
    mouse = village.page.mouse
    mouse.move(start["x"], start["y"])
    mouse.down()
    mouse.move(start["x"] + 70, start["y"] + 40, steps=2)
    mouse.up()
    assert village.page.is_hidden("#details")
    with village.awaiting("window", "wheel"):
        mouse.wheel(0, 300)
    moved = village.ink("danger")
    assert (moved["x"], moved["y"]) == pytest.approx((start["x"] + 70, start["y"] + 40), abs=2)
    assert moved["width"] == pytest.approx(start["width"] / 2, abs=4)
    village.page.click("#zoom-home")
    assert village.ink("danger") == start


def test_pinch(village):
    start = village.ink("danger")
    touch = village.page.context.new_cdp_session(village.page)
    for kind, spread in (("touchStart", 80), ("touchMove", 60), ("touchMove", 40), ("touchEnd", 0)):
        fingers = [{"id": k + 1, "x": start["x"] + k * spread, "y": start["y"]} for k in (-1, 1)]
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers * (spread > 0)}
        )
    touch.detach()
    assert village.ink("danger")["width"] == pytest.approx(start["width"] / 2, abs=4)
    assert village.page.is_hidden("#details")


def test_nodes_without_coordinates_lie_by_their_neighbours(report):
    page = report(
        "solve",
        *("--coordinates", "planar"),
        edges="a b, b c, c a, c lost, lost d, d a, d stub",
        links="a c 1",
        nodes="a 0 0, b 1000 0, c 1000 600, d 0 600",
        code=1,
    )
    assert "No coordinates" in page.text("#legend")
    stub, view = page.ink("danger"), page.page.locator("#map").bounding_box()
    assert stub["x"] < view["x"] + view["width"] / 5
    assert stub["y"] < view["y"] + view["height"] / 3


def test_a_far_node_does_not_shrink_the_view(report):
    count = 40
    page = report(
        "inspect",
        *("--coordinates", "planar"),
        edges=[(v, (v + 1) % count) for v in range(count)],
        nodes=[(0, 0, 0), *((v, 5e5 + v % 7, 4e6 + v // 7) for v in range(1, count))],
    )
    assert page.text("#scene-notes") == "1 node lies far outside the first view."
    assert scale_bar(page)[0] <= 2


@pytest.mark.parametrize(
    "nodes", ["a 5 5, b 5 5, c 5 5", "a 0 0, b 0 0, c 0 1e-9", "a -1e15 0, b 1e15 0, c 0 1e15"]
)
def test_odd_coordinates_with_parallel_edges_and_loops(report, nodes):
    options = ("--coordinates", "planar")
    page = report("solve", *options, edges="a b, a b, b c, c c", links="b c 1", nodes=nodes)
    for view in ("map", "tree"):
        page.switch(view)
        assert page.ink("link")


def test_without_coordinates_components_are_sized_by_their_members(report):
    def disc_width(members):
        ring = [(v, (v + 1) % members) for v in range(members)]
        page = report("inspect", edges=[*ring, *((0, f"leaf{v}") for v in range(8))])
        assert "bridge tree" in page.text("#scene-notes")
        assert page.page.is_hidden("#scale")
        return page.ink("rule")["height"]

    assert disc_width(60) > disc_width(10) + 20


def test_a_very_deep_tree(report, tmp_path):
    depth = 30_000
    links = [(v, v + depth // 2, 1) for v in (0, depth // 2)]
    page = report("solve", edges=[(v, v + 1) for v in range(depth)], links=links)
    assert [row[-2:] for row in page.rows("links")] == [["15,000", "15,000"]] * 2
    page.choose("links", "0 – 15000")
    assert "Protects 15,000 bridges" in page.text("#details")
    assert page.page.is_hidden("#simplified")


def test_past_the_stated_size_the_drawing_is_simplified(report):
    # Parallel edges are the cheapest way to many lines.
    edges = [("a", "b")] * 200_001 + [("b", "c")]
    options = ("--coordinates", "planar")
    nodes = "a 0 0, b 0.0001 0, c 100 100"
    page = report("solve", *options, edges=edges, links="a b 1", nodes=nodes, code=1)
    assert "over 200,000 lines" in page.text("#simplified")
    assert page.page.is_visible("#simplified")
    assert page.ink("danger")["width"] > 200
    page.page.click("#zoom-in")
    page.painted()
    assert page.page.is_hidden("#simplified")


def test_dark_colours_on_screen_and_light_on_paper(village):
    def corner(selector):
        village.painted()
        read = "canvas => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]"
        return village.page.locator(selector).evaluate(read)

    assert corner("#map canvas:not([hidden])") == 255
    with village.awaiting("matchMedia('(prefers-color-scheme: dark)')", "change"):
        village.page.emulate_media(color_scheme="dark")
    assert corner("#map canvas:not([hidden])") < 40
    village.page.pdf()
    assert corner("#paper-map canvas") == 255
    village.page.emulate_media(media="print")
    assert all(map(village.page.is_visible, ("#paper-map", "#links", "#bridges", "#unprotected")))


def test_a_phone_needs_no_sideways_scrolling(report):
    long = "W" * 90
    page = report("solve", edges=f"a {long}, {long} c", links=f"a c 1, a {long} 0")
    page.page.set_viewport_size({"width": 340, "height": 640})
    page.choose("bridges", f"a – {long}")
    assert page.page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.page.locator("#bridges table").bounding_box()["width"] < 340


def test_in_a_sandboxed_frame(village, tmp_path):
    source = html.escape((tmp_path / "page.html").read_text())
    frame = f'<iframe sandbox="allow-scripts" width="900" height="600" srcdoc="{source}"></iframe>'
    (tmp_path / "notebook.html").write_text(f'<meta charset="utf-8">{frame}')
    village.page.goto((tmp_path / "notebook.html").as_uri())
    inner = village.page.frame_locator("iframe")
    inner.locator("#map[aria-busy=false]").wait_for()
    inner.locator("#links tbody button").click()
    assert inner.locator("#details h2").inner_text() == "e – a"
