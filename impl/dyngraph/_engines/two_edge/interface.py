"""The queries that every engine of this problem answers."""

from typing import Protocol

from dyngraph._engines.interface import Engine, Pair


class TwoEdgeEngine(Engine, Protocol):
    def two_edge_connected(self, u: int, v: int) -> bool: ...
    def bridges(self) -> list[Pair]: ...
    def separating_bridge(self, u: int, v: int) -> Pair | None: ...
    def is_bridge(self, u: int, v: int) -> bool:
        """Asked only of an edge that it holds."""
