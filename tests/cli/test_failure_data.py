"""From users' files and flags to the failures that are counted."""

import json
from pathlib import Path

import pytest

INPUTS = Path(__file__).resolve().parent.parent / "inputs"
UTM = {"type": "name", "properties": {"name": "EPSG:32633"}}

# A ring S-A-B-C-S, with a spur C-D.
RING = """id,from,to,length_km,duct
P1,S,A,1,north
P2,A,B,2,
P3,B,C,3,
P4,C,S,4,north;south
P5,C,D,5,
"""
LOADS = "node,load_kw,customers\nA,1000,1\nB,2000,2\nC,4000,3\nD,8000,4\n"


def layer(*features):
    """Each feature is its properties, and a point or a line in metres."""

    def shape(points):
        moved = [[500000 + x, 5000000 + y] for x, y in points]
        kind = "LineString" if moved[1:] else "Point"
        return {"type": kind, "coordinates": moved if moved[1:] else moved[0]}

    rows = [{"type": "Feature", "properties": p, "geometry": shape(g)} for p, g in features]
    return json.dumps({"type": "FeatureCollection", "crs": UTM, "features": rows})


def line(source, target, *points):
    return {"from": source, "to": target}, points


@pytest.fixture
def ring(save):
    return [save("ring.csv", RING), "--nodes", save("loads.csv", LOADS), "--supply=S"]


@pytest.fixture
def ask(run):
    return lambda *arguments, code=0: json.loads(run(*arguments, "--json", code=code).stdout)


@pytest.mark.parametrize(
    ("name", "exposed", "risk"),
    [
        ("check-valve.inp", {"P1", "P2", "P3"}, 100 * (20 + 20 + 10)),
        ("empty-tank.inp", {"P1", "P2", "P3"}, 5000 * 20 + 100 * 10),
    ],
)
def test_a_model_s_devices_count_with_no_flag(look, name, exposed, risk):
    found = look(INPUTS / name)
    assert {bridge["id"] for bridge in found["bridges"]} == exposed
    assert found["risk"] == risk
    assert look(INPUTS / name, "--plain")["bridges"] == []


def test_a_reducing_valve_does_not_feed_backwards(look):
    found = look(INPUTS / "reducing-valve.inp")
    assert {bridge["id"] for bridge in found["bridges"] if bridge["risk"] > 0} == {"P1", "P2"}


def test_a_tank_lasts_as_long_as_its_water(look, save):
    # 78.54 m3 lie above the minimum, and the two junctions draw 72 m3 an hour.
    model = (INPUTS / "empty-tank.inp").read_text().replace("T 40 0 0 5 10", "T 40 1 0 5 10")
    given = [save("tank.inp", model), "--rate=1"]
    assert look(*given, "--repair-time=1")["risk"] == 0
    assert look(*given, "--repair-time=3")["risk"] == pytest.approx(216 + 108 - 2 * 78.5398, 1e-5)
    assert look(*given, "--repair-time=3", "--supply=R,T")["risk"] == 0


def test_a_plan_against_a_check_valve_is_proved_and_verified(ask, save):
    given = [INPUTS / "check-valve.inp", "--links", save("links.txt", "R C 5\nR B 3\nA C 1\n")]
    plan = ask("solve", *given, "-o", "plan.csv", "--certificate", "proof.json")
    assert (plan["cost"], plan["status"]) == (4, "optimal")
    verdict = ask("verify", given[0], "plan.csv", *given[1:], "--certificate", "proof.json")
    assert (verdict["valid"], verdict["lower_bound"]) == (True, 4)
    assert not ask("verify", given[0], save("half.txt", "R B\n"), code=1)["valid"]


def test_what_is_about_connectivity_alone_says_so(run, save):
    given = [INPUTS / "check-valve.inp", "--links", save("links.txt", "R C 5\n")]
    for command in (["solve", "--method=two-approx"], ["solve", "--cuts=2"], ["bound"]):
        assert "connectivity alone" in run(*command, *given, code=None).stderr
    valves = ["--valves", save("valves.txt", "P1 A\n")]
    assert "takes no --valves" in run("solve", *given, *valves, "--cuts=2", code=2).stderr
    assert "takes no --valves" in run("solve", *given, *valves, "--plain", code=2).stderr


