"""`bound` and `verify --certificate`."""

import gzip
import json
import random
import shutil
import subprocess

import highspy
import pytest

# The cut LP's value and the optimum.
VALUES = {
    "worked": (4, 4),
    "tight-3": (8, 8),
    "claws-1": (1.5, 2),
    "claws-2": (4, 5),
    "claws-6": (10, 13),
    "five-cycle": (2.5, 3),
    "deficient": (5, 5),
    "compound": (6, 6),
    "shared-link": (4, 4),
    "stems": (3, 3),
}


def files(folder):
    return [folder / "network.txt", "--links", folder / "links.txt"]


@pytest.fixture
def bound(run):
    def call(folder, relaxation, *options):
        done = run("bound", *files(folder), "--relaxation", relaxation, "--json", *options)
        return json.loads(done.stdout)

    return call


@pytest.fixture
def csdp(run, cases):
    done = run("bound", *files(cases / "claws-1"), "--relaxation", "lasserre", code=None)
    if "CSDP is not installed" in done.stderr:
        pytest.skip("built without CSDP")


@pytest.fixture
def write(tmp_path):
    def call(network, links):
        (tmp_path / "network.txt").write_text(network)
        (tmp_path / "links.txt").write_text(links)
        return tmp_path

    return call


def solve_mps(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


@pytest.mark.parametrize("name", VALUES)
def test_the_linear_values_of_the_cases_and_their_exports(bound, cases, tmp_path, name):
    cut, optimum = VALUES[name]
    for relaxation, value in [("cut", cut), ("overlap", cut), ("odd-cut", optimum)]:
        result = bound(cases / name, relaxation, "--export", "model.mps")
        assert (result["relaxation"], result["value"]) == (relaxation, value)
        assert result["converged"] and result["accuracy"] < 1e-9
        assert sum(link["value"] for link in result["solution"]) == pytest.approx(value)
        assert solve_mps(tmp_path / "model.mps") == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "values"),
    [("claws-1", [1.5, 2, 2, 2]), ("claws-2", [4, 5, 5, 5]), ("five-cycle", [2.5, 3])],
)
def test_the_lasserre_values_of_the_cases(bound, cases, csdp, name, values):
    for level, value in enumerate(values):
        result = bound(cases / name, "lasserre", "--level", level)
        assert result["level"] == level
        assert result["value"] == pytest.approx(value, abs=1e-6)
        assert result["lower_bound"] == VALUES[name][1] - (value == 4)
        assert sum(link["value"] for link in result["solution"]) == pytest.approx(value, abs=1e-5)


def test_csdp_is_quiet_and_ignores_a_parameter_file(run, cases, csdp, tmp_path):
    (tmp_path / "param.csdp").write_text("maxiter=1\nprintlevel=3\n")
    done = run("bound", *files(cases / "claws-2"), "--relaxation", "lasserre", "--json")
    assert json.loads(done.stdout)["value"] == pytest.approx(5)
    assert done.stderr == ""


def test_an_unconverged_level_is_no_bound(run, cases, csdp):
    arguments = [*files(cases / "stems"), "--relaxation", "lasserre", "--time-limit", 0.1]
    done = run("bound", *arguments, "--json", code=2)
    assert done.stdout == "" and "there is no bound" in done.stderr


@pytest.mark.skipif(not shutil.which("csdp"), reason="the csdp program is not installed")
@pytest.mark.parametrize(("level", "value"), [(0, 4), (2, 5)])
def test_the_csdp_program_solves_an_export(run, cases, tmp_path, level, value):
    arguments = [*files(cases / "claws-2"), "--relaxation", "lasserre", "--level", level]
    run("bound", *arguments, "--export", "model.dat-s", "--no-solve")
    output = subprocess.check_output(["csdp", "model.dat-s"], cwd=tmp_path, text=True)
    assert float(output.split("Dual objective value:")[1].split()[0]) == pytest.approx(value)


def test_the_potential_and_the_summary(run, bound, cases):
    # Six exposed leaves, six matched pairs, and the link along the path with both its ends.
    assert bound(cases / "claws-6", "overlap", "--root", "p0")["potential"] == 6 + 9 + 1
    lines = run("bound", *files(cases / "claws-1"), "--relaxation", "cut").stdout.splitlines()
    assert lines[3:6] == ["Value: 1.5", "No plan costs less than 2", "Potential: 2.5"]
    assert lines[-1] == "  x0 - z0  0.5"


