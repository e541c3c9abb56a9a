import pickle
from itertools import pairwise, product
from math import fsum, inf, log2, nan
from random import Random

import networkx as nx
import pytest

from dyngraph import EdgeNotFound, NodeNotFound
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


@every_algorithm
def test_paths_and_bottlenecks_on_a_small_graph(algorithm):
    edges = [("a", "b", 9), ("a", "b", -1), ("b", "c", 2.5), ("c", "a", 3), ("c", "c", 7)]
    net = MinimumSpanningForest(edges, nodes="z", algorithm=algorithm)
    assert [net.path(*ends) for ends in ("ca", "cc", "az")] == [list("cba"), ["c"], None]
    found = [net.bottleneck(*ends) for ends in ("ca", "ba", "cc", "az")]
    assert found == [("b", "c", 2.5), ("a", "b", -1), None, None]
    for ask in (net.path, net.bottleneck):
        with pytest.raises(NodeNotFound):
            ask("y", "y")


@every_algorithm
def test_set_weight_changes_the_lightest_copy_or_nothing(algorithm):
    net = MinimumSpanningForest([(0, 1, 1), (0, 1, 4), (1, 1, 0), (1, 2, 2)], algorithm=algorithm)
    net.set_weight(1, 0, 6.0)
    net.set_weight(1, 1, -5)
    for error, *arguments in [
        (EdgeNotFound, 0, 2, 1),
        (EdgeNotFound, 0, 9, 1),
        (ValueError, 0, 1, nan),
        (TypeError, 0, 1, None),
    ]:
        with pytest.raises(error):
            net.set_weight(*arguments)
    assert repr(sorted(net.edges())) == "[(0, 1, 4), (0, 1, 6.0), (1, 1, -5), (1, 2, 2)]"
    assert (len(net), net.total_weight(), net.bottleneck(2, 0)) == (3, 6, (0, 1, 4))
    simple = MinimumSpanningForest([(0, 1, 1)], algorithm=algorithm, simple=True)
    simple.set_weight(0, 1, 3)
    assert simple.edges() == [(0, 1, 3)]


@every_algorithm
def test_paths_and_bottlenecks_agree_with_networkx(algorithm):
    rng, net, reference = Random(0), MinimumSpanningForest(algorithm=algorithm), nx.Graph()
    for step in range(400):
        u, v = rng.sample(range(60), 2)
        if step % 3 == 2:
            u, v = rng.choice(list(reference.edges))
        (net.set_weight if net.has_edge(u, v) else net.add_edge)(u, v, weight := rng.random())
        reference.add_edge(u, v, weight=weight)
        if step % 30 == 29:
            net.remove_node(u)
            reference.remove_node(u)
        if step % 50 == 10:
            with net.trial():
                net.set_weight(u, v, -1)
                assert net.bottleneck(u, v)[2] == -1
        if step == 200:
            net = pickle.loads(pickle.dumps(net))
        if step % 5 == 0:
            tree, (u, v) = nx.minimum_spanning_tree(reference), rng.sample(list(reference), 2)
            path = nx.shortest_path(tree, u).get(v)
            assert net.path(u, v) == path
            edges = [({a, b}, tree[a][b]["weight"]) for a, b in pairwise(path or ())]
            found = net.bottleneck(u, v)
            assert (found and ({*found[:2]}, found[2])) == max(
                edges, key=lambda e: e[1], default=None
            )


@every_algorithm
@pytest.mark.parametrize("n", [128, 1024])
def test_a_bottleneck_and_a_short_path_cost_a_logarithm(algorithm, n):
    rng = Random(0)
    net = MinimumSpanningForest([(v - 1, v, v) for v in range(1, n)], algorithm=algorithm)
    loaded = net.counters()["work"]
    for _ in range(n // 2):
        u, v = sorted(rng.sample(range(n - 2), 2))
        assert net.bottleneck(u, v) == (v - 1, v, v)
        assert net.path(u, u + 2) == [u, u + 1, u + 2]
    assert 1 < (net.counters()["work"] - loaded) / n <= 6 * log2(n)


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
