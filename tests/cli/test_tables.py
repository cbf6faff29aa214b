"""Edge lists and CSV as people and spreadsheets save them."""

import gzip
import json

import pytest

PATH = [("a", "b"), ("b", "c"), ("c", "d")]
TOWNS = [("New York", "Köln"), ("Köln", "São Paulo")]
TOWNS_CSV = "source,target\nNew York,Köln\nKöln,São Paulo\n"


@pytest.fixture
def edges(run, save):
    """The edges of a forest, which are its bridges."""

    def read(name, content, *options):
        found = json.loads(run("inspect", save(name, content), "--json", *options).stdout)
        assert found["network"]["edges"] == len(found["bridges"])
        return sorted((bridge["source"], bridge["target"]) for bridge in found["bridges"])

    return read


@pytest.fixture
def solve_links(run, save):
    def solve(name, content, *options, code=0):
        network = save("path.txt", "a b\nb c\nc d\n")
        return run("solve", network, "--links", save(name, content), *options, code=code)

    return solve


@pytest.fixture
def costs(solve_links, tmp_path):
    def read(name, content, *options):
        solve_links(name, content, "--write-candidates", "all.json", *options, code=None)
        links = json.loads((tmp_path / "all.json").read_text())["links"]
        return [float(link["cost"]) for link in links]

    return read


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("n.txt", "# a, comment\n\n a  b # why\nb\tc\nc d"),
        ("n.txt", "a b 1.5\nb c 2\nc d 3\n"),
        ("n.txt", "a b 1,5\nb c 2,5\nc d 3,5\n"),
        ("n.txt", "a b\t1\nb c\t2\nc d\t3\n"),
        ("n.txt", "a\t\tb\nb\tc\t# why\nc\td\n"),
        ("n.txt", "% sym unweighted\na b\nb c\nc d\n"),
        ("n.txt", "a b {'km': 1, 'x': 2}\nb c {}\nc d {'km': 3}\n"),
        ("n.txt", "a b steel\nb c iron\nc d steel\n"),
        ("n.txt", "Pipes from north to south\nfrom to\na b\nb c\nc d\n"),
        ("n.txt", "a, b\nb, c\nc, d\n"),
        ("n.csv", "a,b\nb,c\nc,d\n"),
        ("n.csv", "a b\nb c\nc d\n"),
        ("n.csv", "km;TO;From\n1,5;b;a\n2;c;b\n;;\n3;d;c\n"),
        ("n.csv", "Pipes,,\nExported,today,\n\nname,bus0,bus1\nL1,a,b\nL2,b,c\nL3,c,d\n"),
        ("n.csv", "Link ID,From Node,To Node\n1,a,b\n2,b,c\n3,c,d\n"),
        ("n.csv", 'sep=|\n"source"|"target"\n"a"|"b"\n b | c \nc|d|\n'),
        ("n.csv", "source,target\na,b\nsource,target\nb,c\nc,d\n"),
        ("n.csv", "de,vers,longueur\na,b,1\nb,c,2\nc,d,3\n"),
        ("n.csv", "pipe,node1,node2,start,end\nP,a,b,2020,2050\nQ,b,c,2020,2050\nR,c,d,1,2\n"),
        ("n.csv", "from,to,bus0,bus1\n2020,2050,a,b\n2020,2050,b,c\n2020,2050,c,d\n"),
        ("n.csv", "0,1\na,b\nb,c\nc,d\n"),
        ("n.csv", ",0,1\n0,a,b\n1,b,c\n2,c,d\n"),
        ("n.tsv", "\tnode1\tnode2\n0\ta\tb\n1\tb\tc\n2\tc\td\n"),
    ],
)
def test_layouts_of_one_network(edges, name, content):
    assert edges(name, content) == PATH


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(edges, encoding, line_end):
    assert edges("n.csv", TOWNS_CSV.replace("\n", line_end).encode(encoding)) == sorted(TOWNS)


def test_other_encodings(edges):
    assert edges("n.txt", "Łódź Kraków".encode("cp1250"), "--encoding=cp1250") == [
        ("Łódź", "Kraków")
    ]
    assert edges("n.txt", "€ Š".encode("cp1252")) == [("€", "Š")]
    assert edges("n.txt", "Köln Åre\n".encode() + b"K\xf6ln x\n") == [
        ("Köln", "x"),
        ("Köln", "Åre"),
    ]


