"""The deletions-only minimum spanning forest of Holm, de Lichtenberg and Thorup.

It is their connectivity algorithm, with the non-tree edges of a level tried lightest first. That
keeps lighter edges on higher levels, so the first replacement found is the lightest. Deleting all m
edges takes O(m log^2 n).
"""

from __future__ import annotations

from dyngraph._support.heap import LazyHeap, Meter
from dyngraph.trees._keyed_tour import NO_KEY, KeyedTourForest
from dyngraph_spec.invariants.euler_tours import TREE_EDGE_MARK
from dyngraph_spec.invariants.staged_forests import DecrementalState, LevelState, RankedEdge


class Tally(Meter):
    """The work and the rare branches of all the decremental forests of one graph."""

    __slots__ = ("high_replacements", "promotions")

    def __init__(self) -> None:
        super().__init__()
        self.promotions = 0
        self.high_replacements = 0


class _Edge:
    """A tree edge has an arc in each of F_0..F_level; others have none."""

    __slots__ = ("arcs", "level", "rank", "u", "v")

    def __init__(self, u: int, v: int, rank: int) -> None:
        self.u = u
        self.v = v
        self.rank = rank
        self.level = 0
        self.arcs: list[int] = []


class _Level:
    """F_i. A vertex's key is the least rank of its level-i non-tree edges."""

    def __init__(self, n: int, meter: Meter) -> None:
        self.forest = KeyedTourForest(n)
        self.ranks: dict[int, LazyHeap] = {}
        self.edge_of: dict[int, _Edge] = {}  # By the marked arc of each level-i tree edge.
        self._meter = meter

    def attach(self, edge: _Edge) -> None:
        """List a non-tree edge at both its ends."""
        for end in (edge.u, edge.v):
            if end not in self.ranks:
                self.ranks[end] = LazyHeap(self._meter)
            self.ranks[end].add(edge.rank)
            self._rekey(end)

    def detach(self, edge: _Edge) -> None:
        """Take a non-tree edge off both its lists."""
        for end in (edge.u, edge.v):
            self.ranks[end].remove(edge.rank)
            self._rekey(end)

    def _rekey(self, v: int) -> None:
        ranks = self.ranks[v]
        key = ranks.least() if ranks.counts else NO_KEY
        if key != self.forest.key(v):
            self.forest.set_key(v, key)


class DecrementalForest:
    """A multigraph on 0..n-1 whose edges are known by rank: their place in `tree + nontree`.

    `tree` must be a minimum spanning forest, and `nontree` in order of weight. The weights in
    `tree` do not matter, since no deletion displaces a tree edge.
    """

    def __init__(
        self, n: int, tree: list[tuple[int, int]], nontree: list[tuple[int, int]], tally: Tally
    ) -> None:
        self._n = n
        self._tally = tally
        self._edges = {rank: _Edge(u, v, rank) for rank, (u, v) in enumerate(tree + nontree)}
        self._levels = [_Level(n, tally)]
        for edge in self._edges.values():
            if edge.rank < len(tree):
                self._link(edge)
            else:
                self._levels[0].attach(edge)
        self._collect_work()

    def has(self, rank: int) -> bool:
        """Whether that edge is still there."""
        return rank in self._edges

    def delete(self, rank: int) -> int | None:
        """Remove an edge. Returns the rank of the edge that replaces it in the forest, if any."""
        edge = self._edges.pop(rank)
        replacement: int | None = None
        if not edge.arcs:
            self._levels[edge.level].detach(edge)
        else:
            del self._levels[edge.level].edge_of[edge.arcs[-1]]
            for i, arc in enumerate(edge.arcs):
                self._levels[i].forest.cut(arc)
            for i in range(edge.level, -1, -1):
                replacement = self._replace(edge.u, edge.v, i)
                if replacement is not None:
                    break
        self._collect_work()
        return replacement

    def _replace(self, v: int, w: int, i: int) -> int | None:
        """Seek the lightest level-i edge between two trees, from the smaller of the two."""
        level = self._levels[i]
        if level.forest.size(v) > level.forest.size(w):
            v = w
        while arc := level.forest.find(v, TREE_EDGE_MARK):
            level.forest.set_marks(arc, 0)
            edge = level.edge_of.pop(arc)
            self._raise(edge)
            self._link(edge)
        while (rank := level.forest.least_key(v)) != NO_KEY:
            edge = self._edges[rank]
            level.detach(edge)
            if not level.forest.connected(edge.u, edge.v):
                self._link(edge)
                self._tally.high_replacements += int(i > 0)
                return rank
            self._raise(edge).attach(edge)
            self._tally.promotions += 1
        return None

    def _raise(self, edge: _Edge) -> _Level:
        edge.level += 1
        if edge.level == len(self._levels):
            self._levels.append(_Level(self._n, self._tally))
        return self._levels[edge.level]

    def _link(self, edge: _Edge) -> None:
        """Put `edge` in each of F_0..F_level that lacks it, marked in the highest."""
        for i in range(len(edge.arcs), edge.level + 1):
            edge.arcs.append(self._levels[i].forest.link(edge.u, edge.v))
        self._levels[edge.level].forest.set_marks(edge.arcs[-1], TREE_EDGE_MARK)
        self._levels[edge.level].edge_of[edge.arcs[-1]] = edge

    def _collect_work(self) -> None:
        for level in self._levels:
            self._tally.work += level.forest.work
            level.forest.work = 0

    def snapshot(self) -> DecrementalState:
        """Its state, frozen."""
        edges = [RankedEdge(e.u, e.v, e.rank, e.level, bool(e.arcs)) for e in self._edges.values()]
        levels = [
            LevelState(
                frozenset([(v, rank) for v, heap in level.ranks.items() for rank in heap.counts]),
                frozenset(level.forest.least_keys().items()),
            )
            for level in self._levels
        ]
        return DecrementalState(self._n, tuple(edges), tuple(levels))
