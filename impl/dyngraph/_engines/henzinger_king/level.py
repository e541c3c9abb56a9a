"""One level: superedges over F, held in Euler-tour trees together with the edges of E_i."""

from __future__ import annotations

from dyngraph._engines.henzinger_king.constants import band_limit
from dyngraph._engines.henzinger_king.edge_tours import EdgeTours
from dyngraph.trees._link_cut import LinkCutForest
from dyngraph.trees._weighted_tour import Side
from dyngraph_spec.graph import ordered
from dyngraph_spec.invariants.hk_levels import Skeleton


class Host:
    """What a level asks of its engine, and tells it."""

    def holder(self, i: int, x: int, neighbour: int) -> int:
        """The vertex of level i's Euler-tour trees that stands for x, as seen from a neighbour."""
        return x

    def activating(self, i: int, x: int) -> None:
        """x is about to become a node of level i's compressed forest."""

    def represented(self, i: int, u: int, v: int, change: int) -> None:
        """A superedge of level i began (+1) or ceased (-1) to represent a path."""


class Superedge:
    """The path u, `after_u`, ..., `before_v`, v of F. `arc` leads from u's holder to v's."""

    __slots__ = ("after_u", "arc", "before_v", "u", "v")

    def __init__(self, u: int, after_u: int, before_v: int, v: int, arc: int) -> None:
        self.u = u
        self.after_u = after_u
        self.before_v = before_v
        self.v = v
        self.arc = arc

    def other(self, end: int) -> int:
        """The end that is not `end`."""
        return self.v if end == self.u else self.u


class Band:
    """The stretch from `start` to `stop` at one end of a path whose other end is `rest`.

    `side` is what lies on `start`'s side of its last superedge. It weighs at most half the tree,
    and at most twice what lies on that side of its first.
    """

    __slots__ = ("rest", "side", "start", "stop")

    def __init__(self, start: int, stop: int, rest: int, side: Side) -> None:
        self.start = start
        self.stop = stop
        self.rest = rest
        self.side = side


class Level:
    """A level of a deletions-only engine: every node is active, and a superedge is one edge."""

    def __init__(self, index: int, n: int, paths: LinkCutForest, host: Host) -> None:
        self.index = index
        self.tours = EdgeTours(n)
        self.superedges: dict[int, Superedge] = {}
        self._n = n
        self._paths = paths
        self._host = host
        self._leaving: dict[int, Superedge] = {}

    def is_active(self, x: int) -> bool:
        """Whether x is a node of this level's forest."""
        return True

    def is_empty(self) -> bool:
        """Whether it has no node, and so nothing that a deletion could put wrong."""
        return False

    def leaving(self, x: int, neighbour: int) -> Superedge | None:
        """The superedge that starts at x and goes through a neighbour."""
        return self._leaving.get(x * self._n + neighbour)

    def over(self, u: int, v: int) -> Superedge | None:
        """The superedge that represents an edge of F."""
        return self.leaving(u, v)

    def through(self, x: int) -> Superedge | None:
        """The superedge that has x inside it."""
        return None

    def insert(self, u: int, v: int) -> None:
        """Add a superedge."""
        self._link(u, v, u, v)
        self._host.represented(self.index, u, v, +1)

    def remove(self, superedge: Superedge) -> None:
        """Remove a superedge."""
        self._unlink(superedge)
        self._host.represented(self.index, superedge.u, superedge.v, -1)

    def connect(self, u: int, v: int) -> None:
        """Represent a path that lies in one tree of F_i, as this level always does."""

    def release(self, u: int, v: int) -> bool:
        """Cease to represent an edge of F. Returns whether it was represented."""
        superedge = self.over(u, v)
        if superedge is not None:
            self.remove(superedge)
        return superedge is not None

    def rejoin(self, u: int, v: int, a: int, b: int) -> None:
        """Represent the path from u to v, now that the edge a-b has replaced the one released."""
        self.insert(a, b)

    def rehang(self, superedge: Superedge) -> None:
        """Follow a change in the holder of one of its ends."""
        self.tours.forest.cut(superedge.arc)
        del self.superedges[superedge.arc]
        superedge.arc = self._arc(superedge.u, superedge.after_u, superedge.before_v, superedge.v)
        self.superedges[superedge.arc] = superedge

    def side(self, superedge: Superedge, end: int) -> Side:
        """What a superedge would leave with `end` if it were removed."""
        forest = self.tours.forest
        return forest.side(superedge.arc if end == superedge.v else forest.twin[superedge.arc])

    def end_towards(self, superedge: Superedge, x: int) -> int:
        """The end of a superedge that is nearer to x, which is not inside it."""
        if x == superedge.u or x == superedge.v:
            return x
        return self._paths.meet(superedge.u, superedge.v, x)

    def lighter_band(self, u: int, v: int) -> Band:
        """The first band of a path of superedges, taken from its lighter end (`pathwt`)."""
        first, last = self._first(u, v), self._first(v, u)
        side, far_side = self.side(first, u), self.side(last, v)
        if far_side.weight < side.weight:
            u, v, first, side = v, u, last, far_side
        limit = band_limit(side.weight, side.tree_weight)
        near, far = first.other(u), v
        while near != far:
            a, b = self._paths.midpoint(near, far)
            superedge = self.over(a, b)
            assert superedge is not None
            end = a if superedge.after_u == superedge.v else self.end_towards(superedge, near)
            behind = self.side(superedge, end)
            if behind.weight <= limit:
                near, side = superedge.other(end), behind
            else:
                far = end
        return Band(u, near, v, side)

    def skeleton(self) -> Skeleton:
        """Its nodes and superedges, frozen."""
        return Skeleton(
            frozenset([x for x in range(self._n) if self.is_active(x)]),
            frozenset([ordered(each.u, each.v) for each in self.superedges.values()]),
        )

    def _first(self, u: int, v: int) -> Superedge:
        return self._leaving[u * self._n + self._paths.step(u, v, 1)]

    def _arc(self, u: int, after_u: int, before_v: int, v: int) -> int:
        host, i = self._host, self.index
        return self.tours.forest.link(host.holder(i, u, after_u), host.holder(i, v, before_v))

    def _link(self, u: int, after_u: int, before_v: int, v: int) -> Superedge:
        superedge = Superedge(u, after_u, before_v, v, self._arc(u, after_u, before_v, v))
        self.superedges[superedge.arc] = superedge
        self._leaving[u * self._n + after_u] = superedge
        self._leaving[v * self._n + before_v] = superedge
        return superedge

    def _unlink(self, superedge: Superedge) -> None:
        self.tours.forest.cut(superedge.arc)
        del self.superedges[superedge.arc]
        del self._leaving[superedge.u * self._n + superedge.after_u]
        del self._leaving[superedge.v * self._n + superedge.before_v]
