"""The queries that every engine of this problem answers, and those that some do."""

from typing import Protocol

from dyngraph._engines.interface import Engine, Pair


class TwoEdgeEngine(Engine, Protocol):
    def two_edge_connected(self, u: int, v: int) -> bool: ...
    def bridges(self) -> list[Pair]: ...
    def separating_bridge(self, u: int, v: int) -> Pair | None: ...
    def is_bridge(self, u: int, v: int) -> bool:
        """Asked only of an edge that it holds."""


class ListingTwoEdgeEngine(TwoEdgeEngine, Protocol):
    """One that lists these in time near their length. `CutSearch` stands in for any other."""

    def two_edge_component(self, v: int) -> list[int]: ...
    def separating_bridges(self, u: int, v: int) -> list[Pair]:
        """In order from `u` to `v`, each with the end nearer to `u` first."""
