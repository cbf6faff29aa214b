"""Road, grid and fibre files as planners have them: which rows are edges, and what they say."""

import json
import random
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest

INPUTS = Path(__file__).resolve().parent.parent / "inputs"
RING = "a,b,{}\nb,c,{}\nc,a,{}\n"


@pytest.mark.parametrize(
    ("name", "options", "counts", "note"),
    [
        ("one-way.graphml", [], (5, 5, 2), "both directions"),
        ("one-way.csv", [], (10, 10, 7), "both directions"),
        ("one-way.csv", ["--parallel=keep"], (10, 17, 0), None),
        ("named-ends.geojson", [], (4, 4, 1), None),
        ("named-ends.geojson", ["--join-by=geometry"], (8, 4, 4), "a larger --snap"),
        ("lines-as-text.csv", [], (4, 4, 1), None),
        ("roads.gr", [], (5, 5, 2), "both directions"),
        ("roads.tntp", [], (5, 5, 2), "both directions"),
        ("grid.mtx", [], (5, 5, 2), None),
        ("numbered-rows.txt", [], (8, 8, 5), "--columns"),
        ("count-line.txt", [], (6, 7, 1), "counts of nodes and edges"),
        ("count-line.txt", ["--header=no"], (8, 8, 2), None),
        ("units-row.csv", [], (5, 5, 2), "units"),
        ("semicolons-in-cells.csv", [], (5, 5, 2), "first two columns"),
        ("single-quotes.csv", ["--shared-within=none"], (5, 5, 2), "coordinates"),
        ("out-of-service.csv", [], (5, 4, 4), "1 row is planned or out of service"),
        ("out-of-service.csv", ["--out-of-service=keep"], (5, 5, 2), "among the edges"),
        ("circuits.csv", [], (5, 5, 2), "--circuits num_parallel"),
        ("circuits.csv", ["--circuits=num_parallel"], (5, 6, 1), None),
        ("circuits.csv", ["--circuits=4"], (5, 6, 1), None),
        ("padded.inp", [], (5, 5, 2), None),
        ("status-range.inp", [], (5, 5, 2), "there are 3"),
        ("status-range.inp", ["--out-of-service=drop"], (5, 2, 2), "offered as candidates"),
    ],
)
def test_inputs(look, name, options, counts, note):
    found = look(INPUTS / name, *options)
    assert found["counts"] == counts
    assert note in found["notes"] if note else not found["notes"]


@pytest.mark.parametrize("name", ["roads.gr", "roads.tntp", "grid.mtx", "named-ends.geojson"])
def test_the_content_tells_the_format(look, save, name):
    assert look(save("n", (INPUTS / name).read_bytes()))["counts"] == look(INPUTS / name)["counts"]


def test_rows_out_of_service_are_the_candidates(run):
    plan = json.loads(run("solve", INPUTS / "out-of-service.csv", "--json", code=None).stdout)
    assert (plan["candidates"], plan["links"]) == (1, [{"source": "3", "target": "1", "cost": 1}])


def test_degrees_have_no_thousands(run):
    done = run("solve", INPUTS / "circuits.csv", "--nodes", INPUTS / "degrees.csv", "--json")
    # From 8.177, 50.204 to 8.301, 50.298.
    assert json.loads(done.stdout)["cost"] == pytest.approx(13.67, abs=0.01)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("feeder.dss", None, "OpenDSS"),
        ("area.osm", None, "OpenStreetMap"),
        ("sketch.dot", None, "gv2gml"),
        ("feeder.txt", (INPUTS / "feeder.dss").read_text(), "OpenDSS"),
        ("area.xml", (INPUTS / "area.osm").read_text(), "OpenStreetMap"),
        ("sketch.txt", (INPUTS / "sketch.dot").read_text(), "Graphviz"),
        ("case.raw", "0, 100.00, 33, 0, 0, 60.00\n\n\n1,'Bus 1', 69.0,3\n", "PSS/E"),
        ("n.txt", "NAME: a\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", "TSPLIB"),
        ("n.net", '*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n', "Pajek"),
        ("n.gr", "p sp 3 4\na 1 2 1\n", "cut short"),
        ("n.gr", "p sp 3 1\na 1 4 1\n", "n.gr:2: 4 is no node"),
        ("n.gr", "p sp 4000000000 0\n", "more than it can hold"),
        ("n.mtx", "%%MatrixMarket matrix array real general\n2 2\n1\n", "'coordinate'"),
        ("n.mtx", "%%MatrixMarket matrix coordinate real general\n2 3 0\n", "not square"),
        ("n.tntp", "<NUMBER OF ZONES> 2\nOrigin 1\n", "_net.tntp"),
        ("n.csv", "WKT,d\nLINESTRING (0 0, 1 1),\n", "n.csv:2: column 1: the shape is cut short"),
        ("n.csv", "name,WKT\na,POINT (0 0)\n", "no lines"),
    ],
)
def test_refusals_name_the_cause(run, save, name, content, words):
    path = INPUTS / name if content is None else save(name, content)
    assert words in run("inspect", path, code=2).stderr


