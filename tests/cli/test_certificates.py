"""Version 2 certificates written by hand: what each rule proves, and each refusal."""

import gzip
import json
import math

import pytest

# A claw with the centre as node 0, so the first tree is the network's own. Its optimum is 4.
CLAW = "a b\na c\na d\n"
LINKS = "b c 2\nc d 2\nb d 2\na b 3\n"
PLAN = "b c\nc d\n"
BIG = 2**63 - 1
DUAL = ["dual"]
STOP = ["stop"]


def certificate(steps, **header):
    fields = {"format": "bridgeless-certificate", "version": 2, "lower_bound": 1e300}
    return json.dumps(fields | {"decimals": 0, "step": 1, "cap": 2**53, "proof": steps} | header)


@pytest.fixture
def check(run, tmp_path):
    """The verdict as JSON or, for code 2, the message."""

    def call(proof, *options, network=CLAW, links=LINKS, plan=PLAN, code=0):
        text = certificate(proof) if isinstance(proof, list) else proof
        (tmp_path / "c.json").write_bytes(text if isinstance(text, bytes) else text.encode())
        for name, content in (("n.txt", network), ("l.txt", links or ""), ("p.txt", plan)):
            (tmp_path / name).write_text(content)
        offer = ["--links", "l.txt"] if links else ["--any-pair"]
        arguments = ["n.txt", "p.txt", *offer, "--certificate", "c.json", "--json", *options]
        done = run("verify", *arguments, code=code)
        if code != 2:
            return json.loads(done.stdout)
        assert done.stdout == "" and "c.json" in done.stderr
        return done.stderr

    return call


@pytest.mark.parametrize(
    ("steps", "bound"),
    [
        ([STOP], 0),
        ([["eliminate", [2, 3, 1]]], 4),
        ([["contract", [1]], ["eliminate", [1, 2]]], 2),
        ([["tree", [0], [0, 1, 0, 0]], ["eliminate", [1]]], 2),
        ([["tree", [], [0, 0, 0, 0]], ["split", []]], 0),
        ([["branch", [1]], DUAL, ["branch", [2]], DUAL, ["infeasible", [3]]], 2),
        ([["overpriced", [0, -1, -1]], ["settle", [2], []], ["apply"], ["take", [0, 1]], STOP], 2),
        ([["price", [0], [1, 2, 3], [1, 1, 1]], DUAL], 3),
        ([["price", [2], [1], [5]], DUAL], 2),
        ([["dominated", [3], [0]], ["price", [0], [1, 2, 3], [1, 1, 1]], DUAL], 4),
        ([["half", [1, 2, 3], []], ["price", [0], [4], [2]], DUAL], 4),
        ([["penalise", [2], [3, 3, 3], []], ["eliminate", [1, 2, 3]]], 4),
        ([["penalise", [1], [1, 1, 1], []], ["split", [2, 0, 1]], *[["eliminate", [1]]] * 3], 3),
        ([["penalise", [1], [1, 0, 0], [5], [1], []], ["eliminate", [2, 1]]], 2),
    ],
)
def test_what_steps_prove(check, steps, bound):
    assert check(steps)["lower_bound"] == bound


def test_a_part_is_the_tree_with_the_other_labels_contracted(check):
    # Edge 3 lies below edge 2, of another label, and comes before edge 4, which hangs from node 1.
    network, links = "a b\nb c\nc d\nb e\n", "a e 1\nb c 2\nc d 4\n"
    steps = [["tree", [0, 1, 2, 1], [0, 1, 2, 3, 4]], ["split", [0, 1, 0, 0]]]
    steps += [["take", [0, 1]], STOP, ["eliminate", [1]]]
    assert check(steps, network=network, links=links, plan=links)["lower_bound"] == 7


