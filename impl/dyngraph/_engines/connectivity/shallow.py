"""Connectivity on a shallow forest whose vertices know their component.

Only a split or a merge walks to a root, or through the whole of the smaller side. Any other update
climbs from two vertices until they meet.
"""

from __future__ import annotations

from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i32, i64
from dyngraph.trees._shallow import ShallowForest
from dyngraph_spec.invariants.forest_indexes import ComponentLabels


class ShallowConnectivity(ShallowForest):
    """It takes the first replacement that it meets, and new edges as shortcuts.

    Each tree has a label below n. The other labels stand in `_unused` from place `trees` on.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        super().__init__(graph, 1, allowance)
        n = self.n
        self._replacements: i64 = 0
        self._label = filled(n, NONE)
        self._label_size = filled(n, 0)
        self._unused = filled(n, NONE)
        taken = 0
        for v in range(n):
            self._unused[v] = v
            if self.parent[v] == NONE:
                self._relabel(self._subtree(v), taken)
                taken += 1
        self.work = 0

    def grow(self, n: int) -> None:
        old = self.n
        self._label = padded(self._label, n, NONE)
        self._label_size = padded(self._label_size, n, 1)
        self._unused = padded(self._unused, n, NONE)
        for place in range(old - 1, self.trees - 1, -1):
            self._unused[place + n - old] = self._unused[place]
        for v in range(old, n):
            self._label[v] = v
        super().grow(n)

    def insert(self, u: int, v: int) -> None:
        of_u, of_v = self._label[u], self._label[v]
        if of_u == of_v:
            self._close_cycle(u, v)
        elif self._label_size[of_u] <= self._label_size[of_v]:
            self._merge(u, v)
        else:
            self._merge(v, u)

    def delete(self, u: int, v: int) -> None:
        if self.parent[u] != v:
            u, v = v, u
            if self.parent[u] != v:
                return
        if 2 * self.size[u] > self._label_size[self._label[u]]:
            self._reroot(u)
            u = v
        self._reconnect(u)

    def _relabel(self, count: int, label: i64) -> None:
        """Give a label to the vertices that the last search met."""
        self._label_size[label] += count
        for at in range(i64(count)):
            self._label[self._queue[at]] = i32(label)
        self.work += count

    def _merge(self, x: int, parent: int) -> None:
        self._reroot(x)
        self._unused[self.trees - 1] = self._label[x]
        self._label_size[self._label[x]] = 0
        self._relabel(self._subtree(x), self._label[parent])
        self.work += self.size[x]
        self._link(x, parent)

    def _reconnect(self, top: int) -> None:
        """Search below `top`, breadth first, for an edge to replace the one above it.

        The vertices are listed in batches that double, ahead of the scan of their edges, whose
        cache misses can then overlap.
        """
        graph = self.graph
        count, opened, scanned = self._start_search(top), i64(0), i64(0)
        while scanned < count:
            x = self._queue[scanned]
            arc = graph.first[x]
            while arc != NONE:
                y = graph.head[arc]
                self.work += 1
                if self._stamps[y] != self._stamp and not self._is_below(y, top):
                    self._rehang(top, x, y)
                    self._replacements += 1
                    return
                arc = graph.after[arc]
            scanned += 1
            if scanned == count:
                while opened < count < 2 * scanned:
                    count = self._enqueue_children(self._queue[opened], count)
                    opened += 1
                self.work += count - scanned
        self._label_size[self._label[top]] -= self.size[top]
        self._relabel(count, self._unused[self.trees])
        self._cut(top)

    def connected(self, u: int, v: int) -> bool:
        return self._label[u] == self._label[v]

    def component_size(self, v: int) -> int:
        return self._label_size[self._label[v]]

    def tree_size_up_to(self, v: int, enough: int) -> int:
        return self.component_size(v)

    def component(self, v: int) -> list[int]:
        """Its time is that of its output, and so is not counted as work."""
        while self.parent[v] != NONE:
            v = self.parent[v]
        found: list[int] = []
        for at in range(self._subtree(v)):
            found.append(self._queue[at])
        return found

    def number_of_components(self) -> int:
        return self.trees

    def path(self, u: int, v: int) -> list[int]:
        from_u: list[int] = []
        from_v: list[int] = []
        while u != v:
            if self.size[u] <= self.size[v]:
                from_u.append(u)
                u = self.parent[u]
            else:
                from_v.append(v)
                v = self.parent[v]
        from_u.append(u)
        for at in range(len(from_v) - 1, -1, -1):
            from_u.append(from_v[at])
        return from_u

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work,
            "shallow_replacements": self._replacements,
            "shortcuts": self._shortcuts,
        }

    def snapshot(self) -> list[object]:
        numbers: dict[int, int] = {}
        labels = tuple([numbers.setdefault(label, len(numbers)) for label in self._label])
        sizes = tuple([self._label_size[label] for label in numbers])
        return [*super().snapshot(), ComponentLabels(self._frozen(), labels, sizes)]
