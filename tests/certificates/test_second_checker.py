"""Real certificates, replayed by the program and by the second checker, and HiGHS's optima."""

import itertools
import json
import math
import random
import subprocess
from collections import Counter

import highspy
import networkx as nx
import pytest
from proof_cases import damaged, hubs, planar
from second_checker import checked_bound
from second_state import RefusedError

RULES = {"tree", "contract", "dominated", "overpriced", "take", "split", "penalise", "apply"}
RULES |= {"cut", "half", "price", "settle", "branch", "stop", "dual", "infeasible", "eliminate"}
RULES |= {"count", "either", "sort"}


def priced(problem, cost):
    return problem | {"links": [(u, v, cost(c)) for u, v, c in problem["links"]]}


class Solved:
    """A problem in files, with the program's plan and certificate."""

    def __init__(self, program, folder, problem, search=(), **scope):
        self.program, self.folder, self.problem, self.scope = program, folder, problem, scope
        # Loops declare the nodes in order.
        self.edges = [(v, v) for v in range(problem["nodes"])] + problem["edges"]
        self.links = problem["links"]
        self.write("network.txt", self.edges)
        self.flags = ["--any-pair"] if self.links is None else ["--links", "links.txt"]
        if "supply" in scope:
            self.flags += ["--supply", ",".join(map(str, scope["supply"]))]
        self.flags += ["--min-impact", str(scope.get("min_impact", 0))]
        self.flags += ["--keep-islands"] * scope.get("keep_islands", False)
        if "nearest" in problem:
            self.write("nodes.txt", [(v, *point) for v, point in enumerate(problem["points"])])
            self.flags[:2] = ["--nearest", problem["nearest"], "--nodes", "nodes.txt"]
            search = [*search, "--write-candidates", "made.txt"]
        elif self.links is not None:
            self.write("links.txt", self.links)
        if "required" in scope:
            self.write("required.txt", [self.links[j][:2] for j in scope["required"]])
            self.flags += ["--require", "required.txt"]
        done = self.run("solve", "network.txt", "-o", "plan.txt", *search)
        assert done.returncode in (0, 1), done.stderr
        self.plan = json.loads(done.stdout)
        self.certificate = json.loads((folder / "proof.json").read_text())
        if "nearest" in problem:
            rows = map(str.split, (folder / "made.txt").read_text().splitlines())
            self.links = [(int(r[0]), int(r[1]), float(r[2])) for r in rows if r[0].isdigit()]

    def write(self, name, rows):
        (self.folder / name).write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))

    def run(self, *arguments):
        command = [self.program, *arguments, *self.flags, "--certificate", "proof.json", "--json"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=120)

    def first_bound(self, text):
        """What the program makes of a certificate; None if it refuses it."""
        (self.folder / "proof.json").write_text(text)
        done = self.run("verify", "network.txt", "plan.txt")
        if done.returncode == 2:
            assert "proof.json" in done.stderr and not done.stdout
            return None
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)["lower_bound"]

    def second_bound(self, certificate):
        try:
            return checked_bound(
                certificate, self.problem["nodes"], self.edges, self.links, **self.scope
            )
        except RefusedError:
            return None


