"""What the switch of the `adaptive` engines asks of a quick engine."""

from __future__ import annotations

from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.native import i64


class QuickEngine:
    """It is told of each update once `graph` has had it, and counts its steps as `work`.

    Once `work` passes `allowance`, a call may give up, and leave the engine useless. An engine that
    knows a call to be dear for the guaranteed engine too may add that much to its own allowance.
    """

    def __init__(self, graph: EdgeTable, allowance: i64) -> None:
        self.graph = graph
        self.work: i64 = 0
        self.allowance = allowance
        self.trees = 0
        """Of its spanning forest, if it has one."""

    def grow(self, n: int) -> None:
        """Add isolated vertices until there are `n`."""
        raise NotImplementedError

    def insert(self, u: int, v: int) -> None:
        raise NotImplementedError

    def delete(self, u: int, v: int) -> None:
        raise NotImplementedError

    def counters(self) -> dict[str, int]:
        raise NotImplementedError

    def tree_size_up_to(self, v: int, enough: int) -> int:
        """A lower bound on the size of the component of `v`. One above `enough` is of no use."""
        return 1
