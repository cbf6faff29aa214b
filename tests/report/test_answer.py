"""The figures and tables say what the JSON says."""

import re

import pytest


def named(line):
    return f"{line['source']} – {line['target']}"


def plain(ends):
    """Without captions: "Athens (279) – 453" is "279 – 453"."""
    return " – ".join(re.sub(r".* \((.*)\)$", r"\1", end) for end in ends.split(" – "))


def assert_agrees(page):
    result = page.result
    assert page.figure("links") == f"{len(result['links']):,}"
    assert float(page.figure("cost").split()[0].replace(",", "")) == pytest.approx(
        result["cost"], rel=5e-3
    )
    assert page.figure("bridges") == (
        f"{result['network']['bridges']:,} → {len(result['unprotected']):,}"
    )
    assert page.text("h1").startswith("Partial") == (result["status"] == "partial")
    if len(result["links"]) <= 100:
        rows = sorted(page.rows("links"), key=lambda row: int(row[0]))
        assert [plain(row[1]) for row in rows] == list(map(named, result["links"]))
        assert [float(row[-3].replace(",", "")) for row in rows] == pytest.approx(
            [link["cost"] for link in result["links"]], rel=0.01, abs=0.5
        )
    if len(result["unprotected"]) <= 100:
        assert sorted(row[:2] for row in page.rows("unprotected")) == sorted(
            [named(bridge), str(bridge["impact"])] for bridge in result["unprotected"]
        )


def test_a_partial_plan(village):
    assert_agrees(village)
    assert village.text("h1") == "Partial plan: 1 bridge stays unprotected"
    assert village.rows("links") == [["1", "e – a", "500", "2.50", "2", "2"]]
    assert village.rows("bridges") == [
        ["c – d", "2", "Protected"],
        ["d – e", "1", "Protected"],
        ["b – f", "1", "Unprotected"],
    ]


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("water/Net6.inp", ["--supply", "auto"]),
        ("telecom/Kdl.graphml", []),
        ("power/case533mt_hi.m", ["--supply", "auto"]),
    ],
)
def test_public_networks(report, data, file, options):
    assert_agrees(report("solve", data / file, "--method", "two-approx", *options, code=None))


def test_inspect_lists_the_bridges_of_the_json(report):
    page = report("inspect", edges="a b, b c, c d, d e, c x, x y, y c, p q, q q, p r, p r")
    assert page.rows("bridges") == [[named(b), str(b["impact"])] for b in page.result["bridges"]]
    assert page.text("h1") == "This network is in 2 pieces and has 5 bridges"
    assert [page.figure(name) for name in ("bridges", "impact", "pieces")] == ["5", "2", "2"]
    assert "Separate piece" in page.text("#legend")
    assert page.page.is_hidden("#stage")
    assert page.page.is_hidden("#trace")


def test_no_bridge(report):
    page = report("solve", edges="a b, b c, c a", links="a b 1")
    assert_agrees(page)
    assert page.text("h1") == "Nothing to build: the network survives any single cut"
    assert page.text("#links") == "The plan has no links."


def test_an_empty_plan_is_not_called_safe(report):
    page = report("solve", edges="a b, b c", links="a c inf", code=1)
    assert_agrees(page)
    assert page.text("h1") == "Partial plan: 2 bridges stay unprotected"


def test_bridges_that_are_left_alone(report):
    options = ("--supply", "a", "--min-impact", 2)
    page = report("solve", *options, edges="a b, b c, c d", links="a c 1, a d 5")
    assert page.text("h1") == "Build 1 link and no bridge of impact 2 or more is left"
    assert page.text("#figure-bridges") == "Bridges 3 → 1 0 unprotected, 1 left alone"
    assert page.rows("bridges")[-1] == ["c – d", "1", "Left alone"]
    assert page.ink("danger") is None


def test_supply_nodes_count_as_one(report):
    page = report("inspect", "--supply", "a,c", edges="a b, b c, c d")
    assert page.rows("bridges") == [["c – d", "1"]]


def test_a_link_that_is_itself_a_bridge(report):
    edges = "a b, b c, c a, x y, y z, z x, far far"
    page = report("solve", edges=edges, links="a x 3", code=1)
    assert_agrees(page)
    assert page.figure("pieces") == "3 → 2"
    assert "the network stays in 2 pieces" in page.text("h1")
    assert "New link, itself unprotected" in page.text("#legend")
    page.choose("unprotected", "a – x")
    assert "so it is a bridge" in page.text("#details")


def test_the_answer_shows_without_scripts(village, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto(village.page.url)
    assert page.inner_text("h1") == village.text("h1")
    page.close()
