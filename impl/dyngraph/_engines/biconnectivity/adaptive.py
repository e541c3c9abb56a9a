"""Biconnectivity by counting cycles on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from typing import Final

from dyngraph._engines.adaptive.counting import CountingSwitch
from dyngraph._engines.adaptive.cycles import CycleForest
from dyngraph._engines.adaptive.switch import Terms, small_terms
from dyngraph._engines.biconnectivity.hdt.counting import CountingHdtBiconnectivity
from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.biconnectivity.interface import ListingBiconnectivityEngine
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i64
from dyngraph_spec.invariants.rooted_forest import TripleCounts

_TERMS: Final = Terms(
    rate=1200,
    bridge_rate=300,
    repeat_rate=2000,
    least_rate=400,
    gain=48,
    query_rate=400,
    stake=400,
    bytes_per_item=1200,
    steps_per_work=30,
)
_BYTES_PER_TIE: Final = 400
_STEPS_PER_TIE: Final = 12
"""A tie is kept in a dict, which is this much slower than an array."""


class _Ties:
    """For each sibling of one vertex, how many cycles pass from the one to the other."""

    def __init__(self) -> None:
        self.counts: dict[int, int] = {}
        self.dropped = 0


class ShallowBiconnectivity(CycleForest):
    """Two tree edges at a vertex share a block when a chain of counted cycles joins them there.

    Of the cycles over the edge above x, `up[x]` go on to the grandparent.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, 1, allowance)
        self.up = filled(self.n, 0)
        self._ties: list[_Ties | None] = [None] * self.n
        self._count_every_cycle()

    def grow(self, n: int) -> None:
        super().grow(n)
        self.up = padded(self.up, n, 0)
        self._ties += [None] * (n - len(self._ties))

    def ties(self, x: int) -> dict[int, int]:
        ties = self._ties[x]
        return {} if ties is None else ties.counts

    def _count(self, a: int, b: int, change: int) -> int:
        below_a = NONE
        below_b = NONE
        length = 0
        while a != b:
            if self.size[a] > self.size[b]:
                a, b = b, a
                below_a, below_b = below_b, below_a
            self.cover[a] += change
            if below_a != NONE:
                self.up[below_a] += change
            below_a = a
            a = self.parent[a]
            length += 1
        if below_a != NONE and below_b != NONE:
            self._tie(below_a, below_b, change)
            self._tie(below_b, below_a, change)
        self.work += length
        return length

    def _turn(self, root: i64, child: i64) -> None:
        """Cycles from a sibling of `child` to it will go up; those up from below it, sideways."""
        super()._turn(root, child)
        if (ties := self._ties[child]) is not None:
            for sibling, count in ties.counts.items():
                self.up[sibling] = count
                self._tie(sibling, child, -count)
            self._ties[child] = None
        x = self.first_child[child]
        while x != NONE:
            if self.up[x]:
                self._tie(x, root, self.up[x])
                self._tie(root, x, self.up[x])
                self.up[x] = 0
            self.work += 1
            x = self.next_sibling[x]

    def _tie(self, x: int, sibling: int, change: int) -> None:
        claim(_BYTES_PER_TIE)
        self.work += _STEPS_PER_TIE
        if (ties := self._ties[x]) is None:
            ties = self._ties[x] = _Ties()
        count = ties.counts[sibling] = ties.counts.get(sibling, 0) + change
        if count:
            return
        del ties.counts[sibling]
        ties.dropped += 1
        # A loop over a dict also passes over its deleted entries, until it is built anew.
        if not ties.counts:
            self._ties[x] = None
        elif ties.dropped > len(ties.counts):
            ties.counts, ties.dropped = dict(ties.counts.items()), 0

    def _siblings_tied_to(self, first: int, goal: int) -> bool:
        """Whether a chain of ties from `first` reaches `goal`, or for NONE a cycle that goes up."""
        count = self._start_search(first)
        at = 0
        while at < count:
            if (ties := self._ties[self._queue[at]]) is not None:
                for sibling in ties.counts:
                    self.work += _STEPS_PER_TIE
                    if sibling == goal or (goal == NONE and self.up[sibling]):
                        return True
                    if self._stamps[sibling] != self._stamp:
                        count = self._enqueue(sibling, count)
            at += 1
        return False

    def _goes_up(self, x: int) -> bool:
        """Whether the edges above `x` and above its parent share a block."""
        return self.up[x] > 0 or self._siblings_tied_to(x, NONE)

    def _obstacle(self, a: int, b: int) -> int:
        """The first separating vertex or root met on climbing from `a` and `b` until they meet."""
        below_a = NONE
        below_b = NONE
        while a != b:
            if self.size[a] > self.size[b]:
                a, b = b, a
                below_a, below_b = below_b, below_a
            self.work += 1
            if self.parent[a] == NONE or (below_a != NONE and not self._goes_up(below_a)):
                return a
            below_a, a = a, self.parent[a]
        if NONE in (below_a, below_b) or (self._goes_up(below_a) and self._goes_up(below_b)):
            return NONE
        return NONE if self._siblings_tied_to(below_a, below_b) else a

    def _parts(self, x: int, y: int, z: int) -> bool:
        """Whether `y` separates its tree neighbours `x` and `z`."""
        above = self.parent[y]
        if above in (x, z):
            return not self._goes_up(z if above == x else x)
        if not (self.cover[x] and self.cover[z]):
            return True
        if above != NONE and self._goes_up(x) and self._goes_up(z):
            return False
        return not self._siblings_tied_to(x, z)

    def _class_of(self, y: int, x: int) -> list[int]:
        """The tree neighbours of `y` whose edges share a block with that of the neighbour `x`."""
        self._start_search(x)
        found = [x]
        for member in found:
            if member == self.parent[y]:
                tied = [child for child in self.children(y) if self.up[child]]
            else:
                tied = list(self.ties(member))
                if self.up[member]:
                    tied.append(self.parent[y])
            for other in tied:
                if self._stamps[other] != self._stamp:
                    self._stamps[other] = self._stamp
                    found.append(other)
        return found

    def _tree_neighbours(self, y: int) -> list[int]:
        return self.children(y) if self.parent[y] == NONE else [self.parent[y], *self.children(y)]

    def _separates(self, y: int) -> bool:
        around = self._tree_neighbours(y)
        return len(around) > 1 and len(self._class_of(y, around[0])) < len(around)

    def _cost_of_classes(self, y: int) -> int:
        return _STEPS_PER_TIE * sum([2 + len(self.ties(x)) for x in self._tree_neighbours(y)])

    def biconnected(self, u: int, v: int) -> bool:
        return self._obstacle(u, v) == NONE

    def separating_node(self, u: int, v: int) -> int | None:
        x = self._obstacle(u, v)
        return None if x == NONE or self._root(u) != self._root(v) else x

    def separating_nodes(self, u: int, v: int) -> list[int]:
        earlier_work = self.work
        path = self._tree_path(u, v)
        found: list[int] = []
        for at in range(1, len(path) - 1):
            if self._parts(path[at - 1], path[at], path[at + 1]):
                found.append(path[at])
        self._forgive(earlier_work, _TERMS.query_rate * len(found))
        return found

    def is_articulation_point(self, v: int) -> bool:
        self.work += self._cost_of_classes(v)
        return self._separates(v)

    def articulation_points(self) -> list[int]:
        return [y for y in range(self.n) if self._separates(y)]

    def block(self, u: int, v: int) -> list[int] | None:
        if (self.parent[u] == NONE and self.first_child[u] == NONE) or not self.biconnected(u, v):
            return None
        a = v if self.size[u] > self.size[v] else u
        # The path between them starts upwards from the end with the smaller subtree.
        first = self.first_child[a] if self.parent[a] == NONE else self.parent[a]
        steps, earlier_work = [(a, first), (first, a)], self.work
        for y, reached_from in steps:
            self.work += self._cost_of_classes(y)
            steps += [(x, y) for x in self._class_of(y, reached_from)[1:]]
        self._forgive(earlier_work, _TERMS.query_rate * len(steps))
        return [y for y, _ in steps]

    def snapshot(self) -> list[object]:
        ties = [(x, y, k) for x in range(len(self._ties)) for y, k in self.ties(x).items()]
        counts = TripleCounts(self._frozen(), tuple(self.up), frozenset(ties))
        return [*super().snapshot(), counts]


