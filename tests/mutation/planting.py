"""Put other code in place of a module's, in this process only. No file is ever changed."""

import gc
import sys
from collections import defaultdict
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType


class LiveFunctions:
    """The functions that exist now, found wherever a decorator or a table has put them."""

    def __init__(self) -> None:
        self._functions = defaultdict(list)
        for thing in gc.get_objects():
            if type(thing) is FunctionType and "<" not in thing.__code__.co_qualname:
                self._functions[_key(thing.__code__)].append(thing)

    def can_take(self, module: CodeType) -> bool:
        """Not if a closure changes, as when the only `super()` goes."""
        return all(f.__code__.co_freevars == code.co_freevars for f, code in self._pairs(module))

    def take(self, module: CodeType) -> None:
        for function, code in self._pairs(module):
            function.__code__ = code

    def _pairs(self, outer: CodeType) -> Iterator[tuple[FunctionType, CodeType]]:
        for code in outer.co_consts:
            if isinstance(code, CodeType):
                yield from ((function, code) for function in self._functions.get(_key(code), ()))
                yield from self._pairs(code)


def _key(code: CodeType) -> tuple[str, str, int]:
    return code.co_filename, code.co_qualname, code.co_firstlineno


def modules_under(root: Path) -> list[str]:
    """The loaded modules of the project. A virtual environment may lie under `root` too."""
    files = {name: vars(module).get("__file__") or "" for name, module in sys.modules.items()}
    return [
        name
        for name, file in files.items()
        if file.startswith(f"{root}/") and "site-packages" not in file
    ]


def import_afresh(names: list[str], module: CodeType) -> None:
    """Forget these modules, and make a later import of the file of `module` run that code."""
    for name in names:
        del sys.modules[name]
        package, _, stem = name.rpartition(".")
        if package in sys.modules:
            vars(sys.modules[package]).pop(stem, None)
    usual = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda loader, name: (
        module if loader.path == module.co_filename else usual(loader, name)
    )
