"""Names stay text, and the page runs nothing but its own script."""

import json

import networkx as nx
import pytest

# What a file holds, and what the page shows for it.
NAMES = {
    "</script><script>alert(1)</script>": None,
    "<!--<script>": None,
    '<img src=x onerror="alert(1)">': None,
    "</title></style>&amp;'\"": None,
    "@DATA@ @SCRIPT@ {} ${x} $& )page": None,
    "back\\slash\\u0041\\": None,
    "__proto__": None,
    "חיפה 🙂": None,
    "a\u2028b\u2029": "a\\u2028b\\u2029",
    "x\u202egnp.exe\u2066": "x\\u202egnp.exe\\u2066",
    "bell\x07\x1b[0m\nz\x85": "bell\\x07\\x1b[0m\\x0az\\u0085",
}


def test_hostile_names_stay_text(report, tmp_path):
    names = list(NAMES)
    shown = [NAMES[name] or name for name in names]
    title = "<b>@ANSWER@&lt;.json"
    network = {
        "nodes": [{"id": name} for name in ["hub", *names]],
        "edges": [{"source": "hub", "target": name} for name in names],
    }
    links = [{"source": a, "target": b} for a, b in zip(names, names[1:], strict=False)]
    (tmp_path / title).write_text(json.dumps(network))
    (tmp_path / "links.json").write_text(json.dumps({"links": links}))
    method = ("--method", "cheriyan-gao", "--trace", "trace.jsonl")
    page = report("solve", title, "--links", "links.json", *method)

    assert page.page.title() == f"{title} · Plan"
    assert page.text("#subject bdi") == title
    assert sorted(row[0] for row in page.rows("bridges")) == sorted(f"hub – {s}" for s in shown)
    for name in shown:
        page.page.fill("#search", name)
        assert page.texts("[role=option]")[0] == name
        page.page.keyboard.press("Enter")
        assert page.texts("#details h2") == [name]
    page.page.get_by_label("Step", exact=True).press("End")
    assert "__proto__" in page.texts("#trace-picture text")
    assert page.page.locator("img, #subject b, bdi *").count() == 0
    assert page.page.locator("script").count() == 1


def test_the_policy_stops_other_scripts_and_requests(village, browser, tmp_path):
    (tmp_path / "dot.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9"/>')
    extra = '<script>document.title = "ran"</script><img src="dot.svg"></body>'
    edited = tmp_path / "edited.html"
    edited.write_text((tmp_path / "page.html").read_text().replace("</body>", extra))
    page = browser.new_page()
    page.goto(edited.as_uri())
    assert page.title() == village.page.title()
    assert page.locator("img").evaluate("image => image.naturalWidth") == 0
    page.close()


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("n.graphml", lambda graph, path: nx.write_graphml(graph, path)),
        ("n.json", lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph)))),
        (
            "n.gml",
            lambda _, path: path.write_text(
                'graph [ node [ id 0 label "Rolla" ] node [ id 1 label "Rolla" ] node [ id 2 ]'
                " edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
            ),
        ),
    ],
)
def test_labels_that_are_no_names_are_shown_and_found(report, tmp_path, name, write):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: "Rolla", 1: "Rolla"}, "label")
    write(graph, tmp_path / name)
    page = report("inspect", name)
    assert [row[0] for row in page.rows("bridges")] == ["Rolla (0) – Rolla (1)", "Rolla (1) – 2"]
    page.page.fill("#search", "rolla")
    assert page.texts("[role=option]") == ["Rolla (0)", "Rolla (1)"]


def test_bridges_show_their_ids(report, tmp_path):
    (tmp_path / "n.csv").write_text("id,from,to\n</script>,a,b\nP2,b,c\nP3,c,d\nP4,d,b\n")
    page = report("inspect", "n.csv")
    assert [list(row) for row in page.rows("bridges")] == [["a – b", "1", "</script>"]]
