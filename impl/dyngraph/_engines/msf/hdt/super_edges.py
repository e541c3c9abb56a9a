"""A copy of the forest, and the compression of its paths into super edges."""

from __future__ import annotations

from dyngraph.trees._link_cut import LinkCutForest, PathNode


class SuperEdges:
    """Keeps the forest as it was at the last `compress`, while `toggle` notes how it has changed.

    The edges and inner vertices of super edge i cost i + 1, its ends cost 1, and the rest 0.
    """

    def __init__(self, n: int, forest: dict[int, tuple[int, int]]) -> None:
        self.paths = LinkCutForest(n, on_edges=True, on_vertices=True)
        self.paths.load(list(forest.values()))
        self.edges = dict(forest)
        self.ends: list[tuple[int, int]] = []
        self.vertices: dict[int, int] = {}
        self.splits = 0
        self._changed: dict[int, tuple[int, int]] = {}

    def toggle(self, key: int, ends: tuple[int, int]) -> None:
        """Note that an edge has entered or left the forest. O(1)."""
        if self._changed.pop(key, None) is None:
            self._changed[key] = ends

    def compress(self, nontree: list[tuple[int, int]]) -> None:
        """Catch up with the forest, and cover the cycles of t edges with O(t) super edges.

        Takes O(log n) for each of them and for each change. `vertices` numbers their ends.
        """
        for i, (a, b) in enumerate(self.ends):
            self.paths.add(a, b, -(i + 1))
        for v in self.vertices:
            self.paths.set_cost(v, v, 0)
        self.ends, self.vertices = [], {}
        entered = [(key, ends) for key, ends in self._changed.items() if key not in self.edges]
        for key, (u, v) in self._changed.items():
            if self.edges.pop(key, None) is not None:
                self.paths.cut(u, v)
        for key, (u, v) in entered:
            self.paths.link(u, v)
            self.edges[key] = (u, v)
        self._changed = {}
        for u, v in nontree:
            self._cover(u, v)

    def holding(self, key: int) -> int | None:
        """The number of the super edge that has this edge, if any has."""
        ends = self.edges.get(key)
        cost = 0 if ends is None else self.paths.cost(ends[0], ends[1])
        return cost - 1 if cost else None

    def _cover(self, at: int, goal: int) -> None:
        """Make a super edge of each gap on a path. Each joins two pieces, so they are few."""
        self._make_end(at)
        self._make_end(goal)
        while (gap := self.paths.first_at_most(at, goal, 0)) is not None:
            start = self.paths.meet(gap.u, gap.v, at)
            beyond: PathNode | None = self.paths.first_at_least(gap.u + gap.v - start, goal, 1)
            assert beyond is not None
            at = beyond.u
            self._make_end(start)
            self._make_end(at)
            self._add(start, at, 0)

    def _make_end(self, v: int) -> None:
        """Make `v` a vertex of the compressed forest, dividing any super edge that it is inside."""
        if v in self.vertices:
            return
        self.vertices[v] = len(self.vertices)
        cost = self.paths.cost(v, v)
        if cost:
            self.splits += 1
            a, b = self.ends[cost - 1]
            self.ends[cost - 1] = (a, v)
            self._add(v, b, cost)
        else:
            self.paths.set_cost(v, v, 1)

    def _add(self, a: int, b: int, old_cost: int) -> None:
        self.ends.append((a, b))
        self.paths.add(a, b, len(self.ends) - old_cost)
        self.paths.set_cost(a, a, 1)
        self.paths.set_cost(b, b, 1)
