"""The budget is what bounds the cost, so these tests shrink it until small graphs exceed it."""

from dataclasses import replace
from itertools import combinations

import pytest

from dyngraph import Biconnectivity, Connectivity, TwoEdgeConnectivity
from tests.support.cost import churn, follows_polylog, work_per_update

every_class = pytest.mark.parametrize(
    ("graph_class", "constant"),
    [(Connectivity, 4), (TwoEdgeConnectivity, 10), (Biconnectivity, 40)],
)


def run(graph_class, shape, n, *, small):
    entry = graph_class._entry_for("adaptive")
    entry = replace(entry, build=entry.build_small) if small else entry
    edges, updates = churn(shape, n, n)
    graph = graph_class._on_engine(entry, None, edges, range(n))
    return work_per_update(graph, updates, graph._problem.queries[0].name), graph.counters()


@every_class
@pytest.mark.parametrize("shape", ["cycle", "path"])
def test_the_budget_keeps_work_polylogarithmic_where_walking_is_linear(
    graph_class, constant, shape
):
    runs = {n: run(graph_class, shape, n, small=True) for n in (256, 1024)}
    assert follows_polylog({n: work for n, (work, _) in runs.items()}, 2, constant), runs
    assert runs[1024][1]["fallbacks"] >= runs[1024][1]["retries"] > 0


@every_class
def test_scanning_the_edges_of_a_hub_is_charged(graph_class, constant):
    n = 1024
    edges = [(hub, v) for hub in (0, 1) for v in range(2, n)]
    entry = graph_class._entry_for("adaptive")
    graph = graph_class._on_engine(replace(entry, build=entry.build_small), None, edges, range(n))
    updates = [(word, (1, v)) for v in range(3, 40) for word in ("remove_edge", "add_edge")]
    work_per_update(graph, updates)
    assert graph.counters()["fallbacks"] == 1


@pytest.mark.parametrize("graph_class", [TwoEdgeConnectivity, Biconnectivity])
def test_scanning_a_dense_side_for_the_edges_that_leave_it_is_charged(graph_class):
    """A clique hangs from a larger star by two edges, and loses the one that is in the forest."""
    star, clique = [(0, v) for v in range(1, 100)], list(combinations(range(100, 150), 2))
    graph = graph_class([*star, (0, 100), (1, 100), *clique])
    before = graph.counters()["work"]
    graph.remove_edge(0, 100)
    assert graph.counters()["shallow_swaps"] == 1
    assert graph.counters()["work"] - before > len(clique)


@every_class
def test_without_the_budget_it_is_not(graph_class, constant):
    runs = {n: run(graph_class, "cycle", n, small=False) for n in (64, 512)}
    assert "fallbacks" not in runs[512][1]
    assert not follows_polylog({n: work for n, (work, _) in runs.items()}, 2, constant)


def test_the_real_budget_falls_back_on_a_long_cycle_and_not_on_a_random_graph():
    n = 12_000
    for shape, fallbacks in (("cycle", 1), ("random", 0)):
        edges, updates = churn(shape, n, 1500)
        graph = Connectivity(edges, nodes=range(n))
        work_per_update(graph, updates, "connected")
        assert graph.counters().get("fallbacks", 0) == fallbacks
