"""Translate Python expressions. Each value is saved when Python computes it, left to right."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from proofs.code.procedure import Procedure
from proofs.code.source import Method, Source, constant, refuse

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
NAMES = ("object", "alias")
ARRAYS = {"array": 32, "array64": 64}
_BITWISE = {ast.BitAnd: "And", ast.BitXor: "Xor"}
_ORDER = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


class Value(NamedTuple):
    """An int, a bool, None, a new array or dict, or an alias or object, which names a field."""

    kind: str
    text: str
    length: str = ""


class Signature(NamedTuple):
    """What a caller needs of a translated method. Attributes are those of `self`."""

    procedure: Procedure
    parameters: list[Value]
    result: str
    attributes_needed: frozenset[str]
    attributes_made: frozenset[str]


class Expressions:
    """There is one object, `self`. Its attributes are Boogie's global variables."""

    def __init__(
        self, source: Source, method: Method, out: Procedure, callee: Callable[[Method], Signature]
    ) -> None:
        self.source, self.method, self.out, self._callee = source, method, out, callee
        names = [node for node in ast.walk(method.node) if isinstance(node, ast.Name)]
        stored = {node.id for node in names if not isinstance(node.ctx, ast.Load)}
        self.local_names = stored | {argument.arg for argument in method.node.args.args}
        self.locals: dict[str, Value] = {}
        self.bound: set[str] = set()
        """The locals and attributes that are assigned on every path to here."""
        self.needed: set[str] = set()
        """The attributes that may be read before this method assigns them."""
        self._machine_integers = any(node.id == "i64" for node in names)
        self._written_by_calls: list[str] = []

    def truth(self, node: ast.expr) -> str:
        value = self.value(node)
        if value.kind not in ("int", "bool"):
            raise refuse(node, "has a truth that is not modelled")
        return value.text if value.kind == "bool" else f"({value.text} != 0)"

    def typed(self, node: ast.expr, kind: str) -> str:
        if (value := self.value(node)).kind != kind:
            raise refuse(node, f"is {value.kind}, and only {kind} is modelled here")
        return value.text

    def value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(bool(truth)):
                return Value("bool", str(truth).lower())
            case ast.Constant():
                return Value("int", f"({constant(node)})")
            case ast.Name(name) if name in self.local_names:
                if name not in self.bound:
                    raise refuse(node, "may be unbound")
                local = self.locals[name]
                return local if local.kind in NAMES else self._saved(local.kind, local.text)
            case ast.Name(name):
                match self.source.lookup(self.method.module, name)[1]:
                    case ast.AnnAssign(value=ast.expr() as defined):
                        return Value("int", f"({constant(defined)})")
            case ast.Attribute():
                path, kind = self.attribute(node, reading=True)
                if kind in ("int", "bool", "object"):
                    return Value(kind, path) if kind == "object" else self._saved(kind, path)
                raise refuse(node, f"reads a whole {kind}")
            case ast.Subscript():
                array, index = self.cell(node)
                return self._saved("int", f"{array}[{index}]")
            case ast.NamedExpr(target, inner):
                self.bind(target, value := self.value(inner))
                return value
            case ast.UnaryOp(ast.USub(), operand):
                return self._number(node, f"(-{self.typed(operand, 'int')})")
            case ast.UnaryOp(ast.Not(), operand):
                return Value("bool", f"(!{self.truth(operand)})")
            case ast.IfExp(test, body, orelse):
                result = Value("int", self.out.temporary("int"))
                condition, bound = self.truth(test), self.bound
                for guard, operand in ((condition, body), (f"!{condition}", orelse)):
                    self.bound = set(bound)
                    with self.out.branch(guard):
                        self.out.lines.append(f"{result.text} := {self.typed(operand, 'int')};")
                self.bound = bound
                return result
            case ast.BinOp(left, _, right):
                return self.arithmetic(node, self.typed(left, "int"), right)
            case ast.BoolOp(operator, [first, *rest]):
                result = self._saved("bool", self.typed(first, "bool"))
                go_on = result.text if isinstance(operator, ast.And) else f"!{result.text}"
                bound = set(self.bound)
                for operand in rest:
                    with self.out.branch(go_on):
                        self.out.lines.append(f"{result.text} := {self.typed(operand, 'bool')};")
                self.bound = bound
                return result
            case ast.Compare():
                return self._comparison(node)
            case ast.Call(keywords=[]):
                return self._call(node)
        raise refuse(node)

    def arithmetic(self, node: ast.BinOp | ast.AugAssign, left: str, right: ast.expr) -> Value:
        kind = type(node.op)
        if kind in _ARITHMETIC or kind in _BITWISE:
            second = self.typed(right, "int")
            infix = f"({left} {_ARITHMETIC.get(kind)} {second})"
            text = f"{_BITWISE[kind]}({left}, {second})" if kind in _BITWISE else infix
            return self._number(node, text, left, second)
        # Boogie's division rounds as Python's does only for a positive divisor.
        if kind is ast.FloorDiv and 0 < constant(right) < 2**63:
            return self._number(node, f"({left} div {constant(right)})", left)
        if kind is ast.RShift and 0 <= constant(right) < 63:
            return self._number(node, f"({left} div {2 ** constant(right)})", left)
        raise refuse(node)

    def _number(self, node: ast.AST, result: str, *operands: str) -> Value:
        """Where an i64 may be about, all arithmetic must fit one."""
        for each in (*operands, result) if self._machine_integers else ():
            self.check_fits(node, each, 64)
        return Value("int", result)

    def attribute(self, node: ast.expr, reading: bool) -> tuple[str, str]:
        """The variable that an attribute is, and its kind. Other objects are read-only."""
        if isinstance(node, ast.Name):
            return self.typed(node, "alias"), "array"
        if not isinstance(node, ast.Attribute):
            raise refuse(node, "is not an attribute")
        owner = self.typed(node.value, "object")
        path = f"{owner}.{node.attr}"
        if path not in self.out.theory.fields or (owner == "self" and self.source.find(node.attr)):
            raise refuse(node, "is not a declared field")
        if owner != "self" and not reading:
            raise refuse(node, "belongs to another object")
        if owner == "self" and reading:
            self.needed |= {path} - self.bound
        return path, self.out.theory.fields[path]

    def cell(self, node: ast.Subscript) -> tuple[str, str]:
        """An array, and an index that is checked against it."""
        array, kind = self.attribute(node.value, reading=True)
        if kind not in ARRAYS:
            raise refuse(node, "does not index an array")
        with self.holding(node, array):
            index = self.typed(node.slice, "int")
        self.out.check(f"0 <= {index} && {index} < {array}#len", self.at(node, "is in range"))
        return array, index

    @contextmanager
    def holding(self, node: ast.AST, *fields: str) -> Iterator[None]:
        """Python has already fetched these arrays, so no call made meanwhile may replace one."""
        start = len(self._written_by_calls)
        yield
        if any(f"{field}#len" in self._written_by_calls[start:] for field in fields):
            raise refuse(node, "may replace an array that is in hand")

    def check_fits(self, node: ast.AST, value: str, bits: int) -> None:
        fits = f"{-(2 ** (bits - 1))} <= {value} && {value} < {2 ** (bits - 1)}"
        self.out.check(fits, self.at(node, f"fits {bits} bits"))

    def bind(self, target: ast.Name, value: Value) -> None:
        """Assign to a local, which keeps one kind, and one object, for life."""
        local = value if value.kind in NAMES else Value(value.kind, f"py.{target.id}")
        plain = value.kind in ("int", "bool", *NAMES)
        if not plain or self.locals.setdefault(target.id, local) != local:
            raise refuse(target, f"cannot hold this {value.kind}")
        if value.kind not in NAMES:
            self.out.variables[local.text] = local.kind
            self.out.lines.append(f"{local.text} := {value.text};")
        self.bound.add(target.id)

    def is_builtin(self, name: str) -> bool:
        shadow = self.source.lookup(self.method.module, name)[1]
        return name not in self.local_names and shadow is None

    def is_native(self, name: str) -> bool:
        return name not in self.local_names and self.source.native(self.method.module, name)

    def at(self, node: ast.AST, claim: str) -> str:
        text = ast.unparse(node).partition("\n")[0]
        return f"line {getattr(node, 'lineno', '?')}: `{text}` {claim}"

    def _saved(self, kind: str, text: str) -> Value:
        return Value(kind, self.out.temporary(kind, text))

    def _comparison(self, node: ast.Compare) -> Value:
        result, left = self._saved("bool", "true"), self.typed(node.left, "int")
        bound = None
        for operator, operand in zip(node.ops, node.comparators, strict=True):
            if type(operator) not in _ORDER:
                raise refuse(node)
            with self.out.branch(result.text):
                right = self.typed(operand, "int")
                self.out.lines.append(f"{result.text} := {left} {_ORDER[type(operator)]} {right};")
            left, bound = right, bound or set(self.bound)
        self.bound = bound or self.bound
        return result

    def _call(self, node: ast.Call) -> Value:
        match node.func:
            case ast.Name("len") if len(node.args) == 1 and self.is_builtin("len"):
                array, kind = self.attribute(node.args[0], reading=True)
                if kind not in ARRAYS:
                    raise refuse(node)
                return self._saved("int", f"{array}#len")
            case ast.Name("i64") if len(node.args) == 1 and self.is_native("i64"):
                return self._number(node, self.typed(node.args[0], "int"))
            case ast.Attribute(ast.Name("self"), name):
                method = self.source.find(name)
            case ast.Attribute(ast.Call(ast.Name("super"), [], []), name):
                method = self.source.find(name, self.method.owner)
                method = method if self.is_builtin("super") else None
            case _:
                method = None
        if method is None:
            raise refuse(node)
        callee = self._callee(method)
        if len(node.args) != len(callee.parameters):
            raise refuse(node, "has the wrong number of arguments")
        arguments = []
        with self.holding(node, *(each.text for each in callee.parameters if each.kind == "alias")):
            for argument, parameter in zip(node.args, callee.parameters, strict=True):
                if parameter.kind not in NAMES:
                    arguments.append(self.typed(argument, parameter.kind))
                elif isinstance(argument, ast.Name):
                    if self.value(argument) != parameter:
                        raise refuse(argument, f"is not {parameter.text}")
                elif self.attribute(argument, reading=True)[0] != parameter.text:
                    raise refuse(argument, f"is not {parameter.text}")
        results = [] if callee.result == "None" else [self.out.temporary(callee.result)]
        self.out.call(callee.procedure, arguments, results, self.at(node, "is a legal call"))
        self._written_by_calls += callee.procedure.modifies
        self._machine_integers |= ast.unparse(method.node.returns or node) == "i64"
        self.needed |= callee.attributes_needed - self.bound
        self.bound |= callee.attributes_made
        return Value(callee.result, "".join(results))
