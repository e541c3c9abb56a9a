"""Topology trees (Frederickson) with the cheap non-tree updates of Alberts and Henzinger.

A vertex becomes a dashed path with one node for each end of an edge, which bounds the degree by 3.
The nodes are divided into O(sqrt m) basic clusters. An update that leaves the forest alone is a
good case and takes O(log m) amortized time; a bad case takes O(sqrt m). Space is O(m).

Departures from the paper, none of which changes a bound:
- Each tree has its own topology tree, so there are no dummy edges.
- A deleted edge leaves its nodes vacant, for the vertex's next edges. A rebuild clears them away.
- A replacement edge is read from the 2-dimensional tree without splitting it first.

Reference: Alberts and Henzinger, on the average-case analysis of dynamic graph algorithms, §5.
"""

from __future__ import annotations

from math import isqrt

from dyngraph._support.heap import Meter
from dyngraph._support.kruskal import KeyedEdge, kruskal
from dyngraph.trees._topology.levels import Levels, Side, crossing_candidates
from dyngraph.trees._topology.partition import Partition
from dyngraph.trees._topology.parts import NOWHERE, Cluster, Edge, Labels, Node

_COUNTERS = ("good_cases", "good_work", "bad_cases", "bad_work", "swaps", "overflows", "rebuilds")

TOPOLOGY_BRANCHES = ("good_cases", "swaps", "overflows", "splits", "joins", "rematches", "rebuilds")
SMALL_ORDER = 4
"""The least order at which a blue cluster can be too small."""


def is_outgrown(edges: int, edges_at_load: int, nodes: int) -> bool:
    """Whether the order no longer suits the graph, or most nodes are vacant.

    That takes updates in proportion to the graph, since an insertion adds at most two nodes.

    pre: edges >= 0 and edges_at_load >= 0 and nodes >= 2 * edges_at_load
    post: __return__ or (edges <= 2 * edges_at_load + 4 and edges_at_load <= 2 * edges + 4)
    post: not (__return__ and edges == edges_at_load and nodes <= 4 * edges)
    """
    return edges > 2 * edges_at_load + 4 or nodes > 4 * edges + 8


