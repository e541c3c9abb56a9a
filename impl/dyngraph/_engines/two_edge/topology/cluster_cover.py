"""The cover counters inside one basic cluster (Alberts and Henzinger, §8.2).

The paper keeps them in a dynamic tree. A cluster's tree does not change while the cluster lives,
so here it is cut into heavy chains once. Each is biased by the sizes that hang from it, and a walk
up through several costs O(log k) in all.
"""

from __future__ import annotations

from dyngraph._support.ancestors import Ancestors
from dyngraph._support.heap import Meter
from dyngraph.trees._topology.cover_path import CoverPath, biased_path, length_of
from dyngraph.trees._topology.parts import Cluster, ClusterTree, Edge, Node


class Chain:
    """A path up the cluster's tree. It ends at `head`, on another chain unless it is the first."""

    __slots__ = ("head", "path")

    def __init__(self, head: int) -> None:
        self.head = head
        self.path: CoverPath | None = None


class ClusterCover:
    """The first chain is the partial path, from `left` up to `right`. Built in O(k).

    An edge's value counts the non-tree edges within the cluster that cover it and, off the partial
    path, those that leave the cluster too.
    """

    def __init__(self, cluster: Cluster, left: Node, right: Node, meter: Meter) -> None:
        self._cluster = cluster
        self._meter = meter
        tree = ClusterTree(cluster, right)
        self._index = tree.index
        self._ancestors = Ancestors(tree.parents)
        count = len(tree.parents)
        self.chains: list[Chain] = []
        self._chain_of = [0] * count
        self._position = [0] * count
        # The nearest vertex of the partial path.
        self._projection = list(range(count))
        sizes = [1] * count
        for v in range(count - 1, 0, -1):
            sizes[tree.parents[v]] += sizes[v]
        members = self._divide(tree.parents, sizes, tree.index[left.vertex])
        values = self._count_covers(tree.parents)
        for chain, vertices in zip(self.chains, members, strict=True):
            weights = [
                sizes[v] - (sizes[vertices[i - 1]] if i else 0) for i, v in enumerate(vertices)
            ]
            if vertices[-1] == 0:
                vertices.pop()
            else:
                weights.append(1)
            edges = [tree.edges[v - 1] for v in vertices]
            chain.path = biased_path(edges, [values[v] for v in vertices], weights)
        meter.work += len(cluster.nodes)

    def _divide(self, parents: list[int], sizes: list[int], left: int) -> list[list[int]]:
        """Make the chains. Returns the vertices of each, from the bottom up, without its head."""
        heavy = [0] * len(parents)
        for v in range(1, len(parents)):
            if not heavy[parents[v]] or sizes[v] > sizes[heavy[parents[v]]]:
                heavy[parents[v]] = v
        heavy[left] = 0
        while left:
            heavy[parents[left]] = left
            left = parents[left]
        members: list[list[int]] = []
        for v, parent in enumerate(parents):
            if v and heavy[parent] == v:
                self._chain_of[v] = self._chain_of[parent]
            else:
                self._chain_of[v] = len(members)
                self.chains.append(Chain(parent))
                members.append([])
            members[self._chain_of[v]].append(v)
            if self._chain_of[v]:
                self._projection[v] = self._projection[parent]
        for vertices in members:
            vertices.reverse()
            for position, v in enumerate(vertices):
                self._position[v] = position
        return members

    def _count_covers(self, parents: list[int]) -> list[int]:
        """The value of the edge above each vertex."""
        values = [0] * len(parents)
        for node in self._cluster.nodes:
            edge = node.edge
            if edge is not None and not edge.in_forest:
                values[self._index[node.vertex]] += 1
                values[self._top(node, edge.across(node))] -= 1
        for v in range(len(parents) - 1, 0, -1):
            values[parents[v]] += values[v]
        return values

    def _top(self, node: Node, other: Node) -> int:
        """Where the path from `node` to `other` stops rising, or else meets the partial path."""
        v = self._index[node.vertex]
        if other.cluster is self._cluster:
            return self._ancestors.lowest(v, self._index[other.vertex])
        return self._projection[v]

    def position(self, node: Node) -> int:
        """The position on the partial path that is nearest to `node`."""
        return self._position[self._projection[self._index[node.vertex]]]

    def cover(self, node: Node, other: Node, change: int) -> None:
        """Count one end of a non-tree edge in (+1) or out (-1)."""
        for chain, start, stop in self._stretches(node, self._top(node, other)):
            if chain.path is not None:
                chain.path.cover(start, stop, change, self._meter)

    def bridge_towards(self, node: Node, other: Node) -> Edge | None:
        """A bridge on the way from `node` to `other`, while it rises off the partial path."""
        for chain, start, stop in self._stretches(node, self._top(node, other)):
            if chain is not self.chains[0] and chain.path is not None:
                index = chain.path.first_uncovered(start, self._meter)
                if index < stop:
                    return chain.path.edge_at(index)
        return None

    def _stretches(self, node: Node, top: int) -> list[tuple[Chain, int, int]]:
        v = self._index[node.vertex]
        stretches: list[tuple[Chain, int, int]] = []
        while self._chain_of[v] != self._chain_of[top]:
            chain = self.chains[self._chain_of[v]]
            stretches.append((chain, self._position[v], length_of(chain.path)))
            v = chain.head
        stretches.append((self.chains[self._chain_of[v]], self._position[v], self._position[top]))
        self._meter.work += len(stretches)
        return stretches