def test_gzip_in_several_members(edges):
    assert (
        edges("n.csv.gz", gzip.compress(b"from,to\na,b\n") + gzip.compress(b"b,c\nc,d\n")) == PATH
    )


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("n.txt", '"New York" Köln\nKöln "São Paulo"\n', TOWNS),
        ("n.txt", "New York\tKöln\nKöln\tSão Paulo\n", TOWNS),
        ("n.txt", "007 7\n7 7.0\n", [("007", "7"), ("7", "7.0")]),
        ("n.txt", "u v\nv w\n", [("u", "v"), ("v", "w")]),
        ("n.txt", "u v\nx y\n", [("u", "v"), ("x", "y")]),
        ("n.txt", "source target\ntarget x\n", [("source", "target"), ("target", "x")]),
        ("n.txt", "a b\nc d\ne f\nfrom to\n", [("a", "b"), ("c", "d"), ("e", "f"), ("from", "to")]),
        ("n.txt", "1 2 1 99\n2 3 2 98\n", [("1", "2"), ("2", "3")]),
        ("n.txt", "pump#1 a,b\na,b c\nc d\n", [("pump#1", "a,b"), ("a,b", "c"), ("c", "d")]),
        ("n.csv", "node1,node2\nnode3,node4\n", [("node1", "node2"), ("node3", "node4")]),
        ("n.csv", "source,target\nsource,a\na,target\n", [("source", "a"), ("a", "target")]),
        ("n.csv", "from,to\n#1,#2\n#2,#3\n", [("#1", "#2"), ("#2", "#3")]),
        ("n.csv", 'from,to\n"a,""b""","c\nd"\n', [('a,"b"', "c\nd")]),
        ("n.csv", "A,B\n1,2\n2,3\n", [("1", "2"), ("2", "3")]),
    ],
)
def test_names_and_headers(edges, name, content, expected):
    assert edges(name, content) == sorted(expected)


