"""Cycles and the topological order: their answers, and their counted work."""

import pickle
from collections import Counter
from itertools import pairwise
from random import Random

import networkx as nx
import pytest

from dyngraph import NodeNotFound, Reachability
from dyngraph_spec.graph import Digraph
from dyngraph_spec.problems import reachability as spec
from tests.benchmarks import order as workloads

every_algorithm = pytest.mark.parametrize("algorithm", Reachability.algorithms[1:])


def work(graph):
    return graph.counters()["work"]


def assert_agrees(graph, reference, rng):
    truth = Digraph.of(reference.edges(), reference)
    is_acyclic = nx.is_directed_acyclic_graph(reference)
    order, cycle = graph.topological_order(), graph.find_cycle()
    assert graph.is_acyclic() == is_acyclic == (order is not None) == (cycle is None)
    assert spec.is_topological_order(truth, order) if is_acyclic else spec.is_cycle(truth, cycle)
    u, v = rng.choice(cycle) if cycle and rng.random() < 0.5 else rng.sample(list(reference), 2)
    both_ways = nx.has_path(reference, u, v) and nx.has_path(reference, v, u)
    assert graph.strongly_connected(u, v) == both_ways
    assert graph.successors(u) == set(reference.successors(u))
    assert graph.predecessors(u) == set(reference.predecessors(u))


@every_algorithm
def test_loops_and_parallel_arcs(algorithm):
    graph = Reachability(map(tuple, ["ab", "bc", "ca", "ca", "dd", "cd"]), algorithm=algorithm)
    loop = graph.find_cycle()
    graph.remove_edge("c", "a")
    graph.remove_edge("d", "d")
    ring = graph.find_cycle()
    assert (graph.strongly_connected("a", "c"), graph.strongly_connected("a", "d")) == (True, False)
    assert (graph.is_acyclic(), graph.topological_order()) == (False, None)
    graph.remove_edge("c", "a")
    order = graph.topological_order()
    assert (graph.is_acyclic(), graph.find_cycle()) == (True, None)
    graph.remove_node("b")
    assert (loop, sorted(map("".join, ring))) == ([("d", "d")], ["ab", "bc", "ca"])
    assert order == list("abcd")
    assert sorted(graph.topological_order()) == list("acd")
    with pytest.raises(NodeNotFound):
        graph.strongly_connected("b", "b")
    assert Reachability(algorithm=algorithm).topological_order() == []


@pytest.mark.parametrize("algorithm", ["hubs-decremental", "hubs", "hubs-matrix"])
def test_an_unlucky_engine_is_exact_about_cycles(algorithm):
    rings = [(v, v - v % 10 + (v + 1) % 10) for v in range(120)]
    graph = Reachability(rings, algorithm=algorithm, seed=0, r=120, c=0.001)
    missed = next(arc for arc in rings if not graph.reachable(*arc[::-1]))
    assert graph.strongly_connected(*missed)
    assert len(graph.find_cycle()) == 10


@pytest.mark.parametrize(
    ("algorithm", "n", "count"), [("auto", 120, 1500), ("hubs", 12, 80), ("hubs-matrix", 12, 80)]
)
def test_cycles_come_and_go_as_in_networkx(algorithm, n, count):
    rng, seen = Random(0), Counter()
    graph, reference = Reachability([(0, 1)], algorithm=algorithm), nx.MultiDiGraph([(0, 1)])
    for step in range(count):
        u, v = rng.choices(range(n), k=2)
        if u in graph and v in graph and u != v:
            path = graph.path(v, u)
            assert nx.is_simple_path(reference, path) if path else not nx.has_path(reference, v, u)
        for each in (graph, reference):
            each.add_edge(u, v)
            if step % 37 == 36:
                each.remove_node(u)
        if step % 200 == 50:
            with graph.trial():
                graph.add_edges_from([(b, a) for a, b in graph.edges()[:5]])
                assert not graph.is_acyclic()
        if step % 700 == 70:
            graph = pickle.loads(pickle.dumps(graph))
        if rng.random() < 0.1:
            assert_agrees(graph, reference, rng)
            seen[graph.is_acyclic()] += 1
            graph.check()
        while rng.random() < 0.6 and (cycle := graph.find_cycle()):
            arc = rng.choice(cycle)
            graph.remove_edge(*arc)
            reference.remove_edge(*arc)
    assert min(seen[True], seen[False]) >= count // 80


def test_a_failed_search_is_reused_only_while_it_holds():
    rng, n, tally = Random(0), 14, Counter()
    for _ in range(25):
        graph = Reachability(nodes=range(n))
        for u, v in workloads.random_pairs(n, 30, rng):
            if not graph.reachable(v, u):
                if rng.random() < 0.3:
                    graph.add_edge(*rng.sample(range(n), 2))
                graph.add_edge(u, v)
                graph.check()
        tally.update(graph.counters())
    assert tally["reused_searches"] > 20


@pytest.mark.parametrize("name", workloads.offers(200))
def test_checked_insertions_cost_a_few_steps_each(name):
    n, arcs = workloads.offers(3000)[name]
    graph = Reachability(nodes=range(n))
    refused = workloads.refusals(graph, Reachability.reachable, arcs, n > 0)
    assert work(graph) <= 45 * len(arcs)
    assert graph.is_acyclic()
    reference = nx.DiGraph(graph.edges())
    assert all(nx.has_path(reference, v, u) for u, v in refused[:50])


def test_the_order_prunes_again_once_a_cycle_has_gone():
    n, rng = 1000, Random(0)
    graph = Reachability([*pairwise(range(n)), (n - 1, 0)])
    assert graph.reachable(n // 2, n // 4)
    graph.remove_edge(n // 2, n // 2 + 1)
    in_order = [*range(n // 2 + 1, n), *range(n // 2 + 1)]
    before = work(graph)
    for _ in range(n):
        early, late = sorted(rng.sample(range(n), 2))
        assert not graph.reachable(in_order[late], in_order[early])
    assert work(graph) - before <= 20 * n


def test_a_known_cycle_answers_until_it_is_broken():
    n, rng = 500, Random(0)
    graph = Reachability([*workloads.dependencies(n, 3 * n, rng, wrong=0), ("a", "b"), ("b", "a")])
    assert not graph.is_acyclic()
    before = work(graph)
    for arc in workloads.random_pairs(n, n, rng):
        graph.add_edge(*arc)
        assert len(graph.find_cycle()) == 2
    assert work(graph) - before <= 8 * n


@pytest.mark.parametrize("n", [200, 1600])
def test_many_arcs_against_the_order_cost_about_one_sort(n):
    graph = Reachability(nodes=range(n))
    for v in range(n - 1, 0, -2):
        graph.add_edge(v, v - 1)
    for v in Random(0).sample(range(2, n, 2), n // 2 - 1):
        graph.add_edge(v, v - 1)
    before = work(graph)
    assert graph.topological_order() == list(range(n))[::-1]
    assert work(graph) - before <= 4 * (n + n)
    assert graph.counters()["sorts"] == 1


def test_failures_in_a_dependency_graph_leave_the_order_alone():
    n = 3000
    arcs, steps = workloads.failing(n, 400)
    graph = Reachability(arcs, nodes=range(n))
    before = work(graph)
    answers = workloads.answers_after(graph, Reachability.reachable, steps)
    assert work(graph) - before <= n / 10 * len(steps)
    assert graph.counters().keys().isdisjoint({"moves", "sorts"})
    reference = workloads.in_networkx(arcs, range(n))
    assert answers[:60] == workloads.answers_after(reference, nx.has_path, steps[:60])
