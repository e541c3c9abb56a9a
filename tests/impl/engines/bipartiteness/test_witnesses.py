from itertools import islice
from random import Random

import pytest

from dyngraph import Bipartiteness
from dyngraph._registry import PROBLEMS
from dyngraph._workloads.shapes import SHAPES
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import bipartiteness as spec
from tests.support.cost import churn
from tests.support.mixes import Mix, generated, two_parts, work_ratio


def assert_right(net):
    net.check()
    truth, colours = Multigraph.of(net.edges(), net), net.coloring()
    assert spec.is_odd_cycle(truth, net.odd_cycle())
    assert spec.is_coloring(truth, colours and [v for v in colours if colours[v]])
    net.check()


def test_an_odd_cycle_with_trees_and_stray_edges():
    rng, lone_cycles = Random(0), 0
    for _ in range(30):
        length, n = rng.choice((7, 9, 13)), 16
        edges = SHAPES["cycle"](length, rng) + [(v, rng.randrange(v)) for v in range(length, n)]
        net = Bipartiteness(edges)
        for _ in range(20):
            strays = [tuple(rng.sample(range(n), 2))] * (rng.random() < 0.15)
            net.add_edges_from(strays)
            with net.without(rng.sample(edges, rng.randint(1, 2))):
                assert_right(net)
            net.remove_edges_from(strays)
            assert not net.is_bipartite()
        lone_cycles += net.counters().get("lone_cycles", 0)
    assert lone_cycles > 20


@pytest.mark.parametrize("extra", [[], [(0, 2)]])
def test_a_query_after_many_insertions_is_linear(extra):
    n, rng = 400, Random(0)
    edges = SHAPES["grid"](n, rng) + extra
    net = Bipartiteness(nodes=range(n))
    for edge in rng.sample(edges, len(edges)):
        net.add_edge(*edge)
    assert_right(net)
    assert net.counters()["recolourings"] == 1
    assert net.counters()["work"] <= n + len(edges)


@pytest.mark.parametrize("n", [1024, 1025])
@pytest.mark.parametrize("shape", ["cycle", "grid", "wheel", "star", "random"])
def test_ordinary_graphs_take_a_few_steps(shape, n):
    edges, updates = churn(shape, n, 1000)
    net = Bipartiteness(edges)
    for word, edge in updates:
        getattr(net, word)(*edge)
        net.is_bipartite()
    assert net.counters()["work"] <= len(updates)
    assert "fallbacks" not in net.counters()


def run(mix, algorithm, calls):
    net = Bipartiteness(mix.edges, nodes=range(mix.n), algorithm=algorithm)
    for word, arguments in islice(mix.calls(), calls):
        getattr(net, word)(*arguments)
    return net.counters()


@pytest.mark.parametrize("seed", range(12))
def test_generated_mixes_take_at_most_three_times_the_work_of_the_double_cover(seed):
    mix = generated(PROBLEMS["bipartiteness"], 200, seed)
    assert work_ratio(run(mix, "auto", 600), run(mix, "double-cover", 600), 600) <= 3, mix.name


def test_halves_that_flip_at_each_insertion_cause_a_fallback():
    def calls():
        while True:
            for edge in ((0, 200), (0, 201)):
                yield from [("add_edge", edge), ("is_bipartite", ()), ("remove_edge", edge)]

    mix = Mix("halves", 400, two_parts(400, Random(0), 200, "ladder", 0), calls)
    auto = run(mix, "auto", 300)
    assert auto["fallbacks"] == 1
    assert work_ratio(auto, run(mix, "double-cover", 300), 300) <= 3
