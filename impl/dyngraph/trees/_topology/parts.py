"""What topology trees are made of. `forest.py` puts the parts together."""

from __future__ import annotations

from typing import Any, Final

from dyngraph._support.heap import LazyHeap


class Cluster:
    """A connected set of nodes: a basic cluster on level 0, and above it one or two children.

    `boundary` has the tree edges that leave it, each as (inside, outside); their number is its
    tree degree. Of two children the one of lesser degree comes first, and `joint` is the tree edge
    from the first to the second.
    """

    __slots__ = (
        "alive",
        "boundary",
        "children",
        "joint",
        "label",
        "level",
        "nodes",
        "pairs",
        "parent",
        "root",
        "vertex_count",
    )

    def __init__(self, level: int) -> None:
        self.level = level
        self.alive = True
        self.parent: Cluster | None = None
        self.children: list[Cluster] = []
        self.boundary: list[tuple[Node, Node]] = []
        self.joint: tuple[Node, Node] | None = None
        self.pairs: dict[Cluster, ClusterPair] = {}
        self.vertex_count = 0
        self.label: Any = None
        # Kept for basic clusters only.
        self.nodes: list[Node] = []
        self.root: Cluster | None = None


NOWHERE: Final = Cluster(0)
"""The cluster of a node that has not been placed."""


class Node:
    """A place on the dashed path that stands for `vertex`. It holds at most one end of an edge.

    `neighbours` are its tree neighbours: on the dashed path, and across its edge if that is in the
    forest. The first node of the path is the one that counts as the vertex.
    """

    __slots__ = ("cluster", "edge", "is_first", "neighbours", "vertex")

    def __init__(self, vertex: int, is_first: bool) -> None:
        self.vertex = vertex
        self.is_first = is_first
        self.neighbours: list[Node] = []
        self.edge: Edge | None = None
        self.cluster = NOWHERE


class Edge:
    """An edge of the graph, known by its `key`, with the nodes that hold its ends."""

    __slots__ = ("at_u", "at_v", "in_forest", "key", "u", "v")

    def __init__(self, at_u: Node, at_v: Node, key: int) -> None:
        self.at_u = at_u
        self.at_v = at_v
        self.u = at_u.vertex
        self.v = at_v.vertex
        self.key = key
        self.in_forest = False

    def across(self, end: Node) -> Node:
        """The node at the other end."""
        return self.at_v if end is self.at_u else self.at_u


class ClusterPair:
    """A node of the 2-dimensional tree: two clusters of one level, which may be the same.

    It exists only while a non-tree edge runs between them. `lightest` is the least key of those
    edges, and at a leaf `heap` has all their keys.
    """

    __slots__ = ("children", "first", "heap", "label", "lightest", "parent", "second")

    def __init__(self, first: Cluster, second: Cluster, heap: LazyHeap | None) -> None:
        self.first = first
        self.second = second
        self.heap = heap
        self.parent: ClusterPair | None = None
        self.children: list[ClusterPair] = []
        self.lightest = 0
        self.label: Any = None


class Labels:
    """What a problem adds to the clusters and pairs, in their `label`. This one adds nothing."""

    def build_cluster(self, cluster: Cluster) -> None:
        """Label a new cluster. Its children and their pairs have labels."""

    def drop_cluster(self, cluster: Cluster) -> None:
        """Forget a cluster. Its ancestors have gone, and its children have not."""

    def file_edge(self, leaf: ClusterPair, edge: Edge, change: int) -> None:
        """A non-tree edge enters (+1) or leaves (-1) a leaf, which is then refreshed or dropped."""

    def refresh_pair(self, pair: ClusterPair) -> None:
        """Label a pair that is new, or whose edges have changed. Its children have labels."""

    def drop_pair(self, pair: ClusterPair) -> None:
        """Forget a pair, which its clusters no longer list."""

    def finish_good_case(self, edge: Edge, change: int) -> None:
        """A non-tree edge came (+1) or went (-1), no cluster changed, and the pairs know it."""


class ClusterTree:
    """The tree inside a basic cluster with its dashed edges contracted, parents before children.

    It does not change while the cluster lives. `index` gives a vertex's place in the order. The
    root is at place 0 and is its own parent; `edges[i - 1]` joins place i to `parents[i]`.
    """

    __slots__ = ("edges", "index", "parents")

    def __init__(self, cluster: Cluster, root: Node) -> None:
        self.index = {root.vertex: 0}
        self.parents = [0]
        self.edges: list[Edge] = []
        queue = [(root, root)]
        for node, came_from in queue:
            for onward in node.neighbours:
                if onward is came_from or onward.cluster is not cluster:
                    continue
                queue.append((onward, node))
                if onward.vertex != node.vertex:
                    assert node.edge is not None
                    self.index[onward.vertex] = len(self.parents)
                    self.parents.append(self.index[node.vertex])
                    self.edges.append(node.edge)


def ancestor(node: Node, level: int) -> Cluster:
    """The cluster of that level which holds `node`."""
    cluster = node.cluster
    while cluster.level < level:
        assert cluster.parent is not None
        cluster = cluster.parent
    return cluster
