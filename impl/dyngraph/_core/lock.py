"""The lock that makes each call on a graph atomic."""

from __future__ import annotations

from collections.abc import Callable
from threading import get_ident
from typing import Any, TypeVar

from dyngraph._support.native import Lock

T = TypeVar("T")


class CallLock:
    """A thread that holds it may take it again. An RLock would double the time of a quick call."""

    def __init__(self) -> None:
        self.mutex = Lock()
        self.owner = 0

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """Call a function with the lock held."""
        thread = get_ident()
        if self.owner == thread:
            return function(*arguments)
        with self.mutex:
            try:
                self.owner = thread
                return function(*arguments)
            finally:
                self.owner = 0
