"""Parse the formulas that the translator hands to Boogie, by Pratt's method."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from proofs.code.translator.source import Refused

OLD = "old@"
"""Put before each free name inside `old(...)`."""

BINDERS = ("forall", "exists", "lambda")
_TOKEN = re.compile(r"[A-Za-z_][\w.#]*|\d+|<==>|==>|<==|[=!<>:]=|&&|\|\||::|\S")
_LEVELS = ("<==>", "==> <==", "||", "&&", "== != < <= > >=", "+ -", "* div mod")
_POWER = {sign: power for power, signs in enumerate(_LEVELS, 1) for sign in signs.split()}


class Term(NamedTuple):
    """`form` is an operator, a binder, or one of name, literal, call, if, select and store."""

    form: str
    parts: tuple[Term, ...] = ()
    text: str = ""
    bound: tuple[tuple[str, str], ...] = ()
    """The name and the type of each variable of a binder."""

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def free_names(self) -> set[str]:
        if self.form == "name":
            return {self.text}
        inner = {name for part in self.parts for name in part.free_names()}
        return inner.difference(name for name, _ in self.bound)

    def conjuncts(self) -> list[Term]:
        return [x for part in self.parts for x in part.conjuncts()] if self.form == "&&" else [self]


def parse(text: str) -> Term:
    """Triggers are dropped."""
    parser = _Parser(text)
    term = parser.term()
    parser.expect("")
    return term


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        self._bound: list[str] = []
        self._olds = 0

    def expect(self, token: str) -> None:
        if not self._accept(token):
            raise Refused(f"`{token}` is missing before `{self._tokens[-1]}` in {self._text}")

    def term(self, above: int = 0) -> Term:
        left = self._operand()
        while (power := _POWER.get(self._tokens[-1], 0)) > above:
            sign = self._tokens.pop()
            right = self.term(power - (sign == "==>"))
            left = Term("==>", (right, left)) if sign == "<==" else Term(sign, (left, right))
        return left

    def _accept(self, token: str) -> bool:
        found = self._tokens[-1] == token
        if found:
            self._tokens.pop()
        return found

    def _until(self, closing: str) -> Term:
        term = self.term()
        self.expect(closing)
        return term

    def _operand(self) -> Term:
        if self._accept("!"):
            return Term("!", (self._operand(),))
        if self._accept("-"):
            return Term("-", (Term("literal", text="0"), self._operand()))
        term = self._atom()
        while self._accept("["):
            index = self.term()
            if self._accept(":="):
                term = Term("store", (term, index, self.term()))
            else:
                term = Term("select", (term, index))
            self.expect("]")
        return term

    def _atom(self) -> Term:
        token = self._tokens.pop()
        if token == "(":
            return self._until(")")
        if token == "if":
            return Term("if", (self._until("then"), self._until("else"), self.term()))
        if token in BINDERS:
            return self._binder(token)
        if token.isdigit() or token in ("true", "false"):
            return Term("literal", text=token.title())
        if not re.match("[A-Za-z_]", token):
            raise Refused(f"`{token}` is out of place in {self._text}")
        if not self._accept("("):
            return Term("name", text=OLD * (self._olds > 0 and token not in self._bound) + token)
        self._olds += token == "old"
        arguments = self._list(")")
        self._olds -= token == "old"
        return arguments[0] if token == "old" else Term("call", arguments, token)

    def _list(self, closing: str) -> tuple[Term, ...]:
        terms: list[Term] = []
        while not self._accept(closing):
            if terms:
                self.expect(",")
            terms.append(self.term())
        return tuple(terms)

    def _binder(self, form: str) -> Term:
        bound: dict[str, str] = {}
        while not bound or self._accept(","):
            name = self._tokens.pop()
            self.expect(":")
            bound[name] = self._tokens.pop()
        self.expect("::")
        self._bound += bound
        while self._accept("{"):
            self._list("}")
        body = self.term()
        del self._bound[-len(bound) :]
        return Term(form, (body,), bound=tuple(bound.items()))
