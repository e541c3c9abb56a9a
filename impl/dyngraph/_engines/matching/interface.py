"""What `MaximumMatching` asks of an engine."""

from __future__ import annotations

from typing import Protocol

from dyngraph._engines.interface import Engine, Pair


class MatchingEngine(Engine, Protocol):
    def matching_size(self) -> int: ...
    def matching(self) -> list[Pair]: ...
    def mate(self, v: int) -> int | None: ...
    def gallai_edmonds(self, vertices: list[int]) -> tuple[list[int], list[int], list[int]]:
        """Those of `vertices` that are in D, in A and in C."""
