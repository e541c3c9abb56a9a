"""What an engine that shares a weighted graph's edges is given."""

from __future__ import annotations

from typing import Any

from dyngraph._support.edge_table import EdgeTable


class WeightedTable:
    """An edge table, and the sorted weights of the copies in each slot. Engines only read them."""

    def __init__(self, edges: EdgeTable, weights: dict[int, list[Any]]) -> None:
        self.edges = edges
        self.weights = weights
        self.last_weight: Any = None
        """Of the copy last added or removed."""

    def triples(self) -> list[tuple[int, int, Any]]:
        """Every copy of every edge but the self-loops."""
        found: list[tuple[int, int, Any]] = []
        for slot, weights in self.weights.items():
            a, b = self.edges.ends(slot)
            if a != b:
                for weight in weights:
                    found.append((a, b, weight))
        return found
