"""Selection, search, sorting and the keyboard."""

import random

import networkx as nx
import pytest


def ends(name):
    return frozenset(name.split(" – "))


def bridges_of(graph):
    return set(map(frozenset, nx.bridges(graph)))


def random_problem(seed, pieces):
    """Deep trees with a few cycles, and links between nodes that no edge joins."""
    rng = random.Random(seed)
    graph = nx.Graph()
    for piece in "abcd"[:pieces]:
        size = 60 // pieces
        for v in range(1, size):
            graph.add_edge(f"{piece}{rng.randrange(max(0, v - 3), v)}", f"{piece}{v}")
        graph.add_edges_from((f"{piece}{v}", f"{piece}{v + 2}") for v in (3, 11))
    pairs = rng.sample(sorted(map(sorted, nx.non_edges(graph))), 45)
    return graph, [(a, b, rng.randint(1, 9)) for a, b in pairs]


@pytest.mark.parametrize(("seed", "supply"), [(1, None), (2, "a0"), (3, "a59")])
def test_cards_agree_with_networkx(report, seed, supply):
    graph, links = random_problem(seed, 1)
    options = ["--supply", supply] if supply else []
    page = report("solve", *options, edges=graph.edges, links=links, code=None)
    bridges = bridges_of(graph)

    page.switch("before")
    impact, protectors = {}, {}
    for card in page.cards("bridges"):
        bridge = ends(card["cells"][0])
        sides = list(nx.connected_components(nx.restricted_view(graph, [], [tuple(bridge)])))
        smaller = min(map(len, sides))
        lost = [s for s in sides if (supply not in s if supply else len(s) == smaller)]
        assert set(card["nodes"]) in lost
        impact[bridge], protectors[bridge] = len(lost[0]), set(map(ends, card["lines"]))
        assert card["cells"][1] == str(impact[bridge])
    assert set(impact) == bridges

    cards = page.cards("links")
    assert len(cards) == len(page.result["links"]) > 2
    for card in cards:
        link = ends(card["cells"][1])
        protected = bridges - bridges_of(nx.Graph([*graph.edges, tuple(link)]))
        assert set(map(ends, card["lines"])) == protected
        assert card["cells"][-2:] == [str(len(protected)), str(max(map(impact.get, protected)))]
        assert {bridge for bridge in bridges if link in protectors[bridge]} == protected


@pytest.mark.parametrize("seed", [4, 5])
def test_links_that_join_pieces_protect_bridges_together(report, seed):
    graph, links = random_problem(seed, 4)
    page = report("solve", "--method", "two-approx", edges=graph.edges, links=links, code=None)
    plan = [(link["source"], link["target"]) for link in page.result["links"]]
    left = bridges_of(nx.Graph([*graph.edges, *plan]))

    by_bridge = set()
    for card in page.cards("bridges"):
        bridge, used = ends(card["cells"][0]), list(map(ends, card["lines"]))
        assert (card["cells"][2] == "Protected") == (bridge not in left) == bool(used)
        # The links that the card names are enough to protect the bridge.
        assert (bridge in bridges_of(nx.Graph([*graph.edges, *map(tuple, used)]))) == (not used)
        by_bridge |= {(link, bridge) for link in used}
    cards = page.cards("links")
    by_link = {(ends(c["cells"][1]), ends(b)) for c in cards for b in c["lines"]}
    assert by_link <= by_bridge
    assert {bridge for _, bridge in by_link} == bridges_of(graph) - left
    assert all(card["cells"][-2] == str(len(card["lines"])) for card in cards)


def test_a_click_on_the_map_selects_and_marks_the_row(village):
    link, stub = village.ink("link"), village.ink("danger")
    village.page.mouse.click(link["x"], link["y"])
    assert village.text("#details h2") == "e – a"
    assert village.texts("#details dd") == ["500", "2.5"]
    assert village.ink("protected") and not village.ink("impact-1")
    assert village.texts("#details .lines li") == ["c – d", "d – e"]
    assert village.text("#links [aria-current] button") == "e – a"

    village.page.keyboard.press("Escape")
    village.page.mouse.click(stub["x"], stub["y"])
    assert "No link of the plan protects it" in village.text("#details")
    assert village.page.is_visible("#bridges [aria-current]")
    village.page.keyboard.press("Escape")
    assert village.page.is_hidden("#details")


def test_search_ranks_matches_and_ignores_case_and_accents(report):
    page = report("inspect", edges="Oberzürich Zürich-Ost, Zürich-Ost Zürich, Zürich Bern")
    page.page.fill("#search", "zurich")
    assert page.texts("[role=option]") == ["Zürich", "Zürich-Ost", "Oberzürich"]
    page.page.keyboard.press("ArrowDown")
    page.page.keyboard.press("Enter")
    assert page.text("#details h2") == "Zürich-Ost"
    page.page.fill("#search", "be")
    page.page.click("[role=option]")
    assert page.text("#details h2") == "Bern"
    page.page.fill("#search", "Basel")
    assert page.text("#found") == "No node has this name"


def test_search_finds_any_edge_by_its_id(report, tmp_path):
    (tmp_path / "n.csv").write_text("id,from,to\nP1,a,b\nP2,b,c\nP3,c,P2x\nP4,P2x,b\n")
    page = report("inspect", "n.csv")
    page.page.fill("#search", "p2")
    assert page.texts("[role=option]") == ["Edge P2: b – c", "P2x"]
    page.page.keyboard.press("Enter")
    assert page.text("#details h2") == "P2: b – c"


def test_tables_sort_and_turn_to_the_selection(report):
    page = report("inspect", "--supply", "n0", edges=[(f"n{v}", f"n{v + 1}") for v in range(250)])
    assert page.rows("bridges")[0] == ["n0 – n1", "250"]
    page.page.click("th >> text=Impact")
    assert [row[1] for row in page.rows("bridges")] == [str(v) for v in range(1, 101)]
    page.page.click("th >> text=Bridge")
    assert [row[0] for row in page.rows("bridges")[9:11]] == ["n9 – n10", "n10 – n11"]
    page.page.get_by_label("Next rows").click()
    assert page.text(".pager span") == "101–200 of 250"

    page.page.fill("#search", "n250")
    page.page.keyboard.press("Enter")
    page.page.click("#details .lines button")
    assert page.text("#bridges [aria-current] button") == "n249 – n250"


def test_the_keyboard_alone(village):
    def press(*keys):
        for key in keys:
            village.page.keyboard.press(key)

    press("Tab", "Tab", "ArrowLeft")
    assert village.ink("link") is None
    press("ArrowRight")
    start = village.ink("link")
    press("Tab", "Tab", "Tab", "ArrowDown")
    assert village.ink("link")["y"] == pytest.approx(start["y"] - 60, abs=1)
    press("-")
    assert village.ink("link")["width"] == pytest.approx(start["width"] / 2, abs=8)
    press("0")
    assert village.ink("link") == start

    # Past the zoom buttons to the tabs, then past the three headings to the rows.
    press(*["Tab"] * 4, "ArrowRight", *["Tab"] * 4, "ArrowDown", "Enter")
    assert village.text("#details h2") == "d – e"
