"""Many updates at once: one by one, or by loading the graph afresh if that proves cheaper.

Nobody can know beforehand what the updates will cost. So they go one by one until they have cost
half as much as a load, which then does the rest if that, at the same rate, would cost more. Prices
are in counted work and not in time, so that a seeded run can be repeated.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

_ITEMS_IN_A_FIXED_COST = 30
_MOST_BETWEEN_LOOKS = 256

Edge = tuple[Any, ...]


class Removal(NamedTuple):
    """The copies that go, in order, and a function that lists the others while all are there."""

    taken: list[Edge]
    kept: Callable[[], list[Edge]]


def add(graph: Any, edges: list[Edge]) -> None:
    """Add edges that were checked. Call it inside a trial unless `is_large`."""
    some = _each(graph.add_edge) if is_followed(graph) else graph._add_checked_edges
    if rest := edges if graph._entry.decremental else _one_by_one(graph, edges, some, 1):
        _note(graph, rest)
        graph._load_again(lambda: graph._recorded_edges() + rest)


def remove(graph: Any, removal: Removal) -> None:
    """Call it inside a trial unless `is_large`."""
    some = _each(graph.remove_edge) if is_followed(graph) else graph._remove_checked_edges
    if rest := _one_by_one(graph, removal.taken, some, -1):
        _note(graph, rest)
        graph._load_again((removal if rest is removal.taken else graph._removal(rest)).kept)


def is_followed(graph: Any) -> bool:
    """Whether a subclass has updates of its own, which must then see every change."""
    updates = (graph.add_edge, graph.remove_edge, graph.add_node)
    return any(not getattr(each, "__module__", "").startswith("dyngraph.") for each in updates)


def is_large(graph: Any, change: int) -> bool:
    """Whether such a change in the number of edges goes straight to a load, needing no undoing."""
    least: float = abs(change) * graph._entry.prices.update
    return least > _price_of_a_load(graph, change) and _may_load(graph)


def _may_load(graph: Any) -> bool:
    return not (is_followed(graph) or graph._needs_each_update())


def _price_of_a_load(graph: Any, change: int) -> int:
    items = graph._graph_store.items() + change + _ITEMS_IN_A_FIXED_COST
    return int(graph._entry.prices.item * max(items, _ITEMS_IN_A_FIXED_COST))


def _each(update: Callable[..., object]) -> Callable[[list[Edge]], object]:
    return lambda edges: [update(*edge) for edge in edges]


def _one_by_one(
    graph: Any, edges: list[Edge], update: Callable[[list[Edge]], object], sign: int
) -> list[Edge]:
    """Returns those that are left for a load."""
    if is_large(graph, sign * len(edges)):
        return edges
    looks = len(edges) > 2 and _may_load(graph)
    done, work = 0, _work(graph) if looks else 0
    more = 1 if looks else _MOST_BETWEEN_LOOKS
    while done < len(edges):
        update(edges[done : done + more])
        done += more
        if looks and (left := len(edges) - done) > 0:
            spent = _work(graph) - work + done * graph._entry.prices.update
            load = _price_of_a_load(graph, sign * left)
            if min(2 * spent, spent * left / done) > load:
                return edges[done:]
            more = 1 + int(min(done, _MOST_BETWEEN_LOOKS, load * done / spent / 8))
    return []


def _work(graph: Any) -> int:
    return int(graph._past_counters["work"] + graph._engine.counters()["work"])


def _note(graph: Any, edges: list[Edge]) -> None:
    store = graph._graph_store
    for u, v, *_ in edges if store.journal.frames else ():
        store.note_edge(u, v)
        for end in (u, v):
            store.journal.note_node(end, end in store.labels.vertices)
