"""The ways to make an array or a dict. Each result goes to one field, so none is ever shared."""

from __future__ import annotations

import ast

from proofs.code.expressions import ARRAYS, Expressions, Value
from proofs.code.source import refuse

_LONGEST = 2**29


def made(code: Expressions, node: ast.expr) -> Value:
    """The right side of an assignment."""
    match node:
        case ast.Dict([]):
            return Value("keys", "(lambda key#: int :: false)", "0")
        case ast.Call(ast.Name("filled"), [length, item], []) if _is_ours(code, "filled"):
            size, value = code.typed(length, "int"), code.typed(item, "int")
            return _array(code, node, "array", None, size, value)
        case ast.Call(maker, [ast.List([])], []) if _is_vec64(code, maker):
            return _array(code, node, "array64", None, "0", "0")
    return code.value(node)


def lengthened(code: Expressions, target: ast.expr, call: ast.Call) -> Value:
    """The old array may or may not be the new one, so it must be put back where it was."""
    if call.keywords or not call.args or ast.unparse(call.args[0]) != ast.unparse(target):
        raise refuse(call, "must put an array back where it was")
    kept, kind = code.attribute(target, reading=True)
    with code.holding(call, kept):
        match kind, ast.unparse(call.func), call.args[1:]:
            case "array", "padded", [length, item] if _is_ours(code, "padded"):
                size, value = code.typed(length, "int"), code.typed(item, "int")
            case "array64", "extend", [
                ast.Call(maker, [ast.BinOp(ast.List([item]), ast.Mult(), more)], [])
            ] if code.is_native("extend") and _is_vec64(code, maker):
                value, size = code.typed(item, "int"), f"({kept}#len + {code.typed(more, 'int')})"
            case _:
                raise refuse(call)
    return _array(code, call, kind, kept, size, value)


def _array(
    code: Expressions, node: ast.expr, kind: str, kept: str | None, length: str, value: str
) -> Value:
    code.out.check(f"{length} <= {_LONGEST}", code.at(node, "is not too long"))
    code.check_fits(node, value, ARRAYS[kind])
    size = f"{kept}#len" if kept else "0"
    cells = f"Padded({kept}, {size}, {value})" if kept else f"Filled({value})"
    longer = f"(if {length} > {size} then {length} else {size})"
    return Value(kind, code.out.temporary("Array", cells), code.out.temporary("int", longer))


def _is_ours(code: Expressions, name: str) -> bool:
    return name not in code.local_names and code.source.array_function(code.method.module, name)


def _is_vec64(code: Expressions, maker: ast.expr) -> bool:
    return ast.unparse(maker) == "vec[i64]" and code.is_native("vec") and code.is_native("i64")
