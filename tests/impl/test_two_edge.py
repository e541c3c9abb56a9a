import pytest

from dyngraph import EdgeNotFound, TwoEdgeConnectivity

pytestmark = pytest.mark.parametrize("algorithm", TwoEdgeConnectivity.algorithms)


def test_queries_on_a_small_network(algorithm):
    edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    net = TwoEdgeConnectivity(edges, nodes=["z"], algorithm=algorithm)
    assert (net.two_edge_connected("a", "c"), net.separating_bridge("a", "c")) == (True, None)
    assert set(net.separating_bridge("a", "d")) == {"c", "d"}
    net.remove_edge("a", "b")
    assert set(net.separating_bridge("a", "c")) == {"a", "c"}
    assert (net.two_edge_connected("a", "z"), net.separating_bridge("a", "z")) == (False, None)
    with pytest.raises(EdgeNotFound):
        net.is_bridge("a", "b")


def test_an_edge_is_a_bridge_only_without_a_copy(algorithm):
    net = TwoEdgeConnectivity([(0, 1), (0, 1), (1, 0), (1, 2), (2, 2)], algorithm=algorithm)
    for _ in range(2):
        assert [sorted(edge) for edge in net.bridges()] == [[1, 2]]
        net.remove_edge(0, 1)
    assert (net.is_bridge(0, 1), net.is_bridge(2, 2)) == (True, False)


def test_every_query_works_after_the_centre_of_a_star_is_removed(algorithm):
    net = TwoEdgeConnectivity([(0, v) for v in range(1, 6)] + [(1, 2)], algorithm=algorithm)
    net.remove_node(0)
    net.check()
    assert ([sorted(edge) for edge in net.bridges()], net.is_bridge(1, 2)) == ([[1, 2]], True)
    assert (net.two_edge_connected(1, 2), net.two_edge_connected(3, 3)) == (False, True)
    assert (sorted(net.separating_bridge(1, 2)), net.separating_bridge(3, 4)) == ([1, 2], None)
