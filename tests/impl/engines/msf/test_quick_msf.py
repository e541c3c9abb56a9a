"""The `adaptive` engine: what its two searches cost, when it switches, and that it stays exact."""

from dataclasses import replace
from itertools import cycle, islice, pairwise, product
from math import log2
from random import Random

import pytest

from dyngraph import MinimumSpanningForest
from dyngraph._engines.msf import adaptive
from dyngraph._registry import PROBLEMS
from dyngraph._support.slot_weights import SlotWeights
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.graph import ordered
from tests.support.interrupts import interrupted_at_each_line
from tests.support.mixes import generated, work_ratio

MSF = PROBLEMS["msf"]
AWKWARD = [0, 0.0, -0.0, 1, 1.0, 1 + 2**-52, 1 + 2**-51, -0.1, 2.0**53, 2**53, 2**53 + 1, 5e-324]
AWKWARD += [1e300, int(1e300), 10**400, 10**400 + 1, -(10**400), -(10**400) - 1]


def switching(edges, n):
    entry = MSF.engine("adaptive")
    small = replace(entry, build=entry.build_small)
    return MinimumSpanningForest._on_engine(small, Random(0).random, edges, range(n))


def toggle(graph, edge):
    graph.remove_edge(*edge)
    graph.add_edge(*edge)


def test_slots_are_ordered_by_weight_and_then_ints_first():
    order = SlotWeights()
    order.make_room(len(AWKWARD))
    for slot, weight in enumerate(AWKWARD):
        order.put(slot, weight)
    for (a, x), (b, y) in product(enumerate(AWKWARD), repeat=2):
        assert order.is_lighter(a, b) == ((x, type(x) is float) < (y, type(y) is float))


@pytest.mark.parametrize("seed", range(4))
def test_awkward_weights_and_copies_give_the_total_of_hdt_across_switches(seed):
    rng, n = Random(seed), 7
    weights = rng.sample(AWKWARD, 5) if seed else [1, 1.0, 2, 2.0]
    plain, small = MinimumSpanningForest(nodes=range(n)), switching([], n)
    hdt = MinimumSpanningForest(nodes=range(n), algorithm="hdt")
    for _ in range(150):
        edges = hdt.edges()
        if len(edges) < rng.randint(1, 30):
            word, edge = "add_edge", (rng.randrange(n), rng.randrange(n), rng.choice(weights))
        elif rng.random() < 0.5:
            word, edge = "remove_edge", rng.choice(edges)
        else:
            word, edge = "set_weight", (*rng.choice(edges)[:2], rng.choice(weights))
        for graph in (hdt, plain, small):
            getattr(graph, word)(*edge)
            assert repr(graph.total_weight()) == repr(hdt.total_weight())
        plain.check()
    assert small.counters()["retries"] > 0
    assert sorted(map(repr, plain.edges())) == sorted(map(repr, hdt.edges()))


def test_no_query_changes_which_of_equal_edges_are_in_the_forest():
    edges = [(*edge, 1) for edge in SHAPES["grid"](25, Random(0))]
    graph = switching(edges, 25)
    for edge in islice(cycle(edges), 70):
        toggle(graph, edge)
        forest = {edge[:2] for edge in graph.spanning_forest()}
        for v in range(1, 25):
            assert graph.connected(0, v)
            assert graph.bottleneck(0, v)[:2] in forest
            assert {ordered(*pair) for pair in pairwise(graph.path(0, v))} <= forest
    assert graph.counters()["retries"] > 0


def test_an_interrupted_set_weight_is_done_or_not_done():
    edges = [(0, 1, 1), (0, 1, 4), (0, 2, 3), (1, 2, 2)]
    for graph in interrupted_at_each_line(
        lambda: MinimumSpanningForest(edges), lambda graph: graph.set_weight(0, 1, 5)
    ):
        now = sorted(graph.edges())
        assert (now, graph.total_weight()) in [(edges, 3), (sorted([*edges[1:], (0, 1, 5)]), 5)]


