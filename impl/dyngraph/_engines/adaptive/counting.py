"""A switch that can say how many cuts the graph has."""

from __future__ import annotations

from typing import cast

from dyngraph._engines.adaptive.switch import E, Q, Switch, Terms
from dyngraph._engines.interface import Counting
from dyngraph._support.edge_table import EdgeTable


class CountingSwitch(Switch[Q, E]):
    """Its quick engine is always `Counting`, and its guaranteed one while it `is_counting`."""

    def __init__(self, graph: EdgeTable, terms: Terms) -> None:
        self.is_counting = False
        super().__init__(graph, terms)

    def number_of_cuts(self) -> int:
        """O(1), except that the first call loads the guaranteed engine again if that is in use."""
        if not self.is_counting:
            self.is_counting = True
            if self.quick is None:
                self._retire()
                self._guaranteed = self._load_guaranteed()
        return cast(Counting, self.engine()).number_of_cuts()