# With valves at B on P2 and at C on P3 and P5, the segments hold A; B; C; and D.
SEGMENT_RISK = (1 + 2) * 1000 + 3 * 2000 + 4 * (4000 + 8000) + 5 * 8000


@pytest.mark.parametrize(
    "valves",
    [
        "link,node\nP2,B\nP3,C\nP5,C\n",
        ",link,node\n0,P2,B\n1,P3,C\n2,P5,C\n",
        "Valves of the town\nid;Node;Pipe;type\nP1;B;P2;gate\nP4;C;P3;gate\nV3;C;P5;gate\n",
        "P2 B\nP3 C gate\nP5 C\n",
        "A B B\nC B C\nC D C switch\n",
        "from,to,node\nA,B,B\nB,C,C\nC,D,C\n",
        "Leitung,Knoten\nP2,B\nP3,C\nP5,C\n",
    ],
)
def test_every_layout_of_valves(look, ring, save, valves):
    assert look(*ring, "--valves", save("valves.csv", valves))["risk"] == SEGMENT_RISK


def test_valves_as_points(look, run, save):
    lines = layer(
        line("S", "A", (0, 0), (100, 0)),
        line("A", "B", (100, 0), (100, 100), (0, 100)),
        line("B", "S", (0, 100), (0, 0)),
        line("A", "C", (100, 0), (150, 0)),
    )
    given = [save("net.geojson", lines), "--supply=S", "--valves"]
    points = layer(({}, [(10, 100)]), ({}, [(105, 0)]))
    risk = (100 + 200) * 2 + 100 + 50
    assert look(*given, save("valves.geojson", points))["risk"] == risk
    table = "name,x,y\nV1,500010,5000100\nV2,500105,5000000\n"
    assert look(*given, save("valves.csv", table))["risk"] == risk
    for point, cause in [((50, 50), "lies on no edge"), ((100, 0), "where 3 edges meet")]:
        failed = run("inspect", *given, save("bad.geojson", layer(({}, [point]))), code=2)
        assert "bad.geojson: feature 1" in failed.stderr
        assert cause in failed.stderr


@pytest.mark.parametrize(
    ("flags", "table", "risk"),
    [
        (["--rate=0.5"], "", 4000),
        (["--rate=0.2/km"], "", 8000),
        (["--rate=0.2/km", "--repair-time=3"], "", 24),
        (["--rate=2", "--repair-time=3", "--demand=customers"], "", 24),
        (["--rate=table.csv"], "P1 1\nP2 1\nP3 1\nP4 1\nP5 3\n", 24000),
        (["--rate=table.csv"], "S A 1\nA B 1\nB C 1\nS C 1\nD C 3\n", 24000),
        (["--rate=table.csv"], "pipe,breaks_per_km\nP1,1\nP2,1\nP3,1\nP4,1\nP5,3\n", 120000),
        (["--rate=1", "--repair-time=table.csv"], "id,days\nP1,1\nP2,1\nP3,1\nP4,1\nP5,2\n", 384),
        (["--weights=table.csv"], "D 10\n", 400000),
        (["--rate=0", "--site-rate=2"], "", 2 * (15000 + 8000)),
        (["--rate=0", "--site-rate=table.csv"], "node,rate\nC,2\n", 24000),
        (["--groups=duct"], "", 40000 + 2.5 * 15000),
        (["--groups=table.csv"], "cut A S 2\ncut B C\n", 40000 + 2 * 3000),
        (["--groups=table.csv"], "duct,pipe\ncut,P1\ncut,P3\n", 40000 + 2 * 3000),
    ],
)
def test_rates_times_weights_sites_and_groups(look, ring, save, flags, table, risk):
    save("table.csv", table)
    assert look(*ring, *flags)["risk"] == pytest.approx(risk)


