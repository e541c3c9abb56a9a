from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest

from dyngraph._workloads.shapes import SHAPES
from dyngraph.trees._even_shiloach import DatedDigraph, EvenShiloachTree


def assert_follows_networkx(n, arcs, deletions, radii):
    graph, reference = DatedDigraph(n, arcs), nx.DiGraph(arcs)
    reference.add_nodes_from(range(n))
    views = {True: reference, False: reference.reverse(copy=False)}
    trees = {(k, out): EvenShiloachTree(graph, 0, k, out) for k in radii for out in views}
    for arc in deletions:
        graph.delete(*arc)
        reference.remove_edge(*arc)
        for (k, outward), tree in trees.items():
            before = set(tree.depth)
            departed = tree.repair(*arc)
            assert tree.depth == nx.single_source_shortest_path_length(views[outward], 0, k)
            assert sorted(departed) == sorted(before - set(tree.depth))
            farthest = max(tree.depth, key=tree.depth.get)
            path = tree.path(farthest)
            assert nx.is_path(reference, path)
            assert (len(path) - 1, path[outward - 1]) == (tree.depth[farthest], 0)


def test_every_digraph_on_three_vertices_in_every_order_of_two_deletions():
    every_arc = list(permutations(range(3), 2))
    for arcs in (list(chosen) for m in range(7) for chosen in combinations(every_arc, m)):
        for deletions in permutations(arcs, 2):
            assert_follows_networkx(3, arcs, deletions, radii=(0, 1, 2))


@pytest.mark.parametrize("shape", ["cycle", "band", "grid", "random"])
def test_a_graph_is_torn_down(shape):
    rng = Random(0)
    arcs = [arc for u, v in SHAPES[shape](36, rng) for arc in ((u, v), (v, u))]
    assert_follows_networkx(36, arcs, rng.sample(arcs, len(arcs)), radii=(2, 5, 36))


def test_a_tree_does_not_see_later_arcs():
    graph = DatedDigraph(3, [(0, 1), (1, 2)])
    earlier = EvenShiloachTree(graph, 0, 3, True)
    graph.insert(0, 2)
    later = EvenShiloachTree(graph, 0, 3, True)
    graph.delete(1, 2)
    assert (earlier.repair(1, 2), later.repair(1, 2)) == ([2], [])
    graph.insert(1, 2)
    graph.delete(0, 2)
    assert later.repair(0, 2) == [2]


@pytest.mark.parametrize("n", [64, 256])
@pytest.mark.parametrize("radius", [4, 16, 64])
def test_total_work_is_arcs_times_radius(n, radius):
    """A dense part hangs from every vertex of a path, and is pushed down it one step at a time."""
    handle = [(v, v + 1) for v in range(n)]
    hooks = [(v, n + 1) for v in range(n)]
    dense = [(n + 1, n + v) for v in range(2, n)]
    dense += [(n + v, n + (v + gap) % (n - 2) + 2) for v in range(2, n) for gap in (1, 2, 3)]
    arcs = handle + hooks + dense
    graph = DatedDigraph(2 * n, arcs)
    tree = EvenShiloachTree(graph, 0, radius, True)
    for arc in hooks:
        graph.delete(*arc)
        tree.repair(*arc)
    assert n * radius / 2 < graph.work <= 3 * len(arcs) * radius


def test_a_path_that_is_cut_leaves_at_once():
    n = 1000
    graph = DatedDigraph(n, [arc for v in range(1, n) for arc in ((v - 1, v), (v, v - 1))])
    tree = EvenShiloachTree(graph, 0, n, True)
    graph.delete(0, 1)
    assert len(tree.repair(0, 1)) == n - 1
    assert graph.work < 15 * n
