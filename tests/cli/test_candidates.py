"""The options that choose and price candidates. tests/candidates/ checks the geometry itself."""

import json
import math

import pytest

# A street of six houses that bends back on itself:   f - e - d
#                                                             |
#                                                     a - b - c
NODES = {"a": (0, 0), "b": (100, 0), "c": (200, 0), "d": (200, 80), "e": (100, 80), "f": (0, 80)}


@pytest.fixture
def put(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        return name

    return write


@pytest.fixture
def street(put):
    rows = (
        f"{name},{x},{y},{'south' if y == 0 else 'north'},{'Cable Waypoint' if name == 'a' else ''}"
        for name, (x, y) in NODES.items()
    )
    nodes = put("nodes.csv", "\n".join(["name,x,y,side,type", *rows]))
    network = put("net.txt", "a b\nb c\nc d\nd e\ne f\n")
    return [network, "--nodes", nodes, "--coordinates=planar", "--avoid=none"]


@pytest.fixture
def solve(run, street):
    def call(*options, code=0, defaults=False):
        given = street[:-1] if defaults else street
        return json.loads(run("solve", *given, *options, "--json", code=code).stdout)

    return call


def pairs(plan):
    return sorted("".join(sorted(link["source"] + link["target"])) for link in plan["links"])


def drawing(kind, *shapes):
    geometries = [{"type": kind, "coordinates": shape} for shape in shapes]
    features = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in geometries]
    return json.dumps({"type": "FeatureCollection", "features": features})


def in_the_way(plan):
    return [note for note in plan["notes"] if "in the way" in note]


def test_no_link_ends_at_a_bend_unless_that_is_turned_off(solve):
    assert pairs(solve()) == ["af"]
    assert pairs(solve("--avoid", "b")) == ["af"]
    plan = solve(defaults=True, code=1)
    assert pairs(plan) == ["bf"]
    assert in_the_way(plan) == [
        "--avoid stands in the way: with --avoid none, a plan could protect 1 more bridge"
    ]
    assert not any("--buildable" in note for note in plan["notes"])


def test_zones_come_from_a_column(solve):
    plan = solve("--zones", "side", code=1)
    assert pairs(plan) == ["ac", "df"]
    assert in_the_way(plan)[0].startswith("--zones stands")
    assert any("2 of the plan's links cross an existing edge" in note for note in plan["notes"])


def test_rules_that_each_bar_every_link_are_named_together(solve):
    plan = solve("--max-length", 50, "--avoid", "a,b,c,d,e", code=1)
    assert in_the_way(plan) == [
        "--avoid and --max-length stand in the way together: without them, a plan could protect "
        "5 more bridges"
    ]


def test_a_link_keeps_clear_of_obstacles(solve, put):
    pond = put("pond.geojson", drawing("Polygon", [[[-9, 30], [9, 30], [0, 50], [-9, 30]]]))
    plan = solve("--obstacles", pond)
    assert pairs(plan) == ["ae", "bf"]


def test_a_link_follows_the_streets_and_is_drawn_and_priced_so(run, solve, street, put, tmp_path):
    lane = [[0, -5], [-30, -5], [-30, 85], [0, 85]]
    options = ["--along", put("lanes.geojson", drawing("LineString", lane)), "--max-length", 200]
    options += ["--cost-per-length", 10, "--fixed-cost", 500]
    plan = solve(*options, "-o", "plan.geojson")
    assert (pairs(plan), plan["cost"]) == (["af"], 500 + 10 * 160)
    (feature,) = json.loads((tmp_path / "plan.geojson").read_text())["features"]
    assert feature["geometry"]["coordinates"] == [[0, 0], *lane, [0, 80]]
    assert feature["properties"]["length"] == 160
    run("verify", street[0], "plan.geojson", *street[1:], *options)


def test_listed_links_stand_beside_proposed_ones_and_are_above_the_rules(solve, put):
    plan = solve("--links", put("mine.txt", "f a 7\n"), "--nearest", 2, "--buildable")
    assert (pairs(plan), plan["cost"]) == (["af"], 7)
    # The planner's price holds even where it is the higher.
    plan = solve("--links", put("dear.txt", "f a 1000\n"), "--within", 150)
    assert pairs(plan) == ["ae", "bf"]
    plan = solve("--links", put("bare.txt", "a f\n"), "--cost-per-length", 2)
    assert plan["cost"] == 160
    assert any(
        "only proposed" in note for note in solve("--links", "mine.txt", "--buildable")["notes"]
    )


