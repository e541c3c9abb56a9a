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
_FEW_WITH_A_POLYLOG_BOUND = 32
_UPDATES = ("add_edge", "remove_edge", "add_node", "remove_node")

Edge = tuple[Any, ...]


class Removal(NamedTuple):
    """The copies that go, in order, and a function that lists the others while all are there."""

    taken: list[Edge]
    kept: Callable[[], list[Edge]]


def add(graph: Any, edges: list[Edge], followed: bool) -> None:
    """Add edges that were checked. Call it inside a trial unless `is_large`."""
    if graph._entry.decremental:
        rest = edges
    elif followed:
        rest = _each(graph.add_edge, edges)
    else:
        rest = _one_by_one(graph, edges, graph._add_checked_edges, 1)
    if rest:
        _note(graph, rest)
        graph._load_again(lambda: graph._recorded_edges() + rest)


def remove(graph: Any, removal: Removal, followed: bool) -> None:
    """Call it inside a trial unless `is_large`."""
    if followed:
        _each(graph.remove_edge, removal.taken)
    elif rest := _one_by_one(graph, removal.taken, graph._remove_checked_edges, -1):
        _note(graph, rest)
        graph._load_again((removal if rest is removal.taken else graph._removal(rest)).kept)


def is_followed(graph: Any) -> bool:
    """Whether a subclass has updates of its own, through which the changes should then go."""
    if type(graph).__module__.startswith("dyngraph."):
        return False
    theirs = [x for x in type(graph).__mro__ if not x.__module__.startswith("dyngraph.")]
    names = [*map(vars, theirs), getattr(graph, "__dict__", {})]
    return any(update in each for each in names for update in _UPDATES)


def is_large(graph: Any, change: int) -> bool:
    """Whether such a change in the number of edges goes straight to a load, needing no undoing."""
    least: float = abs(change) * graph._entry.prices.update
    return least > _price_of_a_load(graph, change) and not graph._needs_each_update()


def _price_of_a_load(graph: Any, change: int) -> int:
    items = graph._graph_store.items() + change + _ITEMS_IN_A_FIXED_COST
    return int(graph._entry.prices.item * max(items, _ITEMS_IN_A_FIXED_COST))


def _each(update: Callable[..., object], edges: list[Edge]) -> list[Edge]:
    """None is left for a load."""
    for edge in edges:
        update(*edge)
    return []


def _one_by_one(
    graph: Any, edges: list[Edge], update: Callable[[list[Edge]], object], sign: int
) -> list[Edge]:
    """Returns those that are left for a load."""
    if is_large(graph, sign * len(edges)):
        return edges
    few = _FEW_WITH_A_POLYLOG_BOUND if graph._entry.shares_edges else 2
    looks = len(edges) > few and not graph._needs_each_update()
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
    return int(graph._past_counters["work"] + graph._engine.counters().get("work", 0))


def _note(graph: Any, edges: list[Edge]) -> None:
    store = graph._graph_store
    for u, v, *_ in edges if store.journal.frames else ():
        store.note_edge(u, v)
        for end in (u, v):
            store.journal.note_node(end, end in store.labels.vertices)