@pytest.mark.parametrize(
    ("flag", "table", "message"),
    [
        ("--valves", "link,node\nP1,A\nP2,C\n", "bad.csv:3: the valve at 'C' is not on its edge"),
        ("--valves", "P9 A\nP1 A\n", "bad.csv:1: no edge has the id 'P9'"),
        ("--valves", "link,node\nP1,Q\n", "bad.csv:2: "),
        ("--switches", "S A A\nS B B\n", "bad.csv:2: no edge joins 'S' and 'B'"),
        ("--valves", "link,node\n", "holds no valve"),
        ("--repair-time", "id,hours\nP1,2\nP2,-1\n", "bad.csv:3: column 2 ('hours'): '-1' is neg"),
        ("--repair-time", "id,hours\nP1,\n", "bad.csv:2: column 2 ('hours')"),
        ("--rate", "P1 1\n", "bad.csv: gives no rate for the edge 'A' - 'B' (id P2)"),
        ("--rate", "P1 1\nP1 2\n", "bad.csv:2: this edge has another rate"),
        ("--groups", "g S A\ng S Q\n", "bad.csv:2: "),
        ("--groups", "g S A 1\ng A B 2\n", "bad.csv:2: the group 'g' has another rate"),
        ("--weights", "A 1\nB -2\n", "bad.csv:2: column 2: '-2' is negative"),
        ("--customers", "A 1\nQ 2\n", "bad.csv:2: "),
    ],
)
def test_an_error_names_the_file_and_the_line(run, ring, save, flag, table, message):
    assert message in run("inspect", *ring, flag, save("bad.csv", table), code=2).stderr


def test_a_group_that_is_spelled_in_two_ways_gets_a_note(look, ring, save):
    assert "'Duct'" in look(*ring, "--groups", save("g.txt", "duct S A\nDuct S C\n"))["notes"]
    assert "spelling" not in look(*ring, "--groups", save("g.txt", "d S A\nd S C\n"))["notes"]


def test_a_negative_time_is_refused(run, ring):
    assert "is negative" in run("inspect", *ring, "--repair-time=-4", code=2).stderr
    assert "from 0 up" in run("inspect", *ring, "--switching-time=-1", code=2).stderr


def test_a_listed_link_fails_with_its_duct(ask, save):
    given = [save("net.csv", "from,to,duct\nS,A,main\n"), "--supply=S", "--groups=duct"]
    links = save("links.csv", "from,to,cost,duct\nS,A,1,main\n")
    assert ask("solve", *given, "--links", links, "--budget=9")["risk"] == 1


def test_sites_with_a_budget_and_on_a_curve(ask, ring, save):
    given = [*ring, "--rate=0", "--site-rate=1", "--links", save("links.txt", "D B 7\n")]
    assert ask("solve", *given, "--budget=7")["risk"] == 15000
    assert [point["risk"] for point in ask("curve", *given)["points"]] == [23000, 15000]


def test_standby_lines_are_edges_unless_nothing_else_can_be_built(ask, save):
    feeder = [save("f.csv", "from_bus,to_bus,status\nS,A,closed\nA,B,closed\nB,S,open\n")]
    given = [*feeder, "--supply=S"]
    assert ask("inspect", *given)["bridges"] == []
    assert ask("solve", *given, "--links", save("links.txt", "S B 9\n"))["cost"] == 0
    assert ask("solve", *given, "-o", "plan.csv", "--certificate=proof.json")["cost"] == 1
    assert ask("verify", *given, "plan.csv", "--certificate=proof.json")["lower_bound"] == 1
    for flag in ("--plain", "--out-of-service=drop"):
        assert len(ask("inspect", *given, flag)["bridges"]) == 2


def test_a_line_that_is_only_said_to_be_out_of_service_is_no_tie(look, save):
    rows = "from_bus,to_bus,{}\nS,A,1\nA,B,1\nB,S,0\n"
    assert len(look(save("f.csv", rows.format("in_service")), "--supply=S")["bridges"]) == 2
    assert look(save("f.csv", rows.format("status")), "--supply=S")["bridges"] == []


def test_a_span_that_is_drawn_again_in_two_parts_is_no_ring(look):
    assert look(INPUTS / "drawn-twice-split.geojson")["bridges"]
    assert look(INPUTS / "drawn-twice-split.geojson", "--shared-within=none")["bridges"] == []


