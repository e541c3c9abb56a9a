"""The certificates of bridges and of blocks."""

from itertools import combinations

import pytest

from dyngraph import Biconnectivity, TwoEdgeConnectivity
from dyngraph._engines.witnesses.cuts import CertifiedParts
from dyngraph_spec.certificates import verify
from dyngraph_spec.graph import Multigraph, ordered, reach
from dyngraph_spec.invariants import InvariantViolation
from dyngraph_spec.problems import biconnectivity, two_edge
from tests.support.certificates import (
    assert_a_lie_is_caught,
    assert_tampering_is_refused,
    worn_graphs,
)

EDGES = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 4), (4, 4), (2, 5)]


def example(graph_class, algorithm="auto"):
    return graph_class(EDGES, nodes=range(7), algorithm=algorithm)


def graph_of(certificate):
    return Multigraph.of(map(tuple, certificate.edges), range(certificate.n))


def low_points_are_reached(shown):
    def is_kept(v, e):
        ends_stay = all(
            x == shown.low[v] or shown.depth[x] >= shown.depth[v] for x in shown.edges[e]
        )
        return ends_stay and e != shown.link[v]

    return all(
        low in reach([edge for e, edge in enumerate(shown.edges) if is_kept(v, e)], v)
        for v, low in enumerate(shown.low)
    )


def parts_are_true(shown):
    graph, top = graph_of(shown), shown.top
    parts = {frozenset(v for v in graph.nodes if top[v] == name) for name in top}
    bridges = sorted(ordered(u, v) for u, v in shown.edges if top[u] != top[v])
    return (
        parts == two_edge.two_edge_components(graph)
        and bridges == two_edge.bridges(graph)
        and all(top[name] == name for name in top)
    )


def blocks_are_true(shown):
    graph, first, head = graph_of(shown), shown.first, shown.head
    names = [c for c in graph.nodes if first[c] == c and head[c] != -1]
    blocks = [sorted([head[c], *(v for v in graph.nodes if first[v] == c)]) for c in names]
    points = {v for v in graph.nodes if sum(v in block for block in blocks) > 1}
    return (
        sorted(blocks) == sorted(map(sorted, biconnectivity.blocks(graph)))
        and points == biconnectivity.articulation_points(graph)
        and all(
            biconnectivity.biconnected(graph, u, v)
            == (first[u] == first[v] or head[u] == v or head[v] == u)
            for u, v in combinations(graph.nodes, 2)
        )
    )


JUDGES = {TwoEdgeConnectivity: parts_are_true, Biconnectivity: blocks_are_true}


@pytest.mark.parametrize(
    ("graph_class", "algorithm"), [(each, name) for each in JUDGES for name in each.algorithms[1:]]
)
def test_every_engine_is_certified_on_the_users_edges(graph_class, algorithm):
    for graph in worn_graphs(graph_class, algorithm, 10):
        data = graph.certify()
        assert [tuple(data["nodes"][x] for x in edge) for edge in data["edges"]] == graph.edges()
        assert JUDGES[graph_class](verify(data))


@pytest.mark.parametrize("graph_class", JUDGES)
def test_tampering(graph_class):
    graph = graph_class([(0, 1), (1, 2), (2, 0), (2, 3), (3, 3)], nodes=range(5))
    assert_tampering_is_refused([graph.certify()], JUDGES[graph_class])


def test_tampering_with_low_points():
    data = Biconnectivity([(0, 1), (1, 2), (2, 0), (2, 3)]).certify() | {"kind": "LowPoints"}
    assert_tampering_is_refused([data], low_points_are_reached)


def at(wrong, *where):
    """A lie about these vertices alone, in either order."""
    return lambda right, *asked: wrong if sorted(asked) == sorted(where) else right


