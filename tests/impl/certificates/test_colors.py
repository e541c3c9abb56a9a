"""The certificates of bipartiteness."""

import pytest

from dyngraph import Bipartiteness
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import bipartiteness as spec
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

EVEN = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 1)]
ODD = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (4, 5)]


def is_true(shown):
    graph = Multigraph.of(map(tuple, shown.edges))
    if hasattr(shown, "cycle"):
        return spec.is_odd_cycle(graph, shown.cycle) and not spec.is_bipartite(graph)
    ones = [v for v in graph.nodes if shown.color[v]]
    return (
        len(shown.color) == shown.n and {*shown.color} <= {0, 1} and spec.is_coloring(graph, ones)
    )


@pytest.mark.parametrize("algorithm", Bipartiteness.algorithms[1:])
def test_the_witness_of_every_engine_is_certified_on_the_users_edges(algorithm):
    met = set()
    for graph in worn_graphs(Bipartiteness, algorithm, 60):
        data, nodes = graph.certify(), graph.nodes()
        assert [tuple(nodes[x] for x in edge) for edge in data["edges"]] == graph.edges()
        assert is_true(verify(data))
        if graph.is_bipartite():
            assert dict(zip(nodes, data["color"], strict=True)) == graph.coloring()
        else:
            assert [nodes[x] for x in data["cycle"]] == graph.odd_cycle()
        met.add(len(data.get("cycle", ())))
    assert met >= {0, 1, 3}


@pytest.mark.parametrize("edges", [EVEN, ODD, [(0, 1), (1, 1)]])
def test_tampering(edges):
    assert_tampering_is_refused([Bipartiteness(edges).certify()], is_true)


@pytest.mark.parametrize(
    ("edges", "query", "lie"),
    [
        (EVEN, "coloring", lambda right: [1 - right[0], *right[1:]]),
        (EVEN, "coloring", lambda right: [2 * color for color in right]),
        (EVEN, "coloring", lambda right: right[:2]),
        (ODD, "is_bipartite", lambda right: True),
        (ODD, "odd_cycle", lambda right: []),
        (ODD, "odd_cycle", lambda right: right[:3]),
        (ODD, "odd_cycle", lambda right: right * 3),
        (ODD, "odd_cycle", lambda right: [4, 5]),
        (ODD, "odd_cycle", lambda right: [99]),
    ],
)
def test_a_wrong_answer_is_caught(edges, query, lie):
    assert_a_lie_is_caught(Bipartiteness(edges), query, lie)
