"""Real certificates about risk, replayed by the program and by the second checker."""

import json
import os
import random
import subprocess
from collections import Counter

import pytest
from proof_cases import damaged, hubs, planar
from second_model import Model, checked_risk_bound
from second_outages import Exposure, Outages
from second_state import RefusedError, whole_cost

# A soak sets this higher.
ROUNDS = int(os.environ.get("BRIDGELESS_PROOF_ROUNDS", "5"))


class Solved:
    """A problem in files, with the program's plan and certificate."""

    def __init__(self, program, folder, problem, goal, supply=(0,), required=(), **scope):
        self.program, self.folder, self.goal, self.required = program, folder, goal, required
        nodes, links = problem["nodes"], problem["links"]
        draw = random.Random(nodes)
        # Loops declare the nodes in order.
        edges = [(v, v) for v in range(nodes)] + problem["edges"]
        exposure = Exposure(
            demand=[draw.randrange(40) / 4 for _ in range(nodes)],
            rate=[draw.randrange(1, 9) * (u != v) for u, v in edges],
        )
        rows = [(f"e{e}", *edge, exposure.rate[e]) for e, edge in enumerate(edges)]
        self.write("network.csv", [("id", "source", "target", "breaks"), *rows])
        self.flags = ["--links", self.write("links.csv", [("source", "target", "cost"), *links])]
        demands = self.write("demand.csv", [("name", "demand"), *enumerate(exposure.demand)])
        self.flags += ["--demand", demands, "--rate", "breaks"]
        self.flags += ["--supply", ",".join(map(str, supply))] * bool(supply)
        for name, value in goal.items():
            self.flags += ["--budget" if name == "budget" else "--risk-price", str(value)]
        scope = {"min_impact": 0, "keep_islands": False, "node_failures": False} | scope
        self.flags += ["--min-impact", str(scope["min_impact"])]
        self.flags += ["--keep-islands"] * scope["keep_islands"]
        self.flags += ["--node-failures"] * scope["node_failures"]
        if required:
            rows = [("source", "target"), *(links[j][:2] for j in required)]
            self.flags += ["--require", self.write("required.csv", rows)]
        done = self.run("solve", "network.csv", "-o", "plan.csv")
        assert done.returncode in (0, 1), done.stderr
        self.plan = json.loads(done.stdout)
        self.certificate = json.loads((folder / "proof.json").read_text())
        self.outages = Outages(nodes, edges, links, exposure, supply, **scope)
        self.bound_name = "risk_bound" if "budget" in goal else "lower_bound"
        self.value = self.plan["risk" if "budget" in goal else "total" if goal else "cost"]

    def write(self, name, rows):
        (self.folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        return name

    def run(self, *arguments):
        command = [self.program, *arguments, *self.flags, "--certificate", "proof.json", "--json"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=120)

    def first_bound(self, certificate):
        """What the program makes of a certificate; None if it refuses it."""
        (self.folder / "proof.json").write_text(json.dumps(certificate))
        self.hit_a_limit = False
        done = self.run("verify", "network.csv", "plan.csv")
        if done.returncode == 2:
            assert "proof.json" in done.stderr and not done.stdout
            self.hit_a_limit = "passes the limit" in done.stderr
            return None
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)[self.bound_name]

    def second_bound(self, certificate):
        try:
            return checked_risk_bound(
                certificate, self.outages, required=self.required, **self.goal
            )
        except RefusedError:
            return None

    def agreed_bound(self, certificate):
        """The claim is raised, so that it caps nothing."""
        certificate = certificate | {"lower_bound": 1e300}
        bound = self.first_bound(certificate)
        if self.hit_a_limit:
            return None
        assert self.second_bound(certificate) == (bound and pytest.approx(bound, rel=1e-9))
        assert bound is None or bound <= self.value * (1 + 1e-9)
        return bound


TREE, PIECES = planar(1, 40, near=4), planar(2, 16, near=4, gaps=0.25)
SITES = {"node_failures": True}
CASES = {
    "a small budget": (TREE, {"budget": 400}, {}),
    "a large budget": (TREE, {"budget": 1500.5}, {}),
    "no money": (TREE, {"budget": 0}, {}),
    "a price": (TREE, {"price": 2.5}, {}),
    "hubs": (hubs(3, 8), {"budget": 5000}, {}),
    "no supply": (TREE, {"budget": 900}, {"supply": (), "min_impact": 2}),
    "required": (TREE, {"budget": 1500}, {"supply": (3, 20), "required": (30, 77)}),
    "sites": (TREE, {"budget": 900}, SITES),
    "sites at a price": (TREE, {"price": 1.5}, SITES | {"required": (30,)}),
    "islands": (PIECES, {"budget": 1200}, {}),
    "islands at a price": (PIECES, {"price": 3}, {"supply": ()}),
    "islands and sites": (PIECES, {"budget": 1200}, SITES | {"min_impact": 2}),
    "islands kept": (PIECES, {"budget": 700}, {"keep_islands": True}),
}


