"""Statuses, lengths and demands: evidence decides, and a doubt stops the run."""

import json
import math
import random
from pathlib import Path

import pytest

INPUTS = Path(__file__).resolve().parent.parent / "inputs"
DROP = "--out-of-service=drop"
FROM_S = ["--supply=S", "--demand=auto"]
UTM = {"type": "name", "properties": {"name": "EPSG:32633"}}


def given(arguments):
    return [INPUTS / word if (INPUTS / word).is_file() else word for word in arguments]


def layer(*features):
    """Each feature is its properties, and a point or a line in metres."""

    def shape(points):
        moved = [[500000 + x, 5000000 + y] for x, y in points]
        line = len(points) > 1
        return {
            "type": "LineString" if line else "Point",
            "coordinates": moved if line else moved[0],
        }

    rows = [{"type": "Feature", "properties": p, "geometry": shape(g)} for p, g in features]
    return json.dumps({"type": "FeatureCollection", "crs": UTM, "features": rows})


@pytest.mark.parametrize(
    ("arguments", "edges", "bridges"),
    [
        (["drawn-twice.geojson"], 1, 1),
        (["drawn-twice.geojson", "--parallel=keep"], 2, 0),
        (["lifecycle.csv", *FROM_S], 2, 2),
        (["abandoned.csv", *FROM_S], 2, 2),
        (["closed-flag.csv", *FROM_S, DROP], 2, 2),
        (["pump-off.inp", "--supply=auto", DROP], 1, 1),
        (["closed-by-control.inp", "--supply=auto", DROP], 2, 2),
        (["generator-off.m", "--supply=auto"], 2, 2),
    ],
)
def test_no_safer_than_it_is(look, arguments, edges, bridges):
    assert look(*given(arguments))["counts"][1:] == (edges, bridges)


@pytest.mark.parametrize(
    ("arguments", "risk"),
    [
        (["code-column.geojson", *FROM_S], 960),
        (["code-column.geojson", *FROM_S, "--rate=DIST"], 308),
        (["length-in-degrees.geojson", *FROM_S], 1.668 + 1.104),
        (["empty-length.geojson", *FROM_S], 830),
        (["rate-per-km.csv", *FROM_S, "--rate", "Failure_Rate [1/yr/km]"], 0.11),
        (["pipes.geojson", "--nodes", "junctions.geojson", "--supply=1", "--demand=auto"], 5500),
        (["branches.csv", "--nodes", "buses.csv", *FROM_S], 550),
        (["branches.csv", "--nodes", "loads.csv", *FROM_S], 550),
        (["branches.csv", "--supply=S", "--demand", "loads.csv"], 550),
        (["branches.csv", "--supply=S", "--demand", "loads.xlsx"], 550),
        (["patterns.inp", "--supply=auto", "--demand=auto"], 10500),
    ],
)
def test_risk(look, arguments, risk):
    assert look(*given(arguments))["risk"] == pytest.approx(risk, rel=3e-4)


def test_a_number_that_cannot_be_read_stops_what_needs_it(run, look, save):
    error = run("inspect", INPUTS / "text-cell.xlsx", *FROM_S, code=2).stderr
    assert ":4: column 3 ('length'): '900,5'" in error
    table = save("n.csv", "from;to;length\nS;A;1.200\nA;B;5\n")
    assert look(table)["counts"] == (3, 2, 2)
    assert "--decimal" in run("inspect", table, *FROM_S, code=2).stderr
    assert look(table, *FROM_S, "--decimal=comma")["risk"] == 2405


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ((INPUTS / "wntr-model.json").read_text(), "WNTR"),
        (
            '{"elements": [{"uid": "a"}], "connections": [{"from_node": "a", "to_node": "b"}]}',
            "GNPy",
        ),
        ('{"_module": "pandapipes.pandapipes_net", "_class": "pandapipesNet"}', "pandapipes"),
    ],
)
def test_models_in_json_are_refused_by_name(run, save, content, name):
    assert f"a {name} " in run("inspect", save("n.json", content), code=2).stderr