def test_options_settle_a_layout(edges):
    table = "id,de,vers,km\n1,a,b,4\n2,b,c,4\n3,c,d,4\n"
    assert edges("n.csv", table, "--columns", "de,vers") == PATH
    assert edges("n.csv", table, "--columns", "2,3") == PATH
    assert edges("n.csv", "de,vers\na,b\nb,c\nc,d\n", "--header", "yes") == PATH
    assert edges("n.csv", "from,to\n", "--header", "no") == [("from", "to")]
    assert edges("n.csv", "0,1\n0,1\n1,2\n", "--header", "yes") == [("0", "1"), ("1", "2")]
    assert edges("n.txt", "0,1 0,2\n", "--delimiter", "space") == [("0,1", "0,2")]
    assert edges("n.gml", "a b\n", "--format", "edge-list") == [("a", "b")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("n.txt", "", "n.txt: is empty"),
        ("n.txt", "# nothing\n", "n.txt: is empty"),
        ("n.txt", "a b\n\nc\n", "n.txt:3: expected the names of two nodes"),
        ("n.txt", "a b\nNew York b\n", "n.txt:2: expected the names of two nodes"),
        ("n.txt", "New York b\na b\n", "n.txt:1: expected the names of two nodes"),
        ("n.txt", "a b 1\nNew York b\n", "n.txt:2: expected the names of two nodes"),
        ("n.txt", "Node 1 Node 2\n", "put quotes"),
        ("n.txt", "Plant Zone 1 {}\nPlant Zone 2 {}\n", "put quotes"),
        ("n.txt", "New York Boston {}\nBoston San Jose {}\n", "put quotes"),
        ("n.txt", "(0, 0) (1, 0)\n(1, 0) (1, 1)\n", "put quotes"),
        ("n.csv", "0,1,0\n1,0,1\n0,1,0\n", "adjacency matrix"),
        ("n.txt", "0,1 0,2\n0,2 0,3\n", "--delimiter"),
        ("n.csv", 'from,to\na,b\n"b,c\n', "n.csv:3: a quote is not closed"),
        ("n.csv", 'from,to\n"a\nb",c\nd,\n', "n.csv:4: column 2 ('to') is empty"),
        ("n.csv", "from,to\na,b,c\n", "n.csv:2: the row has 3 cells"),
        ("n.csv", "id,de,vers,km\n1,a,b,4\n", "--columns"),
        ("n.csv", "source,laid,km\na,May,4\n", "--columns"),
        ("n.txt", b"a b\nb\0 c\nc d\nd e\ne f\n", "n.txt:2: holds a zero byte"),
        ("n.xlsx", b"PK\3\4\24\0\6\0\10", "save the table as CSV"),
        ("n.gz", gzip.compress(b"a b\n" * 50)[:-5], "damaged or cut short"),
        ("n.txt", "a b\nb " + "c" * 2**20, "n.txt:2: the line is longer than the limit"),
        ("n.gz", gzip.compress(b"\n" * 2**20) * 4000, "more than the limit"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_bad_networks(run, save, name, content, message):
    done = run("inspect", save(name, content), code=2)
    assert message in done.stderr
    assert done.stdout == ""


@pytest.mark.parametrize(
    ("name", "content", "note"),
    [
        ("n.csv", "de,vers\na,b\nb,c\n", "--header yes"),
        ("n.csv", "from,to\na,b\n#b,c\n", "n.csv:3: rows that start with #"),
        ("n.csv", "a,b\nb,c\u00a0d\nc d,e\n", "only look alike"),
        ("n.csv", "0,1\n0,1\n1,2\n", "n.csv:1: this is read as joining nodes '0' and '1'"),
        ("n.csv", "from,to,bus0,bus1\n1,2,a,b\n", "from 'bus0' and 'bus1', not from 'from'"),
        (
            "n.csv",
            "bus0,bus1,active\na,b,True\nb,c,False\n",
            "out of service ('False' in 'active')",
        ),
        ("n.txt", b"K\xf6ln a\n", "Windows-1252"),
        ("n.txt", "a b\nb a\nb c\nc b\nc d\n", "--parallel pair"),
        ("n.txt", "3 2\n2\n1 3\n2\n", "METIS"),
    ],
)
def test_guesses_leave_a_note(run, save, name, content, note):
    assert note in run("inspect", save(name, content)).stderr


@pytest.mark.parametrize(
    ("content", "options", "edge_count", "parallel", "bridges"),
    [
        ("a b\nb a\nb c\nc b\nc c\n", [], 3, 0, 2),
        ("a b\nb a\nb c\nc b\n", ["--parallel=keep"], 4, 2, 0),
        ("a b\nb a\nb c\n", [], 3, 1, 1),
        ("a b\nb a\nb c\n", ["--parallel=merge"], 2, 0, 2),
        ("a b\na b\n", [], 2, 1, 0),
        ("a b\na b\nb a\nb a\nb c\nc b\n", [], 3, 1, 1),
        ("a b\na b\nb a\n", [], 1, 0, 1),
    ],
)
def test_repeated_edges(run, content, options, edge_count, parallel, bridges):
    found = json.loads(run("inspect", "-", "--json", *options, stdin=content).stdout)
    assert (found["network"]["edges"], found["network"]["bridges"]) == (edge_count, bridges)
    assert found["parallel_edges"] == parallel


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("l.txt", "a c\nb d\n", [1, 1]),
        (
            "l.txt",
            "a c 0\nb d inf\na d 1e3\na d +.5\na d 1.234\n",
            [0, float("inf"), 1e3, 0.5, 1.234],
        ),
        ("l.txt", "a c 1,5\nb d 2,250\n", [1.5, 2.25]),
        ("l.txt", "a c {'km': 9, 'weight': 2.5}\nb d {'weight': 3}\n", [2.5, 3]),
        ("l.csv", "from;to;cost\na;c;1.234\nb;d;2.345,5\n", [1234, 2345.5]),
        ("l.csv", "from;to;cost\na;c;1.234\nb;d;2.5\n", [1.234, 2.5]),
        ("l.csv", "from;to;cost\na;c;1\u202f234,5 €\nb;d;1'000\n", [1234.5, 1000]),
        ("l.csv", 'from,to,cost\na,c,"$1,234"\nb,d,"12,34,567.5"\n', [1234, 1234567.5]),
        ("l.csv", "km,Cost (EUR),to,from\n9,2,c,a\n9,3,d,b\n", [2, 3]),
        ("l.csv", "id,from,to,remark\n7,a,c,steep\n", [1]),
        ("l.csv", "de,vers,prix\na,c,2\n", [2]),
        ("l.csv", "from,to,cost\n", []),
        ("l.csv", "from,to,bid\na,c,2.5\n", [2.5]),
        ("l.csv", "0,1,2\na,c,2.5\n", [2.5]),
        ("l.csv", "a,c,{'km': 9, 'weight': 2.5}\n", [2.5]),
        ("l.txt", "a c {'weight': np.float64(2.5)}\n", [2.5]),
        ("l.json", '{"edges": [{"weight": 2.5, "source": "a", "target": "c"}]}', [2.5]),
        ("l.json", '[{"source": "a", "target": "c", "km": 9, "Cost": 2.5}]', [2.5]),
        ("l.json", '[["a", "c", 2], {"source": "b", "target": "d", "cost": 3}]', [2, 3]),
    ],
)
def test_costs(costs, name, content, expected):
    assert costs(name, content) == expected