@pytest.mark.parametrize(
    ("back", "flags", "risk"),
    [
        ([(100, 50), (30, 50), (30, 0)], [], 30),
        ([(100, 50), (30, 50), (30, 2), (2, 2)], [], 0),
        ([(100, 50), (30, 50), (30, 2), (2, 2)], ["--shared-within=3"], (30 + 28 + 8**0.5) / 2),
        ([(50, 1)], [], 0),
        ([(100, 50), (50, 50), (50, -50), (0, -50)], ["--shared-within=3"], 0),
    ],
    ids=["on top", "near", "near enough", "at a sharp angle", "crossing"],
)
def test_two_lines_fail_together_where_they_run_together(look, save, back, flags, risk):
    lines = layer(line("S", "A", (0, 0), (100, 0)), line("A", "S", (100, 0), *back, (0, 0)))
    found = look(save("net.geojson", lines), "--supply=S", "--rate=auto", *flags)
    assert found["risk"] == pytest.approx(risk)


def test_along_goes_round_the_line_that_it_protects(ask, save):
    lines = layer(line("S", "A", (0, 0), (100, 0)), line("A", "B", (100, 0), (200, 0)))
    streets = layer(({}, [(0, 0), (200, 0)]), ({}, [(0, 0), (0, 80), (200, 80), (200, 0)]))
    net = [save("net.geojson", lines), "--supply=S"]
    given = [*net, "--along", save("streets.geojson", streets)]
    plan = ask("solve", *given, "-o", "plan.geojson", "--certificate=proof.json")
    assert (plan["cost"], plan["status"]) == (360, "optimal")
    assert ask("verify", *given, "plan.geojson", "--certificate=proof.json")["lower_bound"] == 360
    assert ask("verify", *net, "plan.geojson")["valid"]
    assert ask("solve", *given, "--shared-within=none")["cost"] == 200
    assert not ask("verify", *net, save("straight.txt", "S B\n"), code=1)["valid"]


def test_links_are_proposed_within_a_ring_that_a_failure_parts(ask, save):
    ring = save("ring.txt", "S A\nA B\nB C\nC D\nD S\n")
    places = save("places.txt", "S 0 0\nA 300 0\nB 300 400\nC 0 500\nD -300 400\n")
    given = ["solve", ring, "--nodes", places, "--supply=S"]
    assert ask(*given)["candidates"] == 0
    assert ask(*given, "--groups", save("duct.txt", "g A B\ng B C\n"))["cost"] == 500
    # The segment of A and D is one, through a second line, so B and C hang on it.
    save("ring.txt", "S A\nA B\nB C\nC D\nD S\nA D\n")
    assert ask(*given, "--valves", save("valves.txt", "A B A\nC D D\n"))["cost"] == 500


def test_a_pipe_that_only_a_check_valve_bypasses_gets_a_twin(ask, save):
    model = """[JUNCTIONS]\nA 0 10\n[RESERVOIRS]\nR 50
[PIPES]\nP1 R A 100 200 100\nP2 A R 100 200 100 0 CV\n[COORDINATES]\nR 0 0\nA 100 0\n"""
    plan = ask("solve", save("net.inp", model))
    assert (plan["cost"], plan["status"]) == (100, "optimal")


@pytest.mark.parametrize(
    ("flags", "saidi", "energy"),
    [([], 0.76557, 8.8438), (["--out-of-service=drop"], 0.88508, 11.8735)],
)
def test_the_published_indices_of_the_rbts(look, data, flags, saidi, energy):
    folder = data / "rbts-2"
    files = ["--nodes", folder / "nodes.csv", "--switches", folder / "valves.csv"]
    found = look(folder / "network.csv", *files, "--supply=B1", *flags)
    assert found["saifi"] == pytest.approx(0.24821, abs=5e-6)
    assert found["saidi"] == pytest.approx(saidi, abs=5e-6)
    assert (found["risk"], found["risk_unit"]) == (pytest.approx(energy, abs=5e-5), "MWh a year")


DUCTS = "from,to,duct\ns,a,D1\na,b,D2\n"
IN_DUCTS = ("--groups", "duct", "--supply", "s")


def test_two_candidates_with_the_same_ends_keep_their_own_groups(ask, run, tmp_path):
    (tmp_path / "net.csv").write_text(DUCTS)
    (tmp_path / "links.csv").write_text("from,to,cost,duct\ns,b,1,D1\ns,b,5,\n")
    question = ("--links", "links.csv", *IN_DUCTS, "--budget")
    for budget, risk in ((1, 2), (5, 0)):
        plan = ask("solve", "net.csv", *question, budget, "--check", "-o", "plan.txt")
        assert (plan["cost"], plan["risk"], plan["risk_bound"]) == (budget, risk, risk)
        assert ask("verify", "net.csv", "plan.txt", *question, budget)["risk"] == risk
    (tmp_path / "links.csv").write_text("from,to,cost,duct\ns,b,1,D1\ns,b,1,\n")
    assert "different costs" in run("solve", "net.csv", *question, 1, code=2).stderr


