"""The user's edges, counted in one table.

On a large graph an update's time goes in cache misses, so an edge is one integer key, and there is
no table for each vertex until somebody asks for a vertex's edges.
"""

from __future__ import annotations

from math import isqrt

from dyngraph._support.idioms import any_key


def pack(a: int, b: int) -> int:
    """A number for the pair (a, b), which no other pair has: the pairs fill ever larger squares.

    pre: a >= 0 and b >= 0
    post: max(a, b) * max(a, b) <= __return__ < (max(a, b) + 1) * (max(a, b) + 1)
    """
    side = a if a > b else b
    return side * side + side + a - b


def unpack(key: int) -> tuple[int, int]:
    """The pair that `pack` gave this number."""
    side: int = isqrt(key)
    gap = key - side * side - side
    return (side, side - gap) if gap > 0 else (side + gap, side)


class EdgeCounts:
    """A multigraph on the natural numbers. Without directions, an edge is listed as a <= b.

    One write to the table makes an update, so `pairs` stays right if the update is interrupted.
    """

    def __init__(self, directed: bool) -> None:
        self.total = 0
        self._directed = directed
        self._copies: dict[int, int] = {}
        self._looped: dict[int, None] = {}
        self._keys_at: dict[int, dict[int, None]] | None = None

    def copies(self, a: int, b: int) -> int:
        return self._copies.get(self._key(a, b), 0)

    def add(self, a: int, b: int) -> int:
        """Add a copy of an edge. Returns how many there now are."""
        key = self._key(a, b)
        copies = self._copies.get(key, 0) + 1
        self._copies[key] = copies
        self.total += 1
        if a == b:
            self._looped[a] = None
        if self._keys_at is not None:
            _index(self._keys_at, key, a, b)
        return copies

    def remove(self, a: int, b: int) -> int:
        """Remove a copy of an edge, if it has one. Returns how many there were."""
        key = self._key(a, b)
        copies = self._copies.get(key, 0)
        if copies > 1:
            self._copies[key] = copies - 1
        elif copies:
            del self._copies[key]
            if a == b:
                del self._looped[a]
            if self._keys_at is not None:
                del self._keys_at[a][key]
                self._keys_at[b].pop(key, None)
        if copies:
            self.total -= 1
        return copies

    def pairs(self) -> list[tuple[int, int]]:
        """Every edge, once for each copy, oldest first."""
        return [unpack(key) for key, copies in self._copies.items() for _ in range(copies)]

    def distinct_at(self, v: int) -> list[tuple[int, int]]:
        """The edges from or to `v`, each once. The first call reads every edge."""
        if self._keys_at is None:
            keys_at: dict[int, dict[int, None]] = {}
            for key in self._copies:
                a, b = unpack(key)
                _index(keys_at, key, a, b)
            self._keys_at = keys_at
        # With a fresh dict, since a loop over the old one also passes over its deleted entries.
        keys = list(self._keys_at.get(v, ()))
        self._keys_at[v] = dict.fromkeys(keys)
        return [unpack(key) for key in keys]

    def looped_vertex(self) -> int | None:
        """Some vertex with a self-loop, if there is one. O(1) amortized."""
        return any_key(self._looped) if self._looped else None

    def _key(self, a: int, b: int) -> int:
        return pack(a, b) if self._directed or a <= b else pack(b, a)


def _index(keys_at: dict[int, dict[int, None]], key: int, a: int, b: int) -> None:
    keys_at.setdefault(a, {})[key] = None
    keys_at.setdefault(b, {})[key] = None
