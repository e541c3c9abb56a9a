"""Graph files in, timelines out."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from dyngraph._core.errors import InputError
from dyngraph.formats._read import Reading, read
from dyngraph.formats._source import ReadOptions

__all__ = ["GraphFile", "Update", "read_graph"]


class Update(NamedTuple):
    """One record of a file. Dates are seconds since 1970; what the file lacks is None."""

    action: Literal["add_edge", "remove_edge"]
    u: str
    v: str
    time: int | Fraction | None
    weight: float | None


class GraphFile:
    """What `read_graph` read. Nodes are their names in the file, as text."""

    def __init__(self, reading: Reading) -> None:
        self._records = reading.records
        self._lasting = reading.lasting
        self.nodes: list[str] = list(reading.records.numbers)
        """Every node, isolated ones too."""
        self.description: str = reading.description
        """How the file was read."""
        self.notes: list[str] = reading.notes
        """Each guess that was made, with the option that settles it."""

    def edges(self) -> list[tuple[str, str]]:
        """The edges at the end of the file, each in the direction written."""
        records, names = self._records, self.nodes
        return [(names[records.tails[at]], names[records.heads[at]]) for at in self._lasting]

    def weighted_edges(self) -> list[tuple[str, str, float]]:
        """Those edges with their weights. Raises InputError if the file has none."""
        records = self._records
        if len(records.weights) < len(records):
            raise InputError(f"it has no weights, being {self.description}; see `columns`")
        weights = (records.weights[at] for at in self._lasting)
        return [(u, v, weight) for (u, v), weight in zip(self.edges(), weights, strict=True)]

    def updates(self) -> Iterator[Update]:
        """Every record, in order of time."""
        records, names = self._records, self.nodes
        for at, (u, v) in enumerate(zip(records.tails, records.heads, strict=True)):
            yield Update(
                "remove_edge" if records.removes and records.removes[at] else "add_edge",
                names[u],
                names[v],
                records.times[at] if records.times else None,
                records.weights[at] if records.weights else None,
            )

    def __repr__(self) -> str:
        return f"<GraphFile {self.description}>"


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    columns: str | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    time_format: str | None = None,
    mirrored: bool | None = None,
    encoding: str | None = None,
) -> GraphFile:
    """Read a graph file as `dyngraph replay` does; "-" is standard input.

    It reads edge lists, CSV, KONECT, update sequences, Matrix Market, METIS, DIMACS, GML and
    GraphML, compressed or not. The keywords are `replay`'s options, and settle what would be
    guessed; `mirrored=False` keeps opposite arcs apart, as a directed graph needs. Each guess is
    issued as a warning. A file that cannot be read raises InputError, with its line and the cause.
    """
    options = ReadOptions(
        format, columns, header, delimiter, decimal, time_format, mirrored, encoding
    )
    try:
        reading = read(path, options)
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None
    for note in reading.notes:
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=2)
    return GraphFile(reading)
