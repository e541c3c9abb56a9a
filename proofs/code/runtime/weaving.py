"""Compile a method again from its source, with calls of a `Frame` between its statements."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from copy import deepcopy
from importlib import import_module
from typing import Any

from proofs.code.translator.kinds import VECTORS
from proofs.code.translator.sidefile import Directive
from proofs.code.translator.source import Method, body_of
from proofs.sources import path_of


def woven(method: Method, side: Directive, names: Mapping[str, object]) -> Callable[..., Any]:
    """It gets its frame from `_enter()`, and makes a `vec` by `_vector(item, length)`.

    Those two are among `names`, which hide the module's own.
    """
    node = deepcopy(method.node)
    weaver = _Weaver(method.owner, node, side)
    node.body = body_of(node)
    weaver.generic_visit(node)
    node.body = [*_code("_frame = _enter()", node), *node.body, *_code("_frame.leave(None)", node)]
    node.returns = None
    for argument in node.args.args:
        argument.annotation = None
    module = ast.fix_missing_locations(ast.Module([node], []))
    scope = {**vars(import_module(method.module)), **names}
    made: dict[str, Callable[..., Any]] = {}
    exec(compile(module, path_of(method.module), "exec"), scope, made)
    return made[node.name]


def _code(text: str, at: ast.stmt) -> list[ast.stmt]:
    tree = ast.parse(text)
    for node in ast.walk(tree):
        ast.copy_location(node, at)
    return tree.body


def _call(function: str, *arguments: ast.expr | int | str) -> ast.Call:
    given = [x if isinstance(x, ast.expr) else ast.Constant(x) for x in arguments]
    return ast.Call(ast.Attribute(ast.Name("_frame", ast.Load()), function, ast.Load()), given, [])


class _Weaver(ast.NodeTransformer):
    """The translator has already refused a side file whose loops or anchors do not match."""

    def __init__(self, owner: str, node: ast.FunctionDef, side: Directive) -> None:
        self._owner = owner
        found = [x for top in body_of(node) for x in ast.walk(top) if isinstance(x, ast.stmt)]
        found.sort(key=lambda x: x.lineno)
        loops = [x for x in found if isinstance(x, ast.While | ast.For)]
        places = [place for place, each in enumerate(side.children) if each.word == "loop"]
        self._loops = dict(zip(loops, places, strict=False))
        self._anchors = [
            (statement, each.word, place)
            for place, each in enumerate(side.children)
            for statement in found
            if each.word in ("before", "after") and ast.unparse(statement).startswith(each.text)
        ]

    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        if isinstance(node, ast.Call):
            return self._call(node)
        if not isinstance(node, ast.stmt):
            return node
        before = self._ghosts(node, "before")
        if isinstance(node, ast.Return):
            node.value = _call("leave", node.value or ast.Constant(None))
        elif isinstance(node, ast.While) and node in self._loops:
            before += _code(f"_frame.start({self._loops[node]})", node)
            node.test = ast.BoolOp(ast.And(), [_call("turn", self._loops[node]), node.test])
        elif isinstance(node, ast.For) and node in self._loops:
            node.iter = _call("counted", self._loops[node], ast.unparse(node.target), node.iter)
        return [*before, node, *self._ghosts(node, "after")]

    def _ghosts(self, node: ast.stmt, word: str) -> list[ast.stmt]:
        places = [place for at, side, place in self._anchors if at is node and side == word]
        return _code("\n".join(f"_frame.ghost({place})" for place in places), node)

    def _call(self, node: ast.Call) -> ast.Call:
        vector = ast.Name("_vector", ast.Load())
        match node:
            case ast.Call(ast.Name("super"), []):
                node.args = [ast.Name(self._owner, ast.Load()), ast.Name("self", ast.Load())]
            case ast.Call(maker, [items]) if ast.unparse(maker) in VECTORS:
                match items:
                    case ast.List([]):
                        return ast.Call(vector, [ast.Constant(0), ast.Constant(0)], [])
                    case ast.List([item]):
                        return ast.Call(vector, [item, ast.Constant(1)], [])
                    case ast.BinOp(ast.List([item]), ast.Mult(), times):
                        return ast.Call(vector, [item, times], [])
        return node
