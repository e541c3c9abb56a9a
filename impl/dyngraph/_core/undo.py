"""The record of what was taken from a graph and must come back, and `without`, which keeps one.

Whoever cannot put it back leaves the record in the store's `owed`, and the next call does.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dyngraph._core.store import BROKEN


class Undo:
    """Nodes with their values, or None for no value, and edges in the order of their taking.

    A node is noted before it goes, since adding one that is there does nothing. So is an edge, and
    a count tells whether it went: while edges come or go, `balance` is the number that the graph
    has with them all back. In between, it is None, and all of them are out.
    """

    __slots__ = ("balance", "edges", "nodes")

    def __init__(self, nodes: dict[Any, Any], balance: int | None) -> None:
        self.nodes = nodes
        self.edges: list[Any] = []
        self.balance = balance

    def edges_out(self, in_the_graph: int) -> list[Any]:
        """Those that are out, given how many edges the graph has."""
        if self.balance is None:
            return self.edges
        return self.edges[: max(self.balance - in_the_graph, 0)]


@contextmanager
def removed(graph: Any, edges: list[Any], nodes: list[Any]) -> Iterator[Any]:
    """See `GraphBase.without`. It calls the public updates, which a subclass may be following."""
    undo, collected = Undo({}, None), False
    try:
        try:
            graph._call_lock.run(_take, graph, undo, edges, nodes)
            yield graph
        except GeneratorExit as error:
            # Unless it comes from the block, a signal came just as that was left, and this is the
            # garbage collector, which may have broken into another call.
            collected = not getattr(error.__traceback__, "tb_next", None)
            raise
        finally:
            if not collected:
                graph._call_lock.run(_put_back, graph, undo)
    finally:
        # With no call, so that a second signal cannot come between.
        if undo.nodes or undo.edges:
            graph._graph_store.state = BROKEN
            graph._graph_store.owed += [undo]


def _take(graph: Any, undo: Undo, edges: list[Any], nodes: list[Any]) -> None:
    undo.nodes = dict(map(graph._node_and_value, nodes))
    undo.balance = graph._settled_edge_count()
    for frame in graph._trial_journal.frames[-1:]:
        frame.blocks[undo] = None
    try:
        for edge in edges:
            undo.edges.append(graph._copy_named(edge))
            graph.remove_edge(*edge)
        for v in undo.nodes:
            for edge in graph._edges_at(v):
                undo.edges.append(edge)
                graph.remove_edge(*edge)
            graph.remove_node(v)
    except BaseException:
        # Before the lock is let go, and another thread can change the count.
        _put_back(graph, undo)
        raise
    undo.balance = None


def _put_back(graph: Any, undo: Undo) -> None:
    if not (undo.nodes or undo.edges):
        return
    # That may undo a trial round this block, which empties the record.
    count = graph._settled_edge_count()
    undo.edges = undo.edges_out(count)
    undo.balance = count + len(undo.edges)
    for v, value in undo.nodes.items():
        graph._put_back(v, value)
    if graph._entry.decremental and undo.edges:
        graph._recover(undo)
    else:
        for edge in reversed(undo.edges):
            graph.add_edge(*edge)
    undo.nodes, undo.edges = {}, []
    for frame in graph._trial_journal.frames:
        frame.blocks.pop(undo, None)
