"""The model of restricted randomness (Alberts and Henzinger, §2).

A universe fixes the allowed edges, and an adversary the type of each update. The edge is random: a
deletion takes any present edge, and an insertion any absent allowed one, with equal chances. So the
graph is always equally likely to be any subgraph of the universe that has its size.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from hashlib import blake2b
from itertools import cycle
from math import isqrt
from random import Random
from typing import NamedTuple

from dyngraph._core.errors import InputError, quoted
from dyngraph_spec.graph import Edge

INSERT = "add_edge"
DELETE = "remove_edge"

Runs = list[tuple[str, int]]
"""Update types to be repeated: INSERT or DELETE, each with how many times in a row."""


class Universe(NamedTuple):
    """The allowed edges, by number, so that a large universe need not be listed."""

    size: int
    edge: Callable[[int], Edge]


def listed(edges: Sequence[Edge]) -> Universe:
    """These edges."""
    return Universe(len(edges), edges.__getitem__)


def complete(n: int) -> Universe:
    """Every pair of the nodes 0..n-1, which gives the random graphs G(n, m)."""

    def edge(number: int) -> Edge:
        v = (1 + isqrt(1 + 8 * number)) // 2
        return number - v * (v - 1) // 2, v

    return Universe(n * (n - 1) // 2, edge)


def bipartite(n: int) -> Universe:
    """Every pair of one node below n/2 and one of the rest."""
    half = n // 2
    return Universe(half * (n - half), lambda number: (number % half, half + number // half))


def both_ways(universe: Universe) -> Universe:
    """Each edge as two opposite arcs."""

    def arc(number: int) -> Edge:
        u, v = universe.edge(number // 2)
        return (v, u) if number % 2 else (u, v)

    return Universe(2 * universe.size, arc)


def fixed_weight(edge: Edge, seed: int) -> int:
    """A weight in 1..1,000,000 that the edge has whenever it is present, as the model requires."""
    digest = blake2b(f"{seed} {edge[0]} {edge[1]}".encode(), digest_size=8).digest()
    return 1 + int.from_bytes(digest) % 1_000_000


def parse_types(text: str) -> Runs:
    """Letters `i` and `d`, each perhaps after a count.

    >>> parse_types("3id")
    [('add_edge', 3), ('remove_edge', 1)]
    """
    if not re.fullmatch(r"(?:(?:[1-9][0-9]{0,17})?[id])+", text):
        raise InputError(
            f"{quoted(text)} is not a pattern of update types, such as 'di' or '100i50d'"
        )
    runs = re.findall(r"([0-9]*)([id])", text)
    return [(INSERT if letter == "i" else DELETE, int(count or 1)) for count, letter in runs]


def repeated(runs: Runs, count: int) -> Iterator[tuple[str, int]]:
    """The runs over and over, cut off after `count` updates."""
    for word, length in cycle(runs):
        if count <= 0:
            return
        yield word, min(length, count)
        count -= length


class RandomSubgraph:
    """A uniformly random subgraph of a universe, in space linear in the updates and its edges."""

    def __init__(self, universe: Universe, m: int, rng: Random) -> None:
        if not 0 <= m <= universe.size:
            raise InputError(f"{m:,} edges are not among the {universe.size:,} that are allowed")
        self._universe = universe
        self._rng = rng
        self._size = 0
        # A permutation of the edges' numbers, present ones first. A missing place holds itself.
        self._moved: dict[int, int] = {}
        self.start = [self.update(INSERT) for _ in range(m)]

    def require_room(self, runs: Iterable[tuple[str, int]]) -> None:
        """Raise InputError if one of these updates would have no edge to take."""
        size, done = self._size, 0
        for word, length in runs:
            room = size if word == DELETE else self._universe.size - size
            if length > room:
                lack = "no edge to delete" if word == DELETE else "no allowed edge to insert"
                raise InputError(f"update {done + room + 1:,} would have {lack}")
            size += length if word == INSERT else -length
            done += length

    def update(self, word: str) -> Edge:
        """Insert or delete a random edge, and return it. O(1)."""
        if word == INSERT:
            border, chosen = self._size, self._rng.randrange(self._size, self._universe.size)
            self._size += 1
        else:
            border, chosen = self._size - 1, self._rng.randrange(self._size)
            self._size -= 1
        number = self._moved.get(chosen, chosen)
        self._moved[chosen] = self._moved.get(border, border)
        self._moved[border] = number
        return self._universe.edge(number)

    def present_edge(self, rng: Random) -> Edge | None:
        """A random edge of the graph, if it has any."""
        return self._universe.edge(self._moved[rng.randrange(self._size)]) if self._size else None
