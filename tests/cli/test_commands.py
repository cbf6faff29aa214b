"""solve, verify and inspect: results, exit codes, and the files that they write."""

import csv
import gzip
import json
import os
import pty
import random
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

TOWN = Path(__file__).resolve().parents[2] / "examples/town"
PROBLEM = ["network.txt", "--links", "links.txt"]
ODD_NAMES = [
    *["=1+1", "'=1+1", "''=1+1", "@a", "-b", "+c", "-1", "'", " =x", "\t=y", "\r=z", "007", "7"],
    *["a b", " a", "a ", "a,b", "a;b", "a|b", "a\tb", "a\nb", "a\r\nb", '"', 'a"b', "#a", "% a"],
    *["source", "target", "cost", "sep=,", "{", '{"a"', "[[", "1,5", "\x1b[2J", "\x9b", "\\x41"],
    *["Köln", "Ko\u0308ln", "\u00a0", "a\u00a0", "\ufeffa", "東京", "a # b", "\x0b", "\x1a"],
]


@pytest.fixture
def problem(tmp_path):
    def write(network, links):
        (tmp_path / "network.txt").write_text(network)
        (tmp_path / "links.txt").write_text(links)
        return PROBLEM

    write("a b\nb c\nc d\n", "d a 9\nc a 2.5\nb d 5\n")
    return write


def answer(run, *arguments, code=0):
    def refuse(constant):
        raise ValueError(f"{constant} is not JSON")

    return json.loads(run(*arguments, "--json", code=code).stdout, parse_constant=refuse)


def test_solve_reports_the_contract(run, problem):
    plan = answer(run, "solve", *PROBLEM)
    expected = {
        "status": "optimal",
        "method": "auto",
        "cost": 7.5,
        "lower_bound": 7.5,
        "gap": 0,
        "network": {"nodes": 4, "edges": 3, "components": 1, "bridges": 3},
        "candidates": 3,
        "links": [
            {"source": "c", "target": "a", "cost": 2.5},
            {"source": "b", "target": "d", "cost": 5},
        ],
        "unprotected": [],
        "components_after": 1,
    }
    assert {key: plan[key] for key in expected} == expected
    assert isinstance(plan["links"][1]["cost"], int)
    summary = run("solve", *PROBLEM).stdout
    assert "build 2 links, cost 7.5" in summary
    assert "proven optimal" in summary


def test_partial_plan_exits_1_and_names_what_is_left(run, problem):
    problem("a b\nb c\nc d\n", "a c\n")
    plan = answer(run, "solve", *PROBLEM, "-o", "plan.csv", code=1)
    assert plan["status"] == "partial"
    assert plan["unprotected"] == [{"source": "c", "target": "d", "impact": 1}]
    verdict = answer(run, "verify", "network.txt", "plan.csv", code=1)
    assert (verdict["valid"], verdict["unprotected"]) == (False, plan["unprotected"])
    assert "c -- d" in run("solve", *PROBLEM, code=1).stdout


@pytest.mark.parametrize(
    ("case", "root", "cost", "stems"), [("worked", "r", 5, False), ("stems", "0", 5, True)]
)
def test_the_papers_method_says_which_factor_holds(run, cases, tmp_path, case, root, cost, stems):
    shutil.copytree(cases / case, tmp_path, dirs_exist_ok=True)
    command = [
        "solve",
        *PROBLEM,
        "--method=cheriyan-gao",
        "--root",
        root,
        "--matching=matching.txt",
    ]
    plan = answer(run, *command, "--trace", "steps.jsonl")
    assert (plan["cost"], plan["stems"] > 0, plan["factor"] > 1.5) == (cost, stems, stems)
    assert ("no stems" in run(*command).stdout) != stems
    steps = [json.loads(line) for line in (tmp_path / "steps.jsonl").read_text().splitlines()]
    assert steps[0]["kind"] == "matching"


@pytest.mark.parametrize("case", ["worked", "stems"])
@pytest.mark.parametrize("method", ["cheriyan-gao", "three-halves", "two-approx"])
def test_every_factor_is_proved(run, cases, tmp_path, case, method):
    shutil.copytree(cases / case, tmp_path, dirs_exist_ok=True)
    command = ["solve", *PROBLEM, "--method", method]
    plan = answer(run, *command)
    assert plan["factor_proved"] is True
    assert " (proved)\n" in run(*command).stdout
    if plan.get("stems") != 0 or method == "three-halves":
        assert plan["cost"] <= plan["factor"] * plan["lower_bound"]