def test_two_candidates_with_the_same_ends_keep_their_own_routes(ask, tmp_path):
    (tmp_path / "net.csv").write_text('from,to,wkt\ns,a,"LINESTRING (0 0, 1000 0)"\n')
    beside, around = "LINESTRING (0 0, 1000 0)", "LINESTRING (0 0, 500 500, 1000 0)"
    (tmp_path / "links.csv").write_text(f'from,to,cost,wkt\ns,a,1,"{beside}"\ns,a,5,"{around}"\n')
    plan = ask("solve", "net.csv", "--links", "links.csv", "--supply", "s", "--budget", 5)
    assert (plan["cost"], plan["risk"]) == (5, 0)


def test_a_planned_line_and_a_plans_link_lie_in_their_groups(ask, run, tmp_path):
    rows = "from,to,duct,status\ns,a,D1,in service\na,b,D2,in service\ns,b,D1,planned\n"
    (tmp_path / "planned.csv").write_text(rows)
    assert ask("solve", "planned.csv", *IN_DUCTS, "--budget", 9)["risk"] == 2
    (tmp_path / "net.csv").write_text(DUCTS)
    (tmp_path / "plan.csv").write_text("source,target,cost,duct\ns,b,1,D1\n")
    assert ask("verify", "net.csv", "plan.csv", *IN_DUCTS, "--budget", 9)["risk"] == 2
    run("verify", "net.csv", "plan.csv", *IN_DUCTS, code=1)


def test_a_group_is_the_same_with_a_decimal_point(ask, tmp_path):
    (tmp_path / "net.csv").write_text("from,to,duct\ns,a,1.0\na,b,\n")
    (tmp_path / "links.csv").write_text("from,to,cost,duct\ns,b,1,1\n")
    assert ask("solve", "net.csv", "--links", "links.csv", *IN_DUCTS, "--budget", 1)["risk"] == 2


@pytest.mark.parametrize("options", [[], ["--parallel", "merge"]])
def test_copies_of_a_line_keep_all_their_groups(ask, tmp_path, options):
    (tmp_path / "net.csv").write_text("id,from,to,duct\n1,s,a,D1\n1,s,a,D2\n2,a,b,\n3,b,s,D2\n")
    assert ask("inspect", "net.csv", *IN_DUCTS, *options)["risk"] == 2


def test_a_line_that_is_split_keeps_its_switch_at_its_end(ask, tmp_path):
    spur = '"LINESTRING (1000 0, 1000 1000)",\n'
    whole = '"LINESTRING (0 0, 1000 0, 2000 0)",breaker\n'
    (tmp_path / "net.csv").write_text(f"wkt,source_switch\n{whole}{spur}")
    # Each of the three edges trips the breaker, and shuts all three nodes.
    assert ask("inspect", "net.csv", "--rate", "unit", "--supply", "x0_y0")["risk"] == 9


def test_a_proof_goes_on_as_on_a_tree_when_each_member_covers_one_edge(ask, tmp_path):
    pipes = ["n0 n1 CV", "n0 n2 CV", "n1 n3 Open", "n3 n4 CV", "n4 n5 Open", "n1 n3 CV"]
    rows = (f"p{at} {pipe[:5]} 100 200 100 0 {pipe[6:]}\n" for at, pipe in enumerate(pipes))
    nodes = "[JUNCTIONS]\nn1 0 2\nn2 0 1\nn3 0 2\nn4 0 0\nn5 0 3\n[RESERVOIRS]\nn0 50\n"
    (tmp_path / "net.inp").write_text(f"{nodes}[PIPES]\n{''.join(rows)}")
    (tmp_path / "links.txt").write_text("n0 n5 4\nn3 n5 4\nn2 n4 4\n")
    (tmp_path / "valves.csv").write_text("link,node\np2,n1\np5,n1\n")
    plan = ask("solve", "net.inp", "--links", "links.txt", "--valves", "valves.csv", "--check")
    assert plan["proof_checked"] and plan["lower_bound"] == plan["cost"]
