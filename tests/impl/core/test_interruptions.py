"""An exception at any line of an update or a query leaves a graph that answers rightly."""

import sys
from collections import Counter
from contextlib import contextmanager, suppress
from itertools import count

import pytest

from dyngraph import Connectivity, EdgeNotFound
from dyngraph._registry import PROBLEMS
from dyngraph_spec.problems import Takes
from tests.support.engines import edges_for, every_engine_of, graph_of, options_for

PAIRS = [(0, 1), (1, 2), (2, 3), (3, 0), (1, 3), (3, 4), (4, 4)]


@contextmanager
def failing_at(line, error):
    """Raise `error` just before the given line of the library's Python code runs."""
    lines = count()

    def trace(frame, event, _):
        if not frame.f_globals["__name__"].startswith("dyngraph."):
            return None
        if event == "line" and next(lines) == line:
            raise error
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(earlier)


def assert_right(problem, graph):
    options = options_for(problem)
    answers = {}
    for query in problem.query_named.values():
        nodes = (1, 2) if query.takes is Takes.EDGE else (0, 2)[: query.takes.count]
        answers[query, nodes] = query.gives.canonical(getattr(graph, query.name)(*nodes))
    truth = problem.graph_type.of(graph.edges(), graph)
    assert [
        q.name for (q, at), got in answers.items() if not q.accepts(truth, at, got, **options)
    ] == []
    graph.check()


def spread_over_lines():
    """Every one of the first lines, where the layer works, and ever fewer of the engine's."""
    line = 0
    while True:
        yield line
        line += 1 + max(0, line - 45) // 2


@every_engine_of(PROBLEMS)
@pytest.mark.parametrize("call", ["remove_edge", "add_edge", "remove_node", "query"])
def test_an_interrupted_call_is_done_or_not_done(problem, entry, call):
    (old,), (new,) = edges_for(problem, [(0, 1)]), edges_for(problem, [(2, 9)])
    query = next(query for query in problem.queries if query.takes is not Takes.EDGE)
    method, arguments = {
        "remove_edge": (call, old),
        "add_edge": ("add_node", [9]) if entry.decremental else (call, new),
        "remove_node": (call, [4]),
        "query": (query.name, (0, 2)[: query.takes.count]),
    }[call]
    finished = graph_of(problem, entry, PAIRS, seed=0)
    before = Counter(finished.edges())
    getattr(finished, method)(*arguments)
    after = Counter(finished.edges())
    for line in spread_over_lines():
        graph = graph_of(problem, entry, PAIRS, seed=0)
        error = (KeyboardInterrupt, MemoryError)[line % 2]
        try:
            with failing_at(line, error):
                getattr(graph, method)(*arguments)
        except error:
            assert_right(problem, graph)
            assert before & after <= Counter(graph.edges()) <= before | after
        else:
            assert line > 0
            return


def test_an_interrupted_recovery_loses_nothing():
    for line in spread_over_lines():
        graph = Connectivity(PAIRS, nodes=range(6))
        with suppress(KeyboardInterrupt), failing_at(3, KeyboardInterrupt):
            graph.connected(0, 2)
        assert graph._interrupted
        with suppress(MemoryError), failing_at(line, MemoryError):
            graph.connected(0, 2)
            break
        assert_right(PROBLEMS["connectivity"], graph)
        assert (graph.number_of_edges(), list(graph)) == (len(PAIRS), list(range(6)))
    assert line > 50


def test_a_refusal_costs_no_rebuild():
    graph = Connectivity(PAIRS)
    engine = graph._engine
    with pytest.raises(EdgeNotFound):
        graph.remove_edge(0, 2)
    with pytest.raises(ValueError, match="None"):
        graph.add_edge(0, None)
    assert graph.connected(0, 2)
    assert graph._engine is engine
