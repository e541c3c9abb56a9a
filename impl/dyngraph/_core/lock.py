"""The lock that makes each call on a graph atomic."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, Final, TypeVar

from dyngraph._support.native import Lock

T = TypeVar("T")

this_thread: Final = threading.get_ident


class CallLock:
    """A thread that holds it may take it again. An RLock would double the time of a quick call."""

    def __init__(self) -> None:
        self.mutex = Lock()
        self.owner = 0
        self.afterwards: Callable[[], None] | None = None
        """Called as the outermost call ends, with the lock still held."""

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """Call a function with the lock held."""
        thread = this_thread()
        if self.owner == thread:
            return function(*arguments)
        with self.mutex:
            try:
                self.owner = thread
                try:
                    return function(*arguments)
                finally:
                    if self.afterwards is not None:
                        self.afterwards()
            finally:
                self.owner = 0
