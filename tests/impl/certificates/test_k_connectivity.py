from itertools import combinations

import pytest

from dyngraph import KEdgeConnectivity, KVertexConnectivity
from dyngraph_spec.certificates import verify
from dyngraph_spec.certificates.k_edge import EdgeCut, NoEdgeCut
from dyngraph_spec.certificates.k_vertex import NoVertexCut, VertexCut
from dyngraph_spec.graph import Multigraph, ordered
from dyngraph_spec.problems import k_edge, k_vertex
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

CLASSES = [KEdgeConnectivity, KVertexConnectivity]
RING = [(0, 1), (1, 2), (2, 3), (3, 0)]
BOW_TIE = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]
DUMBBELL = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]


def is_true(certificate):
    edges = tuple(sorted(ordered(*edge) for edge in certificate.edges))
    graph = Multigraph(frozenset(range(certificate.n)), edges)
    match certificate:
        case EdgeCut(cut=cut):
            pairs = [certificate.edges[edge] for edge in cut]
            return k_edge.is_small_cut(graph, pairs, k=certificate.k)
        case VertexCut(cut=cut):
            return k_vertex.is_small_cut(graph, cut, k=certificate.k)
        case NoEdgeCut():
            return k_edge.small_cut(graph, k=certificate.k) is None
        case NoVertexCut():
            return k_vertex.small_cut(graph, k=certificate.k) is None


@pytest.mark.parametrize(
    ("graph_class", "algorithm"), [(each, x) for each in CLASSES for x in each.algorithms[1:]]
)
def test_every_engine_is_certified_either_way(graph_class, algorithm):
    outcomes = set()
    for k in (1, 2, 3, 4):
        for graph in worn_graphs(graph_class, algorithm, 16, density=8, k=k):
            data = graph.certify()
            assert data["k"] == k
            assert is_true(verify(data))
            outcomes.add((data["kind"].startswith("No"), graph.is_k_connected()))
    assert outcomes == {(False, False), (True, False), (True, True)}


@pytest.mark.parametrize("graph_class", CLASSES)
def test_a_torus_and_a_ladder_whose_paths_must_be_rerouted(graph_class):
    torus = [((i, j), x) for i in range(9) for j in range(7) for x in _onward(i, j, 9, 7)]
    ladder = {
        frozenset({(i, j), x}) for i in range(20) for j in (0, 1) for x in _onward(i, j, 20, 2)
    }
    for edges, k in ((torus, 4), (sorted(map(sorted, ladder)), 3)):
        assert graph_class(edges, k=k).certify()["kind"].startswith("No")
        assert len(graph_class(edges, k=k + 1).certify()["cut"]) == k


def _onward(i, j, rows, columns):
    return ((i + 1) % rows, j), (i, (j + 1) % columns)


@pytest.mark.parametrize("graph_class", CLASSES)
@pytest.mark.parametrize("n", [0, 1, 2, 5])
def test_a_huge_k_costs_nothing(graph_class, n):
    graph = graph_class(combinations(range(n), 2), nodes=range(n), k=10**30)
    assert is_true(verify(graph.certify()))


@pytest.mark.parametrize(
    ("graph_class", "graphs"),
    [
        (KEdgeConnectivity, [[(0, 1), (0, 1), (1, 2), (2, 2)]]),
        (KEdgeConnectivity, [[(0, 0), *RING], [(0, 0)]]),
        (KVertexConnectivity, [BOW_TIE]),
    ],
    ids=["EdgeCut", "NoEdgeCut", "VertexCut"],
)
def test_tampering(graph_class, graphs):
    assert_tampering_is_refused([graph_class(edges, k=2).certify() for edges in graphs], is_true)


def test_tampering_with_fans():
    graphs = [KVertexConnectivity(RING, nodes=order, k=2) for order in ([0, 1, 2], [0, 1, 3])]
    certificates = [graph.certify() for graph in (*graphs, KVertexConnectivity([(0, 1)], k=2))]
    assert {data["between"][1][0] == -1 for data in certificates} == {True, False}
    assert_tampering_is_refused(certificates, is_true)


@pytest.mark.parametrize("graph_class", CLASSES)
@pytest.mark.parametrize(
    ("edges", "k", "query", "lie"),
    [
        (RING, 2, "has_cut", lambda right: True),
        (RING, 2, "cut", lambda right: []),
        (RING, 2, "vertices_with_edges", lambda right: right - 1),
        (RING, 3, "cut", lambda right: None),
        (RING, 10**30, "cut", lambda right: None),
        (DUMBBELL, 2, "has_cut", lambda right: False),
        (DUMBBELL, 2, "cut", lambda right: None),
        (DUMBBELL, 2, "cut", lambda right: []),
        (DUMBBELL, 9, "cut", lambda right: right * 2),
    ],
)
def test_a_wrong_answer_is_caught(graph_class, edges, k, query, lie):
    assert_a_lie_is_caught(graph_class(edges, k=k), query, lie)


@pytest.mark.parametrize(
    ("graph_class", "cut"),
    [
        (KEdgeConnectivity, [(0, 1)]),
        (KEdgeConnectivity, [(0, 5)]),
        (KEdgeConnectivity, [(2, 3), (0, 1)]),
        (KVertexConnectivity, [0]),
        (KVertexConnectivity, [99]),
        (KVertexConnectivity, [2, 3]),
    ],
)
def test_the_engines_own_cut_is_what_is_certified(graph_class, cut):
    assert_a_lie_is_caught(graph_class(DUMBBELL, k=2), "cut", lambda right: cut)


@pytest.mark.parametrize(
    ("graph_class", "cut"), [(KEdgeConnectivity, [(0, 1)]), (KVertexConnectivity, [1])]
)
def test_a_disconnected_graph_must_give_the_empty_cut(graph_class, cut):
    assert_a_lie_is_caught(graph_class([(0, 1), (1, 2), (3, 4)], k=2), "cut", lambda right: cut)
