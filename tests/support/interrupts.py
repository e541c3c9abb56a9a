"""Raising an exception at a chosen line of the library's Python code."""

import sys
from contextlib import contextmanager
from itertools import count

_BELOW_THE_CORE = ("dyngraph._engines", "dyngraph.trees", "dyngraph._support")


@contextmanager
def failing_at(line, error, also_in_engines=True):
    """Raise `error` just before so many lines have run."""
    lines = count()

    def trace(frame, event, _):
        module = frame.f_globals["__name__"]
        if not module.startswith("dyngraph."):
            return None
        if module.startswith(_BELOW_THE_CORE) and not also_in_engines:
            return None
        if event == "line" and next(lines) == line:
            raise error
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(earlier)


def spread_over_lines():
    """Every one of the first lines, where the core works, and ever fewer of the engine's."""
    line = 0
    while True:
        yield line
        line += 1 + max(0, line - 60) // 2


def interrupted_at_each_line(make, act, stride=1):
    """The graphs that are left. The exception is still held, as an interactive session holds it."""
    for line in count(0, stride):
        graph = make()
        try:
            with failing_at(line, KeyboardInterrupt, also_in_engines=line % 7 == 0):
                act(graph)
        except KeyboardInterrupt:
            yield graph
        else:
            assert line > 10
            return
