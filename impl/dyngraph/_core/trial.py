"""Trials: changes that are undone, unless they are committed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dyngraph._core import batches
from dyngraph._core.journal import Frame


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
def tried(graph: Any) -> Iterator[Trial]:
    """See `EditableGraph.trial`. What cannot be settled here is left due, for the next call."""
    journal, frame, collected = graph._trial_journal, Frame(), False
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
                _put_back(graph, frame)
            elif outer:
                outer[-1].absorb(frame, directed)
            journal.frames.pop()
    except BaseException:
        journal.is_due = True
        raise


def _put_back(graph: Any, frame: Frame) -> None:
    nodes = list(frame.had_node.items())
    for node, was_there in nodes:
        if was_there:
            graph.add_node(node)
    missing: list[Any] = []
    extra: list[Any] = []
    for (u, v), before in list(frame.edges.items()):
        now = graph._graph_store.copies_of(u, v)
        if isinstance(before, int):
            missing += [(u, v)] * (before - now)
            extra += [(u, v)] * (now - before)
        elif _typed(before) != _typed(now):
            # Removing names a weight by its value, which an int may share with a float.
            changed = {
                w for w, _ in (_typed(before) - _typed(now)) + (_typed(now) - _typed(before))
            }
            extra += [(u, v, weight) for weight in now if weight in changed]
            missing += [(u, v, weight) for weight in before if weight in changed]
    batches.remove(graph, graph._removal(extra))
    batches.add(graph, missing)
    for node, was_there in nodes:
        if not was_there and node in graph._graph_store.labels.vertices:
            graph.remove_node(node)
    for node, value in list(frame.values.items()):
        graph._reset_value(node, value)


def _typed(weights: tuple[Any, ...]) -> Counter[tuple[Any, type]]:
    return Counter((weight, type(weight)) for weight in weights)
