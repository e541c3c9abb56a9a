"""The connectivity algorithm of Holm, de Lichtenberg and Thorup, on Euler-tour trees.

Updates take O(log^2 n) amortized time and space is O(m + n log n). `connected` takes O(log n)
amortized time; the paper's O(log n / log log n) needs a B-tree on level 0, which is not built.
Reference: Thorup, "Near-optimal fully-dynamic graph connectivity", STOC 2000, §2.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.idioms import edge_key
from dyngraph._support.memory import claim
from dyngraph._support.static import breadth_first_forest
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph_spec.invariants.euler_tours import NONTREE_EDGE_MARK, TREE_EDGE_MARK, LevelledTours
from dyngraph_spec.invariants.levelled_forest import LevelledEdge, LevelledForest
from dyngraph_spec.models import Decision

_BYTES_PER_ITEM: Final = 600


class _Edge:
    """An edge with u < v. A tree edge has an arc in each of F_0..F_level; others have none."""

    __slots__ = ("arcs", "level", "u", "v")

    def __init__(self, u: int, v: int) -> None:
        self.u = min(u, v)
        self.v = max(u, v)
        self.level = 0
        self.arcs: list[int] = []


class _Level:
    """F_i, with the level-i non-tree edges listed at their ends."""

    def __init__(self, n: int) -> None:
        self.forest = EulerTourForest(n)
        self.nontree: dict[int, dict[int, _Edge]] = {}
        self.arrivals = 0
        self.replacements = 0

    def attach(self, edge: _Edge) -> None:
        """List a non-tree edge at both its ends."""
        self._attach_end(edge, edge.u, edge.v)
        self._attach_end(edge, edge.v, edge.u)

    def detach(self, edge: _Edge) -> None:
        """Take a non-tree edge off both its lists."""
        del self.nontree[edge.u][edge.v]
        del self.nontree[edge.v][edge.u]
        self._unmark_if_bare(edge.u)
        self._unmark_if_bare(edge.v)

    def take_nontree_edge(self, v: int) -> _Edge | None:
        """Detach and return a non-tree edge with an end in the tree of `v`."""
        entry = self.forest.find(v, NONTREE_EDGE_MARK)
        if not entry:
            return None
        end = self.forest.head[entry]
        # popitem is constant time; peeking at a dict is not, once much was deleted from it.
        far_end, edge = self.nontree[end].popitem()
        del self.nontree[far_end][end]
        self._unmark_if_bare(edge.u)
        self._unmark_if_bare(edge.v)
        return edge

    def _attach_end(self, edge: _Edge, end: int, far_end: int) -> None:
        listed = self.nontree.get(end)
        if listed is None:
            self.nontree[end] = {far_end: edge}
            self.forest.set_marks(self.forest.vertex(end), NONTREE_EDGE_MARK)
        else:
            listed[far_end] = edge

    def _unmark_if_bare(self, end: int) -> None:
        if not self.nontree[end]:
            del self.nontree[end]
            self.forest.set_marks(self.forest.vertex(end), 0)


class HdtConnectivity:
    """A simple graph on 0..n-1 with a spanning forest that is maximal by level.

    While `journal` is a list, the choices that the paper leaves open are appended to it.
    """

    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        claim(_BYTES_PER_ITEM * (n // 2 + len(edges)))
        self._n = n
        self._edges = {edge_key(u, v): _Edge(u, v) for u, v in edges}
        self._levels = [_Level(n)]
        self._forest = self._levels[0].forest
        self.journal: list[Decision] | None = None
        tree = [(min(u, v), max(u, v)) for u, v in breadth_first_forest(n, edges)]
        self._components = n - len(tree)
        for arc in self._forest.load(tree, TREE_EDGE_MARK):
            self._edge_at(self._forest, arc).arcs.append(arc)
        for edge in self._edges.values():
            if not edge.arcs:
                self._levels[0].attach(edge)

    def grow(self, n: int) -> None:
        """More vertices only loosen the limit on each level's components."""
        self._components += n - self._n
        self._n = n
        for level in self._levels:
            level.forest.grow(n)

    def insert(self, u: int, v: int) -> None:
        """Give a new edge level 0, and put it in the forest if it joins two trees."""
        edge = _Edge(u, v)
        self._edges[edge_key(u, v)] = edge
        if self._forest.connected(u, v):
            self._levels[0].attach(edge)
        else:
            self._link(edge)
            self._components -= 1

    def delete(self, u: int, v: int) -> None:
        """Remove an edge, and replace a tree edge from the highest level that can."""
        edge = self._edges.pop(edge_key(u, v))
        if not edge.arcs:
            self._levels[edge.level].detach(edge)
            return
        for i, arc in enumerate(edge.arcs):
            self._levels[i].forest.cut(arc)
        for i in range(edge.level, -1, -1):
            if self._replace(u, v, i):
                return
        self._components += 1

    def _replace(self, v: int, w: int, i: int) -> bool:
        """Seek a level-i edge between the trees of `v` and `w`, from the smaller of the two."""
        level = self._levels[i]
        if level.forest.size(v) > level.forest.size(w):
            v = w
        if self.journal is not None:
            self.journal.append(("side", (v,)))
        self._promote_tree(v, i)
        while (edge := level.take_nontree_edge(v)) is not None:
            if self.journal is not None:
                self.journal.append(("visit", (edge.u, edge.v)))
            if not level.forest.connected(edge.u, edge.v):
                self._link(edge)
                level.replacements += 1
                return True
            self._raise(edge).attach(edge)
        return False

    def _promote_tree(self, v: int, i: int) -> None:
        """Raise the level-i edges in the tree of `v`, which makes it a tree of F_(i+1)."""
        forest = self._levels[i].forest
        while arc := forest.find(v, TREE_EDGE_MARK):
            forest.set_marks(arc, 0)
            edge = self._edge_at(forest, arc)
            self._raise(edge)
            self._link(edge)

    def _edge_at(self, forest: EulerTourForest, arc: int) -> _Edge:
        return self._edges[edge_key(forest.tail(arc), forest.head[arc])]

    def _raise(self, edge: _Edge) -> _Level:
        claim(_BYTES_PER_ITEM)
        edge.level += 1
        if edge.level == len(self._levels):
            self._levels.append(_Level(self._n))
        level = self._levels[edge.level]
        level.arrivals += 1
        return level

    def _link(self, edge: _Edge) -> None:
        """Put `edge` in each of F_0..F_level that lacks it, marked in the highest."""
        for i in range(len(edge.arcs), edge.level + 1):
            edge.arcs.append(self._levels[i].forest.link(edge.u, edge.v))
        self._levels[edge.level].forest.set_marks(edge.arcs[-1], TREE_EDGE_MARK)

    def connected(self, u: int, v: int) -> bool:
        return self._forest.connected(u, v)

    def component_size(self, v: int) -> int:
        return self._forest.size(v)

    def component(self, v: int) -> list[int]:
        return self._forest.vertices(v)

    def number_of_components(self) -> int:
        return self._components

    def spanning_forest(self) -> list[tuple[int, int]]:
        return [(edge.u, edge.v) for edge in self._edges.values() if edge.arcs]

    def path(self, u: int, v: int) -> list[int]:
        return self._forest.path(u, v)

    def edges(self) -> list[tuple[int, int]]:
        return [(edge.u, edge.v) for edge in self._edges.values()]

    def counters(self) -> dict[str, int]:
        counts = {"work": sum(level.forest.work for level in self._levels)}
        for i, level in enumerate(self._levels):
            counts[f"promotions_to_level_{i}"] = level.arrivals
            counts[f"replacements_on_level_{i}"] = level.replacements
        return counts

    def snapshot(self) -> list[object]:
        edges = [LevelledEdge(e.u, e.v, e.level, bool(e.arcs)) for e in self._edges.values()]
        forest = LevelledForest(self._n, frozenset(edges))
        tours = tuple(level.forest.snapshot() for level in self._levels)
        listed = tuple(
            frozenset((u, v) for u, far_ends in level.nontree.items() for v in far_ends)
            for level in self._levels
        )
        return [forest, LevelledTours(forest, tours, listed), *tours]
