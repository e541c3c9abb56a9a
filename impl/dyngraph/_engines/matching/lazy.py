"""Maximum matching by searches that wait for a query, and stop as soon as they have proved enough.

An augmenting path needs two free vertices, and none passes through trees that can grow no further.
So the trees grow by turns, and the last that is still open is dissolved and its root set aside. In
a large component of odd size, that is the tree which would have cost a pass over the graph.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.matching.alternating import EVEN, ODD, OUT, AlternatingForest
from dyngraph._engines.matching.karp_sipser import first_mates
from dyngraph._support.arrays import LONGEST, NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import append, i32, i64
from dyngraph_spec.invariants.blossom_forest import ForestVertex
from dyngraph_spec.invariants.lazy_forest import LazyForest

_UNLIMITED: Final = 1 << 61
_MOST_LOANS: Final = 1 << 24
"""So that their sum fits in 64 bits."""
_VERTICES_PER_RECENT_LOSS: Final = 32


def refund(spent: int, lent: int, is_repeat: bool) -> int:
    """The steps that a search earns. A fifth of them is saved for the searches that earn none.

    pre: spent >= 0 and lent >= 0
    post: 0 <= __return__ <= lent and 4 * __return__ <= 5 * spent
    post: __return__ == 0 if is_repeat else __return__ >= min(spent, lent)
    """
    return 0 if is_repeat else min(spent + spent // 4, lent)


class LazyMatching(AlternatingForest):
    """An update only notes its ends in `_changed`. `catch_up` must come before any query.

    A tree takes `turn` steps at a time. `blossom` makes searches of the same kind, so they earn
    their steps, up to `loan` for each vertex and update. The exception is a search that replaces a
    matched edge which was lost only lately: `blossom` may have stopped using that edge.
    """

    def __init__(self, graph: EdgeTable, allowance: i64, turn: int, loan: int) -> None:
        super().__init__(graph, allowance)
        self._turn: i64 = turn
        self._loan: i64 = loan
        self._changed = filled(0, 0)
        self._updates: i64 = 0
        self._unspent: i64 = 0
        self._lost_at = filled(graph.n, -LONGEST)
        self._bad_insertions = self._bad_deletions = self._closing_deletions = self._asides = 0
        self.make_room(graph.n)
        self.mates = first_mates(graph)
        for v in range(i64(graph.n)):
            if self.mates[v] == NONE:
                self.plant(v)
            else:
                self.cover(v)
        self._search(_UNLIMITED)
        self.work = 0

    def grow(self, n: int) -> None:
        old = len(self.mates)
        self.make_room(n)
        self._lost_at = padded(self._lost_at, n, -LONGEST)
        for v in range(old, n):
            self.parity[v], self.root[v] = EVEN, v

    def insert(self, u: int, v: int) -> None:
        self.work += 1
        self._updates += 1
        if self.parity[u] == EVEN or self.parity[v] == EVEN:
            self._note(u, v)

    def delete(self, u: int, v: int) -> None:
        self.work += 1
        self._updates += 1
        if self.mates[u] == v:
            self._note(u, v)
        elif self.parent[u] == v or self.parent[v] == u:
            self.is_stale[self.root[u]] = 1
        elif self.closes_a_blossom(self.graph.last_updated):
            self._closing_deletions += 1
            self.is_stale[self.root[u]] = 1

    def is_behind(self) -> bool:
        return len(self._changed) > 0

    def catch_up(self) -> None:
        """Make the matching maximum again, or give up. An update that was undone costs a step."""
        start, covered = self.work, self.covered_count
        changed, self._changed = self._changed, filled(0, 0)
        lent = self._unspent + self._loan * self.graph.n * min(self._updates, _MOST_LOANS)
        losses = repeats = 0
        for at in range(0, len(changed), 2):
            u, v = changed[at], changed[at + 1]
            if self.mates[u] == v and self.graph.find(u, v) == NONE:
                losses += 1
                repeats += self._is_lost_again(u, v)
                self._unmatch(u, v)
        for at in range(0, len(changed), 2):
            self._offer(changed[at], changed[at + 1])
        self._search(self.allowance + lent)
        is_repeat = 2 * repeats > losses and self.covered_count == covered
        earned = refund(self.work - start, lent, is_repeat)
        self.allowance += earned
        self._updates, self._unspent = 0, min(lent - earned, self._loan * self.graph.distinct)

    def _note(self, u: i64, v: i64) -> None:
        self._changed = append(append(self._changed, i32(u)), i32(v))
        if len(self._changed) > 2 * len(self.mates):
            self.catch_up()

    def _is_lost_again(self, u: i64, v: i64) -> bool:
        now = self._bad_deletions & LONGEST
        since = now - int(min(self._lost_at[u], self._lost_at[v]))
        self._lost_at[u] = self._lost_at[v] = now
        return 0 <= since <= self.graph.n // _VERTICES_PER_RECENT_LOSS

    def _unmatch(self, u: i64, v: i64) -> None:
        self._bad_deletions += 1
        if self.root[u] != NONE:
            self.regrow(self.root[u])
        self.uncover(u)
        self.uncover(v)
        self.plant(u)
        self.plant(v)

    def _offer(self, u: i64, v: i64) -> None:
        """Examine an edge that the scan of an even end may have come too early for."""
        self.work += 1
        if self.parity[u] != EVEN:
            u, v = v, u
        if self.parity[u] == EVEN and (edge := self.graph.find(u, v)) != NONE:
            self._bad_insertions += self.parity[v] != ODD and self.base(u) != self.base(v)
            self.examine(u, v, edge)

    def _search(self, limit: i64) -> None:
        """Go on until no tree is open, or `work` passes the limit.

        The root that is aside joins in if the others take long, so that a path is sought from both
        its ends. The wait for that doubles each time, which keeps the waste to a constant factor.
        """
        start, wait_until = self.work, self.work + self._turn
        self.reattach()
        while (root := self.first_open) != NONE and self.work <= limit:
            if self.work < wait_until or self.scanning[root] == NONE:
                self.take_turn(self._turn)
            elif self.aside != NONE:
                self.plant(self.aside)
            elif root != self.last_open:
                self.take_turn(self._turn)
            else:
                self._asides += 1
                self.dissolve(root)
                self.aside = root
                wait_until = 2 * self.work - start
            self.reattach()

    def _complete(self) -> None:
        """Grow the forest that `blossom` keeps. The matching is maximum, and so stays as it is."""
        start = self.work
        if self.aside != NONE:
            self.plant(self.aside)
        for v in range(i64(self.graph.n)):
            if self.is_stale[v]:
                self.regrow(v)
        self.reattach()
        while self.first_open != NONE:
            self.take_turn(_UNLIMITED)
        # Up to the length of the answer, this is output and not work.
        self.work = max(start, self.work - self._loan * self.graph.n)

    def matching_size(self) -> int:
        return self.covered_count >> 1

    def matching(self) -> list[tuple[int, int]]:
        found: list[tuple[int, int]] = []
        for at in range(self.covered_count):
            v = self.covered[at]
            if v < self.mates[v]:
                found.append((v, self.mates[v]))
        return found

    def mate(self, v: int) -> int | None:
        return _optional(self.mates[v])

    def gallai_edmonds(self, vertices: list[int]) -> tuple[list[int], list[int], list[int]]:
        self._complete()
        by_parity: list[list[int]] = [[], [], []]
        for v in vertices:
            by_parity[self.parity[v]].append(v)
        return by_parity[EVEN], by_parity[ODD], by_parity[OUT]

    def edges(self) -> list[tuple[int, int]]:
        return self.graph.simple_pairs(1)

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work,
            "bad_insertions": self._bad_insertions,
            "bad_deletions": self._bad_deletions,
            "closing_edges_deleted": self._closing_deletions,
            "shrinks": self.shrinks,
            "nested_shrinks": self.nested_shrinks,
            "augmentations": self.augmentations,
            "blossoms_crossed": self.crossings,
            "reattachments": self.reattachments,
            "roots_set_aside": self._asides,
            "broken_paths": self.broken_paths,
        }

    def snapshot(self) -> list[object]:
        """Its laws hold unless it `is_behind`."""
        everyone = range(self.graph.n)
        return [
            LazyForest(
                frozenset(self.edges()),
                tuple([self._frozen(v) for v in everyone]),
                tuple(self.matching()),
                frozenset([v for v in everyone if self.is_stale[v]]),
                frozenset([v for v in everyone if self.shared[v]]),
            )
        ]

    def _frozen(self, v: int) -> ForestVertex:
        base = int(self.base(v)) if self.parity[v] == EVEN else None
        return ForestVertex(
            _optional(self.mates[v]),
            self.parity[v],
            _optional(self.root[v]),
            _optional(self.parent[v]),
            None if self.near[v] == NONE else (int(self.near[v]), int(self.far[v])),
            base,
            base,
        )


def _optional(v: int) -> int | None:
    return None if v == NONE else v