def ring(save, column, cells):
    rows = zip(["S,A", "A,B", "B,S"], cells.split(","), strict=True)
    return save("n.csv", f"from,to,{column}\n" + "".join(f"{e},{c}\n" for e, c in rows))


def bridge_ends(found):
    return sorted(bridge["source"] + bridge["target"] for bridge in found["bridges"])


def test_an_open_switch_is_off(look):
    assert bridge_ends(look(INPUTS / "open-switch.csv", *FROM_S, DROP)) == ["AB", "SA"]


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("LIFECYCLES", "In Service,To Be Abandoned,Permanently abandoned"),
        ("Operational Status", "Existing,Existing,Proposed - phase 2"),
        ("state", "closed,closed,open"),
        ("status", ",,Normally open"),
        ("status", "Open,Open,Closed"),
        ("status", "A,A,AB"),
        ("asset_stat", "ok,ok,RETIRED"),
        ("closed", "True,True,False"),
        ("normally_open", "0,0,1"),
        ("is_open", "yes,yes,no"),
        ("Abandoned", "N,,Y"),
        ("abandoned", ",,X"),
        ("under_construction", "f,f,t"),
        ("ENABLED", "-1,-1,0"),
    ],
)
def test_the_last_line_is_off(look, save, column, cells):
    assert bridge_ends(look(ring(save, column, cells), DROP)) == ["AB", "SA"]


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("status", "closed,closed,closed"),
        ("status", "open,open,open"),
        ("status", "A,A,A"),
        ("state", "NY,NJ,NO"),
        ("inspection_status", "done,done,planned"),
        ("construction_cost", "1,0,1"),
        ("repair_planned", "no,no,yes"),
        ("active_faults", "1,2,0"),
        ("status", "Aktiv,Aktiv,Active - to be relined"),
        ("date_abandoned", ",,"),
    ],
)
def test_every_line_is_live(look, save, column, cells):
    assert look(ring(save, column, cells), DROP)["counts"] == (3, 3, 0)


def test_an_unknown_status_stops_where_it_matters(run, look, save):
    table = ring(save, "status", "Active,Active,Stillgelegt")
    assert "'Stillgelegt' in 'status'" in run("inspect", table, code=2).stderr
    assert look(table, "--out-of-service=keep")["counts"] == (3, 3, 0)
    assert look(save("t.csv", "from,to,status\nS,A,Active\nA,B,Relined\n"))["counts"] == (3, 2, 2)


def test_copies_of_routes_are_one_edge_and_other_routes_stay(look, save):
    rng = random.Random(19)
    features, routes = [], []
    for span in range(200):
        routes.append(rng.randint(1, 3))
        for route in range(routes[-1]):
            x = 100 * span
            for _ in range(rng.randint(1, 3)):
                line = [(x, 0), (x + 50, 20 * route), (x + 100, 0)]
                if rng.random() < 0.5:
                    line.insert(1, (x + 25, 10 * route))
                line = [(a + rng.uniform(0, 0.004), b + rng.uniform(0, 0.004)) for a, b in line]
                ends = rng.sample([f"n{span}", f"n{span + 1}"], 2)
                features.append(
                    (dict(zip(["from", "to"], ends, strict=True)), line[:: rng.choice([1, -1])])
                )
    rng.shuffle(features)
    network = save("n.geojson", layer(*features))
    for join in ("names", "geometry"):
        assert look(network, "--join-by", join)["counts"] == (201, sum(routes), routes.count(1))


def test_rows_with_one_id_are_one_edge(look, save):
    rows = "id,from,to,length\nP,S,A,5\nP,A,S,5\nQ,A,B,5\nR,A,B,5\nT,B,C,5\nT,B,C,9\n"
    assert bridge_ends(look(save("n.csv", rows))) == ["SA"]


def test_no_traffic_passes_through_a_zone(look, save):
    roads = save("n.tntp", "<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n1 2 9;\n1 3 9;\n2 3 9;\n")
    assert look(roads)["counts"] == (2, 1, 1)
    assert look(roads, "--out-of-service=keep")["counts"] == (3, 3, 0)


