"""Bipartiteness by a colouring and an odd cycle, which are repaired only when a query needs them.

An edge *clashes* if its ends have one colour. With no clash the answer is yes, and with the kept
cycle whole it is no. An update takes O(1) time, and a query that finds neither O(n + m).
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.bipartiteness.proper_search import ProperSearch
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i32, i64, vec
from dyngraph._support.quick import QuickEngine
from dyngraph_spec.invariants.colour_witnesses import ColourWitnesses

_BYTES_PER_VERTEX: Final = 80


def flip_of_next(flip: int, colour: int, next_colour: int) -> int:
    """Whether a vertex must change colour to differ from one that changes if `flip` is 1.

    pre: 0 <= flip <= 1 and 0 <= colour <= 1 and 0 <= next_colour <= 1
    post: 0 <= __return__ <= 1
    post: (colour + flip) % 2 != (next_colour + __return__) % 2
    """
    return 1 - flip if colour == next_colour else flip


class Witnesses(QuickEngine):
    """The slot of every clash is on the stack of `_suspects`, among others that no longer hold one.

    The cycle is kept when it loses edges, as they may come back. While it `_is_alone`, every other
    edge joins two colours and has the same `_anchor` at both ends, and each vertex of the cycle is
    its own anchor. Then the graph has no other odd cycle.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, allowance)
        self._colours = filled(graph.n, 0)
        self._suspects = filled(0, NONE)
        self._is_suspect = filled(0, 0)
        self._suspect_count: i64 = 0
        self._cycle: list[int] = []
        self._next_on_cycle = filled(graph.n, NONE)
        self._missing: i64 = 0
        self._is_alone = False
        self._anchor = filled(0, NONE)
        self._surveyed_at: i64 = 0
        self._near, self._far = ProperSearch(graph), ProperSearch(graph)
        self._flips = self._cycles = self._recolourings = self._lone_cycles = 0
        self._colour_afresh()
        self.work = 0

    def grow(self, n: int) -> None:
        self._colours = padded(self._colours, n, 0)
        self._next_on_cycle = padded(self._next_on_cycle, n, NONE)
        self._anchor = padded(self._anchor, n, NONE)
        self._near, self._far = ProperSearch(self.graph), ProperSearch(self.graph)

    def insert(self, u: int, v: int) -> None:
        self.work += 1
        clashes = self._colours[u] == self._colours[v]
        if clashes:
            self._suspect(self.graph.last_updated)
        if self._is_on_cycle(u, v):
            self._missing -= 1
        elif self._is_alone and (clashes or self._anchor[u] != self._anchor[v]):
            self._is_alone = False

    def delete(self, u: int, v: int) -> None:
        self.work += 1
        if self._is_on_cycle(u, v):
            self._missing += 1

    def is_bipartite(self) -> bool:
        if self._cycle and not self._missing:
            return False
        if not self._suspect_count:
            return True
        # A pass over the graph waits until searches have cost as much.
        items = self.graph.distinct + self.graph.n
        if self._cycle and not self._is_alone and self.work - self._surveyed_at > 2 * items:
            self._is_alone = self._survey()
            self._lone_cycles += self._is_alone
            self._surveyed_at = self.work
        return self._is_alone or self._resolve_clashes(self.work + 2 * items)

    def odd_cycle(self) -> list[int]:
        self.is_bipartite()
        return self._cycle.copy()

    def coloring(self) -> list[int]:
        self.is_bipartite()
        colours: list[int] = [self._colours[v] for v in range(self.graph.n)]
        if self._is_alone:
            flips = self._flips_along_cycle()
            for v in range(self.graph.n):
                if self._anchor[v] != NONE:
                    colours[v] ^= flips[self._anchor[v]]
        return colours

    def _is_on_cycle(self, u: i64, v: i64) -> bool:
        return self._next_on_cycle[u] == i32(v) or self._next_on_cycle[v] == i32(u)

    def _suspect(self, edge: i64) -> None:
        if edge >= len(self._suspects):
            self._suspects = padded(self._suspects, self.graph.slots, NONE)
            self._is_suspect = padded(self._is_suspect, self.graph.slots, 0)
        if not self._is_suspect[edge]:
            self._is_suspect[edge] = 1
            self._suspects[self._suspect_count] = i32(edge)
            self._suspect_count += 1

    def _clashes(self, edge: i64) -> bool:
        u, v = self.graph.head[2 * edge], self.graph.head[2 * edge + 1]
        return self.graph.copies[edge] > 0 and u != v and self._colours[u] == self._colours[v]

    def _resolve_clashes(self, afresh_at: i64) -> bool:
        """Whether all could be. If not, the cycle is a new and whole one."""
        is_fresh = False
        while self._suspect_count:
            self.work += 1
            edge: i64 = self._suspects[self._suspect_count - 1]
            if not self._clashes(edge):
                self._is_suspect[edge] = 0
                self._suspect_count -= 1
            elif self.work > afresh_at and not is_fresh:
                self._recolourings += 1
                self._colour_afresh()
                is_fresh = True
            elif not self._resolve(self.graph.head[2 * edge], self.graph.head[2 * edge + 1]):
                return False
        return True

    def _resolve(self, u: i64, v: i64) -> bool:
        """Search from both ends of a clash by turns. If they meet, that is an odd cycle.

        A search that ends first is left by clashes only, so to flip it ends those and makes none.
        """
        near, far = self._near, self._far
        near.start(u)
        far.start(v)
        while not near.is_over():
            self.work += 1
            reached = near.step(self._colours)
            if reached != NONE and far.reached_from[reached] != NONE:
                claim(_BYTES_PER_VERTEX * (near.count + far.count))
                self._keep_cycle(near.way_back(reached)[::-1] + far.way_back(reached)[1:])
                return False
            near, far = far, near
        self._flips += 1
        for at in range(near.count):
            self._colours[near.met[at]] ^= 1
        return True

    def _keep_cycle(self, cycle: list[int]) -> None:
        self._cycles += 1
        self.work += 2 * len(cycle)
        for v in self._cycle:
            self._next_on_cycle[v] = NONE
        for at in range(len(cycle)):
            self._next_on_cycle[cycle[at - 1]] = cycle[at]
        self._cycle, self._missing = cycle, 0

    def _colour_afresh(self) -> None:
        """Breadth first, so that each clash that is left lies on an odd cycle."""
        graph = self.graph
        colours = self._colours = filled(graph.n, NONE)
        queue = filled(graph.n, NONE)
        count: i64 = 0
        root: i64 = 0
        for at in range(i64(graph.n)):
            if at == count:
                while colours[root] != NONE:
                    root += 1
                colours[root], queue[count] = 0, i32(root)
                count += 1
            x = queue[at]
            arc = graph.first[x]
            while arc != NONE:
                y = graph.head[arc]
                if colours[y] == NONE:
                    colours[y], queue[count] = 1 - colours[x], y
                    count += 1
                elif colours[y] == colours[x]:
                    self._suspect(arc >> 1)
                arc = graph.after[arc]
        self.work += 2 * graph.distinct + graph.n

    def _survey(self) -> bool:
        """Whether the cycle is alone. It anchors each vertex to the one that it hangs from."""
        graph = self.graph
        for at in range(self._suspect_count - 1, -1, -1):
            self.work += 1
            edge: i64 = self._suspects[at]
            u, v = graph.head[2 * edge], graph.head[2 * edge + 1]
            if self._clashes(edge) and not self._is_on_cycle(u, v):
                return False
        claim(_BYTES_PER_VERTEX * graph.n)
        anchor = self._anchor = filled(graph.n, NONE)
        self.work += graph.n
        for start in self._cycle:
            anchor[start] = start
        queue = self._cycle.copy()
        for x in queue:
            arc = graph.first[x]
            while arc != NONE:
                self.work += 1
                y = graph.head[arc]
                if anchor[y] == NONE:
                    anchor[y] = anchor[x]
                    queue.append(y)
                elif anchor[y] != anchor[x] and not self._is_on_cycle(x, y):
                    return False
                arc = graph.after[arc]
        return True

    def _flips_along_cycle(self) -> vec[i32]:
        """Which anchors must change colour, so that only a missing edge of the cycle clashes."""
        flips, last = filled(self.graph.n, 0), self._cycle[0]
        while self.graph.find(last, self._next_on_cycle[last]) != NONE:
            last = self._next_on_cycle[last]
        v: int = self._next_on_cycle[last]
        while v != last:
            after: int = self._next_on_cycle[v]
            flips[after] = flip_of_next(flips[v], self._colours[v], self._colours[after])
            v = after
        return flips

    def edges(self) -> list[tuple[int, int]]:
        return self.graph.simple_pairs(1)

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work,
            "sides_flipped": self._flips,
            "odd_cycles_found": self._cycles,
            "recolourings": self._recolourings,
            "lone_cycles": self._lone_cycles,
        }

    def snapshot(self) -> list[object]:
        suspects = [self.graph.ends(self._suspects[at]) for at in range(self._suspect_count)]
        return [
            ColourWitnesses(
                frozenset(self.edges()),
                tuple(self._colours),
                frozenset(suspects),
                tuple(self._cycle),
                self._missing,
                tuple(self._anchor) if self._is_alone else None,
            )
        ]
