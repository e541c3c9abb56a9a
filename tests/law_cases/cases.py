"""A case is a sound snapshot, some edits, and the verdict of the laws on the result.

In a file, a snapshot is its type and its fields as JSON, and its cases are indented below it:

    LevelledForest [2,[[0,1,0,true]]]
      sound:
      each_edge_has_one_level: edges.0.level=2

`path=value` replaces a part, `path+value` inserts an element there, and `path-` drops one. The type
`Kind,Kind` is a pair for the laws across an update. The verdict is `sound` or the first law to
trip. `law!ValueError` says that the law refuses rows of unequal length, by a strict `zip`.
"""

import json
import re
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from dyngraph_spec.invariants import laws_of, step_laws_of
from tests.law_cases.plain import child, reader

RECORDED = Path(__file__).parent / "recorded"
SOUND = "sound"


def compact(plain):
    return json.dumps(plain, separators=(",", ":"))


class Kind(NamedTuple):
    """A snapshot type, or a pair of them. It goes by name, so that it can find a mutant's type."""

    module: str
    name: str

    @property
    def is_step(self):
        return "," in self.name

    @property
    def type(self):
        module = import_module(f"dyngraph_spec.invariants.{self.module}")
        return getattr(module, self.name.partition(",")[0])

    @property
    def hint(self):
        return tuple[self.type, self.type] if self.is_step else self.type

    @property
    def laws(self):
        return (step_laws_of if self.is_step else laws_of)(self.type)

    def arguments(self, plain):
        """What its laws are called with."""
        value = reader(self.hint)(plain)
        return value if self.is_step else (value,)


class Edit(NamedTuple):
    path: tuple[str, ...]
    sign: str
    value: object = None

    def __str__(self):
        return ".".join(self.path) + self.sign + ("" if self.sign == "-" else compact(self.value))

    @classmethod
    def parse(cls, text):
        path, sign, value = re.fullmatch(r"([\w.]+)([-+=])(.*)", text).groups()
        return cls(tuple(path.split(".")), sign, json.loads(value or "null"))

    def apply(self, hint, plain, depth=0):
        """An edited copy, which shares the parts that stay."""
        at, inner = child(hint, self.path[depth])
        if depth + 1 < len(self.path):
            return [*plain[:at], self.apply(inner, plain[at], depth + 1), *plain[at + 1 :]]
        new = [] if self.sign == "-" else [self.value]
        return plain[:at] + new + plain[at + (self.sign != "+") :]


class Case(NamedTuple):
    kind: Kind
    snapshot: list
    edits: tuple[Edit, ...]
    verdict: str

    @property
    def edited(self):
        plain, hint = self.snapshot, self.kind.hint
        for edit in self.edits:
            plain = edit.apply(hint, plain)
        return plain

    def __str__(self):
        return " ".join([f"{self.verdict}:", *map(str, self.edits)])


def verdict_of(laws, arguments):
    for law in laws:
        try:
            if not law.holds(*arguments):
                return law.name
        except Exception as error:
            unequal = isinstance(error, ValueError) and str(error).startswith("zip()")
            return f"{law.name}!{'ValueError' if unequal else 'crash ' + type(error).__name__}"
    return SOUND


def read_cases(module):
    cases, path = [], RECORDED / f"{module}.txt"
    for group in re.split(r"\n(?! )", path.read_text())[:-1] if path.exists() else ():
        (name, fields), *rows = map(str.split, group.splitlines())
        kind, snapshot = Kind(module, name), json.loads(fields)
        for verdict, *edits in rows:
            cases.append(Case(kind, snapshot, tuple(map(Edit.parse, edits)), verdict.rstrip(":")))
    return cases


def write_cases(module, cases):
    groups = {}
    for case in cases:
        groups.setdefault(f"{case.kind.name} {compact(case.snapshot)}", set()).add(f"  {case}")
    headings = sorted(groups, key=lambda heading: (heading.split()[0], len(heading), heading))
    lines = [line for heading in headings for line in (heading, *sorted(groups[heading]))]
    (RECORDED / f"{module}.txt").write_text("".join(f"{line}\n" for line in lines))
