import pytest

from dyngraph import Biconnectivity

pytestmark = pytest.mark.parametrize("algorithm", Biconnectivity.algorithms)


def test_queries_on_two_triangles_that_share_a_node(algorithm):
    edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "c")]
    net = Biconnectivity(edges, nodes=["z"], algorithm=algorithm)
    assert (net.articulation_points(), net.separating_node("a", "e")) == ({"c"}, "c")
    assert (net.block("a", "c"), net.block("a", "e")) == (set("abc"), None)
    assert net.block("c", "c") in (set("abc"), set("cde"))
    assert (net.biconnected("z", "z"), net.block("z", "z")) == (True, None)
    net.remove_edge("a", "b")
    assert (net.biconnected("a", "c"), net.block("a", "c")) == (True, set("ac"))
    assert net.separating_node("a", "z") is None


def test_a_separating_node_may_be_falsy(algorithm):
    assert (
        Biconnectivity([(1, 0), (0, 2)], nodes=[0], algorithm=algorithm).separating_node(1, 2) == 0
    )


def test_every_query_works_after_the_centre_of_a_star_is_removed(algorithm):
    net = Biconnectivity([(0, v) for v in range(1, 6)] + [(1, 2)], algorithm=algorithm)
    net.remove_node(0)
    net.check()
    assert (net.articulation_points(), net.is_articulation_point(1)) == (set(), False)
    assert (net.biconnected(1, 2), net.biconnected(1, 3)) == (True, False)
    assert (net.block(1, 2), net.block(3, 3), net.separating_node(1, 3)) == ({1, 2}, None, None)
