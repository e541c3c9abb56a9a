"""The `adaptive` engines of k-edge and k-vertex connectivity."""

from itertools import combinations, cycle, islice, pairwise
from random import Random

import networkx as nx
import pytest

from dyngraph import KEdgeConnectivity, KVertexConnectivity
from dyngraph._engines.k_connectivity import paths
from dyngraph._engines.k_edge.forests import StackedForests
from dyngraph._engines.k_edge.paths import EdgePaths
from dyngraph._engines.k_vertex.adaptive import Audit
from dyngraph._engines.k_vertex.paths import VertexPaths
from dyngraph._engines.k_vertex.scan_first import ScanFirst
from dyngraph._support.edge_table import table_of
from dyngraph_spec.graph import Multigraph, components, ordered
from tests.support.mixes import work_ratio

FALLBACKS = {KEdgeConnectivity: "forests", KVertexConnectivity: "scan-first"}
both = pytest.mark.parametrize("kind", FALLBACKS)


def numbered(graph):
    return [ordered(*edge) for edge in nx.convert_node_labels_to_integers(graph).edges]


def torus(side):
    return numbered(nx.grid_2d_graph(side, side, periodic=True))


def halves(n, joins):
    dense = nx.disjoint_union(*(nx.random_regular_graph(8, n // 2, seed) for seed in (0, 1)))
    return [*numbered(dense), *((v, v + n // 2) for v in range(joins))]


def work_of(net):
    return net.counters()["work"]


def fail_and_return(net, edges):
    for edge in edges:
        net.remove_edge(*edge)
        net.is_k_connected()
        net.add_edge(*edge)
        net.is_k_connected()


@pytest.mark.parametrize(
    ("search", "count"), [(EdgePaths, nx.edge_connectivity), (VertexPaths, nx.node_connectivity)]
)
def test_the_search_finds_as_many_paths_as_there_are(search, count):
    for seed in range(25):
        graph = nx.gnm_random_graph(24, 40 + 3 * seed, seed)
        u, v = next(pair for pair in combinations(graph, 2) if not graph.has_edge(*pair))
        most, table = count(graph, u, v), table_of(24, list(graph.edges))
        assert not search(table, most).separates(u, v)
        assert search(table, most + 1).separates(u, v)


@both
@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_a_walk_with_nodes_that_come_and_go(kind, k):
    rng, problem = Random(k), kind._problem
    net, down = kind([*torus(3), (0, 1)], k=k), []
    for new in range(9, 69):
        roll, nodes = rng.random(), sorted(net.nodes())
        if roll < 0.25 and len(nodes) > 6:
            net.remove_node(rng.choice(nodes))
        elif roll < 0.45:
            for v in rng.choices(nodes, k=k + 2):
                net.add_edge(new, v)
        elif roll < 0.75 and down:
            net.add_edge(*down.pop())
        elif edges := net.edges():
            down.append(rng.choice(edges))
            net.remove_edge(*down[-1])
        if rng.random() < 0.6:
            graph, cut = Multigraph.of(net.edges(), net.nodes()), net.small_cut()
            assert net.is_k_connected() == problem.queries[0].definition(graph, k=k)
            assert problem.queries[1].checker(graph, None if cut is None else list(cut), k=k)
            assert (cut is not None and not cut) == (len(components(graph.edges, graph.nodes)) > 1)
        net.check()
    assert "fallbacks" not in net.counters()


@both
def test_a_removed_node_may_have_held_the_graph_together(kind):
    cliques = [*combinations(range(4), 2), *combinations(range(4, 8), 2), (3, 4)]
    net = kind([*cliques, (0, 8), (1, 8), (8, 9), (8, 5), (9, 6), (9, 7)], k=2)
    assert net.is_k_connected()
    net.remove_node(8)
    net.remove_node(9)
    assert len(net.small_cut()) == 1
    assert net.counters()["bypasses"] == 1


@both
def test_a_disconnected_graph_has_the_empty_cut_whatever_its_degrees(kind):
    net = kind([(0, 1), (1, 2), (2, 3)], k=3)
    assert net.small_cut()
    net.remove_edge(1, 2)
    assert len(net.small_cut()) == 0


@pytest.mark.parametrize("k", [4, 5, 10**30])
def test_a_complete_graph_has_no_vertex_cut(k):
    net = KVertexConnectivity(combinations(range(5), 2), k=k)
    assert (net.is_k_connected(), net.small_cut()) == (k == 4, None)
    net.remove_edge(2, 3)
    assert (net.is_k_connected(), net.small_cut()) == (False, {0, 1, 4})


@both
def test_the_stamps_start_again_before_they_overflow(kind):
    net = kind(torus(4), k=4)
    assert net.is_k_connected()
    search = net._engine.quick._paths
    search._stamp = paths.LONGEST - 1
    net.add_edge(0, 10)
    net.add_edge(1, 11)
    net.remove_edge(0, 1)
    assert net.is_k_connected()
    assert search._stamp < 10


@both
@pytest.mark.parametrize(
    ("edges", "k"),
    [
        (torus(20), 3),
        (numbered(nx.cycle_graph(400)), 2),
        (numbered(nx.wheel_graph(400)), 3),
        (numbered(nx.random_regular_graph(5, 400, 0)), 3),
        (halves(400, 3), 3),
    ],
    ids=["torus", "cycle", "wheel", "regular", "halves"],
)
def test_ordinary_graphs_take_little_work(kind, edges, k):
    net = kind(edges, k=k)
    assert net.is_k_connected()
    first = work_of(net)
    fail_and_return(net, Random(0).sample(edges, 100))
    assert first <= 50 * 400
    assert work_of(net) - first <= 60 * 100
    assert "fallbacks" not in net.counters()


@both
def test_a_cut_that_opens_and_closes_is_found_once(kind):
    edges = halves(200, 3)
    net = kind(edges, k=3)
    fail_and_return(net, edges[-1:])
    before = work_of(net)
    fail_and_return(net, edges[-1:] * 50)
    assert work_of(net) - before <= 4 * 50


@both
def test_many_doubts_give_way_to_a_static_test(kind):
    ring = numbered(nx.circulant_graph(300, [1, 2]))
    net = kind(ring, k=3)
    assert net.is_k_connected()
    for v in range(0, 290, 6):
        net.remove_edge(v, v + 1)
    assert net.is_k_connected()
    assert net.counters()["fresh_starts"] == 2
    assert "fallbacks" not in net.counters()


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_audit_knows_the_scans_certificate(k):
    for seed in range(10):
        edges = numbered(nx.gnm_random_graph(20, 15 + 8 * seed, seed))
        audit, (scanned,) = Audit(table_of(20, edges), k), ScanFirst(edges, k).snapshot()
        assert {edge for edge in edges if audit.keeps(*edge)} == scanned.certificate


def test_a_query_earns_a_static_test_only_if_the_forests_have_changed():
    edges = numbered(nx.gnm_random_graph(12, 45, 0))
    edges += edges[::4]
    net = KEdgeConnectivity(edges, k=3, nodes=range(12))
    forests, earned = StackedForests(12, edges, 3), 0
    for edge in edges:
        for word, update in (("remove_edge", forests.delete), ("add_edge", forests.insert)):
            net.is_k_connected()
            before = forests.counters()["bad_cases"]
            getattr(net, word)(*edge)
            update(*edge)
            earned += net._engine.is_test_due
            assert not net._engine.is_test_due or forests.counters()["bad_cases"] > before
    assert earned > 10


def good_cases(kind, edges, k):
    """The edges that the guaranteed engine deletes with no static test."""
    net = kind(edges, k=k, nodes=range(max(map(max, edges)) + 1), algorithm=FALLBACKS[kind])
    certificate = net._engine.snapshot()[0].certificate
    if kind is KEdgeConnectivity:
        certificate = {divmod(key, 2**30) for key in certificate}
    return [edge for edge in edges if edge not in certificate]


@both
@pytest.mark.parametrize("mix", ["good cases", "one good case", "any edge"])
@pytest.mark.parametrize(
    ("edges", "k"),
    [(numbered(nx.random_regular_graph(8, 60, 0)), 3), (numbered(nx.cycle_graph(150)), 1)],
    ids=["regular", "cycle"],
)
def test_auto_does_at_most_thrice_the_work_of_its_fallback(kind, edges, k, mix):
    good = good_cases(kind, edges, k)
    toggled = {"good cases": good, "one good case": good[:1], "any edge": edges[::7]}[mix]
    count = 8 if mix == "any edge" else 200
    nodes = range(max(map(max, edges)) + 1)
    nets = [kind(edges, k=k, nodes=nodes, algorithm=name) for name in ("auto", FALLBACKS[kind])]
    for net in nets:
        fail_and_return(net, islice(cycle(toggled), count))
    assert work_ratio(*(net.counters() for net in nets), 4 * count) <= 3


def long_ways_round(n, length):
    """A cubic graph with each edge drawn out into a path."""
    edges, new = [], n
    for u, v in nx.random_regular_graph(3, n, 0).edges:
        edges += [ordered(*edge) for edge in pairwise([u, *range(new, new + length), v])]
        new += length
    return edges


@both
def test_searches_that_the_fallback_would_not_need_end_in_a_fallback(kind, monkeypatch):
    edges = long_ways_round(12, 100)
    net = kind(edges, k=1, nodes=range(max(map(max, edges)) + 1))
    assert net.is_k_connected()
    monkeypatch.setattr(net._engine._terms, "stake", 5)
    fail_and_return(net, islice(cycle(good_cases(kind, edges, 1)), 80))
    assert net.counters()["fallbacks"] == 1
    assert net.is_k_connected()


def test_audits_pay_for_searches_that_a_good_case_would_not(monkeypatch):
    edges = long_ways_round(6, 40)
    net = KVertexConnectivity(edges, k=1)
    monkeypatch.setattr(net._engine._terms, "stake", 20)
    fail_and_return(net, Random(0).sample(edges, 100))
    assert net.counters()["audits"] > 1
    assert "fallbacks" not in net.counters()
