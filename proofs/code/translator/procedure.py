"""A Boogie procedure under construction, with its contract and its ghost code."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from proofs.code.translator.formulas import clauses, formula, split, typed_names
from proofs.code.translator.sidefile import Directive
from proofs.code.translator.theory import Theory

PROBE = "// probe:"
"""Marks a place that must be reachable."""


class Procedure:
    """Ghost code writes only ghost variables, uses only earlier lemmas, and is proved to end."""

    def __init__(
        self, title: str, theory: Theory, side: Directive, lemmas: Mapping[str, Procedure]
    ) -> None:
        self.title, self.name = title, theory.own(title)
        self.theory, self.side, self._lemmas = theory, side, lemmas
        self.inputs: dict[str, str] = {}
        self.outputs: dict[str, str] = {}
        self.variables: dict[str, str] = {}
        self.modifies: set[str] = set()
        self.calls: dict[str, Procedure] = {}
        self.lines: list[str] = []
        self.contract: list[str] = []
        self.names: dict[str, str] = {}
        revealed = [name for each in side.each("reveal") for name in split(each.text)]
        self.revealed = set(map(theory.qualified, revealed))
        self._writable: set[str] = set()
        for directive in side.each("var"):
            self.variables |= self.declare(directive, directive.text, writable=True)

    def declare(self, at: Directive, text: str, writable: bool) -> dict[str, str]:
        """Name some ghost variables. Returns their Boogie names and types."""
        declared = typed_names(at, text)
        for name in declared:
            if name in self.names:
                raise at.error(f"declares {name} twice")
            self.names[name] = f"ghost.{name}"
        self._writable |= declared.keys() if writable else set()
        return {self.names[name]: kind for name, kind in declared.items()}

    def temporary(self, kind: str, value: str | None = None) -> str:
        name = f"t#{len(self.variables)}"
        self.variables[name] = kind
        if value is not None:
            self.lines.append(f"{name} := {value};")
        return name

    def unknown(self, kind: str) -> str:
        """Any value, and perhaps another each time."""
        self.lines.append(f"havoc {(name := self.temporary(kind))};")
        return name

    def check(self, condition: str, why: str) -> None:
        self.lines.append(f"assert {condition}; // {why}")

    def given(self, condition: str) -> None:
        """For what Python guarantees, or else has raised MemoryError."""
        self.lines.append(f"assume {condition};")

    def probe(self, where: str) -> None:
        self.lines.append(f"{PROBE} {where}")

    def state_contract(self, names: Mapping[str, str]) -> None:
        for word in ("requires", "ensures"):
            for directive in self.side.each(word):
                self.contract += self._clauses(directive, names)

    def call(self, callee: Procedure, arguments: list[str], results: list[str], why: str) -> None:
        self.calls[callee.name] = callee
        self.modifies |= callee.modifies
        assigned = f"{', '.join(results)} := " if results else ""
        self.lines.append(f"call {assigned}{callee.name}({', '.join(arguments)}); // {why}")

    @contextmanager
    def branch(self, condition: str) -> Iterator[None]:
        self.lines.append(f"if ({condition}) {{")
        yield
        self.lines.append("}")

    @contextmanager
    def loop(self, side: Directive, bounds: str = "true", measure: str = "") -> Iterator[None]:
        """The body must leave through `leave_unless`, or lower a measure that is not negative.

        Of several measures, those before the one that falls must stay as they are.
        """
        self.lines += ["while (true)", f"invariant {bounds}; // {side.where}: the range"]
        for directive in side.each("invariant"):
            self.lines += self._clauses(directive, self.names)
        self.lines.append("{")
        measures = [measure] if measure else self._measures(side.one("decreases"))
        befores = [self.temporary("int", each) for each in measures]
        yield
        self.probe(f"the end of the loop at {side.where}")
        falls = ""
        for now, before in reversed(list(zip(measures, befores, strict=True))):
            later = falls and f" || ({now} == {before} && ({falls}))"
            falls = f"(0 <= {before} && {now} < {before}){later}"
        self.check(falls, f"{side.where}: the loop ends")
        self.lines.append("}")

    def leave_unless(self, condition: str) -> None:
        self.lines.append(f"if (!{condition}) {{ break; }}")

    def ghost(self, block: Directive) -> None:
        """Translate the ghost statements below a directive."""
        for each in block.children:
            if each.word == "assert":
                self.lines += self._clauses(each, self.names)
            elif each.word == "set":
                target, value = each.parts(r"(\w+) := (.+)")
                self.lines.append(f"{self._target(each, target)} := {self._formula(each, value)};")
            elif each.word == "choose":
                target, such = each.parts(r"(\w+) :: (.+)")
                self.check(
                    self._formula(each, f"exists {each.text}"), f"{each.where}: there is one"
                )
                chosen = self._target(each, target)
                if self.variables.get(chosen) != "int":
                    raise each.error("needs an integer `var`")
                self.lines += [f"havoc {chosen};", f"assume {self._formula(each, such)};"]
            elif each.word == "use":
                targets, name, given = each.parts(r"(?:([\w, ]+) := )?([\w.]+)\((.*)\)")
                if (used := self._lemmas.get(self.theory.qualified(name))) is None:
                    raise each.error("is not an earlier lemma")
                arguments = [self._formula(each, part) for part in split(given)]
                results = [self._target(each, target) for target in split(targets)]
                self.call(used, arguments, results, f"{each.where}: {name}")
            elif each.word == "when":
                with self.branch(self._formula(each)):
                    self.ghost(each)
            elif each.word == "while":
                with self.loop(each):
                    self.leave_unless(self._formula(each))
                    self.ghost(each)

    def heading(self, name: str) -> list[str]:
        inputs, outputs = (declarations(each) for each in (self.inputs, self.outputs))
        modifies = [f"modifies {variable};" for variable in sorted(self.modifies)]
        return [f"procedure {name}({inputs}) returns ({outputs})", *modifies, *self.contract]

    def declaration(self) -> list[str]:
        """All that a caller sees."""
        first, *rest = self.heading(self.name)
        return [f"{first};", *rest]

    def on_one_of_many(self) -> Procedure:
        """Its contract, for a caller who passes the object first. No other object changes."""
        theory = self.theory
        made = Procedure(f"{self.title}#all", theory, Directive("", "", ""), {})
        made.inputs, made.outputs = {"this#": "int", **self.inputs}, self.outputs
        own = sorted(f"{name}#all" for name in self.modifies & theory.variables.keys())
        made.modifies = self.modifies - theory.variables.keys() | set(own)
        made.contract = [theory.of_object(line, "this#") for line in self.contract]
        made.contract += [f"ensures {x} == old({x})[this# := {x}[this#]];" for x in own]
        return made

    def definition(self, name: str) -> list[str]:
        variables = [f"var {variable}: {kind};" for variable, kind in self.variables.items()]
        return [*self.heading(name), "{", *variables, *self.lines, "}"]

    def _formula(self, at: Directive, text: str = "") -> str:
        return formula(self.theory, at, self.names, text or at.text)

    def _measures(self, at: Directive) -> list[str]:
        if not (written := split(at.text)):
            raise at.error("is malformed")
        return [self._formula(at, each) for each in written]

    def _clauses(self, at: Directive, names: Mapping[str, str]) -> list[str]:
        found = clauses(self.theory, at, names, at.text)
        return [f"{at.word} {text}; // {at.where}: {written[:90]}" for text, written in found]

    def _target(self, at: Directive, name: str) -> str:
        if name in self._writable:
            return self.names[name]
        if name in self.names or name not in self.theory.ghosts or self.side.word == "lemma":
            raise at.error(f"may not write {name}")
        self.modifies.add(self.theory.own(name))
        return self.theory.own(name)


def declarations(variables: Mapping[str, str]) -> str:
    return ", ".join(f"{name}: {kind}" for name, kind in variables.items())


def lemma(theory: Theory, side: Directive, earlier: Mapping[str, Procedure]) -> Procedure:
    """A procedure that is all ghost code."""
    name, inputs, outputs = side.parts(r"(\w+)\(([^()]*)\)(?: returns \(([^()]*)\))?")
    made = Procedure(name, theory, side, earlier)
    made.inputs = made.declare(side, inputs, writable=False)
    made.outputs = made.declare(side, outputs, writable=True)
    made.state_contract(made.names)
    made.ghost(side)
    made.probe("the end")
    return made


def probes(procedure: Procedure, limit: int) -> Iterator[tuple[str, list[str]]]:
    """For each marked place, a copy that is proved only if nothing can reach that place."""
    marked = [at for at, line in enumerate(procedure.definition("")) if line.startswith(PROBE)]
    for number, at in enumerate(marked):
        lines = procedure.definition(f"probe#{number}")
        copy = [re.sub("^(?=ensures|invariant|call)", "free ", line) for line in lines]
        copy = [re.sub("^assert", "assume", line) for line in copy]
        copy[0] = copy[0].replace("procedure", f"procedure {{:rlimit {limit}}}", 1)
        copy[at] = f"assert false; {PROBE}"
        yield lines[at].removeprefix(PROBE).strip(), copy