@pytest.mark.parametrize(
    ("name", "content", "options", "note"),
    [
        ("l.csv", "from,to,amount\na,d,2.5 EUR\n", [], "each link costs 1"),
        ("l.csv", "L1,a,d,2.5\n", ["--link-columns=2,3"], "each link costs 1"),
        ("l.csv", "from,to,cost_per_km\na,d,2.5\n", [], "taken from column 3"),
        ("l.json", '[{"source": "a", "target": "d", "eur": 2}]', [], "each link costs 1"),
        ("l.json", '[{"source": "a", "target": "d", "weight": 2}]', [], "taken from 'weight'"),
    ],
)
def test_doubtful_costs_leave_a_note(solve_links, name, content, options, note):
    assert note in solve_links(name, content, *options).stderr


def test_options_settle_costs(costs):
    table = "from;to;length;weight\na;c;1.234;7\nb;d;inf;8\n"
    assert costs("l.csv", table, "--cost", "weight") == [7, 8]
    assert costs("l.csv", table, "--cost", "length", "--decimal", "comma")[0] == 1234
    assert costs("l.csv", table, "--cost", "3", "--decimal", "point")[0] == 1.234
    assert costs("l.csv", table, "--cost", "unit") == [1, float("inf")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("l.txt", "", "l.txt: is empty"),
        (
            "l.txt",
            "a c 1\nb D 1\n",
            "l.txt:2: unknown node 'D': it is not in the network; did you mean 'd'?",
        ),
        ("l.txt", "x y\n", "l.txt:1: unknown node 'x'"),
        ("l.txt", "a c 1\nb d -1\n", "l.txt:2: the cost in column 3: '-1' is negative"),
        ("l.txt", "a c cheap\nb d 1\n", "l.txt:1: the cost in column 3: 'cheap' is not a number"),
        ("l.txt", "a c nan\n", "l.txt:1: the cost in column 3: 'nan' is not a number"),
        ("l.txt", "a c 1e308\nb d 1e308\n", "the costs add up to more than"),
        ("l.txt", "a c 1.2.3\n", "is not a number"),
        ("l.txt", "a c 1\nb d\n", "l.txt:2: the cost in column 3 is empty"),
        ("l.txt", "a c\nb d 1\n", "l.txt:1: the cost in column 3 is empty, but line 2"),
        ("l.txt", "a c 1 234\n", "l.txt:1: expected two nodes and a cost"),
        ("l.txt", "a c 1,234\n", "--decimal"),
        ("l.csv", "a,c,\nb,d,2\n", "l.csv:1: the cost in column 3 is empty"),
        ("l.csv", "from,to,cost\na,c,\n", "l.csv:2: the cost in column 3 ('cost') is empty"),
        ("l.csv", "from,to,cost\na,c,1,5\n", "l.csv:2: the row has 4 cells"),
        ("l.csv", "from;to;cost\na;c;1.234\n", "--decimal"),
        ("l.csv", "from,to,cost\na,c,$1\nb,d,€2\n", "is not in $"),
        ("l.csv", "from,to,length,weight\na,c,1,2\n", "--cost"),
        ("l.json", '{"links": [\n{"source": "a", "target": "e"}]}', "l.json:2: unknown node 'e'"),
        ("l.json", '{"format_version": 2, "links": []}', "later version"),
        ("l.csv", "from,to,length_km,cost_per_km\na,c,1,2\n", "--cost"),
        ("l.csv", "from,to,EUR\na,c,1\nb,d,TBD\n", "l.csv:3: the cost in column 3 ('EUR')"),
        ("l.json", '[{"source": "a", "target": "c", "km": 1, "weight": 2}]', "--cost"),
        ("l.json", '[{"source": "a", "target": "c"}, ["b", "d", 2]]', "link 1: has no cost"),
        ("l.json", "{}", 'no list of "links"'),
    ],
)
def test_bad_links(solve_links, tmp_path, name, content, message):
    assert message in solve_links(name, content, "-o", "plan.csv", code=2).stderr
    assert {file.name for file in tmp_path.iterdir()} == {"path.txt", name}


