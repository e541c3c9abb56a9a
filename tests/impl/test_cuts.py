"""The counts and lists of bridges and articulation points, against networkx, and their cost."""

import pickle
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from random import Random

import networkx as nx
import pytest

from dyngraph import Biconnectivity, NodeNotFound, TwoEdgeConnectivity
from dyngraph._engines.biconnectivity.hdt.counting import CountingHdtBiconnectivity
from dyngraph._engines.two_edge.hdt.counting import CountingHdtTwoEdge
from dyngraph._workloads.sequences import halving_cut
from dyngraph._workloads.shapes import SHAPES
from tests.support.cost import churn, follows_polylog
from tests.support.interrupts import interrupted_at_each_line

COUNT = {TwoEdgeConnectivity: "number_of_bridges", Biconnectivity: "number_of_articulation_points"}
SEPARATORS = {TwoEdgeConnectivity: "separating_bridges", Biconnectivity: "separating_nodes"}
both_classes = pytest.mark.parametrize("graph_class", COUNT)
every_algorithm = pytest.mark.parametrize(
    ("graph_class", "algorithm"),
    [(kind, name) for kind in COUNT for name in kind.algorithms if name != "adaptive"],
)


def count(graph):
    return getattr(graph, COUNT[type(graph)])()


def separators(graph, u, v):
    return getattr(graph, SEPARATORS[type(graph)])(u, v)


def in_order(sets):
    return sorted(map(sorted, sets))


def assert_agrees_with_networkx(graph, rng):
    copies = Counter(frozenset(edge) for edge in graph.edges())
    plain = nx.Graph(tuple(edge) for edge in copies if len(edge) == 2)
    plain.add_nodes_from(graph)
    u, v = rng.choices(graph.nodes(), k=2)
    path = nx.shortest_path(plain, u, v) if nx.has_path(plain, u, v) else []
    blocks = list(nx.biconnected_components(plain))
    if isinstance(graph, Biconnectivity):
        assert count(graph) == len(set(nx.articulation_points(plain)))
        assert in_order(graph.blocks()) == in_order(blocks)
        triples = zip(path, path[1:], path[2:], strict=False)
        between = [y for x, y, z in triples if not any({x, z} <= block for block in blocks)]
    else:
        bridges = {frozenset(block) for block in blocks if copies[frozenset(block)] == 1}
        assert count(graph) == len(bridges)
        plain.remove_edges_from(map(tuple, bridges))
        assert in_order(graph.two_edge_components()) == in_order(nx.connected_components(plain))
        assert graph.two_edge_component(v) == nx.node_connected_component(plain, v)
        between = [edge for edge in pairwise(path) if frozenset(edge) in bridges]
    assert separators(graph, u, v) == between


def with_small_budget(graph_class, edges):
    entry = graph_class._entry_for("auto")
    return graph_class._on_engine(replace(entry, build=entry.build_small), None, edges, ())


def change(graph, rng, n):
    """Short edges at a mean degree near 2.4 make long chains of small blocks."""
    edges, u = graph.edges(), rng.randrange(n)
    if rng.random() < 0.02 and u in graph:
        graph.remove_node(u)
    elif graph._entry.decremental or len(edges) * rng.uniform(0.9, 1.1) > 1.2 * len(graph):
        graph.remove_edge(*rng.choice(edges))
    else:
        graph.add_edge(u, rng.randrange(n) if rng.random() < 0.1 else (u + rng.randrange(5)) % n)


def chain(n):
    """A path with a triangle on every third node."""
    return [*pairwise(range(n)), *((v, v + 2) for v in range(0, n - 2, 3))]


@every_algorithm
def test_random_updates(graph_class, algorithm):
    rng = Random(0)
    graph = graph_class([*chain(30), (2, 3), (5, 5)], algorithm=algorithm, seed=0)
    for _ in range(200 if algorithm in ("auto", "hdt") else 20):
        change(graph, rng, 36)
        assert_agrees_with_networkx(graph, rng)