def test_verify_checks_the_offer(run, problem, tmp_path):
    (tmp_path / "bare.txt").write_text("a d\n")
    (tmp_path / "cheap.txt").write_text("a d 1\n")
    assert answer(run, "verify", *PROBLEM, "bare.txt")["cost"] == 9
    assert answer(run, "verify", "network.txt", "cheap.txt")["valid"]
    assert "offered at 9" in run("verify", *PROBLEM, "cheap.txt", code=1).stdout


def test_scope(run, problem):
    def impacts(*options):
        return [b["impact"] for b in answer(run, "inspect", "network.txt", *options)["bridges"]]

    assert impacts() == [2, 1, 1]
    assert impacts("--supply", "a") == [3, 2, 1]
    assert impacts("--supply", "a, c") == impacts("--supply=a", "--supply=c") == [1]
    assert answer(run, "solve", *PROBLEM, "--min-impact", "2")["cost"] == 2.5
    problem("a b\nc d\n", "a b\nc d\n")
    assert answer(run, "solve", *PROBLEM, code=1)["components_after"] == 2
    assert answer(run, "solve", *PROBLEM, "--keep-islands")["cost"] == 2


def test_default_candidates(run):
    assert answer(run, "solve", TOWN / "network.txt")["candidates_kind"] == "any-pair"
    by_table = answer(run, "solve", TOWN / "network.txt", "--nodes", TOWN / "nodes.csv")
    by_model = answer(run, "solve", TOWN / "town.inp", "--supply", "none")
    assert by_table["candidates_kind"] == by_model["candidates_kind"] == "nearby"
    assert by_table["network"] == by_model["network"]
    fed = answer(run, "inspect", TOWN / "town.inp")
    assert fed == answer(run, "inspect", TOWN / "town.inp", "--supply", "Reservoir")


def test_written_candidates_give_the_same_plan(run):
    town = TOWN / "town.inp"
    plan = answer(run, "solve", town, "--nearest=3", "--write-candidates=all.csv", "-o", "plan.csv")
    assert answer(run, "solve", town, "--links=all.csv")["links"] == plan["links"]
    assert answer(run, "verify", town, "plan.csv", "--nearest=3")["cost"] == plan["cost"]


@pytest.mark.parametrize(
    "plan", ["p.csv", "p.tsv", "p.txt", "p.json", "p.geojson", "p", "p.csv.gz"]
)
def test_every_plan_reads_back(run, tmp_path, plan):
    rng = random.Random(plan)
    pairs = [ODD_NAMES[at : at + 2] for at in range(0, len(ODD_NAMES), 2)]
    for chosen in [
        pairs,
        [],
        *[[rng.sample(ODD_NAMES, 2)] for _ in range(25)],
        [["source", "target"]],
    ]:
        names = [name for pair in chosen for name in pair]
        nodes = [{"id": name, "x": at, "y": 0} for at, name in enumerate(["hub", *names])]
        edges = [{"source": "hub", "target": name} for name in names]
        links = [
            {"source": a, "target": b, "cost": rng.choice([1.234, 1e-7, rng.random(), 1e22])}
            for a, b in chosen
        ]
        (tmp_path / "n.json").write_text(json.dumps({"nodes": nodes, "links": edges}))
        (tmp_path / "l.json").write_text(json.dumps({"links": links}))
        assert answer(run, "solve", "n.json", "--links=l.json", "-o", plan)["links"] == links
        assert answer(run, "solve", "n.json", "--links", plan)["links"] == links
        run("verify", "n.json", plan, "--links=l.json")