def test_links_find_names_that_look_the_same(run, save):
    links = save("l.csv", "New\u00a0York,Sa\u0303o Paulo\n")
    plan = json.loads(run("solve", save("n.csv", TOWNS_CSV), "--links", links, "--json").stdout)
    assert plan["links"] == [{"source": "New York", "target": "São Paulo", "cost": 1}]


@pytest.mark.parametrize(
    ("table", "options", "length"),
    [
        ("a 0 0\nb 9 9\nc 3 4\n", [], 5),
        ("Y;kind;Node;X\n0;well;a;0\n4,0;pump;c;3\n;;b;\n1;pump;z;1\n", [], 5),
        ("lat,lon,name\n0,179.5,a\nNA,NA,b\n0,-179.5,c\n", [], 111.195),
        ("name,x,y\na,8.25,47.25\nc,8.25,48.25\n", [], 111.195),
        ("name,x,y\na,8.25,47.25\nc,8.25,48.25\n", ["--coordinates=planar"], 1),
        ("name,x,y\na,0,0\nc,0,1\n", ["--coordinates=geographic"], 111.195),
        ("n,nord,ost\na,0,0\nc,400,300\n", ["--node-columns=n,ost,nord"], 500),
    ],
)
def test_coordinates(run, save, table, options, length):
    files = [save("n.txt", "a b\nb c\n"), "--nodes", save("nodes.csv", table)]
    plan = json.loads(run("solve", *files, "--json", *options).stdout)
    assert plan["cost"] == pytest.approx(length, rel=1e-5)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("a 0 0\na 1 1\n", [], "nodes.csv:2: node 'a' has another position"),
        ("name,x,y\na,0,north\n", [], "nodes.csv:2: column 3 ('y'): 'north' is not a number"),
        ("n,nord,ost\na,0,0\n", [], "--node-columns"),
        ("y 0 0\nz 1 1\n", [], "none of the network's nodes"),
        ("a 0 95\n", ["--coordinates=geographic"], "no longitude and latitude"),
    ],
)
def test_bad_coordinates(run, save, table, options, message):
    files = [save("n.txt", "a b\n"), "--nodes", save("nodes.csv", table)]
    assert message in run("inspect", *files, *options, code=2).stderr


def test_a_counter_of_rows_is_not_the_names(run, save):
    nodes = save("nodes.csv", "fid,code,x,y\n1,2,900,0\n2,3,100,0\n3,1,0,0\n")
    done = run("solve", save("n.txt", "1 2\n2 3\n"), "--nodes", nodes, "--json")
    assert json.loads(done.stdout)["cost"] == 100
    assert "names are taken from column 2" in done.stderr


def test_lines_in_degrees_do_not_shrink_unnoticed(run, save):
    lines = [[[8, 50], [8.001, 50]], [[8.001, 50], [8.001, 50.001]]]
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::6706"}}
    text = json.dumps({"type": "MultiLineString", "crs": crs, "coordinates": lines})
    network = save("n.geojson", text)
    assert json.loads(run("inspect", network, "--json").stdout)["network"]["bridges"] == 2
    assert "--snap shrinks 2 lines" in run("inspect", network, "--coordinates=planar").stderr


def test_bytes_that_windows_1252_leaves_out_stay_apart(look, save):
    assert look(save("n.txt", b"a\x81 a\x8d\na\x8d a\xe9\n"))["counts"] == (3, 2, 2)


@pytest.mark.parametrize(
    ("name", "cause"),
    [(r'"\udc00"', "surrogate"), ("1e999", "number too big"), ("01", "before '1")],
)
def test_what_is_no_json_value_is_refused(run, save, name, cause):
    save("n.json", f'{{"links": [\n{{"source": {name}, "target": "b"}}]}}')
    message = run("inspect", "n.json", code=2).stderr
    assert "n.json:2: this is not valid JSON" in message
    assert cause in message
