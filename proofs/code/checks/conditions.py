"""Run generated conditions of a certificate in CPython, and hold their translations to that."""

from __future__ import annotations

from random import Random
from typing import Any

from proofs.code.boogie import verify
from proofs.code.checks.differential import Cells
from proofs.code.translator.program import Program, Programs
from proofs.obligation import Obligation, Refuted, Undecided
from proofs.sources import source_of

_BATCHES = 3
_CONDITIONS = 60
_LONGEST = 3

SOURCE = """\
from dataclasses import dataclass
from itertools import pairwise
from dyngraph_spec.certificates.certificate import condition
from dyngraph_spec.graph import Edge, Weight

def other(edge, v):
    a, b = edge
    if a == v:
        return b
    return a

@dataclass(frozen=True)
class Toy:
    k: int
    a: list[int]
    b: list[int]
    pairs: list[Edge]
    rows: list[list[int]]
    weights: list[Weight]

    def shifted(self, k):
        a = self.b
        return a[k] + self.k
"""


def program(source: str, side: str) -> Program:
    """Of the class `Toy` in `source`."""
    files = {
        "toy": f"checker toy.Toy\nuses graphs\n{side}",
        "graphs": "define In(x, n): bool\n  is 0 <= x && x < n",
    }
    return Programs(
        lambda role: {role: files[role]}, lambda name: source if name == "toy" else source_of(name)
    )["toy"]


def method(name: str, body: str) -> str:
    lines = "".join(f"        {line}\n" for line in body.splitlines())
    return f"\n    @condition\n    def {name}(self):\n{lines}"


class _Generator:
    def __init__(self, random: Random) -> None:
        self._random, self._numbered = random, 0

    def _filled(self, forms: list[str], depth: int, names: list[str]) -> str:
        makers = {"I": self.integer, "B": self.boolean, "L": self.listed}
        first, *rest = self._random.choice(forms).split("$")
        return first + "".join(makers[x[0]](depth - 1, names) + x[1:] for x in rest)

    def listed(self, depth: int, names: list[str]) -> str:
        return self._filled(["self.a", "self.b", "self.rows[$I]"], min(depth, 1), names)

    def integer(self, depth: int, names: list[str]) -> str:
        forms = ["0", "1", "2", "self.k", *names, *names]
        if depth > 0:
            forms += ["$L[$I]", "$L[$I]", "len($L)", "($I + $I)", "($I - $I)", "(2 * $I)", "(-$I)"]
            forms += ["(($I - 3) // 2)", "(($I - 3) % 2)", "min($I, $I)", "max($I, $I)"]
            forms += ["($I if $B else $I)", "self.pairs[$I][1]", "other(self.pairs[$I], $I)"]
            forms += ["self.shifted($I)"]
        return self._filled(forms, depth, names)

    def boolean(self, depth: int, names: list[str]) -> str:
        if depth > 1 and self._random.random() < 0.4:
            return self._quantified(depth, names)
        forms = [f"($I {order} $I)" for order in ("==", "!=", "<", "<=", ">", ">=")]
        forms += ["($I in $L)", "($I not in ($I, $I))", "($I in range(1, len($L)))"]
        forms += ["($I < $I <= $I)", "(len(set(self.a)) == len(self.a))"]
        forms += ["(self.weights[$I] < self.weights[$I])"]
        if depth > 0:
            forms += ["($B and $B)", "($B or $B or $B)", "(not $B)", "($B == $B)"] * 2
        return self._filled(forms, depth, names)

    def _quantified(self, depth: int, names: list[str]) -> str:
        loops = ""
        for _ in range(self._random.choice([1, 1, 2])):
            self._numbered += 1
            new = [f"x{self._numbered}", f"y{self._numbered}"][: self._random.randint(1, 2)]
            single = ["$L", "range(len($L))", "range(1, len($L))", "($I, $I)"]
            double = ["self.pairs", "enumerate($L)", "pairwise($L)", "zip($L, $L, strict=True)"]
            among = self._filled(single if len(new) == 1 else double, 1, names)
            names = names + new
            loops += f" for {', '.join(new)} in {among}" + self._filled(["", " if $B"], 1, names)
        return f"{self._random.choice(['all', 'any'])}({self.boolean(depth - 1, names)}{loops})"


