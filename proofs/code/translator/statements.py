"""Translate one method, and weave in the invariants and ghost code of its side file."""

from __future__ import annotations

import ast
from collections.abc import Callable

from proofs.code.translator.containers import LENGTHENERS, append_to_list, lengthen, made
from proofs.code.translator.expressions import Expressions
from proofs.code.translator.formulas import split, typed_names
from proofs.code.translator.kinds import (
    ANNOTATIONS,
    CELLS,
    LISTS,
    Place,
    Value,
    is_container,
    parts,
)
from proofs.code.translator.places import Signature
from proofs.code.translator.sidefile import Directive
from proofs.code.translator.source import body_of, constant, refuse


class Statements(Expressions):
    """In a contract a parameter is the value passed. Elsewhere that is `in.NAME`."""

    def translate(self) -> Signature:
        node, out, theory = self.method.node, self.out, self.out.theory
        for each in out.side.each("kind"):
            self.declared |= typed_names(each, each.text)
        self._result = self._kind("result", node.returns, node)
        out.outputs |= {f"result{part}": type_ for part, type_ in parts(self._result).items()}
        if clash := self.local_names & {"result", *out.names, *theory.ghosts}:
            raise refuse(node, f"shares the names {sorted(clash)} with its side file")
        # `old` is Boogie's word, so a local of that name is written `py.old`.
        for name in self.local_names - {"old", "self"}:
            out.names |= {name: f"py.{name}", f"{name}#len": f"py.{name}#len"}
        self._parameters = self._bind_parameters()
        out.state_contract({name.removeprefix("in."): name for name in out.inputs})
        self._made: list[set[str]] = []
        start = len(self.writes)
        if trusted := out.side.each("trusted"):
            self._trust(trusted[0])
        else:
            self._translate_body()
        arrays = [name for name, kind in self._parameters.items() if kind in CELLS]
        if any(f"py.{name}#len" in self.writes[start:] for name in arrays):
            raise refuse(node, "may replace an array that it was given")
        written = [name for name in arrays if f"py.{name}" in self.writes[start:]]
        out.outputs |= {f"out.{name}": "Array" for name in written}
        out.variables |= {f"out.{name}": "Array" for name in arrays if name not in written}
        assigned = frozenset(map(theory.own, theory.fields)).intersection(*self._made)
        touched, needed = frozenset(self.touched), frozenset(self.needed)
        return Signature(out, self._parameters, written, self._result, touched, needed, assigned)

    def _translate_body(self) -> None:
        self._anchor()
        self._ghost("entry")
        if self._block(body_of(self.method.node)):
            if self._result != "None":
                raise refuse(self.method.node, "may end without a value")
            self._leave("the end")

    def _trust(self, directive: Directive) -> None:
        """The body is not read. The directive lists what it may change, or says `all`."""
        theory = self.out.theory
        listed = set(map(theory.qualified, split(directive.text)))
        self.out.modifies |= {
            name for name in theory.variables if listed & {"all", name.removesuffix("#len")}
        }
        self.touched |= theory.variables.keys()
        if self.method.node.name != "__init__":
            self._made.append(set())

    def _kind(self, name: str, annotation: ast.expr | None, at: ast.AST) -> str:
        kind = self.declared.get(name) or (annotation and ANNOTATIONS.get(ast.unparse(annotation)))
        if not kind:
            raise refuse(at, "has a type that is not modelled")
        return kind

    def _bind_parameters(self) -> dict[str, str]:
        given = self.method.node.args
        unusual = given.posonlyargs or given.kwonlyargs or given.vararg or given.kwarg
        if unusual or [each.arg for each in given.args[:1]] != ["self"]:
            raise refuse(self.method.node, "has parameters that are not plain")
        kinds = {each.arg: self._kind(each.arg, each.annotation, each) for each in given.args[1:]}
        for name, kind in kinds.items():
            inputs = {f"in.{name}{part}": type_ for part, type_ in parts(kind).items()}
            self.out.inputs |= inputs
            self.bind(ast.Name(name), Value(kind, *inputs))
        return kinds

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
        arrays = [name for name, kind in self._parameters.items() if kind in CELLS]
        self.out.lines += [f"out.{name} := py.{name};" for name in arrays]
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
                texts = self.converted(node, self._returned(value), self._result).texts()
                for part, text in zip(parts(self._result), texts, strict=True):
                    self.out.lines.append(f"result{part} := {text};")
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
                return ast.unparse(test) != "True"
            case ast.For(ast.Name() as target, _, _, []):
                self._for(node, target)
            case ast.Expr(ast.Call(ast.Attribute(owner, "append")) as call):
                append_to_list(self, call, self.sequence(owner))
            case ast.Expr(ast.Call() as call):
                self.value(call)
            case ast.Expr(ast.Constant(str())) | ast.Pass():
                pass
            case ast.Assign([target], ast.Call(ast.Name(name)) as call) if name in LENGTHENERS:
                lengthen(self, target, call)
            case ast.Assign([ast.Subscript() as target], ast.Constant(None)):
                self._set_key(target, present=True)
            case ast.Delete([ast.Subscript() as target]):
                self._set_key(target, present=False)
            case ast.Assign([ast.Tuple(targets)], source):
                if len(values := self._unpacked(source)) != len(targets):
                    raise refuse(node, "unpacks the wrong number of values")
                for target, each in zip(targets, values, strict=True):
                    self._store(target, each)
            case ast.Assign(targets, source):
                each = made(self, source, targets[0])
                if is_container(each.kind) and len(targets) > 1:
                    raise refuse(node, "gives a container two names")
                for target in targets:
                    self._store(target, each)
            case ast.AnnAssign(ast.Name() as target, annotation, ast.List([])) if kind := LISTS.get(
                ast.unparse(annotation)
            ):
                self.bind(target, Value(kind, "Filled(0)", "0"))
            case ast.AnnAssign(target, annotation, ast.expr() as source):
                if ast.unparse(annotation) in ("i32", "i16", "u8"):
                    raise refuse(node, "has a type on which arithmetic would wrap")
                self._store(target, made(self, source, target))
            case ast.AugAssign():
                self._update(node)
            case _:
                raise refuse(node)
        return True

    def _returned(self, node: ast.expr | None) -> Value:
        match node:
            case None:
                return Value("None")
            case ast.Tuple([first, second]):
                return Value("pair", self.typed(first, "int"), self.typed(second, "int"))
            case ast.Name(name) if self._result in CELLS and name not in self._parameters:
                local = self.sequence(node)
                return Value(local.kind, local.read(), local.read("#len"))
        return made(self, node)

    def _unpacked(self, node: ast.expr) -> list[Value]:
        if isinstance(node, ast.Tuple):
            return [made(self, each) for each in node.elts]
        pair = self.converted(node, self.value(node), "pair")
        return [self.saved("int", text) for text in pair.texts()]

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

    def _for(self, node: ast.For, target: ast.Name) -> None:
        inner = [each for top in node.body for each in ast.walk(top) if isinstance(each, ast.For)]
        if any(ast.unparse(each.target) == target.id for each in inner):
            raise refuse(node, "shares its variable with a loop inside it")
        match node.iter:
            case ast.Call(ast.Name("range"), given, []) if self.is_builtin("range"):
                step = constant(given[2]) if len(given) == 3 else 1
                if not (1 <= len(given) <= 3 and 0 < abs(step) < 2**31):
                    raise refuse(node)
                start, stop = ["0", *(self.typed(each, "int") for each in given[:2])][-2:]
                self._count(node, target, (start, stop, step), lambda at: Value("int", at))
            case _:
                array = self.readable(node.iter)
                length = self.out.temporary("int", array.read("#len"))
                with self.holding(node, array):
                    self._count(node, target, ("0", length, 1), lambda at: self.item(array, at))

    def _count(
        self,
        node: ast.For,
        target: ast.Name,
        span: tuple[str, str, int],
        item: Callable[[str], Value],
    ) -> None:
        """In an invariant, `next.NAME` is the coming number of a range, or index of an array."""
        (start, stop, step), upcoming = span, f"next.{target.id}"
        self.out.variables[upcoming] = "int"
        self.out.lines.append(f"{upcoming} := {start};")
        sign = "" if step > 0 else "-"
        done, left = f"{sign}({upcoming} - {start})", f"{sign}({stop} - {upcoming})"
        bounds = f"0 <= {done} && ({-abs(step)} < {left} || 0 == {done})"
        bound = set(self.bound)
        with self.out.loop(self._loops[node], bounds, left):
            self.out.leave_unless(f"(0 < {left})")
            self.bind(target, item(upcoming))
            self._block(node.body)
            self.out.lines.append(f"{upcoming} := {upcoming} + {step};")
        self.bound = bound

    def _update(self, node: ast.AugAssign) -> None:
        target = node.target
        if isinstance(target, ast.Subscript):
            array, index = self.cell(target)
            with self.holding(node, array):
                new = self.arithmetic(node, self.item(array, index), node.op, node.value)
            self._store_cell(target, array, index, new)
        else:
            place = self.place(target, reading=True)
            old = self.load(target, place)
            self.put(target, place, self.arithmetic(node, old, node.op, node.value))

    def _store(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Name):
            self.bind(target, value)
        elif isinstance(target, ast.Subscript):
            self._store_cell(target, *self.cell(target), value)
        else:
            place = self.place(target, reading=False)
            self.put(target, place, value)
            self.bound.add(place.variable)

    def _store_cell(self, target: ast.Subscript, array: Place, index: str, value: Value) -> None:
        item = self.as_item(target, array.kind, value)
        self.write(array, "", f"{array.read()}[{index} := {item}]")

    def _set_key(self, target: ast.Subscript, present: bool) -> None:
        keys = self.place(target.value, reading=True)
        if keys.kind != "keys":
            raise refuse(target, "is not in a dict of None")
        self.reach(target, keys)
        with self.holding(target, keys):
            key = self.typed(target.slice, "int")
        if not present:
            self.out.check(f"{keys.read()}[{key}]", self.at(target, "is there"))
        self.write(keys, "", f"{keys.read()}[{key} := {str(present).lower()}]")
