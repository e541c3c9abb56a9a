"""What keeps an interrupted call from leaving a graph that answers wrongly.

Any exception but a refusal may have stopped an engine halfway, and a query restructures trees too.
So it marks the graph, and the next call first builds a new engine from the nodes and edges.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from dyngraph._core.errors import EdgeNotFound, InputError, NodeNotFound
from dyngraph_spec.invariants import InvariantViolation

_Method = TypeVar("_Method", bound=Callable[..., Any])

_REFUSALS = (NodeNotFound, EdgeNotFound, InputError, InvariantViolation)
"""These are raised only while nothing is half changed."""


def guarded(method: _Method) -> _Method:
    """Wrap a method of a graph that has `_interrupted` and `_recover`."""

    # The same wrapper twice: passing on `*arguments` would slow the commonest calls.
    def call_on_pair(self: Any, u: Any, v: Any) -> Any:
        if self._interrupted:
            self._recover()
        try:
            return method(self, u, v)
        except BaseException as error:
            self._interrupted = True
            self._interrupted = not isinstance(error, _REFUSALS)
            raise

    def call(self: Any, *arguments: Any, **keywords: Any) -> Any:
        if self._interrupted:
            self._recover()
        try:
            return method(self, *arguments, **keywords)
        except BaseException as error:
            # First, and with no call before it, so that a second signal cannot come between.
            self._interrupted = True
            self._interrupted = not isinstance(error, _REFUSALS)
            raise

    code = method.__code__
    takes_a_pair = code.co_varnames[1 : code.co_argcount] == ("u", "v")
    return cast(_Method, wraps(method)(call_on_pair if takes_a_pair else call))
