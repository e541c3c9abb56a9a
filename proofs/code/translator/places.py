"""Where a method keeps values: its locals, and the fields of objects."""

from __future__ import annotations

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from proofs.code.translator.kinds import (
    CELLS,
    PAIR_BASE,
    PLAIN,
    WORD,
    Place,
    Value,
    is_container,
    is_sequence,
    parts,
    within,
)
from proofs.code.translator.procedure import Procedure
from proofs.code.translator.source import Method, Source, refuse
from proofs.code.translator.theory import Theory


class Signature(NamedTuple):
    """What a caller needs of a translated method. Attributes are those of its own object."""

    procedure: Procedure
    parameters: dict[str, str]
    written: list[str]
    """The arrays among the parameters whose items it may change."""
    result: str
    touched: frozenset[str]
    attributes_needed: frozenset[str]
    attributes_made: frozenset[str]


class Class(Protocol):
    """A class with side files."""

    theory: Theory
    source: Source

    @property
    def used(self) -> Mapping[str, Class]: ...
    def signature(self, method: Method) -> Signature: ...
    def constructor(self) -> Signature: ...


class Places(ABC):
    """A container is in one place only. Every integer is shown to fit 64 bits when it is made."""

    def __init__(self, own: Class, method: Method, out: Procedure) -> None:
        self.own, self.source, self.method, self.out = own, own.source, method, out
        names = [node for node in ast.walk(method.node) if isinstance(node, ast.Name)]
        stored = {node.id for node in names if not isinstance(node.ctx, ast.Load)}
        self.local_names = stored | {argument.arg for argument in method.node.args.args}
        self.locals: dict[str, Place] = {}
        self.declared: dict[str, str] = {}
        """The kinds that the side file gives to some locals."""
        self.bound: set[str] = set()
        """The locals and attributes that are assigned on every path to here."""
        self.needed: set[str] = set()
        """The attributes that may be read before this method assigns them."""
        self.touched: set[str] = set()
        self.writes: list[str] = []

    @abstractmethod
    def value(self, node: ast.expr) -> Value: ...

    def typed(self, node: ast.expr, kind: str) -> str:
        return self.converted(node, self.value(node), kind).text

    def converted(self, node: ast.AST, value: Value, kind: str) -> Value:
        """An integer may be forgotten as a counter, and None stands for any object."""
        if (value.kind, kind) == ("int", "counter"):
            return Value(kind)
        if value.kind == "None" and (kind == "other" or kind in self.own.used):
            return Value(kind)
        if (value.kind, kind) == ("None", "optional_pair"):
            return Value(kind, "0", "0")
        if (value.kind, kind) == ("pair", "optional_pair"):
            self.out.check(f"{value.text} != 0 || {value.second} != 0", self.at(node, "is no None"))
            return value._replace(kind=kind)
        if value.kind != kind:
            raise refuse(node, f"is {value.kind}, and only {kind} is modelled here")
        return value

    def place(self, node: ast.expr, reading: bool) -> Place:
        match node:
            case ast.Name(name) if name in self.local_names and name != "self":
                if name not in self.bound:
                    raise refuse(node, "may be unbound")
                return self.locals[name]
            case ast.Attribute(ast.Name("self"), name):
                place = self._field(node, self.own, "", "")
                if reading:
                    self.needed |= {place.variable} - self.bound
                return place
            case ast.Attribute(owner):
                return self.field_of(node, self.value(owner))
        raise refuse(node, "is neither a local nor an attribute")

    def field_of(self, node: ast.Attribute, owner: Value) -> Place:
        if (other := self.own.used.get(owner.kind)) is None:
            raise refuse(node, f"is an attribute of {owner.kind}")
        place = self._field(node, other, owner.text if other.theory.many else "", self.alive(owner))
        if place.variable not in other.constructor().attributes_made:
            raise refuse(node, "may be read before it is assigned")
        return place

    def alive(self, reference: Value) -> str:
        """It is not None, and no later object has taken its role."""
        if self.own.used[reference.kind].theory.many:
            return f"0 < {reference.text}"
        return f"{reference.text} == {reference.kind}#last"

    def _field(self, node: ast.Attribute, owner: Class, holder: str, reachable: str) -> Place:
        kind = owner.theory.fields.get(node.attr)
        if kind is None or owner.source.find(node.attr):
            raise refuse(node, "is not a declared field")
        self.touched.add(variable := owner.theory.own(node.attr))
        return Place(variable, kind, holder, reachable)

    def reach(self, node: ast.AST, place: Place) -> None:
        if place.reachable:
            self.out.check(place.reachable, self.at(node, "has its object"))

    def load(self, node: ast.expr, place: Place) -> Value:
        """Each value is saved when Python computes it."""
        self.reach(node, place)
        if is_container(place.kind):
            raise refuse(node, f"reads a whole {place.kind}")
        return self.saved(place.kind, place.read())

    def saved(self, kind: str, text: str, bounds: tuple[int, int] = WORD) -> Value:
        if kind == "counter":
            return Value(kind)
        name = self.out.temporary(parts(kind)[""], text)
        if kind == "int":
            self.out.given(within(name, bounds))
        return Value(kind, name)

    def sequence(self, node: ast.expr) -> Place:
        place = self.place(node, reading=True)
        if not is_sequence(place.kind):
            raise refuse(node, "is not an array")
        self.reach(node, place)
        return place

    def readable(self, node: ast.expr) -> Place:
        if (place := self.sequence(node)).kind == "pairs":
            raise refuse(node, "is a list of pairs, which is not read")
        return place

    def cell(self, node: ast.Subscript) -> tuple[Place, str]:
        """An array, and an index that is checked against it."""
        array = self.readable(node.value)
        with self.holding(node, array):
            index = self.typed(node.slice, "int")
        inside = f"0 <= {index} && {index} < {array.read('#len')}"
        self.out.check(inside, self.at(node, "is in range"))
        return array, index

    def item(self, array: Place, index: str) -> Value:
        kind = "int" if array.kind in CELLS else array.kind.removeprefix("list ")
        return self.saved(kind, f"{array.read()}[{index}]", CELLS.get(array.kind, WORD))

    def as_item(self, node: ast.AST, kind: str, value: Value) -> str:
        """A value that goes into a sequence of this kind."""
        if kind not in CELLS:
            return self.converted(node, value, kind.removeprefix("list ")).text
        if kind == "pairs":
            for text in self.converted(node, value, "pair").texts():
                self.check_fits(node, text, (0, PAIR_BASE))
            return f"({value.text} * {PAIR_BASE} + {value.second})"
        text = value.text if value.kind == "narrow" else self.converted(node, value, "int").text
        self.check_fits(node, text, CELLS[kind])
        return text

    def check_fits(self, node: ast.AST, value: str, bounds: tuple[int, int]) -> None:
        bits = (bounds[1] - bounds[0] - 1).bit_length()
        self.out.check(within(value, bounds), self.at(node, f"fits {bits} bits"))

    @contextmanager
    def holding(self, node: ast.AST, *arrays: Place) -> Iterator[None]:
        """Python has already fetched these arrays, so nothing may replace one meanwhile."""
        start = len(self.writes)
        yield
        replaced = {name.removesuffix("#all") for name in self.writes[start:]}
        if any(f"{array.variable}#len" in replaced for array in arrays):
            raise refuse(node, "may replace an array that is in hand")

    def write(self, place: Place, part: str, value: str) -> None:
        self.writes.append(name := place.name(part))
        if name not in self.out.variables:
            self.out.modifies.add(name)
        self.out.lines.append(place.assignment(part, value))

    def put(self, node: ast.AST, place: Place, value: Value) -> None:
        self.reach(node, place)
        texts = self.converted(node, value, place.kind).texts()
        for part, text in zip(parts(place.kind), texts, strict=True):
            self.write(place, part, text)

    def bind(self, target: ast.Name, value: Value) -> None:
        """Assign to a local, which keeps one kind for life."""
        kind = self.declared.get(target.id, value.kind)
        is_object = kind.partition(".")[0] in self.own.used
        if target.id == "self" or not (kind in (*PLAIN, *CELLS) or is_object):
            raise refuse(target, f"cannot hold this {kind}")
        local = self.locals.setdefault(target.id, Place(f"py.{target.id}", kind))
        self.out.variables |= {local.name(part): type_ for part, type_ in parts(local.kind).items()}
        self.put(target, local, value)
        self.bound.add(target.id)

    def is_builtin(self, name: str) -> bool:
        shadow = self.source.lookup(self.method.module, name)[1]
        return name not in self.local_names and shadow is None

    def is_from(self, origin: str, *names: str) -> bool:
        module = self.method.module
        return all(
            x not in self.local_names and self.source.imports(module, x, origin) for x in names
        )

    def at(self, node: ast.AST, claim: str) -> str:
        text = ast.unparse(node).partition("\n")[0]
        return f"line {getattr(node, 'lineno', '?')}: `{text}` {claim}"
