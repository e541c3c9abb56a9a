"""Stop a call in this process that does not return."""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable
from threading import current_thread, main_thread
from time import monotonic
from traceback import format_stack
from types import FrameType
from typing import TypeVar

FRAMES_SHOWN = 6
_LONGEST_ALARM = 10**8
_AT_ONCE = 1e-6
_T = TypeVar("_T")


class Hung(Exception):
    """A call was stopped. The message shows where it was."""


class _Interruption(BaseException):
    """No `except Exception` in the call holds this up."""


def within(seconds: float, call: Callable[[], _T]) -> _T:
    """The result of `call`, or Hung. There is no limit off the main thread, or on Windows."""
    if sys.platform == "win32" or current_thread() is not main_thread() or seconds > _LONGEST_ALARM:
        return call()
    places: list[str] = []

    def interrupt(number: int, frame: FrameType | None) -> None:
        places.append("".join(format_stack(frame, FRAMES_SHOWN)))
        raise _Interruption

    # A test runner's own alarm is put off meanwhile.
    (left, interval), started = signal.setitimer(signal.ITIMER_REAL, 0), monotonic()
    handler = signal.signal(signal.SIGALRM, interrupt)
    try:
        try:
            # It rings again, in case a bare `except` swallows it.
            signal.setitimer(signal.ITIMER_REAL, seconds, seconds)
            result = call()
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except (_Interruption, Exception):
        if not places:
            raise
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_DFL if handler is None else handler)
        left = left and max(left - (monotonic() - started), _AT_ONCE)
        signal.setitimer(signal.ITIMER_REAL, left, interval)
    if places:
        raise Hung(places[0])
    return result
