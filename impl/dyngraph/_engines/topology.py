"""What the engines on topology trees share when edges have no weights."""

from __future__ import annotations

from dyngraph._support.heap import Meter
from dyngraph.trees._topology.forest import TopologyForest
from dyngraph.trees._topology.parts import Labels


class TopologyEngine:
    """A multigraph on 0..n-1 and a spanning forest.

    A newer edge counts as heavier, so an insertion is a bad case only when it joins two trees.
    """

    def __init__(
        self, edges: list[tuple[int, int]], labels: Labels, meter: Meter, order: int | None
    ) -> None:
        self._keys: dict[tuple[int, int], list[int]] = {}
        self._next_key = 0
        keyed = [(u, v, self._new_key(u, v)) for u, v in edges]
        self.forest = TopologyForest(keyed, labels, meter, order)

    def insert(self, u: int, v: int) -> None:
        self.forest.insert(u, v, self._new_key(u, v))

    def delete(self, u: int, v: int) -> None:
        """Remove the newest copy, which is in the forest only if it is the only one."""
        pair = (min(u, v), max(u, v))
        keys = self._keys[pair]
        self.forest.delete(keys.pop())
        if not keys:
            del self._keys[pair]

    def _new_key(self, u: int, v: int) -> int:
        self._next_key += 1
        self._keys.setdefault((min(u, v), max(u, v)), []).append(self._next_key)
        return self._next_key

    def edges(self) -> list[tuple[int, int]]:
        return [pair for pair, keys in self._keys.items() for _ in keys]

    def counters(self) -> dict[str, int]:
        return self.forest.counters()
