"""A small class around any method `f`, for the tests of the translator."""

from __future__ import annotations

from textwrap import indent

from proofs.code.translator.program import Program, Programs
from proofs.sources import source_of

CLASS = """\
from typing import Final
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import append, extend, i32, i64, u8, vec

BIG: Final = 2**31 - 1

class Box:
    def __init__(self, k: int) -> None:
        self.k = k
        self.a = filled(2, 0)

    def swap(self, k: int) -> int:
        was, self.k = self.k, k
        return was

class Only:
    def __init__(self, k: int) -> None:
        self.k = k

class Base:
    def __init__(self) -> None:
        self.k = 0
        self.a = filled(3, 0)
        self.b = filled(3, 0)
        self.wide = vec[i64]([])
        self.bytes = vec[u8]([0])
        self.keys: dict[int, None] = {}
        self.work: i64 = 0
        self.box = Box(0)
        self.boxes = [self.box, Box(1)]
        self.only: Only | None = None
        self.notes = {"any": 0}

    def both(self, x: int) -> tuple[int, int]:
        return x, self.k

    def twins(self, item: int) -> vec[i32]:
        made = filled(2, item)
        return made

    def put(self, a: vec[i32], item: int) -> None:
        a[0] = item

    def bump(self, by: int) -> int:
        self.k += by
        return self.k

    def twice(self, by: int) -> int:
        return self.bump(by)

class Toy(Base):
    def bump(self, by: int) -> int:
        return super().bump(2 * by)

"""
_USED = {
    "box": """\
class toy.Box, many
field self.k: int
field self.a: array
method Box.__init__
  ensures self.k == k, self.a#len == 2, self.a[0] == 0, self.a[1] == 0
method Box.swap
  ensures self.k == k, result == old(self.k)
""",
    "only": """\
class toy.Only
field self.k: int
method Only.__init__
  ensures self.k == k
""",
}
SIDE = """\
class toy.Toy
uses box, only
field self.box: box
field self.boxes: list box
field self.only: only
field self.notes: other
field self.bytes: array8
field self.k: int
field self.late: int
field self.a: array
field self.b: array
field self.wide: array64
field self.keys: keys
field self.work: counter
method Base.__init__
method Base.put
  requires 0 < a#len, -2147483648 <= item && item <= 2147483647
  ensures out.a == a[0 := item]
method Base.both
  ensures result == x, result#second == self.k
method Base.twins
  requires -2147483648 <= item && item <= 2147483647
  ensures result#len == 2, result[0] == item, result[1] == item
method Base.bump
  requires Fits64(self.k + by)
  ensures self.k == old(self.k) + by, result == self.k
method Toy.bump
  requires Fits64(2 * by), Fits64(self.k + 2 * by)
  ensures self.k == old(self.k) + 2 * by, result == self.k
method Base.twice
  requires Fits64(2 * by), Fits64(self.k + 2 * by)
  ensures self.k == old(self.k) + 2 * by, result == self.k
"""


def method(body: str, name: str = "f") -> str:
    """The text of a method of Toy."""
    return f"    def {name}(self, x: int, y: int) -> int:\n{indent(body, ' ' * 8)}\n"


def program(source: str, side: str) -> Program:
    """Translate the class Toy of some source."""

    def read(module: str) -> str:
        return source if module == "toy" else source_of(module)

    folders = {"toy": side, **_USED}
    translated = Programs(lambda role: {f"{role}.proof": folders[role]}, read)["toy"]
    translated.methods()
    return translated


def around(body: str, contract: str = "", before: str = "") -> Program:
    """Toy with one more method, `f(self, x, y)`. `before` goes above its contract."""
    return program(CLASS + method(body), f"{SIDE}{before}\nmethod Toy.f\n{indent(contract, '  ')}")
