"""What `Bipartiteness` asks of an engine."""

from __future__ import annotations

from typing import Protocol

from dyngraph._engines.interface import Engine


class BipartitenessEngine(Engine, Protocol):
    def is_bipartite(self) -> bool: ...
    def odd_cycle(self) -> list[int]:
        """Asked only of a graph that is not bipartite."""

    def coloring(self) -> list[int]:
        """The colour of each vertex. Asked only of a bipartite graph."""
