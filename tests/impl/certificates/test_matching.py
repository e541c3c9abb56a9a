from itertools import pairwise
from random import Random

import pytest

from dyngraph import MaximumMatching
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems.matching import gallai_edmonds, is_maximum_matching
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

# A triangle and two leaves around the odd node 3, and a double edge that is all the rest.
EDGES = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 5), (6, 7), (6, 7), (7, 7)]


def is_true(certificate):
    graph = Multigraph.of(certificate.edges, range(certificate.n))
    pairs = [(v, w) for v, w in enumerate(certificate.mate) if v < w]
    even = {v for v, base in enumerate(certificate.base) if base >= 0}
    odd = {v for v, base in enumerate(certificate.base) if base == -1}
    return (
        is_maximum_matching(graph, pairs)
        and all(set(certificate.edges[certificate.link[v]]) == {v, w} for v, w in pairs)
        and gallai_edmonds(graph)[:2] == (even, odd)
    )


@pytest.mark.parametrize("algorithm", MaximumMatching.algorithms[1:])
def test_every_engines_own_matching_is_certified(algorithm):
    for graph in worn_graphs(MaximumMatching, algorithm, 60, most_nodes=14):
        data = graph.certify()
        mates = [None if w == -1 else data["nodes"][w] for w in data["mate"]]
        assert mates == [graph.mate(v) for v in data["nodes"]]
        assert is_true(verify(data))


def test_nested_blossoms_get_their_ears():
    rng = Random(0)
    for _ in range(40):
        n, edges = 1, []
        while n < 60:
            inner = range(n, n := n + 2 * rng.randint(1, 3))
            ear = [rng.randrange(inner[0]), *inner, rng.randrange(inner[0])]
            edges += pairwise(ear)
        rng.shuffle(edges)
        assert len(set(MaximumMatching(edges).certify()["base"])) == 1


def test_tampering():
    assert_tampering_is_refused([MaximumMatching(EDGES, nodes=range(9)).certify()], is_true)


@pytest.mark.parametrize(
    ("query", "lie"),
    [
        ("matching_size", lambda right: right + 1),
        ("matching", lambda right: right[1:]),
        ("matching", lambda right: [pair for pair in right if 6 not in pair]),
        ("matching", lambda right: [*right, right[0]]),
        ("matching", lambda right: [*right, (5, 8)]),
        ("matching", lambda right: [(7, 7) if 7 in pair else pair for pair in right]),
        ("mate", lambda right, v: None if v == 7 else right),
        ("mate", lambda right, v: 0 if v == 8 else right),
        ("gallai_edmonds", lambda right, _: (right[0][1:], *right[1:])),
        ("gallai_edmonds", lambda right, _: (right[0] + right[2], right[1], [])),
        ("gallai_edmonds", lambda right, _: (right[0], right[2], right[1])),
    ],
)
def test_a_wrong_answer_is_caught(query, lie):
    assert_a_lie_is_caught(MaximumMatching(EDGES, nodes=range(9)), query, lie)
