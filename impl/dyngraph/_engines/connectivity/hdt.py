"""The connectivity algorithm of Holm, de Lichtenberg and Thorup, on Euler-tour trees.

Updates take O(log^2 n) amortized time and space is O(m + n log n). `connected` takes O(log n)
amortized time; the paper's O(log n / log log n) needs a B-tree on level 0, which is not built.
Reference: Thorup, "Near-optimal fully-dynamic graph connectivity", STOC 2000, §2.
"""

from __future__ import annotations

from typing import Final

from dyngraph._support.arc_lists import ArcLists
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable, table_of
from dyngraph._support.memory import claim
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._packed_splay import NIL
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.euler_tours import NONTREE_EDGE_MARK, TREE_EDGE_MARK, LevelledTours
from dyngraph_spec.invariants.levelled_forest import LevelledEdge, LevelledForest
from dyngraph_spec.models import Decision

_BYTES_PER_VERTEX: Final = 200


class _Level:
    """F_i, with the first of the level-i non-tree edges at each vertex.

    `above` leads from a tree edge's arc in F_i to its arc in F_(i+1), if it has one.
    """

    def __init__(self, forest: EulerTourForest, n: int) -> None:
        self.forest = forest
        self.first = filled(n, NONE)
        self.above = filled(0, NIL)
        self.arrivals = 0
        self.replacements = 0


