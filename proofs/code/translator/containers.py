"""The ways to make or lengthen a container. Each result goes to one place, so none is shared."""

from __future__ import annotations

import ast

from proofs.code.translator.kinds import CELLS, LISTS, LONGEST, VECTORS, Place, Value
from proofs.code.translator.places import Places
from proofs.code.translator.source import NATIVE, refuse

LENGTHENERS = ("padded", "append", "extend")


def made(code: Places, node: ast.expr, target: ast.expr | None = None) -> Value:
    """The right side of an assignment. A display takes its kind from the field that gets it."""
    match node, target:
        case ast.Dict() | ast.List(), ast.Attribute(ast.Name("self"), name):
            return _display(code, node, code.own.theory.fields.get(name, ""))
        case ast.Call(ast.Name("filled"), [length, item], []), _ if _is_ours(code, "filled"):
            size, value = code.typed(length, "int"), code.as_item(item, "array", code.value(item))
            code.out.given(f"{size} <= {LONGEST}")
            return _new(code, "array", f"Filled({value})", _larger("0", size))
        case ast.Call(ast.Subscript(_, ast.Name(cell)) as maker, [items], []), _ if ast.unparse(
            maker
        ) in VECTORS and code.is_from(NATIVE, "vec", cell):
            return _vector(code, items, VECTORS[ast.unparse(maker)])
    return code.value(node)


def lengthen(code: Places, target: ast.expr, call: ast.Call) -> None:
    """The old array may or may not be the new one, so it must be put back where it was."""
    if call.keywords or not call.args or ast.unparse(call.args[0]) != ast.unparse(target):
        raise refuse(call, "must put an array back where it was")
    kept, name = code.sequence(call.args[0]), ast.unparse(call.func)
    old, length = kept.read(), kept.read("#len")
    with code.holding(call, kept):
        match name, call.args[1:]:
            case "padded", [wanted, item] if kept.kind == "array" and _is_ours(code, name):
                size, value = (
                    code.typed(wanted, "int"),
                    code.as_item(item, "array", code.value(item)),
                )
                code.out.given(f"{size} <= {LONGEST}")
                cells, size = f"Padded({old}, {length}, {value})", _larger(length, size)
            case "append", [item] if kept.kind in CELLS and code.is_from(NATIVE, name):
                value = code.as_item(item, kept.kind, code.value(item))
                cells, size = f"{old}[{length} := {value}]", f"{length} + 1"
            case "extend", [items] if kept.kind in CELLS and code.is_from(NATIVE, name):
                more = code.converted(items, _whole(code, items), kept.kind)
                cells, size = f"Joined({old}, {length}, {more.text})", f"{length} + {more.second}"
            case _:
                raise refuse(call)
    longer = _new(code, kept.kind, cells, size)
    again = code.place(target, reading=True)
    if kept.holder:
        code.out.check(f"{kept.holder} == {again.holder}", code.at(call, "goes back where it was"))
    code.reach(call, kept)
    code.put(target, again, longer)


def append_to_list(code: Places, node: ast.Call, to: Place) -> None:
    """`items.append(item)`."""
    is_list = to.kind.startswith("list ") or to.kind in LISTS.values()
    if not is_list or len(node.args) != 1 or node.keywords:
        raise refuse(node)
    with code.holding(node, to):
        item = code.as_item(node, to.kind, _appended(code, node.args[0]))
    cells, length = to.read(), to.read("#len")
    code.put(node, to, _new(code, to.kind, f"{cells}[{length} := {item}]", f"{length} + 1"))


def _appended(code: Places, node: ast.expr) -> Value:
    match node:
        case ast.Tuple([first, second]):
            return Value("pair", code.typed(first, "int"), code.typed(second, "int"))
    return code.value(node)


def _whole(code: Places, node: ast.expr) -> Value:
    """A copy of a local array, or a new one."""
    if isinstance(node, ast.Name):
        local = code.sequence(node)
        return Value(local.kind, local.read(), local.read("#len"))
    return made(code, node)


def _display(code: Places, node: ast.expr, kind: str) -> Value:
    match node:
        case ast.Dict([]) if kind == "keys":
            return Value(kind, "(lambda key#: int :: false)", "0")
        case ast.List(items) if kind.startswith("list "):
            cells = "Filled(0)"
            for at, item in enumerate(items):
                cells += f"[{at} := {code.as_item(item, kind, code.value(item))}]"
            return _new(code, kind, cells, str(len(items)))
    inside = [each for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr)]
    if kind != "other" or not all(isinstance(each, ast.Constant) for each in inside):
        raise refuse(node)
    return Value(kind, code.out.unknown("int"))


def _vector(code: Places, items: ast.expr, kind: str) -> Value:
    match items:
        case ast.List([]):
            return _new(code, kind, "Filled(0)", "0")
        case ast.List([item]):
            return _new(code, kind, f"Filled({code.as_item(item, kind, code.value(item))})", "1")
        case ast.BinOp(ast.List([item]), ast.Mult(), times):
            cells = f"Filled({code.as_item(item, kind, code.value(item))})"
            return _new(code, kind, cells, _larger("0", code.typed(times, "int")))
    raise refuse(items)


def _new(code: Places, kind: str, cells: str, length: str) -> Value:
    return Value(kind, code.out.temporary("Array", cells), code.out.temporary("int", length))


def _larger(x: str, y: str) -> str:
    return f"(if {y} > {x} then {y} else {x})"


def _is_ours(code: Places, name: str) -> bool:
    return name not in code.local_names and code.source.array_function(code.method.module, name)
