"""A quick engine while it keeps within a budget, and a guaranteed one otherwise.

The quick engine has credit, in steps. It starts with a *stake* proportional to n + m, and never
holds more; each call earns about what the cheapest such call costs the guaranteed engine. When the
credit runs out, the guaranteed engine is loaded, and stays for O(n + m) updates, which pay for both
loads and for the next stake. So the amortized bounds are those of the guaranteed engine.

Each try is put off four times as long as the one before, counted from the graph's first load. So
the switches grow only with the logarithm of the number of calls.
"""

from __future__ import annotations

from typing import Final, Generic, TypeVar, cast

from dyngraph._engines.interface import Engine, Pair
from dyngraph._support.arrays import NONE, filled
from dyngraph._support.edge_table import EdgeTable
from dyngraph._support.memory import claim
from dyngraph._support.native import i64
from dyngraph._support.quick import QuickEngine
from dyngraph_spec.invariants.rooted_forest import Budget

E = TypeVar("E", bound=Engine)
Q = TypeVar("Q", bound=QuickEngine)

_BYTES_PER_VERTEX: Final = 120
_RECENT: Final = 1021
"""About so many edges count as lately updated."""


class Terms:
    """The prices of one problem, in steps of its quick engine. b is the bit length of n.

    What the guaranteed engine does most cheaply earns least. An update earns `least_rate`, and
    `gain` for each vertex of its tree, up to b times `rate`. The limit is b times `bridge_rate` if
    it joins or parts two trees, and `repeat_rate` if its edge was lately updated. A query earns
    `query_rate`. The stake is `stake` for each vertex and edge. The guaranteed engine stays for
    `patience` updates for each of those, and b queries count as one.

    `steps_per_work` steps take about as long as a unit of the guaranteed engine's work, and
    `bytes_per_item` is what an `EngineEntry` would say of it.
    """

    def __init__(
        self,
        *,
        rate: int,
        bridge_rate: int,
        repeat_rate: int,
        least_rate: int,
        gain: int,
        query_rate: int,
        stake: int,
        steps_per_work: int,
        bytes_per_item: int = 0,
        patience: float = 4,
        back_off: int = 4,
    ) -> None:
        self.rate: i64 = rate
        self.bridge_rate: i64 = bridge_rate
        self.repeat_rate: i64 = repeat_rate
        self.least_rate: i64 = least_rate
        self.gain: i64 = gain
        self.query_rate: i64 = query_rate
        self.stake: i64 = stake
        self.steps_per_work = steps_per_work
        self.bytes_per_item: i64 = bytes_per_item
        self.patience = patience
        self.back_off: i64 = back_off


_BOUNDLESS: Final = 1 << 31
_BOUNDLESS_TERMS: Final = Terms(
    rate=_BOUNDLESS,
    bridge_rate=_BOUNDLESS,
    repeat_rate=_BOUNDLESS,
    least_rate=_BOUNDLESS,
    gain=_BOUNDLESS,
    query_rate=_BOUNDLESS,
    stake=_BOUNDLESS,
    steps_per_work=1,
)


def small_terms(rate: int, steps_per_work: int = 1) -> Terms:
    """Terms under which a graph of a few vertices switches both ways."""
    return Terms(
        rate=rate // 4,
        bridge_rate=rate // 4,
        repeat_rate=rate,
        least_rate=rate,
        gain=1,
        query_rate=rate,
        stake=1,
        steps_per_work=steps_per_work,
        patience=0.3,
        back_off=1,
    )


