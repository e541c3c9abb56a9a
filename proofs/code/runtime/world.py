"""The live objects and their ghosts, read as the values of Boogie's global variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sized
from types import MethodType
from typing import Any

from proofs.code.runtime.evaluator import Evaluator
from proofs.code.runtime.maps import Map, blank
from proofs.code.translator.kinds import PAIR_BASE
from proofs.code.translator.theory import Theory

WIDEST = 200
"""The span covers every array that is no longer than this."""

UNKNOWN = object()
"""The value of a ghost that a trusted method may have changed, or that was set from one."""

Readings = Mapping[str, Callable[[Any], object]]
"""For some ghosts that no ghost code sets, how to read each from its object."""


class Cells(list[int]):
    """An array, with what the translator's model of it holds before its start and past its end."""

    before = past = 0


class _Role:
    def __init__(self) -> None:
        self.last = 1
        self.objects: dict[int, object] = {}
        self.ghosts: dict[int, dict[str, Any]] = {0: {}, 1: {}}
        self.current = 0
        """The object that the role's plain variables stand for."""


class World:
    """A reference is a number, as in the proofs. Objects are kept until `reset`."""

    def __init__(
        self, evaluator: Evaluator, theories: Iterable[Theory], readings: Readings
    ) -> None:
        self._evaluator, self._readings = evaluator, readings
        self._map = evaluator.remembered(self._new_map)
        self.blank = evaluator.remembered(lambda type_: blank(evaluator.span, type_))
        self.roles: dict[str, _Role] = {}
        self.references: dict[int, int] = {}
        """By the `id` of each object."""
        self.readers: dict[str, Callable[[], Any]] = {}
        """By the name of each variable."""
        for theory in theories:
            self._add_role(theory)
        self.reset()

    def reset(self) -> None:
        self.references.clear()
        for role in self.roles.values():
            vars(role).update(vars(_Role()))
        self._evaluator.range_over(range(-1, 2))

    def add(self, name: str, new: object) -> None:
        role = self.roles[name]
        role.last += 1
        role.objects[role.last], role.ghosts[role.last] = new, {}
        self.references[id(new)] = role.last

    def cover(self, length: int) -> None:
        """Make the span go one past each end of an array."""
        if self._evaluator.span[-1] < length <= WIDEST:
            self._evaluator.range_over(range(-1, length + 1))

    def value(self, live: object, part: str, type_: str) -> Any:
        """One of the `parts` of a Python value. What is not yet assigned is passed as None."""
        if live is None:
            return self.blank(type_)
        if isinstance(live, int):
            return live
        if part == "len" and isinstance(live, Sized):
            return len(live)
        if isinstance(live, Cells):
            self.cover(len(live))
            return self._map(tuple(live), live.before, live.past)
        if isinstance(live, list):
            live = [x[0] * PAIR_BASE + x[1] if isinstance(x, tuple) else x for x in live]
            return self._map(tuple(self.value(item, "", "int") for item in live), 0, 0)
        if isinstance(live, dict) and type_ != "int":
            keys = range(max(live, default=0) + 1)
            if type_ == "Set":
                return self._map(tuple(key in live for key in keys), False, False)
            return self._map(tuple(live.get(key, -1) for key in keys), -1, -1)
        if isinstance(live, tuple) and len(live) == 2:
            return live[part == "second"]
        owner = live.__self__ if isinstance(live, MethodType) else live
        return self.references.get(id(owner), id(owner))

    def _new_map(self, items: tuple[Any, ...], before: object, past: object) -> Map:
        made = Map(self._evaluator.span, lambda index: before if index < 0 else past)
        made.update(enumerate(items))
        return made

    def _add_role(self, theory: Theory) -> None:
        role = self.roles[theory.role] = _Role()
        self.readers[f"{theory.role}#last"] = lambda: role.last
        for variable, type_ in theory.variables.items():
            self._add_variable(theory, variable, type_)

    def _add_variable(self, theory: Theory, variable: str, type_: str) -> None:
        role = self.roles[theory.role]
        name, _, part = variable.removeprefix(f"{theory.role}.").partition("#")
        reading = self._readings.get(variable)

        def ghost(reference: int) -> Any:
            ghosts = role.ghosts[reference]
            return ghosts[name] if name in ghosts else self.blank(type_)

        def live(reference: int) -> Any:
            owner = role.objects.get(reference)
            found = reading(owner) if reading and owner else getattr(owner, name, None)
            return self.value(found, part, type_)

        read = ghost if name in theory.ghosts and not reading else live

        def read_all() -> Any:
            values = tuple(map(read, range(role.last + 1)))
            if any(value is UNKNOWN for value in values):
                return UNKNOWN
            return self._map(values, values[0], values[0])

        self.readers[variable] = lambda: read(role.current)
        self.readers[f"{variable}#all"] = read_all
