"""Node failures and several cuts, through the package."""

import pickle

import bridgeless
from bridgeless import CutNode

BOW = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]


def test_results_name_the_callers_nodes():
    found = bridgeless.inspect(BOW, node_failures=True, cuts=2)
    assert (found.cut_nodes, found.connectivity) == ([CutNode(2, 2)], 2)
    assert all(len(cut.lines) == 2 and set(cut.lines) <= set(BOW) for cut in found.thin_cuts)
    assert pickle.loads(pickle.dumps(found)).thin_cuts == found.thin_cuts != []
    assert bridgeless.inspect(BOW).connectivity is None

    plan = bridgeless.solve(BOW, cuts=2, node_failures=True)
    assert (plan.cost, plan.connectivity_after, plan.unprotected_nodes) == (2, 3, [])
    verdict = bridgeless.verify(BOW, [], node_failures=True)
    assert not verdict and verdict.unprotected_nodes == found.cut_nodes