TREE, PIECES = planar(1, 150), planar(2, 80, gaps=0.3)
SPARSE = PIECES | {"links": PIECES["links"][::4]}
CASES = {
    "a tree": (TREE, [], {}),
    "equal costs": (priced(hubs(1, 110), lambda _: 1), [], {}),
    "cents": (priced(TREE, lambda c: c / 100), [], {}),
    "sevenths": (priced(TREE, lambda c: c / 7), [], {}),
    "roots": (priced(TREE, math.sqrt), [], {}),
    "huge costs": (priced(hubs(2, 20), lambda c: 10**12 + c), [], {}),
    "a fixed charge": (planar(3, 400, near=12, charge=300), [], {}),
    "hubs": (hubs(3, 30), [], {}),
    "no bridge": ({"nodes": 2, "edges": [(0, 1), (0, 1)], "links": [(0, 1, 1)]}, [], {}),
    "supply": (TREE, [], {"supply": [7, 90, 3]}),
    "min-impact": (TREE, [], {"min_impact": 3}),
    "pieces": (PIECES, [], {}),
    "points": (planar(4, 60, gaps=1), [], {}),
    "points at a fixed charge": (planar(10, 120, near=3, gaps=1, charge=1000), [], {}),
    "points that restart": (planar(12, 100, near=6, gaps=1), [], {}),
    "few gaps": (planar(5, 1800, near=5, gaps=0.004), [], {}),
    "fed pieces": (PIECES, [], {"supply": [5, 70], "min_impact": 2}),
    "islands": (PIECES, [], {"keep_islands": True}),
    "required": (PIECES, [], {"required": [20, 90, 200], "min_impact": 2}),
    "required between islands": (PIECES, [], {"required": [20, 90, 200], "keep_islands": True}),
    "partial": (SPARSE, [], {}),
    "nearest": (PIECES | {"nearest": "4"}, [], {}),
    "any pair": (PIECES | {"links": None}, [], {"supply": [1, 2], "min_impact": 2}),
    "any pair in islands": (PIECES | {"links": None}, [], {"keep_islands": True}),
    "no time": (TREE, ["--time-limit", "0"], {}),
    "no time for pieces": (PIECES, ["--time-limit", "0"], {}),
    "a gap": (hubs(3, 100), ["--gap", "0.05"], {}),
}


@pytest.fixture(scope="module")
def solved(program, tmp_path_factory):
    made = {}

    def case(name):
        if name not in made:
            problem, search, scope = CASES[name]
            folder = tmp_path_factory.mktemp("proof")
            made[name] = Solved(program, folder, problem, search, **scope)
        return made[name]

    return case


@pytest.mark.parametrize("name", CASES)
def test_both_checkers_find_the_reported_bound(solved, name):
    case = solved(name)
    reported = case.plan["lower_bound"]
    assert reported > 0 or name == "no bridge"
    assert case.plan["status"] == "partial" or name != "partial"
    assert case.first_bound(json.dumps(case.certificate)) == reported
    # The claim is raised, so that it caps nothing.
    second = case.second_bound(case.certificate | {"lower_bound": 1e300})
    counted_exactly = name not in ("sevenths", "roots", "nearest")
    assert second == (reported if counted_exactly else pytest.approx(reported, rel=1e-9))


def test_the_certificates_use_every_rule(solved):
    steps = [step for name in CASES for step in solved(name).certificate["proof"]]
    # These are rare, or take a large network, so the next tests write them.
    assert {step[0] for step in steps} | {"infeasible", "either", "sort"} == RULES
    assert any(step[0] == "penalise" and step[3] for step in steps), "no side row"


@pytest.mark.parametrize(("row", "bound"), [(1, 5), (2, None)])
def test_both_checkers_know_a_branch_with_no_plan(program, tmp_path, row, bound):
    fork = {"nodes": 3, "edges": [(0, 1), (0, 2)], "links": [(1, 2, 5), (0, 2, 1)]}
    case = Solved(program, tmp_path, fork)
    certificate = case.certificate | {"proof": [["branch", [0]], ["dual"], ["infeasible", [row]]]}
    assert case.first_bound(json.dumps(certificate)) == case.second_bound(certificate) == bound


MORE = [["price", [0], [4], [2]], ["dual"]]
FEWER = [["half", [1, 2, 3], []], ["half", [4, 4, 5, 5], []], ["infeasible", [6]]]


