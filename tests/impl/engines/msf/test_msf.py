from itertools import product
from math import fsum, inf, nan
from random import Random

import networkx as nx
import pytest

from dyngraph._workloads.restricted import complete, fixed_weight
from dyngraph.msf import MinimumSpanningForest
from tests.support.cost import (
    churn,
    follows_polylog,
    restricted_workload,
    teardown,
    work_per_update,
)

every_algorithm = pytest.mark.parametrize("algorithm", MinimumSpanningForest.algorithms[1:])


@every_algorithm
def test_parallel_negative_and_tied_weights(algorithm):
    edges = [("a", "b", 2), ("b", "a", -1), ("b", "c", 2), ("c", "a", 2), ("c", "c", -9)]
    net = MinimumSpanningForest(edges, nodes=["z"], algorithm=algorithm)
    assert (net.total_weight(), net.connected("a", "c"), net.connected("a", "z")) == (
        1,
        True,
        False,
    )
    net.remove_edge("a", "b")
    assert net.total_weight() == 4
    net.add_edge("a", "c", 0.5)
    net.remove_edge("a", "c", 2)
    assert sorted(weight for _, _, weight in net.spanning_forest()) == [0.5, 2]


@every_algorithm
def test_weights_are_compared_and_added_exactly(algorithm):
    net = MinimumSpanningForest([(0, 1, 2**60 + 1), (0, 1, 2.0**60)], algorithm=algorithm)
    assert repr(net.total_weight()) == repr(2.0**60)
    net.remove_edge(0, 1)
    net.add_edge(1, 2, 10**400)
    assert net.total_weight() == 10**400 + 2**60 + 1
    net.add_edge(2, 3, 5e-324)
    assert net.total_weight() == inf
    net.remove_node(1)
    assert net.total_weight() == 5e-324
    net.remove_node(2)
    assert repr(net.total_weight()) == "0"


def test_the_lighter_of_any_two_awkward_weights_wins():
    sizes = [0, 0.0, 5e-324, 1e-323, 2.0**-1022, 0.5, 1 - 2**-53, 1, 1.0, 1 + 2**-52, 2**53 - 1]
    sizes += [2.0**53, 2**53, 2**53 + 1, 2.0**53 + 2, 10**22, 1e22, 10**23, 1e23, 1e308, 10**400]
    for a, b in product([*sizes, *(-size for size in sizes)], repeat=2):
        assert MinimumSpanningForest([(0, 1, a), (0, 1, b)]).total_weight() == min(a, b)


@every_algorithm
def test_nan_is_refused_and_nothing_changes(algorithm):
    net = MinimumSpanningForest([(0, 1, 1)], algorithm=algorithm)
    with pytest.raises(ValueError, match="must be finite, not nan"):
        net.add_edge(1, 2, nan)
    assert (len(net), net.total_weight()) == (2, 1)


@every_algorithm
def test_the_total_agrees_with_networkx_and_does_not_drift(algorithm):
    def weight(edge):
        return (fixed_weight(edge, 0) - 500_000) * 10.0 ** (fixed_weight(edge, 1) % 30 - 15)

    edges, updates = restricted_workload(complete(80), 240, 900, Random(0), "200d200i1d1i")
    net = MinimumSpanningForest([(*e, weight(e)) for e in edges], algorithm=algorithm)
    for step, (word, edge) in enumerate(updates):
        getattr(net, word)(*edge, weight(edge))
        if step % 25 == 0:
            best = nx.minimum_spanning_edges(net.to_networkx(), keys=False)
            assert net.total_weight() == fsum(data["weight"] for _, _, data in best)
    net.check()


def hdt_work(workload, sizes=(32, 512)):
    """The bound is log^4, but at these sizes only a lower power tells it from a root of n."""
    work = {}
    for n in sizes:
        edges, updates = workload(n)
        net = MinimumSpanningForest([(*e, fixed_weight(e, 0)) for e in edges], algorithm="hdt")
        work[n] = work_per_update(net, [(word, (*e, fixed_weight(e, 0))) for word, e in updates])
    return work


@pytest.mark.parametrize("shape", ["cycle", "wheel", "grid", "random"])
def test_hdt_work_under_churn_follows_log_squared(shape):
    assert follows_polylog(hdt_work(lambda n: churn(shape, n, n)), power=2, constant=20)


def test_hdt_work_of_a_halving_teardown_follows_log_squared():
    assert follows_polylog(hdt_work(lambda n: teardown("band", n), (32, 256)), power=2, constant=20)
