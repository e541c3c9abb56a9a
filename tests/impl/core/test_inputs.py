"""What looks like edges and is not is refused by name; what is edges is read."""

import re
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from dyngraph import Connectivity, InputError, MinimumSpanningForest, Reachability
from dyngraph._registry import PROBLEMS
from tests.support.engines import options_for

GRID = nx.grid_2d_graph(2, 2)
MULTI = nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1, {"weight": 7})])


class DataFrame:
    def itertuples(self): ...

    def __iter__(self):
        return iter([("edge", "source"), ("edge", "target")])


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=list(PROBLEMS))
@pytest.mark.parametrize(
    ("edges", "cause"),
    [
        ([{"source": 1, "target": 2}], "not a dict"),
        ([{"source": 1, "target": 2, 3: 3}], "not a dict"),
        (nx.to_dict_of_lists(GRID), "dict of neighbour lists"),
        (nx.to_dict_of_dicts(GRID), "dict of neighbour lists"),
        (GRID.adj, "dict of neighbour lists"),
        ({(0, 0, 0): {(0, 0, 1)}}, "dict of neighbour lists"),
        ({"a": ["b"]}, "dict of neighbour lists"),
        (GRID.nodes, "graph's nodes"),
        (MULTI.edges, "its key"),
        (MULTI.edges([0], keys=True), "its key"),
        (nx.MultiDiGraph(MULTI).in_edges, "its key"),
        (DataFrame(), "DataFrame"),
    ],
)
def test_what_would_be_misread_is_refused(problem, edges, cause):
    with pytest.raises(InputError, match=cause):
        problem.graph_class(edges, **options_for(problem))
    with pytest.raises(InputError, match=cause):
        problem.graph_class(**options_for(problem)).without(edges)


@pytest.mark.parametrize(
    "edges",
    [
        {(0, 1): 2.5},
        {(0, 1): {"weight": 2}},
        {(0, 1): [1999, 2004]},
        {(0, 1): "ab"},
        dict.fromkeys([(0, 1)]),
        Counter([(0, 1)]),
        nx.path_graph(2).edges,
        nx.MultiGraph([(0, 1)]).edges(),
        [[0, 1]],
        [frozenset((0, 1))],
        [iter((0, 1))],
    ],
)
def test_other_collections_of_edges_are_read(edges):
    assert Connectivity(edges).edges() == [(0, 1)]


def test_a_view_with_weights_is_read():
    assert MinimumSpanningForest(MULTI.edges(data="weight")).edges() == [(0, 1, 5), (0, 1, 7)]


@pytest.mark.parametrize(
    ("kind", "edge"), [(Reachability, {1, 2}), (MinimumSpanningForest, {1, 2, 3})]
)
def test_a_set_is_no_edge_where_order_matters(kind, edge):
    with pytest.raises(InputError, match="has none"):
        kind([edge])


@pytest.mark.parametrize("problem", [p for p in PROBLEMS.values() if not p.graph_type.directed])
def test_the_advice_for_a_directed_graph_keeps_every_node_and_arc(problem):
    graph, kind = nx.DiGraph([(0, 1), (1, 0)]), problem.graph_class
    graph.add_node("alone")
    with pytest.raises(TypeError, match="is undirected") as raised:
        kind.from_networkx(graph, **options_for(problem))
    call, merged = re.search("call (.*) to keep .* pass (.*) to merge", str(raised.value)).groups()
    names = {"graph": graph, kind.__name__: kind, **options_for(problem)}
    assert (len(eval(call, names)), eval(call, names).number_of_edges()) == (3, 2)
    assert len(kind.from_networkx(eval(merged, names), **options_for(problem))) == 3


def test_integers_of_any_size_and_their_equals_name_one_node():
    class Odd(int):
        __hash__ = None

    nodes = [3, 0, 10**30, -1, 2**62, 2**31, 1, 40]
    graph = Connectivity(nodes=nodes[:2])
    for u, v in pairwise(nodes):
        graph.add_edge(u, v)
    assert graph.path(3.0, 40) == nodes
    graph.remove_node(True)
    graph.add_node("new")
    assert (1 in graph, graph.has_edge(1, 40), graph.component(40)) == (False, False, {40})
    with pytest.raises(KeyError):
        graph.connected(1, "new")
    with pytest.raises(TypeError, match="unhashable"):
        graph.connected(Odd(3), 0)
