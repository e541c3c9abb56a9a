"""Replay a file's records through a sliding window, and measure the graph at chosen times."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

from dyngraph._core.errors import InputError, quoted
from dyngraph._core.graph import DynamicGraph
from dyngraph.formats._metrics import OPTIONAL_METRICS, STANDARD_METRICS, Metric
from dyngraph.formats._records import Records
from dyngraph.formats._times import Span, Time
from dyngraph_spec.graph import Edge, ordered

MAX_ROWS = 100_000_000
# Seconds since 1970 reach this in the year 5138; milliseconds did in 1973.
_TOO_LATE_FOR_SECONDS = 10**11
# Below this, a number is more likely a year, a day or a date without dashes.
_EARLY_FOR_SECONDS = 10**8


class RowMismatch(AssertionError):
    """A figure of the timeline differs from networkx's."""


class Row(NamedTuple):
    """The figures at one time, which is None for a file without times."""

    time: Time | None
    figures: list[int]


@dataclass(frozen=True)
class Timeline:
    """The row for time T holds every node seen by T, and the edges with T - window < t <= T."""

    records: Records
    metrics: dict[str, Metric]
    window: Span | None = None
    every: Span | None = None
    simple: bool = False

    def __post_init__(self) -> None:
        records, spans = self.records, [span for span in (self.window, self.every) if span]
        if not (records and spans):
            return
        if not records.times:
            raise InputError("--window and --every need a column of times; see --columns")
        if self.window and any(records.removes):
            raise InputError("--window does not apply to a file that removes its own edges")
        in_seconds = records.clock.has_dates or (
            not records.counts_updates and records.times[-1] < _TOO_LATE_FOR_SECONDS
        )
        if any(span.is_duration for span in spans) and not in_seconds:
            raise InputError(
                "its times are not seconds; give --window and --every as plain numbers in its unit"
            )
        if self.every and (records.times[-1] - records.times[0]) // self.every.length > MAX_ROWS:
            raise InputError(f"--every is so small that there would be over {MAX_ROWS:,} rows")

    @property
    def has_unix_times(self) -> bool:
        """Whether a duration was given, and the times are plausible as seconds since 1970."""
        return self._counts_seconds and self.records.times[0] >= _EARLY_FOR_SECONDS

    @property
    def notes(self) -> list[str]:
        """What the user should know of how the options are taken."""
        note = "its times are taken as seconds; if they are dates, give --time-format, as %Y%m%d"
        return [note] if self._counts_seconds and not self.has_unix_times else []

    @property
    def _counts_seconds(self) -> bool:
        has_duration = any(span and span.is_duration for span in (self.window, self.every))
        return has_duration and bool(self.records.times) and not self.records.clock.has_dates

    @property
    def header(self) -> list[str]:
        """The names of the columns."""
        return ["time", *self.metrics]

    def cells(self, row: Row) -> list[str]:
        """A row as text."""
        time = "" if row.time is None else self.records.clock.format(row.time)
        return [time, *map(str, row.figures)]

    def rows(
        self, *, checked: bool = False, report: Callable[[str], None] = lambda message: None
    ) -> Iterator[Row]:
        """Each row. If `checked`, every invariant is checked and every figure recomputed."""
        records, nodes = self.records, range(len(self.records.numbers))
        graphs: dict[object, DynamicGraph[int, Any]] = {}
        copies: Counter[Edge] = Counter()
        unseen = set(nodes[records.declared :])
        start = end = 0
        for time in self._row_times():
            new_start, new_end = self._held_at(time)
            report(f"replaying edge {new_end:,} of {len(records):,}")
            unseen.difference_update(records.tails[end:new_end], records.heads[end:new_end])
            # An edge that comes and goes between two rows is never added.
            change = self._net(max(end, new_start), new_end)
            change.subtract(self._net(start, min(end, new_start)))
            start, end = new_start, new_end
            if self.simple:
                change = _change_of_simple_graph(copies, change)
            for load in dict.fromkeys(metric.graph_class for metric in self.metrics.values()):
                if load in graphs:
                    _apply(change, graphs[load])
                else:
                    graphs[load] = load(list(change.elements()), nodes=nodes)
            figures = [m.read(graphs[m.graph_class], len(unseen)) for m in self.metrics.values()]
            if checked:
                for graph in graphs.values():
                    graph.check()
                self._compare_with_networkx(Row(time, figures))
            yield Row(time, figures)

    def _row_times(self) -> Iterator[Time | None]:
        times = self.records.times
        if not times:
            yield from [None] * bool(self.records.numbers)
        elif self.every:
            time = (0 if self.records.counts_updates else times[0]) + self.every.length
            while time < times[-1]:
                yield time
                time += self.every.length
            yield times[-1]
        else:
            yield from (time for time, _ in groupby(times[-self.records.counts_updates :]))

    def _held_at(self, time: Time | None) -> tuple[int, int]:
        times = self.records.times
        if time is None:
            return 0, len(self.records)
        start = bisect_right(times, time - self.window.length) if self.window else 0
        return start, bisect_right(times, time)

    def _net(self, start: int, end: int) -> Counter[Edge]:
        """The copies of each edge that these records add, less those that they remove."""
        records = self.records
        net = Counter(map(ordered, records.tails[start:end], records.heads[start:end]))
        for at in range(start, end) if records.removes else ():
            if records.removes[at]:
                net[ordered(records.tails[at], records.heads[at])] -= 2
        return net

    def _compare_with_networkx(self, row: Row) -> None:
        import networkx

        records, window, now = self.records, self.window, row.time
        graph: networkx.MultiGraph[int] = networkx.MultiGraph()
        graph.add_nodes_from(range(records.declared))
        for at, (u, v) in enumerate(zip(records.tails, records.heads, strict=True)):
            age = 0 if now is None else now - records.times[at]
            if age < 0:
                break
            graph.add_nodes_from((u, v))
            if records.removes and records.removes[at]:
                graph.remove_edge(u, v)
            elif not window or age < window.length:
                graph.add_edge(u, v)
        if self.simple:
            graph = networkx.MultiGraph(networkx.Graph(graph))
            graph.remove_edges_from(list(networkx.selfloop_edges(graph)))
        for (name, metric), figure in zip(self.metrics.items(), row.figures, strict=True):
            if figure != (expected := metric.recompute(graph)):
                raise RowMismatch(
                    f"at time {self.cells(row)[0]}, {name} is {figure} but networkx says {expected}"
                )


def _change_of_simple_graph(copies: Counter[Edge], change: Counter[Edge]) -> Counter[Edge]:
    """Apply `change` to `copies`, and return the edges but loops that it makes appear or vanish."""
    simple: Counter[Edge] = Counter()
    for edge, count in change.items():
        before = copies.pop(edge, 0)
        if before + count:
            copies[edge] = before + count
        if edge[0] != edge[1]:
            simple[edge] = bool(before + count) - bool(before)
    return simple


def _apply(change: Counter[Edge], graph: DynamicGraph[int, Any]) -> None:
    for edge in change.elements():
        graph.add_edge(*edge)
    for edge in (-change).elements():
        graph.remove_edge(*edge)


def choose_metrics(names: str) -> dict[str, Metric]:
    """The standard columns, then those in a comma-separated list."""
    chosen = dict(STANDARD_METRICS)
    known = STANDARD_METRICS | OPTIONAL_METRICS
    for name in filter(None, (name.strip().lower() for name in names.split(","))):
        if name not in known:
            raise InputError(f"unknown metric {quoted(name)}; choose from {', '.join(known)}")
        chosen[name] = known[name]
    return chosen
