"""`dyngraph run`."""

from typing import Annotated

import typer

from dyngraph._traces.run import StepFailed, run_trace
from dyngraph._traces.trace import parse_trace
from dyngraph.cli._console import WRONG, place, refusing_bad_input, say, stop
from dyngraph.formats._text import read_lines


def run(
    trace: Annotated[str, typer.Argument(help="A trace file, or - for standard input.")],
    algorithm: Annotated[str, typer.Option(help="The algorithm to use.")] = "auto",
    check: Annotated[
        bool, typer.Option("--check", help="Hold every step and answer to the spec.")
    ] = False,
    seed: Annotated[int, typer.Option(help="The seed of a randomized algorithm.")] = 0,
) -> None:
    """Run a trace, and print one answer for each query."""

    def note(message: str) -> None:
        say(f"{place(trace)}: {message}")

    with refusing_bad_input(trace):
        items = parse_trace(read_lines(trace, note), note)
        try:
            for answer in run_trace(items, algorithm, seed=seed, checked=check):
                # A program at the other end of a pipe may be waiting for this answer.
                print(answer, flush=trace == "-")
        except StepFailed as failure:
            stop(WRONG, f"{place(trace, failure.line)}: {failure}")
