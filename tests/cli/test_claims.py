"""Amounts of money, what a percentage is a share of, and what each claim covers."""

import json
import random
import re

import pytest


@pytest.fixture
def ask(run):
    return lambda *arguments, **how: json.loads(run(*arguments, "--json", **how).stdout)


def problem(folder, edges, links):
    (folder / "net.txt").write_text(edges)
    (folder / "links.txt").write_text(links)
    return ("--links", "links.txt")


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("2,000,000", 2e6),
        ("2M", 2e6),
        ("1.5k", 1500),
        ("1.1K", 1100),
        ("4.35M", 4350000),
        ("0.2bn", 2e8),
        ("250,000", 250000),
        ("1,234.5", 1234.5),
        ("1 234 567", 1234567),
        ("12_500", 12500),
        ("12'500.25", 12500.25),
        ("2.000", 2),
        ("2e6", 2e6),
    ],
)
def test_an_amount_is_read_as_people_write_it(ask, tmp_path, text, amount):
    links = problem(tmp_path, "a b\n", "a b 1\n")
    assert ask("solve", "net.txt", *links, "--budget", text)["budget"] == amount


@pytest.mark.parametrize(
    "text",
    ["1,500", "1,5", "2,5M", "2m", "2km", "1,00,000", "1,000,00", "1,000 000", "0,000", ",000"]
    + ["2.000.000", "1.000,5", "M", "2MM", "1e3k", "-2M", "1e308M", "2k%", "1,000,", "1,-00,000"],
)
def test_a_doubtful_amount_is_refused(run, tmp_path, text):
    links = problem(tmp_path, "a b\n", "a b 1\n")
    assert (
        f"--budget: '{text}' is"
        in run("solve", "net.txt", *links, f"--budget={text}", code=2).stderr
    )


def test_every_option_of_money_takes_such_amounts(ask, tmp_path):
    (tmp_path / "net.txt").write_text("a b\nb c\n")
    (tmp_path / "nodes.csv").write_text("name,x,y\na,0,0\nb,300,0\nc,300,400\n")
    prices = ("--cost-per-length", "1k", "--fixed-cost", "2,000,000", "--risk-price", "1bn")
    plan = ask("solve", "net.txt", "--nodes", "nodes.csv", *prices)
    assert (plan["cost"], plan["risk_price"]) == (2_500_000, 1e9)


@pytest.mark.parametrize("command", ["solve", "curve", "verify", "inspect", "bound", "generate"])
def test_the_help_fits_a_screen_and_help_all_has_the_rest(run, command):
    short, whole = run(command, "--help").stdout, run(command, "--help-all").stdout
    assert len(short.splitlines()) <= 24 and max(map(len, short.splitlines())) <= 80
    assert run(command, "-h").stdout == short

    def flags(text):
        return set(re.findall(r"^  (?:-\w,)?(--[a-z-]+)", text, re.M))

    assert "--help-all" in flags(short) < flags(whole)


def test_a_built_link_that_stays_a_bridge_has_no_id(ask, run, tmp_path):
    (tmp_path / "net.csv").write_text("id,from,to\np1,s,a\np2,a,b\np3,x,y\n")
    (tmp_path / "links.txt").write_text("s b 1\nb x 1\n")
    asked = ("solve", "net.csv", "--links", "links.txt", "--supply", "s")
    plan = ask(*asked, code=1)
    assert (plan["status"], plan["cost"]) == ("partial", 2)
    ids = {frozenset((one["source"], one["target"])): one.get("id") for one in plan["unprotected"]}
    assert ids == {frozenset("bx"): None, frozenset("xy"): "p3"}
    assert "id p3" in run(*asked, code=1).stdout


def test_a_bound_says_that_it_keeps_within_the_islands(ask, run, tmp_path):
    goal = (*problem(tmp_path, "a b\nc c\n", "a c 1\nb c 1\na b 5\n"), "--budget", 2)
    joined = ask("solve", "net.txt", *goal)
    assert (joined["risk"], joined["status"], joined["within_islands"]) == (0, "optimal", False)
    goal = (*goal, "--keep-islands")
    claim = run("solve", "net.txt", *goal, "--certificate", "proof.json").stdout
    assert "keep within the islands" in claim
    (tmp_path / "own.txt").write_text("a c\nb c\n")
    check = ("verify", "net.txt", "own.txt", *goal, "--certificate", "proof.json")
    verdict = ask(*check)
    assert (verdict["risk"], verdict["risk_bound"], verdict["within_islands"]) == (1, 1, True)
    summary = run(*check).stdout
    assert "no plan that keeps within the islands" in summary and "among those" in summary
    bound = run("bound", "net.txt", *goal[:2], "--keep-islands").stdout
    assert "No plan that keeps within the islands costs less than 5" in bound


