"""What the side files of one folder declare, and what each name in them stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

NAME = re.compile(r"[A-Za-z_][\w.#]*")


@dataclass
class Theory:
    """The names of a class's folder get its role as a prefix. A library's stay as they are.

    A class has one object, the last made, whose fields are global variables. Or it has `many`:
    then its own methods still see those variables, and all others see `VARIABLE#all[reference]`.
    """

    role: str
    is_library: bool
    many: bool
    uses: dict[str, Theory]
    fields: dict[str, str] = field(default_factory=dict)
    ghosts: dict[str, str] = field(default_factory=dict)
    variables: dict[str, str] = field(default_factory=dict)
    """The Boogie variables of its fields and ghosts, with their types."""
    declared: set[str] = field(default_factory=set)
    abbreviations: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=count)

    def own(self, name: str) -> str:
        return name if self.is_library else f"{self.role}.{name}"

    def qualified(self, name: str) -> str:
        """As Boogie knows it."""
        if name.startswith("self."):
            return self.own(name.removeprefix("self."))
        return self.own(name) if name in self.declared else name

    def abbreviation(self, name: str) -> list[tuple[str, str]] | None:
        """Its clauses, each in Boogie and as it was written."""
        name = self.qualified(name)
        found = (each.abbreviations.get(name) for each in (self, *self.uses.values()))
        return next(filter(None, found), None)

    def of_object(self, text: str, reference: str) -> str:
        """What a text about this class's own object says about one of many."""
        return NAME.sub(
            lambda name: f"{name[0]}#all[{reference}]" if name[0] in self.variables else name[0],
            text,
        )