class Switch(Generic[Q, E]):
    """A subclass builds the two engines from the edge table, and puts each query to `current()`."""

    def __init__(self, graph: EdgeTable, terms: Terms) -> None:
        self.graph = graph
        self.quick: Q | None = None
        self._guaranteed: E | None = None
        self._terms = terms
        self._counts = {"work": 0}
        self._fallbacks: i64 = 0
        self._retries: i64 = 0
        # The clock ticks once for a query, and b times for an update.
        self._clock: i64 = 0
        self._bits: i64 = graph.n.bit_length()
        self._next_try: i64 = 0
        self._recent = filled(_RECENT, NONE)
        self._start_quick()

    def build_quick(self, allowance: i64) -> Q:
        raise NotImplementedError

    def build_guaranteed(self) -> E:
        raise NotImplementedError

    def grow_guaranteed(self, engine: E, n: int) -> E:
        """An engine whose n is fixed is loaded again."""
        self._retire()
        return self._load_guaranteed()

    def engine(self) -> E:
        """The engine in use, for a query that takes no longer than its output, or than `hdt`."""
        return cast(E, self._guaranteed if self.quick is None else self.quick)

    def guaranteed(self) -> E:
        """The engine in use while there is no quick one."""
        return cast(E, self._guaranteed)

    def current(self) -> E:
        """The engine for a query that counts as work."""
        self.count_query()
        return self.engine()

    def count_query(self) -> None:
        """It may switch engines. The next call settles what the query spends."""
        self._clock += 1
        if (quick := self.quick) is not None:
            self._settle(quick, self._terms.query_rate)
        elif self._clock >= self._next_try:
            self._retry()

    def is_quick(self) -> bool:
        return self.quick is not None

    def stay_quick(self) -> None:
        """Lift the budget, for a quick engine that is to judge the guaranteed one."""
        self._terms = _BOUNDLESS_TERMS
        if self.quick is None:
            self._retry()
        else:
            self.quick.allowance += self._stake()

    def grow(self, n: int) -> None:
        self._bits = n.bit_length()
        if self.quick is not None:
            self.quick.grow(n)
        else:
            self._guaranteed = self.grow_guaranteed(self.guaranteed(), n)

    def insert(self, u: int, v: int) -> None:
        if (quick := self.quick) is None:
            self.guaranteed().insert(u, v)
            self._waited()
        else:
            trees = self._lend(quick)
            quick.insert(u, v)
            self._updated(quick, u, v, quick.trees != trees)

    def delete(self, u: int, v: int) -> None:
        if (quick := self.quick) is None:
            self.guaranteed().delete(u, v)
            self._waited()
        else:
            trees = self._lend(quick)
            quick.delete(u, v)
            self._updated(quick, u, v, quick.trees != trees)

    def edges(self) -> list[Pair]:
        return self.engine().edges()

    def counters(self) -> dict[str, int]:
        now = self.engine().counters()
        if self.quick is not None:
            now["work"] = -(-now["work"] // self._terms.steps_per_work)
        sums = {name: self._counts.get(name, 0) + now[name] for name in now}
        return self._counts | sums | {"fallbacks": self._fallbacks, "retries": self._retries}

    def snapshot(self) -> list[object]:
        quick, unit = self.quick, self._terms.steps_per_work
        spent = None if quick is None else (int(quick.work) // unit, int(quick.allowance) // unit)
        return [Budget(self.graph.n, len(self.edges()), spent), *self.engine().snapshot()]

    def _items(self) -> i64:
        return self.graph.n + self.graph.distinct

    def _lend(self, quick: QuickEngine) -> int:
        """Lend an update the most that any can earn. Returns the number of trees before it."""
        self._clock += self._bits
        quick.allowance += self._terms.rate * self._bits
        return quick.trees

    def _updated(self, quick: QuickEngine, u: int, v: int, is_bridge: bool) -> None:
        terms, place = self._terms, (u + v) % _RECENT
        most = (terms.bridge_rate if is_bridge else terms.rate) * self._bits
        if self._recent[place] == min(u, v):
            most = min(most, terms.repeat_rate)
        self._recent[place] = min(u, v)
        enough = most // max(terms.gain, 1)
        size = max(quick.tree_size_up_to(u, enough), quick.tree_size_up_to(v, enough))
        earned = min(terms.least_rate + terms.gain * size, most)
        # An update that gave up has spent more than it was lent, and so cannot stay.
        self._settle(quick, earned - terms.rate * self._bits)

    def _settle(self, quick: QuickEngine, earned: i64) -> None:
        quick.allowance = min(quick.allowance + earned, quick.work + self._stake())
        if quick.work > quick.allowance:
            self._fall_back()

    def _stake(self) -> i64:
        return self._terms.stake * self._items()

    def _waited(self) -> None:
        claim(self._terms.bytes_per_item * self._items() >> 2)
        self._clock += self._bits
        if self._clock >= self._next_try:
            self._retry()

    def _start_quick(self) -> None:
        claim(_BYTES_PER_VERTEX * self.graph.n)
        quick = self.quick = self.build_quick(self._stake())
        self._settle(quick, 0)

    def _retry(self) -> None:
        self._retire()
        self._retries += 1
        self._start_quick()

    def _fall_back(self) -> None:
        self._retire()
        self._fallbacks += 1
        self._guaranteed = self._load_guaranteed()
        wait: i64 = int(self._terms.patience * int(self._items() * self._bits))
        self._next_try = max(self._clock + wait, self._terms.back_off * self._next_try)

    def _load_guaranteed(self) -> E:
        claim(self._terms.bytes_per_item * self._items())
        return self.build_guaranteed()

    def _retire(self) -> None:
        self._keep_counts()
        self.quick = None
        self._guaranteed = None

    def _keep_counts(self) -> None:
        self._counts = self.counters()
