"""The certificates of strong components, and of one answer of `reachable`."""

from itertools import pairwise, product

import pytest

from dyngraph import NodeNotFound, Reachability
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import Digraph
from dyngraph_spec.invariants import InvariantViolation
from dyngraph_spec.problems import reachability as spec
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

ACYCLIC = [(1, 0), (1, 2), (2, 0)]
CYCLIC = [(0, 1), (1, 2), (2, 0), (2, 3)]


def is_true(shown):
    if hasattr(shown, "source"):
        pair, path = (shown.source, shown.target), getattr(shown, "path", None)
        # A path holds for any larger n, so the other nodes are not listed.
        graph = Digraph.of(map(tuple, shown.edges), pair)
        return all(0 <= v < shown.n for v in graph.nodes) and spec.is_path(graph, *pair, path)
    graph = Digraph.of(map(tuple, shown.edges), range(shown.n))
    place, ring = shown.place, list(pairwise(shown.cycle + shown.cycle[:1]))
    return (
        all(
            spec.strongly_connected(graph, u, v) == (place[u] == place[v])
            and (place[u] <= place[v] or not spec.reachable(graph, u, v))
            for u, v in product(graph.nodes, repeat=2)
        )
        and spec.is_cycle(graph, ring or None)
        and spec.is_topological_order(graph, None if ring else shown.order)
    )


@pytest.mark.parametrize("algorithm", Reachability.algorithms[1:])
def test_every_engine_is_certified_on_the_users_edges(algorithm):
    for graph in worn_graphs(Reachability, algorithm, 14):
        data, nodes = graph.certify(), graph.nodes()
        assert [tuple(nodes[x] for x in edge) for edge in data["edges"]] == graph.edges()
        assert is_true(verify(data))
        for u, v in product(nodes[:2], nodes):
            data = graph.certify(u, v)
            assert (nodes[data["source"]], nodes[data["target"]]) == (u, v)
            assert is_true(verify(data))


def test_the_order_and_the_cycle_are_those_that_the_graph_gives():
    graph = Reachability(ACYCLIC, nodes=range(4))
    assert graph.certify()["order"] == graph.topological_order()
    graph.add_edge(0, 1)
    assert graph.certify()["cycle"] == [tail for tail, _ in graph.find_cycle()]


def test_tampering_with_strong_components():
    graphs = [Reachability(edges) for edges in (ACYCLIC, CYCLIC, [(0, 0)])]
    assert_tampering_is_refused([graph.certify() for graph in graphs], is_true)


@pytest.mark.parametrize("pair", [(1, 3), (3, 1)])
def test_tampering_with_one_answer(pair):
    assert_tampering_is_refused([Reachability(CYCLIC).certify(*pair)], is_true)


@pytest.mark.parametrize(
    ("edges", "query", "lie"),
    [
        (CYCLIC, "strongly_connected", lambda right, u, v: right and u != 1),
        (CYCLIC, "strongly_connected", lambda right, u, v: right or u == 3),
        (CYCLIC, "is_acyclic", lambda right: True),
        (CYCLIC, "topological_order", lambda right: [0, 1, 2, 3]),
        (CYCLIC, "find_cycle", lambda right: None),
        (CYCLIC, "find_cycle", lambda right: right[1:]),
        (CYCLIC, "find_cycle", lambda right: right[::-1]),
        (CYCLIC, "find_cycle", lambda right: right * 2),
        (CYCLIC, "find_cycle", lambda right: [(0, 1), (1, 0)]),
        (ACYCLIC, "find_cycle", lambda right: []),
        (ACYCLIC, "is_acyclic", lambda right: False),
        (ACYCLIC, "topological_order", lambda right: None),
        (ACYCLIC, "topological_order", lambda right: right[::-1]),
        (ACYCLIC, "topological_order", lambda right: right[1:]),
        (ACYCLIC, "topological_order", lambda right: [3, *right]),
        (ACYCLIC, "topological_order", lambda right: [*right, 99]),
    ],
)
def test_a_wrong_answer_is_caught(edges, query, lie):
    assert_a_lie_is_caught(Reachability(edges, nodes=range(4)), query, lie)


@pytest.mark.parametrize(
    ("pair", "query", "wrong"),
    [
        ((0, 3), "reachable", False),
        ((3, 0), "reachable", True),
        ((0, 3), "path", None),
        ((0, 3), "path", []),
        ((0, 3), "path", [0, 1, 2]),
        ((0, 3), "path", [0, 2, 3]),
        ((2, 3), "path", [2, 0, 1, 2, 3]),
    ],
)
def test_a_wrong_answer_about_a_pair_is_caught(pair, query, wrong):
    graph = Reachability(CYCLIC)
    assert_a_lie_is_caught(graph, query, lambda right, u, v: wrong, *pair)


def test_a_path_that_a_monte_carlo_engine_misses_raises():
    graph = Reachability(pairwise(range(40)), algorithm="hubs", seed=0, r=40, c=1e-9)
    assert not graph.reachable(0, 2)
    graph.certify()
    with pytest.raises(InvariantViolation, match="reachable"):
        graph.certify(0, 2)


def test_costly_queries_are_asked_only_up_to_linear_work():
    n = 600
    graph = Reachability([(v, v - v % n + (v + 1) % n) for v in range(2 * n)])
    before = graph.counters()["work"]
    graph.certify()
    assert graph.counters()["work"] - before < n * n // 2


def test_bad_arguments():
    graph = Reachability(CYCLIC)
    for arguments in ({"u": 0}, {"v": 0}):
        with pytest.raises(TypeError, match="two nodes"):
            graph.certify(**arguments)
    with pytest.raises(NodeNotFound):
        graph.certify(0, "missing")
