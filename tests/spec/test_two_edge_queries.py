from itertools import product

import networkx as nx

from dyngraph_spec.graph import Multigraph, ordered
from dyngraph_spec.problems import two_edge as spec


def test_every_query_agrees_with_networkx_on_the_whole_atlas():
    for reference in nx.graph_atlas_g():
        graph = Multigraph.of(reference.edges, reference)
        bridges = {ordered(*edge) for edge in nx.bridges(reference)}
        assert sorted(spec.bridges(graph)) == sorted(bridges)
        without = {edge: nx.restricted_view(reference, [], [edge]) for edge in bridges}
        parts = list(nx.connected_components(nx.restricted_view(reference, [], bridges)))
        assert spec.number_of_bridges(graph) == len(bridges)
        assert spec.two_edge_components(graph) == set(map(frozenset, parts))
        for v in list(reference)[-1:]:
            assert spec.two_edge_component(graph, v) in [part for part in parts if v in part]
        for u, v in product(reference, repeat=2):
            if u > v:
                continue
            assert spec.two_edge_connected(graph, u, v) == any({u, v} <= part for part in parts)
            right = {e for e in bridges if not nx.has_path(without[e], u, v)}
            if not right or not nx.has_path(reference, u, v):
                right = {None}
            assert spec.separating_bridge(graph, u, v) in right
            for answer in (None, *bridges, (0, 1)):
                assert spec.is_separating_bridge(graph, u, v, answer) == (answer in right)


def test_parallel_edges_and_loops_are_not_bridges():
    graph = Multigraph.of([(0, 1), (0, 1), (1, 2), (2, 2)])
    assert spec.bridges(graph) == [(1, 2)]
    assert spec.two_edge_connected(graph, 0, 1)
    assert spec.two_edge_components(graph) == {frozenset({0, 1}), frozenset({2})}
    assert spec.is_separating_bridge(graph, 0, 2, (2, 1))
