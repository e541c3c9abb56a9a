"""Python without effects, as Boogie formulas: comparisons, `all` and `any` over lists, and helpers.

An expression becomes its value. What it needs in order not to raise, and not to index from the end
of a list, is gathered in `needs`. A call of a helper is replaced by its body.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from proofs.code.translator.source import Source, body_of, refuse


class Term(NamedTuple):
    """Of the kind int, bool or weight. A weight can only be compared with another."""

    kind: str
    text: str


class Group(NamedTuple):
    """A tuple. A field's pair may be a list, which no tuple equals, so groups are not compared."""

    members: tuple[Value, ...]


class Items(NamedTuple):
    """A list. As what a loop runs over, it has only the places from `first` on."""

    length: str
    at: Callable[[str], Value]
    first: int = 0


class Fields(NamedTuple):
    """What `self` is."""

    values: Mapping[str, Value]


Value = Term | Group | Items | Fields


class Scope(NamedTuple):
    """A local name is None until it is assigned."""

    module: str
    names: Mapping[str, Value | None]


_ORDER = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_DIVISION = {ast.FloorDiv: "div", ast.Mod: "mod"}


def _joined(operator: str, texts: list[str]) -> Term:
    return Term("bool", f"({f' {operator} '.join(texts)})")


def _names(*nodes: ast.AST) -> list[str]:
    return [x.id for node in nodes for x in ast.walk(node) if isinstance(x, ast.Name)]


