"""What the page says of an outage is what the program says, under every plan."""

import json
import random

import networkx as nx
import pytest


def number(text):
    return float(text.replace(",", ""))


def write_model(folder, seed):
    """A town with a pump, a check valve, two tanks, an island, valves and a duct."""
    rng = random.Random(seed)
    names = [f"j{v}" for v in range(16)]
    ends = [("R", "j0"), ("T1", "j6"), ("T2", "j12"), ("j1", "j5"), ("x0", "x1"), ("x1", "x2")]
    ends += [(names[rng.randrange(max(0, v - 3), v)], names[v]) for v in range(1, 16)]
    pump, check = ends.pop(9), ends[-3]
    names += ["x0", "x1", "x2"]
    pipes = [f"p{at} {u} {v} {rng.randint(50, 400)} 150 100 0" for at, (u, v) in enumerate(ends)]
    sections = {
        "JUNCTIONS": [f"{name} 0 {rng.randint(1, 5)}" for name in names],
        "RESERVOIRS": ["R 50"],
        "TANKS": ["T1 40 5 0 6 6 0", "T2 40 5 0 6 25 0"],
        "PIPES": [row + " CV" * (pair == check) for row, pair in zip(pipes, ends, strict=True)],
        "PUMPS": [f"pump {pump[0]} {pump[1]} POWER 5"],
        "OPTIONS": ["Units LPS"],
    }
    files = {
        "net.inp": [line for title, rows in sections.items() for line in [f"[{title}]", *rows]],
        "valves.csv": ["link,node"]
        + [f"p{at},{rng.choice(pair)}" for at, pair in enumerate(ends) if rng.random() < 0.6],
        "ducts.txt": [f"duct {u} {v}" for u, v in (ends[7], ends[12])],
        "offers.txt": [
            f"{u} {v} {rng.randint(1, 9)}"
            for u, v in [("j2", "x0"), ("j9", "x2"), *(rng.sample(names, 2) for _ in range(10))]
        ],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n")


def assert_same_outages(cards, outages):
    def said(outage):
        valves = sorted(f"{valve['edge']} at {valve['node']}" for valve in outage["valves"])
        return sorted(outage["nodes"]), valves, outage["risk"], outage["demand"]

    shown = sorted(
        (card["nodes"], card["valves"], number(card["cells"][-1]), number(card["cells"][2]))
        for card in cards
    )
    wanted = sorted(map(said, outages))
    assert [row[:2] for row in shown] == [row[:2] for row in wanted]
    for mine, theirs in zip(shown, wanted, strict=True):
        assert mine[2:] == pytest.approx(theirs[2:], rel=0.006)
    assert all(int(card["cells"][1]) == len(card["nodes"]) for card in cards)


@pytest.mark.parametrize(
    ("seed", "failures"),
    [
        (1, "--valves valves.csv --groups ducts.txt --node-failures --repair-time 12"),
        (2, "--groups ducts.txt --keep-islands"),
        (3, "--valves valves.csv --supply none --keep-islands"),
    ],
)
def test_cards_agree_with_the_checker_along_the_curve(report, run, tmp_path, seed, failures):
    write_model(tmp_path, seed)
    options = [*failures.split(), "--rate", 0.1, "--links", "offers.txt"]
    page = report("curve", "net.inp", *options, "--points", 4, "--time-limit", 5)
    points, links = page.result["points"], page.result["links"]
    assert len(points) > 2
    page.page.press("#curve-slider", "Home")
    today = page.cards("outages")
    for point in points:
        built = [links[at] for at in point["links"]]
        rows = [f"{link['source']},{link['target']},{link['cost']}\n" for link in built]
        (tmp_path / "plan.csv").write_text("source,target,cost\n" + "".join(rows))
        done = run("verify", "net.inp", "plan.csv", *options, "--json", code=None)
        assert_same_outages(page.cards("outages"), json.loads(done.stdout)["outages"])
        page.page.keyboard.press("Escape")
        page.page.press("#curve-slider", "ArrowRight")

    page.switch("before")
    known = [card["nodes"] for card in today]
    assert all(card["nodes"] in [*known, []] for card in page.cards("outages"))


def test_cards_follow_the_joins_of_many_islands(report, run, tmp_path):
    (tmp_path / "net.txt").write_text("".join(f"a{v} b{v}\n" for v in range(200)))
    (tmp_path / "offers.txt").write_text("".join(f"b{v} a{v + 1} 1\n" for v in range(199)))
    options = ["--supply", "a0", "--node-failures", "--links", "offers.txt", "--budget", 3]
    page = report("solve", "net.txt", *options, "--time-limit", 2, "-o", "plan.csv")
    outages = json.loads(run("verify", "net.txt", "plan.csv", *options, "--json").stdout)["outages"]
    assert ["a1", "a2", "a3", "b1", "b2", "b3"] in [sorted(outage["nodes"]) for outage in outages]
    assert_same_outages(page.cards("outages"), outages)


def test_with_no_time_left_a_page_has_the_plan_alone(street):
    page = street("solve", "--budget", 6, "--time-limit", 0, links="s c 5")
    assert page.text("#figure-risk") == "Risk 580 → 220 customer-hours a year"
    assert len(page.cards("outages")) == 2


@pytest.fixture
def street(report, tmp_path):
    """s - a - b - c, where the segment of `a` holds the first two edges."""
    (tmp_path / "street.csv").write_text("source,target,id\ns,a,e1\na,b,e2\nb,c,e3\n")
    (tmp_path / "valves.csv").write_text("link,node\ne2,b\n")
    (tmp_path / "customers.csv").write_text("node,customers\na,10\nb,20\nc,70\n")
    options = "--supply s --valves valves.csv --rate 0.5 --repair-time 4 --customers customers.csv"
    options += " --coordinates planar"
    places = "s 0 0, a 100 80, b 200 0, c 300 80"
    return lambda command, *more, **files: report(
        command, "street.csv", *options.split(), *more, nodes=places, **files
    )


def test_the_top_has_units_the_floor_and_the_failure_model(street):
    page = street("solve", "--budget", 6, links="s c 5")
    assert page.text("#figure-risk") == "Risk 580 → 220 customer-hours a year"
    assert page.text("#figure-floor") == "Floor 38% of the risk stays anyway"
    assert "the floor, 220 customer-hours a year," in page.text("#notes")
    assert page.figure("saidi") == "5.8 → 2.2"
    assert page.text("#failures") == f"Failures: {page.result['failure_model']}."
    assert page.rows("links")[0][-2:] == ["62%", "90"]


def test_a_segment_shows_its_valves_and_who_keeps_supply(street):
    page = street("solve", "--budget", 6, links="s c 5")
    page.page.fill("#search", "e2")
    page.page.keyboard.press("Enter")
    assert page.text("#details .kind") == "Segment between valves"
    assert page.texts("#details .valves li") == ["e1 at s", "e2 at b"]
    assert page.texts("#details .shut li") == ["e1", "e2"]
    assert page.texts("#details .nodes li") == ["a"]
    assert page.texts("#details .losses td") == ["3", "1", "100", "10", "400", "40"]
    assert page.text("#outages [aria-current] button").startswith("e1 +1")
    assert page.ink("valve")["width"] > page.ink("good")["width"] > page.ink("danger")["width"]
    page.switch("before")
    assert page.texts("#details .nodes li") == ["a", "b", "c"]
    assert page.ink("good") is None


def test_a_simulated_plan_is_not_called_proven(report, examples):
    options = ("--budget", 300, "--nearest", 3, "--simulate")
    page = report("solve", examples / "town/town.inp", *options)
    simulated = page.result["simulated"]
    shown = list(map(number, page.figure("simulated").split(" → ")))
    assert shown == pytest.approx([simulated["risk_before"], simulated["risk"]], rel=0.006)
    assert "by simulation" in page.text("h1")
    assert "not proven" in page.text("#claim") and "Proven" not in page.text("#terms")


def test_an_inspection_goes_by_risk(report, tmp_path):
    (tmp_path / "demand.csv").write_text("node,demand\na,1\nb,1\nx,9\n")
    page = report("inspect", "--supply", "s", "--demand", "demand.csv", edges="s a, a b, s x")
    assert page.text("h1") == "1 of 3 outages carries 75% of the risk"
    assert [row[0] for row in page.rows("outages")] == ["s – x", "s – a", "a – b"]
    assert page.page.is_hidden("#curve") and page.page.is_hidden("#stage")


def test_the_first_outage_of_ky4_is_the_programs(report, data):
    page = report("inspect", data / "water/ky4.inp", "--demand", "auto")
    worst = page.result["outages"][0]
    assert page.rows("outages")[0][0].split()[0] == worst["edges"][0]
    assert number(page.rows("outages")[0][-1]) == pytest.approx(worst["risk"], rel=0.006)


def test_the_cut_nodes_of_cogentco_are_listed_with_what_they_cut_off(report, data):
    page = report("inspect", data / "telecom/Cogentco.gml", "--node-failures")
    cards = page.cards("cut-nodes")
    impacts = [node["impact"] for node in page.result["cut_nodes"]]
    assert [len(card["nodes"]) for card in cards] == impacts
    assert len(cards) == 33


@pytest.mark.parametrize("supply", [None, "0"])
def test_a_cut_node_shows_what_it_cuts_off(report, supply):
    graph = nx.Graph(["01", "12", "20", "23", "34", "35", "56", "67", "75", "78"])
    page = report("inspect", "--node-failures", "--supply", supply or "none", edges=graph.edges)
    cards = page.cards("cut-nodes")
    assert {card["cells"][0] for card in cards} == set(nx.articulation_points(graph))
    for card in cards:
        parts = list(nx.connected_components(nx.restricted_view(graph, [card["cells"][0]], [])))
        kept = max(parts, key=lambda part: (supply in part, len(part)))
        assert set(card["nodes"]) == set().union(*parts) - kept
        assert int(card["cells"][1]) == len(card["nodes"])
    assert page.text("#details .kind") == "Cut node"
