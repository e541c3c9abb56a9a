"""A folder of side files, and the class that they describe, as Boogie procedures."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import cast

from proofs.code.translator import checker
from proofs.code.translator.checker import CheckerSource
from proofs.code.translator.formulas import clauses, formula, split, typed_names
from proofs.code.translator.kinds import CELLS, PLAIN, parts
from proofs.code.translator.places import Signature
from proofs.code.translator.procedure import Procedure, declarations, lemma
from proofs.code.translator.sidefile import DEFINITIONS, Directive, parse
from proofs.code.translator.source import Method, Refused, Source
from proofs.code.translator.statements import Statements
from proofs.code.translator.theory import NAME, Theory

PRELUDE = Path(__file__).with_name("prelude.bpl").read_text("utf-8").splitlines()


class Programs:
    """Each folder, read once. `side_files` gives a folder's texts, and `read` a module's."""

    def __init__(
        self, side_files: Callable[[str], Mapping[str, str]], read: Callable[[str], str]
    ) -> None:
        self._side_files, self.read = side_files, read
        self._programs: dict[str, Program | None] = {}

    def __getitem__(self, role: str) -> Program:
        if role not in self._programs:
            self._programs[role] = None
            self._programs[role] = Program(role, self)
        if (program := self._programs[role]) is None:
            raise Refused(f"{role} uses itself")
        return program

    def directives(self, role: str) -> Directive:
        """Those of a folder, after all but the `class` of any folder that it extends."""
        root = parse(self._side_files(role))
        if not root.children:
            raise Refused(f"there are no side files for {role}")
        for base in root.each("extends"):
            inherited = self.directives(base.text).children
            root.children[:0] = [
                each for each in inherited if each.word not in ("class", "checker", "extends")
            ]
        return root


class Program:
    """A side file can define and prove, but can postulate only by calling a method `trusted`.

    No class uses itself, even through others, so no call returns to an object that is at work.
    """

    source: Source
    theory: Theory
    _known: dict[str, Procedure]

    def __init__(self, role: str, programs: Programs) -> None:
        root = programs.directives(role)
        self._below: dict[str, Program] = {}
        direct = [programs[name] for each in root.each("uses") for name in split(each.text)]
        for other in direct:
            self._below |= other._below | {other.theory.role: other}
        self.used = {name: x for name, x in self._below.items() if not x.theory.is_library}
        many = ""
        if root.each("class"):
            module, name, many = root.one("class").parts(r"([\w.]+)\.(\w+)(, many)?")
            self.source = Source(programs.read, module, name)
        if root.each("checker"):
            module, name = root.one("checker").parts(r"([\w.]+)\.(\w+)")
            self.source = CheckerSource(programs.read, module, name)
        uses = {name: other.theory for name, other in self._below.items()}
        self.is_checker = bool(root.each("checker"))
        self.theory = Theory(role, not (root.each("class") or self.is_checker), bool(many), uses)
        self._conditions: dict[str, Procedure] = {}
        self.lemmas: dict[str, Procedure] = {}
        self._known = {name: x for other in direct for name, x in other._known.items()}
        self._functions: list[str] = []
        self._definitions: dict[str, str] = {}
        self._opaque: set[str] = set()
        self._sides: dict[str, Directive] = {}
        self._signatures: dict[str, Signature | None] = {}
        if self.is_checker:
            checker.declare_fields(cast(CheckerSource, self.source), self.theory)
        self._name_all(root)
        for directive in root.children:
            self._declare(directive)

    def methods(self) -> dict[str, Procedure]:
        """All but the trusted. The constructor must assign each attribute before any reads it."""
        if self.is_checker:
            if list(self._conditions) != (written := cast(CheckerSource, self.source).conditions):
                raise Refused(f"the side files must describe, in order: {', '.join(written)}")
            return self._conditions
        found = {name: self.signature(self.source.method(name)) for name in self._sides}
        later = {path for each in found.values() for path in each.attributes_needed}
        if found and (missing := later - self.constructor().attributes_made):
            raise Refused(f"{min(missing)} may be read before it is assigned")
        return {name: x.procedure for name, x in found.items() if name not in self.trusted()}

    def trusted(self) -> list[str]:
        """The methods whose contracts are assumed."""
        return [name for name, side in self._sides.items() if side.each("trusted")]

    def constructor(self) -> Signature:
        if (method := self.source.find("__init__")) is None:
            raise Refused("a class without a constructor is not modelled")
        if missing := (signature := self.signature(method)).attributes_needed:
            raise Refused(f"{min(missing)} may be read before it is assigned")
        return signature

    def signature(self, method: Method) -> Signature:
        name = method.name
        if name not in self._sides:
            raise Refused(f"{name} is called, and has no contract")
        if name not in self._signatures:
            self._signatures[name] = None
            out = Procedure(name, self.theory, self._sides[name], self._known)
            try:
                self._signatures[name] = Statements(self, method, out).translate()
            except Refused as error:
                raise Refused(f"{name}: {error}") from None
        if (signature := self._signatures[name]) is None:
            raise Refused(f"recursion through {name} is not modelled")
        return signature

    def text(self, procedures: list[Procedure], bodies: Iterable[list[str]]) -> list[str]:
        """The lines of a file with some bodies, and all that those of `procedures` refer to."""
        programs = [*self._below.values(), self]
        callees = {name: each for caller in procedures for name, each in caller.calls.items()}
        lines = [line for callee in callees.values() for line in callee.declaration()]
        lines += [line for body in bodies for line in body]
        revealed = {name for each in procedures for name in each.revealed}
        words, axioms = set(NAME.findall("\n".join(x.partition("//")[0] for x in lines))), []
        for program in reversed(programs):
            for name, axiom in reversed(program._definitions.items()):
                if name in words and (name in revealed or name not in program._opaque):
                    axioms.append(axiom)
                    words.update(NAME.findall(axiom))
        declared = [line for program in programs for line in program._declarations()]
        return [*PRELUDE, *(x for x in declared if NAME.findall(x)[1] in words), *axioms, *lines]

    def _declarations(self) -> list[str]:
        theory, last = self.theory, f"{self.theory.role}#last"
        lines = [f"var {last}: int where 0 < {last};", *self._functions]
        for name, type_ in theory.variables.items():
            lines += [f"var {name}: {type_};", f"var {name}#all: [int]{type_};"]
        return lines

    def _name_all(self, root: Directive) -> None:
        theory = self.theory
        self._undefined: set[str] = set()
        for each in root.children:
            names = []
            if each.word == "ghost":
                theory.ghosts |= (ghosts := typed_names(each, each.text))
                theory.variables |= {theory.own(name): type_ for name, type_ in ghosts.items()}
                names = list(ghosts)
            elif each.word in ("let", "lemma", *DEFINITIONS):
                names = [each.parts(r"(\w+).*")[0]]
            if theory.declared.intersection(names):
                raise each.error("is defined twice")
            theory.declared.update(names)
            if each.word in DEFINITIONS:
                self._undefined.add(theory.own(names[0]))

    def _declare(self, each: Directive) -> None:
        theory = self.theory
        if each.word == "field":
            name, kind = each.parts(r"self\.((?!__)\w+): ([\w ]+)")
            if kind not in (*PLAIN, *CELLS, "keys") and kind.removeprefix("list ") not in self.used:
                raise each.error("is of no known kind")
            theory.fields[name] = kind
            theory.variables |= {theory.own(name + x): type_ for x, type_ in parts(kind).items()}
        elif each.word == "let":
            name, text = each.parts(r"(\w+) = (.+)")
            theory.abbreviations[theory.own(name)] = clauses(theory, each, {}, text)
        elif each.word == "lemma":
            made = lemma(theory, each, self._known)
            self.lemmas[made.title] = self._known[made.name] = made
        elif each.word == "condition" and self.is_checker and each.text not in self._conditions:
            source = cast(CheckerSource, self.source)
            self._conditions[each.text] = checker.condition(source, theory, each, self._known)
        elif each.word == "condition" or (each.word in ("method", "ghost") and self.is_checker):
            raise each.error("is out of place, or described twice")
        elif each.word == "method":
            if self._sides.setdefault(each.text, each) is not each:
                raise each.error("is described twice")
        elif each.word in DEFINITIONS:
            self._define(each)

    def _define(self, each: Directive) -> None:
        """From earlier functions, or by recursion on the first parameter: so it is consistent."""
        name, given, result = each.parts(r"(\w+)\(([^()]*)\): (\w+)")
        name, kinds = self.theory.own(name), typed_names(each, given)
        names = {parameter: f"{parameter}#" for parameter in kinds}
        typed = declarations({names[parameter]: kind for parameter, kind in kinds.items()})
        trigger = applied = f"{name}({', '.join(names.values())})"

        def meaning(part: Directive) -> str:
            text = formula(self.theory, part, names, part.text)
            if early := self._undefined.intersection(NAME.findall(text)):
                raise part.error(f"uses {min(early)} before it is defined")
            return text

        if each.word == "recursive":
            k = next(iter(names.values()))
            step = re.sub(r"\bprevious\(", f"{name}({k} - 1, ", meaning(each.one("step")))
            body = f"if {k} <= 0 then {meaning(each.one('base'))} else {step}"
            trigger += f", Unfold({k})"
        else:
            body = " && ".join(map(meaning, each.each("is")))
        self._undefined.discard(name)
        self._opaque |= {name} if each.word == "opaque" else set()
        self._functions.append(f"function {name}({typed}): {result};")
        self._definitions[name] = f"axiom (forall {typed} :: {{{trigger}}} {applied} == ({body}));"
