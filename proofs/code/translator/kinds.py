"""The kinds of value that are modelled, and where a value can be kept.

Besides those below, each class with side files is a kind, named by its *role*: a reference to one
of its objects is a positive integer, and None is 0. `list ROLE` is a list of them, and a parameter
of kind `ROLE.name` is that method of one.
"""

from __future__ import annotations

from typing import NamedTuple

LONGEST = 2**30 - 1
"""Of an array: the makers raise MemoryError beyond it."""

WORD = (-(2**63), 2**63)
CELLS = {"array": (-(2**31), 2**31), "array64": WORD, "array8": (0, 256)}
CELLS |= {"numbers": WORD, "pairs": WORD}
LISTS = {"list[int]": "numbers", "list[tuple[int, int]]": "pairs"}
PAIR_BASE = 2**31
"""In a list, the pair (a, b) is the one number a * PAIR_BASE + b. It is only ever appended."""
VECTORS = {"vec[i32]": "array", "vec[i64]": "array64", "vec[u8]": "array8"}
ANNOTATIONS = {"int": "int", "i64": "int", "bool": "bool", "None": "None", **VECTORS, **LISTS}
ANNOTATIONS["tuple[int, int]"] = "pair"

PAIRS = ("pair", "optional_pair")
"""In the second kind, None is (0, 0), and a pair is shown not to be that."""

PLAIN = ("int", "bool", "counter", "other")
"""A counter is a number about which nothing is known. Of an `other`, only its identity is."""


def is_sequence(kind: str) -> bool:
    return kind in CELLS or kind.startswith("list ")


def is_container(kind: str) -> bool:
    return is_sequence(kind) or kind == "keys"


def boogie_type(kind: str) -> str:
    return "Array" if is_sequence(kind) else {"bool": "bool", "keys": "Set"}.get(kind, "int")


def parts(kind: str) -> dict[str, str]:
    """The suffix and the type of each Boogie variable that a value takes."""
    if kind in ("None", "counter"):
        return {}
    second = {"#len": "int"} if is_container(kind) else {"#second": "int"} if kind in PAIRS else {}
    return {"": boogie_type(kind)} | second


def within(value: str, bounds: tuple[int, int]) -> str:
    return f"{bounds[0]} <= {value} && {value} < {bounds[1]}"


class Value(NamedTuple):
    """`second` is the length of a container, or the second of a pair. A container here is new."""

    kind: str
    text: str = "0"
    second: str = ""

    def texts(self) -> list[str]:
        """One for each of its `parts`."""
        return [self.text, self.second][: len(parts(self.kind))]


POSITIVE_COUNTER = Value("counter", "1")
"""What `max(counter, 1)` gives."""


class Place(NamedTuple):
    """A local or a field. Where a class has many objects, `holder` refers to one of them.

    `reachable` must hold whenever the place is used.
    """

    variable: str
    kind: str
    holder: str = ""
    reachable: str = ""

    def name(self, part: str = "") -> str:
        """The Boogie variable that keeps one of its `parts`."""
        return f"{self.variable}{part}{'#all' if self.holder else ''}"

    def read(self, part: str = "") -> str:
        return f"{self.name(part)}[{self.holder}]" if self.holder else self.name(part)

    def assignment(self, part: str, value: str) -> str:
        name = self.name(part)
        return f"{name} := {f'{name}[{self.holder} := {value}]' if self.holder else value};"
