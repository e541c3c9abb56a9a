from math import log2, sqrt
from random import Random

import pytest

from dyngraph import InvariantViolation
from dyngraph._workloads.restricted import complete
from dyngraph.k_edge import KEdgeConnectivity
from tests.support.cost import churn, restricted_workload
from tests.support.mutants import mutant
from tests.support.topology import check_all


@pytest.mark.parametrize("algorithm", ["adaptive", "forests"])
def test_conventions(algorithm):
    net = KEdgeConnectivity(k=2, nodes="a", algorithm=algorithm)
    assert (net.is_k_connected(), net.small_cut()) == (False, None)
    net.add_edge("b", "b")
    assert (net.is_k_connected(), net.small_cut()) == (False, [])
    net.add_edge("a", "b")
    assert net.small_cut() == [("a", "b")]
    net.add_edge("b", "a")
    assert (net.is_k_connected(), net.small_cut()) == (True, None)
    net.add_node("c")
    assert not net.is_k_connected()


@pytest.mark.parametrize("algorithm", ["adaptive", "forests"])
def test_a_huge_k_costs_nothing(algorithm):
    net = KEdgeConnectivity([(0, 1)] * 3, k=10**30, algorithm=algorithm)
    assert net.small_cut() == [(0, 1)] * 3


def test_the_certificate_does_not_depend_on_history():
    edges, updates = restricted_workload(complete(14), 50, 100, Random(0))
    net = KEdgeConnectivity(edges, k=3, nodes=range(14), algorithm="forests")
    for word, edge in updates:
        getattr(net, word)(*edge)
    fresh = KEdgeConnectivity(net.edges(), k=3, nodes=range(14), algorithm="forests")
    assert net._engine.snapshot()[0].certificate == fresh._engine.snapshot()[0].certificate


def test_a_replacement_must_leave_the_later_graphs():
    old, new = "lost = forest.delete(lost)", "lost = forest.delete(lost)\n                break"
    faulty = mutant("dyngraph._engines.k_edge.forests", old, new)
    engine = faulty.StackedForests(3, [(0, 1), (0, 2), (1, 2)], 2)
    engine.delete(0, 1)
    with pytest.raises(InvariantViolation, match="each_forest_spans_what_is_left"):
        check_all(engine)


def costs(n, edges, updates, k):
    """The work of each good update, of each bad one, and of each query after a bad one."""
    net = KEdgeConnectivity(edges, k=k, nodes=range(n), algorithm="forests")
    good, bad, tests = [], [], []
    net.is_k_connected()
    for word, edge in updates:
        before = net.counters()
        getattr(net, word)(*edge)
        after = net.counters()
        net.is_k_connected()
        is_bad = after.get("bad_cases") != before.get("bad_cases")
        (bad if is_bad else good).append(after["work"] - before["work"])
        tests.append(net.counters()["work"] - after["work"])
        assert is_bad or tests[-1] == 0
    return good, bad, tests


@pytest.mark.parametrize("m", [200, 1000])
def test_good_cases_are_cheap_and_bad_ones_as_rare_as_kn_over_m(m):
    n, k = 50, 2
    good, bad, _ = costs(n, *restricted_workload(complete(n), m, m, Random(0)), k)
    assert len(bad) / m == pytest.approx(k * (n - 1) / m, rel=0.3)
    assert sum(good) / len(good) <= 4 * k * log2(m)
    assert sum(bad) / len(bad) <= 150 * k * sqrt(m)


@pytest.mark.parametrize(("shape", "k"), [("cycle", 2), ("wheel", 3), ("band", 3)])
def test_a_bad_case_stays_within_its_bound_on_hostile_shapes(shape, k):
    for n in (32, 256):
        edges, updates = churn(shape, n, 12)
        _, bad, tests = costs(n, edges, updates, k)
        assert sum(bad) / len(bad) <= 150 * k * sqrt(len(edges))
        assert 0 < max(tests) <= 8 * k * k * n * log2(n)
