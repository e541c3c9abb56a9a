"""Note which Python functions run, and on objects of which classes."""

from __future__ import annotations

import inspect
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from types import CodeType, FrameType

_ON_SELF = re.compile(r"\b(?:self|super\(\))\.(\w+)")


class Calls(set[CodeType]):
    """The functions that ran. `classes` has, for each watched method, those that it ran on."""

    def __init__(self, watched: Iterable[CodeType]) -> None:
        self.classes: dict[CodeType, set[type]] = {code: set() for code in watched}


@contextmanager
def recording_calls(watched: Iterable[CodeType] = ()) -> Iterator[Calls]:
    """The code of each function that has been entered so far within the block."""
    called = Calls(watched)

    def note(frame: FrameType, event: str, argument: object) -> None:
        if event == "call":
            called.add(code := frame.f_code)
            if code.co_varnames[:1] == ("self",) and code in called.classes:
                called.classes[code].add(type(frame.f_locals["self"]))

    sys.setprofile(note)
    try:
        yield called
    finally:
        sys.setprofile(None)


@cache
def methods_behind(kind: type, name: str) -> frozenset[CodeType]:
    """The methods that `name` may run on its own object, found as Python finds them in `kind`."""
    found: set[CodeType] = set()
    names = [name]
    for each in names:
        for member in (vars(owner)[each] for owner in kind.__mro__ if each in vars(owner)):
            function = getattr(member, "fget", member)
            if not inspect.isfunction(function):
                break
            found.add(function.__code__)
            source = inspect.getsource(function)
            names += set(_ON_SELF.findall(source)).difference(names)
            if f"super().{each}" not in source:
                break
    return frozenset(found)
