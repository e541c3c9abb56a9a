"""The errors that dyngraph raises."""

from collections.abc import Hashable, Iterable
from numbers import Integral


class NodeNotFound(KeyError):
    """The graph has no such node. `node` is the one asked for."""

    def __init__(self, node: Hashable) -> None:
        super().__init__(node)
        self.node = node

    def __str__(self) -> str:
        return f"node {self.node!r} is not in the graph"


class EdgeNotFound(KeyError):
    """The graph has no such edge. `edge` is the pair asked for, and `weight` any weight."""

    def __init__(self, u: Hashable, v: Hashable, weight: float | None = None) -> None:
        super().__init__(*((u, v) if weight is None else (u, v, weight)))
        self.edge = (u, v)
        self.weight = weight

    def __str__(self) -> str:
        of_weight = "" if self.weight is None else f" of weight {self.weight!r}"
        return f"edge {self.edge!r}{of_weight} is not in the graph"


class InputError(ValueError):
    """A file or an argument cannot be used. The message names the cause."""


class InsertionRefused(InputError):
    """`add_edge` was called on a decremental algorithm."""

    def __init__(self, algorithm: str) -> None:
        super().__init__(algorithm)

    def __str__(self) -> str:
        return (
            f"algorithm {self.args[0]!r} only removes edges: give it every edge at the start, "
            "or choose another algorithm"
        )


class LineError(InputError):
    """One line of a file cannot be used. Whoever knows the file's name adds it."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


def refuse_none(nodes: Iterable[object]) -> None:
    """Raise InputError if one of them is None."""
    if any(node is None for node in nodes):
        raise InputError("None cannot be a node: it is the answer when there is no witness")


def whole_number(name: str, value: object, least: int) -> int:
    """The value of an option or parameter as a built-in int, or an error that names it."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value!r}")
    return int(value)


def optional_whole_number(name: str, value: object, least: int) -> int | None:
    """The same for a parameter that may be left alone, as None."""
    return None if value is None else whole_number(name, value, least)


def quoted(text: str) -> str:
    """Users' text made safe and short for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def printable(text: str) -> str:
    """Others' text with what a terminal would obey, or XML cannot hold, spelled out."""
    return "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)
