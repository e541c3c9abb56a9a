"""Thorup's deterministic connectivity in linear space, on the structural forest.

Updates take O(log^2 n) amortized time and space is O(n + m). `connected` climbs the forest, in
O(log n) worst-case time; the paper's O(log n / log log n) needs a further tree, which is not built.
Reference: Thorup, "Near-optimal fully-dynamic graph connectivity", STOC 2000, §4.
"""

from __future__ import annotations

from collections.abc import Iterator

from dyngraph._engines.connectivity.incidence import GroupedGraph, Vertex, group_of
from dyngraph._engines.connectivity.size_search import Side, first_is_smaller
from dyngraph._engines.connectivity.structural.forest import Node, StructuralForest
from dyngraph_spec.invariants.incidence import KINDS, PRIMARY, TREE
from dyngraph_spec.invariants.structural_forest import Hierarchy, RankBalanced
from dyngraph_spec.models import Decision


class _Side(Side):
    """One tree of F_i, with the level-(i+1) nodes that it joins."""

    def __init__(self, start: Node) -> None:
        super().__init__()
        self.nodes = [start]


class StructuralConnectivity(GroupedGraph):
    """A simple graph on 0..n-1 with a spanning forest that is maximal by level.

    While `journal` is a list, the choices that the paper leaves open are appended to it.
    """

    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        super().__init__(n, edges)
        self._forest = StructuralForest([vertex.marks for vertex in self._vertices])
        for tree in self._loaded_trees():
            self._forest.unite([self._forest.leaves[vertex.index] for vertex in tree], 0)
        self._arrivals = [0] * n.bit_length()
        self._replacements = [0] * n.bit_length()
        self.journal: list[Decision] | None = None

    def insert(self, u: int, v: int) -> None:
        """Give a new edge level 0. If it joins two components, merge their roots."""
        first, second = self._forest.ancestor(u, 0), self._forest.ancestor(v, 0)
        a, b = self._vertices[u], self._vertices[v]
        group = group_of(0, PRIMARY if first is second else TREE)
        a.add(b, group)
        b.add(a, group)
        self._mark(a, b)
        if first is not second:
            self._forest.unite([first, second], 0)
            self._components -= 1

    def delete(self, u: int, v: int) -> None:
        """Remove an edge, and replace a tree edge from the highest level that can."""
        a, b = self._vertices[u], self._vertices[v]
        group = a.remove(b)
        b.remove(a)
        self._mark(a, b)
        if group % KINDS != TREE:
            return
        for i in range(group // KINDS, -1, -1):
            if self._replace(u, v, i):
                return
        self._components += 1

    def _replace(self, v: int, w: int, i: int) -> bool:
        """Seek a level-i edge between the trees of `v` and `w`; without one, split their node."""
        forest = self._forest
        near, far = _Side(forest.ancestor(v, i + 1)), _Side(forest.ancestor(w, i + 1))
        cluster = forest.owner(near.nodes[0])
        assert cluster is not None
        if not first_is_smaller(near, self._size(near, i), far, self._size(far, i), cluster.size):
            near, v = far, w
        if self.journal is not None:
            self.journal.append(("side", (v,)))
        smaller = forest.merge(cluster, near.nodes)
        for a, b in near.edges:
            self._raise(a, b, i, TREE)
        nontree = group_of(i, PRIMARY)
        while (x := forest.next_marked([smaller], 1 << nontree)) >= 0:
            a = self._vertices[x]
            b = a.ends(nontree)[-1]
            if self.journal is not None:
                self.journal.append(("visit", (min(x, b.index), max(x, b.index))))
            if forest.ancestor(b.index, i + 1) is not smaller:
                self._regroup(a, b, group_of(i, TREE))
                self._replacements[i] += 1
                return True
            self._raise(a, b, i, PRIMARY)
        forest.split(cluster, smaller)
        return False

    def _size(self, side: _Side, i: int) -> Iterator[bool]:
        """Size of §4.3, pausing at each end of a level-i tree edge: after O(log n) time."""
        group = group_of(i, TREE)
        for place, node in enumerate(side.nodes):
            side.size += node.size
            waiting = [node]
            while (x := self._forest.next_marked(waiting, 1 << group)) >= 0:
                a = self._vertices[x]
                for b in a.ends(group):
                    if side.follows(place, a, b):
                        side.nodes.append(self._forest.ancestor(b.index, i + 1))
                    yield True

    def _raise(self, a: Vertex, b: Vertex, i: int, kind: int) -> None:
        self._regroup(a, b, group_of(i + 1, kind))
        self._arrivals[i + 1] += 1

    def _regroup(self, a: Vertex, b: Vertex, group: int) -> None:
        a.move(b, group)
        b.move(a, group)
        self._mark(a, b)

    def _mark(self, a: Vertex, b: Vertex) -> None:
        self._forest.work += 1
        self._forest.set_marks(a.index, a.marks)
        self._forest.set_marks(b.index, b.marks)

    def connected(self, u: int, v: int) -> bool:
        return self._forest.ancestor(u, 0) is self._forest.ancestor(v, 0)

    def component_size(self, v: int) -> int:
        return self._forest.ancestor(v, 0).size

    def counters(self) -> dict[str, int]:
        counts = {
            "work": self._forest.work,
            "nodes_suppressed": self._forest.suppressions,
            "nodes_revived": self._forest.revivals,
        }
        for i, arrivals in enumerate(self._arrivals):
            counts[f"promotions_to_level_{i}"] = arrivals
            counts[f"replacements_on_level_{i}"] = self._replacements[i]
        return counts

    def snapshot(self) -> list[object]:
        incidence = self._incidence()
        hierarchy = Hierarchy(incidence, self._forest.snapshot())
        return [incidence.forest, incidence, hierarchy, RankBalanced(hierarchy)]
