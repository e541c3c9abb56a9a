"""Translate calls: of a few builtins, of methods and of constructors."""

from __future__ import annotations

import ast
from contextlib import ExitStack

from proofs.code.translator.kinds import CELLS, POSITIVE_COUNTER, WORD, Place, Value, parts
from proofs.code.translator.places import Class, Places, Signature
from proofs.code.translator.source import MEMORY, NATIVE, Method, refuse

_NARROW = {"i32": CELLS["array"], "u8": CELLS["array8"]}


def call(code: Places, node: ast.Call) -> Value:
    """A method is found as Python finds it, from the class of its object."""
    match node.func:
        case ast.Name(name) if name in code.local_names:
            bound = code.value(node.func)
            role, _, method_name = bound.kind.partition(".")
            return _on_object(code, node, Value(role, bound.text), method_name)
        case ast.Name(name):
            known = None if node.keywords else _function(code, node, name)
            return known or _construct(code, node, name)
        case ast.Attribute(ast.Name("self"), name):
            return _on_self(code, node, code.source.find(name))
        case ast.Attribute(ast.Call(ast.Name("super"), [], []), name) if code.is_builtin("super"):
            return _on_self(code, node, code.source.find(name, code.method.owner))
        case ast.Attribute(owner, name):
            receiver = code.value(owner)
            if receiver.kind == "other":
                code.out.check("false", code.at(node, "is never reached"))
                return Value("None")
            if (receiver.kind, name) == ("int", "bit_length") and not node.args + node.keywords:
                return Value("int", f"BitLength({receiver.text})")
            return _on_object(code, node, receiver, name)
    raise refuse(node)


def _on_object(code: Places, node: ast.Call, receiver: Value, name: str) -> Value:
    other = code.own.used.get(receiver.kind)
    if other is None or name == "__init__" or (method := other.source.find(name)) is None:
        raise refuse(node)
    return _invoke(code, node, other.signature(method), receiver)


def _function(code: Places, node: ast.Call, name: str) -> Value | None:
    match name, node.args:
        case "len", [array] if code.is_builtin(name):
            return code.saved("int", code.sequence(array).read("#len"), (0, WORD[1]))
        case "min" | "max", [first, second] if code.is_builtin(name):
            x, y = code.value(first), code.value(second)
            if x.kind == y.kind == "int":
                order = "<=" if name == "min" else ">="
                return Value("int", f"(if {x.text} {order} {y.text} then {x.text} else {y.text})")
            code.converted(first, x, "counter")
            code.converted(second, y, "counter")
            return (
                POSITIVE_COUNTER if (name, y) == ("max", Value("int", "(1)")) else Value("counter")
            )
        case "int" | "i64", [given] if (
            code.is_builtin(name) if name == "int" else code.is_from(NATIVE, name)
        ):
            value = code.value(given)
            if value.kind == "bool":
                return Value("int", f"(if {value.text} then 1 else 0)")
            return value if value.kind == "int" else code.converted(given, value, "counter")
        case "i32" | "u8", [given] if code.is_from(NATIVE, name):
            # It can only be stored: arithmetic on it would wrap.
            code.check_fits(node, text := code.typed(given, "int"), _NARROW[name])
            return Value("narrow", text)
        case "claim", [size] if code.is_from(MEMORY, name):
            code.typed(size, "counter")
            return Value("None")
        case "cast", [ast.Name(type_), given] if code.is_from("typing", name):
            # Compiled code checks a cast, but to a type variable only against its bound.
            module, defined = code.source.lookup(code.method.module, type_)
            variable = defined and ast.unparse(defined).startswith(f"{type_} = TypeVar(")
            other = code.own.used.get((value := code.value(given)).kind)
            if other is None or not (variable or other.source.leaf() == (module, type_)):
                raise refuse(node)
            code.out.check(code.alive(value), code.at(node, "has its object"))
            return value
    return None


def _on_self(code: Places, node: ast.Call, method: Method | None) -> Value:
    if method is None:
        raise refuse(node)
    callee = code.own.signature(method)
    result = _invoke(code, node, callee, None)
    code.needed |= callee.attributes_needed - code.bound
    code.bound |= callee.attributes_made
    return result


def _construct(code: Places, node: ast.Call, name: str) -> Value:
    origin = code.source.lookup(code.method.module, name)[0], name
    roles: list[Class] = [each for each in code.own.used.values() if each.source.leaf() == origin]
    if len(roles) != 1:
        raise refuse(node)
    made = Value(roles[0].theory.role, code.out.temporary("int"))
    _invoke(code, node, roles[0].constructor(), made, is_new=True)
    return made


def _invoke(
    code: Places, node: ast.Call, callee: Signature, receiver: Value | None, is_new: bool = False
) -> Value:
    """An array is copied in and out, which is the same as sharing it if the callee has no other
    way to reach it."""
    given = [*node.args, *(each.value for each in node.keywords)]
    named = [each.arg for each in node.keywords]
    if len(given) != len(callee.parameters) or named != list(callee.parameters)[len(node.args) :]:
        raise refuse(node, "has the wrong number of arguments, or has them out of order")
    arguments: list[str] = []
    arrays: dict[str, Place] = {}
    with ExitStack() as held:
        for argument, (name, kind) in zip(given, callee.parameters.items(), strict=True):
            if kind not in CELLS:
                arguments += code.converted(argument, code.value(argument), kind).texts()
                continue
            array = code.sequence(argument)
            taken = callee.touched | {each.variable for each in arrays.values()}
            if array.kind != kind or array.variable in taken:
                raise refuse(argument, "is another kind of array, or the callee has it already")
            arrays[name] = array
            held.enter_context(code.holding(node, array))
            arguments += [array.read(), array.read("#len")]
    procedure = callee.procedure
    if receiver is not None:
        if is_new:
            last = Place(f"{receiver.kind}#last", "int")
            code.write(last, "", f"{last.read()} + 1")
            code.out.lines.append(f"{receiver.text} := {last.read()};")
        code.out.check(code.alive(receiver), code.at(node, "has its object"))
        if procedure.theory.many:
            procedure, arguments = procedure.on_one_of_many(), [receiver.text, *arguments]
    results = [code.out.temporary(type_) for type_ in parts(callee.result).values()]
    changed = [code.out.temporary("Array") for _ in callee.written]
    code.out.call(procedure, arguments, results + changed, code.at(node, "is a legal call"))
    code.writes += procedure.modifies
    code.touched |= callee.touched
    for name, items in zip(callee.written, changed, strict=True):
        code.reach(node, arrays[name])
        code.write(arrays[name], "", items)
    if callee.result == "int":
        return code.saved("int", results[0])
    return Value(callee.result, *results)
