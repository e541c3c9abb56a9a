"""Weights, directions, options, tuning parameters, self-loops and spare vertices in the library."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

from dyngraph import Connectivity, EdgeNotFound
from dyngraph_spec.invariants.holding import DirectedHolding, WeightedHolding
from tests.support.laws import assert_trips
from tests.support.toy_problems import ToyColoring, ToyDegree, ToyForest, ToyReach


def test_remove_edge_takes_the_named_weight_or_the_lightest():
    graph = ToyForest([("a", "b", weight) for weight in (3, -1.5, 0, 3, 7)])
    graph.remove_edge("b", "a", 0)
    graph.remove_edge("b", "a", 3.0)
    assert graph.total_weight() == -1.5
    graph.remove_edge("a", "b")
    graph.check()
    assert graph.edges() == [("a", "b", 3), ("a", "b", 7)]
    for absent in (0, 5, 8):
        with pytest.raises(EdgeNotFound, match=rf"\('a', 'b'\) of weight {absent} is not in"):
            graph.remove_edge("a", "b", absent)
    assert (graph.spanning_forest(), graph.number_of_edges()) == ([("a", "b", 3)], 2)


@pytest.mark.parametrize(
    ("weight", "error", "message"),
    [
        *((float(word), ValueError, "must be finite") for word in ("nan", "inf", "-inf")),
        *((bad, TypeError, "an int or a float") for bad in ("1", True, 1j, [1])),
        *((bad, TypeError, "an int or a float") for bad in (Fraction(1, 3), Decimal("0.1"))),
    ],
)
def test_a_bad_weight_is_refused_and_nothing_changes(weight, error, message):
    graph = ToyForest([(0, 1, 1)])
    for attempt in (
        lambda: graph.add_edge(2, 3, weight),
        lambda: graph.remove_edge(0, 1, weight),
        lambda: ToyForest([(0, 1, weight)]),
    ):
        with pytest.raises(error, match=rf"weight of edge \(., .\) .*{message}"):
            attempt()
    assert (list(graph), graph.edges()) == ([0, 1], [(0, 1, 1)])


@pytest.mark.parametrize("edge", [(0, 1), "ab1", (0, 1, 2, 3), 5])
def test_a_weighted_edge_is_a_triple(edge):
    with pytest.raises(ValueError, match="two nodes and a weight"):
        ToyForest([edge])


def test_weights_reach_the_engine_as_built_in_numbers():
    class Metres(float): ...

    class Hops(int): ...

    graph = ToyForest([(0, 1, Metres(2.5)), (1, 2, Hops(2))])
    assert [type(weight) for _, _, weight in graph._engine.edges()] == [float, int]


def test_weights_survive_growth_pickling_and_networkx():
    edges = [(0, 0, 5), (0, 1, -0.1), (0, 1, 2**70 + 1), (1, 2, 0), (2, 3, 4), (3, 4, 4)]
    graph = ToyForest()
    for edge in edges:
        graph.add_edge(*edge)
    outside = graph.to_networkx(weight="cost")
    assert list(outside.edges(data="cost")) == edges
    loaded = ToyForest.from_networkx(outside, weight="cost")
    for clone in (graph, pickle.loads(pickle.dumps(graph)), loaded):
        clone.check()
        assert clone.edges() == edges
    partly = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {})])
    assert ToyForest.from_networkx(partly).edges() == [(0, 1, 3), (1, 2, 1)]
    with pytest.raises(TypeError, match="ToyForest is undirected"):
        ToyForest.from_networkx(nx.DiGraph(partly))


def test_an_arc_has_one_direction():
    graph = ToyReach([("a", "b"), ("c", "b"), ("b", "d"), ("d", "b"), ("b", "b"), ("a", "c")])
    assert (graph.has_edge("a", "b"), graph.has_edge("b", "a")) == (True, False)
    with pytest.raises(EdgeNotFound):
        graph.remove_edge("b", "a")
    assert graph.descendants("c") == {"b", "c", "d"}
    graph.remove_node("b")
    graph.check()
    assert (graph.edges(), graph.number_of_edges()) == ([("a", "c")], 1)


def test_directed_networkx_in_and_out():
    original = nx.MultiDiGraph([(1, 0), (1, 0), (0, 1), (2, 0), (2, 2)])
    returned = ToyReach.from_networkx(original).to_networkx()
    assert type(returned) is nx.MultiDiGraph
    assert nx.utils.graphs_equal(returned, original)
    assert ToyReach.from_networkx(nx.DiGraph([(1, 0)])).edges() == [(1, 0)]
    with pytest.raises(TypeError, match=r"ToyReach is directed; pass graph.to_directed\(\)"):
        ToyReach.from_networkx(nx.path_graph(2))


@pytest.mark.parametrize("k", [1, 2, 3])
def test_k_copies_of_an_edge_reach_the_engine(k):
    graph = ToyDegree([(0, 1)] * 5, k=k)
    for copies in range(5, 0, -1):
        assert len(graph._engine.edges()) == min(copies, k)
        assert graph.has_degree_k() == (copies >= k)
        graph.remove_edge(0, 1)


@pytest.mark.parametrize(
    ("k", "error"), [(0, ValueError), *((bad, TypeError) for bad in (None, 2.0, "2", True))]
)
def test_a_bad_option_is_refused(k, error):
    with pytest.raises(error, match="k must be"):
        ToyDegree(k=k)


def test_settings_survive_growth_and_copying():
    degree, reach = ToyDegree(k=3), ToyReach(algorithm="shallow", depth=7)
    for v in range(9):
        degree.add_edge(v, v + 1)
        reach.add_edge(v, v + 1)
    for clone in (lambda graph: graph, copy.copy, lambda graph: pickle.loads(pickle.dumps(graph))):
        assert clone(degree)._engine.k == 3
        assert clone(reach).descendants(0) == set(range(8))
    assert repr(degree) == "<ToyDegree: 10 nodes, 9 edges, algorithm='auto', k=3>"


def test_a_setting_that_does_not_apply_is_refused():
    with pytest.raises(ValueError, match="'auto' has no parameter depth; it belongs to shallow"):
        ToyReach(depth=2)
    with pytest.raises(TypeError, match="'k'"):
        Connectivity.from_networkx(nx.Graph(), k=2)


def test_spare_vertices_are_not_live():
    graph = ToyDegree(k=1)
    graph.add_edge("a", "b")
    graph.add_edge("b", "c")
    graph.remove_node("a")
    assert len(graph._graph_store.labels.spare) == 2
    assert graph._labelled(graph._live_vertices()) == ["b", "c"]
    assert graph.has_degree_k()


def test_a_looped_vertex_is_known_while_any_loop_is_left():
    graph = ToyColoring([(0, 0), (0, 0), (1, 1), (0, 1)])
    graph.remove_node(1)
    for _ in range(2):
        assert (graph._looped_vertex(), graph.coloring()) == (0, None)
        graph.remove_edge(0, 0)
    assert (graph._looped_vertex(), graph.coloring()) == (None, {0: 0})


@pytest.mark.parametrize(
    ("name", "corrupted"),
    [
        ("engine_holds_the_directed_graph", DirectedHolding(((0, 1),), ((1, 0),), 1)),
        ("engine_holds_the_directed_graph", DirectedHolding(((0, 1), (1, 0)), ((0, 1),), 1)),
        ("engine_holds_the_weighted_graph", WeightedHolding(((0, 1, 2),), ((0, 1, 3),))),
        ("engine_holds_the_weighted_graph", WeightedHolding(((0, 1, 2),) * 2, ((0, 1, 2),))),
    ],
)
def test_an_engine_that_holds_another_graph_trips_a_law(name, corrupted):
    assert_trips(name, corrupted)
