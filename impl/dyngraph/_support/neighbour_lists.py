"""Adjacency lists with constant-time updates, for engines that search the graph itself.

A dict for each vertex would not do: iterating over one passes over its deleted entries.
"""

from __future__ import annotations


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
        self._n = n
        self._place: dict[int, int] = {}

    def add(self, u: int, v: int) -> None:
        """Add a pair that is not there."""
        self._place[u * self._n + v] = len(self.of[u])
        self.of[u].append(v)

    def remove(self, u: int, v: int) -> None:
        """Remove a pair that is there."""
        at = self._place.pop(u * self._n + v)
        moved = fill_gap(self.of[u], at)
        if moved != v:
            self._place[u * self._n + moved] = at

    def count(self) -> int:
        """The number of pairs."""
        return len(self._place)

    def pairs(self) -> list[tuple[int, int]]:
        """Every pair."""
        return [(u, v) for u, listed in enumerate(self.of) for v in listed]
