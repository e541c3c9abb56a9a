"""With the constants that users run, `auto` never does much more work than `hdt`."""

from itertools import islice
from random import Random

import pytest

from dyngraph import Connectivity
from dyngraph._engines.connectivity import adaptive
from dyngraph._registry import PROBLEMS
from dyngraph._workloads.shapes import SHAPES
from tests.support.mixes import Mix, generated, two_parts, work_ratio

MOST = 3


def toggle(graph, edge, times):
    for _ in range(times):
        graph.remove_edge(*edge)
        graph.add_edge(*edge)


def run(problem, mix, algorithm, calls):
    graph = problem.graph_class(mix.edges, nodes=range(mix.n), algorithm=algorithm)
    for word, arguments in islice(mix.calls(), calls):
        getattr(graph, word)(*arguments)
    return graph.counters()


def ratio(name, mix, calls):
    auto, hdt = (run(PROBLEMS[name], mix, algorithm, calls) for algorithm in ("auto", "hdt"))
    return work_ratio(auto, hdt, calls)


@pytest.mark.parametrize(
    ("name", "n", "calls", "seed"),
    [("connectivity", 1000, 4000, seed) for seed in range(24)]
    + [(name, 400, 800, seed) for name in ("two-edge", "biconnectivity") for seed in range(10)],
)
def test_generated_mixes(name, n, calls, seed):
    mix = generated(PROBLEMS[name], n, seed)
    assert ratio(name, mix, calls) <= MOST, mix.name


def dense_halves(n, queries):
    edges = two_parts(n, Random(0), n // 2, "dense", 1)

    def calls():
        while True:
            yield from ((word, edges[-1]) for word in ("remove_edge", "add_edge"))
            yield from [("connected", (0, 1))] * queries

    return Mix("dense halves", n, edges, calls)


@pytest.mark.parametrize("queries", [0, 250])
def test_queries_do_not_pay_for_a_bridge_between_dense_halves(queries):
    assert ratio("connectivity", dense_halves(2000, queries), 6000 + 300 * queries) <= MOST


def test_this_test_fails_a_generous_budget(monkeypatch):
    monkeypatch.setattr(adaptive._TERMS, "stake", 10**6)
    assert ratio("connectivity", dense_halves(1000, 0), 1500) > MOST


def test_credit_cannot_be_hoarded():
    mix, toggles = dense_halves(1000, 0), []
    for earlier in (0, 20):
        graph = Connectivity(mix.edges, nodes=[*range(mix.n)])
        for _ in range(earlier):
            for v in range(1, 500):
                graph.add_edge(v, v - 1 if v % 2 else 0)
                graph.remove_edge(v, v - 1 if v % 2 else 0)
                graph.connected(0, v)
        toggles.append(0)
        while "fallbacks" not in graph.counters():
            toggle(graph, mix.edges[-1], 1)
            toggles[-1] += 1
    assert toggles[1] <= toggles[0] + 1 < 50


def test_listing_components_causes_no_fallback():
    graph = Connectivity(SHAPES["random"](1000, Random(0)), nodes=range(1000))
    assert sum(len(graph.component(v)) for v in range(300)) > 250_000
    assert "fallbacks" not in graph.counters()


def test_queries_alone_bring_the_quick_engine_back():
    graph = Connectivity(SHAPES["path"](300, Random(0)))
    while "fallbacks" not in graph.counters():
        toggle(graph, (149, 150), 1)
    for _ in range(4 * 600 * 9):
        graph.connected(0, 1)
    assert graph.counters()["retries"] == 1


def test_tries_grow_rarer():
    graph = Connectivity(SHAPES["path"](200, Random(0)))
    toggle(graph, (99, 100), 18_000)
    assert graph.counters()["retries"] == 3