class TopologyForest:
    """A multigraph whose edges have distinct integer keys, and its minimum spanning forest.

    It finds replacements itself, but has to be told which tree edge an insertion displaces. None
    is ever displaced if keys only grow. `order` fixes k, which otherwise follows sqrt m.

    >>> forest = TopologyForest([(0, 1, 10), (1, 2, 20), (0, 2, 30)], Labels(), Meter())
    >>> forest.delete(10)
    30
    >>> forest.path(0, 1), forest.delete(20), forest.connected(0, 1)
    ([0, 2, 1], None, False)
    """

    def __init__(
        self, edges: list[KeyedEdge], labels: Labels, meter: Meter, order: int | None = None
    ) -> None:
        self.edges: dict[int, Edge] = {}
        self.nodes: list[Node] = []
        self.partition = Partition(meter)
        self.forest_size = 0
        self._meter = meter
        self._fixed_order = order
        self._levels = Levels(meter, labels)
        self._last_node: dict[int, Node] = {}
        self._vacant: dict[int, list[Node]] = {}
        self._tree_edges: dict[int, dict[int, Edge]] = {}
        self._edges_at_load = 0
        self._counts = dict.fromkeys(_COUNTERS, 0)
        self._load(edges, kruskal(edges))

    def insert(self, u: int, v: int, key: int, displaced: int | None = None) -> None:
        """Add an edge. It enters the forest if it joins two trees, or in place of `displaced`."""
        work = self._meter.work
        is_bad = displaced is not None or not self.connected(u, v)
        edge = self._attach(u, v, key)
        if is_bad:
            self._exchange(None if displaced is None else self.edges[displaced], edge)
        else:
            self._levels.change_nontree(edge, +1)
            for node in (edge.at_u, edge.at_v):
                if len(node.cluster.nodes) > 2 * self.partition.order:
                    self._counts["overflows"] += 1
                    self._repair([node])
        self._finish(is_bad, work)

    def delete(self, key: int) -> int | None:
        """Remove an edge. Returns the key of the edge that replaces it in the forest, if any."""
        work = self._meter.work
        edge = self.edges.pop(key)
        is_bad = edge.in_forest
        replacement = self._lightest_across(edge) if is_bad else None
        for node in (edge.at_u, edge.at_v):
            node.edge = None
            self._vacant.setdefault(node.vertex, []).append(node)
        if is_bad:
            self._exchange(edge, replacement)
        else:
            self._levels.change_nontree(edge, -1)
        self._finish(is_bad, work)
        return None if replacement is None else replacement.key

    def _lightest_across(self, cut: Edge) -> Edge | None:
        side = Side(cut, self._meter)
        lightest: Edge | None = None
        for key in crossing_candidates(cut, self._meter):
            if lightest is None or key < lightest.key:
                edge = self.edges[key]
                if side.has(edge.at_u) != side.has(edge.at_v):
                    lightest = edge
        return lightest

    def _exchange(self, leaving: Edge | None, entering: Edge | None) -> None:
        """The bad case: change the forest, and partition anew around the ends of both edges."""
        changed: list[Node] = []
        if leaving is not None:
            self._cut(leaving)
            changed += [leaving.at_u, leaving.at_v]
        if entering is not None:
            self._link(entering)
            changed += [entering.at_u, entering.at_v]
        self._counts["swaps"] += int(len(changed) == 4)
        self._repair(changed)

    def _repair(self, changed: list[Node]) -> None:
        retired, created = self.partition.repair(changed)
        self._levels.replace(retired, created)

    def _link(self, edge: Edge) -> None:
        edge.in_forest = True
        edge.at_u.neighbours.append(edge.at_v)
        edge.at_v.neighbours.append(edge.at_u)
        self._tree_edges.setdefault(edge.u, {})[edge.v] = edge
        self._tree_edges.setdefault(edge.v, {})[edge.u] = edge
        self.forest_size += 1

    def _cut(self, edge: Edge) -> None:
        edge.in_forest = False
        edge.at_u.neighbours.remove(edge.at_v)
        edge.at_v.neighbours.remove(edge.at_u)
        del self._tree_edges[edge.u][edge.v]
        del self._tree_edges[edge.v][edge.u]
        self.forest_size -= 1

    def _attach(self, u: int, v: int, key: int) -> Edge:
        edge = Edge(self._free_node(u), self._free_node(v), key)
        edge.at_u.edge = edge.at_v.edge = self.edges[key] = edge
        self._meter.work += 1
        return edge

    def _free_node(self, v: int) -> Node:
        """A vacant node of `v`, or a new one at the end of its dashed path.

        The old end has at most two tree neighbours, so its cluster does not have tree degree 3.
        It can take the new leaf, and no tree degree changes.
        """
        vacant = self._vacant.get(v)
        if vacant:
            return vacant.pop()
        last = self._last_node.get(v)
        node = Node(v, last is None)
        if last is not None:
            last.neighbours.append(node)
            node.neighbours.append(last)
            if last.cluster is not NOWHERE:
                node.cluster = last.cluster
                node.cluster.nodes.append(node)
        self._last_node[v] = node
        self.nodes.append(node)
        return node

    def _finish(self, is_bad: bool, work_before: int) -> None:
        self._counts["bad_cases" if is_bad else "good_cases"] += 1
        self._counts["bad_work" if is_bad else "good_work"] += self._meter.work - work_before
        if is_outgrown(len(self.edges), self._edges_at_load, len(self.nodes)):
            self._counts["rebuilds"] += 1
            self._levels.replace(self.basic_clusters(), [])
            self._load(self.keyed_edges(), {key for key, e in self.edges.items() if e.in_forest})

    def _load(self, edges: list[KeyedEdge], forest: set[int]) -> None:
        self.edges, self.nodes, self.forest_size = {}, [], 0
        self._last_node, self._vacant, self._tree_edges = {}, {}, {}
        self._edges_at_load = len(edges)
        for u, v, key in edges:
            edge = self._attach(u, v, key)
            if key in forest:
                self._link(edge)
        # Pairs cost more than nodes, so clusters somewhat above sqrt m are the fastest.
        order = self._fixed_order or max(SMALL_ORDER, 4 * isqrt(len(edges)))
        self._levels.replace([], self.partition.load(self.nodes, order))

    def node(self, v: int) -> Node | None:
        """A node that stands for `v`. An isolated vertex need not have one."""
        return self._last_node.get(v)

    def connected(self, u: int, v: int) -> bool:
        """Whether `u` and `v` are in one tree. O(1)."""
        self._meter.work += 1
        at_u, at_v = self.node(u), self.node(v)
        if at_u is None or at_v is None:
            return u == v
        return at_u.cluster.root is at_v.cluster.root

    def size(self, v: int) -> int:
        """The number of vertices in the tree of `v`. O(1)."""
        node = self.node(v)
        if node is None:
            return 1
        assert node.cluster.root is not None
        return node.cluster.root.vertex_count

    def search(self, start: int) -> dict[int, int]:
        """The tree of `start`, parents first, as each vertex's parent. Linear in its size."""
        parents = {start: start}
        queue = [start] if start in self._tree_edges else []
        for u in queue:
            for v in self._tree_edges[u]:
                if v not in parents:
                    parents[v] = u
                    queue.append(v)
        return parents

    def path(self, u: int, v: int) -> list[int]:
        """The path between connected vertices, in time linear in the size of their tree."""
        towards_v = self.search(v)
        path = [u]
        while path[-1] != v:
            path.append(towards_v[path[-1]])
        return path

    def tree_edge(self, u: int, v: int) -> Edge:
        """The edge of the forest between `u` and `v`."""
        return self._tree_edges[u][v]

    def forest_edges(self) -> list[Edge]:
        """The edges of the forest. O(n)."""
        return [e for u, at in self._tree_edges.items() for e in at.values() if e.u == u]

    def keyed_edges(self) -> list[KeyedEdge]:
        """Every edge, with its key."""
        return [(edge.u, edge.v, edge.key) for edge in self.edges.values()]

    def basic_clusters(self) -> list[Cluster]:
        """The clusters of level 0. O(m)."""
        return list(dict.fromkeys([node.cluster for node in self.nodes]))

    def counters(self) -> dict[str, int]:
        """The work so far, the good and bad cases with their shares of it, and the repairs."""
        return {
            "work": self._meter.work,
            "splits": self.partition.splits,
            "joins": self.partition.joins,
            "rematches": self._levels.rematches,
            **self._counts,
        }