@both_classes
@pytest.mark.parametrize("first_used_on_hdt", [False, True])
def test_across_switches_growth_and_trials(graph_class, first_used_on_hdt):
    rng, graph = Random(first_used_on_hdt), with_small_budget(graph_class, chain(12))
    while (graph._engine.quick is None) != first_used_on_hdt:
        change(graph, rng, 12)
    seen = Counter()
    for step in range(300):
        assert_agrees_with_networkx(graph, rng)
        seen[graph._engine.quick is None] += 1
        if step % 10 == 0:
            with graph.trial():
                for _ in range(3):
                    change(graph, rng, 70)
                assert_agrees_with_networkx(graph, rng)
        else:
            change(graph, rng, 12 + step // 6)
    graph.check()
    assert min(seen[True], seen[False]) > 10
    assert graph.counters()["retries"] > 3


@pytest.mark.parametrize(
    ("graph_class", "engine"),
    [(TwoEdgeConnectivity, CountingHdtTwoEdge), (Biconnectivity, CountingHdtBiconnectivity)],
)
@pytest.mark.parametrize("shape", ["ladder", "grid", "random"])
def test_hdt_counts_while_edges_are_on_high_levels(graph_class, engine, shape):
    rng, n, out = Random(0), 64, []
    entry = replace(graph_class._entry_for("hdt"), build=lambda n, edges, _: engine(n, edges))
    graph = graph_class._on_engine(entry, None, SHAPES[shape](n, rng), range(n))
    for _ in range(12):
        cut = halving_cut(graph.edges(), rng.choice(graph.edges())[0])
        out = rng.sample([*out, *cut], len(out) + len(cut))
        updates = [(graph.remove_edge, edge) for edge in cut]
        updates += [(graph.add_edge, out.pop()) for _ in range(len(out) // 3)]
        for update, edge in updates:
            update(*edge)
            assert graph._engine.number_of_cuts() == count(graph)
        assert_agrees_with_networkx(graph, rng)
    assert graph.counters()["promotions_to_level_2"] > 0


@both_classes
def test_a_large_graph_through_batches_and_a_pickle(graph_class):
    rng, n = Random(0), 1200
    graph = graph_class(chain(n))
    more = [(u, u + rng.randint(1, 3)) for u in rng.choices(range(2 * n), k=n)]
    for batch in (more[:5], more):
        for update in (graph.add_edges_from, graph.remove_edges_from):
            count(graph)
            update(batch)
            for _ in range(10):
                graph.add_edge(rng.randrange(n), rng.randrange(n))
            assert_agrees_with_networkx(graph, rng)
    graph = pickle.loads(pickle.dumps(graph))
    graph.remove_node(n // 2)
    assert_agrees_with_networkx(graph, rng)


@both_classes
def test_an_interrupted_first_use_or_update_leaves_the_count_right(graph_class):
    def act(graph):
        count(graph)
        graph.remove_edge(0, 1)
        count(graph)

    for graph in interrupted_at_each_line(lambda: graph_class(chain(4)), act, stride=7):
        assert count(graph) == count(graph_class(graph.edges(), algorithm="hdt"))


@every_algorithm
def test_empty_graphs_and_missing_nodes(graph_class, algorithm):
    graph = graph_class(algorithm=algorithm)
    parts = graph.blocks if graph_class is Biconnectivity else graph.two_edge_components
    assert (count(graph), parts()) == (0, [])
    graph.add_nodes_from("ab")
    assert (count(graph), separators(graph, "a", "b"), separators(graph, "a", "a")) == (0, [], [])
    assert parts() == ([] if graph_class is Biconnectivity else [{"a"}, {"b"}])
    for pair in ("az", "za"):
        with pytest.raises(NodeNotFound):
            separators(graph, *pair)
    if graph_class is TwoEdgeConnectivity:
        with pytest.raises(NodeNotFound):
            graph.two_edge_component("z")


def work_of(graph, calls):
    before = graph.counters()["work"]
    for call, *arguments in calls:
        call(*arguments)
    return graph.counters()["work"] - before


@both_classes
def test_a_count_loads_nothing_while_the_quick_engine_runs(graph_class):
    graph = graph_class(chain(20))
    graph.remove_edge(0, 1)
    engine = graph._engine.quick
    assert work_of(graph, [(count, graph)] * 10) == 0
    assert graph._engine.quick is engine


@both_classes
def test_only_a_count_makes_the_fallback_count(graph_class):
    rng, graph = Random(0), with_small_budget(graph_class, chain(12))
    while graph._engine.quick is not None:
        change(graph, rng, 12)
    assert not hasattr(graph._engine.engine(), "number_of_cuts")
    assert count(graph) == graph._engine.engine().number_of_cuts()


@both_classes
def test_counting_is_polylogarithmic_where_each_update_changes_every_cut(graph_class):
    work = {}
    for n in (64, 512):
        edges, updates = churn("cycle", n, n // 2)
        graph = with_small_budget(graph_class, edges)
        for word, edge in updates:
            getattr(graph, word)(*edge)
            cuts = n - 1 if graph_class is TwoEdgeConnectivity else n - 2
            assert count(graph) == (cuts if word == "remove_edge" else 0)
        work[n] = graph.counters()["work"] / len(updates)
        assert graph.counters()["fallbacks"] > 0
    assert follows_polylog(work, 2, 10), work


@both_classes
def test_a_short_list_on_a_long_path_is_polylogarithmic(graph_class):
    """Each node of a ring has a leaf. The walk round it is charged, and soon brings `hdt`."""
    n, rng = 2000, Random(0)
    leaves = [(v, n + v) for v in range(n)]
    graph = with_small_budget(graph_class, [*pairwise(range(n)), (0, n - 1), *leaves])
    assert graph._engine.quick is not None
    for _ in range(20):
        assert len(separators(graph, n + n // 2, n + n // 2 + 1)) == 2
        assert len(separators(graph, n + n // 2, n + n // 2 - 1)) == 2
    assert graph._engine.quick is None
    calls = [(separators, graph, *rng.sample(range(n, 2 * n), 2)) for _ in range(100)]
    assert 0 < work_of(graph, calls) / len(calls) < 25 * n.bit_length()


def test_a_small_component_is_listed_without_a_scan_of_the_bridges_round_it():
    graph = TwoEdgeConnectivity([(0, 1), *((0, v) for v in range(1, 2000))])
    assert graph.two_edge_component(0) == {0, 1}
    assert work_of(graph, [(graph.two_edge_component, 0)] * 50) == 0


@both_classes
def test_long_lists_cause_no_fallback(graph_class):
    graph = with_small_budget(graph_class, pairwise(range(300)))
    for _ in range(20):
        assert len(separators(graph, 0, 299)) >= 298
    assert "fallbacks" not in graph.counters()
