from itertools import combinations, permutations

import networkx as nx
import pytest

from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import k_edge, k_vertex

ATLAS = nx.graph_atlas_g()


@pytest.mark.parametrize(
    ("spec", "connectivity"), [(k_edge, nx.edge_connectivity), (k_vertex, nx.node_connectivity)]
)
def test_every_query_agrees_with_networkx_on_the_whole_atlas(spec, connectivity):
    for reference in ATLAS:
        graph, n = Multigraph.of(reference.edges, reference), len(reference)
        most = connectivity(reference) if n > 1 else 0
        assert most == 0 or spec.is_k_connected(graph, k=most)
        assert not spec.is_k_connected(graph, k=most + 1)
        cut = spec.small_cut(graph, k=most + 1)
        is_complete = len(graph.edges) == n * (n - 1) // 2
        assert (cut is None) == (n < 2 or (spec is k_vertex and is_complete))
        assert spec.is_small_cut(graph, cut, k=most + 1)


def is_disconnected(graph):
    return nx.number_connected_components(graph) > 1


@pytest.mark.parametrize("spec", [k_edge, k_vertex])
def test_checkers_accept_exactly_the_right_answers_up_to_four_nodes(spec):
    for reference in (graph for graph in ATLAS if len(graph) <= 4):
        graph = Multigraph.of(reference.edges, reference)
        parts = list(reference if spec is k_vertex else combinations(reference, 2))
        cuts = [c for size in range(len(parts) + 1) for c in combinations(parts, size)]
        if spec is k_vertex:
            right = {c for c in cuts if is_disconnected(nx.restricted_view(reference, c, ()))}
        else:
            present = [c for c in cuts if set(c) <= set(graph.edges)]
            right = {c for c in present if is_disconnected(nx.restricted_view(reference, (), c))}
        for k in range(1, 6):
            small = {cut for cut in right if len(cut) < k}
            assert {cut for cut in cuts if spec.is_small_cut(graph, cut, k=k)} == small
            assert spec.is_small_cut(graph, None, k=k) == (not small)


def test_parallel_edges_count_only_in_edge_cuts():
    graph = Multigraph.of([(0, 1), (0, 1), (1, 2), (1, 2), (2, 2)])
    assert k_edge.is_k_connected(graph, k=2)
    assert k_edge.small_cut(graph, k=3) == k_edge.small_cut(graph, k=10**12) == [(0, 1), (0, 1)]
    assert not k_edge.is_small_cut(graph, [(0, 1)], k=9)
    assert not k_edge.is_small_cut(graph, [(0, 1)] * 3, k=9)
    assert k_vertex.small_cut(graph, k=10**12) == {1}
    assert not k_vertex.is_small_cut(graph, [1, 1], k=9)
    assert not k_vertex.is_small_cut(graph, [1, 7], k=9)


def test_a_vertex_cut_is_found_wherever_it_lies_among_the_names():
    bow_tie = nx.windmill_graph(2, 3)
    for names in permutations(range(5)):
        graph = Multigraph.of((names[u], names[v]) for u, v in bow_tie.edges)
        assert k_vertex.small_cut(graph, k=2) == {names[0]}