def test_a_plan_opens_what_a_control_closed(run, look):
    run("solve", INPUTS / "closed-by-control.inp", "--supply=auto", DROP, "-o", "plan.inp")
    assert look("plan.inp", "--supply=auto", DROP)["counts"] == (3, 3, 0)


def test_an_abandoned_line_is_no_candidate(run, save):
    table = save("n.csv", "from,to,status\nS,A,\nA,B,\nB,S,abandoned\nB,S,planned\n")
    assert json.loads(run("solve", table, "--json").stdout)["candidates"] == 1


def test_the_live_copy_of_a_route_stays(look, save):
    line = [(0, 0), (100, 0)]
    twice = layer(
        ({"status": "abandoned", "id": "old"}, line), ({"status": "active", "id": "new"}, line)
    )
    assert [bridge["id"] for bridge in look(save("n.geojson", twice))["bridges"]] == ["new"]


@pytest.mark.parametrize(
    ("column", "values", "risk"),
    [
        (None, [0, 0, 0], 1300),
        ("km", [12.5, 13.4, 13.9], 1300),
        ("length", [1, 1, 1], 1300),
        ("length", [110, 0, 990], 1400),
        ("length", [0.1, None, 0.9], 1.3),
        ("Length (ft)", [328, None, 2953], 3281 + 300 / 0.3048),
        ("length_km", [7, 2, 5], 14),
        ("dist", [105, 310, 950], 1365),
        ("Shape_Length", [200, 600, 1800], 1300),
    ],
)
def test_drawn_lines_check_and_fill_a_column(look, save, column, values, risk):
    ends = {"A": (100, 0), "B": (0, 300), "C": (-900, 0)}
    features = [
        ({"from": "S", "to": name} | ({column: value} if column else {}), [(0, 0), end])
        for (name, end), value in zip(ends.items(), values, strict=True)
    ]
    assert look(save("n.geojson", layer(*features)), *FROM_S)["risk"] == pytest.approx(risk)


@pytest.mark.parametrize(
    ("column", "metres"),
    [("faults_per_100km", 1e5), ("BreaksPerMile", 1609.344), ("f_km_yr", 1e3), ("per_year", 500)],
)
def test_a_rate_per_length(look, save, column, metres):
    table = save("n.csv", f"from,to,length_m,{column}\nS,A,500,2\n")
    assert look(table, *FROM_S, "--rate", column)["risk"] == pytest.approx(2 * 500 / metres)


def test_a_rate_per_length_needs_a_unit(run, save):
    table = save("n.csv", "from,to,length,per_km\nS,A,500,2\n")
    assert "'length_km'" in run("inspect", table, "--rate=per_km", code=2).stderr


def test_a_pump_fails_as_the_mean_pipe_does(look, save):
    model = "[JUNCTIONS]\nA 0 0\nB 0 0\nC 0 1\n[RESERVOIRS]\nS 0\n[PUMPS]\nU S A POWER 5\n"
    found = look(save("n.inp", model + "[PIPES]\nP A B 100\nQ B C 500\n"), *FROM_S)
    assert found["risk"] == 900
    assert "mean length of the others: 300 ft" in found["notes"]


@pytest.mark.parametrize("column", ["load_mw", "p_mw", "Peak Demand (kW)", "BASE_DEMAN"])
def test_names_of_a_demand(look, save, column):
    nodes = save("nodes.csv", f"bus,q_mvar,{column}\nA,7,1\nB,7,2\nC,7,50\n")
    assert look(INPUTS / "branches.csv", "--nodes", nodes, *FROM_S)["risk"] == 550


def test_a_doubtful_demand_stops(run, look, save):
    nodes = save("nodes.csv", "bus,load_2030,load_2040\nA,1,2\n")
    arguments = [INPUTS / "branches.csv", "--nodes", nodes, "--supply=S"]
    assert "--demand COLUMN" in run("inspect", *arguments, "--demand=auto", code=2).stderr
    assert look(*arguments, "--demand=load_2040")["risk"] == 20