class HdtConnectivity:
    """A simple graph on 0..n-1 with a spanning forest that is maximal by level.

    An edge is known by its slot in the caller's table, which has each update first. It has a
    level, and an arc in F_0 if it is a tree edge.
    """

    def __init__(self, n: int, graph: EdgeTable) -> None:
        claim(_BYTES_PER_VERTEX * n)
        self._graph = graph
        self._level_of = filled(0, NONE)
        self._arc_of = filled(0, NIL)
        self._lists = ArcLists()
        self._forest = self._spanning_tours(n)
        self._levels = [_Level(self._forest, n)]
        self._make_room()
        # Breadth first, because most edges of a shallow tree cut off only a small part of it.
        trees = ShallowForest(graph, 1, 0)
        self._components = trees.trees
        self._load_forest(trees)
        self._load_other_edges()

    def _spanning_tours(self, n: int) -> EulerTourForest:
        """An empty F_0."""
        return EulerTourForest(n)

    def _load_forest(self, trees: ShallowForest) -> None:
        arcs = self._forest.load(trees, TREE_EDGE_MARK)
        self._levels[0].above = filled(len(self._forest.twin), NIL)
        for v in range(len(arcs)):
            if arcs[v] != NIL:
                edge = self._graph.find(v, trees.parent[v])
                self._level_of[edge] = 0
                self._arc_of[edge] = arcs[v]

    def _load_other_edges(self) -> None:
        graph = self._graph
        for edge in range(graph.slots):
            is_loop = graph.head[2 * edge] == graph.head[2 * edge + 1]
            if graph.copies[edge] and not is_loop and self._level_of[edge] == NONE:
                self._level_of[edge] = 0
                self._attach(edge)

    def _make_room(self) -> None:
        self._level_of = padded(self._level_of, self._graph.slots, NONE)
        self._arc_of = padded(self._arc_of, self._graph.slots, NIL)
        self._lists.make_room(2 * self._graph.slots)

    def grow(self, n: int) -> None:
        """Follow the caller's table. More vertices only loosen the limit on the components."""
        self._components += n - len(self._levels[0].first)
        for level in self._levels:
            level.forest.grow(n)
            level.first = padded(level.first, n, NONE)

    def insert(self, u: int, v: int) -> None:
        """Give a new edge level 0, and put it in the forest if it joins two trees."""
        edge = self._graph.last_updated
        self._admit(edge)
        if self._forest.connected(u, v):
            self._attach(edge)
        else:
            self._link(edge)

    def _admit(self, edge: int) -> None:
        if edge >= len(self._level_of):
            self._make_room()
        self._level_of[edge] = 0

    def delete(self, u: int, v: int) -> None:
        """Remove an edge, and replace a tree edge from the highest level that can."""
        edge = self._graph.last_updated
        highest = self._level_of[edge]
        if self._arc_of[edge] == NIL:
            self._detach(edge, min(u, v), max(u, v))
            self._level_of[edge] = NONE
            return
        self._cut(edge)
        for i in range(highest, -1, -1):
            if self._replace(u, v, i):
                return

    def _replace(self, v: int, w: int, i: int) -> bool:
        """Seek a level-i edge between the trees of `v` and `w`, from the smaller of the two."""
        side = self._smaller(v, w, i)
        self._chose_side(side)
        self._promote_tree(side, i)
        while (edge := self._take_nontree_edge(side, i)) != NONE:
            self._chose_edge(edge)
            if self._reconnects(edge, i):
                return True
            self._promote_nontree_edge(edge)
        return False

    def _chose_side(self, v: int) -> None:
        """The paper leaves open which of two equal trees is searched."""

    def _chose_edge(self, edge: int) -> None:
        """The paper leaves open the order of the non-tree edges."""

    def _smaller(self, v: int, w: int, i: int) -> int:
        forest = self._levels[i].forest
        return w if forest.size(v) > forest.size(w) else v

    def _promote_tree(self, v: int, i: int) -> None:
        """Raise the level-i edges in the tree of `v`, which makes it a tree of F_(i+1)."""
        level = self._levels[i]
        while (arc := level.forest.find(v, TREE_EDGE_MARK)) != NIL:
            self._promote_tree_edge(arc, i)

    def _promote_tree_edge(self, arc: int, i: int) -> None:
        forest = self._levels[i].forest
        u, v = forest.tail(arc), forest.head[arc]
        self._raise(self._graph.find(u, v))
        self._mark(i, arc, 0)
        self._mark(i + 1, self._link_above(i, arc, u, v), TREE_EDGE_MARK)

    def _promote_nontree_edge(self, edge: int) -> None:
        self._raise(edge)
        self._attach(edge)

    def _raise(self, edge: int) -> None:
        i = self._level_of[edge] = self._level_of[edge] + 1
        if i == len(self._levels):
            self._add_level()
        self._levels[i].arrivals += 1

    def _add_level(self) -> None:
        self._levels.append(_Level(EulerTourForest(self._graph.n), self._graph.n))

    def _take_nontree_edge(self, v: int, i: int) -> int:
        """Detach and return a level-i edge with an end in the tree of `v`, or return NONE."""
        level = self._levels[i]
        entry = level.forest.find(v, NONTREE_EDGE_MARK)
        if entry == NIL:
            return NONE
        edge = level.first[level.forest.head[entry]] >> 1
        low, high = self._graph.ends(edge)
        self._detach(edge, low, high)
        return edge

    def _reconnects(self, edge: int, i: int) -> bool:
        """Link a detached level-i edge if it joins two trees."""
        level = self._levels[i]
        u, v = self._graph.ends(edge)
        if level.forest.connected(u, v):
            return False
        self._link(edge)
        level.replacements += 1
        return True

    def _link(self, edge: int) -> None:
        """Put a detached edge in each of F_0..F_level, marked in the highest."""
        highest = self._level_of[edge]
        u, v = self._graph.ends(edge)
        arc = self._arc_of[edge] = self._link_on(0, u, v)
        for i in range(highest):
            arc = self._link_above(i, arc, u, v)
        self._mark(highest, arc, TREE_EDGE_MARK)
        self._components -= 1

    def _cut(self, edge: int) -> None:
        """Take a tree edge out of each of F_0..F_level, and forget it."""
        arc = self._arc_of[edge]
        for i in range(self._level_of[edge] + 1):
            arc = self._cut_on(i, arc)
        self._level_of[edge] = NONE
        self._arc_of[edge] = NIL
        self._components += 1

    def _link_on(self, i: int, u: int, v: int) -> int:
        """Put an edge in F_i. Returns its arc."""
        level = self._levels[i]
        arc = level.forest.link(u, v)
        if arc >= len(level.above):
            level.above = padded(level.above, len(level.forest.twin), NIL)
        return arc

    def _link_above(self, i: int, arc: int, u: int, v: int) -> int:
        """Put the edge that has this arc in F_i in F_(i+1) too. Returns its arc there."""
        higher = self._levels[i].above[arc] = self._link_on(i + 1, u, v)
        return higher

    def _cut_on(self, i: int, arc: int) -> int:
        """Take an edge out of F_i. Returns its arc in F_(i+1), if it has one."""
        level = self._levels[i]
        level.forest.cut(arc)
        return level.above[arc]

    def _mark(self, i: int, arc: int, marks: int) -> None:
        self._levels[i].forest.set_marks(arc, marks)

    def _attach(self, edge: int) -> None:
        """List a non-tree edge at both its ends, on its level."""
        i = self._level_of[edge]
        low, high = self._graph.ends(edge)
        self._list(i, low, 2 * edge)
        self._list(i, high, 2 * edge + 1)

    def _detach(self, edge: int, low: int, high: int) -> None:
        """Take a non-tree edge off the lists of its lower and its higher end."""
        i = self._level_of[edge]
        self._unlist(i, low, 2 * edge)
        self._unlist(i, high, 2 * edge + 1)

    def _list(self, i: int, v: int, arc: int) -> None:
        level = self._levels[i]
        if level.first[v] == NONE:
            level.forest.set_marks(level.forest.vertex(v), NONTREE_EDGE_MARK)
        self._lists.push(level.first, v, arc)

    def _unlist(self, i: int, v: int, arc: int) -> None:
        level = self._levels[i]
        self._lists.drop(level.first, v, arc)
        if level.first[v] == NONE:
            level.forest.set_marks(level.forest.vertex(v), 0)

    def connected(self, u: int, v: int) -> bool:
        return self._forest.connected(u, v)

    def component_size(self, v: int) -> int:
        return self._forest.size(v)

    def component(self, v: int) -> list[int]:
        return self._forest.vertices(v)

    def number_of_components(self) -> int:
        return self._components

    def spanning_forest(self) -> list[tuple[int, int]]:
        return [self._graph.ends(edge) for edge in self._held() if self._arc_of[edge] != NIL]

    def path(self, u: int, v: int) -> list[int]:
        return self._forest.path(u, v)

    def edges(self) -> list[tuple[int, int]]:
        return [self._graph.ends(edge) for edge in self._held()]

    def _held(self) -> list[int]:
        return [edge for edge in range(len(self._level_of)) if self._level_of[edge] != NONE]

    def counters(self) -> dict[str, int]:
        counts = {"work": sum([int(level.forest.work) for level in self._levels])}
        for i, level in enumerate(self._levels):
            counts[f"promotions_to_level_{i}"] = level.arrivals
            counts[f"replacements_on_level_{i}"] = level.replacements
        return counts

    def snapshot(self) -> list[object]:
        edges = [
            LevelledEdge(*self._graph.ends(edge), self._level_of[edge], self._arc_of[edge] != NIL)
            for edge in self._held()
        ]
        forest = LevelledForest(self._graph.n, frozenset(edges))
        tours = tuple([level.forest.snapshot() for level in self._levels])
        listed = tuple([self._listed(level) for level in self._levels])
        return [forest, LevelledTours(forest, tours, listed), *tours]

    def _listed(self, level: _Level) -> frozenset[tuple[int, int]]:
        """Each vertex with the far end of each edge in its list."""
        pairs: list[tuple[int, int]] = []
        for v in range(len(level.first)):
            arc = level.first[v]
            while arc != NONE:
                pairs.append((v, self._graph.head[arc]))
                arc = self._lists.after[arc]
        return frozenset(pairs)


class StandaloneHdt(HdtConnectivity):
    """`hdt` with a table of its own.

    While `journal` is a list, the choices that the paper leaves open are appended to it.
    """

    def __init__(self, n: int, edges: list[tuple[int, int]]) -> None:
        self.journal: list[Decision] | None = None
        super().__init__(n, table_of(n, edges))

    def insert(self, u: int, v: int) -> None:
        self._graph.add(u, v)
        super().insert(u, v)

    def delete(self, u: int, v: int) -> None:
        self._graph.remove(self._graph.find(u, v))
        super().delete(u, v)

    def _chose_side(self, v: int) -> None:
        if self.journal is not None:
            self.journal.append(("side", (v,)))

    def _chose_edge(self, edge: int) -> None:
        if self.journal is not None:
            self.journal.append(("visit", self._graph.ends(edge)))


def hdt_on(n: int, edges: EdgeTable | list[tuple[int, int]]) -> HdtConnectivity:
    """An engine that shares a table, or makes its own from a list."""
    return HdtConnectivity(n, edges) if isinstance(edges, EdgeTable) else StandaloneHdt(n, edges)