@pytest.mark.parametrize(
    ("proof", "bound"),
    [
        ([["either", [1]], *MORE, *FEWER], 4),
        ([["either", [1]], *MORE, ["dual"]], 0),
        ([["either", [2]], *MORE, *FEWER], None),
        ([["either", [3]], ["stop"], ["stop"]], None),
        ([["either", [1]], ["either", [1]], ["stop"], ["stop"], ["stop"]], None),
        ([["branch", [0]], ["dual"], ["price", [0], [1], [2]], ["dual"]], 2),
        ([["branch", [0]], ["dual"], ["price", [0], [2, 3], [2, 2]], ["dual"]], 3),
        ([["sort", [1]], ["branch", [0]], ["dual"], ["price", [0], [2, 3], [2, 2]], ["dual"]], 2),
        ([["sort", [0]], ["stop"]], None),
    ],
)
def test_both_checkers_know_the_rules_for_large_networks(program, tmp_path, proof, bound):
    claw = {"nodes": 4, "edges": [(0, 1), (0, 2), (0, 3)]}
    case = Solved(program, tmp_path, claw | {"links": [(2, 3, 3), (1, 3, 2), (1, 2, 2)]})
    certificate = case.certificate | {"proof": proof}
    assert case.first_bound(json.dumps(certificate)) == case.second_bound(certificate) == bound


def test_both_checkers_make_the_same_of_damaged_certificates(solved):
    draw, refusals = random.Random(1), Counter()
    for name in ["a tree", "pieces", "partial", "points", "no time", "no time for pieces"] * 15:
        case = solved(name)
        certificate = damaged(draw, case.certificate)
        bound = case.first_bound(json.dumps(certificate))
        assert bound == case.second_bound(certificate), name
        assert bound is None or bound <= case.plan["cost"]
        refusals[bound is None] += 1
    assert min(refusals[True], refusals[False]) >= 15


def test_a_cut_off_certificate_is_refused(solved):
    case = solved("pieces")
    text = json.dumps(case.certificate)
    for end in [*range(0, len(text), len(text) // 12), len(text) - 1]:
        assert case.first_bound(text[:end]) is None


def test_a_foreign_certificate_gives_a_true_bound_or_none(solved):
    names = ["a tree", "cents", "supply", "no time", "pieces", "no time for pieces"]
    accepted = 0
    for name, other in itertools.permutations(names, 2):
        certificate = solved(other).certificate | {"lower_bound": 1e300}
        bound = solved(name).first_bound(json.dumps(certificate))
        assert bound == solved(name).second_bound(certificate)
        assert bound is None or bound <= solved(name.replace("no time for ", "")).plan["cost"]
        accepted += bound is not None
    assert accepted >= 4


def highs_optimum(problem):
    """A row for each cut that an answer leaves with fewer than two lines, until there is none."""
    edges, links = problem["edges"], problem["links"]
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("mip_rel_gap", 0.0)
    built = [model.addBinary(obj=cost) for _, _, cost in links]
    plan = []
    while True:
        graph = nx.MultiGraph(edges + [link[:2] for link in plan])
        graph.add_nodes_from(range(problem["nodes"]))
        sides = [piece for piece in nx.connected_components(graph) if len(piece) < len(graph)]
        for u, v in list(nx.bridges(graph)):
            graph.remove_edge(u, v)
            sides.append(nx.node_connected_component(graph, v))
            graph.add_edge(u, v)
        if not sides:
            return sum(link[2] for link in plan)
        for side in sides:
            need = 2 - sum((u in side) != (v in side) for u, v in edges)
            across = [j for j, (u, v, _) in enumerate(links) if (u in side) != (v in side)]
            model.addRow(need, highspy.kHighsInf, len(across), across, [1] * len(across))
        model.run()
        assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
        plan = [link for link, x in zip(links, model.vals(built), strict=True) if x > 0.5]


@pytest.mark.parametrize("name", ["a tree", "roots", "a fixed charge", "hubs", "pieces"])
def test_highs_finds_the_same_optimum(solved, name):
    case = solved(name)
    assert case.plan["status"] == "optimal"
    assert case.plan["cost"] == pytest.approx(highs_optimum(case.problem), rel=1e-9)