def test_names_stay_text(run, tmp_path):
    edges = [{"source": "hub", "target": name} for name in ODD_NAMES]
    nodes = [{"id": name} for name in ["hub", *ODD_NAMES]]
    (tmp_path / "n.json").write_text(json.dumps({"nodes": nodes, "links": edges}))
    shown = run("solve", "n.json", "-o", "p.csv").stdout + run("inspect", "n.json").stdout
    shown += run("inspect", "n.json", "--supply", "\x1b[2K", code=2).stderr
    assert not [c for c in shown if c != "\n" and (c < " " or "\x7f" <= c <= "\x9f")]
    with (tmp_path / "p.csv").open(encoding="utf-8", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {"'=1+1", "a\nb", "a,b"} <= cells
    assert {cell for cell in cells if cell.strip().startswith(tuple("=+-@"))} == {"-1"}


def test_geojson_is_cut_at_the_antimeridian(run, problem, tmp_path):
    (tmp_path / "nodes.csv").write_text("name,lon,lat\na,179,10\nb,179,11\nc,-177,14\n")
    run("solve", *PROBLEM, "--nodes=nodes.csv", "-o", "plan.geojson")
    across, unplaced = json.loads((tmp_path / "plan.geojson").read_text())["features"]
    assert across["properties"] == {"source": "c", "target": "a", "cost": 2.5}
    assert across["geometry"]["coordinates"] == [[[-177, 14], [-180, 11]], [[180, 11], [179, 10]]]
    assert unplaced["geometry"] is None


def test_output_replaces_a_file_in_place(run, problem, tmp_path):
    expected = "source,target,cost\nc,a,2.5\nb,d,5\n"
    (tmp_path / "real.csv").touch(0o600)
    (tmp_path / "link.csv").symlink_to("real.csv")
    run("solve", *PROBLEM, "-o", "link.csv", "--report", "page.html")
    assert (tmp_path / "real.csv").read_text() == expected
    assert (tmp_path / "real.csv").stat().st_mode & 0o777 == 0o600
    assert "<html" in (tmp_path / "page.html").read_text()
    assert run("solve", *PROBLEM, "-o", "-").stdout == expected
    assert run("solve", *PROBLEM, "-o", "/dev/stdout").stdout == expected
    run("solve", *PROBLEM, "-o", "plan.csv.gz")
    assert gzip.decompress((tmp_path / "plan.csv.gz").read_bytes()).decode() == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--report", "./links.txt"], "is an input"),
        (["--report", "alias.txt"], "is an input"),
        (["--report", "nowhere/page.html"], "cannot be written"),
        (["--report", "."], "is a folder"),
        (["--report", "./old.csv"], "both name"),
        (["--report", "-", "--json"], "standard output"),
        (["--write-candidates", "all.geojson"], "needs coordinates"),
        (["--write-candidates", "all.csv", "--trace", "steps"], "needs the method"),
        (["--any-pair"], "only one of"),
        (["--method", "best"], "--method"),
        (["--time-limit", "-1"], "--time-limit"),
        (["--gap", "nan"], "--gap"),
        (["--threads", "1.5"], "--threads"),
        (["--cost", "price"], "no column 'price'"),
        (["--supply", "auto"], "marks no reservoir"),
        (["--root", "A"], "did you mean 'a'?"),
        (["--nodes", "absent.csv"], "absent.csv: cannot be read"),
        (["--nodes", "-", "--matching", "-"], "only one file"),
        (["--fast"], "--fast"),
    ],
)
def test_exit_2_writes_nothing(run, problem, tmp_path, options, message):
    (tmp_path / "old.csv").write_text("old")
    (tmp_path / "alias.txt").symlink_to("network.txt")
    before = {file: file.read_text() for file in tmp_path.iterdir()}
    done = run("solve", *PROBLEM, "-o", "old.csv", *options, code=2)
    assert (message in done.stderr, done.stdout) == (True, ""), done.stderr
    assert {file: file.read_text() for file in tmp_path.iterdir()} == before


def test_the_page_has_the_notes_and_no_folder(run, tmp_path):
    (tmp_path / "n.txt").write_text("a b\nb a\n")
    run("inspect", tmp_path / "n.txt", "--report", "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "listed in both directions" in page
    assert tmp_path.name not in page


def test_help_has_an_example_for_each_command(run):
    for command in ["solve", "verify", "inspect"]:
        assert f"  bridgeless {command} " in run("--help").stdout
        assert f"  bridgeless {command} " in run(command, "--help").stdout
    assert run("--version").stdout.startswith("bridgeless ")
    assert "Examples" in run(code=2).stderr


def test_lists_are_cut_short_on_a_terminal_only(run, program):
    command = ["inspect", TOWN / "network.txt"]
    ours, theirs = pty.openpty()
    subprocess.run([program, *command], stdout=theirs, check=True)
    shown = b""
    while b"more" not in shown and shown.count(b"impact") < 49:
        shown += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert shown.count(b"impact") == 20
    assert run(*command).stdout.count("impact") == 49


def test_ctrl_c_gives_the_best_plan_so_far(run, program, problem, tmp_path):
    rng = random.Random(1)
    nodes = range(1, 5000)
    problem(
        "".join(f"{v} {rng.randrange(v)}\n" for v in nodes),
        "".join(f"{v} {w} {rng.random()}\n" for v in nodes for w in (0, rng.choice(nodes))),
    )
    # The candidates overfill the pipe, which holds the program just before its search.
    os.mkfifo(tmp_path / "pipe")
    command = [program, "solve", *PROBLEM, "--write-candidates=pipe", "-o", "plan.csv"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        with (tmp_path / "pipe").open() as pipe:
            child.send_signal(signal.SIGINT)
            pipe.read()
        summary, notes = child.communicate()
    assert (child.returncode, b"interrupted" in notes, b"Links to build" in summary) == (
        0,
        True,
        True,
    )
    run("verify", *PROBLEM, "plan.csv")
