"""A small class around any method `f`, for the tests of the translator."""

from __future__ import annotations

from textwrap import indent

from proofs.code.program import Program
from proofs.code.source import Source
from proofs.sources import source_of

CLASS = """\
from typing import Final
from dyngraph._support.arrays import NONE, filled, padded
from dyngraph._support.native import extend, i32, i64, vec

BIG: Final = 2**31 - 1

class Base:
    def __init__(self) -> None:
        self.k = 0
        self.a = filled(3, 0)
        self.b = filled(3, 0)
        self.wide = vec[i64]([])
        self.keys: dict[int, None] = {}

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
SIDE = """\
field self.k: int
field self.late: int
field self.a: array
field self.b: array
field self.wide: array64
field self.keys: keys
field self.work: counter
method Base.__init__
method Base.put
  requires 0 < self.a#len, -2147483648 <= item && item <= 2147483647
  ensures self.a == old(self.a)[0 := item]
method Base.bump
  ensures self.k == old(self.k) + by, result == self.k
method Toy.bump
  ensures self.k == old(self.k) + 2 * by, result == self.k
method Base.twice
  ensures self.k == old(self.k) + 2 * by, result == self.k
"""


def method(body: str, name: str = "f") -> str:
    """The text of a method of Toy."""
    return f"    def {name}(self, x: int, y: int) -> int:\n{indent(body, ' ' * 8)}\n"


def program(source: str, side: str) -> Program:
    """Translate the class Toy of some source."""

    def read(module: str) -> str:
        return source if module == "toy" else source_of(module)

    return Program(Source(read, "toy", "Toy"), {"toy.proof": side})


def around(body: str, contract: str = "", before: str = "") -> Program:
    """Toy with one more method, `f(self, x, y)`. `before` goes above its contract."""
    return program(CLASS + method(body), f"{SIDE}{before}\nmethod Toy.f\n{indent(contract, '  ')}")
