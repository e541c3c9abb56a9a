"""The switch of both problems of k-connectivity.

The guaranteed engines are cheap while their certificate stays, and run a static test at the first
query after it has changed. So every call earns only what a good case costs them, and a query earns
a static test only if the certificate is known to have changed.
"""

from __future__ import annotations

from typing import Any, Final

from dyngraph._engines.adaptive.switch import Switch, Terms
from dyngraph._engines.k_connectivity.interface import CutEngine
from dyngraph._engines.k_connectivity.quick import QuickCuts
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.heap import Meter
from dyngraph._support.native import i64

_BEYOND_ANY_DEGREE: Final = 1 << 60


class AdaptiveCuts(Switch[QuickCuts, CutEngine]):
    """A subclass builds the engines, and knows the guaranteed one's certificate and prices."""

    def __init__(self, graph: EdgeTable, k: int, terms: Terms) -> None:
        self.k: i64 = min(k, _BEYOND_ANY_DEGREE)
        self.is_test_due = True
        """Whether the guaranteed engine would surely run its static test at the next query."""
        self._had_cut = False
        self._meter = Meter()
        self._work_per_tick = 1
        self._is_freshly_loaded = False
        super().__init__(graph, terms)

    def is_in_certificate(self, quick: QuickCuts, u: i64, v: i64, is_present: bool) -> bool:
        """Of the copy that has just come, or gone. It may say no when it cannot tell."""
        raise NotImplementedError

    def price_of_test(self, quick: QuickCuts, has_cut: bool) -> i64:
        """About the least that the guaranteed engine spends on a static test, in quick steps."""
        raise NotImplementedError

    def answered(self, quick: QuickCuts, earned_a_test: bool) -> None:
        """Called after each query that the quick engine got through."""

    def loaded(self, meter: Meter, work_per_tick: int) -> None:
        """To be called with the meter of each new guaranteed engine's static tests."""
        self._meter, self._work_per_tick, self._is_freshly_loaded = meter, work_per_tick, True

    def certificate_size(self, quick: QuickCuts) -> i64:
        """Within a factor of two, if no degree is below k; else a lower bound."""
        degrees = quick.degrees
        high = degrees.live - degrees.low.size
        return (high * self.k + degrees.low.size) >> 1

    def insert(self, u: int, v: int) -> None:
        self._watch(u, v, True)
        super().insert(u, v)

    def delete(self, u: int, v: int) -> None:
        self._watch(u, v, False)
        super().delete(u, v)

    def _watch(self, u: i64, v: i64, is_present: bool) -> None:
        if (quick := self.quick) is not None and not self.is_test_due:
            # A certificate has every edge at a vertex of degree k or less.
            least = min(quick.degrees.of[u], quick.degrees.of[v]) + (1 if is_present else 0)
            self.is_test_due = least <= self.k or self.is_in_certificate(quick, u, v, is_present)

    def vertices_with_edges(self) -> int:
        if (quick := self.quick) is not None:
            return quick.vertices_with_edges()
        return self.guaranteed().vertices_with_edges()

    def has_cut(self) -> bool:
        self.count_query()
        if (quick := self.quick) is not None:
            found = quick.has_cut()
            if self._stays(quick, found):
                return found
        return self._guaranteed_cut() is not None

    def cut(self) -> list[Any] | None:
        self.count_query()
        if (quick := self.quick) is not None:
            cut = quick.cut()
            if self._stays(quick, cut is not None):
                return cut
        return self._guaranteed_cut()

    def _stays(self, quick: QuickCuts, has_cut: bool) -> bool:
        """Settle a query. One that overspent may have given up, and so earns nothing."""
        if quick.work <= quick.allowance:
            earns_a_test = self.is_test_due or has_cut != self._had_cut
            if earns_a_test:
                quick.allowance += self.price_of_test(quick, has_cut)
            self.is_test_due, self._had_cut = False, has_cut
            self.answered(quick, earns_a_test)
        self._settle(quick, 0)
        return self.quick is not None

    def _guaranteed_cut(self) -> list[Any] | None:
        """The first static test is a cost of switching. Later ones help pay for the next try."""
        before = self._meter.work
        cut = self.guaranteed().cut()
        ticks = (self._meter.work - before) // self._work_per_tick
        if self._is_freshly_loaded:
            self._next_try += ticks
        else:
            self._clock += ticks
        self._is_freshly_loaded = False
        return cut