class CountingShallowBiconnectivity(ShallowBiconnectivity):
    """An update also looks at the path between its ends, without the edge. That counts as work."""

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, allowance)
        self._cuts = len(self.articulation_points())

    def insert(self, u: int, v: int) -> None:
        self._cuts += self._gain(u, v)
        super().insert(u, v)

    def delete(self, u: int, v: int) -> None:
        super().delete(u, v)
        self._cuts -= self._gain(u, v)

    def number_of_cuts(self) -> int:
        return self._cuts

    def _gain(self, u: int, v: int) -> int:
        """What a new edge between them would add to the count."""
        path = self._tree_path(u, v)
        if not path:
            return int(self._is_in_one_block(u)) + int(self._is_in_one_block(v))
        gain = 0
        for at in range(1, len(path) - 1):
            x, y, z = path[at - 1], path[at], path[at + 1]
            if self._parts(x, y, z) and self._has_no_block_but(y, [x, z]):
                gain -= 1
        return gain

    def _is_in_one_block(self, y: int) -> bool:
        x = self.first_child[y] if self.parent[y] == NONE else self.parent[y]
        return x != NONE and self._has_no_block_but(y, [x])

    def _has_no_block_but(self, y: int, known: list[int]) -> bool:
        """Whether each block of `y` holds one of these tree neighbours. No two may share one."""
        degree = 0 if self.parent[y] == NONE else 1
        x = self.first_child[y]
        while x != NONE:
            self.work += 1
            # Most hubs have a bridge, which spares them the search of their classes.
            if not self.cover[x] and x not in known:
                return False
            degree += 1
            x = self.next_sibling[x]
        if degree == len(known):
            return True
        claim(_BYTES_PER_TIE * degree)
        self.work += self._cost_of_classes(y)
        return degree == sum([len(self._class_of(y, z)) for z in known])


