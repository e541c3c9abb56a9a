"""Adjacency lists with constant-time updates, for engines that search the graph itself.

A dict for each vertex would not do: iterating over one passes over its deleted entries.
"""

from __future__ import annotations

from typing import Final

# Above any vertex, and odd, so that the pairs with one second vertex do not collide in a dict.
_STRIDE: Final = 1_327_217_885


def pair_key(u: int, v: int) -> int:
    """A number that only the ordered pair has. It is quicker in a dict than the pair."""
    return u * _STRIDE + v


def pair_of(key: int) -> tuple[int, int]:
    """The pair that has this key.

    >>> pair_of(pair_key(7, 2**30 - 1))
    (7, 1073741823)
    """
    return key // _STRIDE, key % _STRIDE


def fill_gap(items: list[int], at: int) -> int:
    """Remove `items[at]` by moving the last item into its place. Returns that last item.

    The list may have any length; the contract stops at 4 so that its paths are finite.

    pre: 0 <= at < len(items) <= 4
    post[items]: __return__ == __old__.items[-1] and len(items) == len(__old__.items) - 1
    post: all(x == (__return__ if i == at else __old__.items[i]) for i, x in enumerate(items))
    """
    last = items.pop()
    if at < len(items):
        items[at] = last
    return last


class NeighbourLists:
    """A set of ordered pairs over 0..n-1. `of[u]` lists each `v` of a pair (u, v)."""

    def __init__(self, n: int) -> None:
        self.of: list[list[int]] = [[] for _ in range(n)]
        self._place: dict[int, int] = {}

    def grow(self, n: int) -> None:
        """Add vertices without pairs until there are `n`."""
        for _ in range(len(self.of), n):
            self.of.append([])

    def add(self, u: int, v: int) -> None:
        """Add a pair that is not there."""
        self._place[pair_key(u, v)] = len(self.of[u])
        self.of[u].append(v)

    def remove(self, u: int, v: int) -> None:
        """Remove a pair that is there."""
        at = self._place.pop(pair_key(u, v))
        moved = fill_gap(self.of[u], at)
        if moved != v:
            self._place[pair_key(u, moved)] = at

    def count(self) -> int:
        """The number of pairs."""
        return len(self._place)

    def pairs(self) -> list[tuple[int, int]]:
        """Every pair."""
        return [(u, v) for u, listed in enumerate(self.of) for v in listed]
