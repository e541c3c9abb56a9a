"""A kind of certificate as Boogie: its fields are constants, and each condition is a procedure.

Given what the side files claim of the conditions before it, a condition is proved to raise nothing
and, if it is true, to imply what they claim of it. `Accepted` abbreviates all the claims so far.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping

from proofs.code.translator.formulas import clauses
from proofs.code.translator.procedure import Procedure
from proofs.code.translator.pure import Fields, Group, Items, Pure, Term, Value
from proofs.code.translator.sidefile import Directive
from proofs.code.translator.source import Method, Refused, Source, body_of, refuse
from proofs.code.translator.theory import Theory

_BASE = "dyngraph_spec.certificates.certificate"
ACCEPTED = "Accepted"
_PARTS = {
    "int": {"": "int"},
    "list[int]": {"": "Array", "#len": "int"},
    "list[Weight]": {"": "Array", "#len": "int"},
    "list[Edge]": {"#u": "Array", "#v": "Array", "#len": "int"},
    "list[list[int]]": {"": "Matrix", "#len": "int", "#lens": "Array"},
}


class CheckerSource(Source):
    """A frozen dataclass with its bases. Nothing in it is overridden."""

    def __init__(self, read: Callable[[str], str], module: str, name: str) -> None:
        self.fields: dict[str, str] = {}
        self.fields_of: dict[str, dict[str, str]] = {}
        self.conditions: list[str] = []
        super().__init__(read, module, name)

    def _add_class(self, module: str, name: str) -> None:
        module, node = self.lookup(module, name)
        if not isinstance(node, ast.ClassDef) or name in self._classes:
            raise Refused(f"{name} is not a plain class of {module}")
        decorators = list(map(ast.unparse, node.decorator_list))
        is_plain = decorators == ["dataclass(frozen=True)"] and not node.keywords
        if (
            not is_plain
            or len(node.bases) > 1
            or not self.imports(module, "dataclass", "dataclasses")
        ):
            raise refuse(node, "is not a frozen dataclass with one base at most")
        methods = self._classes[name] = {}
        for base in node.bases:
            self._add_class(module, ast.unparse(base))
        for member in body_of(node):
            match member:
                case ast.AnnAssign(ast.Name(word), kind, None) if ast.unparse(kind) in _PARTS:
                    self._refuse_repeated(member, word)
                    self.fields[word] = ast.unparse(kind)
                case ast.FunctionDef(word) if self._is_condition(module, member):
                    self._refuse_repeated(member, word)
                    methods[word] = Method(module, name, member)
                    self.conditions.append(methods[word].name)
                case ast.FunctionDef(word, decorator_list=[]):
                    self._refuse_repeated(member, word)
                    methods[word] = Method(module, name, member)
                case _:
                    raise refuse(member, "is no field, condition or plain method")
        self.fields_of[name] = dict(self.fields)

    def _is_condition(self, module: str, function: ast.FunctionDef) -> bool:
        is_marked = list(map(ast.unparse, function.decorator_list)) == ["condition"]
        return is_marked and self.lookup(module, "condition")[0] == _BASE

    def _refuse_repeated(self, member: ast.stmt, name: str) -> None:
        if name in self.fields or self.find(name) or name.startswith("__"):
            raise refuse(member, "is defined again, or is a special name")


def declare_fields(source: CheckerSource, theory: Theory) -> None:
    for name, kind in source.fields.items():
        theory.variables |= {theory.own(name + x): type_ for x, type_ in _PARTS[kind].items()}
    theory.declared.add(ACCEPTED)
    theory.abbreviations[theory.own(ACCEPTED)] = [("true", "true")]


def _field(name: str, kind: str) -> tuple[Value, str]:
    """Its value, and what Python guarantees of it."""

    def row(at: str) -> Items:
        return Items(f"{name}#lens[{at}]", lambda i: Term("int", f"{name}[{at}][{i}]"))

    items: dict[str, Callable[[str], Value]] = {
        "list[int]": lambda i: Term("int", f"{name}[{i}]"),
        "list[Weight]": lambda i: Term("weight", f"{name}[{i}]"),
        "list[Edge]": lambda i: Group(tuple(Term("int", f"{name}#{x}[{i}]") for x in "uv")),
        "list[list[int]]": row,
    }
    if kind == "int":
        return Term("int", name), "true"
    rows = f" && (forall row#: int :: {{{name}#lens[row#]}} 0 <= {name}#lens[row#])"
    return Items(f"{name}#len", items[kind]), f"0 <= {name}#len" + rows * ("#lens" in _PARTS[kind])


def condition(
    source: CheckerSource, theory: Theory, side: Directive, lemmas: Mapping[str, Procedure]
) -> Procedure:
    """Its claims then join `Accepted`."""
    method, accepted = source.method(side.text), theory.abbreviations[theory.own(ACCEPTED)]
    made = Procedure(method.name, theory, side, lemmas)
    made.contract += [f"requires {text}; // {written[:90]}" for text, written in accepted]
    made.state_contract({})
    own = source.fields_of[method.owner]
    fields = {name: _field(theory.own(name), kind) for name, kind in own.items()}
    for _, guarantee in fields.values():
        made.given(guarantee)
    pure = Pure(source, lambda: f"at#{theory.role}#{next(theory.numbers)}")
    self_ = Fields({name: value for name, (value, _) in fields.items()})
    try:
        verdict = pure.called(method.module, method.node, [self_])
    except Refused as error:
        raise Refused(f"{method.name}: {error}") from None
    if not isinstance(verdict, Term) or verdict.kind != "bool":
        raise refuse(method.node, "gives no bool")
    for need, why in pure.needs:
        # Once proved it is of no use, and its terms would only feed the solver's triggers.
        with made.branch("*"):
            made.check(need, why)
            made.given("false")
    made.given(verdict.text)
    made.ghost(side)
    made.probe("the end")
    claims = [x for each in side.each("ensures") for x in clauses(theory, each, {}, each.text)]
    theory.abbreviations[theory.own(ACCEPTED)] = [*accepted, *claims]
    return made