class AdaptiveBiconnectivity(CountingSwitch[ShallowBiconnectivity, ListingBiconnectivityEngine]):
    def __init__(self, graph: EdgeTable, small: bool = False) -> None:
        super().__init__(graph, small_terms(8, _STEPS_PER_TIE // 2) if small else _TERMS)

    def build_quick(self, allowance: i64) -> ShallowBiconnectivity:
        if self.is_counting:
            return CountingShallowBiconnectivity(self.graph, allowance)
        return ShallowBiconnectivity(self.graph, allowance)

    def build_guaranteed(self) -> ListingBiconnectivityEngine:
        n, edges = self.graph.n, self.graph.simple_pairs(1)
        if self.is_counting:
            return CountingHdtBiconnectivity(n, edges)
        return HdtBiconnectivity(n, edges)

    def biconnected(self, u: int, v: int) -> bool:
        return self.current().biconnected(u, v)

    def is_articulation_point(self, v: int) -> bool:
        return self.current().is_articulation_point(v)

    def articulation_points(self) -> list[int]:
        return self.engine().articulation_points()

    def separating_node(self, u: int, v: int) -> int | None:
        return self.current().separating_node(u, v)

    def block(self, u: int, v: int) -> list[int] | None:
        return self.current().block(u, v)

    def separating_nodes(self, u: int, v: int) -> list[int]:
        return self.current().separating_nodes(u, v)
