"""One call of a method or lemma: check its clauses, and run its ghost code."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from proofs.code.runtime.evaluator import Evaluator, Unevaluated
from proofs.code.runtime.scripts import CLAIMS, Clause, Script, Step
from proofs.code.runtime.syntax import OLD
from proofs.code.runtime.world import UNKNOWN, World

T = TypeVar("T")


class ClauseFailed(AssertionError):
    """A clause of a side file is false in a real run."""


class Context:
    """What all calls share. The counters are by the titles of clauses."""

    def __init__(self, evaluator: Evaluator, world: World) -> None:
        self.evaluator, self.world = evaluator, world
        self.lemmas: dict[str, Script] = {}
        self.evaluated, self.unevaluated = Counter[str](), Counter[str]()


class _State(dict[str, Any]):
    """The variables that have been read since Python code last ran, or a ghost was written."""

    def __init__(self, read: Callable[[str], Any]) -> None:
        self._read = read

    def __missing__(self, name: str) -> Any:
        if (value := self._read(name)) is UNKNOWN:
            raise Unevaluated
        self[name] = value
        return value


class Frame:
    """`python` gives the method's locals as they are now, and `describe` names the call."""

    def __init__(
        self,
        context: Context,
        script: Script,
        python: Callable[[], Mapping[str, object]],
        describe: Callable[[], str],
    ) -> None:
        self._context, self._script = context, script
        self._python, self._describe = python, describe
        self._readers = context.world.readers
        self._values = {OLD + x: self._readers[x]() for x in script.olds if x in self._readers}
        self._state = _State(self._read)
        self._measures: dict[int, list[int] | None] = {}

    def enter(self) -> None:
        for name in self._script.procedure.inputs:
            self._values[name] = self._local(name)
        self._resume(self._script.opening)

    def leave(self, result: T) -> T:
        for name, type_ in self._script.procedure.outputs.items():
            if name.startswith("result"):
                part = name.partition("#")[2]
                self._values[name] = self._context.world.value(result, part, type_)
        for ghost in self._script.forgotten:
            self._write(ghost, UNKNOWN)
        self._resume(self._script.closing)
        return result

    def ghost(self, place: int) -> None:
        """`place`, here and below, is that of a directive among those of the method."""
        self._resume(self._script.root.children[place].children)

    def start(self, place: int) -> None:
        """Before a `while`."""
        self._measures.pop(place, None)

    def turn(self, place: int) -> bool:
        """Before each test of a `while`."""
        self._state.clear()
        loop = self._script.root.children[place]
        self._measures[place] = self._turn(loop, self._measures.get(place))
        return True

    def counted(self, place: int, variable: str, items: Iterable[T]) -> Iterator[T]:
        """The items of a `for`."""
        invariants = self._script.root.children[place].each("invariant")
        start, step = (items.start, items.step) if isinstance(items, range) else (0, 1)
        self._values[f"next.{variable}"] = start
        self._resume(invariants)
        for item in items:
            yield item
            self._values[f"next.{variable}"] += step
            self._resume(invariants)

    def _resume(self, steps: list[Step]) -> None:
        self._state.clear()
        self._run(steps)

    def _turn(self, loop: Step, before: list[int] | None) -> list[int] | None:
        self._run(loop.each("invariant"))
        measures = loop.each("decreases")[0].clauses
        try:
            values: list[int] = list(map(self._value, measures))
        except Unevaluated:
            return None
        if before is not None:
            steps = list(zip(measures, before, values, strict=True))
            (title, _), was, now = next((x for x in steps if x[1] != x[2]), steps[-1])
            if not (was >= 0 and now < was):
                raise ClauseFailed(f"{title} goes from {was} to {now} in {self._describe()}")
        return values

    def _run(self, steps: list[Step]) -> None:
        for step in steps:
            try:
                self._do(step)
            except Unevaluated:
                for target in (target for inner in step.walk() for target in inner.targets):
                    self._write(target, UNKNOWN)

    def _do(self, step: Step) -> None:
        match step.word:
            case word if word in CLAIMS:
                self._check(step.clauses)
            case "entry" | "exit":
                self._run(step.children)
            case "set":
                self._write(step.targets[0], self._value(step.clauses[0]))
            case "choose":
                self._choose(step.targets[0], step.clauses[0])
            case "use":
                self._use(step)
            case "when" if self._value(step.clauses[0]):
                self._run(step.children)
            case "while":
                body = [x for x in step.children if x.word not in ("invariant", "decreases")]
                measure = self._turn(step, None)
                while self._value(step.clauses[0]):
                    self._run(body)
                    measure = self._turn(step, measure)

    def _check(self, clauses: list[Clause]) -> None:
        context, read = self._context, self._state.__getitem__
        for title, (term, names, function) in clauses:
            try:
                holds = function(*map(read, names))
            except Unevaluated:
                context.unevaluated[title] += 1
                continue
            context.evaluated[title] += 1
            if not holds:
                why = ", ".join(context.evaluator.why_false(term, {x: read(x) for x in names}))
                raise ClauseFailed(f"{title} is false in {self._describe()}{why and ': '}{why}")

    def _choose(self, target: str, clause: Clause) -> None:
        for value in self._context.evaluator.span:
            self._write(target, value)
            if self._value(clause):
                return
        raise ClauseFailed(f"{clause.title} finds nothing in {self._describe()}")

    def _use(self, step: Step) -> None:
        """Of a lemma without results, only what it requires is checked."""
        script = self._context.lemmas[step.lemma]
        lemma = script.procedure
        inner = Frame(self._context, script, dict, lambda: f"{lemma.title}, for {self._describe()}")
        inner._values |= zip(lemma.inputs, map(self._value, step.clauses), strict=True)
        inner._run(script.opening)
        if lemma.outputs:
            body = [x for x in script.root.children if x.word not in ("requires", "ensures")]
            inner._run(body + script.closing)
            for target, output in zip(step.targets, lemma.outputs, strict=True):
                self._write(target, inner._read(output))

    def _value(self, clause: Clause) -> Any:
        return clause.formula.function(*map(self._state.__getitem__, clause.formula.names))

    def _read(self, name: str) -> Any:
        if name in self._readers:
            return self._readers[name]()
        if name in self._values:
            return self._values[name]
        return self._read(name.removeprefix(OLD)) if name.startswith(OLD) else self._local(name)

    def _local(self, name: str) -> Any:
        space, _, rest = name.partition(".")
        variable, _, part = rest.partition("#")
        live = self._python().get(variable) if space in ("py", "in", "out") else None
        return self._context.world.value(live, part, self._script.types[name])

    def _write(self, target: str, value: object) -> None:
        self._state.clear()
        if target in self._script.types:
            self._values[target] = value
        else:
            role = self._context.world.roles[self._script.procedure.theory.role]
            role.ghosts[role.current][target] = value