def _sample(random: Random) -> tuple[dict[str, Any], list[str]]:
    """The fields, and the same as claims, with the places that the solver may try."""

    def row(least: int) -> Cells:
        return Cells(random.randint(0, 2) for _ in range(random.randint(least, _LONGEST)))

    fields: dict[str, Any] = {"k": 1, "a": row(3), "b": row(2), "weights": row(3)}
    facts = ["self.k == 1", "self.pairs#len == 3", "self.rows#len == 3"]
    for name in ("a", "b", "weights"):
        facts += [f"self.{name}#len == {len(fields[name])}"]
        facts += [f"self.{name}[{at}] == {x}" for at, x in enumerate(fields[name])]
    pairs, rows = list(zip(row(3), row(3), strict=True)), [row(0) for _ in range(3)]
    for at, ((u, v), items) in enumerate(zip(pairs, rows, strict=True)):
        facts += [f"self.pairs#u[{at}] == {u}", f"self.pairs#v[{at}] == {v}"]
        facts += [f"self.rows#lens[{at}] == {len(items)}"]
        facts += [f"self.rows[{at}][{place}] == {x}" for place, x in enumerate(items)]
    facts += [f"In({at}, {length})" for length in range(_LONGEST + 1) for at in range(length)]
    cells: Any = Cells
    return fields | {"pairs": cells(pairs), "rows": cells(rows)}, facts


def _verdict(claim: str, fields: dict[str, Any]) -> bool | None:
    """None if it raises. The translation asks that no item of a loop would, even a late one."""
    names: dict[str, Any] = {"all": lambda x: all([*x]), "any": lambda x: any([*x])}
    exec(SOURCE + method("f", f"return {claim}"), names)
    try:
        return bool(names["Toy"](**fields).f())
    except (IndexError, ValueError):
        return None


def agree(seed: int) -> str:
    """A condition is refuted just when CPython finds it false, and is unsafe when that raises."""
    random = Random(seed)
    fields, facts = _sample(random)
    source = SOURCE + method("given", "return True")
    side = f"condition Toy.given\n  ensures {', '.join(facts)}\n"
    expected: dict[str, tuple[bool, str]] = {}
    verdicts = []
    for number in range(_CONDITIONS):
        claim = _Generator(random).boolean(3, [])
        verdicts.append(verdict := _verdict(claim, fields))
        for wrong, text in ((False, claim), (True, f"not {claim}")):
            source += method(f"f{number}_{wrong}", f"return {text}")
            side += f"condition Toy.f{number}_{wrong}\n  assert false\n"
            expected[f"Toy.f{number}_{wrong}"] = verdict == wrong, text
    if min(map(verdicts.count, (True, False, None))) < _CONDITIONS // 12:
        raise Undecided(f"a poor sample: {verdicts}")
    toy = program(source, side)
    procedures = [toy.methods()[name] for name in expected]
    outcome = verify(toy.text(procedures, [each.definition(each.name) for each in procedures]))
    for name, (is_refuted, text) in expected.items():
        if outcome.proved[f"toy.{name}"] != is_refuted:
            raise Refuted(f"this should {'' if is_refuted else 'not '}be false: {text}\n{fields}")
    return f"{_CONDITIONS} conditions, of which {verdicts.count(None)} raise"


def obligations() -> list[Obligation]:
    """One for each batch."""
    name = "conditions are translated as CPython runs them, seed"
    return [Obligation.of(f"{name} {seed}", agree, seed) for seed in range(_BATCHES)]
