"""Evaluate formulas, by turning each into a Python function of its free names."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from proofs.code.runtime.maps import Map
from proofs.code.runtime.syntax import BINDERS, Term, parse
from proofs.code.translator.formulas import formula, typed_names
from proofs.code.translator.program import PRELUDE, Programs
from proofs.code.translator.sidefile import DEFINITIONS, Directive
from proofs.code.translator.theory import Theory

MEMBERS = 8
"""A quantifier over sets tries the subsets of 0..MEMBERS-1."""

_OPERATORS: dict[str, Callable[..., int]] = {
    "And": operator.and_,
    "Or": operator.or_,
    "Xor": operator.xor,
    "BitLength": int.bit_length,
}
_TEMPLATES = {
    "!": "(not {})",
    "||": "({} or {})",
    "==>": "(not {} or {})",
    "<==>": "({} == {})",
    "if": "({1} if {0} else {2})",
    "select": "{}[{}]",
    "store": "store({}, {}, {})",
    "div": "div({}, {})",
    "mod": "({} % abs({}))",
}


class Unevaluated(Exception):
    """A formula reads a ghost whose value is unknown, or no map that was tried settles it."""


class Formula(NamedTuple):
    """`function` takes the values of `names`."""

    term: Term
    names: tuple[str, ...]
    function: Callable[..., Any]


class _Definition(NamedTuple):
    parameters: list[str]
    parts: list[tuple[str, Term]]
    """Each with its place in a side file."""


class Evaluator:
    """A quantifier over integers ranges over `span`. Results are kept until that changes."""

    def __init__(self, span: Iterable[int] = ()) -> None:
        self.span = list(span)
        self._clearers: list[Callable[[], None]] = []
        self._identifiers: dict[str, str] = {}
        self._definitions: dict[str, _Definition] = {}
        self._formulas: dict[str, Formula] = {}
        self._globals: dict[str, Any] = {
            "span": self.span,
            "Map": partial(Map, self.span),
            "store": self.remembered(Map.stored),
            "div": lambda x, y: (x - x % abs(y)) // y,
            "some_maps": self._some_maps,
        }
        self._globals |= {self._identifier(name): each for name, each in _OPERATORS.items()}
        for line in PRELUDE:
            if found := re.fullmatch(r"function (\w+)\((.*)\): \w+ \{(.*)\}", line):
                parameters = re.findall(r"(\w+):", found[2])
                self._define(found[1], parameters, [("prelude.bpl", parse(found[3]))])

    def learn(self, programs: Programs, role: str) -> None:
        """The definitions of a folder, and of those that it uses."""
        theory = programs[role].theory
        for known in (*theory.uses.values(), theory):
            for each in programs.directives(known.role).children:
                if each.word in DEFINITIONS:
                    self._learn(known, each)

    def range_over(self, span: Iterable[int]) -> None:
        self.span[:] = span
        for clear in self._clearers:
            clear()

    def remembered(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """A map among the arguments is known by its identity."""
        kept = cache(function)
        self._clearers.append(kept.cache_clear)
        return kept

    def formula(self, text: str) -> Formula:
        if text not in self._formulas:
            names = tuple(sorted((term := parse(text)).free_names()))
            self._formulas[text] = Formula(term, names, self._function(names, term))
        return self._formulas[text]

    def value(self, text: str, **values: object) -> Any:
        _, names, function = self.formula(text)
        return function(*(values[name] for name in names))

    def why_false(self, term: Term, values: Mapping[str, Any]) -> Iterator[str]:
        """The definitions and the values of bound variables that lead to a false part."""

        def value(part: Term, known: Mapping[str, Any] = values) -> Any:
            return self._function(known, part)(*known.values())

        if term.form == "&&":
            yield from self.why_false(next(x for x in term.parts if not value(x)), values)
        elif term.form == "==>":
            yield from self.why_false(term.parts[1], values)
        elif term.form == "if":
            yield from self.why_false(term.parts[1 if value(term.parts[0]) else 2], values)
        elif term.form == "forall" and term.bound[0][1] == "int":
            name = term.bound[0][0]
            rest = term._replace(bound=term.bound[1:]) if term.bound[1:] else term.parts[0]
            holds = partial(self._function([*values, name], rest), *values.values())
            witness = next(x for x in self.span if not holds(x))
            yield f"{name.partition('#')[0]} = {witness}"
            yield from self.why_false(rest, {**values, name: witness})
        elif term.form == "call":
            parameters, parts = self._definitions[term.text]
            inner = dict(zip(parameters, map(value, term.parts), strict=True))
            where, part = next(each for each in parts if not value(each[1], inner))
            yield f"{term.text} at {where}"
            yield from self.why_false(part, inner)

    def _learn(self, theory: Theory, each: Directive) -> None:
        name, given = each.parts(r"(\w+)\(([^()]*)\): \w+")
        if (name := theory.own(name)) in self._definitions:
            return
        names = {parameter: f"{parameter}#" for parameter in typed_names(each, given)}
        texts = {x.where: formula(theory, x, names, x.text) for x in each.children}
        if each.word == "recursive":
            k = next(iter(names.values()))
            base, step = (texts[each.one(word).where] for word in ("base", "step"))
            step = re.sub(r"\bprevious\(", f"{name}({k} - 1, ", step)
            texts = {each.where: f"if {k} <= 0 then {base} else {step}"}
        self._define(name, list(names.values()), [(at, parse(x)) for at, x in texts.items()])

    def _define(self, name: str, parameters: list[str], parts: list[tuple[str, Term]]) -> None:
        body = parts[0][1] if len(parts) == 1 else Term("&&", tuple(term for _, term in parts))
        self._globals[self._identifier(name)] = self._function(parameters, body)
        self._definitions[name] = _Definition(parameters, parts)

    def _function(self, names: Iterable[str], term: Term) -> Callable[..., Any]:
        text = f"lambda {', '.join(map(self._identifier, names))}: {self._python(term)}"
        function: Callable[..., Any] = eval(text, self._globals)
        costly = any(each.form in (*BINDERS, "call") for each in term.walk())
        return self.remembered(function) if costly else function

    def _identifier(self, name: str) -> str:
        return self._identifiers.setdefault(name, f"v{len(self._identifiers)}")

    def _python(self, term: Term) -> str:
        if term.form in ("forall", "exists"):
            return self._quantifier(term)
        if term.form == "&&":
            return f"({' and '.join(map(self._python, term.conjuncts()))})"
        parts = list(map(self._python, term.parts))
        match term.form:
            case "literal":
                return term.text
            case "name":
                return self._identifier(term.text)
            case "call":
                return f"{self._identifier(term.text)}({', '.join(parts)})"
            case "lambda":
                ((name, _),) = term.bound
                return f"Map(lambda {self._identifier(name)}: {parts[0]})"
        return _TEMPLATES.get(term.form, f"({{}} {term.form} {{}})").format(*parts)

    def _quantifier(self, term: Term) -> str:
        """A search for a witness, which tests each condition as soon as its variables are set."""
        body, conditions = term.parts[0], []
        while term.form == "forall" and body.form == "==>":
            conditions += body.parts[0].conjuncts()
            body = body.parts[1]
        conditions += [Term("!", (body,))] if term.form == "forall" else body.conjuncts()
        unset, loops = {name for name, _ in term.bound}, ""
        for name, type_ in term.bound:
            domain = {"int": "span", "bool": "(False, True)"}.get(type_, f"some_maps({type_!r})")
            loops += f" for {self._identifier(name)} in {domain}"
            unset.remove(name)
            loops += "".join(
                f" if {self._python(x)}" for x in conditions if not x.free_names() & unset
            )
            conditions = [x for x in conditions if x.free_names() & unset]
        return f"({'not ' * (term.form == 'forall')}any(True{loops}))"

    def _some_maps(self, type_: str) -> Iterator[Map]:
        for mask in range(2**MEMBERS if type_ == "Set" else 0):
            yield Map(self.span, {x for x in range(MEMBERS) if mask >> x & 1}.__contains__)
        raise Unevaluated
