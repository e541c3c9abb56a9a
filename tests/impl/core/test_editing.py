"""Batches, trials, watchers and tables, at their edges."""

import subprocess
import sys
from collections import Counter
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from dyngraph import (
    Connectivity,
    InputError,
    MinimumSpanningForest,
    NodeNotFound,
    Reachability,
    TwoEdgeConnectivity,
)
from dyngraph._registry import PROBLEMS
from dyngraph_spec.graph import Multigraph
from dyngraph_spec.problems import parts
from tests.support.engines import edges_for, every_engine_of, graph_of, options_for
from tests.support.interrupts import interrupted_at_each_line

PAIRS = [(0, 1), (1, 0), (1, 2), (2, 2), (3, 1)]
PATH = [(v, v + 1) for v in range(300)]


@every_engine_of(PROBLEMS)
def test_neighbours_and_degrees_are_those_of_networkx(problem, entry):
    graph = graph_of(problem, entry, PAIRS, nodes=[7])
    twin = graph.to_networkx()
    for v in graph.nodes():
        assert (graph.neighbors(v), graph.degree(v)) == (set(twin.neighbors(v)), twin.degree(v))
    assert [graph.has_node(v) for v in (7, 8, [], None)] == [True, False, False, False]
    for call in (graph.neighbors, graph.degree):
        with pytest.raises(NodeNotFound):
            call(8)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_a_copy_is_simple_too_and_goes_its_own_way(problem):
    graph = problem.graph_class(edges_for(problem, PAIRS), simple=True, **options_for(problem))
    count = graph.number_of_edges()
    assert count == 3 + problem.graph_type.directed
    with graph.trial():
        graph.remove_edge(3, 1)
        twin = graph.copy()
    twin.add_edges_from(edges_for(problem, [(0, 1), (5, 5)]))
    assert (graph.number_of_edges(), twin.number_of_edges(), 5 in twin) == (count, count - 1, True)
    assert "simple=True" in repr(twin)


@pytest.mark.parametrize("size", [1, 2000])
@pytest.mark.parametrize("bad", [(1, 2, 3), (1, None), (1, []), "ab", {"source": 1, "target": 2}])
def test_a_bad_batch_changes_nothing_and_costs_no_load(bad, size):
    graph = Connectivity(PATH)
    engine = graph._engine
    with pytest.raises((InputError, TypeError)):
        graph.add_edges_from([*((-v, v) for v in range(size)), bad])
    with pytest.raises((InputError, TypeError)):
        graph.add_nodes_from([-1, None if size == 1 else []])
    with pytest.raises(NodeNotFound):
        graph.set_values({0: 1, -1: 1})
    assert (graph.edges(), len(graph), graph.value(0)) == (PATH, 301, 0)
    assert graph._engine is engine


def test_a_batch_may_be_read_from_its_own_graph():
    graph = Connectivity(PAIRS)
    graph.add_edges_from((v, -v - 1) for v in graph if graph.degree(v) > 1)
    graph.remove_edges_from(edge for edge in graph.edges() if graph.has_edge(*edge))
    assert (graph.edges(), len(graph)) == ([], 7)


def test_a_batch_goes_one_by_one_until_a_load_is_cheaper():
    rng = Random(0)
    edges = [(rng.randrange(300), rng.randrange(300)) for _ in range(900)]

    def removing(count):
        graph = TwoEdgeConnectivity(edges, algorithm="hdt")
        store = graph._graph_store
        graph.remove_edges_from(edges[:count])
        assert Multigraph.of(graph.edges(), graph) == Multigraph.of(edges[count:], graph)
        return graph._graph_store is not store, graph.counters()["work"]

    (few, _), (many, work) = removing(3), removing(600)
    singly = TwoEdgeConnectivity(edges, algorithm="hdt")
    for edge in edges[:600]:
        singly.remove_edge(*edge)
    assert (few, many) == (False, True)
    assert work < singly.counters()["work"] / 2


def test_a_subclass_sees_every_change_of_a_batch_and_of_a_trial():
    class Mirrored(Connectivity):
        def add_edge(self, u, v):
            super().add_edge(u, v)
            mirror[u, v] += 1

        def remove_edge(self, u, v):
            super().remove_edge(u, v)
            mirror[u, v] -= 1

    graph, mirror = Mirrored(), Counter()
    graph.add_edges_from(PATH)
    with graph.trial():
        graph.remove_edges_from(PATH[1:])
        assert +mirror == Counter(PATH[:1])
    assert mirror == Counter(PATH)


def test_a_trial_is_undone_by_an_exception_and_cannot_be_committed_late():
    graph = Connectivity(PATH)

    def fail():
        with graph.trial() as trial:
            graph.remove_node(1)
            raise ZeroDivisionError(trial)

    with pytest.raises(ZeroDivisionError) as caught:
        fail()
    assert graph.connected(0, 2)
    with pytest.raises(RuntimeError, match="has ended"):
        caught.value.args[0].commit()


def test_undoing_costs_only_what_differs():
    graph = Connectivity(PATH, algorithm="hdt")
    engine = graph._engine
    with graph.trial():
        for _ in range(50):
            graph.remove_edge(9, 10)
            graph.add_edge(10, 9)
        work = graph.counters()["work"]
    assert (graph.counters()["work"], graph._engine) == (work, engine)


def valued():
    graph = Connectivity(PAIRS)
    graph.set_values({0: 1, 3: 0.5})
    graph.watch(lambda event: None)
    return graph


