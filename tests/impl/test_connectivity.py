import pytest

from dyngraph import Connectivity, InvariantViolation

pytestmark = pytest.mark.parametrize("algorithm", Connectivity.algorithms)


def test_queries_on_a_small_network(algorithm):
    net = Connectivity([("a", "b"), ("b", "c"), ("c", "a")], nodes=["z"], algorithm=algorithm)
    net.remove_edge("b", "a")
    assert net.path("a", "b") == ["a", "c", "b"]
    assert (net.path("a", "a"), net.path("a", "z")) == (["a"], None)
    assert (net.component("a"), net.component_size("z")) == ({"a", "b", "c"}, 1)
    assert net.number_of_components() == 2
    assert sorted(map(sorted, net.spanning_forest())) == [["a", "c"], ["b", "c"]]


def test_spare_vertices_are_not_components(algorithm):
    net = Connectivity(algorithm=algorithm)
    assert net.number_of_components() == 0
    for v in range(9):
        net.add_node(v)
    net.remove_node(3)
    assert net.number_of_components() == 8


def test_answers_do_not_change_with_later_updates(algorithm):
    net = Connectivity([(1, 2)], algorithm=algorithm)
    answers = net.component(1), net.spanning_forest(), net.path(1, 2)
    net.remove_node(2)
    assert answers == ({1, 2}, [(1, 2)], [1, 2])


def test_check_names_the_broken_invariant(algorithm):
    net = Connectivity([(0, 1), (1, 2)], algorithm=algorithm)
    net._graph_store.edges.remove(net._graph_store.slot(0, 1))
    with pytest.raises(InvariantViolation, match="engine_holds_the_graph is broken: The engine"):
        net.check()
