"""Read classes and constants from source text, and resolve their names as Python does."""

from __future__ import annotations

import ast
from collections.abc import Callable
from hashlib import sha256
from typing import NamedTuple

from proofs.obligation import Undecided

ARRAYS = "dyngraph._support.arrays"
NATIVE = "dyngraph._support.native"
MEMORY = "dyngraph._support.memory"
_ARRAYS_DIGEST = "2425512b314defdf"
"""Of ARRAYS and NATIVE as they were when `containers.py` modelled them."""


class Refused(Undecided):
    """The source, or its side file, says something that the translator does not model."""


def refuse(node: ast.AST, why: str = "is not modelled") -> Refused:
    """An error that names the construct and its line."""
    text, line = ast.unparse(node).partition("\n")[0], getattr(node, "lineno", "?")
    return Refused(f"line {line}: {type(node).__name__} `{text}` {why}")


def body_of(node: ast.Module | ast.ClassDef | ast.FunctionDef) -> list[ast.stmt]:
    """Without the docstring."""
    return node.body[ast.get_docstring(node) is not None :]


class Method(NamedTuple):
    """A function, with the class and module whose text holds it."""

    module: str
    owner: str
    node: ast.FunctionDef

    @property
    def name(self) -> str:
        return f"{self.owner}.{self.node.name}"


class Source:
    """One class with its ancestors. `read` gives the text of a module."""

    def __init__(self, read: Callable[[str], str], module: str, name: str) -> None:
        self._read = read
        self._modules: dict[str, dict[str, ast.stmt]] = {}
        self._classes: dict[str, dict[str, Method]] = {}
        self._leaf = module, name
        self._add_class(module, name)

    def find(self, name: str, above: str | None = None) -> Method | None:
        """What `self.name` is, or `super().name` within the class `above`."""
        owners = list(self._classes)
        owners = owners if above is None else owners[owners.index(above) + 1 :]
        return next((self._classes[c][name] for c in owners if name in self._classes[c]), None)

    def method(self, name: str) -> Method:
        """The one called `Class.method`."""
        owner, _, function = name.partition(".")
        if function not in self._classes.get(owner, {}):
            raise Refused(f"there is no method {name}")
        return self._classes[owner][function]

    def leaf(self) -> tuple[str, str]:
        """The module and the name of the class itself."""
        return self._leaf

    def lookup(self, module: str, name: str) -> tuple[str, ast.stmt | None]:
        """Where a global name is defined, and by what. A builtin has no statement."""
        node = self._globals(module).get(name)
        if not isinstance(node, ast.ImportFrom) or not self._may_read(node.module or ""):
            return module, node
        origin, found = self.lookup(node.module or "", name)
        if found is None:
            raise refuse(node, f"does not find {name}")
        return origin, found

    def imports(self, module: str, name: str, origin: str) -> bool:
        """Whether a name is imported straight from `origin`."""
        node = self._globals(module).get(name)
        return isinstance(node, ast.ImportFrom) and node.module == origin

    def _may_read(self, module: str) -> bool:
        return module.startswith(("dyngraph", "toy")) and module not in (NATIVE, MEMORY)

    def array_function(self, module: str, name: str) -> bool:
        """Whether a name is one of the array makers, and those are still as modelled."""
        if self.lookup(module, name)[0] != ARRAYS:
            return False
        text = "\n".join(map(ast.unparse, self._globals(ARRAYS).values()))
        text += "\n".join(map(ast.unparse, body_of(ast.parse(self._read(NATIVE)))))
        if (digest := sha256(text.encode()).hexdigest()[:16]) != _ARRAYS_DIGEST:
            raise Refused(
                f"{ARRAYS} or {NATIVE} changed: check its model, then record the digest {digest}"
            )
        return True

    def _globals(self, module: str) -> dict[str, ast.stmt]:
        if module not in self._modules:
            bound: dict[str, ast.stmt] = {}
            tree = ast.parse(self._read(module))
            for inner in ast.walk(tree):
                if isinstance(inner, ast.Global):
                    raise refuse(inner)
            for node in body_of(tree):
                for name in _names_bound(node):
                    if bound.setdefault(name, node) is not node:
                        raise refuse(node, f"binds {name} again")
            self._modules[module] = bound
        return self._modules[module]

    def _add_class(self, module: str, name: str) -> None:
        module, node = self.lookup(module, name)
        if not isinstance(node, ast.ClassDef) or name in self._classes:
            raise Refused(f"{name} is not a plain class of {module}")
        methods = self._classes[name] = {}
        for member in body_of(node):
            if not isinstance(member, ast.FunctionDef) or member.decorator_list:
                raise refuse(member, "is not a plain method")
            if member.name.startswith("__") and member.name != "__init__":
                raise refuse(member, "is a special or mangled name")
            if member.name in methods:
                raise refuse(member, "is defined again")
            methods[member.name] = Method(module, name, member)
        if node.keywords or node.decorator_list or len(node.bases) > 1:
            raise refuse(node, "has a decorator, a metaclass or several bases")
        for base in node.bases:
            parent = ast.unparse(base.value if isinstance(base, ast.Subscript) else base)
            if parent != "Generic" or not self.imports(module, parent, "typing"):
                self._add_class(module, parent)


def _names_bound(node: ast.stmt) -> list[str]:
    match node:
        case ast.ImportFrom(names=names, level=0) if all(
            alias.asname is None and alias.name != "*" for alias in names
        ):
            return [alias.name for alias in names]
        case ast.ClassDef(name) | ast.FunctionDef(name):
            return [name]
        case ast.AnnAssign(ast.Name(name), ast.Name("Final")) | ast.Assign([ast.Name(name)]):
            return [name]
        case ast.Expr(ast.Constant()):
            return []
    raise refuse(node, "is not modelled at the top of a module")


def constant(node: ast.expr) -> int:
    """The value of arithmetic on literals."""
    match node:
        case ast.Constant(value) if type(value) is int:
            return value
        case ast.UnaryOp(ast.USub(), operand):
            return -constant(operand)
        case ast.BinOp(left, ast.Sub(), right):
            return constant(left) - constant(right)
        case ast.BinOp(left, ast.LShift(), right):
            return constant(left) << constant(right)
        case ast.BinOp(left, ast.Pow(), right) if constant(right) >= 0:
            return int(constant(left) ** constant(right))
    raise refuse(node, "is not an integer constant")
