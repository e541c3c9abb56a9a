"""Adjacency lists side by side in one packed array, for searches that do little but scan them."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64, vec

_SCANNED: Final = 16
"""An item so near the start of its list is found by a scan, which is quicker than a dict."""
_STRIDE: Final = 1_327_217_885
"""Above any vertex, and odd, so that the pairs with one second vertex do not collide in a dict."""


def pair_key(u: int, v: int) -> int:
    """A number that only the ordered pair has. It is quicker in a dict than the pair."""
    # As ints, such a product would make compiled code abort on Ctrl-C.
    return int(i64(u) * _STRIDE + i64(v))


def pair_of(key: int) -> tuple[int, int]:
    """The pair that has this key.

    >>> pair_of(pair_key(7, 2**30 - 1))
    (7, 1073741823)
    """
    return key // _STRIDE, key % _STRIDE


class PackedLists:
    """A set of ordered pairs over 0..n-1. An update takes O(1) amortized time.

    `items[start[u] : end[u]]` has each `v` of a pair (u, v). A list that is full moves to the end
    of `items` with twice the room, and when that is full all the lists are packed afresh.

    >>> tails = PackedLists(3, [(0, 1), (2, 1)], is_reversed=True)
    >>> tails.add(2, 0); tails.remove(1, 0)
    >>> tails.pairs()
    [(1, 2), (2, 0)]
    """

    def __init__(self, n: int, pairs: list[tuple[int, int]], is_reversed: bool) -> None:
        self.n = n
        self.count: i64 = 0
        self.items = filled(0, NONE)
        self.start = filled(n, 0)
        self.end = filled(n, 0)
        self._limit = filled(n, 0)
        self._used: i64 = 0
        self._place: dict[int, int] = {}
        for u, v in pairs:
            self._limit[v if is_reversed else u] += 1
        self._pack(len(pairs))
        for u, v in pairs:
            self.add(v if is_reversed else u, u if is_reversed else v)

    def grow(self, n: int) -> None:
        """Add vertices without pairs until there are `n`."""
        self.start = padded(self.start, n, 0)
        self.end = padded(self.end, n, 0)
        self._limit = padded(self._limit, n, 0)
        self.n = n

    def degree(self, u: i64) -> i64:
        """The length of a list."""
        return self.end[u] - self.start[u]

    def add(self, u: int, v: int) -> None:
        """Add a pair that is not there."""
        if self.end[u] == self._limit[u]:
            self._make_room(u)
        self._put(u, v, self.degree(u))
        self.end[u] += 1
        self.count += 1

    def remove(self, u: int, v: int) -> None:
        """Remove a pair that is there. The last of its list takes its place."""
        start, last = self.start[u], self.end[u] - self.start[u] - 1
        place = self._place.pop(pair_key(u, v), 0) if last >= _SCANNED else 0
        while self.items[start + place] != v:
            place += 1
        if place != last:
            moved = self.items[start + last]
            if last >= _SCANNED:
                del self._place[pair_key(u, moved)]
            self._put(u, moved, place)
        self.end[u] -= 1
        self.count -= 1

    def pairs(self) -> list[tuple[int, int]]:
        """Every pair."""
        found: list[tuple[int, int]] = []
        for u in range(self.n):
            for at in range(self.start[u], self.end[u]):
                found.append((u, self.items[at]))
        return found

    def _put(self, u: int, v: int, place: int) -> None:
        self.items[self.start[u] + place] = v
        if place >= _SCANNED:
            self._place[pair_key(u, v)] = place

    def _make_room(self, u: int) -> None:
        degree = self.degree(u)
        if self._used + 2 * degree + 2 <= len(self.items):
            self._move(u, self.items, 2 * degree + 2)
            return
        # With room to double, no list moves again before its own additions have paid for that.
        for v in range(self.n):
            self._limit[v] = 2 * self.degree(v)
        self._limit[u] += 2
        self._pack(2 * self.count + 2)

    def _pack(self, room: int) -> None:
        """Lay the lists out afresh. `_limit` has the room for each, and `room` is their sum."""
        old, length = self.items, room + self.count + 2 * self.n
        claim(12 * length)
        self.items = filled(length, NONE)
        self._used = 0
        for u in range(self.n):
            self._move(u, old, self._limit[u])

    def _move(self, u: int, source: vec[i32], room: i64) -> None:
        end = self._used
        for at in range(self.start[u], self.end[u]):
            self.items[end] = source[at]
            end += 1
        self.start[u] = self._used
        self.end[u] = end
        self._used += room
        self._limit[u] = self._used
