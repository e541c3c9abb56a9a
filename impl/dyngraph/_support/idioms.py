"""Small things that Python does not do quickly in the obvious way."""

from __future__ import annotations

from typing import TypeVar

K = TypeVar("K")


def any_key(keys: dict[K, None]) -> K:
    """A key of a dict that has one, in O(1) amortized time.

    Iteration would pass over the dict's deleted entries every time; popitem discards them.
    """
    key, _ = keys.popitem()
    keys[key] = None
    return key


def edge_key(u: int, v: int) -> int:
    """A number that only the undirected edge uv has. It is quicker in a dict than a pair.

    pre: u >= 0 and v >= 0
    post: max(u, v) * max(u, v) <= __return__ < (max(u, v) + 1) * (max(u, v) + 1)
    """
    return v * v + u if u < v else u * u + v


def set_bits(number: int) -> list[int]:
    """The places of the ones, from the highest.

    >>> set_bits(0b10110)
    [4, 2, 1]
    """
    places: list[int] = []
    while number:
        places.append(number.bit_length() - 1)
        number ^= 1 << places[-1]
    return places
