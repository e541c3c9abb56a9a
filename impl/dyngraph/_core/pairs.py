"""The compiled loops over many edges without weights."""

from __future__ import annotations

from typing import Any, Final

from dyngraph._core.errors import EdgeNotFound, InputError
from dyngraph._core.inputs import as_tuple
from dyngraph._core.store import Store
from dyngraph._support.arrays import NONE
from dyngraph._support.memory import claim

_BYTES_PER_COUNT: Final = 130


def pair(edge: Any, directed: bool) -> Any:
    """The user's edge as a tuple of two nodes."""
    items: Any = edge if type(edge) is tuple else as_tuple(edge, directed)
    if items is None or len(items) != 2:
        raise InputError(f"an edge is a pair of nodes, not {edge!r}")
    return items


def counted_by_slot(store: Store, pairs: list[Any]) -> dict[int, int]:
    """Raises EdgeNotFound if one is listed more often than it is there."""
    claim(_BYTES_PER_COUNT * len(pairs))
    counts: dict[int, int] = {}
    for edge in pairs:
        slot = store.slot(edge[0], edge[1])
        count = counts.get(slot, 0) + 1
        if slot == NONE or count > store.edges.copies[slot]:
            raise EdgeNotFound(edge[0], edge[1])
        counts[slot] = count
    return counts


def add_while_ends_exist(store: Store, pairs: list[Any], start: int) -> int:
    """Returns the place of the first that was not added."""
    for at in range(start, len(pairs)):
        edge = pairs[at]
        store.note_edge(edge[0], edge[1])
        if not store.add(edge[0], edge[1]):
            return at
    return len(pairs)


def remove_each(store: Store, pairs: list[Any]) -> None:
    for edge in pairs:
        store.note_edge(edge[0], edge[1])
        store.remove(edge[0], edge[1])
