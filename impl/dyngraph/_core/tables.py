"""Edges from a pandas frame or a scipy matrix. Neither library is imported here."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from dyngraph._core.errors import InputError


def frame_edges(frame: Any, *columns: Hashable) -> list[tuple[Any, ...]]:
    """One edge for each row, of plain Python values."""
    if not hasattr(frame, "itertuples"):
        raise TypeError(f"from_pandas needs a pandas DataFrame, not {type(frame).__name__}")
    for name in columns:
        if (count := list(frame.columns).count(name)) != 1:
            listed = ", ".join(map(repr, frame.columns))
            raise InputError(
                f"the frame has {count or 'no'} columns named {name!r}; it has {listed}"
            )
        if (missing := frame[name].isna()).any():
            row = frame.index[missing.to_numpy()].tolist()[0]
            raise InputError(f"column {name!r} has no value in row {row!r}")
    return list(zip(*(frame[name].tolist() for name in columns), strict=True))


def matrix_edges(matrix: Any, directed: bool, weighted: bool) -> tuple[range, list[Any]]:
    """The nodes, and one edge for each entry that is stored, or that is not 0 in a dense matrix.

    Without directions, an entry and its mirror image are one edge.
    """
    shape = getattr(matrix, "shape", None)
    if shape is None or not hasattr(matrix, "nonzero"):
        raise TypeError(f"from_scipy needs a matrix or an array, not {type(matrix).__name__}")
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix is square, and this one has the shape {shape}")
    edges: dict[tuple[int, int], Any] = {}
    for row, column, entry in zip(*_entries(matrix), strict=True):
        if entry != entry:
            raise InputError(f"the entry at ({row}, {column}) is NaN")
        ends = (row, column) if directed or row <= column else (column, row)
        if edges.setdefault(ends, entry) != entry and weighted:
            raise InputError(
                f"the entries at {ends} and {ends[::-1]} differ, and an edge has one weight"
            )
    if not weighted:
        return range(shape[0]), list(edges)
    return range(shape[0]), [(*ends, int(w) if w is True else w) for ends, w in edges.items()]


def _entries(matrix: Any) -> list[list[Any]]:
    if hasattr(matrix, "tocoo"):
        stored = matrix.tocoo(copy=True)
        stored.sum_duplicates()
        return [stored.row.tolist(), stored.col.tolist(), stored.data.tolist()]
    dense = (matrix.filled(0) if hasattr(matrix, "mask") else matrix).__array__()
    rows, columns = dense.nonzero()
    return [rows.tolist(), columns.tolist(), dense[rows, columns].tolist()]
