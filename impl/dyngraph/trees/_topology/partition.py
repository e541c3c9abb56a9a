"""The dynamic restricted partition of order k (Alberts and Henzinger, §5.1 and §5.4).

A cluster of tree degree 3 is one node, none has more than 2k nodes, and a blue one has at least
k/3. A new cluster has at most 5k/3 nodes, so k/3 insertions pay for splitting it.
"""

from __future__ import annotations

from dyngraph._support.heap import Meter
from dyngraph.trees._topology.parts import NOWHERE, Cluster, Node


def may_unite(degree: int, other_degree: int) -> bool:
    """Whether two adjacent clusters make one of tree degree at most 2.

    pre: 1 <= degree <= 3 and 1 <= other_degree <= 3
    post: __return__ == (degree == 1 or other_degree == 1 or degree == other_degree == 2)
    """
    return degree + other_degree - 2 <= 2


def largest_new_cluster(order: int) -> int:
    """The size above which a new cluster is split.

    It leaves room for k/3 insertions, and a third of anything larger is not too small.

    pre: order >= 1
    post: 3 * (2 * order - __return__) >= order and __return__ >= order
    """
    return 5 * order // 3


class Partition:
    """Makes basic clusters. Each call returns those that it retired and those that it created."""

    def __init__(self, meter: Meter) -> None:
        self.order = 1
        self.splits = 0
        self.joins = 0
        self._meter = meter
        self._retired: list[Cluster] = []
        self._created: dict[Cluster, None] = {}
        self._unchecked: list[Cluster] = []

    def load(self, nodes: list[Node], order: int) -> list[Cluster]:
        """Partition whole trees of unplaced nodes, in linear time."""
        self.order = order
        self._carve(nodes, largest_new_cluster(order))
        return self._restore()[1]

    def repair(self, changed: list[Node]) -> tuple[list[Cluster], list[Cluster]]:
        """Partition anew the clusters of a few nodes whose tree edges have changed. O(k)."""
        nodes: list[Node] = []
        for node in changed:
            if node.cluster is NOWHERE:
                nodes.append(node)
            elif node.cluster.alive:
                nodes.extend(self._retire(node.cluster))
        self._carve(nodes, len(nodes))
        return self._restore()

    def _restore(self) -> tuple[list[Cluster], list[Cluster]]:
        """Split and join until the conditions hold. A join can turn the clusters beside it blue."""
        while self._unchecked:
            cluster = self._unchecked.pop()
            self._meter.work += 1
            if not cluster.alive:
                continue
            size = len(cluster.nodes)
            if size > largest_new_cluster(self.order) and cluster in self._created:
                self._split(cluster)
            elif 3 * size < self.order and _is_blue(cluster):
                self._join(cluster)
        retired, created = self._retired, list(self._created)
        self._retired, self._created = [], {}
        return retired, created

    def _split(self, cluster: Cluster) -> None:
        """Cut at the most central edge, which leaves about a third or more on each side."""
        self.splits += 1
        self._retire(cluster)
        nodes, parents = self._search(cluster.nodes[0], cluster)
        sizes = [1] * len(nodes)
        for i in range(len(nodes) - 1, 0, -1):
            sizes[parents[i]] += sizes[i]
        central = 1
        for i in range(2, len(nodes)):
            if abs(2 * sizes[i] - len(nodes)) < abs(2 * sizes[central] - len(nodes)):
                central = i
        is_below = [False] * len(nodes)
        below: list[Node] = []
        rest: list[Node] = []
        for i, node in enumerate(nodes):
            is_below[i] = i == central or is_below[parents[i]]
            (below if is_below[i] else rest).append(node)
        # A side may have tree degree 3, and then falls apart at its branching node.
        self._carve(below, len(nodes))
        self._carve(rest, len(nodes))

    def _join(self, cluster: Cluster) -> None:
        """Unite a blue cluster with its smallest neighbour."""
        self.joins += 1
        neighbour = cluster.boundary[0][1].cluster
        other = cluster.boundary[-1][1].cluster
        if len(other.nodes) < len(neighbour.nodes):
            neighbour = other
        union = Cluster(0)
        union.nodes = self._retire(cluster) + self._retire(neighbour)
        for node in union.nodes:
            node.cluster = union
        self._create(union)

    def _carve(self, nodes: list[Node], limit: int) -> None:
        """Divide nodes into clusters of at most `limit`, each of degree below 3 or one node."""
        region = Cluster(0)
        for node in nodes:
            node.cluster = region
        # Starting from the boundary keeps a piece of tree degree 2 whole.
        starts = [node for node in nodes if _is_on_boundary(node)]
        for start in starts + nodes:
            if start.cluster is region:
                self._carve_tree(start, region, limit)

    def _carve_tree(self, start: Node, region: Cluster, limit: int) -> None:
        """From the leaves up, let each node absorb the clusters of its children where it may."""
        nodes, parents = self._search(start, region)
        sizes = [1] * len(nodes)
        degrees = [len(node.neighbours) for node in nodes]
        absorbed = [False] * len(nodes)
        last = len(nodes) - 1
        while last > 0:
            parent = parents[last]
            first = last
            while first > 1 and parents[first - 1] == parent:
                first -= 1
            # Absorbing a child of degree 1 lowers the degree, which may make room for another.
            for degree in range(1, 4):
                for child in range(first, last + 1):
                    if (
                        degrees[child] == degree
                        and may_unite(degrees[parent], degree)
                        and sizes[parent] + sizes[child] <= limit
                    ):
                        absorbed[child] = True
                        sizes[parent] += sizes[child]
                        degrees[parent] += degree - 2
            last = first - 1
        clusters: list[Cluster] = []
        for i, node in enumerate(nodes):
            if absorbed[i]:
                node.cluster = nodes[parents[i]].cluster
            else:
                node.cluster = Cluster(0)
                clusters.append(node.cluster)
            node.cluster.nodes.append(node)
        for cluster in clusters:
            self._create(cluster)

    def _search(self, start: Node, region: Cluster) -> tuple[list[Node], list[int]]:
        """Take a tree out of `region`: its nodes breadth first, and the place of each's parent."""
        nodes, parents = [start], [0]
        start.cluster = NOWHERE
        for i, node in enumerate(nodes):
            for onward in node.neighbours:
                if onward.cluster is region:
                    onward.cluster = NOWHERE
                    nodes.append(onward)
                    parents.append(i)
        self._meter.work += len(nodes)
        return nodes, parents

    def _create(self, cluster: Cluster) -> None:
        for node in cluster.nodes:
            cluster.vertex_count += int(node.is_first)
            for onward in node.neighbours:
                if onward.cluster is not cluster:
                    cluster.boundary.append((node, onward))
                    if onward.cluster is not NOWHERE:
                        self._unchecked.append(onward.cluster)
        self._meter.work += len(cluster.nodes)
        self._created[cluster] = None
        self._unchecked.append(cluster)

    def _retire(self, cluster: Cluster) -> list[Node]:
        cluster.alive = False
        if cluster in self._created:
            del self._created[cluster]
        else:
            self._retired.append(cluster)
        return cluster.nodes


def _is_on_boundary(node: Node) -> bool:
    return any(onward.cluster is not node.cluster for onward in node.neighbours)


def _is_blue(cluster: Cluster) -> bool:
    if len(cluster.boundary) != 2:
        return len(cluster.boundary) == 1
    return all(len(outside.cluster.boundary) != 3 for _, outside in cluster.boundary)