@pytest.mark.parametrize(
    ("edges", "options", "words"),
    [
        ("s a\nx y\n", ["--supply", "s"], "but 2 nodes have no supply"),
        ("s a\nx y\n", [], "but the network is in 2 pieces"),
        ("s a\na x\ns y\n", ["--supply", "s", "--min-impact", 2], "impact below 2"),
    ],
)
def test_no_headline_claims_all_of_the_risk_while_some_is_not_counted(
    run, tmp_path, edges, options, words
):
    links = problem(tmp_path, edges, "s a 1\nx y 1\n")
    done = run("solve", "net.txt", *links, *options, "--budget", 9, "--report", "page.html")
    headline = re.search("<h1.*</h1>", (tmp_path / "page.html").read_text())[0]
    for text in (done.stdout, headline):
        assert words in text and "100% of the risk" not in text


def test_a_risk_too_small_to_subtract_is_still_left(run, tmp_path):
    links = problem(tmp_path, "s a\ns b\n", "s a 1\n")
    (tmp_path / "use.txt").write_text("a 1e20\nb 1\n")
    done = run("solve", "net.txt", *links, "--supply", "s", "--demand", "use.txt", "--budget", 1)
    assert "over 99.9% of the risk" in done.stdout


@pytest.fixture
def hurried(ask, tmp_path):
    """The options of a problem whose first plan costs more than its best one."""
    draw = random.Random(1)
    nodes = range(1, 60)
    edges = "".join(f"{v} {draw.randrange(v)}\n" for v in nodes)
    rows = (f"{v} {w} {draw.randint(50, 99)}\n" for v in nodes for w in draw.sample(nodes, 3))
    goal = (*problem(tmp_path, edges, "".join(rows)), "--budget", "10%")
    first = ask("solve", "net.txt", *goal, "--time-limit", 0)
    assert first["full_cost"] > ask("solve", "net.txt", *goal)["full_cost"]
    return goal


@pytest.mark.parametrize("name", ["plan.json", "plan.csv", "plan.tsv.gz", "plan.graphml"])
def test_verify_takes_a_share_of_what_the_plan_took_it_of(ask, hurried, name):
    plan = ask("solve", "net.txt", *hurried, "--time-limit", 0, "-o", name)
    verdict = ask("verify", "net.txt", name, *hurried)
    assert (verdict["budget"], verdict["full_cost"]) == (plan["budget"], plan["full_cost"])
    assert f"which {name} states" in verdict["notes"][-1]
    assert (
        "above the budget"
        in ask("verify", "net.txt", name, *hurried[:3], "1%", code=1)["faults"][0]
    )


def test_a_certificate_states_the_full_cost_for_a_plan_that_cannot(ask, hurried):
    files = ("plan.txt", "--certificate", "proof.json")
    plan = ask("solve", "net.txt", *hurried, "--time-limit", 0, "-o", *files)
    assert ask("verify", "net.txt", *files, *hurried)["budget"] == plan["budget"]


def test_a_bare_plan_that_a_hurried_solve_could_have_made_is_not_rejected(ask, run, hurried):
    links = hurried[:2]
    first = ask("solve", "net.txt", *links, "--time-limit", 0, "-o", "plan.txt")
    check = ("verify", "net.txt", "plan.txt", *links, "--budget", "100%")
    assert "give --full-cost" in run(*check, code=2).stderr
    assert ask(*check, "--full-cost", first["cost"])["valid"]
    assert not ask(*check[:-1], "50%", code=1)["valid"]


def test_the_json_escapes_controls_and_replaces_bytes_that_are_no_text(run, tmp_path):
    name = "Z\u00fc\x7f\x9b\x1b<\u20ac"
    (tmp_path / "net.json").write_text(
        json.dumps(
            {"nodes": [{"id": name}, {"id": "b"}], "links": [{"source": name, "target": "b"}]}
        )
    )
    (tmp_path / "use\udce9s.txt").write_text("b 2\n")
    text = run("inspect", "net.json", "--demand", "use\udce9s.txt", "--json").stdout
    assert not re.search("[\x1b\x7f-\x9f]", text) and "\u20ac" in text
    found = json.loads(text)
    assert (found["bridges"][0]["source"], found["demand"]) == (name, "use\ufffds.txt")
