"""Plant a fault in a copy of some modules, to show that a check can fail."""

import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from unittest.mock import patch


def source_of(module):
    """The Python source, which also lies beside a compiled module."""
    if hasattr(module, "__path__"):
        return Path(module.__file__).read_text(encoding="utf-8")
    return source_named(module.__name__)


def source_named(name):
    # By way of the package, since mypyc can give a module a `__file__` in the wrong folder.
    package, _, stem = name.rpartition(".")
    return Path(next(iter(import_module(package).__path__)), f"{stem}.py").read_text("utf-8")


def mutant(module_name, old, new):
    source = source_of(import_module(module_name))
    assert source.count(old) == 1, f"{old!r} stands {source.count(old)} times in {module_name}"
    module = ModuleType(f"{module_name}_mutant")
    sys.modules[module.__name__] = module
    exec(compile(source.replace(old, new), module.__name__, "exec"), module.__dict__)
    return module


def mutant_engine(module_names, old, new):
    """Interpreted copies of the modules, each after those it imports. Returns the last.

    All are copied, because compiled code neither calls nor accepts a stand-in for its own.
    """
    sources = {name: source_named(name) for name in module_names}
    found = sum(source.count(old) for source in sources.values())
    assert found == 1, f"{old!r} stands {found} times"
    return _run_afresh({name: source.replace(old, new) for name, source in sources.items()})


def interpreted(*module_names):
    """The last of these modules, with all of them run afresh from source, compiled or not."""
    return _run_afresh({name: source_named(name) for name in module_names})


def _append(array, item):
    """An interpreted copy may get a packed array from a module that is still compiled."""
    if isinstance(array, list):
        array.append(item)
        return array
    return import_module("librt.vecs").append(array, item)


def beside_compiled_code():
    """A context in which to run a copy's source."""
    return patch("dyngraph._support.native.append", _append)


def _run_afresh(sources):
    with patch.dict(sys.modules), beside_compiled_code():
        for name, source in sources.items():
            module = sys.modules[name] = ModuleType(name)
            exec(compile(source, name, "exec"), module.__dict__)
    return module
