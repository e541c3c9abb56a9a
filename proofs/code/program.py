"""A class and its side files as Boogie procedures. Every callee is among them, with its body."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from proofs.code.expressions import Signature
from proofs.code.formulas import typed_names
from proofs.code.procedure import Procedure, Theory, declarations, lemma
from proofs.code.sidefile import Directive, parse
from proofs.code.source import Method, Refused, Source
from proofs.code.statements import Statements

_PRELUDE = """\
type Array = [int]int;
type Set = [int]bool;
type Relation = [int]Set;
type Matrix = [int]Array;
function Filled(v: int): Array { (lambda i: int :: v) }
function Padded(a: Array, n: int, v: int): Array { (lambda i: int :: if i < n then a[i] else v) }
function Unfold(k: int): bool { true }
function Fits64(x: int): bool { -9223372036854775808 <= x && x <= 9223372036854775807 }
function And(x: int, y: int): int;
function Xor(x: int, y: int): int;
axiom (forall x: int, y: int :: {And(x, y)} 0 <= y ==> 0 <= And(x, y) && And(x, y) <= y);
axiom (forall x: int, y: int :: {Xor(x, y)} Fits64(x) && Fits64(y) ==> Fits64(Xor(x, y)));"""
_FIELDS = {"int": "int", "bool": "bool", "array": "Array", "array64": "Array", "keys": "Set"}
_WORD = re.compile(r"[\w.#]+")


class Program:
    """A side file can define and prove, but has no way to postulate."""

    def __init__(self, source: Source, side_files: Mapping[str, str]) -> None:
        self.source, self.theory = source, Theory()
        self._declarations = _PRELUDE.splitlines()
        self._definitions: dict[str, str] = {}
        self._opaque: set[str] = set()
        self._sides: dict[str, Directive] = {}
        self._signatures: dict[str, Signature | None] = {}
        root = parse(side_files)
        self._undefined = {
            each.text.partition("(")[0]
            for each in root.children
            if each.word in ("define", "opaque", "recursive")
        }
        for directive in root.children:
            self._declare(directive)
        signatures = {name: self._translate(source.method(name)) for name in self._sides}
        self.methods = {name: each.procedure for name, each in signatures.items()}
        self._check_attributes(signatures.values())

    def text(self, procedures: list[Procedure], bodies: Iterable[list[str]]) -> list[str]:
        """The lines of a file with some bodies, and all that those of `procedures` refer to."""
        callees = {name: each for caller in procedures for name, each in caller.calls.items()}
        lines = [line for callee in callees.values() for line in callee.declaration()]
        lines += [line for body in bodies for line in body]
        hidden = self._opaque.difference(*(each.revealed for each in procedures))
        words, axioms = set(_WORD.findall("\n".join(lines))), []
        for name, axiom in reversed(self._definitions.items()):
            if name in words and name not in hidden:
                axioms.append(axiom)
                words.update(_WORD.findall(axiom))
        return [*self._declarations, *axioms, *lines]

    def _declare(self, each: Directive) -> None:
        theory = self.theory
        if each.word == "field":
            path, kind = each.parts(r"(self(?:\.(?!__)\w+)+): (\w+)")
            theory.fields[path] = kind
            if kind in _FIELDS:
                self._declarations.append(f"var {path}: {_FIELDS[kind]}, {path}#len: int;")
            elif kind not in ("object", "counter"):
                raise each.error("is of no known kind")
        elif each.word == "ghost":
            theory.ghosts |= (ghosts := typed_names(each, each.text))
            self._declarations.append(f"var {declarations(ghosts)};")
        elif each.word == "let":
            name, text = each.parts(r"(\w+) = (.+)")
            if name in theory.formulas.abbreviations:
                raise each.error("is defined twice")
            theory.formulas.abbreviations[name] = theory.formulas.clauses(each, {}, text)
        elif each.word == "lemma":
            made = lemma(theory, each)
            if theory.lemmas.setdefault(made.name, made) is not made:
                raise each.error("is defined twice")
        elif each.word == "method":
            if self._sides.setdefault(each.text, each) is not each:
                raise each.error("is described twice")
        else:
            self._define(each)

    def _define(self, each: Directive) -> None:
        """From earlier functions, or by recursion on the first parameter: so it is consistent."""
        name, given, result = each.parts(r"(\w+)\(([^()]*)\): (\w+)")
        kinds = typed_names(each, given)
        names = {parameter: f"{parameter}#" for parameter in kinds}
        typed = declarations({names[parameter]: kind for parameter, kind in kinds.items()})
        trigger = applied = f"{name}({', '.join(names.values())})"

        def formula(part: Directive) -> str:
            text = self.theory.formulas.formula(part, names, part.text)
            if early := self._undefined.intersection(_WORD.findall(text)):
                raise part.error(f"uses {min(early)} before it is defined")
            return text

        if each.word == "recursive":
            k = next(iter(names.values()))
            step = re.sub(r"\bprevious\(", f"{name}({k} - 1, ", formula(each.one("step")))
            body = f"if {k} <= 0 then {formula(each.one('base'))} else {step}"
            trigger += f", Unfold({k})"
        else:
            body = " && ".join(map(formula, each.each("is")))
        self._undefined.discard(name)
        self._opaque |= {name} if each.word == "opaque" else set()
        self._declarations.append(f"function {name}({typed}): {result};")
        self._definitions[name] = f"axiom (forall {typed} :: {{{trigger}}} {applied} == ({body}));"

    def _translate(self, method: Method) -> Signature:
        name = method.name
        if name not in self._sides:
            raise Refused(f"{name} is called, and has no contract")
        if name not in self._signatures:
            self._signatures[name] = None
            out = Procedure(name, self.theory, self._sides[name])
            try:
                translator = Statements(self.source, method, out, self._translate)
                self._signatures[name] = translator.translate()
            except Refused as error:
                raise Refused(f"{name}: {error}") from None
        if (signature := self._signatures[name]) is None:
            raise Refused(f"recursion through {name} is not modelled")
        return signature

    def _check_attributes(self, signatures: Iterable[Signature]) -> None:
        """The constructor assigns every attribute before anything reads it."""
        constructor = self.source.find("__init__")
        if constructor is None:
            raise Refused("a class without a constructor is not modelled")
        first = self._translate(constructor)
        later = {path for each in signatures for path in each.attributes_needed}
        if missing := first.attributes_needed | (later - first.attributes_made):
            raise Refused(f"{min(missing)} may be read before it is assigned")
