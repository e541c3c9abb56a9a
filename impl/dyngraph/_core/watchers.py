"""Who wants to hear of merges and splits, and the events that they have yet to hear."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

N = TypeVar("N", bound=Hashable)


@dataclass(frozen=True)
class ComponentEvent(Generic[N]):
    """Adding `edge` merged two components, or removing it split one.

    `ids` and `sizes` are those of the two sides, the larger first. Its id is that of the whole too.
    `edge` has its end on that side first.
    """

    kind: Literal["merge", "split"]
    edge: tuple[N, N]
    ids: tuple[int, int]
    sizes: tuple[int, int]


class Watchers:
    """The engine appends the fields of each event to `unheard`."""

    def __init__(self) -> None:
        self.callbacks: dict[object, Callable[[ComponentEvent[Any]], object]] = {}
        self.unheard: deque[tuple[Any, ...]] = deque()
        self._due: list[tuple[object, ComponentEvent[Any]]] = []

    def deliver(self) -> None:
        """Tell everyone of every event, in order. Then raise the first error of a callback.

        No call comes between taking an item and using it, so Ctrl-C leaves it for the next time.
        """
        errors: list[Exception] = []
        while self._due or self.unheard:
            if not self._due:
                event = ComponentEvent(*self.unheard[0])
                self._due = [(watch, event) for watch in reversed(self.callbacks)]
                del self.unheard[0]
                continue
            watch, event = self._due[-1]
            callback = self.callbacks.get(watch)
            del self._due[-1]
            try:
                if callback is not None:
                    callback(event)
            except Exception as error:
                errors.append(error)
        if errors:
            raise errors[0]
