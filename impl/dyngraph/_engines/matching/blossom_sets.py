"""The maximal blossoms, as disjoint sets of vertices."""

from __future__ import annotations

from typing import Final

NONE: Final = -1


class BlossomSets:
    """Union-find during a search, and a plain table between searches.

    After `settle`, `name[v]` is the same for just the vertices of one blossom, so the test for a
    good case takes constant time in the worst case.
    """

    def __init__(self, n: int) -> None:
        self.name = list(range(n))
        self.work = 0
        self._base = list(range(n))
        self._size = [1] * n
        # Each blossom as of the last `settle`, as a linked list that starts at its name.
        self._next = [NONE] * n
        self._absorbed: list[int] = []

    def base(self, v: int) -> int:
        """The vertex of the blossom of `v` that is not matched inside it."""
        return self._base[self._find(v)]

    def absorb(self, base: int, v: int) -> None:
        """Add the blossom of `v` to another, which keeps its `base`."""
        large, small = self._find(base), self._find(v)
        if self._size[large] < self._size[small]:
            large, small = small, large
        self.name[small] = large
        self._size[large] += self._size[small]
        self._base[large] = base
        self._absorbed.append(small)

    def settle(self) -> None:
        """Give each vertex its blossom's name. None is visited twice."""
        while self._absorbed:
            first = self._absorbed.pop()
            name = self._find(first)
            v = last = first
            while v != NONE:
                self.work += 1
                self.name[v] = name
                last, v = v, self._next[v]
            self._next[last] = self._next[name]
            self._next[name] = first

    def reset(self, v: int) -> None:
        """Make `v` a blossom by itself. Do so for all of a settled blossom, or for none of it."""
        self.name[v] = self._base[v] = v
        self._size[v] = 1
        self._next[v] = NONE

    def _find(self, v: int) -> int:
        name = self.name
        while name[name[v]] != name[v]:
            self.work += 1
            name[v] = name[name[v]]
            v = name[v]
        return name[v]
