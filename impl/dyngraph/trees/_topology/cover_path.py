"""The extended dynamic path structure (Alberts and Henzinger, §8.4): paths with cover values.

A path is a binary tree with its edges at the inner nodes, and None is a path of one vertex. A link
makes a new root in O(1), and the two paths stay usable inside it. Vertices are known by position,
and edge i joins positions i and i + 1. An operation costs the depth of the positions that it names.
Nothing rebalances: whoever links keeps that depth logarithmic, which also bounds the recursion.
"""

from __future__ import annotations

from bisect import bisect_left
from typing import Final

from dyngraph._support.heap import Meter
from dyngraph.trees._topology.parts import Edge

_NO_EDGE: Final = 2**60


class CoverPath:
    """`left`, then `edge`, then `right`. A dashed edge is None, and has no length.

    An edge's cover value is its `own` plus what was `added` to its node and the nodes above. Of the
    edges here, those of `least` value run from index `first` to index `last`.
    """

    __slots__ = (
        "added",
        "edge",
        "first",
        "last",
        "least",
        "left",
        "left_flipped",
        "length",
        "middle",
        "own",
        "parent",
        "right",
        "right_flipped",
        "right_start",
    )

    def __init__(
        self,
        left: CoverPath | None,
        left_flipped: bool,
        edge: Edge | None,
        right: CoverPath | None,
        right_flipped: bool,
        own: int = 0,
    ) -> None:
        """Link two paths, each perhaps reversed. Neither may be part of another."""
        self.left = left
        self.left_flipped = left_flipped
        self.edge = edge
        self.right = right
        self.right_flipped = right_flipped
        self.own = own
        self.added = 0
        self.parent: CoverPath | None = None
        self.middle = length_of(left)
        self.right_start = self.middle + (0 if edge is None else 1)
        self.length = self.right_start + length_of(right)
        self.least = _NO_EDGE
        self.first = 0
        self.last = 0
        if left is not None:
            left.parent = self
        if right is not None:
            right.parent = self
        self._refresh()

    def unlink(self) -> None:
        """Undo the link that made this path. Whatever covered it as a whole must be undone."""
        if self.left is not None:
            self.left.parent = None
        if self.right is not None:
            self.right.parent = None

    def cover(self, start: int, stop: int, change: int, meter: Meter) -> None:
        """Add `change` to the cover value of each edge between two positions."""
        if start >= stop:
            return
        self._add(start, stop, change, meter)
        above = self.parent
        while above is not None:
            meter.work += 1
            above._refresh()
            above = above.parent

    def first_uncovered(self, start: int, meter: Meter) -> int:
        """The first edge of value 0 from position `start` on, or else the length.

        The path must not be part of another.
        """
        found = self.length
        path: CoverPath | None = self
        offset, above, flipped = 0, 0, False
        while path is not None and path.least + above == 0:
            meter.work += 1
            first = offset + path._first(flipped)
            if first >= start:
                return first
            above += path.added
            near, near_flipped = path.left, path.left_flipped
            far, far_flipped = path.right, path.right_flipped
            if flipped:
                near, near_flipped, far, far_flipped = far, not far_flipped, near, not near_flipped
            middle = offset + length_of(near)
            beyond = middle + path.right_start - path.middle
            if start >= beyond:
                path, offset, flipped = far, beyond, far_flipped
                continue
            if path.edge is not None and path.own + above == 0:
                found = middle
            elif far is not None and far.least + above == 0:
                found = beyond + far._first(far_flipped)
            path, flipped = near if start < middle else None, near_flipped
        return found

    def edge_at(self, index: int) -> Edge:
        """The edge between positions `index` and `index + 1`."""
        if self.edge is not None and index == self.middle:
            return self.edge
        side, flipped = self.left, self.left_flipped
        if index >= self.middle:
            side, flipped, index = self.right, self.right_flipped, index - self.right_start
        assert side is not None
        return side.edge_at(side.length - 1 - index if flipped else index)

    def values(self) -> list[tuple[Edge, int]]:
        """The edges in order, with their cover values apart from what longer paths added."""
        left = [] if self.left is None else self.left.values()
        right = [] if self.right is None else self.right.values()
        if self.left_flipped:
            left.reverse()
        if self.right_flipped:
            right.reverse()
        if self.edge is not None:
            left.append((self.edge, self.own))
        return [(edge, value + self.added) for edge, value in left + right]

    def _add(self, start: int, stop: int, change: int, meter: Meter) -> None:
        meter.work += 1
        if start <= 0 and stop >= self.length:
            self.added += change
            self.least += change
            return
        if self.left is not None and start < self.middle:
            a, b = mirrored(start, stop, self.left.length, self.left_flipped)
            self.left._add(a, b, change, meter)
        if start <= self.middle < stop:
            self.own += change
        if self.right is not None and stop > self.right_start:
            shift = self.right_start
            a, b = mirrored(start - shift, stop - shift, self.right.length, self.right_flipped)
            self.right._add(a, b, change, meter)
        self._refresh()

    def _first(self, flipped: bool) -> int:
        return self.length - 1 - self.last if flipped else self.first

    def _refresh(self) -> None:
        self.least = _NO_EDGE
        if self.left is not None:
            self._include(self.left, self.left_flipped, 0)
        if self.edge is not None:
            self._offer(self.own, self.middle, self.middle)
        if self.right is not None:
            self._include(self.right, self.right_flipped, self.right_start)
        self.least += self.added

    def _include(self, side: CoverPath, flipped: bool, offset: int) -> None:
        last = side.length - 1 - side._first(not flipped)
        self._offer(side.least, offset + side._first(flipped), offset + last)

    def _offer(self, value: int, first: int, last: int) -> None:
        if value < self.least:
            self.least, self.first = value, first
        if value == self.least:
            self.last = last


def mirrored(start: int, stop: int, length: int, flipped: bool) -> tuple[int, int]:
    """A stretch of a path, as it lies when the path is perhaps reversed.

    pre: start <= stop
    post: __return__[1] - __return__[0] == stop - start
    post: (__return__[0] + stop == length) if flipped else (__return__[0] == start)
    """
    return (length - stop, length - start) if flipped else (start, stop)


def length_of(path: CoverPath | None) -> int:
    """The number of edges."""
    return 0 if path is None else path.length


def biased_path(edges: list[Edge], values: list[int], weights: list[int]) -> CoverPath | None:
    """A path whose vertex of weight w, of W in all, has depth O(1 + log(W/w)).

    `weights` are positive, one for each vertex.
    """
    through: list[int] = []
    for weight in weights:
        through.append(weight + (through[-1] if through else 0))
    return _biased(edges, values, through, 0, len(edges))


def _biased(
    edges: list[Edge], values: list[int], through: list[int], start: int, stop: int
) -> CoverPath | None:
    if start == stop:
        return None
    half = ((through[start - 1] if start else 0) + through[stop]) // 2
    # Cut at the edge that is nearest to halfway by weight.
    at = bisect_left(through, half, start, stop)
    if at == stop or (at > start and half - through[at - 1] < through[at] - half):
        at -= 1
    left = _biased(edges, values, through, start, at)
    right = _biased(edges, values, through, at + 1, stop)
    return CoverPath(left, False, edges[at], right, False, values[at])
