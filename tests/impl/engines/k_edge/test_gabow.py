from collections import Counter
from itertools import combinations, product
from math import log2
from random import Random

import networkx as nx
import pytest

from dyngraph._engines.k_edge.gabow import Intersection
from dyngraph._support.heap import Meter
from dyngraph_spec.graph import Multigraph, components, is_forest, ordered
from dyngraph_spec.problems.k_edge import is_small_cut


def assert_is_complete(trees, edges, k):
    """Such trees prove that no cut has under k edges."""
    nodes = {v for edge in edges for v in edge}
    arcs = Counter(arc for tree in trees for arc in tree)
    assert len(trees) == k
    assert all(len(tree) == len(nodes) - 1 for tree in trees)
    assert all(is_forest([ordered(*arc) for arc in tree]) for tree in trees)
    assert arcs <= Counter([*edges, *((v, u) for u, v in edges)])
    assert Counter(v for _, v in arcs.elements()) == dict.fromkeys(nodes - {edges[0][0]}, k)


def assert_is_right(edges):
    """With a huge k it gives a cut, and with that cut's size the trees."""
    cut = Intersection(edges, 10**30, Meter()).cut
    nodes = frozenset(v for edge in edges for v in edge)
    graph = Multigraph(nodes, tuple(sorted(ordered(*edge) for edge in edges)))
    assert is_small_cut(graph, cut, k=len(cut) + 1)
    assert bool(cut) == (len(components(graph.edges)) == 1)
    if cut:
        test = Intersection(edges, len(cut), Meter())
        assert test.cut is None
        assert_is_complete(test.trees(), edges, len(cut))


@pytest.mark.parametrize(("n", "most_copies"), [(3, 4), (4, 2), (5, 1)])
def test_every_small_multigraph(n, most_copies):
    pairs = list(combinations(range(n), 2))
    for copies in product(range(most_copies + 1), repeat=len(pairs)):
        if any(copies):
            assert_is_right(list(Counter(dict(zip(pairs, copies, strict=True))).elements()))


def test_no_edges_have_no_cut():
    assert Intersection([], 10**30, Meter()).cut is None


def test_cuts_that_no_degree_shows():
    """Two regular graphs, joined by fewer edges than their degree."""
    rng = Random(0)
    for seed in range(40):
        graph = nx.disjoint_union(*(nx.random_regular_graph(5, 12, seed + i) for i in (0, 1)))
        joins = [(rng.randrange(12), rng.randrange(12, 24)) for _ in range(seed % 7)]
        edges = [*graph.edges, *joins]
        assert_is_right(rng.sample(edges, len(edges)))


def torus(rows, columns):
    grid = nx.grid_2d_graph(rows, columns, periodic=True)
    return list(nx.convert_node_labels_to_integers(grid).edges)


HOSTILE = {
    "cycle": lambda n: (list(nx.cycle_graph(n).edges), 2),
    "torus": lambda n: (torus(8, n // 8), 4),
    "thick path": lambda n: (list(nx.path_graph(n).edges) * 4, 4),
    "wheel": lambda n: (list(nx.wheel_graph(n).edges), 3),
}


@pytest.mark.parametrize("is_shuffled", [False, True])
@pytest.mark.parametrize("shape", HOSTILE)
def test_work_is_km_log_n(shape, is_shuffled):
    for n in (32, 512):
        (edges, k), meter = HOSTILE[shape](n), Meter()
        if is_shuffled:
            Random(n).shuffle(edges)
        test = Intersection(edges, k, meter)
        assert_is_complete(test.trees(), edges, k)
        assert meter.work <= 8 * k * len(edges) * log2(n)
