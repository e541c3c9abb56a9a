"""The queries that every engine of this problem answers, and one that some do."""

from typing import Protocol

from dyngraph._engines.interface import Engine


class BiconnectivityEngine(Engine, Protocol):
    def biconnected(self, u: int, v: int) -> bool: ...
    def is_articulation_point(self, v: int) -> bool: ...
    def articulation_points(self) -> list[int]: ...
    def separating_node(self, u: int, v: int) -> int | None: ...
    def block(self, u: int, v: int) -> list[int] | None: ...


class ListingBiconnectivityEngine(BiconnectivityEngine, Protocol):
    """One that lists these in time near their number. `CutSearch` stands in for any other."""

    def separating_nodes(self, u: int, v: int) -> list[int]:
        """In order from `u` to `v`."""