class Pure:
    """`fresh` gives a new name for each bound variable."""

    def __init__(self, source: Source, fresh: Callable[[], str]) -> None:
        self._source, self._fresh = source, fresh
        self._bound: list[str] = []
        self._guards = ["true"]
        self._calling: list[ast.FunctionDef] = []
        self.needs: list[tuple[str, str]] = []

    def called(self, module: str, function: ast.FunctionDef, arguments: list[Value]) -> Value:
        given = function.args
        if function in self._calling:
            raise refuse(function, "is recursive")
        if len(given.args) != len(arguments) or any(
            (given.posonlyargs, given.kwonlyargs, given.vararg, given.kwarg)
        ):
            raise refuse(function, "is not called with just its plain parameters")
        if any(name.startswith("__") for name in _names(function)):
            raise refuse(function, "has a special or mangled name")
        targets = [t for x in ast.walk(function) if isinstance(x, ast.Assign) for t in x.targets]
        stored = _names(*targets)
        passed = {each.arg: value for each, value in zip(given.args, arguments, strict=True)}
        self._calling.append(function)
        value = self._block(body_of(function), Scope(module, dict.fromkeys(stored) | passed))
        self._calling.pop()
        return value

    def _block(self, body: list[ast.stmt], scope: Scope) -> Value:
        match body:
            case [ast.Return(ast.expr() as value)]:
                return self._value(value, scope)
            case [ast.Assign([target], value), _, *_]:
                return self._block(body[1:], self._bind(target, self._value(value, scope), scope))
            case [ast.If(test, taken, []), _, *_]:
                return self._either(test, scope, taken, body[1:])
        raise refuse(body[0] if body else ast.Pass())

    def _either(
        self, test: ast.expr, scope: Scope, taken: list[ast.stmt], other: list[ast.stmt]
    ) -> Term:
        holds = self._text("bool", test, scope)
        with self._guarded(holds):
            a = self._block(taken, scope)
        with self._guarded(f"!{holds}"):
            b = self._block(other, scope)
        if not (isinstance(a, Term) and isinstance(b, Term) and a.kind == b.kind):
            raise refuse(test, "chooses between values that are not of one plain kind")
        return Term(a.kind, f"(if {holds} then {a.text} else {b.text})")

    def _bind(self, target: ast.expr, value: Value, scope: Scope) -> Scope:
        match target, value:
            case ast.Name(name), _:
                return Scope(scope.module, {**scope.names, name: value})
            case ast.Tuple(targets), Group(members) if len(targets) == len(members):
                for inner, member in zip(targets, members, strict=True):
                    scope = self._bind(inner, member, scope)
                return scope
        raise refuse(target)

    @contextmanager
    def _guarded(self, *guards: str, bound: tuple[str, ...] = ()) -> Iterator[None]:
        outer = self._guards, self._bound
        self._guards, self._bound = [*self._guards, *guards], [*self._bound, *bound]
        yield
        self._guards, self._bound = outer

    def _need(self, claim: str, node: ast.expr) -> None:
        text = f"({' && '.join(self._guards)} ==> {claim})"
        if self._bound:
            text = f"(forall {', '.join(f'{x}: int' for x in self._bound)} :: {text})"
        self.needs.append((text, f"line {node.lineno}: `{ast.unparse(node)}` is in range"))

    def _text(self, kind: str, node: ast.expr, scope: Scope) -> str:
        value = self._value(node, scope)
        if not isinstance(value, Term) or value.kind != kind:
            raise refuse(node, f"is no {kind}")
        return value.text

    def _list(self, node: ast.expr, scope: Scope) -> Items:
        if not isinstance(value := self._value(node, scope), Items):
            raise refuse(node, "is no list")
        return value

    def _value(self, node: ast.expr, scope: Scope) -> Value:
        match node:
            case ast.Constant(value) if type(value) in (int, bool):
                return Term(type(value).__name__, str(value).lower())
            case ast.Name(name) if (local := scope.names.get(name)) is not None:
                return local
            case ast.Attribute(owner, name):
                if isinstance(found := self._value(owner, scope), Fields) and name in found.values:
                    return found.values[name]
            case ast.Tuple(members):
                return Group(tuple(self._value(each, scope) for each in members))
            case ast.Subscript(owner, index):
                return self._item(node, self._value(owner, scope), index, scope)
            case ast.UnaryOp(ast.Not(), operand):
                return Term("bool", f"(!{self._text('bool', operand, scope)})")
            case ast.UnaryOp(ast.USub(), operand):
                return Term("int", f"(-{self._text('int', operand, scope)})")
            case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
                a, b = self._text("int", left, scope), self._text("int", right, scope)
                return Term("int", f"({a} {_ARITHMETIC[type(op)]} {b})")
            case ast.BinOp(left, op, ast.Constant(int(by))) if type(op) in _DIVISION and by > 1:
                return Term("int", f"({self._text('int', left, scope)} {_DIVISION[type(op)]} {by})")
            case ast.BoolOp(op, operands):
                texts: list[str] = []
                for each in operands:
                    with self._guarded(*(x if isinstance(op, ast.And) else f"!{x}" for x in texts)):
                        texts.append(self._text("bool", each, scope))
                return _joined("&&" if isinstance(op, ast.And) else "||", texts)
            case ast.IfExp(test, a, b):
                return self._either(test, scope, [ast.Return(a)], [ast.Return(b)])
            case ast.Compare():
                return self._comparison(node, scope)
            case ast.Call(keywords=[]):
                return self._call(node, scope)
        raise refuse(node)

    def _item(self, node: ast.expr, owner: Value, index: ast.expr, scope: Scope) -> Value:
        match owner, index:
            case Group(members), ast.Constant(int(at)) if at < len(members):
                return members[at]
            case Items(length, item), _:
                place = self._text("int", index, scope)
                self._need(f"0 <= {place} && {place} < {length}", node)
                return item(place)
        raise refuse(node)

    def _comparison(self, node: ast.Compare, scope: Scope) -> Term:
        match node:
            case ast.Compare(
                ast.Call(_, [ast.Call(_, [listed], []) as inner], []) as left,
                [ast.Eq()],
                [ast.Call(_, [again], []) as right],
            ) if [self._builtin(x, scope) for x in (left, inner, right)] == ["len", "set", "len"]:
                if ast.dump(listed) == ast.dump(again):
                    return self._distinct(node, self._list(listed, scope))
            case ast.Compare(left, [ast.In() | ast.NotIn() as op], [right]):
                found = self._member(node, self._value(left, scope), self._iterated(right, scope))
                return found if isinstance(op, ast.In) else Term("bool", f"(!{found.text})")
        value, texts = self._value(node.left, scope), list[str]()
        for order, right in zip(node.ops, node.comparators, strict=True):
            with self._guarded(*texts):
                earlier, value = value, self._value(right, scope)
            texts.append(self._compared(node, earlier, _ORDER.get(type(order), ""), value))
        return _joined("&&", texts)

    def _compared(self, node: ast.expr, a: Value, order: str, b: Value) -> str:
        if not (order and isinstance(a, Term) and isinstance(b, Term) and a.kind == b.kind) or (
            a.kind == "bool" and order not in ("==", "!=")
        ):
            raise refuse(node, "compares values that are not of one plain kind")
        return f"({a.text} {order} {b.text})"

    def _member(self, node: ast.expr, x: Value, among: Group | Items) -> Term:
        if isinstance(among, Group):
            equal = [self._compared(node, x, "==", y) for y in among.members]
            return _joined("||", ["false", *equal])
        return self._over(False, among, lambda y: self._compared(node, x, "==", y))

    def _distinct(self, node: ast.expr, items: Items) -> Term:
        a, b = self._fresh(), self._fresh()
        inside = [f"In({x}, {items.length})" for x in (a, b)]
        differ = self._compared(node, items.at(a), "!=", items.at(b))
        claim = f"{' && '.join(inside)} && {a} != {b} ==> {differ}"
        return Term("bool", f"(forall {a}: int, {b}: int :: {{{', '.join(inside)}}} {claim})")

    def _builtin(self, call: ast.Call, scope: Scope) -> str:
        """The name of the function, unless the source has given that name a meaning."""
        if not isinstance(call.func, ast.Name) or (name := call.func.id) in scope.names:
            return ""
        if name == "pairwise":
            return name * self._source.imports(scope.module, name, "itertools")
        return name * (self._source.lookup(scope.module, name)[1] is None)

    def _call(self, node: ast.Call, scope: Scope) -> Value:
        match self._builtin(node, scope), node.args:
            case "len", [listed]:
                return Term("int", self._list(listed, scope).length)
            case "min" | "max" as word, [_, _]:
                a, b = (self._text("int", each, scope) for each in node.args)
                order = "<" if word == "min" else ">"
                return Term("int", f"(if {a} {order} {b} then {a} else {b})")
            case "all" | "any" as word, [ast.GeneratorExp(claim, loops)]:
                # The loops share one scope, so a later one's name is also read before it.
                taken = {*scope.names, *_names(loops[0].target)}
                later = _names(*(loop.target for loop in loops[1:]))
                if len(set(later) - taken) < len(later):
                    raise refuse(node, "has an inner loop that hides a name")
                inner = Scope(scope.module, {**scope.names, **dict.fromkeys(later)})
                return self._quantified(word == "all", claim, loops, inner)
        arguments = [self._value(each, scope) for each in node.args]
        match node.func:
            case ast.Attribute(owner, name) if isinstance(it := self._value(owner, scope), Fields):
                if (method := self._source.find(name)) is not None:
                    return self.called(method.module, method.node, [it, *arguments])
            case ast.Name(name) if name not in scope.names:
                module, function = self._source.lookup(scope.module, name)
                if isinstance(function, ast.FunctionDef) and not function.decorator_list:
                    return self.called(module, function, arguments)
        raise refuse(node)

    def _iterated(self, node: ast.expr, scope: Scope) -> Group | Items:
        name = self._builtin(node, scope) if isinstance(node, ast.Call) else ""
        match name, node:
            case "range", ast.Call(_, [end], []):
                return Items(self._text("int", end, scope), lambda i: Term("int", i))
            case "range", ast.Call(_, [ast.Constant(int(first)), end], []):
                return Items(self._text("int", end, scope), lambda i: Term("int", i), int(first))
            case "enumerate", ast.Call(_, [listed], []):
                length, at, _ = self._list(listed, scope)
                return Items(length, lambda i: Group((Term("int", i), at(i))))
            case "pairwise", ast.Call(_, [listed], []):
                length, at, _ = self._list(listed, scope)
                return Items(length, lambda i: Group((at(f"({i} - 1)"), at(i))), 1)
            case "zip", ast.Call(_, [_, *_] as each, [ast.keyword("strict", ast.Constant(True))]):
                lists = [self._list(x, scope) for x in each]
                self._need(" && ".join(f"{x.length} == {lists[0].length}" for x in lists), node)
                return Items(lists[0].length, lambda i: Group(tuple(x.at(i) for x in lists)))
        if not isinstance(value := self._value(node, scope), Group | Items):
            raise refuse(node, "is no list or tuple")
        return value

    def _quantified(
        self, is_all: bool, claim: ast.expr, loops: list[ast.comprehension], scope: Scope
    ) -> Term:
        if not loops:
            return Term("bool", self._text("bool", claim, scope))
        if loops[0].is_async:
            raise refuse(claim)

        def body(item: Value) -> str:
            inner, tests = self._bind(loops[0].target, item, scope), ["true"]
            for test in loops[0].ifs:
                with self._guarded(*tests):
                    tests.append(self._text("bool", test, inner))
            with self._guarded(*tests):
                rest = self._quantified(is_all, claim, loops[1:], inner).text
            return f"({' && '.join(tests)} {'==>' if is_all else '&&'} {rest})"

        among = self._iterated(loops[0].iter, scope)
        if isinstance(among, Items):
            return self._over(is_all, among, body)
        texts = [str(is_all).lower(), *map(body, among.members)]
        return _joined("&&" if is_all else "||", texts)

    def _over(self, is_all: bool, items: Items, body: Callable[[Value], str]) -> Term:
        """The solver tries the places of which `In(place, length)` has been said."""
        place = self._fresh()
        trigger = f"In({place}, {items.length})"
        inside = f"{trigger} && {items.first} <= {place}"
        with self._guarded(inside, bound=(place,)):
            text = body(items.at(place))
        binder, link = ("forall", "==>") if is_all else ("exists", "&&")
        return Term("bool", f"({binder} {place}: int :: {{{trigger}}} {inside} {link} {text})")
