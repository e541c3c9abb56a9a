"""Test_Path for biconnectivity: set one level's partitions right after it has lost an edge.

The paper leaves much of this out. It is completed with flags. A flag (x, p) is the edge of F from
an active node to a neighbour, and belongs to the Euler-tour tree that has p's class at x. Wherever
the level joins what G_i separates, each of the separated parts of the tree has a flag. So a tree
with one flag is right, and of two flags that share a block one can go.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from dyngraph._engines.biconnectivity.henzinger_king.block_tree import BlockTree, Wedge
from dyngraph._engines.biconnectivity.henzinger_king.partitions import Cover, Joins, Partitions
from dyngraph._engines.henzinger_king.edge_tours import Edge, End, Sample
from dyngraph._engines.henzinger_king.level import Band, Level
from dyngraph._engines.henzinger_king.levelled import LevelledEngine
from dyngraph._engines.interface import Pair
from dyngraph.trees._link_cut import LinkCutForest
from dyngraph.trees._weighted_tour import Side

_FLAGGED: Final = 1


class _Branches:
    """Some neighbours of x, with the parts of x's Euler-tour tree that lie beyond them."""

    def __init__(self, level: Level, x: int, members: list[int], sample: Sample) -> None:
        self._level = level
        self._x = x
        self.members: dict[int, None] = {}
        self.sides: list[Side] = []
        self.weight = 0
        self.sample = sample
        self.extend(members)

    def extend(self, members: list[int]) -> None:
        for p in members:
            self.members[p] = None
            superedge = self._level.leaving(self._x, p)
            if superedge is not None:
                side = self._level.side(superedge, superedge.other(self._x))
                self.sides.append(side)
                self.sample.include(side)
                self.weight += side.weight


class Repair:
    """One run on level i. Level i - 1, given by `below` and `partition_below`, is right already."""

    def __init__(
        self,
        engine: LevelledEngine,
        paths: LinkCutForest,
        level: Level,
        partitions: Partitions,
        below: BlockTree,
        partition_below: Callable[[int], Joins],
    ) -> None:
        self._engine = engine
        self._paths = paths
        self._level = level
        self._partitions = partitions
        self._below = below
        self._partition_below = partition_below
        self._flags: list[Pair] = []
        self.raised: list[Edge] = []
        self.split_at: list[int] = []

    def run(self, u: int, v: int) -> None:
        """Flag the ends of the lost edge's path, and test until no tree has two flags."""
        forest = self._level.tours.forest
        settled: dict[int, Pair] = {}
        self._flag_ends(u, v)
        while self._flags:
            flag = self._flags.pop()
            holder = self._partitions.part(flag[0], flag[1]).holder
            other = forest.find(holder, _FLAGGED)
            if not other:
                forest.set_marks(forest.vertex(holder), _FLAGGED)
                settled[holder] = flag
            elif not self._test_path(flag, settled[forest.head[other]]):
                forest.set_marks(other, 0)
                self._flags += [flag, settled.pop(forest.head[other])]
        for holder in settled:
            forest.set_marks(forest.vertex(holder), 0)

    def _flag_ends(self, u: int, v: int) -> None:
        self._flags += [(u, self._paths.step(u, v, 1)), (v, self._paths.step(v, u, 1))]

    def _test_path(self, first: Pair, last: Pair) -> bool:
        """Show that two flags share a block, or else split their tree."""
        (u, before), (v, after) = first, last
        if u == v:
            return self._test_node(before, u, after)
        paths = self._paths
        if not self._test_node(before, u, paths.step(u, v, 1)):
            return False
        if not self._test_node(after, v, paths.step(v, u, 1)):
            return False
        while True:
            band = self._level.lighter_band(u, v)
            if not self._test_band(band):
                return False
            u, v = band.stop, band.rest
            if u == v:
                return True
            if not self._test_node(paths.step(u, band.start, 1), u, paths.step(u, v, 1)):
                return False

    def _test_band(self, band: Band) -> bool:
        """Test a band's inner nodes. At each, the branches towards its start are the lighter."""
        engine, level = self._engine, self._level
        cover = Cover(self._paths, self._below, self._partition_below, band.start, band.stop)
        sample = engine.sample(level)
        sample.include(band.side)
        while (wedge := cover.first_uncovered()) is not None:
            p, x, _ = wedge
            active = level.is_active(x)
            branches = len(self._partitions.part(x, p).members) if active else 0
            found = engine.draw(sample, branches)
            if not found and active:
                members = cover.joins_at(x).members(p)
                found = self._search_class(
                    wedge, _Branches(level, x, members, engine.sample(level))
                )
            elif not found:
                found = self._search_superedge(x, band.start)
            if not found:
                return False
            for edge in found:
                cover.add(edge)
        return True

    def _test_node(self, p: int, x: int, q: int) -> bool:
        """Test one active node, by growing the lighter of the two classes until they meet."""
        if p == q or (joins := self._partition_below(x)).joined(p, q):
            return True
        engine, level = self._engine, self._level
        light = _Branches(level, x, joins.members(p), engine.sample(level))
        heavy = _Branches(level, x, joins.members(q), engine.sample(level))
        while True:
            if heavy.weight < light.weight:
                p, q, light, heavy = q, p, heavy, light
            found = engine.draw(light.sample, 0) or self._search_class((p, x, q), light)
            if not found:
                return False
            for edge in found:
                for end in [] if x == edge.u or x == edge.v else [edge.u, edge.v]:
                    neighbour = self._paths.step(x, end, 1)
                    if neighbour in heavy.members:
                        return True
                    if neighbour not in light.members:
                        light.extend(joins.members(neighbour))

    def _search_class(self, wedge: Wedge, branches: _Branches) -> list[Edge]:
        """Split off `branches`, which hold p, if few edges leave them. Else return those edges."""
        p, x, q = wedge
        tours = self._level.tours
        leaving = tours.leaving(branches.sides)
        cut = [end for end in leaving if end.far != x]
        if not self._move_up(cut, branches.weight):
            return [end.edge for end in cut]
        holder = self._partitions.split_off(x, list(branches.members)).holder
        for inner in leaving:
            if inner.far == x:
                end = inner.edge.ends[0] if inner.edge.u == x else inner.edge.ends[1]
                tours.remove(end)
                tours.store(end, holder)
        self._flags += [(x, p), (x, q)]
        self.split_at.append(x)
        return []

    def _search_superedge(self, x: int, start: int) -> list[Edge]:
        """Remove the superedge through x, if few edges cover it. Else return those edges."""
        level = self._level
        superedge = level.through(x)
        assert superedge is not None
        side = level.side(superedge, level.end_towards(superedge, start))
        cut = level.tours.leaving([side])
        if not self._move_up(cut, side.weight):
            return [end.edge for end in cut]
        level.remove(superedge)
        self._flag_ends(superedge.u, superedge.v)
        self._engine.count("superedges_removed")
        return []

    def _move_up(self, cut: list[End], weight: int) -> bool:
        if not self._engine.take_if_sparse(self._level, cut, weight, self.raised):
            return False
        for end in cut:
            self._flag_ends(end.node, end.far)
        return True
