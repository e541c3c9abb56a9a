"""An order of the vertices for the static cut tests."""

from __future__ import annotations

from operator import mul


def scattered(around: dict[int, list[int]]) -> list[int]:
    """The vertices in a fixed order that spreads out neighbouring numbers.

    The cut tests are right in any order. They search from each vertex to the nearest earlier ones,
    which are close when those lie all over the graph.
    """
    # With `*`, compiled code aborts if Ctrl-C meets a product of long ints.
    return sorted(around, key=lambda v: mul(v, 2654435769) & (2**32 - 1))
