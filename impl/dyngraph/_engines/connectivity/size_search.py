"""The two-sided search for the smaller tree that a cut leaves (Thorup §4.3)."""

from __future__ import annotations

from collections.abc import Iterator

from dyngraph._engines.connectivity.incidence import Vertex


class Side:
    """What Size has found so far of one tree of F_i: its size and its level-i tree edges."""

    def __init__(self) -> None:
        self.size = 0
        self.edges: list[tuple[Vertex, Vertex]] = []

    def follows(self, place: int, a: Vertex, b: Vertex) -> bool:
        """Record an edge out of the level-(i+1) node found at `place`, unless it led there."""
        if place > 0:
            source, entry = self.edges[place - 1]
            if a is entry and b is source:
                return False
        self.edges.append((a, b))
        return True


def is_smaller(size: int, total: int) -> bool:
    """Whether a tree of `size` vertices, cut from one of `total`, may rise a level.

    pre: 0 < size < total
    post: (size if __return__ else total - size) <= total // 2
    """
    return 2 * size <= total


def first_is_smaller(
    first: Side, first_steps: Iterator[bool], second: Side, second_steps: Iterator[bool], total: int
) -> bool:
    """Advance two searches in turn, and leave that of the side with fewer vertices complete.

    The search that ends first has fewer edges, but not always fewer vertices. The other is then run
    to its end, and the rise of its edges pays for both.
    """
    while True:
        if not next(first_steps, False):
            verdict = is_smaller(first.size, total)
            break
        if not next(second_steps, False):
            verdict = not is_smaller(second.size, total)
            break
    for _ in first_steps if verdict else second_steps:
        pass
    return verdict
