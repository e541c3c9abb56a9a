"""The most that a file or a trace may ask for. docs/files.md states them."""

from dyngraph._core.errors import InputError

MAX_NODES = 10_000_000
MAX_LINE_LENGTH = 1 << 27
MAX_BYTES = 1 << 32
"""Of a file once it is decompressed, and of a graph on standard input."""
MAX_EXPANSION = 200
"""Graph files shrink about tenfold. Only the first FREE_BYTES may have shrunk more than this."""
FREE_BYTES = 1 << 26
LARGEST_WORKLOAD = 100_000
"""The nodes of the largest graph that is drawn, or sent to a port that does not ask for more."""


def refuse_too_many_nodes(count: int) -> None:
    """Raise InputError before anything is allocated for `count` nodes."""
    if count > MAX_NODES:
        raise InputError(f"{count:,} nodes is above the limit of {MAX_NODES:,}")
