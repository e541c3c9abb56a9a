"""What stands round a public method: the graph's lock, and the repair of its store."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from dyngraph._support.memory import claim

_Method = TypeVar("_Method", bound=Callable[..., Any])

_BYTES_PER_LISTED = 130


def guarded(method: _Method) -> _Method:
    """For a method that needs the engine or an index: it finds the store READY."""

    def when_ready(self: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if self._graph_store.state:
            self._recover()
        if self._trial_journal.is_due:
            self._settle_trials()
            return when_ready(self, arguments, keywords)
        return method(self, *arguments, **keywords)

    return _locked(method, when_ready)


def listing(method: _Method) -> _Method:
    """For a query whose answer may name every node."""

    @wraps(method)
    def with_room(self: Any, *arguments: Any, **keywords: Any) -> Any:
        claim(_BYTES_PER_LISTED * len(self._graph_store.labels.nodes))
        return method(self, *arguments, **keywords)

    return guarded(cast(_Method, with_room))


def from_the_record(method: _Method) -> _Method:
    """For a method that reads only nodes and edges, and so works where no engine would fit."""

    def when_paid(self: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if self._graph_store.owed or self._trial_journal.is_due:
            self._settled_edge_count()
        return method(self, *arguments, **keywords)

    return _locked(method, when_paid)


def _locked(method: _Method, body: Callable[..., Any]) -> _Method:
    @wraps(method)
    def call(self: Any, *arguments: Any, **keywords: Any) -> Any:
        return self._call_lock.run(body, self, arguments, keywords)

    return cast(_Method, call)
