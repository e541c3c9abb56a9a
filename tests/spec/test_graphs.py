from dataclasses import FrozenInstanceError
from itertools import combinations, pairwise, product
from random import Random

import networkx as nx
import pytest

from dyngraph_spec.flows import small_cut_side
from dyngraph_spec.forest import Forest
from dyngraph_spec.graph import Digraph, Multigraph, WeightedMultigraph, components


def test_each_kind_of_graph_says_what_it_is():
    kinds = [(kind.directed, kind.weighted) for kind in (Multigraph, Digraph, WeightedMultigraph)]
    assert kinds == [(False, False), (True, False), (False, True)]


def test_an_update_returns_a_new_graph():
    graph = Multigraph.of([(0, 1)])
    assert graph.with_node(2) == Multigraph(frozenset({0, 1, 2}), ((0, 1),))
    assert graph.with_node(1) == graph
    with pytest.raises(FrozenInstanceError):
        graph.edges = ()


def test_a_weight_is_never_taken_for_a_node():
    graph = WeightedMultigraph.of([(0, 1, 2), (1, 2, 9)])
    assert graph.nodes == {0, 1, 2}
    assert graph.without_node(2).edges == ((0, 1, 2),)
    with pytest.raises(KeyError, match=r"\(0, 2\)"):
        graph.lightest(0, 2)


def test_components_take_each_node_a_bounded_number_of_times():
    class Node(int):
        hashed = 0

        def __hash__(self):
            Node.hashed += 1
            return int(self)

    paths = [[Node(v) for v in range(start, start + 100)] for start in (0, 100)]
    found = components(edge for path in paths for edge in pairwise(path))
    assert Node.hashed < 20 * 200
    assert found == set(map(frozenset, paths))


def test_paths_and_meets_agree_with_networkx_in_any_order_of_the_edges():
    rng = Random(0)
    for n in [*range(1, 9)] * 3:
        reference = nx.empty_graph(n)
        reference.add_edges_from((v, rng.randrange(v)) for v in range(1, n) if rng.random() < 0.8)
        forest = Forest(rng.sample(list(reference.edges), reference.size()))
        paths = dict(nx.all_pairs_shortest_path(reference))
        for u, v in product(range(n), repeat=2):
            assert list(forest.path(u, v)) == paths[u].get(v, [])
            for w in range(n):
                reached = paths[u].get(v, []) if w in paths[u] else []
                nearest = min(reached, key=lambda x, w=w: len(paths[w][x]), default=None)
                assert forest.meet(u, v, w) == nearest


def assert_finds_the_least_cut(arcs, n):
    """Between the nodes 0 and 1."""

    def leaving(side):
        return sum(tail in side and head not in side for tail, head in arcs)

    sides = ({0, *rest} for size in range(n) for rest in combinations(range(2, n), size))
    least = min(map(leaving, sides))
    assert small_cut_side(arcs, 0, 1, least) is None
    side = small_cut_side(arcs, 0, 1, least + 1)
    assert (0 in side, 1 in side, leaving(side)) == (True, False, least)


def test_a_small_cut_is_found_exactly_when_there_is_one():
    rng = Random(0)
    for _ in range(100):
        assert_finds_the_least_cut([tuple(rng.choices(range(6), k=2)) for _ in range(20)], 6)


def test_a_later_path_may_undo_an_arc_of_an_earlier_one_once():
    shortest, to_its_head, from_its_tail = (0, 2, 3, 1), (0, 4, 5, 3), (2, 6, 7, 1)
    detours = [*pairwise(to_its_head), *pairwise(from_its_tail)]
    assert_finds_the_least_cut([*pairwise(shortest), *detours, *detours], 8)
