"""--node-failures and --cuts against brute force, NetworkX and HiGHS."""

import json
import os
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest
from failure_cases import Case, least_cost, meets, random_case, random_edges
from scipy.optimize import LinearConstraint, milp
from second_checker import checked_bound
from second_state import RefusedError

# A soak sets this higher.
ROUNDS = int(os.environ.get("BRIDGELESS_FAILURE_ROUNDS", "1"))


def second_bound(folder, case, links):
    """What the second checker makes of the certificate. None if it refuses."""
    names = ("supply", "min_impact", "keep_islands", "cuts", "node_failures")
    scope = {name: getattr(case, name) for name in names}
    certificate = json.loads((folder / "proof.json").read_text())
    try:
        return checked_bound(certificate, case.nodes, case.edges, links, **scope)
    except RefusedError:
        return None


def solve_and_verify(run, folder, case, candidates=("--links", "links.txt")):
    """The plan. The checker must agree on what it leaves, and find its bound in the certificate."""
    network, *flags = [*case.write(folder), *candidates, "--certificate", "proof.json"]
    solved = run("solve", network, *flags, "-o", "plan.json", code=None)
    assert solved.returncode in (0, 1), (case, solved.stderr)
    plan = json.loads(solved.stdout)
    verdict = json.loads(run("verify", network, "plan.json", *flags, code=solved.returncode).stdout)
    assert verdict["valid"] == (plan["status"] != "partial"), case
    for key in ("lower_bound", "connectivity_after", "unprotected_nodes", "unprotected"):
        assert verdict.get(key) == plan.get(key), case
    links = None if "--any-pair" in candidates else case.links
    assert second_bound(folder, case, links) == plan["lower_bound"], case
    return plan


def built(plan):
    return [(int(link["source"]), int(link["target"]), link["cost"]) for link in plan["links"]]


def as_bits(case, links):
    left = list(case.links)
    for link in links:
        left[left.index(link)] = None
    return sum(1 << i for i, link in enumerate(left) if link is None)


def test_small_plans_are_the_cheapest_by_the_definition(run, tmp_path):
    statuses = set()
    for seed in range(100 * ROUNDS):
        random = Random(seed)
        case = random_case(random, random.randint(2, 8), random.randint(1, 11))
        plan, demands = solve_and_verify(run, tmp_path, case), case.demands()
        assert meets(demands, as_bits(case, built(plan))), case
        assert plan["cost"] == plan["lower_bound"] == least_cost(case, demands), case
        complete = all(across.bit_count() >= lacks for across, lacks in demands.items())
        assert plan["status"] == ("optimal" if complete else "partial"), case
        statuses.add(plan["status"])
    assert statuses == {"optimal", "partial"}


def by_highs(case):
    """The optimum of a feasible case with no scope, adding the cuts that each answer violates."""
    rows, needs = [], []

    def add(side, lost, wanted):
        def across(pairs):
            return [(a in side) != (b in side) and lost not in (a, b) for a, b, *_ in pairs]

        rows.append(across(case.links))
        needs.append(wanted - sum(across(case.edges)))

    for node in range(case.nodes):
        add({node}, None, case.cuts + 1)
    while True:
        costs, before = [cost for *_, cost in case.links], len(rows)
        cuts = LinearConstraint(np.array(rows, float), needs)
        best = milp(
            costs, integrality=1, bounds=(0, 1), constraints=cuts, options={"mip_rel_gap": 0}
        )
        graph = case.graph(link for link, x in zip(case.links, best.x, strict=True) if x > 0.5)
        for node in graph if case.node_failures else ():
            parts = list(nx.connected_components(nx.restricted_view(graph, [node], [])))
            for part in parts if len(parts) > 1 else ():
                add(part, node, 1)
            if len(parts) > 2:
                rows.append(np.any(rows[-len(parts) :], axis=0))
                needs.append(len(parts) - 1)
        if not nx.is_connected(graph):
            for part in nx.connected_components(graph):
                add(part, None, case.cuts + 1)
        elif (thinnest := nx.stoer_wagner(weighted(graph)))[0] <= case.cuts:
            add(set(thinnest[1][0]), None, case.cuts + 1)
        if len(rows) == before:
            return round(best.fun)


def weighted(graph):
    simple = nx.Graph()
    simple.add_nodes_from(graph)
    simple.add_weighted_edges_from(
        (a, b, graph.number_of_edges(a, b)) for a, b in graph.edges() if a != b
    )
    return simple


def test_larger_plans_cost_what_highs_finds(run, tmp_path):
    for seed in range(10 * ROUNDS):
        random = Random(seed)
        nodes = random.randint(12, 20)
        cuts, node_failures = [(1, True), (2, False), (1, True), (2, True), (3, False)][seed % 5]
        at = [complex(random.random(), random.random()) for _ in range(nodes)]
        links = [(a, b, round(100 * abs(at[a] - at[b]))) for a, b in combinations(range(nodes), 2)]
        # HiGHS takes minutes on a large star.
        draws = iter(lambda random=random, nodes=nodes: random_edges(random, nodes), None)
        edges = next(e for e in draws if len(nx.degree_histogram(nx.MultiGraph(e))) <= 7)
        case = Case(nodes, edges, links, cuts, node_failures)
        plan = solve_and_verify(run, tmp_path, case)
        assert (plan["status"], plan["cost"]) == ("optimal", by_highs(case)), case


