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
    """F_i, with the level-i non-tree edges listed at their ends.

    `above` leads from a tree edge's arc in F_i to its arc in F_(i+1), if it has one.
    """

    def __init__(self, forest: EulerTourForest, graph: EdgeTable, lists: ArcLists) -> None:
        self.forest = forest
        self.first = filled(graph.n, NONE)
        self.above = filled(0, NIL)
        self.arrivals = 0
        self.replacements = 0
        self._graph = graph
        self._lists = lists

    def link(self, u: int, v: int) -> int:
        """Add a tree edge. Returns its arc."""
        arc = self.forest.link(u, v)
        if arc >= len(self.above):
            self.above = padded(self.above, len(self.forest.twin), NIL)
        return arc

    def attach(self, edge: int) -> None:
        """List a non-tree edge at both its ends."""
        for arc in range(2 * edge, 2 * edge + 2):
            end = self._graph.head[arc ^ 1]
            if self.first[end] == NONE:
                self.forest.set_marks(self.forest.vertex(end), NONTREE_EDGE_MARK)
            self._lists.push(self.first, end, arc)

    def detach(self, edge: int) -> None:
        """Take a non-tree edge off both its lists."""
        for arc in range(2 * edge, 2 * edge + 2):
            end = self._graph.head[arc ^ 1]
            self._lists.drop(self.first, end, arc)
            if self.first[end] == NONE:
                self.forest.set_marks(self.forest.vertex(end), 0)

    def take_nontree_edge(self, v: int) -> int:
        """Detach and return a non-tree edge with an end in the tree of `v`, or return NONE."""
        entry = self.forest.find(v, NONTREE_EDGE_MARK)
        if entry == NIL:
            return NONE
        edge = self.first[self.forest.head[entry]] >> 1
        self.detach(edge)
        return edge

    def joins_two_trees(self, edge: int) -> bool:
        return not self.forest.connected(self._graph.head[2 * edge + 1], self._graph.head[2 * edge])

    def listed(self) -> frozenset[tuple[int, int]]:
        """Each vertex with the far end of each edge in its list."""
        pairs: list[tuple[int, int]] = []
        for v in range(len(self.first)):
            arc = self.first[v]
            while arc != NONE:
                pairs.append((v, self._graph.head[arc]))
                arc = self._lists.after[arc]
        return frozenset(pairs)


class HdtConnectivity:
    """A simple graph on 0..n-1 with a spanning forest that is maximal by level.

    An edge is known by its slot in an edge table: the caller's, which has each update first, or
    else one of its own. It has a level, and an arc in F_0 if it is a tree edge.

    While `journal` is a list, the choices that the paper leaves open are appended to it.
    """

    def __init__(self, n: int, edges: EdgeTable | list[tuple[int, int]]) -> None:
        claim(_BYTES_PER_VERTEX * n)
        self._owns_graph = not isinstance(edges, EdgeTable)
        graph = self._graph = edges if isinstance(edges, EdgeTable) else table_of(n, edges)
        self._level_of = filled(0, NONE)
        self._arc_of = filled(0, NIL)
        self._lists = ArcLists()
        self._forest = self._spanning_tours(n)
        self._levels = [_Level(self._forest, graph, self._lists)]
        self._components = n
        self.journal: list[Decision] | None = None
        self._load()

    def _spanning_tours(self, n: int) -> EulerTourForest:
        """An empty F_0."""
        return EulerTourForest(n)

    def _load(self) -> None:
        """Breadth first, because most edges of a shallow tree cut off only a small part of it."""
        graph, forest = self._graph, self._forest
        self._make_room()
        for arc in forest.load(ShallowForest(graph, 1, 0), TREE_EDGE_MARK):
            if arc != NIL:
                self._arc_of[self._edge_at(forest, arc)] = arc
                self._components -= 1
        self._levels[0].above = filled(len(forest.twin), NIL)
        for edge in range(graph.slots):
            if graph.copies[edge] and graph.head[2 * edge] != graph.head[2 * edge + 1]:
                self._level_of[edge] = 0
                if self._arc_of[edge] == NIL:
                    self._levels[0].attach(edge)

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
        if self._owns_graph:
            self._graph.add(u, v)
        edge = self._graph.last_updated
        if edge >= len(self._level_of):
            self._make_room()
        self._level_of[edge] = 0
        if self._forest.connected(u, v):
            self._levels[0].attach(edge)
        else:
            self._link(edge)
            self._components -= 1

    def delete(self, u: int, v: int) -> None:
        """Remove an edge, and replace a tree edge from the highest level that can."""
        if self._owns_graph:
            self._graph.remove(self._graph.find(u, v))
        edge = self._graph.last_updated
        highest, arc = self._level_of[edge], self._arc_of[edge]
        self._level_of[edge] = NONE
        self._arc_of[edge] = NIL
        if arc == NIL:
            self._levels[highest].detach(edge)
            return
        for i in range(highest + 1):
            self._levels[i].forest.cut(arc)
            arc = self._levels[i].above[arc]
        for i in range(highest, -1, -1):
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
        while (edge := level.take_nontree_edge(v)) != NONE:
            if self.journal is not None:
                self.journal.append(("visit", self._graph.ends(edge)))
            if level.joins_two_trees(edge):
                self._link(edge)
                level.replacements += 1
                return True
            self._raise(edge).attach(edge)
        return False

    def _promote_tree(self, v: int, i: int) -> None:
        """Raise the level-i edges in the tree of `v`, which makes it a tree of F_(i+1)."""
        level = self._levels[i]
        while (arc := level.forest.find(v, TREE_EDGE_MARK)) != NIL:
            level.forest.set_marks(arc, 0)
            higher = self._raise(self._edge_at(level.forest, arc))
            level.above[arc] = higher.link(level.forest.tail(arc), level.forest.head[arc])
            higher.forest.set_marks(level.above[arc], TREE_EDGE_MARK)

    def _raise(self, edge: int) -> _Level:
        i = self._level_of[edge] = self._level_of[edge] + 1
        if i == len(self._levels):
            self._levels.append(_Level(EulerTourForest(self._graph.n), self._graph, self._lists))
        self._levels[i].arrivals += 1
        return self._levels[i]

    def _link(self, edge: int) -> None:
        """Put a non-tree edge in each of F_0..F_level, marked in the highest."""
        u, v = self._graph.ends(edge)
        arc = self._arc_of[edge] = self._levels[0].link(u, v)
        for i in range(self._level_of[edge]):
            below, arc = arc, self._levels[i + 1].link(u, v)
            self._levels[i].above[below] = arc
        self._levels[self._level_of[edge]].forest.set_marks(arc, TREE_EDGE_MARK)

    def _edge_at(self, forest: EulerTourForest, arc: int) -> int:
        return self._graph.find(forest.tail(arc), forest.head[arc])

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
        listed = tuple([level.listed() for level in self._levels])
        return [forest, LevelledTours(forest, tours, listed), *tours]
