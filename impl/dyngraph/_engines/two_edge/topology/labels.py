"""Partial paths, complete paths and maxcover values (Alberts and Henzinger, §8.1 to §8.3).

The tree path of a non-tree edge is covered in pieces. Its ends cover what they pass inside their
basic clusters. Each complete path that it climbs out of is covered up to the head. The rest lies on
the partial path of the lowest cluster with both ends, and the pair of that cluster's children
covers it.
"""

from __future__ import annotations

from dyngraph._engines.two_edge.topology.cluster_cover import ClusterCover
from dyngraph._support.heap import LazyHeap, Meter
from dyngraph.trees._topology.cover_path import CoverPath, length_of, mirrored
from dyngraph.trees._topology.parts import Cluster, ClusterPair, Edge, Labels, Node


class Paths:
    """A cluster's label. Its partial `path` runs from `left` to `right`.

    With tree degree 1, `right` is the boundary node, and `exits` is the paper's heap max: for each
    other cluster of the level, the leftmost position from which a non-tree edge goes there.
    """

    __slots__ = (
        "complete",
        "covered",
        "exits",
        "flipped",
        "inside",
        "is_closed",
        "left",
        "link",
        "path",
        "right",
        "shift",
    )

    def __init__(self, left: Node, right: Node) -> None:
        self.left = left
        self.right = right
        self.path: CoverPath | None = None
        self.complete: CoverPath | None = None
        self.inside: ClusterCover | None = None
        self.exits: LazyHeap | None = None
        # The link made here, and the stretch of it that edges between the children cover.
        self.link: CoverPath | None = None
        self.covered = (0, 0)
        # How `path` lies on the parent's: a closed one has become a complete path instead.
        self.shift = 0
        self.flipped = False
        self.is_closed = False

    def place(self, shift: int, flipped: bool, is_closed: bool) -> None:
        """Say how the partial path lies on the parent's."""
        self.shift, self.flipped, self.is_closed = shift, flipped, is_closed

    def lifted(self, start: int, stop: int) -> tuple[int, int]:
        """Where a stretch of the partial path is nearest to the parent's."""
        if self.is_closed:
            return 0, 0
        start, stop = mirrored(start, stop, length_of(self.path), self.flipped)
        return start + self.shift, stop + self.shift


class Span:
    """The extreme positions on one cluster's partial path of the edges to another.

    Measured from the two ends of the path, they are the paper's maxcover values. A leaf keeps all
    the positions in heaps, the second negated.
    """

    __slots__ = ("exit", "heaps", "start", "stop")

    def __init__(self) -> None:
        self.start = 0
        self.stop = 0
        self.heaps: tuple[LazyHeap, LazyHeap] | None = None
        # What it has put in its cluster's `exits`, or -1.
        self.exit = -1


def paths_of(cluster: Cluster) -> Paths:
    """The label of a cluster."""
    label: Paths = cluster.label
    return label


def inside_of(node: Node) -> ClusterCover:
    """The counters of the basic cluster that holds `node`."""
    inside = paths_of(node.cluster).inside
    assert inside is not None
    return inside


def span_of(pair: ClusterPair, cluster: Cluster) -> Span:
    """The label of a pair of two different clusters, on the side of one of them."""
    if pair.label is None:
        pair.label = (Span(), Span())
    spans: tuple[Span, Span] = pair.label
    return spans[0] if cluster is pair.first else spans[1]


