"""An exception at any line of an update or a query leaves a graph that answers rightly."""

import inspect
import signal
from collections import Counter
from random import Random

import pytest

from dyngraph import Connectivity, MinimumSpanningForest, Reachability
from dyngraph._core.store import Store
from dyngraph._registry import PROBLEMS
from dyngraph_spec.problems import Takes
from tests.support.engines import edges_for, every_engine_of, graph_of, options_for
from tests.support.interrupts import failing_at, interrupted_at_each_line, spread_over_lines

pytestmark = pytest.mark.usefixtures("remembered_verdicts")

PAIRS = [(0, 1), (1, 2), (2, 3), (3, 0), (1, 3), (3, 4), (4, 4)]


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


@every_engine_of(PROBLEMS)
@pytest.mark.parametrize("call", ["remove_edge", "add_edge", "remove_node"])
def test_an_interrupted_call_is_done_or_not_done(problem, entry, call):
    (old,), (new,) = edges_for(problem, [(0, 1)]), edges_for(problem, [(2, 9)])
    method, arguments = {
        "remove_edge": (call, old),
        "add_edge": ("add_node", [9]) if entry.decremental else (call, new),
        "remove_node": (call, [4]),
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
            assert Counter(graph.edges()) in (before, after)
        else:
            assert line > 0
            return


@every_engine_of(PROBLEMS)
def test_a_query_that_fails_inside_its_engine_gets_a_new_one(problem, entry):
    class Failing:
        def __getattr__(self, name):
            return 1 if name == "k" else self.fail

        def fail(self, *_):
            raise KeyboardInterrupt

    for query in problem.queries:
        graph = graph_of(problem, entry, PAIRS[:-1], seed=0)
        graph._attach_engine(graph._graph_store, Failing())
        with pytest.raises(KeyboardInterrupt):
            getattr(graph, query.name)(*(1, 2)[: query.takes.count])
        graph.check()


def valued():
    graph = Connectivity(PAIRS, nodes=range(6))
    for v in graph:
        graph.set_value(v, 10**v)
    return graph


def content(graph):
    graph.check()
    return Counter(map(frozenset, graph.edges())), {v: graph.component_sum(v) for v in graph}


def test_an_interrupted_remove_node_takes_all_of_the_node_or_nothing():
    finished = valued()
    finished.remove_node(3)
    ends = content(valued()), content(finished)
    for graph in interrupted_at_each_line(valued, lambda graph: graph.remove_node(3)):
        assert content(graph) in ends


def what_if(graph):
    with graph.without([(0, 1)], nodes=[4]), graph.without([(1, 2)]):
        pass


def test_an_interrupted_without_loses_no_edge_node_or_value():
    whole = content(valued())
    for graph in interrupted_at_each_line(valued, what_if):
        assert content(graph) == whole


@pytest.mark.parametrize(
    "make",
    [
        lambda: MinimumSpanningForest([(0, 1, 2.5), (0, 1, 1), (1, 2, 1), (2, 4, 1), (4, 4, 3)]),
        lambda: Reachability(PAIRS, algorithm="hubs-decremental", seed=0),
    ],
    ids=["weighted", "decremental"],
)
def test_nor_in_the_other_kinds_of_graph(make):
    whole = Counter(make().edges()), set(make())
    for graph in interrupted_at_each_line(make, what_if):
        assert (Counter(graph.edges()), set(graph)) == whole


def test_an_interrupted_recovery_loses_nothing():
    def owing():
        graph = valued()
        block = graph.without(nodes=[3])
        block.__enter__()
        return graph  # The block is dropped and never left, as when a signal comes just then.

    whole = content(valued())
    assert owing()._graph_store.owed
    for graph in interrupted_at_each_line(owing, len):
        assert content(graph) == whole


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_a_hail_of_real_signals_loses_nothing():
    edges = [(v, v + step) for v in range(100) for step in (1, 2)]
    graph, rng, hits = Connectivity(edges), Random(0), 0

    def interrupt(number, frame):
        while frame is not None:
            if frame.f_code is block.__code__:
                raise KeyboardInterrupt
            frame = frame.f_back

    def block():
        with graph.without(edges[::2], nodes=[101]):
            pass

    earlier = signal.signal(signal.SIGALRM, interrupt)
    try:
        while hits < 200:
            signal.setitimer(
                signal.ITIMER_REAL, 10 ** rng.uniform(-5, -2), 10 ** rng.uniform(-4, -2)
            )
            try:
                block()
            except KeyboardInterrupt:
                hits += 1
            signal.setitimer(signal.ITIMER_REAL, 0)
            assert (sorted(graph.edges()), len(graph)) == (edges, 102)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
    graph.check()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
@every_engine_of(PROBLEMS)
def test_no_compiled_engine_aborts_on_a_real_signal(problem, entry):
    """mypyc takes a signal during a product of long ints for a lack of memory."""
    if entry.decremental or inspect.isfunction(Store.add):
        pytest.skip("needs a compiled engine that inserts")
    graph, rng = graph_of(problem, entry, [(v, v + 1) for v in range(8)]), Random(0)
    edge, query = edges_for(problem, [(7, 2)])[0], problem.queries[0]

    def churn():
        # It repeats, since Python drops an exception that a collector's callback raises.
        signal.setitimer(signal.ITIMER_REAL, rng.uniform(1e-4, 4e-4), 1)
        while True:
            graph.remove_edge(7, 2) if graph.has_edge(7, 2) else graph.add_edge(*edge)
            getattr(graph, query.name)(*(6, 3)[: query.takes.count])

    earlier = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for _ in range(400):
            with pytest.raises(KeyboardInterrupt):
                churn()
            signal.setitimer(signal.ITIMER_REAL, 0)
            graph.number_of_edges()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
    graph.check()


class Unhashable:
    def __hash__(self):
        raise ZeroDivisionError


@every_engine_of(PROBLEMS)
def test_a_refusal_costs_no_rebuild(problem, entry):
    graph = graph_of(problem, entry, PAIRS)
    engine, weight = graph._engine, [1] * problem.graph_type.weighted
    refused = [("remove_edge", 0, 2), ("add_edge", 0, None, *weight), ("add_edge", 0, 1, "heavy")]
    for bad in ([], Unhashable()):
        refused += [("add_edge", 0, bad, *weight), ("remove_edge", bad, 0), ("has_edge", 0, bad)]
        refused += [("add_node", bad), ("remove_node", bad), ("__contains__", bad)]
        refused += [(q.name, *(bad, bad)[: q.takes.count or 1]) for q in problem.queries]
    for name, *arguments in refused:
        with pytest.raises((TypeError, ValueError, KeyError, ZeroDivisionError)):
            getattr(graph, name)(*arguments)
        assert graph.number_of_edges() == len(PAIRS)
        assert graph._engine is engine, name
