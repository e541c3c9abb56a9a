"""The calls that every class builds on its single updates: batches, trials and copies."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from copy import copy
from functools import partial
from operator import itemgetter
from typing import Any, Self

from dyngraph._core import batches
from dyngraph._core.base import GraphBase
from dyngraph._core.errors import InputError, InsertionRefused, refuse_none
from dyngraph._core.guards import from_the_record, guarded
from dyngraph._core.inputs import refuse_misleading
from dyngraph._core.journal import Frame
from dyngraph._core.trial import Trial, settle, tried
from dyngraph._core.variables import AnyE, N


class EditableGraph(GraphBase[N, AnyE]):
    """A batch is checked first, and then runs in a trial that it commits."""

    __slots__ = ()

    @abstractmethod
    def _checked_edges(self, edges: Iterable[Any]) -> list[Any]:
        """The arguments of `add_edge` for each item of a batch."""

    @abstractmethod
    def _add_checked_edges(self, edges: list[Any]) -> None:
        """What `add_edge` does for each, whether or not a subclass has replaced that."""

    @abstractmethod
    def _removal(self, edges: list[Any]) -> batches.Removal:
        """What removing these in turn would do. Raises EdgeNotFound if one would be missing."""

    def _remove_checked_edges(self, edges: list[Any]) -> None:
        for edge in edges:
            self._remove(*edge)

    @from_the_record
    def nodes(self) -> list[N]:
        """Every node, in the order of their adding. O(n).

        >>> from dyngraph import Connectivity
        >>> Connectivity([("a", "b")], nodes="z").nodes()
        ['z', 'a', 'b']
        """
        return list(self._graph_store.labels.vertices)

    def has_node(self, v: object) -> bool:
        """Whether `v` is a node; False also if it cannot be one, being unhashable. O(1)."""
        try:
            hash(v)
        except TypeError:
            return False
        return GraphBase.__contains__(self, v)

    @guarded
    def neighbors(self, v: N) -> frozenset[N]:
        """The nodes to which an edge leads from `v`, in time linear in its degree.

        A self-loop makes a node its own neighbour.

        >>> from dyngraph import Connectivity
        >>> sorted(Connectivity([(1, 2), (2, 1), (3, 2)]).neighbors(2))
        [1, 3]
        """
        return frozenset(self._graph_store.around(v, leaving=True))

    @guarded
    def degree(self, v: N) -> int:
        """The number of ends of edges at `v`, in time linear in the number of its neighbours.

        Each parallel copy counts, in either direction, and a self-loop counts twice.

        >>> from dyngraph import Connectivity
        >>> Connectivity([(1, 2), (2, 1), (2, 2)]).degree(2)
        4
        """
        return self._graph_store.edges.degree(self._graph_store.labels.vertex(v))

    def copy(self) -> Self:
        """A graph with the same nodes, edges, values and options, loaded afresh.

        Watches and open trials stay with the original. A subclass's attributes are shared.
        """
        return copy(self)

    def add_nodes_from(self, nodes: Iterable[N]) -> None:
        """Add each node that is missing: all of them or, after any error, none."""
        if hasattr(nodes, "itertuples"):
            raise InputError("a DataFrame gives its column names; pass one column, frame[name]")
        wanted = dict.fromkeys(iter(nodes))
        refuse_none(wanted)
        self._all_or_nothing(lambda: list(map(self.add_node, wanted)))

    def trial(self) -> AbstractContextManager[Trial]:
        """A context that undoes every change made inside it, unless `commit()` was called.

        Trials nest. Undoing costs one update for each edge or node that differs in the end.

        >>> from dyngraph import Connectivity
        >>> net = Connectivity([("a", "b")])
        >>> with net.trial():
        ...     net.add_edge("b", "c")
        ...     net.remove_edge("a", "b")
        >>> net.edges()
        [('a', 'b')]
        >>> with net.trial() as trial:
        ...     net.add_edge("b", "c")
        ...     trial.commit()
        >>> net.connected("a", "c")
        True
        """
        return tried(self, spans_calls=True)

    def _add_batch(self, edges: Iterable[Any]) -> None:
        refuse_misleading(edges, type(self).__name__)
        checked = self._checked_edges(edges)
        refuse_none({*map(itemgetter(0), checked), *map(itemgetter(1), checked)})
        if checked and self._entry.decremental:
            raise InsertionRefused(self._entry.name)
        self._run_batch(len(checked), lambda: partial(batches.add, self, checked))

    def _remove_batch(self, edges: Iterable[Any]) -> None:
        refuse_misleading(edges, type(self).__name__)
        given = list(edges)
        self._run_batch(-len(given), lambda: partial(batches.remove, self, self._removal(given)))

    @guarded
    def _run_batch(self, change: int, checked: Callable[[], Callable[[bool], None]]) -> None:
        followed = batches.is_followed(self)
        if not followed and batches.is_large(self, change):
            checked()(False)
        else:
            self._all_or_nothing(partial(checked(), followed))

    @guarded
    def _all_or_nothing(self, change: Callable[[], object]) -> None:
        with tried(self, spans_calls=False) as trial:
            change()
            trial.commit()

    @guarded
    def _open_trial(self, frame: Frame) -> None:
        frames = self._trial_journal.frames
        if frame.thread and any(other.thread not in (0, frame.thread) for other in frames):
            raise RuntimeError("another thread has a trial open on this graph")
        frames.append(frame)

    def _settle_trials(self) -> None:
        settle(self)

    def _reset_value(self, v: N, value: Any) -> None:
        """A class whose nodes have values puts one back, or takes it away for None."""
