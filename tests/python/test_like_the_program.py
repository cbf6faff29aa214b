"""The functions give what the program gives: the same JSON, text, files and messages."""

import json
import math

import bridgeless
import pytest
from bridgeless._errors import in_keywords


def flags(options):
    named = {"--" + name.replace("_", "-"): value for name, value in options.items()}
    return [flag if value is True else f"{flag}={value}" for flag, value in named.items()]


def as_json(rows):
    return [row._asdict() for row in rows]


@pytest.mark.parametrize(
    "options",
    [
        {"links": "links.txt"},
        {"links": "links.txt", "cost": "unit", "method": "three-halves", "root": "Waterworks"},
        {"links": "links.txt", "method": "two-approx", "min_impact": 3},
        {"links": "links.txt", "supply": "Reservoir,Plum-Close", "threads": 1, "seed": 5},
        {"nodes": "nodes.csv", "nearest": 3, "coordinates": "planar"},
        {"nodes": "nodes.csv", "within": 130.5, "keep_islands": True},
        {"any_pair": True, "parallel": "merge", "format": "edge-list"},
    ],
)
def test_solve(run, town, tmp_path, options):
    options = {k: town / v if k in ("links", "nodes") else v for k, v in options.items()}
    command = ["solve", town / "network.txt", *flags(options)]
    printed = run(*command, "--json", "-o", "theirs.csv", "--report", "theirs.html", code=None)
    plan = bridgeless.solve(town / "network.txt", **options)

    assert plan.to_json() == printed.stdout
    expected = json.loads(printed.stdout)
    for name in ("status", "method", "cost", "lower_bound", "gap", "candidates"):
        assert getattr(plan, name) == expected[name]
    assert plan.notes == list(map(in_keywords, expected["notes"]))
    assert (plan.factor, plan.stems) == (expected.get("factor"), expected.get("stems"))
    assert plan.factor_proved == expected.get("factor_proved")
    assert plan.network._asdict() == expected["network"]
    assert as_json(plan.links) == expected["links"]
    assert as_json(plan.unprotected) == expected["unprotected"]

    plan.write(tmp_path / "ours.csv")
    assert (tmp_path / "ours.csv").read_text() == (tmp_path / "theirs.csv").read_text()
    page = plan.report(tmp_path / "ours.html")
    assert page == (tmp_path / "ours.html").read_text() == (tmp_path / "theirs.html").read_text()
    summary = run(*command, code=None).stdout
    assert summary.split("\n\n")[0] in str(plan)


def test_inspect(run, town, tmp_path):
    printed = run("inspect", town / "town.inp", "--supply=auto", "--json", "--report", "page.html")
    inspection = bridgeless.inspect(town / "town.inp", supply="auto")
    assert inspection.to_json() == printed.stdout
    bridges = json.loads(printed.stdout)["bridges"]
    assert [tuple(bridge) for bridge in inspection.bridges] == [
        (bridge["source"], bridge["target"], bridge["impact"]) for bridge in bridges
    ]
    assert inspection.report() == (tmp_path / "page.html").read_text()


@pytest.mark.parametrize("relaxation", ["cut", "odd-cut"])
def test_bound_and_its_certificate(run, town, tmp_path, relaxation):
    network, links = town / "network.txt", town / "links.txt"
    files = ["--certificate", "theirs.json", "--export", "theirs.mps"]
    printed = run("bound", network, "--links", links, "--relaxation", relaxation, "--json", *files)
    bound = bridgeless.bound(network, links, relaxation=relaxation)
    assert bound.to_json() == printed.stdout
    assert sum(share.cost * share.value for share in bound.solution) == pytest.approx(bound.value)
    bound.write_certificate(tmp_path / "ours.json")
    bound.write_model(tmp_path / "ours.mps")
    for kind in ("json", "mps"):
        assert (tmp_path / f"ours.{kind}").read_text() == (tmp_path / f"theirs.{kind}").read_text()

    plan = bridgeless.solve(network, links)
    plan.write(tmp_path / "plan.json")
    printed = run("verify", network, "plan.json", "--links", links, *files[:2], "--json")
    for form in (plan, plan.links, tmp_path / "plan.json"):
        verdict = bridgeless.verify(network, form, links, certificate=tmp_path / "ours.json")
        assert verdict.to_json() == printed.stdout
        assert verdict and verdict.lower_bound == bound.lower_bound <= plan.cost


def test_a_version_2_certificate_for_any_pair(tmp_path):
    header = {"format": "bridgeless-certificate", "version": 2, "lower_bound": 9, "decimals": 0}
    path = tmp_path / "proof.json"
    path.write_text(json.dumps(header | {"step": 1, "cap": 1, "proof": []}))
    claw = [(0, 1), (0, 2), (0, 3)]
    verdict = bridgeless.verify(claw, [(1, 2), (2, 3)], any_pair=True, certificate=path)
    assert (verdict.lower_bound, verdict.gap) == (2, 0)


def test_trace_with_a_fixed_matching(run, cases, tmp_path):
    network, links, matching = (cases / f"worked/{n}.txt" for n in ("network", "links", "matching"))
    options = {"links": links, "method": "cheriyan-gao"}
    run("solve", network, *flags(options), "--matching", matching, "--trace", "steps")
    steps = [json.loads(line) for line in (tmp_path / "steps").read_text().splitlines()]
    pairs = [line.split() for line in matching.read_text().splitlines() if line[0] != "#"]
    for form in (matching, pairs):
        assert bridgeless.solve(network, matching=form, trace=True, **options).trace == steps


def test_a_bad_plan_is_rejected():
    path = [(0, 1), (1, 2), (2, 3)]
    verdict = bridgeless.verify(path, [(0, 2)])
    assert not verdict and verdict.unprotected == [(2, 3, 1)]
    assert bridgeless.verify(path, [(0, 3)], [(3, 0, 7)]).cost == 7
    assert len(bridgeless.verify(path, [(0, 3, 1)], [(0, 3, 7)]).faults) == 1
    assert not bridgeless.verify(path, [(0, 3)], [(0, 3, math.inf)])
    assert not bridgeless.verify(path, [(0, 3)], [])


@pytest.mark.parametrize(
    "options",
    [
        {"links": "absent.txt"},
        {"links": "bad.txt"},
        {"nearest": 0},
        {"method": "best"},
        {"gap": -1},
        {"supply": "Reservoire"},
        {"nearest": 2, "any_pair": True},
        {"cost": "km"},
    ],
)
def test_messages(run, town, tmp_path, monkeypatch, options):
    (tmp_path / "bad.txt").write_text("Reservoir Waterworks 1\nReservoir Waterwork 2\n")
    monkeypatch.chdir(tmp_path)
    printed = run("solve", town / "network.txt", *flags(options), code=2)
    with pytest.raises(bridgeless.Error) as raised:
        bridgeless.solve(town / "network.txt", **options)
    assert in_keywords(printed.stderr) == f"bridgeless: error: {raised.value}\n"
    assert "--" not in str(raised.value)
    assert isinstance(raised.value, FileNotFoundError) == ("absent.txt" in options.values())


def test_an_input_is_not_overwritten(tmp_path):
    (tmp_path / "net.txt").write_text("a b\nb c\n")
    plan = bridgeless.solve(bridgeless.read(tmp_path / "net.txt"), [("a", "c")])
    for write in (plan.write, plan.report, plan.write_candidates):
        with pytest.raises(bridgeless.Error, match="input"):
            write(tmp_path / "net.txt")
    assert (tmp_path / "net.txt").read_text() == "a b\nb c\n"
