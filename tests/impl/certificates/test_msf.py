from math import inf

import pytest

from dyngraph import MinimumSpanningForest
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import WeightedMultigraph
from dyngraph_spec.invariants import InvariantViolation
from dyngraph_spec.problems import msf
from dyngraph_spec.problems.connectivity import is_spanning_forest
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

EDGES = [(0, 1, 1), (1, 2, 3), (2, 3, 2), (3, 0, 4.5), (4, 5, 1), (4, 5, 2), (5, 5, -1)]


def weighted_edges(certificate):
    return [(*edge, w) for edge, w in zip(certificate.edges, certificate.weights, strict=True)]


def is_true(certificate):
    edges = weighted_edges(certificate)
    graph = WeightedMultigraph.of(edges, range(certificate.n))
    forest = [edges[link] for link in certificate.link if link != -1]
    lightest = [weight for _, _, weight in msf.spanning_forest(graph)]
    return (
        is_spanning_forest(graph.unweighted, [(u, v) for u, v, _ in forest])
        and sorted(weight for _, _, weight in forest) == lightest
    )


@pytest.mark.parametrize("algorithm", MinimumSpanningForest.algorithms[1:])
def test_every_engines_own_forest_is_certified_on_the_users_edges(algorithm):
    for graph in worn_graphs(MinimumSpanningForest, algorithm, 25):
        graph.number_of_components()
        data = graph.certify()
        certificate, nodes = verify(data), data["nodes"]
        edges = [(nodes[u], nodes[v], weight) for u, v, weight in weighted_edges(certificate)]
        forest = [edges[link] for link in certificate.link if link != -1]
        assert sorted(map(repr, edges)) == sorted(map(repr, graph.edges()))
        assert sorted(map(repr, forest)) == sorted(map(repr, graph.spanning_forest()))
        assert is_true(certificate)


@pytest.mark.parametrize(
    ("weights", "total"),
    [
        ([2**53 + 1, 2.0**53, 10**400], 2.0**54),
        ([1e308, 1e308, 1.5e308], inf),
        ([1.0, 1, 1], 2),
        ([0.1, 0.2, 0.3], 0.1 + 0.2),
        ([-0.0, -0.0, 5e-324], 0.0),
    ],
)
def test_weights_are_exact(weights, total):
    graph = MinimumSpanningForest([(v, (v + 1) % 3, w) for v, w in enumerate(weights)])
    assert is_true(verify(graph.certify()))
    assert repr(graph.total_weight()) == repr(total)


def test_tampering():
    assert_tampering_is_refused([MinimumSpanningForest(EDGES, nodes=range(7)).certify()], is_true)


def swapped(old, new):
    return lambda forest: [new if edge == old else edge for edge in forest]


@pytest.mark.parametrize(
    ("query", "lie"),
    [
        ("total_weight", lambda right: right + 1),
        ("total_weight", float),
        ("spanning_forest", lambda right: right[1:]),
        ("spanning_forest", lambda right: [*right, (0, 3, 4.5)]),
        ("spanning_forest", swapped((1, 2, 3), (0, 3, 4.5))),
        ("spanning_forest", swapped((4, 5, 1), (4, 5, 2))),
        ("spanning_forest", swapped((4, 5, 1), (4, 5, 0))),
        ("spanning_forest", swapped((4, 5, 1), (4, 5, 1.0))),
        ("connected", lambda right, u, v: right and v != 2),
        ("connected", lambda right, u, v: True),
        ("path", lambda right, u, v: right or [u, v]),
        ("path", lambda right, u, v: right and right[::-1]),
        ("path", lambda right, u, v: [u, v] if {u, v} == {0, 3} else right),
        ("bottleneck", lambda right, u, v: None),
        ("bottleneck", lambda right, u, v: right or (0, 1, 1)),
        ("bottleneck", lambda right, u, v: right if u == v else right or (0, 1, 1)),
        ("bottleneck", lambda right, u, v: (2, 3, 2) if v == 3 else right),
        ("bottleneck", lambda right, u, v: (0, 2, 3) if v == 3 else right),
        ("bottleneck", lambda right, u, v: (0, 1, 1) if v == 5 else right),
    ],
)
def test_a_wrong_answer_is_caught(query, lie):
    assert_a_lie_is_caught(MinimumSpanningForest(EDGES, nodes=range(7)), query, lie)


def test_a_forest_that_takes_a_float_for_an_equal_int_is_caught():
    graph = MinimumSpanningForest([(0, 1, 1.0)])
    engine = MinimumSpanningForest([(0, 1, 1.0)], algorithm="hdt")._engine
    graph.add_edge(0, 1, 1)
    graph._attach_engine(graph._graph_store, engine)
    with pytest.raises(InvariantViolation, match="no_heavier"):
        graph.certify()
