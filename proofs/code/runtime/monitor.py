"""Put the woven methods into the real classes, for a while."""

from __future__ import annotations

import inspect
import reprlib
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import wraps
from importlib import import_module
from typing import Any

from proofs.code.runtime.evaluator import Evaluator
from proofs.code.runtime.frames import Context, Frame
from proofs.code.runtime.scripts import Script
from proofs.code.runtime.weaving import woven
from proofs.code.runtime.world import Cells, Readings, World
from proofs.code.translator.program import Programs
from proofs.code.translator.source import Method

_Versions = dict[type, Callable[..., Any]]
"""Of one function: for the class of each role, the function with that role's side file."""


class Monitor:
    """Checks the objects of one role, and of those that it uses, made while it is `watching`."""

    def __init__(self, programs: Programs, top: str, readings: Readings) -> None:
        evaluator, roles = Evaluator(), [*programs[top].theory.uses, top]
        evaluator.learn(programs, top)
        theories = [programs[role].theory for role in roles]
        self.world = World(evaluator, [each for each in theories if not each.is_library], readings)
        self.context = Context(evaluator, self.world)
        self.claims: set[str] = set()
        """The titles of the clauses of the methods."""
        self._versions: dict[tuple[type, str], _Versions] = {}
        for role in roles:
            for lemma in programs[role].lemmas.values():
                self.context.lemmas[lemma.name] = Script(evaluator, lemma)
            for side in programs.directives(role).each("method"):
                self._weave(programs, role, programs[role].source.method(side.text))

    def missed(self) -> set[str]:
        """The clauses that have not been evaluated once."""
        return self.claims - self.context.evaluated.keys()

    @contextmanager
    def watching(self) -> Iterator[None]:
        originals = {(owner, name): vars(owner)[name] for owner, name in self._versions}
        self.world.reset()
        try:
            for (owner, name), versions in self._versions.items():
                setattr(owner, name, _dispatcher(versions, originals[owner, name]))
            yield
        finally:
            for (owner, name), original in originals.items():
                setattr(owner, name, original)
            self.world.reset()

    def _weave(self, programs: Programs, role: str, method: Method) -> None:
        signature = programs[role].signature(method)
        script = Script(self.context.evaluator, signature.procedure)
        self.claims |= script.claims()
        names = {"_enter": lambda: self._enter(role, script), "_vector": self._vector}
        module = vars(import_module(method.module))
        makers = {"filled": self._filled, "padded": self._padded, "extend": self._extend}
        names |= {name: each(module[name]) for name, each in makers.items() if name in module}
        owner, name = module[method.owner], method.node.name
        function = woven(method, signature.procedure.side, names)
        if wanted := {x: kind for x, kind in signature.parameters.items() if "." in kind}:
            function = _only_for(wanted, function, vars(owner)[name])
        home, leaf = programs[role].source.leaf()
        self._versions.setdefault((owner, name), {})[getattr(import_module(home), leaf)] = function

    def _enter(self, role: str, script: Script) -> Frame:
        python = sys._getframe(2)
        given = dict(python.f_locals)
        if id(this := given.pop("self")) not in self.world.references:
            self.world.add(role, this)
        self.world.roles[role].current = self.world.references[id(this)]

        def describe() -> str:
            arguments = ", ".join(f"{name}={_shown(value)}" for name, value in given.items())
            return f"{script.procedure.title}({arguments})"

        frame = Frame(self.context, script, lambda: python.f_locals, describe)
        frame.enter()
        return frame

    def _vector(self, item: int, length: int) -> Cells:
        return self._cells([item] * length, item, item)

    def _filled(self, real: Callable[..., list[int]]) -> Callable[..., Any]:
        return lambda length, item: self._cells(real(length, item), item, item)

    def _padded(self, real: Callable[..., list[int]]) -> Callable[..., Any]:
        return lambda old, length, item: self._cells(
            real(old, length, item), _tagged(old).before, item
        )

    def _extend(self, real: Callable[..., list[int]]) -> Callable[..., Any]:
        return lambda old, more: self._cells(
            real(old, more), _tagged(old).before, _tagged(more).past
        )

    def _cells(self, items: list[int], before: int, past: int) -> Cells:
        cells = _tagged(items)
        cells.before, cells.past = before, past
        self.world.cover(len(cells))
        return cells


def _dispatcher(versions: _Versions, original: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(original)
    def method(self: object, /, *arguments: object, **named: object) -> Any:
        return versions.get(type(self), original)(self, *arguments, **named)

    return method


def _only_for(
    kinds: Mapping[str, str], checked: Callable[..., Any], original: Callable[..., Any]
) -> Callable[..., Any]:
    """The contract of a method that is passed `ROLE.name` says nothing of other functions."""
    bind = inspect.signature(original).bind

    def method(*arguments: object, **named: object) -> Any:
        given = bind(*arguments, **named).arguments
        meant = all(kind.endswith(f".{given[x].__name__}") for x, kind in kinds.items())
        return (checked if meant else original)(*arguments, **named)

    return method


def _tagged(items: list[int]) -> Cells:
    return items if isinstance(items, Cells) else Cells(items)


def _shown(value: object) -> str:
    if isinstance(value, list):
        return reprlib.repr(list(value))
    return repr(value) if isinstance(value, int | None) else type(value).__name__
