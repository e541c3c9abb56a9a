"""Trials: changes that are undone, unless they are committed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dyngraph._core import batches
from dyngraph._core.base import GraphBase
from dyngraph._core.journal import Frame
from dyngraph._core.lock import this_thread
from dyngraph._core.store import Store


class Trial:
    """What `with graph.trial() as trial` gives."""

    __slots__ = ("_frame",)

    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def commit(self) -> None:
        """Keep this trial's changes, those still to come too. An enclosing trial may undo them."""
        if self._frame.has_ended:
            raise RuntimeError("this trial has ended; call commit() inside its `with` block")
        self._frame.is_committed = True


@contextmanager
def tried(graph: Any, spans_calls: bool) -> Iterator[Trial]:
    """See `EditableGraph.trial`. What cannot be settled here is left due, for the next call.

    Another thread's trial can overlap only one that `spans_calls`.
    """
    journal, frame, collected = graph._trial_journal, Frame(), False
    frame.thread = this_thread() if spans_calls else 0
    try:
        try:
            graph._open_trial(frame)
            yield Trial(frame)
        except GeneratorExit as error:
            # As in `removed`: the garbage collector may have broken into another call.
            collected = not getattr(error.__traceback__, "tb_next", None)
            raise
        finally:
            frame.has_ended = journal.is_due = True
            if not collected:
                graph._settled_edge_count()
    finally:
        if not frame.has_ended:
            frame.has_ended = journal.is_due = True


def settle(graph: Any) -> None:
    """Undo or keep the changes of each trial that has ended, and of any that is open inside one."""
    journal, directed = graph._trial_journal, graph._problem.graph.directed
    try:
        # The updates that undo are ordinary calls, which must not come back here.
        journal.is_due = False
        while any(frame.has_ended for frame in journal.frames):
            *outer, frame = journal.frames
            frame.has_ended = True
            if not frame.is_committed:
                _undo(graph, frame)
            elif outer:
                outer[-1].absorb(frame, directed)
            journal.frames.pop()
    except BaseException:
        journal.is_due = True
        raise


def _undo(graph: Any, frame: Frame) -> None:
    """A subclass's updates get one chance. Whatever they do, the graph is then put right."""
    for block in frame.blocks:
        block.nodes, block.edges = {}, []
    if frame.calls_overrides and batches.is_followed(graph):
        frame.calls_overrides = False
        _put_back(graph, frame, type(graph), followed=True)
    _put_back(graph, frame, GraphBase, followed=False)


def _put_back(graph: Any, frame: Frame, updates: Any, followed: bool) -> None:
    nodes, present = list(frame.had_node.items()), GraphBase.__contains__
    for node, was_there in nodes:
        if was_there and not present(graph, node):
            updates.add_node(graph, node)
    missing, extra = _differences(graph._graph_store, frame)
    if extra:
        batches.remove(graph, graph._removal(extra), followed)
    if missing:
        batches.add(graph, missing, followed)
    for node, was_there in nodes:
        if not was_there and present(graph, node):
            updates.remove_node(graph, node)
    for node, value in list(frame.values.items()):
        graph._reset_value(node, value)


def _differences(store: Store, frame: Frame) -> tuple[list[Any], list[Any]]:
    """The edges that the graph lacks, and those that it has too many of."""
    missing: list[Any] = []
    extra: list[Any] = []
    for (u, v), before in frame.edges.items():
        now = store.copies_of(u, v)
        if isinstance(before, int):
            missing += [(u, v)] * (before - now)
            extra += [(u, v)] * (now - before)
            continue
        was, has = _typed(before), _typed(now)
        # Removing names a weight by its value, so where an int equals a float, all such copies go.
        either = was | has
        mixed = {w for w, kind in either if kind is float and (w, int) in either}
        kept = Counter({key: count for key, count in (was & has).items() if key[0] not in mixed})
        missing += [(u, v, weight) for weight, _ in (was - kept).elements()]
        extra += [(u, v, weight) for weight, _ in (has - kept).elements()]
    return missing, extra


def _typed(weights: tuple[Any, ...]) -> Counter[tuple[Any, type]]:
    return Counter((weight, type(weight)) for weight in weights)
