"""Doubly linked lists of numbered arcs, one for each vertex, in packed arrays."""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i32, vec


class ArcLists:
    """An arc is in one list at most. The caller keeps `first`, each vertex's first arc or NONE."""

    def __init__(self) -> None:
        self.after = filled(0, NONE)
        self._before = filled(0, NONE)

    def make_room(self, arcs: int) -> None:
        self.after = padded(self.after, arcs, NONE)
        self._before = padded(self._before, arcs, NONE)

    def push(self, first: vec[i32], tail: int, arc: int) -> None:
        """Put an arc at the front of the list of `tail`."""
        following = first[tail]
        if following != NONE:
            self._before[following] = arc
        self.after[arc] = following
        self._before[arc] = NONE
        first[tail] = arc

    def drop(self, first: vec[i32], tail: int, arc: int) -> None:
        """Take an arc off the list of `tail`."""
        previous, following = self._before[arc], self.after[arc]
        if previous == NONE:
            first[tail] = following
        else:
            self.after[previous] = following
        if following != NONE:
            self._before[following] = previous
