from collections import Counter
from threading import Lock

import pytest

from dyngraph import Connectivity, EdgeNotFound, InputError, MinimumSpanningForest, NodeNotFound
from dyngraph._registry import PROBLEMS
from tests.support.engines import edges_for, every_engine_of, graph_of
from tests.support.toy_problems import TOYS

PAIRS = [(0, 1), (0, 1), (1, 2), (2, 0), (2, 2), (3, 2), (3, 4)]
every_engine = every_engine_of(PROBLEMS, TOYS)


def content(problem, graph):
    graph.check()
    return problem.graph_type.of(graph.edges(), graph)


@every_engine
def test_what_is_removed_comes_back_even_after_an_exception(problem, entry):
    graph = graph_of(problem, entry, PAIRS)
    whole = content(problem, graph)

    def ask():
        with graph.without([(0, 1), (1, 2)], nodes=[2, 2]) as same:
            assert same is graph
            left = problem.graph_type.of(edges_for(problem, [(0, 1), (3, 4)]))
            assert content(problem, graph) == left
            with graph.without(nodes=[0]):
                assert graph.number_of_edges() == 1
            assert content(problem, graph) == left
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        ask()
    assert content(problem, graph) == whole


@every_engine
@pytest.mark.parametrize(
    ("edges", "nodes", "error"),
    [([(0, 1)] * 3, [2], EdgeNotFound), ([(0, 1)], [2, 7], NodeNotFound), ([0, 1], [], InputError)],
)
def test_a_bad_request_changes_nothing(problem, entry, edges, nodes, error):
    graph = graph_of(problem, entry, PAIRS)
    whole = content(problem, graph)
    with pytest.raises(error), graph.without(edges, nodes=nodes):
        pass
    assert content(problem, graph) == whole


def test_the_copies_that_come_back_keep_their_weights():
    problem = next(p for p in TOYS.values() if p.graph_type.weighted)
    edges = [(0, 1, 2), (0, 1, 5), (0, 1, 7.5)]
    graph = problem.graph_class(edges)
    with graph.without([(1, 0), (0, 1, 7.5)]):
        assert graph.edges() == [(0, 1, 5)]
    assert graph.edges() == edges


@pytest.mark.parametrize(("held", "named"), [(2**53, 2.0**53), (1.0, 1)])
def test_the_weight_that_comes_back_is_the_one_held_and_not_an_equal_one(held, named):
    graph = MinimumSpanningForest([(0, 1, held), (1, 2, 1)])
    with graph.without([(0, 1, named)]):
        assert graph.total_weight() == 1
    assert repr(graph.total_weight()) == repr(held + 1)


def test_other_updates_in_the_block_stay():
    graph = Connectivity([("a", "b")])
    with graph.without(nodes=["b"]):
        graph.add_edge("a", "c")
    assert graph.component("b") == set("abc")
    with pytest.raises(InputError, match=r"such as \['ab'\]"):
        graph.without(nodes="ab")


def test_a_loop_may_take_out_each_node_in_turn():
    graph, parts = Connectivity([(0, 1), (1, 2), (2, 3)]), []
    for v in graph:
        with graph.without(nodes=[v]):
            parts.append((v, graph.number_of_components()))
    assert parts == [(0, 1), (1, 2), (2, 2), (3, 1)]


def test_a_value_that_is_set_in_the_block_stays():
    graph = Connectivity([("a", "b"), ("b", "c")])
    graph.set_value("b", 1)
    graph.set_value("c", 20)
    with graph.without(nodes=["b", "c"]):
        graph.add_edge("b", "c")
        graph.set_value("b", 0)
        graph.set_value("a", 300)
    assert graph.component_sum("a") == 320


class Mirrored(Connectivity):
    """A user's subclass, with the private names that a user would choose."""

    def __init__(self, edges):
        super().__init__(edges)
        self._lock, self._store, self._added = Lock(), Counter(edges), []

    def add_node(self, v):
        self._added.append(v)
        super().add_node(v)

    def add_edge(self, u, v):
        with self._lock:
            super().add_edge(u, v)
            self._store[u, v] += 1

    def remove_edge(self, u, v):
        super().remove_edge(u, v)
        self._store[u, v] -= 1


def test_a_subclass_sees_the_updates_however_the_block_is_left():
    graph = Mirrored([(0, 1), (1, 2)])
    graph.add_edge(2, 3)
    engine = graph._engine

    def cuts():
        with graph.without([(0, 1)], nodes=[3]):
            yield +graph._store

    asking = cuts()
    assert next(asking) == {(1, 2): 1}
    asking.close()
    assert (graph._store, graph._added) == (Counter(graph.edges()), [2, 3, 3])
    assert (graph.number_of_edges(), graph._engine) == (3, engine)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_no_class_takes_a_private_name_that_a_subclass_would_choose(problem):
    likely = {"_lock", "_store", "_graph", "_cache", "_tracker", "_verified", "_certificate"}
    likely |= {f"_{query.name}" for query in problem.queries}
    assert not likely.intersection(dir(problem.graph_class))
