"""Compile the engines and trees with mypyc where a C compiler works; else install pure Python."""

import os
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension, find_packages, setup
from setuptools.errors import BaseError, CCompilerError

# The public classes and their bases stay interpreted, so that users can subclass them.
COMPILED = ["_engines/**/*.py", "trees/**/*.py", "_support/*.py", "_core/edge_counts.py"]
BUILD_COMMANDS = {"bdist_wheel", "build", "build_ext", "install"}


def can_build_extensions() -> bool:
    """Build an empty extension, which needs a compiler, a linker and Python's headers."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return 0; }\n")
        probe = Distribution({"ext_modules": [Extension("probe", [str(source)])]})
        command = probe.get_command_obj("build_ext")
        command.build_lib = command.build_temp = folder
        try:
            probe.run_command("build_ext")
        except (BaseError, CCompilerError, OSError) as error:
            print(f"dyngraph: installing as pure Python: {error}", file=sys.stderr)
            return False
    return True


def extensions() -> list[Extension]:
    """None for an editable install, where compiled modules would hide edits to their sources."""
    if BUILD_COMMANDS.isdisjoint(sys.argv) or os.environ.get("DYNGRAPH_PURE") == "1":
        return []
    if not can_build_extensions():
        return []
    from mypyc.build import mypycify

    sources = [
        path.as_posix()
        for pattern in COMPILED
        for path in sorted(Path("impl/dyngraph").glob(pattern))
        if path.name != "__init__.py"
    ]
    # networkx is absent from the build's environment, and no compiled module imports it.
    options = ["--ignore-missing-imports", "--follow-imports=silent"]
    return mypycify(
        [*options, *sources],
        group_name="dyngraph._native",
        opt_level=os.environ.get("MYPYC_OPT_LEVEL", "3"),
        debug_level="0",
    )


# A fresh folder: modules compiled by an earlier build must not slip into a pure wheel.
with tempfile.TemporaryDirectory() as build_folder:
    setup(
        packages=find_packages("impl") + find_packages("spec"),
        ext_modules=extensions(),
        options={"build": {"build_base": build_folder}},
    )