@pytest.mark.parametrize(
    ("query", "lie"),
    [
        ("two_edge_connected", at(False, 1, 0)),
        ("two_edge_connected", at(True, 2, 3)),
        ("two_edge_connected", at(True, 5, 6)),
        ("is_bridge", at(True, 3, 4)),
        ("is_bridge", at(False, 2, 5)),
        ("separating_bridge", at((2, 5), 2, 3)),
        ("separating_bridge", at((3, 4), 3, 4)),
        ("separating_bridge", at((2, 3), 0, 6)),
        ("bridges", lambda right: right[1:]),
        ("bridges", lambda right: [right[0], right[0]]),
        ("bridges", lambda right: [*right, (0, 99)]),
        ("two_edge_component", at([3], 3)),
        ("two_edge_component", at([3, 3], 3)),
        ("two_edge_component", at([3, 5], 3)),
        ("two_edge_component", at([3, 99], 3)),
        ("two_edge_component", at([6], 5)),
        ("separating_bridges", lambda right, u, v: [(v, u)]),
    ],
)
def test_a_wrong_answer_about_bridges_is_caught(query, lie, monkeypatch):
    monkeypatch.setattr(TwoEdgeConnectivity, "_lister_of_cuts", lambda graph: graph._engine)
    assert_a_lie_is_caught(example(TwoEdgeConnectivity), query, lie)


@pytest.mark.parametrize(
    ("query", "lie"),
    [
        ("biconnected", at(False, 3, 4)),
        ("biconnected", at(False, 1, 2)),
        ("biconnected", at(True, 2, 4)),
        ("biconnected", at(True, 0, 6)),
        ("is_articulation_point", at(True, 4)),
        ("is_articulation_point", at(False, 3)),
        ("articulation_points", lambda right: right[1:]),
        ("articulation_points", lambda right: [*right, -1]),
        ("separating_node", at(None, 3, 5)),
        ("separating_node", at(1, 0, 2)),
        ("separating_nodes", at([], 2, 4)),
        ("block", at([0, 1], 0, 1)),
        ("block", at([2, 5], 2, 3)),
        ("block", at(None, 4, 4)),
        ("block", at([0, 1, 2], 4, 4)),
        ("block", at([6], 6, 6)),
        ("block", at([2, 3, 4], 2, 4)),
    ],
)
def test_a_wrong_answer_about_blocks_is_caught(query, lie, monkeypatch):
    monkeypatch.setattr(Biconnectivity, "_lister_of_cuts", lambda graph: graph._engine)
    assert_a_lie_is_caught(example(Biconnectivity), query, lie)


@pytest.mark.parametrize("wrong", [[[0, 1]], [[0, 1], [1, 0]], [[0, 1, 2]], [[0, 1], [1, 2], [0]]])
def test_a_wrong_list_of_all_parts_is_caught(wrong):
    graph = Biconnectivity([(0, 1), (1, 2)])
    data = graph.certify()
    parts = CertifiedParts(graph._numbered_graph(), data["first"], data["head"])
    parts.compare_all([[2, 1], [0, 1]], [1, 2], "blocks")
    with pytest.raises(InvariantViolation, match="blocks"):
        parts.compare_all(wrong, [1, 2], "blocks")


@pytest.mark.parametrize("graph_class", JUDGES)
def test_certifying_starts_no_count_after_a_fallback(graph_class):
    graph = example(graph_class)
    graph._engine.quick.allowance = -(10**9)
    graph.certify()
    assert graph.counters()["fallbacks"] == 1
    assert not graph._engine.is_counting


@pytest.mark.parametrize("is_counting", [False, True])
@pytest.mark.parametrize(
    ("graph_class", "count"), [(TwoEdgeConnectivity, "trees"), (Biconnectivity, "_cuts")]
)
def test_a_wrong_count_is_caught_and_none_is_started(graph_class, count, is_counting):
    graph = example(graph_class)
    graph.certify()
    assert not graph._engine.is_counting
    assert graph._graph_store.follower is None
    graph._engine.is_counting = is_counting
    setattr(graph._engine.quick, count, 99)
    with pytest.raises(InvariantViolation, match="number_of_"):
        graph.certify()


@pytest.mark.parametrize("graph_class", JUDGES)
def test_the_queries_about_components_are_certified_once_in_use(graph_class):
    graph = example(graph_class)
    assert graph.number_of_components() == 2
    graph.certify()
    graph._graph_store.follower.quick.trees += 1
    with pytest.raises(InvariantViolation, match="number_of_components"):
        graph.certify()
