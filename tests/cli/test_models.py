"""Plans written into EPANET and MATPOWER models, and the rules on real water networks."""

import difflib
import json
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import wntr

# Lengths are in feet and the map is in metres. A pump parts R-A-B-Süd from H1-H2-H3.
MODEL = """\
[TITLE]
Two zones ; with a comment

[JUNCTIONS]
A 10 1
B 10 1
Süd 10 1
H1 40 1
H2 40 1
H3 40 1
[RESERVOIRS]
R 100

[PIPES]
;ID from to length diameter roughness
P1 R A 328.084 12 100
new-1 A B 328.084 8 110
P3 B Süd 328.084 6 120
P4 H1 H2 328.084 4 130
P5 H2 H3 328.084 4 130

[PUMPS]
PU B H1 POWER 1
[OPTIONS]
Units GPM
[TAGS]
[COORDINATES]
R -100 0
A 0 0
B 100 0
Süd 100 -100
H1 100 50
H2 100 150
H3 0 150
[END]
"""
RULES = ["--buildable"]


def added_lines(before, after):
    """Fails unless `after` is `before` with whole lines added."""
    changes = list(difflib.ndiff(before.splitlines(True), after.splitlines(True)))
    assert not [line for line in changes if line.startswith("-")]
    return [line[2:].split() for line in changes if line.startswith("+") and line[2:].strip()]


