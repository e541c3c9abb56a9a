"""A switch whose engines keep a count of the graph's cuts, once that has been asked for."""

from __future__ import annotations

from typing import cast

from dyngraph._engines.adaptive.switch import E, Q, Switch, Terms
from dyngraph._engines.interface import Counting
from dyngraph._support.edge_table import EdgeTable


class CountingSwitch(Switch[Q, E]):
    """While it `is_counting`, a subclass builds engines that are `Counting`."""

    def __init__(self, graph: EdgeTable, terms: Terms) -> None:
        self.is_counting = False
        super().__init__(graph, terms)

    def number_of_cuts(self) -> int:
        """The first call loads the engine in use again, and the others take O(1)."""
        if not self.is_counting:
            self.is_counting = True
            was_quick = self.quick is not None
            self._retire()
            if was_quick:
                self._start_quick()
            else:
                self._guaranteed = self._load_guaranteed()
        return cast(Counting, self.engine()).number_of_cuts()