SIDE_ROW = ["penalise", [1], [3, 3, 3], [5], [1], []]
FIX = ["settle", [0], []]
DOUBLING = [["half", [row] * 1024, []] for row in (1, 4, 5, 6)]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([], "the proof has no steps"),
        ([STOP, STOP], "step 2 (stop): the proof is complete before it"),
        ([["branch", [0]], STOP], "the proof is not complete after step 2"),
        ([["stop", []]], "step 1 (stop): it has 1 lists, and needs 0"),
        ([["branch", [0, 1]]], "it has 2 numbers in its first list, and needs 1"),
        ([["tree", [0], [0, 1]]], "step 1 (tree): it has 2 images, and needs 4"),
        ([["tree", [0, 0, 1], [0, 1, 2, 3]]], "parent 1 of node 3 breaks the preorder"),
        ([["tree", [0], [0, 1, 2, 0]]], "there is no node 2"),
        ([["contract", [0]]], "there is no tree edge 0"),
        ([["contract", [2, 1]]], "tree edge 1 is out of order"),
        ([["dominated", [3], [2**32]]], "there is no link 4294967296"),
        ([["dominated", [3, 3], [0, 0]]], "it lists link 3 twice"),
        ([["dominated", [0], [0]]], "witness 0 is itself dropped"),
        ([["dominated", [0], [3]]], "witness 3 costs more than link 0"),
        ([["dominated", [3], [1]]], "the path of witness 1 does not contain that of link 3"),
        ([["tree", [0, 1, 2], [0, 1, 2, 3]], ["dominated", [0], [2]]], "witness 2 is not plain"),
        ([["overpriced", [1, -1, -1]]], "witness 1 is not over tree edge 1"),
        ([["take", [0]]], "link 0 is neither free nor forced"),
        ([["split", [0, 0, 1]]], "the path from node 2 to node 3 has two labels"),
        ([["split", [BIG] * 3]], f"there is no label {BIG}"),
        ([["penalise", [0], [1, 1, 1], []]], "the scale must be at least 1"),
        ([["penalise", [1], [1, -1, 1], []]], "penalty -1 is out of range"),
        ([["penalise", [2**61 + 1], [2**62] * 3, []]], "the scaled cost of link 0 is out of range"),
        ([["penalise", [1], [1, 1, 1], [1]]], "it has 3 lists, and needs 5"),
        ([["penalise", [1], [0, 1, 1], [1], [1], []]], "tree edge 1 has no penalty"),
        ([["penalise", [1], [1, 1, 1], [1], [1], [0]]], "a plan needs no member of side row 0"),
        ([["penalise", [1], [1, 1, 1], [1], [1], [0, 0]]], "it lists link 0 twice"),
        ([["tree", [0], [0, 1, 1, 0]], ["penalise", [1], [1], []]], "a penalty but needs no link"),
        ([SIDE_ROW, ["sort", [1]]], "step 2 (sort): the state has members"),
        ([SIDE_ROW, ["split", [0, 0, 0, 1]]], "has not the label of leaf 4"),
        ([["eliminate", [1, 2]]], "it has 2 tree edges, and needs 3"),
        ([["eliminate", [1, 2, 2]]], "it lists tree edge 2 twice"),
        ([["tree", [0], [0, 1, 1, 0]], ["eliminate", [1]]], "tree edge 1 needs no link"),
        ([FIX, ["eliminate", [1, 2, 3]]], "some links are fixed"),
        ([FIX, FIX], "link 0 is fixed already"),
        ([["branch", [0]], STOP, ["take", []]], "some links are fixed"),
        ([["branch", [0]], ["apply"]], "step 2 (apply): it is under a branch"),
        ([["half", [4], []]], "there is no row 4"),
        ([["cut", [1]], ["take", []], ["infeasible", [4]]], "there is no row 4"),
        (DOUBLING, "step 4 (half): a number of the row does not fit 32 bits"),
        ([["price", [63], [], []]], "there is no shift 63"),
        ([["price", [0], [1], [-1]]], "the price of row 1 is negative"),
        ([FIX, ["infeasible", [1]]], "row 1 can be met"),
    ],
)
def test_a_step_that_breaks_its_rule_is_refused(check, steps, message):
    assert message in check(steps, code=2)


def test_a_dual_sum_that_overflows_is_refused(check):
    steps = [["price", [62], [], []], ["settle", [], list(range(40))], DUAL]
    scaled = [["penalise", [2**61 - 1], [2**62] * 3, []], *steps]
    assert "does not fit 128 bits" in check(scaled, links="b c 2\n" * 40 + "c d 2\n", code=2)


