"""What a Query does with an answer, whatever its problem."""

from dataclasses import FrozenInstanceError

import pytest

from dyngraph_spec.graph import Digraph, Multigraph, WeightedMultigraph
from dyngraph_spec.problems import Gives, Query, Takes, common, k_edge, reachability

PATH = Multigraph.of([(0, 1), (1, 2)])


def test_the_common_queries_count_every_node_copy_and_loop():
    graph = Digraph.of([(0, 1), (0, 1), (1, 1), (1, 0), (1, 2)], nodes=[7])
    has_edge, nodes, edges = common.QUERIES
    assert (has_edge.answer(graph, (1, 2)), has_edge.answer(graph, (2, 1))) == (True, False)
    assert (nodes.answer(graph, ()), edges.answer(graph, ())) == (4, 5)


def test_a_definition_is_given_only_the_options_that_it_names():
    is_k_connected = k_edge.PROBLEM.queries[0]
    assert [is_k_connected.answer(PATH, (), k=k, other=9) for k in (1, 2)] == [True, False]
    assert common.QUERIES[1].accepts(PATH, (), 3, k=2)


def test_problems_and_queries_cannot_be_changed():
    query = common.QUERIES[0]
    for shared, field in ((k_edge.PROBLEM, "name"), (query, "definition")):
        with pytest.raises(FrozenInstanceError):
            setattr(shared, field, None)
    assert (k_edge.PROBLEM.name, query.name) == ("k-edge", "has_edge")


def test_a_coloring_is_its_nodes_of_colour_1_only_if_it_gives_each_node_0_or_1():
    assert Gives.COLORING.canonical({2: 1, 1: 0, 0: 1}) == (0, 2)
    for answer in (None, {0: 1, 1: 0, 2: 1}, {0: 0, 1: 0, 2: 0}):
        assert Gives.COLORING.loses_nothing(PATH, answer) is True
    for answer in ({0: 0, 1: 1}, {0: 0, 1: 1, 2: 0, 3: 0}, {0: 0, 1: 1, 2: 2}, {0: -1, 1: 1, 2: 0}):
        assert Gives.COLORING.loses_nothing(PATH, answer) is False


def test_a_weighted_edge_is_its_ends_only_if_it_is_their_lightest():
    graph = WeightedMultigraph.of([(0, 1, 5), (0, 1, 7), (1, 2, 3)])
    assert Gives.WEIGHTED_EDGE_SET.loses_nothing(graph, [(1, 0, 5), (1, 2, 3)]) is True
    for wrong in ((0, 1, 7), (0, 1, 4), (0, 2, 5)):
        assert Gives.WEIGHTED_EDGE_SET.loses_nothing(graph, [(1, 2, 3), wrong]) is False


@pytest.mark.parametrize(
    ("name", "nodes", "understated", "others"),
    [
        ("reachable", (0, 2), [False], [True, None]),
        ("reachable", (2, 0), [], [False, True, None]),
        ("descendants", (1,), [(), (1,), (2,)], [(1, 2), (0, 1, 2), (0,), (1, 1), None]),
        ("path", (0, 2), [None], [(0, 1, 2), (0, 2), ()]),
        ("path", (2, 0), [], [None, (2, 1, 0)]),
    ],
)
def test_an_understated_answer_only_says_no(name, nodes, understated, others):
    (query,) = (query for query in reachability.PROBLEM.queries if query.name == name)
    graph = Digraph.of(PATH.edges)
    for answer in (*understated, *others):
        assert query.is_understated(graph, nodes, answer) is (answer in understated), answer


def test_no_set_understates_a_witness_that_does_not_exist():
    query = Query(lambda graph: None, Takes.NOTHING, Gives.NODE_SET)
    assert query.is_understated(PATH, (), ()) is False
