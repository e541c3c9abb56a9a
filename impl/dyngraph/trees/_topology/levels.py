"""The topology tree and the 2-dimensional topology tree (Alberts and Henzinger, §5.2 and §5.5).

Each level is a maximal matching of adjacent clusters, so levels shrink geometrically. Replacing a
few basic clusters replaces a few on each level, and each has at most one pair for each cluster of
its level: O(m/k) in all.
"""

from __future__ import annotations

from dyngraph._support.heap import LazyHeap, Meter
from dyngraph.trees._topology.partition import may_unite
from dyngraph.trees._topology.parts import Cluster, ClusterPair, Edge, Labels, Node, ancestor


class Levels:
    """Everything above the basic clusters."""

    def __init__(self, meter: Meter, labels: Labels) -> None:
        self.rematches = 0
        self._meter = meter
        self._labels = labels
        self._orphans: list[list[Cluster]] = []

    def replace(self, retired: list[Cluster], created: list[Cluster]) -> None:
        """Drop some basic clusters with their ancestors, and build on the new ones, bottom up."""
        self._orphans = [list(created)]
        for cluster in retired:
            self._drop(cluster)
        for cluster in created:
            self._labels.build_cluster(cluster)
        self._build_leaves(created)
        for level, orphans in enumerate(self._orphans):
            parents: list[Cluster] = []
            for cluster in orphans:
                if not cluster.alive or cluster.parent is not None:
                    continue
                if cluster.boundary:
                    parents.append(self._match(cluster))
                else:
                    self._crown(cluster)
            for parent in parents:
                self._labels.build_cluster(parent)
                self._orphan(parent, level + 1)
            self._build_pairs(parents)
        self._orphans = []

    def change_nontree(self, edge: Edge, change: int) -> None:
        """The good case: add (+1) or remove (-1) a non-tree edge, from its leaf to the root."""
        pair = self._file(edge, change)
        while True:
            parent = pair.parent
            if pair.children or (pair.heap is not None and pair.heap.counts):
                self._refresh(pair)
                if parent is None and pair.first.parent is not None:
                    parent = self._adopt(pair)
            else:
                self._drop_pair(pair)
                if parent is not None:
                    parent.children.remove(pair)
            if parent is None:
                break
            pair = parent
        self._labels.finish_good_case(edge, change)

    def _match(self, cluster: Cluster) -> Cluster:
        """Give a cluster a parent: with a neighbour that has no sibling, if one may unite."""
        mate: Cluster | None = None
        joint = cluster.boundary[0]
        for leaving in cluster.boundary:
            self._meter.work += 1 + cluster.level
            other = ancestor(leaving[1], cluster.level)
            if may_unite(len(cluster.boundary), len(other.boundary)) and (
                other.parent is None or (mate is None and len(other.parent.children) == 1)
            ):
                mate, joint = other, leaving
        parent = Cluster(cluster.level + 1)
        parent.children = [cluster]
        if mate is not None:
            if mate.parent is not None:
                self.rematches += 1
                self._drop(mate.parent)
            if len(mate.boundary) < len(cluster.boundary):
                parent.children, parent.joint = [mate, cluster], (joint[1], joint[0])
            else:
                parent.children, parent.joint = [cluster, mate], joint
        for child in parent.children:
            child.parent = parent
            parent.vertex_count += child.vertex_count
            for leaving in child.boundary:
                if mate is None or not _is_same_edge(leaving, joint):
                    parent.boundary.append(leaving)
        return parent

    def _crown(self, root: Cluster) -> None:
        """Tell each basic cluster its root, which makes a connectivity query O(1)."""
        clusters = [root]
        for cluster in clusters:
            if cluster.level:
                clusters.extend(cluster.children)
            else:
                cluster.root = root
        self._meter.work += len(clusters)

    def _drop(self, lowest: Cluster) -> None:
        """Drop a cluster and its ancestors, top down. Their other children become orphans."""
        chain = [lowest]
        while (parent := chain[-1].parent) is not None:
            chain.append(parent)
        for cluster in reversed(chain):
            self._meter.work += 1
            cluster.alive = False
            self._labels.drop_cluster(cluster)
            for pair in list(cluster.pairs.values()):
                self._drop_pair(pair)
            for child in cluster.children:
                child.parent = None
                self._orphan(child, child.level)
            # Without cycles among them, dropped clusters are freed at once.
            cluster.root = None

    def _orphan(self, cluster: Cluster, level: int) -> None:
        while len(self._orphans) <= level:
            self._orphans.append([])
        self._orphans[level].append(cluster)

    def _build_leaves(self, created: list[Cluster]) -> None:
        leaves: dict[ClusterPair, None] = {}
        filed: set[Edge] = set()
        for cluster in created:
            self._meter.work += len(cluster.nodes)
            for node in cluster.nodes:
                edge = node.edge
                if edge is not None and not edge.in_forest and edge not in filed:
                    filed.add(edge)
                    leaves[self._file(edge, +1)] = None
        for leaf in leaves:
            self._refresh(leaf)

    def _build_pairs(self, clusters: list[Cluster]) -> None:
        pairs: list[ClusterPair] = []
        for cluster in clusters:
            for child in cluster.children:
                self._meter.work += len(child.pairs)
                for below in child.pairs.values():
                    if below.parent is None:
                        pair = self._adopt(below)
                        if len(pair.children) == 1:
                            pairs.append(pair)
        for pair in pairs:
            self._refresh(pair)

    def _file(self, edge: Edge, change: int) -> ClusterPair:
        leaf = self._pair(edge.at_u.cluster, edge.at_v.cluster)
        assert leaf.heap is not None
        if change > 0:
            leaf.heap.add(edge.key)
        else:
            leaf.heap.remove(edge.key)
        self._labels.file_edge(leaf, edge, change)
        return leaf

    def _adopt(self, below: ClusterPair) -> ClusterPair:
        first, second = below.first.parent, below.second.parent
        assert first is not None
        assert second is not None
        pair = self._pair(first, second)
        pair.children.append(below)
        below.parent = pair
        return pair

    def _pair(self, first: Cluster, second: Cluster) -> ClusterPair:
        pair = first.pairs.get(second)
        if pair is None:
            pair = ClusterPair(first, second, None if first.level else LazyHeap(self._meter))
            first.pairs[second] = second.pairs[first] = pair
        return pair

    def _refresh(self, pair: ClusterPair) -> None:
        self._meter.work += 1
        if pair.heap is not None:
            pair.lightest = pair.heap.least()
        else:
            pair.lightest = pair.children[0].lightest
            for child in pair.children:
                if child.lightest < pair.lightest:
                    pair.lightest = child.lightest
        self._labels.refresh_pair(pair)

    def _drop_pair(self, pair: ClusterPair) -> None:
        self._meter.work += 1
        del pair.first.pairs[pair.second]
        if pair.first is not pair.second:
            del pair.second.pairs[pair.first]
        for child in pair.children:
            child.parent = None
        self._labels.drop_pair(pair)


