from itertools import combinations_with_replacement

import networkx as nx

from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import biconnectivity as spec


def test_every_query_agrees_with_networkx_on_the_whole_atlas():
    for reference in nx.graph_atlas_g():
        graph = Multigraph.of(reference.edges, reference)
        points = set(nx.articulation_points(reference))
        assert spec.articulation_points(graph) == points
        blocks = list(nx.biconnected_components(reference))
        assert spec.number_of_articulation_points(graph) == len(points)
        assert sorted(map(sorted, spec.blocks(graph))) == sorted(map(sorted, blocks))
        without = {x: nx.restricted_view(reference, [x], []) for x in points}
        for u, v in combinations_with_replacement(reference, 2):
            shared = [block for block in blocks if {u, v} <= block]
            assert spec.biconnected(graph, u, v) == (u == v or bool(shared))
            assert spec.block(graph, u, v) in (shared or [None])
            for answer in (None, *blocks) if u == v or len(reference) < 7 else ():
                assert spec.is_block(graph, u, v, answer) == (answer in (shared or [None]))
            right = {x for x in points - {u, v} if not nx.has_path(without[x], u, v)}
            if not right or not nx.has_path(reference, u, v):
                right = {None}
            assert spec.separating_node(graph, u, v) in right
            for answer in (None, *points, u):
                assert spec.is_separating_node(graph, u, v, answer) == (answer in right)


def test_parallel_edges_and_loops_change_nothing():
    graph = Multigraph.of([(0, 1), (0, 1), (1, 1), (1, 2), (3, 3)])
    assert (spec.articulation_points(graph), spec.separating_node(graph, 0, 2)) == ({1}, 1)
    assert (spec.block(graph, 0, 1), spec.block(graph, 3, 3)) == ({0, 1}, None)
    assert spec.blocks(graph) == [{0, 1}, {1, 2}]
    assert not spec.is_block(graph, 0, 1, (0, 1, 1))
    assert not spec.is_block(graph, 3, 3, ())