@pytest.mark.parametrize(
    ("name", "content", "counts"),
    [
        ("n.csv", "from,to,status\n" + RING.format(1.0, 1.0, 0.0), (3, 2, 2)),
        ("n.csv", "from,to,status\n" + RING.format("operational", "", "Planned"), (3, 2, 2)),
        ("n.csv", "from,to,status\n" + RING.format(*["planned"] * 3), (3, 3, 0)),
        ("n.csv", "from,to,status\n" + RING.format("Open", "Open", "Closed"), (3, 3, 0)),
        ("n.csv", "bus0,bus1,status\n" + RING.format("closed", "closed", "open"), (3, 3, 0)),
        ("n.csv", "bus0,bus1,under_construction\n" + RING.format("f", "f", "t"), (3, 2, 2)),
        ("n.csv", "from;to;length\n" + RING.format(1.234, 1.5, 2).replace(",", ";"), (3, 3, 0)),
        ("n.csv", "from,to\n's-Hertogenbosch,Best\nBest,Jans'\n", (3, 2, 2)),
        ("n.csv", "from,to\nPOINT (0 0),POINT (1 1)\nPOINT (1 1),POINT (2 0)\n", (3, 2, 2)),
        ("n.csv", "POINT (0 0),POINT (1 1)\nPOINT (1 1),POINT (2 0)\n", (3, 2, 2)),
        ("n.csv", "from,to,active\n-,-,\na,b,True\n", (2, 1, 1)),
        ("n.csv", 'WKT,d\n" LINESTRING (0 0, 500 0) ",1\n', (2, 1, 1)),
        ("n.csv", "from, to, shape\na, b, 'LINESTRING(0 0,500 0)'\n", (2, 1, 1)),
        ("n.csv", "a|b|1,5\nb|c|2,5\n", (3, 2, 2)),
        ("n.csv", "from,to,km\n,,[km]\na,b,1\n", (2, 1, 1)),
        ("n.csv", "from,to,km\nm,s,\ns,t,1\n", (3, 2, 2)),
        ("n.txt", "3 2\n2 1\n1 0\n", (4, 3, 3)),
        ("n.txt", "3 2\n1 2 0.5\n2 3 0.5\n", (3, 2, 2)),
        ("n.txt", "1 0 5\n2 0 7\n3 1 2\n4 1 3\n", (5, 4, 4)),
        ("n.col", "c both ways\np edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", (4, 2, 2)),
        ("n.gr", "p tw 3 2\n1 2\n2 3\n", (3, 2, 2)),
        (
            "n.mtx",
            "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 1\n2 1 1\n2 3 4\n3 1 0\n",
            (3, 2, 2),
        ),
        (
            "n.csv",
            'WKT\n"LINESTRING Z (0 0 1, 500 0 1)"\n"MULTILINESTRING ((500 0, 9 9))"\n',
            (3, 2, 2),
        ),
        ("n.tsv", "id\tgeom\n1\tSRID=25832;LINESTRING(0 0,5 0)\n", (2, 1, 1)),
        (
            "n.csv",
            'from,to,WKT\n2020,2050,"LINESTRING(0 0,50 0)"\n2020,2050,"LINESTRING(50 0,50 900)"\n',
            (3, 2, 2),
        ),
        (
            "n.csv",
            'from,to,WKT\na,b,"LINESTRING(0 0,500 0)"\n,c,"LINESTRING(500 0,500 900)"\n',
            (3, 2, 2),
        ),
    ],
)
def test_others_of_each_kind(look, save, name, content, counts):
    assert look(save(name, content))["counts"] == counts