def content(graph):
    graph.check()
    truth = Multigraph.of(graph.edges(), graph)
    assert parts.are_component_ids(truth, {v: graph.component_id(v) for v in graph})
    return truth, {v: (graph.value(v), graph.component_sum(v)) for v in graph}


def try_things(graph):
    with graph.trial():
        graph.set_value(1, 7)
        with graph.trial() as inner:
            graph.remove_node(3)
            inner.commit()
        graph.add_edge(2, 3)


def test_an_interrupted_trial_is_undone():
    whole = content(valued())
    for graph in interrupted_at_each_line(valued, try_things, stride=3):
        assert content(graph) == whole


@pytest.mark.parametrize(
    "batch",
    [
        lambda graph: graph.add_edges_from([(0, 3), (3, 9)]),
        lambda graph: graph.remove_edges_from(PAIRS[1:3]),
        lambda graph: graph.add_edges_from([(0, 2)] * 40),
    ],
)
def test_an_interrupted_batch_is_done_or_not_done(batch):
    def state(graph):
        return Multigraph.of(graph.edges(), graph), graph.number_of_components()

    batch(done := Connectivity(PAIRS))
    ends = state(Connectivity(PAIRS)), state(done)
    for graph in interrupted_at_each_line(lambda: Connectivity(PAIRS), batch, stride=5):
        assert state(graph) in ends


def test_watchers_hear_the_undoing_and_see_the_graph_after_the_whole_call():
    graph, heard = Connectivity([(1, 2), (2, 3)]), []
    graph.watch(lambda event: heard.append((event.kind, event.sizes, graph.number_of_edges())))
    with graph.trial():
        graph.remove_edges_from([(1, 2), (2, 3)])
    assert heard == [
        *(("split", (2, 1), 0), ("split", (1, 1), 0)),
        *(("merge", (1, 1), 2), ("merge", (2, 1), 2)),
    ]


def test_a_callback_that_raises_leaves_the_update_done_and_the_others_told():
    graph, heard = Connectivity(), []
    stop = graph.watch(lambda event: 1 / 0)
    graph.watch(heard.append)
    with pytest.raises(ZeroDivisionError):
        graph.add_edges_from([(1, 2), (2, 3)])
    with pytest.raises(ZeroDivisionError), graph.trial():
        graph.remove_node(2)
    assert (len(heard), graph.component_size(1)) == (6, 3)
    stop()
    stop()
    graph.remove_edge(1, 2)
    assert heard[-1].edge == (2, 1)


def test_a_callback_may_update_the_graph():
    graph, heard = Connectivity([(1, 2)]), []
    graph.watch(lambda event: event.kind == "split" and graph.add_edge(*event.edge))
    graph.watch(lambda event: heard.append(event.kind))
    graph.remove_edge(1, 2)
    assert (heard, graph.connected(1, 2)) == (["split", "merge"], True)


def test_ids_outlast_growth_and_shrinking():
    graph = Connectivity([("a", "b"), ("c", "d")])
    before = [graph.component_id(v) for v in "abcd"]
    graph.add_edges_from((v, v + 1) for v in range(7000))
    store = graph._graph_store
    for v in range(7001):
        graph.remove_node(v)
    assert [graph.component_id(v) for v in "abcd"] == before
    assert (graph._graph_store is not store, graph.largest_component_size()) == (True, 2)


def test_ids_and_sums_cost_a_logarithm_where_components_are_halved_again_and_again():
    def work(n):
        graph = Connectivity((v, v + 1) for v in range(n))
        graph.set_values({0: 1, n: 0.5})
        for turn in range(600):
            if turn == 400:
                start = graph.counters()["work"]
            with graph.without([(n // 2, n // 2 + 1)]):
                assert (graph.component_sum(1), graph.largest_component_size()) == (1, n // 2 + 1)
        return graph.counters()["work"] - start

    assert work(4000) < 2 * work(500)


def test_from_pandas():
    frame = pd.DataFrame({"a": [1, 2], "b": [2, 3], "km": [0.5, 2.0], "gap": [1, None]})
    graph = MinimumSpanningForest.from_pandas(frame, "a", "b", "km", simple=True)
    assert repr(graph.edges()) == "[(1, 2, 0.5), (2, 3, 2.0)]"
    assert Reachability.from_pandas(frame, "b", "a").edges() == [(2, 1), (3, 2)]
    with pytest.raises(InputError, match=r"no columns named 'source'; it has 'a', 'b'"):
        Connectivity.from_pandas(frame)
    with pytest.raises(InputError, match="'gap' has no value in row 1"):
        Connectivity.from_pandas(frame, "a", "gap")


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_from_scipy(kind):
    rows = [[0, 2, 0, 0], [2, 0, 0, 0], [5, 0, 1, 0], [0, 0, 0, 0]]
    twin = nx.from_scipy_sparse_array(sparse.csr_array(rows))
    graph = MinimumSpanningForest.from_scipy(kind(rows))
    assert (graph.nodes(), sorted(graph.edges())) == (list(twin), sorted(twin.edges(data="weight")))
    assert Connectivity.from_scipy(kind(rows)).number_of_edges() == 3
    assert sorted(Reachability.from_scipy(kind(rows)).edges()) == [(0, 1), (1, 0), (2, 0), (2, 2)]
    with pytest.raises(InputError, match="square"):
        Connectivity.from_scipy(kind(rows[:3]))
    with pytest.raises(InputError, match="differ"):
        MinimumSpanningForest.from_scipy(kind([[0, 1], [2, 0]]))


def test_neither_library_is_imported():
    program = "from dyngraph import *; import sys; print({'pandas', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
