import copy
import pickle
from decimal import Decimal

import numpy as np
import pytest

import dyngraph
from dyngraph import Connectivity, EdgeNotFound, MinimumSpanningForest, NodeNotFound
from dyngraph._core.errors import InsertionRefused
from tests.support.places import ROOT

CLONES = [copy.copy, copy.deepcopy, lambda graph: pickle.loads(pickle.dumps(graph))]


def stored(name):
    return pickle.loads((ROOT / "tests/stored" / name).read_bytes())


def test_a_stored_pickle_of_format_1_opens():
    graph = stored("connectivity-1.pickle")
    assert list(graph) == ["alone", "a", "b", 3]
    assert graph.edges() == [("a", "b"), ("a", "b"), ("b", 3), (3, 3)]
    assert graph.path("a", 3) == ["a", "b", 3]


def test_so_does_one_of_each_other_class():
    graphs = stored("other-classes-1.pickle")
    assert len({type(graph) for graph, *_ in graphs}) == 8
    for graph, *as_released in graphs:
        graph.check()
        assert [repr(graph), list(graph), graph.edges()] == as_released


def test_stored_errors_open():
    assert [type(error).__name__ for error in stored("errors-1.pickle")] == [
        *("NodeNotFound", "EdgeNotFound", "InputError", "InsertionRefused", "LineError")
    ]
    assert isinstance(stored("errors-1.pickle")[0], NodeNotFound)


def test_a_stored_graph_with_a_nan_node_opens_whole():
    graph = stored("nan-node-1.pickle")
    assert (len(graph), graph.connected("a", "b"), graph.component_sum("b")) == (3, True, 5.5)


def test_a_stored_graph_whose_nan_nodes_cannot_be_told_apart_says_so():
    state = Connectivity().__getstate__()
    state |= {"nodes": [0, float("nan"), float("nan")], "edges": [(0, float("nan"))]}
    with pytest.warns(UserWarning, match="which of its 2 NaN nodes"):
        Connectivity().__setstate__(state)


@pytest.mark.parametrize("clone", CLONES)
@pytest.mark.parametrize(
    "nan", [float, np.float64, Decimal, complex, lambda word: (1, float(word))]
)
def test_nodes_that_equal_only_themselves_stay_apart_and_whole(clone, nan):
    x, y = nan("nan"), nan("nan")
    graph = Connectivity([("a", x), ("b", x), ("c", y)])
    graph.set_value(x, 5)
    graph = clone(graph)
    assert (len(graph), graph.component_size("a"), graph.component_size("c")) == (5, 3, 2)
    assert graph.component_sum("b") == 5
    forest = clone(MinimumSpanningForest([("a", x, 1), ("b", x, 2)]))
    assert (len(forest), forest.total_weight()) == (3, 3)


def test_a_pickle_from_a_later_release_is_refused():
    with pytest.raises(ValueError, match=r"format 3.*upgrade"):
        Connectivity().__setstate__({"version": 3})


def test_a_stored_simple_graph_opens_as_one():
    graph = stored("simple-2.pickle")
    graph.add_edge("b", "a")
    assert (graph.edges(), graph.component_sum("a"), len(graph)) == ([("a", "b")], 2.5, 3)


def test_only_a_simple_graph_needs_format_2():
    versions = [Connectivity(simple=simple).__getstate__()["version"] for simple in (False, True)]
    assert versions == [1, 2]


def test_errors_survive_pickling():
    for error in (
        NodeNotFound("a"),
        EdgeNotFound(1, 2),
        EdgeNotFound(1, 2, 0.5),
        InsertionRefused("a"),
        dyngraph.InvariantViolation("a", "b", "c"),
    ):
        assert str(pickle.loads(pickle.dumps(error))) == str(error)