@pytest.mark.parametrize(
    ("encoding", "end"),
    [
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("cp1252", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-8", "\r"),
    ],
)
def test_new_pipes_are_added_and_every_other_byte_stays(run, tmp_path, encoding, end):
    before = MODEL.replace("\n", end)
    (tmp_path / "net.inp").write_bytes(before.encode(encoding))
    done = run("solve", "net.inp", "--no-crossing", "-o", "plan.inp", code=1)
    assert "--zones stands in the way" in done.stderr
    written = (tmp_path / "plan.inp").read_bytes()
    after = written.decode(encoding)
    assert after.encode(encoding) == written
    assert after.replace(end, "").isprintable()
    assert added_lines(before, after) == [
        ["NEW-2", "A", "Süd", "463.98", "6", "130", "0", "Open"],
        ["NEW-3", "H1", "H3", "463.98", "6", "130", "0", "Open"],
        ["LINK", "NEW-2", "bridgeless"],
        ["LINK", "NEW-3", "bridgeless"],
    ]
    checked = run("verify", "net.inp", "plan.inp", "--no-crossing", "--json", code=1)
    verdict = json.loads(checked.stdout)
    assert (verdict["link_count"], verdict["faults"], len(verdict["unprotected"])) == (2, [], 2)


def test_sections_are_opened_where_epanet_can_read_them(run, tmp_path):
    # Tags above the pipes, no [VERTICES], no [END] and no last line end.
    model = MODEL.replace("[TAGS]\n", "").replace("[PIPES]", "[TAGS]\n[PIPES]")
    (tmp_path / "net.inp").write_text(model.replace("\n[END]\n", ""))
    lane = {"type": "LineString", "coordinates": [[-100, 0], [-100, -100], [100, -100]]}
    (tmp_path / "lane.geojson").write_text(json.dumps(lane))
    (tmp_path / "links.txt").write_text("R Süd\n")
    options = [
        "--links",
        "links.txt",
        "--along",
        "lane.geojson",
        "--diameter",
        10,
        "--roughness",
        90,
    ]
    run("solve", "net.inp", *options, "-o", "plan.inp", code=1)
    text = (tmp_path / "plan.inp").read_text()
    assert text.index("LINK NEW-2") > text.index("H3 0 150\n") > text.index(" NEW-2")
    pipe = wntr.network.WaterNetworkModel(str(tmp_path / "plan.inp")).get_link("NEW-2")
    assert (pipe.length, pipe.diameter) == pytest.approx((300, 0.254), rel=1e-4)
    assert (pipe.roughness, pipe.tag, pipe.vertices) == (
        90,
        "bridgeless",
        [(-100, -100), (0, -100)],
    )


def test_closed_pipes_are_opened(run, tmp_path):
    closed = "C1 R Süd 9 6 100 0 Closed\nC2 A H3 9 6 100\nC3 A Süd 9 6 100 0 CLOSED\n[PUMPS]"
    before = MODEL.replace("[PUMPS]", closed).replace("[END]", "[STATUS]\nC2 Closed\n[END]")
    (tmp_path / "net.inp").write_text(before)
    done = run("solve", "net.inp", "--out-of-service", "drop", "-o", "plan.inp")
    assert "open 2 links" in done.stdout
    after = before.replace("0 Closed", "0 Open").replace("C2 Closed", ";C2 Closed")
    assert (tmp_path / "plan.inp").read_text() == after
    run("verify", "net.inp", "plan.inp", "--out-of-service", "drop")


def test_a_model_that_has_lost_a_pipe_is_no_plan(run, tmp_path):
    (tmp_path / "net.inp").write_text(MODEL)
    (tmp_path / "plan.inp").write_text(MODEL.replace("P5 H2 H3", "P5 R H3"))
    assert "'H2' and 'H3' is missing" in run("verify", "net.inp", "plan.inp", code=2).stderr
    done = run("solve", "-", "-o", "copy.inp", stdin=MODEL, code=2)
    assert "can be read again" in done.stderr


def case(status, spare_bus=1):
    buses = [(1, 3, 110), (2, 1, 20), (3, 1, 20), (4, spare_bus, 20)]
    branches = zip([(1, 2), (2, 3), (3, 4), (2, 4), (4, 1)], status, strict=True)
    return (
        "function mpc = feeder % Größe\r\nmpc.bus = [\r\n"
        + "".join(f"\t{n}\t{kind}\t0 0 0 0 1 1 0 {kv} 1 1.1 0.9;\r\n" for n, kind, kv in buses)
        + "];\r\nmpc.branch = [\r\n"
        + "".join(
            f"\t{a}\t{b}\t.1 .1 0 0 0 0 0 0 {on} -360 360; % 0\r\n" for (a, b), on in branches
        )
        + "];\r\n"
    ).encode("cp1252")


@pytest.mark.parametrize(
    ("before", "closed"), [(case("11100"), "1 link"), (case("11110", spare_bus=4), "2 links")]
)
def test_open_branches_are_closed(run, tmp_path, before, closed):
    (tmp_path / "feeder.m").write_bytes(before)
    summary = run("solve", "feeder.m", "-o", "plan.m").stdout
    assert f"close {closed}" in summary
    assert "build" not in summary
    assert (tmp_path / "plan.m").read_bytes() == case("11101")
    assert closed in run("verify", "feeder.m", "plan.m").stdout


def test_a_case_takes_no_new_branch_and_its_zones_are_voltages(run, tmp_path):
    (tmp_path / "feeder.m").write_bytes(case("11100"))
    (tmp_path / "links.txt").write_text("1 3\n2 4\n")
    done = run("solve", "feeder.m", "--links", "links.txt", "--plain", "-o", "plan.m", code=2)
    assert "no open branch between buses 1 and 3" in done.stderr
    assert not (tmp_path / "plan.m").exists()
    done = run("solve", "feeder.m", "--any-pair", "--zones", "auto", code=1)
    assert "within 2 voltage levels" in done.stdout
    assert "2 -- 4" in done.stdout


def drawn(link):
    return [link.start_node.coordinates, *link.vertices, link.end_node.coordinates]


def meets_between_ends(p, q, a, b):
    """In exact fractions, by solving p + t (q - p) = a + s (b - a)."""
    d, e, f, g = (
        [Fraction(v) - Fraction(u) for u, v in zip(*ends, strict=True)]
        for ends in ((p, q), (a, b), (p, a), (p, b))
    )
    area = d[0] * e[1] - d[1] * e[0]
    if area == 0:
        along = [h[0] * d[0] + h[1] * d[1] for h in (f, g)]
        in_line = f[0] * d[1] == f[1] * d[0]
        return in_line and max(along) > 0 and min(along) < d[0] ** 2 + d[1] ** 2
    t, s = ((f[0] * h[1] - f[1] * h[0]) / area for h in (e, d))
    return 0 < t < 1 and 0 <= s <= 1


def broken_rules(before, after):
    """How many new pipes join two zones, end at a tank and cross a pipe, by WNTR's reading."""
    graph = nx.Graph()
    graph.add_nodes_from(before.node_name_list)
    for _, pipe in before.pipes():
        if pipe.initial_status != wntr.network.LinkStatus.Closed and not pipe.check_valve:
            graph.add_edge(pipe.start_node_name, pipe.end_node_name)
    zone = {node: at for at, nodes in enumerate(nx.connected_components(graph)) for node in nodes}
    segments = np.array([ends for _, link in before.links() for ends in pairwise(drawn(link))])
    low, high = segments.min(axis=1), segments.max(axis=1)
    counts = np.zeros(3, dtype=int)
    for name in set(after.pipe_name_list) - set(before.pipe_name_list):
        pipe = after.get_link(name)
        if graph.has_edge(pipe.start_node_name, pipe.end_node_name):
            continue  # A twin takes its pipe's route.
        ends = np.array(drawn(pipe))
        near = segments[((low <= ends.max(axis=0)) & (high >= ends.min(axis=0))).all(axis=1)]
        counts += [
            zone[pipe.start_node_name] != zone[pipe.end_node_name],
            {pipe.start_node.node_type, pipe.end_node.node_type} != {"Junction"},
            any(meets_between_ends(*ends, *segment) for segment in near),
        ]
    return counts.tolist()


def pressures_in_psi(model, folder):
    model.options.time.duration = 0
    results = wntr.sim.EpanetSimulator(model).run_sim(file_prefix=str(folder / "run"))
    return 1.4223 * results.node["pressure"].loc[0, model.junction_name_list]


@pytest.mark.parametrize("name", ["Net6", "ky4"])
def test_a_buildable_plan_keeps_the_pressures_of_a_real_network(run, data, tmp_path, name):
    path = data / f"water/{name}.inp"
    before = wntr.network.WaterNetworkModel(str(path))
    plan = json.loads(run("solve", path, *RULES, "-o", "plan.inp", "--json", code=None).stdout)
    after = wntr.network.WaterNetworkModel(str(tmp_path / "plan.inp"))
    assert after.num_pipes - before.num_pipes == len(plan["links"]) > 100
    assert len(plan["unprotected"]) < plan["network"]["bridges"] / 10
    assert broken_rules(before, after) == [0, 0, 0]
    shift = pressures_in_psi(after, tmp_path) - pressures_in_psi(before, tmp_path)
    assert shift.abs().max() < 15


@pytest.mark.parametrize("name", ["Net6", "ky4"])
def test_the_default_plan_keeps_them_too_and_its_crossings_are_counted(run, data, tmp_path, name):
    path = data / f"water/{name}.inp"
    done = run("solve", path, "-o", "plan.inp", code=None)
    before, after = (wntr.network.WaterNetworkModel(str(f)) for f in (path, tmp_path / "plan.inp"))
    shift = pressures_in_psi(after, tmp_path) - pressures_in_psi(before, tmp_path)
    assert shift.abs().max() < 15
    joined = {frozenset((pipe.start_node_name, pipe.end_node_name)) for _, pipe in before.pipes()}
    for name, pipe in list(after.pipes()):
        if pipe.tag == "bridgeless" and {pipe.start_node_name, pipe.end_node_name} in joined:
            after.remove_link(name)  # a twin
    between_zones, at_tanks, crossing = broken_rules(before, after)
    assert (between_zones, at_tanks) == (0, 0)
    assert f" {crossing} of the plan's links cross" in done.stderr


def test_a_budget_pays_for_the_pipes_as_they_are_written(run, data, tmp_path):
    money = ["--budget", 2_000_000, "--cost-per-length", 150]
    run("solve", data / "water/Net6.inp", *money, "-o", "plan.inp", code=None)
    model = wntr.network.WaterNetworkModel(str(tmp_path / "plan.inp"))
    feet = sum(pipe.length for _, pipe in model.pipes() if pipe.tag == "bridgeless") / 0.3048
    assert 1_990_000 < 150 * feet <= 2_000_000
