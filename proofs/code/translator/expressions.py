"""Translate Python expressions, left to right."""

from __future__ import annotations

import ast

from proofs.code.translator.calls import call
from proofs.code.translator.kinds import POSITIVE_COUNTER, WORD, Value, is_container, parts
from proofs.code.translator.places import Places
from proofs.code.translator.source import constant, refuse

_INFIX = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_DIVISION = {ast.FloorDiv: "div", ast.Mod: "mod"}
_BITWISE = {ast.BitAnd: "And", ast.BitOr: "Or", ast.BitXor: "Xor"}
_ORDER = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_NUMBERS = {"int", "counter"}


class Expressions(Places):
    """Whatever depends on a counter can come out either way."""

    def truth(self, node: ast.expr) -> str:
        if isinstance(node, ast.BoolOp):
            return self._short_circuit(node, only_truth=True).text
        value = self.value(node)
        if value.kind in ("counter", "other"):
            return self.out.unknown("bool")
        if value.kind not in ("int", "bool"):
            raise refuse(node, "has a truth that is not modelled")
        return value.text if value.kind == "bool" else f"({value.text} != 0)"

    def value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(None):
                return Value("None")
            case ast.Constant(bool(truth)):
                return Value("bool", str(truth).lower())
            case ast.Constant() | ast.BinOp(ast.Constant(), ast.LShift(), ast.Constant()):
                return self._number(node, f"({constant(node)})")
            case ast.Name(name) if name not in self.local_names:
                return self._global(node)
            case ast.Name() | ast.Attribute(ast.Name("self")):
                return self.load(node, self.place(node, reading=True))
            case ast.Attribute(owner):
                if (holder := self.value(owner)).kind == "other":
                    return Value("counter")
                return self.load(node, self.field_of(node, holder))
            case ast.Subscript():
                return self.item(*self.cell(node))
            case ast.NamedExpr(target, inner):
                if is_container((value := self.value(inner)).kind):
                    raise refuse(node, "gives a container two names")
                self.bind(target, value)
                return self.converted(node, value, self.locals[target.id].kind)
            case ast.UnaryOp(ast.USub(), operand):
                return self.arithmetic(node, Value("int"), ast.Sub(), operand)
            case ast.UnaryOp(ast.Not(), operand):
                return Value("bool", f"(!{self.truth(operand)})")
            case ast.IfExp():
                return self._conditional(node)
            case ast.BinOp(left, operator, right):
                return self.arithmetic(node, self.value(left), operator, right)
            case ast.BoolOp():
                return self._short_circuit(node, only_truth=False)
            case ast.Compare(left, [ast.Is() | ast.IsNot() as test], [ast.Constant(None)]):
                value = self.value(left)
                if value.kind != "other" and value.kind not in self.own.used:
                    raise refuse(node)
                return Value("bool", f"({value.text} {'=' if type(test) is ast.Is else '!'}= 0)")
            case ast.Compare():
                return self._comparison(node)
            case ast.Call():
                return call(self, node)
        raise refuse(node)

    def arithmetic(
        self, node: ast.AST, left: Value, operator: ast.operator, right: ast.expr
    ) -> Value:
        kind, second = type(operator), self.value(right)
        if not {left.kind, second.kind} <= _NUMBERS:
            raise refuse(node, f"computes with {left.kind} and {second.kind}")
        x, y = left.text, second.text
        if kind is ast.RShift and 0 <= constant(right) < 63:
            text = f"({x} div {2 ** constant(right)})"
        elif kind is ast.BitXor and y == "(1)":
            text = f"({x} + 1 - 2 * ({x} mod 2))"
        elif kind in _BITWISE:
            text = f"{_BITWISE[kind]}({x}, {y})"
        elif kind in _INFIX:
            text = f"({x} {_INFIX[kind]} {y})"
        elif kind in _DIVISION:
            # Boogie rounds as Python does only for a positive divisor.
            if second.kind == "int":
                self.out.check(f"0 < {y}", self.at(node, "has a positive divisor"))
            elif second != POSITIVE_COUNTER:
                raise refuse(node, "divides by a counter, which may be 0")
            text = f"({x} {_DIVISION[kind]} {y})"
        else:
            raise refuse(node)
        return self._number(node, text) if left.kind == second.kind == "int" else Value("counter")

    def _number(self, node: ast.AST, text: str) -> Value:
        if not text.strip("()-").isdigit() or abs(int(text.strip("()"))) >= WORD[1]:
            self.check_fits(node, text, WORD)
        return Value("int", text)

    def _global(self, node: ast.Name) -> Value:
        match self.source.lookup(self.method.module, node.id)[1]:
            case ast.AnnAssign(value=ast.Call()):
                return Value("other", self.out.unknown("int"))
            case ast.AnnAssign(value=ast.expr() as defined) | ast.Assign(value=defined):
                return self._number(node, f"({constant(defined)})")
        raise refuse(node)

    def _conditional(self, node: ast.IfExp) -> Value:
        condition, bound = self.truth(node.test), self.bound
        results: dict[str, str] = {}
        for guard, operand in ((condition, node.body), (f"!{condition}", node.orelse)):
            self.bound = set(bound)
            with self.out.branch(guard):
                value = self.value(operand)
                if len(parts(value.kind)) > 1:
                    raise refuse(operand, "is not a single value")
                if value.kind not in results:
                    results[value.kind] = self.out.temporary(parts(value.kind).get("", "int"))
                self.out.lines.append(f"{results[value.kind]} := {value.text};")
        self.bound = bound
        if results.keys() == _NUMBERS:
            return Value("counter")
        if len(results) > 1:
            raise refuse(node, "has branches of two kinds")
        return Value(*results.popitem())

    def _short_circuit(self, node: ast.BoolOp, only_truth: bool) -> Value:
        def operand(each: ast.expr) -> str:
            return self.truth(each) if only_truth else self.typed(each, "bool")

        result = self.saved("bool", operand(node.values[0]))
        go_on = result.text if isinstance(node.op, ast.And) else f"!{result.text}"
        bound = set(self.bound)
        for each in node.values[1:]:
            with self.out.branch(go_on):
                self.out.lines.append(f"{result.text} := {operand(each)};")
        self.bound = bound
        return result

    def _comparison(self, node: ast.Compare) -> Value:
        result, left = self.saved("bool", "true"), self.value(node.left)
        bound = None
        for operator, operand in zip(node.ops, node.comparators, strict=True):
            with self.out.branch(result.text):
                right = self.value(operand)
                holds = self._compared(node, left, _ORDER.get(type(operator), ""), right)
                self.out.lines.append(f"{result.text} := {holds};")
            left, bound = right, bound or set(self.bound)
        self.bound = bound or self.bound
        return result

    def _compared(self, node: ast.Compare, left: Value, sign: str, right: Value) -> str:
        kinds = {left.kind, right.kind}
        if sign and (kinds == {"int"} or (kinds == {"bool"} and sign in ("==", "!="))):
            return f"{left.text} {sign} {right.text}"
        if sign and kinds <= _NUMBERS:
            return self.out.unknown("bool")
        raise refuse(node)