def test_a_shadow_keeps_its_candidates_direction(bound, write):
    result = bound(write("a b\nb c\nc d\n", "a c 2\nd b 3\n"), "overlap")
    assert result["value"] == 5 and "potential" not in result
    for link in result["solution"]:
        ends = link["source"] + link["target"]
        assert ends in [["ac", "ab"], ["db", "dc"]][link["candidate"]]
        assert link["shadow"] == (ends in ["ab", "dc"])
    assert any(link["shadow"] for link in result["solution"])


@pytest.mark.parametrize("relaxation", ["cut", "overlap", "odd-cut", "lasserre"])
@pytest.mark.parametrize(
    ("network", "links", "value", "note"),
    [
        ("a b\nb c\nc a\n", "a b 4\n", 0, ""),
        ("a b\n", "a b 0.25\n", 0.25, ""),
        ("a b\nb c\n", "a b 7\nb c inf\n", 7, "no plan can protect 1"),
        ("a b\nc d\n", "a c 1\nb d 1\na b 9\nc d 9\n", 1, "in 2 pieces"),
    ],
)
def test_unusual_networks(bound, write, csdp, relaxation, network, links, value, note):
    result = bound(write(network, links), relaxation)
    assert result["value"] == pytest.approx(value, abs=1e-6)
    assert result["lower_bound"] <= value
    assert note in "".join(result["notes"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["lasserre", "--level", 3], "would have about 6"),
        (["lasserre", "--level", 4000000000], "raise --max-moments"),
        (["overlap", "--max-pairs", 100], "more than 100 overlapping pairs"),
        (["cut", "--level", 1], "--level needs"),
        (["overlap", "--certificate", "c.json"], "--certificate needs"),
        (["lasserre", "--export", "m.mps"], "MPS cannot hold"),
        (["cut", "--no-solve"], "--no-solve needs"),
        (["simplex"], "is none of"),
    ],
)
def test_refusals_write_nothing(run, cases, tmp_path, options, message):
    done = run("bound", *files(cases / "claws-6"), "--relaxation", *options, code=2)
    assert message in done.stderr and done.stdout == ""
    assert list(tmp_path.iterdir()) == []


def test_a_long_link_is_refused_before_its_shadows_are_listed(run, write):
    folder = write("".join(f"{i} {i + 1}\n" for i in range(20000)), "0 20000\n")
    assert "too large" in run("bound", *files(folder), "--relaxation", "lasserre", code=2).stderr


def test_exports_need_no_engine_and_bounds_say_that_they_do(run, cases, tmp_path, monkeypatch):
    monkeypatch.setenv("BRIDGELESS_ENGINES", str(tmp_path))
    arguments = ["bound", *files(cases / "claws-6"), "--relaxation"]
    assert "HiGHS, cannot be loaded" in run(*arguments, "cut", code=2).stderr
    run(*arguments, "cut", "--export", "model.mps.gz", "--no-solve")
    assert gzip.decompress((tmp_path / "model.mps.gz").read_bytes()).endswith(b"ENDATA\n")
    done = run(*arguments, "lasserre", "--max-moments", 20000, code=2)
    assert "CSDP is not installed" in done.stderr
    done = run(*arguments, "lasserre", "--max-moments", 20000, "--export", "m.dat-s", "--json")
    assert json.loads(done.stdout)["value"] is None and "not solved" in done.stderr
    lines = [x for x in (tmp_path / "m.dat-s").read_text().splitlines() if x[0] != "*"]
    assert int(lines[0]) == len(lines[3].split()) > 5000


def test_names_cannot_break_a_model_or_a_certificate(run, tmp_path):
    names = ['"a\nENDATA"', '"b ""RHS"" \\"', "é" * 500]
    (tmp_path / "n.csv").write_text("source,target\n" + "".join(f"c,{x}\n" for x in names))
    rows = "".join(f"{names[i]},{names[i - 1]},1\n" for i in range(3))
    (tmp_path / "l.csv").write_text("source,target,cost\n" + rows)
    run("bound", "n.csv", "--links", "l.csv", "--export", "m.mps", "--certificate", "c.json")
    assert solve_mps(tmp_path / "m.mps") == 2
    assert max(map(len, (tmp_path / "m.mps").read_bytes().splitlines())) < 256
    done = run("verify", "n.csv", "l.csv", "--links", "l.csv", "--certificate", "c.json", "--json")
    assert json.loads(done.stdout)["lower_bound"] == 2


