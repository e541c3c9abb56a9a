"""A multigraph in packed arrays: each edge once, found by its ends and listed at both of them."""

from __future__ import annotations

from typing import Final

from dyngraph._support.arc_lists import ArcLists
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.idioms import any_key
from dyngraph._support.memory import claim
from dyngraph._support.native import extend, i64, vec

_BYTES_PER_SLOT: Final = 200
_BYTES_PER_PAIR: Final = 130


class EdgeTable(ArcLists):
    """A multigraph on 0..n-1. Without directions, an edge is kept as (a, b) with a <= b.

    The edge in slot e has `copies[e]` parallel copies, and two arcs: 2e leads to b, and 2e + 1 to
    a. The arcs that leave v are `first[v]`, the one `after` it, and so on; self-loops are left out.

    One write to `copies` makes an update. All else is an index, so `pairs` stays right if an
    update is interrupted.

    >>> table = EdgeTable(3, directed=False)
    >>> table.add(2, 0), table.add(0, 2), table.add(1, 1)
    (1, 2, 1)
    >>> table.pairs(), table.simple_pairs(1)
    ([(0, 2), (0, 2), (1, 1)], [(0, 2)])
    """

    def __init__(self, n: int, directed: bool) -> None:
        super().__init__()
        self.n = n
        self.last_updated = NONE
        """The slot of the edge last added or removed. It keeps its ends until it is taken again."""
        self.slots = 0
        self.total: i64 = 0
        self.distinct: i64 = 0
        self.first = filled(n, NONE)
        self.copies = vec[i64]([])
        self.head = filled(0, 0)
        self._directed = directed
        self._looped: dict[int, None] = {}
        # A hash table with chains. The free slots form a chain too.
        self._buckets = filled(1, NONE)
        self._chain = filled(0, 0)
        self._free = NONE

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are `n`."""
        self.first = padded(self.first, n, NONE)
        self.n = n

    def find(self, a: int, b: int) -> int:
        """The slot of an edge, or NONE. O(1), unless the ends are chosen to collide."""
        if a > b and not self._directed:
            a, b = b, a
        edge = self._buckets[self._bucket(a, b)]
        while edge != NONE and (self.head[2 * edge] != b or self.head[2 * edge + 1] != a):
            edge = self._chain[edge]
        return edge

    def count(self, a: int, b: int) -> int:
        """The number of copies of an edge."""
        edge = self.find(a, b)
        return 0 if edge == NONE else self.copies[edge]

    def add(self, a: int, b: int) -> int:
        """Add a copy of an edge. Returns how many there now are."""
        edge = self.find(a, b)
        if edge == NONE:
            edge = self._occupy(a, b) if a <= b or self._directed else self._occupy(b, a)
        self.copies[edge] += 1
        self.total += 1
        self.last_updated = edge
        return self.copies[edge]

    def remove(self, edge: int) -> int:
        """Remove a copy of the edge in a slot. Returns how many there were."""
        copies = self.copies[edge]
        self.copies[edge] = copies - 1
        self.total -= 1
        self.last_updated = edge
        if copies == 1:
            self._vacate(edge)
        return copies

    def claim_a_slot(self) -> None:
        """Raise MemoryError if `add` might."""
        if self._free == NONE:
            claim(_BYTES_PER_SLOT * self.slots)

    def pairs(self) -> list[tuple[int, int]]:
        """Every edge, once for each copy."""
        claim(_BYTES_PER_PAIR * self.total)
        found: list[tuple[int, int]] = []
        for edge in range(self.slots):
            for _ in range(self.copies[edge]):
                found.append(self.ends(edge))
        return found

    def simple_pairs(self, most: int) -> list[tuple[int, int]]:
        """Every edge but the self-loops, in at most `most` copies."""
        claim(_BYTES_PER_PAIR * self.distinct)
        found: list[tuple[int, int]] = []
        for edge in range(self.slots):
            if self.head[2 * edge] != self.head[2 * edge + 1]:
                for _ in range(min(self.copies[edge], most)):
                    found.append(self.ends(edge))
        return found

    def distinct_at(self, v: int) -> list[tuple[int, int]]:
        """The edges from or to `v`, each once, in time linear in their number."""
        found: list[tuple[int, int]] = [(v, v)] if v in self._looped else []
        arc = self.first[v]
        while arc != NONE:
            claim(_BYTES_PER_PAIR)
            found.append(self.ends(arc >> 1))
            arc = self.after[arc]
        return found

    def around(self, v: int, leaving: bool) -> list[int]:
        """The other end of each edge that leaves `v`, or that arrives at it, each once."""
        found: list[int] = [v] if v in self._looped else []
        arc = self.first[v]
        while arc != NONE:
            if not self._directed or (arc % 2 == 0) == leaving:
                claim(_BYTES_PER_PAIR)
                found.append(self.head[arc])
            arc = self.after[arc]
        return found

    def degree(self, v: int) -> int:
        """The number of ends of edges at `v`."""
        ends, arc = 2 * self.count(v, v), self.first[v]
        while arc != NONE:
            ends += self.copies[arc >> 1]
            arc = self.after[arc]
        return ends

    def components(self, starts: list[int]) -> list[list[int]]:
        """Those that these vertices are in, whatever the directions, each once. O(n + m)."""
        seen = filled(self.n, 0)
        parts: list[list[int]] = []
        for start in starts:
            if not seen[start]:
                claim(_BYTES_PER_SLOT)
                seen[start] = 1
                part = [start]
                for v in part:
                    arc = self.first[v]
                    while arc != NONE:
                        if not seen[self.head[arc]]:
                            seen[self.head[arc]] = 1
                            part.append(self.head[arc])
                        arc = self.after[arc]
                parts.append(part)
        return parts

    def looped_vertex(self) -> int | None:
        """Some vertex with a self-loop, if there is one. O(1) amortized."""
        return any_key(self._looped) if self._looped else None

    def ends(self, edge: int) -> tuple[int, int]:
        """Of the edge in a slot."""
        return self.head[2 * edge + 1], self.head[2 * edge]

    def _bucket(self, a: int, b: int) -> i64:
        mixed = i64(a) * 0x2F0B4C47 + i64(b) * 0x3C6EF373
        return (mixed ^ (mixed >> 21)) & (len(self._buckets) - 1)

    def _occupy(self, a: int, b: int) -> int:
        if self._free == NONE:
            self._add_slots()
        edge = self._free
        self._free = self._chain[edge]
        self.head[2 * edge] = b
        self.head[2 * edge + 1] = a
        self._hash(edge)
        if a == b:
            self._looped[a] = None
        else:
            self.push(self.first, a, 2 * edge)
            self.push(self.first, b, 2 * edge + 1)
        self.distinct += 1
        return edge

    def _vacate(self, edge: int) -> None:
        a, b = self.head[2 * edge + 1], self.head[2 * edge]
        self._unhash(edge, self._bucket(a, b))
        if a == b:
            del self._looped[a]
        else:
            self.drop(self.first, a, 2 * edge)
            self.drop(self.first, b, 2 * edge + 1)
        self._chain[edge] = self._free
        self._free = edge
        self.distinct -= 1

    def _hash(self, edge: int) -> None:
        bucket = self._bucket(self.head[2 * edge + 1], self.head[2 * edge])
        self._chain[edge] = self._buckets[bucket]
        self._buckets[bucket] = edge

    def _unhash(self, edge: int, bucket: int) -> None:
        earlier = self._buckets[bucket]
        if earlier == edge:
            self._buckets[bucket] = self._chain[edge]
            return
        while self._chain[earlier] != edge:
            earlier = self._chain[earlier]
        self._chain[earlier] = self._chain[edge]

    def _add_slots(self) -> None:
        """Double the slots, all of which are taken."""
        taken = self.slots
        slots = 2 * taken if taken else 1
        self.head = padded(self.head, 2 * slots, 0)
        self.copies = extend(self.copies, vec[i64]([0] * (slots - taken)))
        self.slots = slots
        self.make_room(2 * slots)
        self._chain = filled(slots, NONE)
        self._buckets = filled(slots, NONE)
        for edge in range(taken):
            self._hash(edge)
        for edge in range(taken, slots - 1):
            self._chain[edge] = edge + 1
        self._free = taken


def table_of(n: int, edges: list[tuple[int, int]]) -> EdgeTable:
    """An undirected multigraph on 0..n-1."""
    table = EdgeTable(n, directed=False)
    for a, b in edges:
        table.claim_a_slot()
        table.add(a, b)
    return table
