"""Removing edges and nodes for the length of a `with` block."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dyngraph._core.errors import InputError


@contextmanager
def removed(graph: Any, edges: list[tuple[Any, ...]], nodes: list[Any]) -> Iterator[Any]:
    """See `GraphBase.without`."""
    for edge in edges:
        if isinstance(edge, str | bytes) or not hasattr(edge, "__len__") or len(edge) < 2:
            raise InputError(f"`edges` must hold edges, not {edge!r}; nodes go in `nodes=`")
    values = {v: graph._value_of(v) for v in nodes}
    taken: list[Any] = []
    try:
        for edge in edges:
            _take(graph, edge, taken)
        for v in values:
            for edge in graph._edges_at(v):
                _take(graph, edge, taken)
            graph.remove_node(v)
        yield graph
    finally:
        for v, value in values.items():
            graph._put_back(v, value)
        if graph._entry.decremental:
            graph._recover(taken)
        else:
            for edge in taken:
                graph.add_edge(*edge)


def _take(graph: Any, edge: tuple[Any, ...], taken: list[Any]) -> None:
    """Remove one copy, and note it if it went, even when the removal was interrupted."""
    copy, count = graph._copy_named(edge), graph.number_of_edges()
    try:
        graph.remove_edge(*edge)
    finally:
        taken += [copy] * (count - graph.number_of_edges())