def _is_same_edge(one: tuple[Node, Node], other: tuple[Node, Node]) -> bool:
    return (one[0] is other[0] and one[1] is other[1]) or (
        one[0] is other[1] and one[1] is other[0]
    )


def crossing_candidates(cut: Edge, meter: Meter) -> list[int]:
    """O(k + m/k) keys of non-tree edges, among them the lightest whose cycle has `cut`.

    A cluster that is no ancestor of one end of `cut` lies on one side of it. So a pair of two such
    clusters has only edges that cross or only edges that do not, and its lightest stands for all.
    """
    keys: list[int] = []
    cluster: Cluster | None = cut.at_u.cluster
    while cluster is not None:
        for pair in cluster.pairs.values():
            if pair.heap is not None:
                keys.extend(pair.heap.counts)
            for child in pair.children:
                keys.append(child.lightest)
        cluster = cluster.parent
    meter.work += len(keys)
    return keys


class Side:
    """The nodes that stay with `cut.at_u` when a tree edge is cut, found in O(k + m/k)."""

    def __init__(self, cut: Edge, meter: Meter) -> None:
        self._divided = cut.at_u.cluster
        self._nodes: set[Node] = set()
        self._clusters: set[Cluster] = set()
        queue = [(cut.at_u, cut.at_v)]
        for node, came_from in queue:
            if node.cluster is self._divided:
                self._nodes.add(node)
                for onward in node.neighbours:
                    if onward is not came_from:
                        queue.append((onward, node))
            else:
                self._clusters.add(node.cluster)
                for inside, outside in node.cluster.boundary:
                    if outside is not came_from:
                        queue.append((outside, inside))
        meter.work += len(queue)

    def has(self, node: Node) -> bool:
        """Whether `node` is on this side. O(1)."""
        if node.cluster is self._divided:
            return node in self._nodes
        return node.cluster in self._clusters