def test_a_star_needs_a_spanning_tree_of_its_leaves(run, tmp_path):
    random = Random(1)
    links = [(a, b, random.randint(1, 999)) for a, b in combinations(range(1, 41), 2)]
    case = Case(41, [(0, v) for v in range(1, 41)], links, node_failures=True)
    plan = solve_and_verify(run, tmp_path, case)
    leaves = nx.Graph((a, b, {"weight": cost}) for a, b, cost in links)
    assert plan["lower_bound"] == plan["cost"] == nx.minimum_spanning_tree(leaves).size("weight")


@pytest.mark.parametrize("nodes", [60, 61])
def test_a_cycle_with_equally_cheap_pairs_needs_a_matching_and_no_lp(run, tmp_path, nodes):
    random = Random(nodes)
    edges = [(v, (v + 1) % nodes) for v in range(nodes)]
    pairs = [(a, b) for a, b in combinations(range(nodes), 2) if 1 < b - a < nodes - 1]
    case = Case(nodes, edges, [(a, b, random.randint(1, 2)) for a, b in pairs], cuts=2)
    plan = solve_and_verify(run, tmp_path, case)
    assert plan["lower_bound"] == plan["cost"] == (nodes + 1) // 2
    assert nx.edge_connectivity(nx.Graph(case.graph(built(plan)))) == 3
    stats = run("solve", "network.json", "--links", "links.txt", "--cuts", 2, "--stats")
    assert " lp " not in stats.stdout + stats.stderr


def test_a_plan_is_valid_with_no_time_at_all(run, tmp_path):
    for seed in range(10 * ROUNDS):
        case = random_case(Random(seed), 8, 30)
        flags = [*case.write(tmp_path), "--links", "links.txt", "--time-limit", "0", "--check"]
        plan = json.loads(run("solve", *flags, code=None).stdout)
        assert meets(case.demands(), as_bits(case, built(plan))), case


def test_any_pair_gives_the_fewest_links(run, tmp_path):
    for seed in range(40 * ROUNDS):
        random = Random(seed)
        case = random_case(random, random.randint(2, 6), 0)
        joined = {frozenset(edge) for edge in case.edges}
        pairs = combinations(range(case.nodes), 2)
        case.links = [(a, b, 1) for a, b in pairs if frozenset((a, b)) not in joined]
        plan, demands = solve_and_verify(run, tmp_path, case, ["--any-pair"]), case.demands()
        links = [(*sorted(link[:2]), 1) for link in built(plan)]
        assert meets(demands, as_bits(case, links)), case
        assert plan["cost"] == plan["lower_bound"] == least_cost(case, demands), case


@pytest.mark.parametrize(("cuts", "node_failures"), [(1, True), (2, False), (3, False)])
def test_any_pair_is_proved_on_networks_too_large_to_list(run, tmp_path, cuts, node_failures):
    for seed in range(3 * ROUNDS):
        case = Case(600, random_edges(Random(seed), 600), [], cuts, node_failures)
        plan = solve_and_verify(run, tmp_path, case, ["--any-pair"])
        assert plan["status"] == "optimal", seed
        assert not node_failures or nx.is_biconnected(case.graph(built(plan)))


def test_inspect_names_cut_nodes_and_thin_cuts(run, tmp_path):
    for seed in range(40 * ROUNDS):
        random = Random(seed)
        nodes = random.randint(3, 12)
        more = [tuple(random.sample(range(nodes), 2)) for _ in range(random.choice([0, 3, 20]))]
        case = Case(nodes, random_edges(random, nodes) + more, [], 3, True, [0] * (seed % 2))
        found, graph = json.loads(run("inspect", *case.write(tmp_path)).stdout), case.graph()

        def impact(rest, piece, case=case):
            parts = sorted(nx.connected_components(rest.subgraph(piece)), key=len)
            main = next((part for part in parts if part & set(case.supply)), parts[-1])
            return sum(map(len, parts)) - len(main)

        assert {int(cut["node"]): cut["impact"] for cut in found["cut_nodes"]} == {
            v: impact(nx.restricted_view(graph, [v], []), nx.node_connected_component(graph, v))
            for v in set(nx.articulation_points(graph)) - set(case.supply)
        }, case
        least = nx.stoer_wagner(weighted(graph))[0] if nx.is_connected(graph) else 0
        assert found["connectivity"] == least, case
        assert least not in (2, 3) or found["thin_cuts"], case
        for cut in found["thin_cuts"]:
            lines = [(int(line["source"]), int(line["target"])) for line in cut["lines"]]
            rest = graph.copy()
            rest.remove_edges_from(lines)
            piece = nx.node_connected_component(graph, lines[0][0])
            assert 2 <= len(lines) <= 3
            assert cut["impact"] == impact(rest, piece) > 0, case


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--cuts", "0"], "--cuts"),
        (["--cuts", "2", "--min-impact", "2"], "--min-impact cannot be combined with --cuts"),
        (["--node-failures", "--method", "two-approx"], "need --method auto"),
    ],
)
def test_what_does_not_fit_is_refused(run, tmp_path, flags, message):
    (tmp_path / "path.txt").write_text("a b\nb c\n")
    assert message in run("solve", "path.txt", *flags, code=2).stderr


