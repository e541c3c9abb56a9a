"""The random choices and the parameters of the three hub algorithms."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

DEFAULT_C: Final = 7.0
"""The least whole number for which the paper's Theorem 3.1 promises anything."""


def clamped(parameter: int, n: int) -> int:
    """The nearest value to r or t in the paper's range, which is 2..n.

    pre: n >= 0
    post: 2 <= __return__ <= max(n, 2)
    post: __return__ == parameter or parameter < 2 or parameter > n
    """
    return 2 if parameter < 2 or n < 2 else min(parameter, n)


def radius(n: int, divisor: int) -> int:
    """n / divisor, rounded up, so that no length of path falls between two levels.

    pre: n >= 0 and divisor >= 1
    post: (__return__ - 1) * divisor < n <= __return__ * divisor
    """
    return (n + divisor - 1) // divisor


def sample(n: int, size: int, uniform: Callable[[], float]) -> list[int]:
    """`size` distinct vertices, each such set being equally likely."""
    vertices = list(range(n))
    for at in range(size if size < n else 0):
        other = at + int(uniform() * (n - at))
        vertices[at], vertices[other] = vertices[other], vertices[at]
    return vertices[:size]
