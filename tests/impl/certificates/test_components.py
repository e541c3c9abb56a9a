import pytest

from dyngraph import Connectivity
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import components
from dyngraph_spec.invariants import InvariantViolation
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

EDGES = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 4), (3, 4)]


def is_true(certificate):
    parts = components(certificate.edges, range(certificate.n))
    return all({certificate.root[v] for v in part} in ({v} for v in part) for part in parts)


@pytest.mark.parametrize("algorithm", Connectivity.algorithms[1:])
def test_every_engine_is_certified_on_the_users_edges(algorithm):
    for graph in worn_graphs(Connectivity, algorithm, 12):
        data = graph.certify()
        assert data["nodes"] == graph.nodes()
        assert [tuple(data["nodes"][x] for x in edge) for edge in data["edges"]] == graph.edges()
        assert is_true(verify(data))


def test_tampering():
    assert_tampering_is_refused([Connectivity(EDGES, nodes=range(6)).certify()], is_true)


@pytest.mark.parametrize(
    ("query", "lie"),
    [
        ("connected", lambda right, u, v: right and u != 2),
        ("connected", lambda right, u, v: True),
        ("component_size", lambda right, v: right + (v == 3)),
        ("number_of_components", lambda right: right - 1),
        ("spanning_forest", lambda right: right[1:]),
        ("spanning_forest", lambda right: [*right, right[0]]),
        ("spanning_forest", lambda right: [(0, 5), *right]),
    ],
)
def test_a_wrong_answer_is_caught(query, lie):
    assert_a_lie_is_caught(Connectivity(EDGES, nodes=range(6)), query, lie)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"kind": "Certificate"}, "one of .*Components"),
        ({"kind": ["Components"]}, "one of .*Components"),
        ({"n": 2.0}, '"n" is an integer'),
        ({"root": [0, False]}, '"root" is a list of integers'),
        ({"depth": "01"}, '"depth" is a list of integers'),
        ({"edges": [[0, 1, 1]]}, '"edges" is a list of pairs'),
        ({"edges": [0]}, '"edges" is a list of pairs'),
        ({"edges": [[0, -1]]}, "edges_join_nodes"),
    ],
)
def test_data_of_the_wrong_shape_is_refused_by_name(change, named):
    with pytest.raises(InvariantViolation, match=named):
        verify(Connectivity([(0, 1)]).certify() | change)


def test_what_is_no_mapping_is_refused():
    with pytest.raises(InvariantViolation, match="is a mapping"):
        verify([])