def test_ids_that_are_also_nodes(look, save):
    graph = nx.connected_watts_strogatz_graph(200, 4, 0.2, seed=1)
    rows = "".join(f"{i} {u} {v} 0.25\n" for i, (u, v) in enumerate(graph.edges))
    assert look(save("n.txt", rows))["counts"] == (200, 400, 0)
    assert "--columns 2,3" in look(save("n.txt", rows.replace(" 0.25", "")))["notes"]


def test_dust_names_its_likely_cause(look, save):
    notes = look(save("n.csv", "start,end,a,b\n1,2,x,y\n3,4,y,z\n5,6,z,x\n"))["notes"]
    assert "most edges touch no other edge" in notes
    assert "column 1 ('start') and column 2 ('end')" in notes


@pytest.mark.parametrize("seed", range(5))
def test_pairing_follows_its_definition(look, save, seed):
    draw = random.Random(seed)
    rows = [tuple(draw.sample(range(30), 2)) for _ in range(32)]
    rows += [draw.choice([row, row[::-1], row[::-1]]) for row in draw.choices(rows, k=30)]
    count = Counter(rows)
    graph = nx.MultiGraph()
    for u, v in {tuple(sorted(row)) for row in rows}:
        graph.add_edges_from([(u, v)] * max(count[u, v], count[v, u]))
    expected = (len(graph), graph.number_of_edges(), len(list(nx.bridges(graph))))
    name = save("n.txt", "".join(f"n{u} n{v}\n" for u, v in rows))
    assert look(name)["counts"] == look(name, "--parallel=pair")["counts"] == expected


def test_a_few_opposite_rows_stay_parallel(look, save):
    path = "".join(f"{i} {i + 1}\n" for i in range(30))
    opposite = [f"{i + 1} {i}\n" for i in range(6)]
    few = look(save("n.txt", path + "".join(opposite[:5])))
    assert few["counts"] == (31, 35, 25)
    assert "--parallel pair, which finds 5 more bridges" in few["notes"]
    assert look(save("n.txt", path + "".join(opposite)))["counts"] == (31, 30, 30)


def test_a_two_way_street_is_one_candidate(run, save):
    table = "from,to,active\na,b,1\nb,a,1\nb,c,0\nc,b,0\n"
    plan = json.loads(run("solve", save("n.csv", table), "--json", code=None).stdout)
    assert (plan["candidates"], plan["status"]) == (1, "partial")


def test_labels_name_nodes(run, look, save):
    network = INPUTS / "named-ends.geojson"
    (bridge,) = look(network, "--supply", "Dale")["bridges"]
    assert bridge == {
        "source": "n3",
        "target": "n4",
        "impact": 3,
        "id": "s3",
        "source_label": "Cove",
        "target_label": "Dale",
        "shape": [[30.212, -2.512], [30.892, -2.592]],
    }
    assert "n3 (Cove) -- n4 (Dale)  (impact 1, id s3)" in run("inspect", network).stdout
    run("solve", network, "--links", save("l.txt", "Dale Ashby 2\n"))
    twins = save("n.csv", "from,to,from_name,to_name\n1,2,Mill,Ford\n2,3,Ford,Mill\n")
    assert "2 nodes have the label 'Mill'" in run("inspect", twins, "--supply=Mill", code=2).stderr


def test_links_in_two_lists_are_ambiguous(run, save):
    links = save("l.json", '{"links": [["a", "c"]], "edges": [["a", "b"]]}')
    assert "ambiguous" in run("solve", save("n.txt", "a b\nb c\n"), "--links", links, code=2).stderr
