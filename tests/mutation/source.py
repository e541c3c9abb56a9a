"""A source file: its mutants, and its code with a mutant or with probes in it."""

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from types import CodeType

from tests.mutation.operators import forced, is_deletable, replacements

OUTSIDE = "<module>"
PROBE = "__reached__"
_QUOTED = 70


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Place:
    """Where a node hangs. `statement` numbers the statements of `function` from 0."""

    parent: ast.AST
    field: str
    index: int | None
    function: str
    statement: int

    def put(self, node: ast.AST) -> ast.AST:
        """Hang `node` here, and return what hung here before."""
        holder, key = vars(self.parent), self.field
        if self.index is not None:
            holder, key = holder[key], self.index
        old, holder[key] = holder[key], node
        return old


@dataclass(frozen=True)
class Mutant:
    """`name` holds no line number, so that it outlasts edits elsewhere."""

    name: str
    line: int
    place: Place
    replacement: ast.AST


class Source:
    """`functions` has a digest for each function or method; nested ones count as part of it."""

    def __init__(self, path: Path, root: Path) -> None:
        self.path = path
        self.name = path.relative_to(root).as_posix()
        self.label = "/".join(path.parts[-2:])
        self._text = path.read_text("utf-8")
        self._tree = ast.parse(self._text)
        self.digest = digest(ast.dump(self._tree))
        self.functions: dict[str, str] = {}
        self.mutants = list(self._mutants())

    def code(self, mutant: Mutant | None) -> CodeType:
        if mutant is None:
            return self._compiled(self._tree)
        original = mutant.place.put(mutant.replacement)
        try:
            return self._compiled(self._tree)
        finally:
            mutant.place.put(original)

    def probed_code(self) -> CodeType:
        """Each statement of a function first adds its own name to the built-in set `PROBE`."""
        tree = ast.parse(self._text)
        for place, node in reversed(list(_places(tree))):
            if isinstance(node, ast.stmt) and place.function != OUTSIDE:
                key = self.name, place.function, place.statement
                (probe,) = ast.parse(f"{PROBE}.add({key!r})").body
                getattr(place.parent, place.field).insert(place.index, probe)
        return self._compiled(tree)

    def _compiled(self, tree: ast.Module) -> CodeType:
        return compile(ast.fix_missing_locations(tree), str(self.path), "exec", dont_inherit=True)

    def _mutants(self) -> Iterator[Mutant]:
        seen: Counter[str] = Counter()
        bound: set[str] = set()
        contexts: dict[ast.AST, ast.AST] = {}
        for place, node in list(_places(self._tree)):
            if place.function != OUTSIDE and place.function not in self.functions:
                self.functions[place.function] = digest(ast.dump(place.parent))
                bound = {arg.arg for arg in ast.walk(place.parent.args) if isinstance(arg, ast.arg)}
            options = [*replacements(node), *forced(place.parent, place.field, node)]
            if place.function != OUTSIDE and is_deletable(node, bound):
                options.append(ast.Pass())
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                bound.add(node.id)
            # A bare `1` would not tell the reader which one is meant.
            is_small = isinstance(node, ast.Constant | ast.Name | ast.UnaryOp | ast.Slice)
            contexts[node] = contexts.get(place.parent, node) if is_small else node
            for option in options:
                change = _change(place, option, node if place.field == "test" else contexts[node])
                name = f"{self.label} {place.function}: {change}"
                seen[name] += 1
                suffix = f" #{seen[name]}" if seen[name] > 1 else ""
                yield Mutant(name + suffix, node.lineno, place, option)


def _change(place: Place, option: ast.AST, context: ast.AST) -> str:
    before = ast.unparse(context)
    original = place.put(option)
    after = ast.unparse(option if context is original else context)
    place.put(original)
    before, after = " ".join(before.split()), " ".join(after.split())
    alike = next((at for at, c in enumerate(before) if c != after[at : at + 1]), len(before))
    start = max(0, alike - _QUOTED // 2)
    return " -> ".join(text[start : start + _QUOTED].strip() for text in (before, after))


def _places(tree: ast.Module) -> Iterator[tuple[Place, ast.AST]]:
    """Every node in source order, but for docstrings, annotations and message text."""
    statements: Counter[str] = Counter()

    def below(parent, classes, function, statement):
        for field, value in ast.iter_fields(parent):
            if field in ("annotation", "returns"):
                continue
            inner = function
            if isinstance(parent, ast.FunctionDef) and field == "body" and function == OUTSIDE:
                inner = ".".join([*classes, parent.name])
            for index, node in enumerate(value) if isinstance(value, list) else [(None, value)]:
                if not isinstance(node, ast.AST) or _is_text(node):
                    continue
                if isinstance(node, ast.stmt):
                    statement = statements[inner]
                    statements[inner] += 1
                yield Place(parent, field, index, inner, statement), node
                named = [*classes, node.name] if isinstance(node, ast.ClassDef) else classes
                yield from below(node, named, inner, statement)

    return below(tree, [], OUTSIDE, 0)


def _is_text(node: ast.AST) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.JoinedStr)
