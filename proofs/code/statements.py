"""Translate one method, and weave in the invariants and ghost code of its side file."""

from __future__ import annotations

import ast

from proofs.code.containers import lengthened, made
from proofs.code.expressions import ARRAYS, Expressions, Signature, Value
from proofs.code.sidefile import Directive
from proofs.code.source import body_of, constant, refuse


class Statements(Expressions):
    """In a contract a parameter is the value passed. Elsewhere that is `in.NAME`."""

    def translate(self) -> Signature:
        node, out = self.method.node, self.out
        declared = ast.unparse(node.returns) if node.returns else "missing"
        self._result = "int" if declared == "i64" else declared
        if self._result not in ("int", "bool", "None"):
            raise refuse(node, "returns what is not modelled")
        if self._result != "None":
            out.outputs["result"] = self._result
        if clash := self.local_names & {"result", *out.names, *out.theory.ghosts}:
            raise refuse(node, f"shares the names {sorted(clash)} with its side file")
        # `old` is Boogie's word, so a local of that name is written `py.old`.
        out.names |= {name: f"py.{name}" for name in self.local_names - {"old"}}
        parameters = self._parameters()
        out.state_contract({name.removeprefix("in."): name for name in out.inputs})
        self._anchor()
        self._made: list[set[str]] = []
        self._ghost("entry")
        if self._block(body_of(node)):
            if self._result != "None":
                raise refuse(node, "may end without a value")
            self._leave("the end")
        if any(each.kind == "alias" and f"{each.text}#len" in out.modifies for each in parameters):
            raise refuse(node, "may replace an array that it was given")
        assigned = frozenset(out.theory.fields).intersection(*self._made)
        return Signature(out, parameters, self._result, frozenset(self.needed), assigned)

    def _parameters(self) -> list[Value]:
        node = self.method.node
        given = node.args
        unusual = given.posonlyargs or given.kwonlyargs or given.vararg or given.kwarg
        if unusual or given.defaults or [each.arg for each in given.args[:1]] != ["self"]:
            raise refuse(node, "has parameters that are not plain")
        self.bind(ast.Name("self"), Value("object", "self"))
        parameters = []
        for each in given.args[1:]:
            kind = ast.unparse(each.annotation) if each.annotation else "missing"
            field = self.out.theory.fields.get(f"self.{each.arg}")
            if kind in ("int", "bool") or (kind, field) == ("i64", "counter"):
                value = Value("bool" if kind == "bool" else "int", f"in.{each.arg}")
                self.out.inputs[value.text] = value.kind
            elif field == "object" or (kind, field) == ("vec[i32]", "array"):
                # Every caller must pass the field of that name.
                value = Value("object" if field == "object" else "alias", f"self.{each.arg}")
            else:
                raise refuse(each, "has a type that is not modelled")
            self.bind(ast.Name(each.arg), value)
            parameters.append(value)
        return parameters

    def _anchor(self) -> None:
        """Loops are numbered from 1. Ghost code names the start of exactly one statement."""
        side = self.out.side
        found = [n for top in body_of(self.method.node) for n in ast.walk(top)]
        statements = sorted((n for n in found if isinstance(n, ast.stmt)), key=lambda n: n.lineno)
        loops = [node for node in statements if isinstance(node, ast.While | ast.For)]
        if [each.text for each in side.each("loop")] != [str(i + 1) for i in range(len(loops))]:
            raise side.error(f"must describe its {len(loops)} loops, in order")
        self._loops = dict(zip(loops, side.each("loop"), strict=True))
        self._anchored: list[tuple[ast.stmt, Directive]] = []
        for each in side.each("before") + side.each("after"):
            matches = [node for node in statements if ast.unparse(node).startswith(each.text)]
            if len(matches) != 1:
                raise each.error(f"matches {len(matches)} statements, not one")
            self._anchored.append((matches[0], each))

    def _ghost(self, word: str, node: ast.stmt | None = None) -> None:
        anchored = [each for at, each in self._anchored if at is node and each.word == word]
        for each in anchored if node else self.out.side.each(word):
            self.out.ghost(each)

    def _leave(self, where: str) -> None:
        self._ghost("exit")
        self.out.probe(where)
        self.out.lines.append(f"return; // {where}")
        self._made.append(set(self.bound))

    def _block(self, body: list[ast.stmt]) -> bool:
        """Returns whether control can pass its end."""
        goes_on = True
        for node in body:
            if not goes_on:
                raise refuse(node, "is unreachable")
            self._ghost("before", node)
            goes_on = self._statement(node)
            self._ghost("after", node)
        return goes_on

    def _statement(self, node: ast.stmt) -> bool:
        match node:
            case ast.Return(value):
                if value is not None and self._result != "None":
                    self.out.lines.append(f"result := {self.typed(value, self._result)};")
                    if ast.unparse(self.method.node.returns or node) == "i64":
                        self.check_fits(node, "result", 64)
                elif value is not None or self._result != "None":
                    raise refuse(node, "does not match the declared result")
                self._leave(f"the return on line {node.lineno}")
                return False
            case ast.If():
                return self._if(node)
            case ast.While(test, body, []):
                with self.out.loop(self._loops[node]):
                    self.out.leave_unless(self.truth(test))
                    bound = set(self.bound)
                    self._block(body)
                self.bound = bound
            case ast.For(ast.Name() as target, ast.Call(ast.Name("range"), given, []), _, []):
                self._for(node, target, given)
            case ast.Expr(ast.Call() as call):
                self.value(call)
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.Assign([target], ast.Call(ast.Name("padded" | "extend")) as call):
                self._store(target, lengthened(self, target, call))
            case ast.Assign([ast.Subscript() as target], ast.Constant(None)):
                self._set_key(target, present=True)
            case ast.Delete([ast.Subscript() as target]):
                self._set_key(target, present=False)
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(items)) if len(targets) == len(items):
                for target, each in zip(targets, [made(self, x) for x in items], strict=True):
                    self._store(target, each)
            case ast.Assign(targets, source):
                each = made(self, source)
                if each.length and len(targets) > 1:
                    raise refuse(node, "gives a container two names")
                for target in targets:
                    self._store(target, each)
            case ast.AnnAssign(target, _, ast.Dict([]) as source):
                self._store(target, made(self, source))
            case ast.AnnAssign(target, ast.Name("i64"), ast.expr() as source):
                if self.attribute(target, reading=False)[1] != "counter":
                    raise refuse(node, "is not a declared counter")
                self._store(target, self.value(source))
            case ast.AugAssign():
                self._update(node)
            case _:
                raise refuse(node)
        return True

    def _if(self, node: ast.If) -> bool:
        self.out.lines.append(f"if ({self.truth(node.test)}) {{")
        before, ends = self.bound, []
        for body, closing in ((node.body, "} else {"), (node.orelse, "}")):
            self.bound = set(before)
            if self._block(body):
                ends.append(self.bound)
            self.out.lines.append(closing)
        self.bound = set.intersection(*ends) if ends else before
        return bool(ends)

    def _for(self, node: ast.For, target: ast.Name, given: list[ast.expr]) -> None:
        """In an invariant, `next.NAME` is the value that the variable is about to take."""
        step = constant(given[2]) if len(given) == 3 else 1
        upcoming = f"next.{target.id}"
        if not (self.is_builtin("range") and 1 <= len(given) <= 3 and step in (1, -1)):
            raise refuse(node)
        inner = [each for top in node.body for each in ast.walk(top) if isinstance(each, ast.For)]
        if any(ast.unparse(each.target) == target.id for each in inner):
            raise refuse(node, "shares its variable with a loop inside it")
        start, stop = ["0", *(self.typed(each, "int") for each in given[:2])][-2:]
        self.out.variables[upcoming] = "int"
        self.out.lines.append(f"{upcoming} := {start};")
        done, left = f"{step} * ({upcoming} - {start})", f"{step} * ({stop} - {upcoming})"
        bound = set(self.bound)
        with self.out.loop(self._loops[node], f"0 <= {done} && (0 <= {left} || 0 == {done})", left):
            self.out.leave_unless(f"(0 < {left})")
            self.bind(target, Value("int", upcoming))
            self._block(node.body)
            self.out.lines.append(f"{upcoming} := {upcoming} + {step};")
        self.bound = bound

    def _update(self, node: ast.AugAssign) -> None:
        target = node.target
        if isinstance(target, ast.Subscript):
            array, index = self.cell(target)
            old = self.out.temporary("int", f"{array}[{index}]")
            with self.holding(node, array):
                new = self.arithmetic(node, old, node.value)
            self._store_cell(target, array, index, new.text)
        elif isinstance(target, ast.Attribute) and self.attribute(target, True)[1] == "counter":
            self._store(target, self.arithmetic(node, "0", node.value))
        else:
            self._store(target, self.arithmetic(node, self.typed(target, "int"), node.value))

    def _store(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Name):
            self.bind(target, value)
        elif isinstance(target, ast.Subscript) and value.kind == "int":
            self._store_cell(target, *self.cell(target), value.text)
        else:
            path, kind = self.attribute(target, reading=False)
            wrong_object = kind == "object" and value.text != path
            if value.kind != ("int" if kind == "counter" else kind) or wrong_object:
                raise refuse(target, f"cannot hold this {value.kind}")
            # A counter is never read, so its value is not kept.
            if kind not in ("counter", "object"):
                self._write(path, value.text)
            if value.length:
                self._write(f"{path}#len", value.length)
            self.bound.add(path)

    def _store_cell(self, target: ast.Subscript, array: str, index: str, value: str) -> None:
        self.check_fits(target, value, ARRAYS[self.attribute(target.value, reading=False)[1]])
        self._write(array, f"{array}[{index} := {value}]")

    def _set_key(self, target: ast.Subscript, present: bool) -> None:
        keys, _ = self.attribute(target.value, reading=True)
        if self.attribute(target.value, reading=False)[1] != "keys":
            raise refuse(target, "is not in a dict of None")
        with self.holding(target, keys):
            key = self.typed(target.slice, "int")
        if not present:
            self.out.check(f"{keys}[{key}]", self.at(target, "is there"))
        self._write(keys, f"{keys}[{key} := {str(present).lower()}]")

    def _write(self, variable: str, value: str) -> None:
        self.out.modifies.add(variable)
        self.out.lines.append(f"{variable} := {value};")
