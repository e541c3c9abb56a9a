"""2-edge connectivity on topology trees (Alberts and Henzinger, §8).

A query takes O(log m) in the worst case. A non-tree update takes O(log m) amortized time and a tree
update O(sqrt m), apart from the heaps max. One update can change an entry in many of those, so they
are put in order only when a deletion takes their top. That adds O(log m) expected time to a random
deletion, and at worst a factor of log m to both amortized bounds.

The paper covers each complete path with the top of its heap, and stores toptobr. Here the query
compares the nearest uncovered edge with that top, which spares an update O(log m) on each level.
"""

from __future__ import annotations

from dyngraph._engines.topology import TopologyEngine
from dyngraph._engines.two_edge.topology.labels import (
    Coverage,
    first_exit,
    inside_of,
    paths_of,
    span_of,
)
from dyngraph._support.heap import Meter
from dyngraph.trees._topology.cover_path import CoverPath, length_of
from dyngraph.trees._topology.parts import Cluster, Edge, Node
from dyngraph.trees._topology.snapshot import TopologySnapshot
from dyngraph_spec.invariants.covered_paths import CoveredPath, CoveredPaths


class TopologyTwoEdge(TopologyEngine):
    """`order` fixes the order of the partition, which otherwise follows sqrt m."""

    def __init__(self, edges: list[tuple[int, int]], order: int | None = None) -> None:
        meter = Meter()
        coverage = Coverage(meter)
        super().__init__(edges, coverage, meter, order)
        self._meter = meter
        self._coverage = coverage

    def two_edge_connected(self, u: int, v: int) -> bool:
        return self.forest.connected(u, v) and self.separating_bridge(u, v) is None

    def is_bridge(self, u: int, v: int) -> bool:
        return self.separating_bridge(u, v) is not None

    def bridges(self) -> list[tuple[int, int]]:
        """Asks of each tree edge in turn: O(n log m)."""
        return [_pair(e) for e in self.forest.forest_edges() if self.is_bridge(e.u, e.v)]

    def separating_bridge(self, u: int, v: int) -> tuple[int, int] | None:
        a, b = self.forest.node(u), self.forest.node(v)
        if a is None or b is None or not self.forest.connected(u, v):
            return None
        bridge = (
            inside_of(a).bridge_towards(a, b)
            or inside_of(b).bridge_towards(b, a)
            or self._bridge_on_complete_paths(a, b)
        )
        return None if bridge is None else _pair(bridge)

    def _bridge_on_complete_paths(self, a: Node, b: Node) -> Edge | None:
        """Climb from both nodes, each with the nearest position on its cluster's partial path."""
        one, at_one = a.cluster, inside_of(a).position(a)
        other, at_other = b.cluster, inside_of(b).position(b)
        while one.parent is not None and other.parent is not None:
            self._meter.work += 1
            if one is other and paths_of(one).is_closed:
                return self._bridge_below_head(one, min(at_one, at_other), max(at_one, at_other))
            for cluster, at in ((one, at_one), (other, at_other)):
                if paths_of(cluster).is_closed:
                    bridge = self._bridge_below_head(cluster, at, None)
                    if bridge is not None:
                        return bridge
            one, at_one = one.parent, paths_of(one).lifted(at_one, at_one)[0]
            other, at_other = other.parent, paths_of(other).lifted(at_other, at_other)[0]
        return self._uncovered(paths_of(one).path, min(at_one, at_other), max(at_one, at_other))

    def _bridge_below_head(self, closed: Cluster, start: int, stop: int | None) -> Edge | None:
        """A bridge on the complete path of a cluster's parent, up to `stop` or to the head."""
        assert closed.parent is not None
        path = paths_of(closed.parent).complete
        end = length_of(path) if stop is None else stop
        covered_from = first_exit(closed)
        return self._uncovered(path, start, end if covered_from is None else min(end, covered_from))

    def _uncovered(self, path: CoverPath | None, start: int, stop: int) -> Edge | None:
        if path is None or start >= stop:
            return None
        index = path.first_uncovered(start, self._meter)
        return path.edge_at(index) if index < stop else None

    def counters(self) -> dict[str, int]:
        return {**self.forest.counters(), "complete_paths": self._coverage.closings}

    def snapshot(self) -> list[object]:
        frozen = TopologySnapshot(self.forest)
        partial: list[tuple[int, ...]] = []
        whole: list[CoveredPath] = []
        exits: list[tuple[int, ...] | None] = []
        for cluster in frozen.clusters:
            label = paths_of(cluster)
            vertices = [label.left.vertex]
            for edge, _ in [] if label.path is None else label.path.values():
                vertices.append(edge.u + edge.v - vertices[-1])
            partial.append(tuple(vertices))
            exits.append(None if label.exits is None else _keys(label.exits.counts))
            if label.inside is not None:
                whole.extend([_frozen(chain.path, None) for chain in label.inside.chains[1:]])
            if label.complete is not None:
                leaving = paths_of(cluster.children[0]).exits
                assert leaving is not None
                whole.append(_frozen(label.complete, min(leaving.counts, default=None)))
            if not cluster.boundary:
                whole.append(_frozen(label.path, None))
        spans: list[tuple[int, int, int, int] | None] = []
        for pair in frozen.pairs:
            if pair.first is pair.second:
                spans.append(None)
            else:
                near, far = span_of(pair, pair.first), span_of(pair, pair.second)
                spans.append((near.start, near.stop, far.start, far.stop))
        state = CoveredPaths(frozen.trees, tuple(partial), tuple(spans), tuple(exits), tuple(whole))
        return [*frozen.parts(), state]


def _pair(edge: Edge) -> tuple[int, int]:
    return min(edge.u, edge.v), max(edge.u, edge.v)


def _keys(counts: dict[int, int]) -> tuple[int, ...]:
    return tuple([key for key in sorted(counts) for _ in range(counts[key])])


def _frozen(path: CoverPath | None, covered_from: int | None) -> CoveredPath:
    values = [] if path is None else path.values()
    return CoveredPath(tuple([(edge.key, value) for edge, value in values]), covered_from)
