"""The compiled steps of a weighted graph: its load, and its single updates.

A step that is done `at_once` needs only the graph's lock. If anything is amiss it changes nothing
and returns False, which leaves the call to the guards.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from math import isfinite
from typing import Any, Final

from dyngraph._core.batches import is_followed
from dyngraph._core.errors import InputError
from dyngraph._core.inputs import as_tuple, plain_number
from dyngraph._core.store import READY, Store
from dyngraph._support.arrays import NONE
from dyngraph._support.memory import claim

BYTES_PER_TRIPLE: Final = 200


def plain(weight: Any, u: object, v: object) -> Any:
    """The user's weight as a built-in int or a finite float."""
    return weight if _is_plain(weight) else plain_number(weight, f"the weight of edge {(u, v)!r}")


def triple(edge: Any) -> Any:
    """The user's edge as a tuple of two nodes and a plain weight."""
    items: Any = edge if type(edge) is tuple else as_tuple(edge, True)
    if items is None or len(items) != 3:
        raise InputError(f"an edge is two nodes and a weight, not {edge!r}")
    if type(items) is tuple and _is_plain(items[2]):
        return items
    claim(BYTES_PER_TRIPLE)
    return items[0], items[1], plain(items[2], items[0], items[1])


def weigh(store: Store, triples: list[Any], simple: bool) -> None:
    """Give a new store the weights of its edges."""
    for edge in triples:
        claim(BYTES_PER_TRIPLE)
        slot = store.slot(edge[0], edge[1])
        if not (simple and (slot == NONE or slot in store.weights)):
            _add_weight(store, slot, edge[2])


def place_of(weights: list[Any], weight: Any) -> int:
    """Among sorted weights, that of a copy with this one, or for None of the lightest; or NONE."""
    if weight is None:
        return 0 if weights else NONE
    at = bisect_left(weights, weight)
    return at if at < len(weights) and weights[at] == weight else NONE


def add(store: Store, u: object, v: object, weight: Any) -> bool:
    """Add an edge, if both its nodes are there. Whether they were."""
    a, b = store.labels.find(u), store.labels.find(v)
    if a == NONE or b == NONE:
        return False
    if store.admits(a, b):
        store.note_edge(u, v)
        store.begin_insertion()
        store.edges.add(a, b)
        _add_weight(store, store.edges.last_updated, weight)
        if a != b:
            store._engine.insert(a, b, weight)
        store.tell_follower(a, b, True)
        store.finish()
    return True


def remove(store: Store, u: object, v: object, slot: int, at: int) -> None:
    """Remove the copy at a place among the weights of an edge."""
    a, b = store.edges.ends(slot)
    store.note_edge(u, v)
    store.begin_removal()
    weight = store.weights[slot].pop(at)
    if store.edges.remove(slot) == 1:
        del store.weights[slot]
    if a != b:
        store._engine.delete(a, b, weight)
    store.tell_follower(a, b, False)
    store.finish_removal()


def reweigh(store: Store, u: object, v: object, slot: int, weight: Any) -> None:
    """Change the lightest copy by one write, which needs no trial. The engine must share edges."""
    a, b = store.edges.ends(slot)
    old, weights = store.weights[slot][0], store.weights[slot][1:]
    insort(weights, weight)
    store.note_edge(u, v)
    store.begin_insertion()
    store.weights[slot] = weights
    if a != b:
        store.edges.last_updated = slot
        store._engine.reweigh(a, b, old, weight)
    store.finish()


def add_at_once(graph: Any, u: object, v: object, weight: Any) -> bool:
    store: Store = graph._graph_store
    if not (_is_ready(store) and store._inserts and _is_plain(weight)):
        return False
    return add(store, u, v, weight) or (add_ends(graph, u, v) and add(store, u, v, weight))


def add_ends(graph: Any, u: object, v: object) -> bool:
    """Add two nodes if they are missing, unless that takes growth, a subclass or a refusal."""
    store: Store = graph._graph_store
    if u is None or v is None or len(store.labels.spare) < 2 or is_followed(graph):
        return False
    for node in (u, v):
        if store.labels.find(node) == NONE:
            store.journal.note_node(node, False)
            store.labels.add(node)
    return True


def remove_at_once(graph: Any, u: object, v: object, weight: Any) -> bool:
    store: Store = graph._graph_store
    if not _is_ready(store) or not (weight is None or _is_plain(weight)):
        return False
    slot = store.slot(u, v)
    at = NONE if slot == NONE else place_of(store.weights[slot], weight)
    if at != NONE:
        remove(store, u, v, slot, at)
    return at != NONE


def _is_ready(store: Store) -> bool:
    return store.state == READY and not store.journal.is_due


def _is_plain(weight: Any) -> bool:
    kind: object = type(weight)
    return kind is int or (kind is float and isfinite(weight))


def _add_weight(store: Store, slot: int, weight: Any) -> None:
    if (weights := store.weights.get(slot)) is None:
        store.weights[slot] = [weight]
    else:
        insort(weights, weight)