def test_loads_at_one_bus_add_up(look, save):
    network = save("n.txt", "0 1\n1 2\n")
    loads = save("loads.csv", ",name,bus,p_mw\n0,x,2,1\n1,y,2,2\n2,z,2,4\n")
    for option in ("--demand", "--nodes"):
        assert look(network, "--supply=0", "--rate=unit", option, loads)["risk"] == 14


def test_points_go_to_the_nodes_under_them(look, save):
    rows = [(1, 1, (100, 0)), (5, 2, (200, 0)), (6, 20, (0, 100)), (7, 30, (0, 100))]
    points = layer(*(({"id": number, "demand": demand}, [at]) for number, demand, at in rows))
    arguments = ["--nodes", save("p.geojson", points), "--supply=1", "--demand=auto"]
    assert look(INPUTS / "pipes.geojson", *arguments)["risk"] == 5500


@pytest.mark.parametrize(
    ("rows", "closed"),
    [
        ("[PUMPS]\nV R A POWER 5 SPEED 0", True),
        ("[PUMPS]\nV R A POWER 5 PATTERN off\n[PATTERNS]\noff 0 0", True),
        ("[PUMPS]\nV R A POWER 5\n[CONTROLS]\nLINK V 0 AT TIME 0:00", True),
        ("[PUMPS]\nV R A POWER 5\n[CONTROLS]\nLINK V CLOSED AT TIME 0:30", False),
        ("[PIPES]\nV R A\n[CONTROLS]\nLINK V CLOSED AT CLOCKTIME 12 AM", True),
        (
            "[PIPES]\nV R A\n[CONTROLS]\nLINK V CLOSED AT CLOCKTIME 6 PM\n"
            "[TIMES]\nStart ClockTime 18:00",
            True,
        ),
        ("[PIPES]\nV R A\n[CONTROLS]\nLINK V CLOSED IF NODE T ABOVE 3", True),
        ("[PIPES]\nV R A\n[CONTROLS]\nLINK V CLOSED IF NODE T BELOW 3", False),
        ("[PIPES]\nV R A 1 1 1 0 Closed\n[CONTROLS]\nLINK V OPEN AT TIME 0", False),
        ("[VALVES]\nV R A 100 TCV 5\n[STATUS]\nV 0", False),
    ],
)
def test_links_as_a_simulation_starts(look, save, rows, closed):
    model = "[JUNCTIONS]\nA 0 1\n[RESERVOIRS]\nR 9\n[TANKS]\nT 0 4 0 9 5\n[PIPES]\nP R A\nQ A T\n"
    assert look(save("n.inp", model + rows), DROP)["counts"][1] == (2 if closed else 3)


def test_demands_follow_the_default_pattern_and_the_multiplier(look, save):
    model = (
        "[JUNCTIONS]\nA 0 9\n[RESERVOIRS]\nS 9\n[PIPES]\nP S A 1\n[DEMANDS]\nA 1\nA 10 half\n"
        "[PATTERNS]\nday 1 2\nhalf 0.5\nday 6\n[OPTIONS]\nPattern day\nDemand Multiplier 2\n"
    )
    assert look(save("n.inp", model), *FROM_S)["risk"] == 2 * (3 + 5)


def test_storage_and_capacity(look, save):
    model = (
        "[RESERVOIRS]\nS 9\n[TANKS]\nT 0 12 2 20 30 0\nU 0 3 1 9 5 0 shape\n"
        "[CURVES]\nshape 0 0\nshape 2 100\nshape 4 500\n[PIPES]\nP S T 1\nQ S U 1\n"
    )
    cubic_feet = math.pi * 15**2 * 10 + (300 - 50)
    found = look(save("n.inp", model), "--supply=S", "--demand=storage")
    assert found["risk"] == pytest.approx(cubic_feet * 0.3048**3)
    case = (INPUTS / "generator-off.m").read_text()
    case = case.replace("mpc.gen = [", "mpc.gen = [\n" + "2 1 0 9 -9 1 100 1 7 0;\n" * 2)
    assert look(save("n.m", case), "--supply=auto", "--demand=capacity", "--plain")["risk"] == 14
