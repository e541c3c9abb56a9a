"""The laws of topology trees on partitions that no engine builds, on either side of each bound."""

from itertools import pairwise

from dyngraph_spec.invariants.keyed_forest import KeyedForest, KeyedForestEdge
from dyngraph_spec.invariants.topology_trees import ClusterState, TopologyTrees
from tests.support.laws import assert_gets_past, assert_trips


def trees(dashed, leaves_at=(), basic=None, unions=(), order=2):
    """Vertex 0 with its `dashed` edges, and an edge to a new vertex at each node of `leaves_at`.

    A node that `basic` leaves out is a cluster of its own. A union is two places of clusters.
    """
    own = len(dashed) + 1
    ends = tuple((node, own + at) for at, node in enumerate(leaves_at))
    vertex_of = (0,) * own + tuple(range(1, len(ends) + 1))
    forest = KeyedForest(tuple(KeyedForestEdge(0, v, v, True) for v in vertex_of[own:]))
    arcs = frozenset(arc for a, b in (*dashed, *ends) for arc in ((a, b), (b, a)))

    def cluster(level, nodes, children=()):
        boundary = frozenset((a, b) for a, b in arcs if a in nodes and b not in nodes)
        return ClusterState(level, frozenset(nodes), children, boundary, 0, None)

    clusters = [cluster(0, {a}) for a in range(len(vertex_of)) if a not in (basic or ())]
    clusters += [cluster(0, basic)] if basic else []
    clusters += [cluster(1, clusters[a].nodes | clusters[b].nodes, (a, b)) for a, b in unions]
    return TopologyTrees(forest, order, vertex_of, ends, arcs, tuple(clusters), ())


def path(nodes):
    return list(pairwise(range(nodes)))


def test_dashed_edges_do_not_branch():
    assert_trips("each_vertex_is_a_dashed_path", trees([(0, 1), (0, 2), (0, 3)]))


def test_one_edge_allows_twelve_nodes():
    assert_gets_past("few_nodes_are_vacant", trees(path(11), [0]))
    assert_trips("few_nodes_are_vacant", trees(path(12), [0]))


def test_two_nodes_may_not_have_three_edges_out():
    assert_trips("degree_three_clusters_are_single_nodes", trees(path(3), [0, 1], basic={0, 1}))


def test_a_basic_cluster_is_bounded_in_degree_and_in_size():
    law = "basic_clusters_are_small"
    assert_trips(law, trees(path(4), [1, 2], basic={1, 2}))
    assert_gets_past(law, trees(path(4), basic=range(4)))
    assert_trips(law, trees(path(5), basic=range(5)))


def test_a_blue_cluster_may_have_exactly_a_third_of_the_order():
    assert_gets_past("blue_clusters_are_large", trees(path(2), order=3))
    assert_trips("blue_clusters_are_large", trees(path(2), order=4))


def test_clusters_unite_only_if_adjacent_and_of_low_degree():
    law = "each_level_unites_the_one_below"
    assert_gets_past(law, trees(path(4), unions=[(1, 2)]))
    assert_trips(law, trees(path(4), unions=[(0, 3)]))
    assert_trips(law, trees(path(4), [1, 2], unions=[(1, 2)]))
