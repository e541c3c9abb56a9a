"""Trials among subclasses, generators and threads, and what watchers hear after Ctrl-C."""

from concurrent.futures import ThreadPoolExecutor
from functools import wraps

import numpy as np
import pandas as pd
import pytest

from dyngraph import Connectivity, InputError, MinimumSpanningForest, Reachability
from dyngraph._registry import PROBLEMS
from tests.support.engines import edges_for, every_engine_of, graph_of
from tests.support.interrupts import interrupted_at_each_line

EDGES = [(0, 1), (1, 2)]


def test_a_block_left_open_ends_with_its_trial():
    graph = Connectivity(EDGES)
    with graph.trial(), graph.trial() as inner:
        block = graph.without([(0, 1)])
        block.__enter__()
        inner.commit()
    block.__exit__(None, None, None)
    assert sorted(graph.edges()) == EDGES


def test_an_override_that_raises_is_heard_once_and_the_trial_is_undone():
    class AppendOnly(Connectivity):
        def remove_edge(self, u, v):
            raise PermissionError

    graph = AppendOnly(EDGES)
    with pytest.raises(PermissionError), graph.trial():
        graph.add_edge(2, 3)
    assert (graph.edges(), graph.nodes()) == (EDGES, [0, 1, 2])


def test_overrides_that_do_more_than_they_are_asked_leave_nothing_behind():
    class BothWays(Reachability):
        def add_edge(self, u, v):
            super().add_edge(u, v)
            super().add_edge(v, u)

    class Pruning(Connectivity):
        def remove_edge(self, u, v):
            super().remove_edge(u, v)
            for end in (u, v):
                if not self.degree(end):
                    self.remove_node(end)

    arcs, pruned = BothWays(EDGES), Pruning(EDGES, nodes=[3])
    with arcs.trial(), pruned.trial():
        arcs.remove_edge(0, 1)
        pruned.add_edge(2, 3)
    assert (sorted(arcs.edges()), sorted(pruned)) == (EDGES, [0, 1, 2, 3])


def test_a_wrapped_override_sees_a_batch():
    class Logged(Connectivity):
        @wraps(Connectivity.add_edge)
        def add_edge(self, u, v):
            seen.append((u, v))

    seen = []
    Logged().add_edges_from(EDGES)
    assert seen == EDGES


def test_a_second_thread_is_refused_a_trial_but_not_a_batch():
    graph = Connectivity(EDGES)
    with ThreadPoolExecutor(1) as other:
        with graph.trial():
            with pytest.raises(RuntimeError, match="thread"):
                other.submit(graph.trial().__enter__).result()
            other.submit(graph.add_edges_from, [(0, 2)]).result()
        assert other.submit(graph.trial().__enter__).result()
    assert sorted(graph.edges()) == EDGES


def test_undoing_takes_only_the_copies_that_differ_and_keeps_their_types():
    graph = MinimumSpanningForest([(0, 1, 5)] * 200 + [(1, 2, 1), (1, 2, 1.0)])
    before, work = sorted(map(repr, graph.edges())), graph.counters()["work"]
    with graph.trial():
        graph.remove_edge(0, 1)
    assert graph.counters()["work"] - work < 2000
    with graph.trial():
        graph.add_edge(1, 2, 1.0)
        graph.remove_edge(1, 2, 1)
    assert sorted(map(repr, graph.edges())) == before


def test_a_node_comes_back_as_the_object_that_it_was():
    graph = Connectivity(EDGES)
    with graph.without(nodes=[np.int64(1)]):
        pass
    assert set(map(type, graph)) == {int}


@every_engine_of(PROBLEMS)
def test_a_batch_fills_an_empty_graph(problem, entry):
    graph, edges = graph_of(problem, entry, []), edges_for(problem, [*EDGES, (2, 0)])
    if entry.decremental:
        with pytest.raises(InputError):
            graph.add_edges_from(edges)
    else:
        graph.add_edges_from(edges)
    assert graph.number_of_edges() == (0 if entry.decremental else 3)


def test_watchers_hear_of_the_edges_that_a_recovery_puts_back():
    def owing():
        graph = Connectivity([*EDGES, (2, 3)])
        heard[:] = [graph.component_id(3)]
        graph.watch(heard.append)
        graph.without([(0, 1)]).__enter__()
        return graph

    heard = []
    for graph in interrupted_at_each_line(owing, Connectivity._recover, stride=3):
        assert graph.component_id(0) == heard[0]
        graph.add_node(0)
        assert [event.kind for event in heard[1:]] == ["split", "merge"]


def test_ctrl_c_in_one_callback_does_not_rob_the_others():
    def interrupt(event):
        stop()
        raise KeyboardInterrupt

    graph, heard = Connectivity(EDGES), []
    stop = graph.watch(interrupt)
    graph.watch(lambda event: heard.append(event.kind))
    with pytest.raises(KeyboardInterrupt):
        graph.remove_edge(0, 1)
    graph.add_edge(0, 1)
    assert heard == ["split", "merge"]


def test_what_would_be_misread_is_refused_or_read_rightly():
    async def callback(event):
        pass

    with pytest.raises(TypeError, match="plain function"):
        Connectivity().watch(callback)
    with pytest.raises(InputError, match="column names"):
        Connectivity().add_nodes_from(pd.DataFrame({"id": [1, 2]}))
    with pytest.raises(InputError, match="neighbour lists"):
        Connectivity({(0, 0): [[0, 1]]})
    masked = np.ma.array([[5, 1], [1, 5]], mask=[[1, 0], [0, 1]])
    assert Connectivity.from_scipy(masked).edges() == [(0, 1)]
