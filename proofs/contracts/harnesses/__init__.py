"""Contracts that need a shape, or several calls, around the shipped functions that they are about.

CrossHair never aliases its arguments, so a harness links its own nodes. An integer that is given to
`pick` selects one of finitely many cases; every other integer stays symbolic, within its `pre:`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from dyngraph._support.counters import WIDTH

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., bool])

Two = tuple[int, int]
Three = tuple[int, int, int]
Four = tuple[int, int, int, int]

FULL = 1 << WIDTH
"""Above any counter."""


def about(*subjects: Callable[..., object], on: type | None = None) -> Callable[[F], F]:
    """Name the shipped functions that a harness is about. It and some engine must run them.

    `on` is the class of the object whose methods they are, if that inherits them.
    """

    def named(harness: F) -> F:
        vars(harness).update(subjects=subjects, on=on)
        return harness

    return named


def pick(index: int, options: Sequence[T]) -> T:
    """One of `options`, each on a path of its own."""
    low, high = 0, len(options) - 1
    while low < high:
        middle = (low + high) // 2
        if index <= middle:
            high = middle
        else:
            low = middle + 1
    return options[low]


def packed(counters: Sequence[int]) -> int:
    """The row with these counters."""
    return sum(count * FULL**index for index, count in enumerate(counters))
