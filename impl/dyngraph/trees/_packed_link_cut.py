"""Link-cut trees in packed arrays, which know the heaviest edge of a path and the size of a tree.

`_link_cut.py` has costs of any size that can be added to along a path, and an object for each node.
Here an edge is a slot of an edge table, whose weight stays as it is while the edge is linked.
Operations take O(log n) amortized time.
"""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import i32, i64
from dyngraph._support.slot_weights import SlotWeights
from dyngraph.trees._packed_splay import NIL, Sequences
from dyngraph_spec.invariants.quick_forest import PathEntry


class PackedLinkCut(Sequences):
    """Vertex v is the entry 2v + 1. An edge takes an even entry, which stands between its ends."""

    def __init__(self, order: SlotWeights) -> None:
        super().__init__()
        self._order = order
        self._entry_of = filled(0, NIL)
        self._slot = filled(1, NONE)
        # Of a splay tree's root: what its path hangs from. The unused entries form a chain here.
        self._above = filled(1, NIL)
        self._unused: i64 = NIL
        # Whether an entry's children are still to be swapped, and all below them.
        self._flipped = filled(1, 0)
        # The vertices that an entry is or that hang from it, and their sum over its subtree.
        self._own = filled(1, 0)
        self._size = filled(1, 0)
        self._heaviest = filled(1, NONE)
        self._stack = filled(1, NIL)

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are `n`."""
        old, entries = len(self._slot), 2 * n + 1
        self.make_room(entries)
        self._slot = padded(self._slot, entries, NONE)
        self._above = padded(self._above, entries, NIL)
        self._flipped = padded(self._flipped, entries, 0)
        self._own = padded(self._own, entries, 1)
        self._size = padded(self._size, entries, 1)
        self._heaviest = padded(self._heaviest, entries, NONE)
        self._stack = padded(self._stack, entries, NIL)
        for entry in range(entries - 1, old, -2):
            self._release(entry)

    def allow_slots(self, slots: int) -> None:
        self._entry_of = padded(self._entry_of, slots, NIL)

    def refresh(self, x: i64) -> None:
        left: i64 = self.left[x]
        right: i64 = self.right[x]
        self._size[x] = i32(i64(self._own[x]) + i64(self._size[left]) + i64(self._size[right]))
        heaviest = self._heavier(self._heaviest[left], self._slot[x])
        self._heaviest[x] = i32(self._heavier(heaviest, self._heaviest[right]))

    def hang(self, u: i64, v: i64, slot: i64) -> None:
        """Link the root `u` below `v`. Each must top a splay tree that hangs from nothing."""
        child, parent, edge = 2 * u + 1, 2 * v + 1, self._unused
        self._unused = self._above[edge]
        self._entry_of[slot] = i32(edge)
        self._slot[edge] = self._heaviest[edge] = i32(slot)
        self._own[edge] = self._size[edge] = self._size[child]
        self._own[parent] += self._size[child]
        self._size[parent] += self._size[child]
        self._above[child] = i32(edge)
        self._above[edge] = i32(parent)

    def expose(self, u: i64, v: i64) -> bool:
        """Whether `u` and `v` are in one tree. Then their path is *exposed*, else `u` can hang."""
        start = 2 * u + 1
        self._access(start)
        self._flipped[start] = 1
        self._access(2 * v + 1)
        return u == v or self.parent[start] != NIL

    def heaviest_to(self, v: i64) -> i64:
        """The slot of a heaviest edge on the exposed path, which ends at `v`, or NONE."""
        return self._heaviest[2 * v + 1]

    def path_to(self, v: i64) -> list[int]:
        """The vertices of the exposed path, which ends at `v`. O(1) for each."""
        vertices: list[int] = []
        x = 2 * v + 1
        depth: i64 = 0
        while x != NIL or depth > 0:
            if x == NIL:
                depth -= 1
                x = self._stack[depth]
                if x & 1:
                    vertices.append(x >> 1)
                x = self.right[x]
            else:
                self._push(x)
                self._stack[depth] = i32(x)
                depth += 1
                x = self.left[x]
        return vertices

    def cut(self, slot: i64) -> bool:
        """Remove an edge of the exposed path. Whether its start is left in the smaller tree."""
        edge: i64 = self._entry_of[slot]
        self._lift(edge)
        before, after = self.swap_left(edge, NIL), self.swap_right(edge, NIL)
        self._above[before] = self._above[after] = NIL
        self._release(edge)
        return self._size[before] <= self._size[after]

    def slots(self) -> list[int]:
        """Of the edges. O(n)."""
        return [slot for slot in self._slot if slot != NONE]

    def frozen(self) -> dict[int, PathEntry]:
        """The entries in use."""
        return {
            x: PathEntry(
                self.left[x],
                self.right[x],
                NIL if self.parent[x] != NIL else self._above[x],
                bool(self._flipped[x]),
                None if self._slot[x] == NONE else self._slot[x],
                self._size[x],
                None if self._heaviest[x] == NONE else self._heaviest[x],
            )
            for x in range(len(self._slot))
            if x % 2 or self._slot[x] != NONE
        }

    def _release(self, edge: i64) -> None:
        self._slot[edge] = NONE
        self._above[edge] = i32(self._unused)
        self._unused = edge

    def _heavier(self, a: i64, b: i64) -> i64:
        return b if a == NONE or (b != NONE and self._order.is_lighter(a, b)) else a

    def _push(self, x: i64) -> None:
        if self._flipped[x]:
            left, right = self.left[x], self.right[x]
            self.left[x], self.right[x] = right, left
            self._flipped[left] ^= 1
            self._flipped[right] ^= 1
            self._flipped[x] = 0

    def _lift(self, x: i64) -> None:
        """Splay `x` within its path."""
        top = x
        depth: i64 = 0
        while (parent := self.parent[top]) != NIL:
            self._stack[depth] = i32(top)
            top = parent
            depth += 1
        self._above[x] = self._above[top]
        self._push(top)
        while depth > 0:
            depth -= 1
            self._push(self._stack[depth])
        self.splay(x)

    def _access(self, x: i64) -> None:
        """Make one path from the root to `x`, with `x` at the top of its splay tree."""
        top = x
        below: i64 = NIL
        while top != NIL:
            self._lift(top)
            dropped: i64 = self.right[top]
            self._own[top] += self._size[dropped] - self._size[below]
            self._above[dropped] = i32(top)
            self.swap_right(top, below)
            below, top = top, self._above[top]
        self._lift(x)
