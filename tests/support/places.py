"""Where the tests find files, and how they run the command line."""

import atexit
import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

ROOT = Path(__file__).parents[2]
DYNGRAPH = [sys.executable, "-m", "dyngraph"]


def real_graph(name):
    """A real data set, which is not part of the repository; the test is skipped without it."""
    path = Path(os.environ.get("DYNGRAPH_DATA", ROOT.parent / "shared" / "data"), name)
    if not path.exists():
        pytest.skip(f"{name} is not in the folder that DYNGRAPH_DATA names")
    return path


def fresh_dyngraph(*arguments, stdin="", **options):
    """In a new interpreter, which has a hash seed of its own."""
    return subprocess.run(
        [*DYNGRAPH, *map(str, arguments)], input=stdin, capture_output=True, text=True, **options
    )


def dyngraph(*arguments, stdin="", cwd=".", **options):
    """In a fork of an interpreter that has done the imports, if that makes no difference."""
    if options or len(stdin) > 1000 or sys.platform != "linux":
        return fresh_dyngraph(*arguments, stdin=stdin, cwd=cwd, **options)
    server, words = _fork_server(), list(map(str, arguments))
    with TemporaryDirectory() as output:
        request = {"arguments": words, "stdin": stdin, "cwd": os.path.abspath(cwd)}
        print(json.dumps({**request, "output": output}), file=server.stdin, flush=True)
        status = int(server.stdout.readline())
        streams = (Path(output, name).read_text() for name in ("stdout", "stderr"))
        return subprocess.CompletedProcess(words, status, *streams)


@cache
def _fork_server():
    command = [sys.executable, "-P", Path(__file__).with_name("forked_commands.py")]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(server.communicate)
    return server
