"""Random method bodies in the translated subset, for the class in `toy.py`."""

from __future__ import annotations

from random import Random
from textwrap import indent

LONGEST_LOOP = 3


class Generator:
    """Loops do not nest. `loops` collects their entries for a side file."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self.loops: list[str] = []

    def body(self) -> str:
        statements = [self._statement(2, loops=True) for _ in range(4)]
        return "\n".join(
            [
                "z, held = self.twins(2), self.boxes[1]",
                "z = append(z, 1)",
                *statements,
                f"return {self._number(2)}",
            ]
        )

    def _fill(self, templates: list[str], depth: int) -> str:
        """Pick a template, and put something at each capital that follows a `$`."""
        makers = {
            "N": lambda: self._number(depth - 1),
            "T": lambda: self._truth(depth - 2),
            "C": lambda: f"{self._pick('self.a self.b z')}[{self._index()}]",
            "B": lambda: self._pick("self.box self.boxes[0] self.boxes[1] held"),
            "V": lambda: self._pick("x y"),
            "O": lambda: self._pick("< <= == != > >="),
            "S": lambda: self._pick("+ -"),
            "K": lambda: self._pick("1 2 3"),
        }
        first, *rest = self._random.choice(templates).split("$")
        return first + "".join(makers[part[0]]() + part[1:] for part in rest)

    def _pick(self, words: str) -> str:
        return self._random.choice(words.split())

    def _index(self) -> str:
        return self._pick("x y 3 NONE (x:=1) (y:=2)" if self._random.random() < 0.08 else "0 1 2")

    def _number(self, depth: int) -> str:
        if depth <= 0:
            return self._fill(["$V", "$V", "$K", "0", "NONE", "self.k", "$C", "$B.k"], 0)
        templates = ["$N", "($N $S $N)", "($K * $N)", "($N // $K)", "(-$N)", "($V := $N)"]
        templates += ["($N >> $K)", "($N if $T else $N)", "($N if $N else $N)", "len(self.a)"]
        templates += ["self.bump($N)", "self.twice($N)", "super().bump($N)", "$B.swap($N)"]
        templates += ["($N % $K)", "($N ^ 1)", "min($N, $N)", "max($N, $N)", "int($T)", "i64($N)"]
        templates += ["$B.a[1]", "len(self.boxes)", "($N // $K)", "len(z)"]
        return self._fill(templates, depth)

    def _truth(self, depth: int) -> str:
        templates = ["$N $O $N", "$N $O $N $O $N"]
        templates += (
            ["($T and $T)", "($T or $T or $T)", "(not $T)", "(($T) == ($T))"] if depth > 0 else []
        )
        return self._fill(templates, depth + 1)

    def _block(self, depth: int) -> str:
        statements = [self._statement(depth - 1, loops=False) for _ in range(2)]
        if self._random.random() < 0.15:
            statements.append(f"return {self._number(1)}")
        return indent("\n".join(statements), "    ")

    def _statement(self, depth: int, loops: bool) -> str:
        roll, name = self._random.random(), f"i{len(self.loops)}"
        if loops and roll < 0.12:
            self.loops.append(f"loop {len(self.loops) + 1}\n    decreases 9 - {name}")
            test = f"({name} := {name} + 1) <= {LONGEST_LOOP} and {self._truth(0)}"
            return f"{name} = 0\nwhile {test}:\n{self._block(depth)}"
        if loops and roll < 0.3:
            self.loops.append(f"loop {len(self.loops) + 1}")
            span = self._fill(["$K", "$K, $K", "$K, 0, -1", "NONE, $K, -1", "x, x + $K"], 0)
            items = self._random.choice([f"range({span})"] * 3 + ["range(0, 5, 2)", "z"])
            return f"for {name} in {items}:\n    y += {name}\n{self._block(depth)}"
        if depth > 0 and roll < 0.5:
            otherwise = (
                f"\nelse:\n{indent(self._statement(0, False), '    ')}" if roll < 0.4 else ""
            )
            return f"if {self._truth(1)}:\n{self._block(depth)}{otherwise}"
        templates = ["$V = $N", "$V $S= $N", "self.k $S= $N", "$C = $N", "$C $S= $N"]
        templates += ["$V, $V = $N, $N", "$V, $C, $C = $N, $N, $N", "$V = $C = self.k = $N"]
        templates += ["self.bump($N)", "self.a = padded(self.a, $K + 1, $N)"]
        templates += ["self.put(self.a, $N)", "self.b[self.bump(0) - self.k] $S= $N"]
        templates += ["self.keys[$N] = None", "self.keys[$K] = None\ndel self.keys[$K]"]
        templates += ["$B.k = $N", "$B.k $S= $N", "$B.a[1] = $N", "self.put($B.a, $N)"]
        templates += ["held = $B", "self.box = Box($N)", "self.boxes.append($B)", "$B.swap($N)"]
        templates += ["$V, $V = self.both($N)", "self.put(z, $N)", "self.b = extend(self.b, z)"]
        templates += ["self.b = append(self.b, $N)", "self.boxes[0] = $B", "$C = i32($N)"]
        rare = ["$C = BIG - $N", "self.b = filled($K + 1, $N)", "self.b = filled($V, 1)"]
        return self._fill(rare if self._random.random() < 0.1 else templates, 2)
