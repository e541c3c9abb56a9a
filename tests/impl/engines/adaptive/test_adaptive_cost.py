"""The budget is what bounds the cost, so these tests shrink it until small graphs exceed it."""

from dataclasses import replace
from itertools import combinations

import pytest

from dyngraph import Biconnectivity, Connectivity, TwoEdgeConnectivity
from dyngraph._engines.biconnectivity.adaptive import ShallowBiconnectivity
from dyngraph._engines.connectivity.shallow import ShallowConnectivity
from dyngraph._engines.two_edge.adaptive import ShallowTwoEdge
from dyngraph._workloads.shapes import SHAPES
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
def test_an_edge_of_a_hub_is_found_without_a_scan(graph_class, constant):
    work = {}
    for n in (64, 2048):
        graph = graph_class([(hub, v) for hub in (0, 1) for v in range(2, n)])
        before = graph.counters()["work"]
        updates = [(word, (1, v)) for v in range(3, 40) for word in ("remove_edge", "add_edge")]
        work_per_update(graph, updates * 4)
        work[n] = graph.counters()["work"] - before
    assert 0 < work[2048] <= work[64] + 1


@pytest.mark.parametrize("graph_class", [TwoEdgeConnectivity, Biconnectivity])
def test_only_the_smaller_piece_is_searched_and_that_is_charged(graph_class):
    """Two cliques are joined by two edges, and lose one."""
    small, large = list(combinations(range(20), 2)), list(combinations(range(20, 120), 2))
    for link in ((0, 20), (1, 21)):
        graph = graph_class([*small, *large, (0, 20), (1, 21)])
        graph.remove_edge(*link)
        assert len(small) < graph._engine.quick.work < 10 * len(small) < len(large)


@pytest.mark.parametrize("graph_class", [TwoEdgeConnectivity, Biconnectivity])
def test_an_edge_at_a_root_that_is_off_centre_is_replaced_from_the_smaller_side(graph_class):
    n = 3000
    graph = graph_class([(0, 1), (1, 2), (0, 3), *SHAPES["band"](n, None)[3:]])
    graph._engine.quick._reroot(0)
    work_per_update(graph, [(word, (0, 3)) for word in ("remove_edge", "add_edge")] * 20)
    assert graph._engine.quick.work < 2 * n


def test_a_hub_is_asked_about_and_loses_its_spokes_in_constant_work():
    work = {}
    for n in (100, 3000):
        graph = Biconnectivity(SHAPES["wheel"](n, None))
        for v in range(1, 90, 7):
            for update in (graph.remove_edge, graph.add_edge):
                update(0, v)
                assert not graph.is_articulation_point(0)
        work[n] = graph._engine.quick.work
    assert 0 < work[3000] <= work[100] + 20


@pytest.mark.parametrize(
    ("quick", "power", "constant"),
    [(ShallowConnectivity, 2, 4), (ShallowTwoEdge, 2, 10), (ShallowBiconnectivity, 2, 40)],
)
def test_without_the_budget_it_is_not(quick, power, constant):
    entry = Connectivity._entry_for("adaptive")
    entry, work = replace(entry, build=lambda n, edges, _: quick(edges, 10**9)), {}
    for n in (64, 512):
        edges, updates = churn("cycle", n, n)
        work[n] = work_per_update(Connectivity._on_engine(entry, None, edges, range(n)), updates)
    assert not follows_polylog(work, power, constant)


def test_the_real_budget_falls_back_on_a_long_cycle_and_not_on_a_random_graph():
    n = 12_000
    for shape, fallbacks in (("cycle", 1), ("random", 0)):
        edges, updates = churn(shape, n, 1500)
        graph = Connectivity(edges, nodes=range(n))
        work_per_update(graph, updates, "connected")
        assert graph.counters().get("fallbacks", 0) == fallbacks


def test_a_query_that_overdraws_the_credit_breaks_no_law():
    graph = Biconnectivity(SHAPES["path"](2000, None))
    quick = graph._engine.quick
    quick.allowance = quick.work
    assert graph.separating_node(0, 1999) == 1
    assert quick.work > quick.allowance
    graph.check()
