"""Many updates at once: one by one, or by loading the graph afresh if that proves cheaper.

Nobody can know beforehand what the updates will cost. So they go one by one until they have cost
as much as a load, which then does the rest: at most twice the cheaper way, as far as the two are
priced rightly. Prices are in counted work and not in time, so that a seeded run can be repeated.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any

_WORK_OF_AN_UPDATE = 12
"""Beside the engine's own."""
_WORK_OF_LOADING_AN_ITEM = 6
_BYTES_FOR_A_UNIT_OF_WORK = 20
"""An engine takes longer to load the more memory it fills."""
_MOST_BETWEEN_LOOKS = 256

Edge = tuple[Any, ...]


def add(graph: Any, edges: list[Edge]) -> None:
    """Add edges that were checked. Call it inside a trial unless `is_large`."""
    one = graph.add_edge if is_followed(graph) else graph._add_checked_edge
    is_refused = graph._entry.decremental
    if rest := edges if is_refused else _one_by_one(graph, edges, one):
        _note(graph, rest)
        graph._load_again(lambda held: held + rest)


def remove(graph: Any, edges: list[Edge]) -> None:
    """Remove edges that are known to be there. Call it inside a trial unless `is_large`."""
    one = graph.remove_edge if is_followed(graph) else graph._remove
    if rest := _one_by_one(graph, edges, one):
        _note(graph, rest)
        graph._load_again(lambda held: _without(graph, held, rest))


def is_followed(graph: Any) -> bool:
    """Whether a subclass has updates of its own, which must then see every change."""
    updates = (graph.add_edge, graph.remove_edge, graph.add_node)
    return any(not getattr(each, "__module__", "").startswith("dyngraph.") for each in updates)


def is_large(graph: Any, count: int) -> bool:
    """Whether so many updates go straight to a load, which is one step and needs no undoing."""
    return count * _WORK_OF_AN_UPDATE > _price_of_a_load(graph, count) and _may_load(graph)


def _may_load(graph: Any) -> bool:
    return not (is_followed(graph) or graph._needs_each_update())


def _price_of_a_load(graph: Any, more: int) -> int:
    each = _WORK_OF_LOADING_AN_ITEM + graph._entry.bytes_per_item // _BYTES_FOR_A_UNIT_OF_WORK
    return int(each * (graph._graph_store.items() + more)) + 200


def _one_by_one(graph: Any, edges: list[Edge], update: Callable[..., object]) -> list[Edge]:
    """Returns those that are left for a load."""
    if is_large(graph, len(edges)):
        return edges
    looks = len(edges) > 2 and _may_load(graph)
    done, work = 0, _work(graph) if looks else 0
    while done < len(edges):
        more = min(done + 1, _MOST_BETWEEN_LOOKS) if looks else len(edges)
        for edge in edges[done : done + more]:
            update(*edge)
        done += more
        if (left := len(edges) - done) > 0:
            spent = _work(graph) - work + done * _WORK_OF_AN_UPDATE
            if min(spent, spent * left // done) > _price_of_a_load(graph, left):
                return edges[done:]
    return []


def _work(graph: Any) -> int:
    return int(graph._past_counters["work"] + graph._engine.counters()["work"])


def _note(graph: Any, edges: list[Edge]) -> None:
    store = graph._graph_store
    for u, v, *_ in edges if store.journal.frames else ():
        store.note_edge(u, v)
        for end in (u, v):
            store.journal.note_node(end, end in store.labels.vertices)


def _without(graph: Any, held: list[Edge], gone: list[Edge]) -> list[Edge]:
    slot = graph._graph_store.slot
    counts = Counter((slot(*edge[:2]), *edge[2:]) for edge in gone)
    kept = []
    for edge in held:
        if counts.get(key := (slot(*edge[:2]), *edge[2:])):
            counts[key] -= 1
        else:
            kept.append(edge)
    return kept