def test_a_certificate_proves_nothing_false_of_another_question(run, tmp_path):
    refused = 0
    for seed in range(20 * ROUNDS):
        random = Random(seed)
        case = random_case(random, 7, 10)
        solve_and_verify(run, tmp_path, case)
        case.cuts, case.node_failures = random.choice([(1, False), (1, True), (2, False)])
        case.supply, case.min_impact = random.sample(range(7), 1), 2 * (case.cuts == 1)
        network, *flags = [*case.write(tmp_path), "--links", "links.txt"]
        done = run("verify", network, "plan.json", *flags, "--certificate", "proof.json", code=None)
        refused += done.returncode == 2
        if done.returncode != 2:
            bound = json.loads(done.stdout)["lower_bound"]
            assert (
                bound
                == second_bound(tmp_path, case, case.links)
                <= least_cost(case, case.demands())
            ), case
    assert refused > 0


@pytest.mark.parametrize(
    "flags", [["--node-failures"], ["--cuts", 3], ["--cuts", 2, "--node-failures"]]
)
def test_nearest_adds_the_links_that_a_full_plan_needs(run, tmp_path, flags):
    for seed in range(5 * ROUNDS):
        random = Random(seed)
        # Clusters far apart, each with its own nearest nodes.
        places = [f"{v} {1000 * (v % 4) + random.random()} {random.random()}\n" for v in range(24)]
        (tmp_path / "nodes.txt").write_text("".join(places))
        Case(24, random_edges(random, 24), []).write(tmp_path)
        files = ["network.json", "--parallel", "keep", "--nodes", "nodes.txt", "--nearest", 1]
        assert json.loads(run("solve", *files, *flags, "--json").stdout)["status"] == "optimal"


def test_the_page_does_not_call_a_network_with_a_cut_node_safe(run, tmp_path):
    (tmp_path / "bow.txt").write_text("a b\nb x\nx a\nx c\nc d\nd x\n")
    run("inspect", "bow.txt", "--node-failures", "--report", "before.html")
    assert (
        'unsafe">This network can be split: it has 1 cut node'
        in (tmp_path / "before.html").read_text()
    )
    run("solve", "bow.txt", "--node-failures", "--report", "after.html")
    assert (
        "Build 1 link and the network survives any one cut, or"
        in (tmp_path / "after.html").read_text()
    )


@pytest.mark.parametrize("family", ["star", "star and tail", "pieces", "any pair"])
def test_a_damaged_step_is_refused_by_both_checkers_or_still_true(run, tmp_path, family):
    random = Random(family)
    edges = (
        [(0, v) for v in range(1, 6)]
        if family != "pieces"
        else [*combinations(range(3), 2), *combinations(range(3, 6), 2)]
    )
    pairs = [pair for pair in combinations(range(6), 2) if pair not in edges]
    any_pair = family == "any pair"
    case = Case(6, edges, [(a, b, 1 if any_pair else 9 + a * b % 7) for a, b in pairs], 1, True)
    if family == "star and tail":  # The tail needs a link that no spanning tree has.
        case.nodes, case.edges = 7, [*edges, (1, 6)]
        case.links += [(6, 2, 30), (6, 3, 31)]
    candidates = ["--any-pair"] if any_pair else ["--links", "links.txt"]
    optimum = solve_and_verify(run, tmp_path, case, candidates)["cost"]
    whole = (tmp_path / "proof.json").read_text()
    network, *flags = [*case.write(tmp_path), *candidates, "--certificate", "proof.json"]
    rule = {"star": "spanning", "pieces": "bypass", "any pair": "ends"}.get(family, "partition")
    assert f'"{rule}"' in whole
    for _ in range(15 * ROUNDS):
        certificate = json.loads(whole) | {"lower_bound": 999}
        steps = [step for step in certificate["proof"] if step[0] in (rule, "branches", "tree")]
        numbers = random.choice([numbers for step in steps for numbers in step[1:] if numbers])
        numbers[random.randrange(len(numbers))] = random.randint(-1, 7)
        (tmp_path / "proof.json").write_text(json.dumps(certificate))
        done = run("verify", network, "plan.json", *flags, code=None)
        bound = None if done.returncode == 2 else json.loads(done.stdout)["lower_bound"]
        assert bound == second_bound(tmp_path, case, None if any_pair else case.links), certificate
        assert bound is None or bound <= optimum