def test_a_subclass_sees_the_nodes_and_updates_of_each_call():
    calls = []

    class Logging(MinimumSpanningForest):
        def add_node(self, v):
            calls.append(v)
            super().add_node(v)

        def remove_edge(self, *edge):
            calls.append(edge)
            super().remove_edge(*edge)

    graph = Logging()
    graph.add_edge("a", "b", 1)
    graph.add_edge("c", "d", 1)
    graph.set_weight("a", "b", 2)
    assert (calls, graph.total_weight()) == ([*"abcd", ("a", "b")], 3)


@pytest.mark.parametrize("equal", [False, True])
@pytest.mark.parametrize("shape", ["random", "grid", "cycle", "path", "wheel", "star"])
def test_ordinary_graphs_cost_little_and_cause_no_fallback(shape, equal):
    rng, n = Random(0), 1024
    edges = [(*edge, 1 if equal else rng.random()) for edge in SHAPES[shape](n, rng)]
    graph, down = MinimumSpanningForest(edges), rng.sample(edges, len(edges) // 10)
    for edge in rng.choices(edges, k=150):
        toggle(graph, edge)
    for update, edge in product((graph.remove_edge, graph.add_edge), down):
        update(*edge)
    counts = graph.counters()
    assert "fallbacks" not in counts
    assert counts["work"] / (300 + 2 * len(down)) < 4 * log2(n)
    assert graph.total_weight() == MinimumSpanningForest(edges).total_weight()


def test_the_heap_spares_the_search_of_a_long_rim():
    rng, n = Random(0), 3000
    rim = [(v, v + 1, 1) for v in range(1, n)]
    graph = MinimumSpanningForest(rim + [(0, v, 2 + rng.random()) for v in range(1, n + 1)])
    for edge in rng.sample(rim[n // 4 : -n // 4], 100):
        toggle(graph, edge)
    assert (graph.counters()["heap_searches"], graph.counters().get("side_searches")) == (100, None)


def ratio(edges, calls):
    counts = []
    for algorithm in ("auto", "hdt"):
        graph = MinimumSpanningForest(edges, algorithm=algorithm)
        for word, arguments in calls:
            getattr(graph, word)(*arguments)
        counts.append(graph.counters())
    return work_ratio(*counts, len(calls))


@pytest.mark.parametrize("seed", range(8))
def test_generated_mixes_take_at_most_three_times_the_work_of_hdt(seed):
    mix = generated(MSF, 200, seed)
    calls = list(islice(mix.calls(), 300))
    lonely = [(v, v, 0) for v in range(mix.n)]
    assert ratio([*mix.edges, *lonely], calls) <= 3, mix.name


def long_halves(filler):
    """A bridge is toggled, which is dear only for the quick engine, and a filler between."""
    edges = [(v, v + 1, 1) for v in range(2000)] + [(v, v + 2, 2) for v in range(5, 2000, 50)]
    heavy = {"copy": [(0, 1, 5)], "cycle": [(0, 2, 5)], "none": []}[filler]
    turn = [("remove_edge", edges[1000]), ("add_edge", edges[1000])]
    turn += [(word, edge) for edge in heavy for word in ("add_edge", "remove_edge")]
    # Counted work leaves out most of the load that pays for the stake, so the run must be long.
    return edges, turn * (300 if heavy else 1000)


@pytest.mark.parametrize("filler", ["none", "copy", "cycle"])
def test_nor_does_a_bridge_between_long_halves_take_more(filler):
    assert ratio(*long_halves(filler)) <= 3


def test_that_test_fails_a_generous_budget(monkeypatch):
    monkeypatch.setattr(adaptive._TERMS, "stake", 10**6)
    assert ratio(*long_halves("none")) > 3


def test_an_edge_that_lasts_earns_more_than_one_that_is_soon_deleted():
    def earned(lasting):
        graph = MinimumSpanningForest([(v, v + 1, 0) for v in range(2000)])
        quick = graph._engine._switch.quick
        quick.allowance = 0
        for v in range(200):
            graph.add_edge(v, v + 2, 1)
            graph.remove_edge(*((v, v + 2) if not lasting else (1999 - v, 2000 - v)))
        return quick.allowance

    assert earned(True) - earned(False) == (200 - 128) * 5 * adaptive._PER_CYCLE