def test_an_order_that_is_too_wide_is_refused(check):
    network = "".join(f"a {i}\n" for i in range(70))
    links = "".join(f"0 {i} 1\n" for i in range(1, 70))
    files = {"network": network, "links": links, "plan": links}
    assert check([["eliminate", [*range(70, 0, -1)]]], **files)["lower_bound"] == 69
    message = check([["eliminate", [*range(1, 71)]]], **files, code=2)
    assert "step 1 (eliminate): it passes the limit of 64 tree edges in a bag" in message


GOOD = certificate([["half", [1, 2, 3], []], ["price", [0], [4], [2]], DUAL])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"price"', '\n"prize"', "c.json:2: step 2: there is no rule 'prize'"),
        ("[4]", "[4.0]", "c.json:1: step 2: expected a whole number of at most 64 bits"),
        ("[4]", f"[{2**63}]", "step 2: expected a whole number"),
        ("[4]", "[4,]", "step 2: expected a whole number"),
        ("[4]", "[4 5]", "step 2: expected ',' or ']'"),
        ("[4]", "4", "step 2: expected a list"),
        ('["dual"]', "[]", "step 3: expected a list that starts with the name of a rule"),
        ('"dual"]]}', '"du', "step 3: the file is cut off"),
        ("]]}", "]\n\n], oops}", "c.json:3: this is not valid JSON"),
        ("]]}", ']], "proof": []}', "the file has two proofs"),
        ('"proof"', '"steps"', 'a list "proof"'),
        ('"version": 2', '"version": "2"', 'expected a number "version"'),
        ('"step": 1,', "", 'expected a number "step"'),
        ('"step": 1', '"step": 0', '"step" must be positive and finite'),
        ('"decimals": 0', '"decimals": 7', '"decimals" must be a whole number from 0 to 6'),
        ('"cap": ', '"cap": 1', '"cap" must be a whole number from 0 to 9007199254740992'),
        ("1e+300", "-1", '"lower_bound" must not be negative'),
    ],
)
def test_a_damaged_file_is_refused(check, old, new, message):
    assert old in GOOD
    assert message in check(GOOD.replace(old, new), code=2)


def test_any_layout_of_the_same_json_is_read(check):
    fields = json.loads(GOOD) | {"a note": {"proof": ['"proof": [\\']}, "by": "proof"}
    spread = json.dumps(fields, indent="\t", sort_keys=True).replace("\n", "\r\n")
    for text in (spread, spread.encode("utf-16"), gzip.compress(GOOD.encode())):
        assert check(text)["lower_bound"] == 4


def test_the_bound_is_at_most_the_claim_and_follows_the_users_costs(check):
    assert check(GOOD.replace("1e+300", "3.5"))["lower_bound"] == 3.5
    assert check(GOOD, links=LINKS.replace("b d 2", "b d 1"))["lower_bound"] == 3


def test_any_pair_needs_no_steps(check):
    result = check([], links=None)
    assert (result["lower_bound"], result["gap"]) == (2, 0)
    assert "not for any pair" in check([STOP], links=None, code=2)
    old = '{"format": "bridgeless-certificate", "version": 1, "anchors": [], "prices": []}'
    assert check(old)["lower_bound"] == 0


@pytest.mark.parametrize(
    ("cost", "step", "proven"),
    [
        (math.pi, 2**-32, True),
        (math.pi, 2**-20, False),
        (2**53 + 2, 7, True),
        (10**12 + 1, 2, False),
        (10**9 + 0.25, 1, False),
    ],
)
def test_only_costs_that_are_not_counted_exactly_have_a_tolerance(check, cost, step, proven):
    link = f"a b {cost}\n"
    proof = certificate([["eliminate", [1]]], step=step)
    result = check(proof, network="a b\n", links=link, plan=link)
    assert result["lower_bound"] == (result["cost"] if proven else cost // step * step)
    assert (result["gap"] == 0) == proven


def test_a_bound_within_islands_says_nothing_of_a_plan_that_joins_them(check):
    files = {"network": "a b\nc d\n", "links": "a b 5\nc d 5\na c 1\nb d 1\n", "plan": "a c\nb d\n"}
    result = check([["take", [0, 1]], STOP], "--keep-islands", **files)
    assert (result["valid"], result["lower_bound"], result["gap"]) == (True, 10, None)
