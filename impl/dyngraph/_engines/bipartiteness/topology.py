"""Bipartiteness by parity classes on topology trees (Alberts and Henzinger, §7).

The non-tree edges between two clusters fall into two classes, by the parity of the cycles that they
close. Which edges share a class depends only on the two clusters, so changes elsewhere keep them.
A non-tree update takes O(log m) amortized time, a tree update O(sqrt m), and the query O(1).

The paper measures distances to boundary vertices with dynamic trees. Only parities matter, so each
vertex has its side within its basic cluster, and each cluster knows whether its parent swaps sides.
"""

from __future__ import annotations

from dyngraph._engines.topology import TopologyEngine
from dyngraph._support.heap import Meter
from dyngraph._support.idioms import any_key
from dyngraph.trees._topology.parts import Cluster, ClusterPair, ClusterTree, Edge, Labels, Node
from dyngraph.trees._topology.snapshot import TopologySnapshot
from dyngraph_spec.invariants.parity_classes import ParityClasses


def is_odd(side: bool, other_side: bool, length: int) -> bool:
    """The parity of a walk from one origin to a vertex, along `length` edges, and on to another.

    pre: 0 <= length <= 1
    post: __return__ == ((int(side) + length + int(other_side)) % 2 == 1)
    """
    return (side != other_side) != (length == 1)


class _Sides:
    """A cluster's label. A vertex's side is the parity of its distance from the cluster's origin.

    The origin of a parent is that of its first child.
    """

    __slots__ = ("of_vertex", "swapped")

    def __init__(self) -> None:
        self.of_vertex: dict[int, bool] = {}
        self.swapped = False


class _Classes:
    """A pair's label: a selected edge of each class, and at a leaf all its edges by class."""

    __slots__ = ("even", "lists", "odd")

    def __init__(self, is_leaf: bool) -> None:
        self.even: Edge | None = None
        self.odd: Edge | None = None
        self.lists: list[dict[Edge, None]] = [{}, {}] if is_leaf else []


def _sides(cluster: Cluster) -> _Sides:
    label: _Sides = cluster.label
    return label


def _classes(pair: ClusterPair) -> _Classes:
    if pair.label is None:
        pair.label = _Classes(pair.heap is not None)
    label: _Classes = pair.label
    return label


def _side(node: Node, level: int) -> bool:
    """The side of a node within its cluster of that level."""
    cluster = node.cluster
    side = _sides(cluster).of_vertex[node.vertex]
    while cluster.level < level:
        side = side != _sides(cluster).swapped
        assert cluster.parent is not None
        cluster = cluster.parent
    return side


def _any_edge(edges: dict[Edge, None]) -> Edge | None:
    return any_key(edges) if edges else None


class _Parities(Labels):
    """At the top of a tree both origins are one vertex, so the odd class has the odd cycles."""

    def __init__(self, meter: Meter) -> None:
        self.odd_edge_of_tree: dict[ClusterPair, Edge] = {}
        self._meter = meter

    def build_cluster(self, cluster: Cluster) -> None:
        label = _Sides()
        cluster.label = label
        if not cluster.children:
            tree = ClusterTree(cluster, cluster.nodes[0])
            sides = [False]
            for parent in tree.parents[1:]:
                sides.append(not sides[parent])
            label.of_vertex = {vertex: sides[at] for vertex, at in tree.index.items()}
            self._meter.work += len(cluster.nodes)
            return
        _sides(cluster.children[0]).swapped = False
        if cluster.joint is not None:
            a, b = cluster.joint
            below = cluster.level - 1
            swapped = is_odd(_side(a, below), _side(b, below), int(a.vertex != b.vertex))
            _sides(cluster.children[1]).swapped = swapped
            self._meter.work += cluster.level

    def file_edge(self, leaf: ClusterPair, edge: Edge, change: int) -> None:
        edges = _classes(leaf).lists[int(is_odd(_side(edge.at_u, 0), _side(edge.at_v, 0), 1))]
        if change > 0:
            edges[edge] = None
        else:
            del edges[edge]

    def refresh_pair(self, pair: ClusterPair) -> None:
        label = _classes(pair)
        label.even = label.odd = None
        if label.lists:
            label.even, label.odd = _any_edge(label.lists[0]), _any_edge(label.lists[1])
        for child in pair.children:
            even, odd = _classes(child).even, _classes(child).odd
            if _sides(child.first).swapped != _sides(child.second).swapped:
                even, odd = odd, even
            if even is not None:
                label.even = even
            if odd is not None:
                label.odd = odd
        if not pair.first.boundary:
            self.drop_pair(pair)
            if label.odd is not None:
                self.odd_edge_of_tree[pair] = label.odd

    def drop_pair(self, pair: ClusterPair) -> None:
        if not pair.first.boundary:
            self.odd_edge_of_tree.pop(pair, None)


class TopologyBipartiteness(TopologyEngine):
    """`order` fixes the order of the partition, which otherwise follows sqrt m."""

    def __init__(self, n: int, edges: list[tuple[int, int]], order: int | None = None) -> None:
        meter = Meter()
        parities = _Parities(meter)
        super().__init__(edges, parities, meter, order)
        self._n = n
        self._parities = parities

    def is_bipartite(self) -> bool:
        return not self._parities.odd_edge_of_tree

    def odd_cycle(self) -> list[int]:
        edge = next(iter(self._parities.odd_edge_of_tree.values()))
        return self.forest.path(edge.u, edge.v)

    def coloring(self) -> list[int]:
        colours = [-1] * self._n
        for root in range(self._n):
            if colours[root] < 0:
                for v, parent in self.forest.search(root).items():
                    colours[v] = 0 if v == root else 1 - colours[parent]
        return colours

    def snapshot(self) -> list[object]:
        frozen = TopologySnapshot(self.forest)
        labels = [_classes(pair) for pair in frozen.pairs]
        selected = [[e.key for e in (c.even, c.odd) if e is not None] for c in labels]
        listed = [[frozenset([e.key for e in edges]) for edges in c.lists] for c in labels]
        classes = ParityClasses(
            frozen.trees,
            tuple([tuple(keys) for keys in selected]),
            tuple([tuple(lists) for lists in listed]),
            tuple([edge.key for edge in self._parities.odd_edge_of_tree.values()]),
        )
        return [*frozen.parts(), classes]