@pytest.fixture(scope="module")
def solved(program, tmp_path_factory):
    made = {}

    def case(name):
        if name not in made:
            problem, goal, scope = CASES[name]
            made[name] = Solved(program, tmp_path_factory.mktemp("proof"), problem, goal, **scope)
        return made[name]

    return case


@pytest.mark.parametrize("name", CASES)
def test_both_checkers_find_the_reported_bound(solved, name):
    case = solved(name)
    assert case.plan["status"] == "optimal"
    assert case.agreed_bound(case.certificate) == pytest.approx(case.value, rel=1e-9)
    assert case.outages.risk(()) == pytest.approx(case.plan["risk_before"], rel=1e-12)


def test_both_checkers_make_the_same_of_damaged_certificates(solved):
    draw, refusals = random.Random(1), Counter()
    for name in [*CASES] * 4:
        case = solved(name)
        refusals[case.agreed_bound(damaged(draw, case.certificate)) is None] += 1
    assert min(refusals[True], refusals[False]) >= 5


def random_steps(draw, edges, columns, risk):
    """One step with small arguments, and what it takes to end the proofs that it opens."""

    def some(low, end, most=2):
        return draw.sample(range(low, end), draw.randint(1, min(most, end - low)))

    rows = some(1, edges + 3, 4)
    price = ["price", [0], rows, [draw.randrange(risk) for _ in rows]]
    order = draw.sample(range(1, edges + 1), draw.randint(max(0, edges - 3), edges))
    return draw.choice(
        [
            [["afford"]],
            [["certain", some(1, edges + 1)]],
            [["alike", some(1, edges + 1, 1), some(1, edges + 1, 1)]],
            [["weigh", [draw.randrange(3), draw.randrange(4), draw.randrange(2), 2**53]]],
            [["relax"], ["eliminate", sorted(order)]],
            [["relax"], price, ["dual"]],
            [["budget", [draw.randrange(3)]]],
            [["overspent", some(0, 3, 3)]],
            [["half", some(1, edges + 3, 3), []]],
            [["cut", some(1, edges + 1)]],
            [["take", some(0, columns, 1)]],
            [["dominated", some(0, columns, 1), some(0, columns, 1)]],
            [["settle", some(0, columns, 1), []]],
            [["settle", [], some(0, columns, 1)], ["apply"]],
            [["branch", some(0, columns, 1)], price, ["dual"]],
            [price],
        ]
    )


def test_both_checkers_make_the_same_of_random_proofs_for_a_budget(program, tmp_path):
    """The solver needs some rules only on large problems, and uses none at random."""
    fork = {"nodes": 6, "edges": [(0, 1), (1, 2), (2, 3), (1, 4), (0, 5)]}
    fork["links"] = [(3, 4, 3), (0, 3, 4), (0, 4, 2), (1, 3, 2), (0, 5, 9)]
    draw, used, refused = random.Random(2), Counter(), 0
    for sites in (False, True):
        case = Solved(program, tmp_path, fork, {"budget": 3}, node_failures=sites)
        model = case.certificate["proof"][0]
        posed = Model(case.outages, True, model[1:])
        edges, columns = len(posed.parent) - 1, 3 + len(posed.losses)  # 3 links are affordable.
        risk = whole_cost(case.value, case.certificate["risks"])
        for _ in range(ROUNDS):
            steps = [model]
            for turn in range(40):
                more = random_steps(draw, edges, columns, risk)
                longer = case.certificate | {"proof": [*steps, *more, ["dual"]]}
                if case.second_bound(longer) is not None:
                    steps += more
                elif turn % 10 == 0:
                    refused += case.agreed_bound(longer) is None
            assert case.agreed_bound(case.certificate | {"proof": [*steps, ["dual"]]}) is not None
            used.update(step[0] for step in steps)
    assert {"afford", "certain", "relax", "budget", "overspent", "branch"} <= set(used)
    assert refused >= ROUNDS
