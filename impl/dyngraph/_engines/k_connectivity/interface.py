"""What the two classes of k-connectivity ask of an engine."""

from __future__ import annotations

from typing import Any, Protocol

from dyngraph._engines.interface import Engine


class CutEngine(Engine, Protocol):
    """It looks only at the vertices that have edges. A small cut has under k edges, or vertices."""

    def vertices_with_edges(self) -> int:
        """O(1)."""

    def has_cut(self) -> bool:
        """Whether there is a small cut. For vertex cuts, more than k vertices must have edges."""

    def cut(self) -> list[Any] | None:
        """A small cut, if there is one. That of a disconnected graph is empty."""
