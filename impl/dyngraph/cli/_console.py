"""Messages, progress and exit statuses. Data goes to standard output, the rest to its error."""

from __future__ import annotations

import gc
import math
import secrets
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, NoReturn

import typer

from dyngraph._core.errors import InputError, LineError, printable

WRONG = 1
BAD_INPUT = 2
OUT_OF_MEMORY = "out of memory"


def _positive(seconds: float) -> float:
    if not (math.isfinite(seconds) and seconds > 0):
        raise typer.BadParameter("must be a positive number of seconds")
    return seconds


Seconds = Annotated[float, typer.Option(help="How long to test.", callback=_positive)]
Timeout = Annotated[
    float, typer.Option(help="Seconds before one run counts as a hang.", callback=_positive)
]
Seed = Annotated[int | None, typer.Option(help="Repeat an earlier run.", show_default="random")]


def chosen_seed(seed: int | None) -> int:
    """The user's seed, or a fresh one short enough to retype."""
    return secrets.randbelow(10**9) if seed is None else seed


def say(message: str) -> None:
    """Print a message."""
    print(printable(message), file=sys.stderr)


def stop(status: int, message: str) -> NoReturn:
    """End the command with a message."""
    sys.stdout.flush()
    say(f"dyngraph: {message}")
    raise typer.Exit(status)


def minding_memory(command: Callable[[], object]) -> None:
    """Run a command. If memory runs out, say so and exit 2: no answer was wrong."""
    report_unraisable = sys.unraisablehook

    def unless_memory(unraisable: sys.UnraisableHookArgs) -> None:
        # Generators are closed as the error unwinds, while there is still no memory to do it with.
        if not issubclass(unraisable.exc_type, MemoryError):
            report_unraisable(unraisable)

    sys.unraisablehook = unless_memory
    try:
        command()
        return
    except MemoryError:
        # Printing needs memory, which the traceback's frames hold until this block is left.
        pass
    # The engines' trees are full of cycles.
    gc.collect()
    sys.stdout.flush()
    say(f"dyngraph: {OUT_OF_MEMORY}")
    sys.exit(BAD_INPUT)


def place(path: str, line: int | None = None) -> str:
    """A file and a line, as editors and compilers write them."""
    name = "<stdin>" if path == "-" else path
    return f"{name}:{line}" if line else name


@contextmanager
def refusing_bad_input(path: str | None = None) -> Iterator[None]:
    """Turn an InputError into its message, after the name of the file it concerns, and exit 2."""
    try:
        yield
    except InputError as error:
        if path is None:
            stop(BAD_INPUT, str(error))
        if isinstance(error, LineError):
            stop(BAD_INPUT, f"{place(path, error.line)}: {error.cause}")
        stop(BAD_INPUT, f"{place(path)}: {error}")


@contextmanager
def progress(*, beside_output: bool = False) -> Iterator[Callable[[str], None]]:
    """A function that shows a status line, if standard error is a terminal.

    There is none `beside_output` that goes to a terminal too, where it would cut into the lines.
    """
    if not sys.stderr.isatty() or (beside_output and sys.stdout.isatty()):
        yield lambda message: None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    # The cursor stays visible: a closed pipe ends the process with no chance to show it again.
    console = Console(stderr=True)
    with Live(console=console, transient=True, redirect_stdout=False) as live:
        console.show_cursor()
        yield lambda message: live.update(Text(message))