def test_required_links_are_built_and_forbidden_ones_are_not(run, solve, street, put):
    wishes = ["--require", put("yes.txt", "d a\n"), "--forbid", put("no.txt", "f a\nf b\n")]
    plan = solve("--nearest", 2, *wishes, "-o", "plan.csv")
    assert pairs(plan) == ["ad", "df"]
    assert plan["cost"] == plan["lower_bound"] == pytest.approx(math.hypot(200, 80) + 200)
    run("verify", street[0], "plan.csv", *street[1:], "--nearest", 2, *wishes)
    faults = run(
        "verify", street[0], put("other.txt", "a f\n"), *street[1:], *wishes, code=1
    ).stdout
    assert "'d' and 'a' is required" in faults or "'a' and 'd' is required" in faults
    assert "'a' and 'f' was not offered" in faults


def test_a_table_marks_its_own_rows(solve, put):
    table = "from,to,cost,Required,forbidden\na,f,1,,yes\na,f,5,no,\nb,e,2,x,0\n"
    plan = solve("--links", put("links.csv", table))
    assert (pairs(plan), plan["cost"]) == (["af", "be"], 7)
    plan = solve("--links", "links.csv", "--forbid", put("no.txt", "a f\n"), code=1)
    assert in_the_way(plan) == [
        "--forbid stands in the way: without it, a plan could protect 2 more bridges"
    ]


def test_any_pair_keeps_to_the_rules_without_coordinates(run, put):
    options = ["--avoid", "b", "--forbid", put("no.txt", "a d\n"), "--fixed-cost", 30, "--json"]
    plan = json.loads(run("solve", put("net.txt", "a b\nb c\nc d\nb e\n"), *options).stdout)
    assert (pairs(plan), plan["cost"]) == (["ac", "de"], 60) or pairs(plan) == ["ae", "de"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--zones auto", "no EPANET model and gives no voltages"),
        ("--zones district", "no column or attribute 'district'"),
        ("--avoid z", "--avoid"),
        (
            "--require af.txt --forbid af.txt",
            "af.txt: the link between 'a' and 'f' is required, but it is forbidden",
        ),
        ("--links be.txt --require af.txt", "is required, but it is not among the candidates"),
        ("--links be.txt --require dear.txt", "offered at 2, not at 9"),
        ("--require az.txt", "az.txt:1"),
        ("--links both.csv", "is required, but it is forbidden"),
        ("--links odd.csv", "'perhaps' in column 'required' is neither yes nor no"),
        ("--along dots.geojson", "holds no line"),
        ("--any-pair --nearest 3", "only one of"),
        ("--cost unit --fixed-cost 3", "--cost unit"),
        ("--cost-per-length 1e308", "too large"),
        ("-o plan.inp", "net.txt is none"),
        ("--report page.html --tiles ftp://x/{z}/{x}/{y}", "--tiles"),
    ],
)
def test_what_cannot_be_done_is_an_error_that_says_why(run, street, put, options, message):
    for name, text in {
        "af.txt": "a f\n",
        "az.txt": "a z\n",
        "be.txt": "b e 2\n",
        "dear.txt": "b e 9\n",
        "both.csv": "from,to,cost,require,forbid\na,f,1,1,1\n",
        "odd.csv": "from,to,cost,required\na,f,1,perhaps\n",
        "dots.geojson": drawing("Point", [5, 5]),
    }.items():
        put(name, text)
    assert message in run("solve", *street, *options.split(), code=2).stderr


def test_a_rule_that_needs_coordinates_says_so(run, put):
    done = run("solve", put("net.txt", "a b\nb c\n"), "--no-crossing", code=2)
    assert "--no-crossing needs coordinates" in done.stderr


def test_no_link_of_the_world_map_ends_in_mid_ocean(run, data):
    path = data / "telecom/world.json"
    bends = {str(n["id"]) for n in json.loads(path.read_text())["nodes"] if "Waypoint" in n["type"]}
    plan = json.loads(run("solve", path, "--buildable", "--json", code=None).stdout)
    assert len(plan["links"]) > 50
    assert not bends & {link[end] for link in plan["links"] for end in ("source", "target")}