@pytest.fixture
def check(run, cases, tmp_path):
    """Verifies an optimal plan for claws-6 with the certificate in c.json."""
    network, *links = files(cases / "claws-6")
    rows = ["p0 p5\n"] + [f"x{i} y{i}\ny{i} z{i}\n" for i in range(6)]
    (tmp_path / "plan.txt").write_text("".join(rows))
    run("bound", network, *links, "--certificate", "c.json")

    def call(*options, code=0):
        arguments = [network, "plan.txt", *links, "--certificate", "c.json"]
        return run("verify", *arguments, *options, code=code)

    return call


def test_a_certificate_proves_a_gap_with_no_engine(run, check, cases, tmp_path, monkeypatch):
    assert "less than 13, so this one is proven optimal" in check().stdout
    run("bound", *files(cases / "claws-6"), "--relaxation", "cut", "--certificate", "c.json")
    monkeypatch.setenv("BRIDGELESS_ENGINES", str(tmp_path))
    result = json.loads(check("--json").stdout)
    assert (result["valid"], result["lower_bound"], result["gap"]) == (True, 10, 0.3)
    assert "at most 30.00% above" in check().stdout
    (tmp_path / "plan.txt").write_text("p0 p5\n")
    assert json.loads(check("--json", code=1).stdout)["gap"] is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 4', "c.json:1: the certificate's version is '4'"),
        ("bridgeless-certificate", "other", "not a certificate"),
        ('"price": ', '"price": -', "must be finite and not negative"),
        ('"price": ', '"price": NaN, "was": ', "c.json:2: a price must be"),
        ('"x3"', '"x33"', "'x33'"),
        ('"x3"', '"x4"', "is not a bridge"),
        ('"x3"', "3", "must be a string"),
        ('"bridges": [', '"bridges": [7, ', "a list of two names"),
        ('"prices"', '"costs"', 'a list "prices"'),
        ("]}\n", "", "c.json"),
    ],
)
def test_a_broken_certificate_is_refused(check, tmp_path, old, new, message):
    path = tmp_path / "c.json"
    path.write_text(path.read_text().replace(old, new))
    done = check(code=2)
    assert message in done.stderr and done.stdout == ""


def test_raised_prices_and_another_scope_prove_nothing_more(check, tmp_path):
    assert "is spared" in check("--min-impact", 2, code=2).stderr
    certificate = json.loads((tmp_path / "c.json").read_text())
    for entry in certificate["prices"]:
        entry["price"] *= 100
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    assert json.loads(check("--json").stdout)["lower_bound"] <= 13


def test_the_engine_beside_a_program_comes_first(program, cases, tmp_path):
    (tmp_path / "bridgeless-engines").mkdir()
    engine = tmp_path / "bridgeless-engines/bridgeless-csdp"
    engine.write_text("#!/bin/sh\necho chatter\nexit 205\n")
    engine.chmod(0o755)
    shutil.copy(program, tmp_path / "copy")
    command = ["copy", "bound", *files(cases / "claws-1"), "--relaxation", "lasserre"]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert "CSDP ended with no answer" in done.stderr


def test_odd_cut_gives_up_on_cuts_that_gain_nothing(bound, write, run):
    gave_up = 0
    for seed in range(1, 5):
        draw, nodes = random.Random(seed), 600
        network = "".join(f"{draw.randrange(v)} {v}\n" for v in range(1, nodes))
        ends = [(v, v + k) for v in range(nodes) for k in draw.sample(range(1, nodes // 2), 3)]
        folder = write(network, "".join(f"{u} {v % nodes} 1\n" for u, v in ends))
        result = bound(folder, "odd-cut")
        optimum = json.loads(run("solve", *files(folder), "--json").stdout)["cost"]
        assert bound(folder, "cut")["value"] - 1e-6 <= result["value"] <= optimum
        noted = any("no longer raise the value" in note for note in result["notes"])
        assert noted != result["converged"]
        gave_up += noted
    assert 0 < gave_up < 4