class Coverage(Labels):
    """Keeps invariant (I): a tree edge is covered exactly when it is no bridge."""

    def __init__(self, meter: Meter) -> None:
        self.closings = 0
        self._meter = meter

    def build_cluster(self, cluster: Cluster) -> None:
        if not cluster.children:
            label = self._basic(cluster)
        elif cluster.joint is None:
            child = paths_of(cluster.children[0])
            child.place(0, False, False)
            label = Paths(child.left, child.right)
            label.path = child.path
        else:
            label = self._union(cluster, cluster.joint[0], cluster.joint[1])
        cluster.label = label
        if len(cluster.boundary) == 1:
            label.exits = LazyHeap(self._meter)
        if cluster.joint is not None:
            self._cover_between_children(cluster)

    def _basic(self, cluster: Cluster) -> Paths:
        label = Paths(cluster.nodes[0], cluster.nodes[0])
        if cluster.boundary:
            label = Paths(cluster.boundary[0][0], cluster.boundary[-1][0])
        label.inside = ClusterCover(cluster, label.left, label.right, self._meter)
        label.path = label.inside.chains[0].path
        return label

    def _union(self, cluster: Cluster, a: Node, b: Node) -> Paths:
        """Concatenate through the joint, or close a complete path at a node of degree 3."""
        first, second = paths_of(cluster.children[0]), paths_of(cluster.children[1])
        edge = None if a.vertex == b.vertex else a.edge
        closes = len(cluster.children[1].boundary) == 3
        shift = length_of(first.path) + (0 if edge is None else 1)
        first.place(0, first.right is not a, closes)
        second.place(0 if closes else shift, second.left is not b, False)
        link: CoverPath | None = None
        if shift or second.path is not None:
            link = CoverPath(first.path, first.flipped, edge, second.path, second.flipped)
        if closes:
            self.closings += 1
            label = Paths(b, b)
            label.complete = link
        else:
            label = Paths(
                first.right if first.flipped else first.left,
                second.left if second.flipped else second.right,
            )
            label.path = link
        label.link = link
        return label

    def drop_cluster(self, cluster: Cluster) -> None:
        label = paths_of(cluster)
        if label.link is not None:
            label.link.cover(label.covered[0], label.covered[1], -1, self._meter)
            label.link.unlink()

    def _cover_between_children(self, cluster: Cluster) -> None:
        label = paths_of(cluster)
        first, second = cluster.children
        pair = first.pairs.get(second)
        covered = (0, 0)
        if pair is not None:
            near, far = span_of(pair, first), span_of(pair, second)
            covered = (
                paths_of(first).lifted(near.start, near.stop)[0],
                paths_of(second).lifted(far.start, far.stop)[1],
            )
        if label.path is not None and covered != label.covered:
            label.path.cover(label.covered[0], label.covered[1], -1, self._meter)
            label.path.cover(covered[0], covered[1], +1, self._meter)
            label.covered = covered

    def file_edge(self, leaf: ClusterPair, edge: Edge, change: int) -> None:
        if leaf.first is leaf.second:
            return
        for node in (edge.at_u, edge.at_v):
            span = span_of(leaf, node.cluster)
            if span.heaps is None:
                span.heaps = (LazyHeap(self._meter), LazyHeap(self._meter))
            position = inside_of(node).position(node)
            if change > 0:
                span.heaps[0].add(position)
                span.heaps[1].add(-position)
            else:
                span.heaps[0].remove(position)
                span.heaps[1].remove(-position)

    def refresh_pair(self, pair: ClusterPair) -> None:
        if pair.first is not pair.second:
            self._measure(pair, pair.first)
            self._measure(pair, pair.second)
            self._recover(pair)

    def drop_pair(self, pair: ClusterPair) -> None:
        if pair.first is not pair.second:
            _set_exit(span_of(pair, pair.first), pair.first, -1)
            _set_exit(span_of(pair, pair.second), pair.second, -1)
            self._recover(pair)

    def _measure(self, pair: ClusterPair, cluster: Cluster) -> None:
        """Compute the maxcover values from the heaps, or from those of the children."""
        span = span_of(pair, cluster)
        if span.heaps is not None:
            span.start, span.stop = span.heaps[0].least(), -span.heaps[1].least()
        else:
            span.start, span.stop = length_of(paths_of(cluster).path), 0
        for below in pair.children:
            child = below.first if below.first.parent is cluster else below.second
            lower = span_of(below, child)
            start, stop = paths_of(child).lifted(lower.start, lower.stop)
            span.start, span.stop = min(span.start, start), max(span.stop, stop)
        _set_exit(span, cluster, span.start)

    def _recover(self, pair: ClusterPair) -> None:
        parent = pair.first.parent
        if parent is not None and parent is pair.second.parent:
            self._cover_between_children(parent)

    def finish_good_case(self, edge: Edge, change: int) -> None:
        for node in (edge.at_u, edge.at_v):
            inside_of(node).cover(node, edge.across(node), change)
            # Put the heaps in order now, so that no query has to.
            cluster = node.cluster
            while change < 0 and cluster.parent is not None:
                self._meter.work += 1
                first_exit(cluster)
                cluster = cluster.parent


def _set_exit(span: Span, cluster: Cluster, position: int) -> None:
    exits = paths_of(cluster).exits
    if exits is None or position == span.exit:
        return
    if position >= 0:
        exits.add(position)
    if span.exit >= 0:
        exits.remove(span.exit)
    span.exit = position


def first_exit(cluster: Cluster) -> int | None:
    """For tree degree 1, the position from which edges that leave the cluster cover its path."""
    exits = paths_of(cluster).exits
    return exits.least() if exits is not None and exits.counts else None
