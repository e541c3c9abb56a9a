"""Tables with an edge in each row: SNAP and KONECT edge lists, CSV and TSV."""

from __future__ import annotations

from collections import Counter
from itertools import islice

from dyngraph._core.errors import InputError, LineError, quoted
from dyngraph.formats._columns import Columns, find_columns, parse_columns
from dyngraph.formats._numbers import decimal_mark, is_number, parse_weight
from dyngraph.formats._records import Records
from dyngraph.formats._source import Source
from dyngraph.formats._table import DELIMITERS, Table, find_table
from dyngraph.formats._times import Clock

_PLAIN = "an edge list"
_MOST_EXTRA_COPIES = 10_000_000


def read_edge_list(source: Source) -> Records:
    """Nodes are any text. The layout and the columns are worked out unless they are given."""
    table = find_table(source)
    if not table.sample:
        return Records("an empty edge list")
    if source.options.columns is not None:
        columns = parse_columns(source.options.columns)
    elif len(table.names or table.sample[0]) < 2:
        columns = Columns(0, 1)
    else:
        columns = find_columns(table.names, table.sample, source)
    records = _read_rows(source, table, columns, _PLAIN)
    _doubt_the_first_row(source, table, records)
    for name in islice(records.numbers, 4):
        if any(name.count(pair[0]) != name.count(pair[1]) for pair in ("()", "[]", "{}")):
            source.note(f"the name {quoted(name)} seems cut in two; quote it, or see --delimiter")
            break
    return records


def konect_words(source: Source) -> list[str] | None:
    """The words after the % of a KONECT file's first line."""
    first = next((text for text in islice(source.lines(), 20) if text.strip()), "").strip()
    words = first.lstrip("%").lower().split()
    return words if first[:1] == "%" and words[:1] in (["sym"], ["asym"], ["bip"]) else None


def read_konect(source: Source) -> Records:
    """`u v [weight [time]]`. The first line says what the third column means."""
    words = konect_words(source) or []
    table = find_table(source)
    if not table.sample:
        return Records("an empty KONECT file")
    width = len(table.sample[0])
    columns = Columns(0, 1, time=3 if width > 3 else None, weight=2 if width > 2 else None)
    if source.options.columns is not None:
        columns = parse_columns(source.options.columns)
    # In a bipartite file the two columns number their nodes independently.
    sides = ("left ", "right ") if "bip" in words else ("", "")
    records = _read_rows(
        source, table, columns, "KONECT" + " (bipartite)" * ("bip" in words), sides
    )
    if "dynamic" in words:
        records.removes = bytearray(weight < 0 for weight in records.weights)
        records.weights, records.may_mirror = [], False
    elif "positive" in words and any(weight != 1 for weight in records.weights):
        _expand_multiplicities(source, records)
    return records


def _read_rows(
    source: Source, table: Table, columns: Columns, kind: str, sides: tuple[str, str] = ("", "")
) -> Records:
    def mark(at: int | None) -> str | None:
        cells = [row[at] for row in table.sample if at is not None and at < len(row)]
        found = source.options.decimal or decimal_mark(cells)
        if (
            not found
            and table.delimiter == ";"
            and (doubtful := next(filter(_has_point, cells), ""))
        ):
            source.note(f"the point in {quoted(doubtful)} is read as decimal; see --decimal")
        return found

    split_by = {mark: f"{name}s" for name, mark in DELIMITERS.items()}.get(table.delimiter)
    layout = f"split by {split_by or repr(table.delimiter)}"
    if table.names:
        layout += f", under the header {quoted(','.join(table.names))}"
    records = Records(f"{kind} with the columns {columns}, {layout}")
    records.clock = clock = Clock(mark(columns.time), source.options.time_format)
    weight_mark = mark(columns.weight)
    u, v, time, weight = columns
    # A weight is only an extra, unless it was asked for or says what a record does.
    needs_weights = source.options.columns is not None or kind != _PLAIN
    least = max(u, v, time or 0, (weight or 0) * needs_weights) + 1
    # Cells at the end of a delimited row may be empty. Between spaces, none can be.
    usual = Counter(map(len, table.sample)).most_common(1)[0][0]
    most = max(least, usual, len(table.names or ()), (weight or 0) + 1)
    least = max(least, usual) if table.delimiter == " " else least
    with source.blaming_the_line():
        for cells in table.rows(source):
            if not least <= len(cells) <= most:
                raise InputError(
                    f"expected {most} columns {layout.split(', under')[0]}, "
                    f"not {len(cells)}: {quoted(' '.join(cells))}"
                )
            if not (cells[u] and cells[v]):
                raise InputError("a node's name is empty")
            records.add_named(sides[0] + cells[u], sides[1] + cells[v])
            if time is not None:
                records.times.append(clock.parse(cells[time]))
            if weight is not None:
                try:
                    cell = cells[weight] if weight < len(cells) else ""
                    records.weights.append(parse_weight(cell, weight_mark))
                except InputError as error:
                    if needs_weights:
                        raise
                    source.note(f"the weights are ignored, since on line {source.line} {error}")
                    records.weights, weight = [], None
    return records


def _has_point(cell: str) -> bool:
    return "." in cell and is_number(cell)


def _doubt_the_first_row(source: Source, table: Table, records: Records) -> None:
    """Among names, a header in unknown words cannot be told from an edge."""
    if source.options.header is not None:
        return
    if table.names and table.first_line > 1:
        if used := [name for name in table.names if name in records.numbers]:
            source.note(
                f"{quoted(used[0])} is both in the header and a node; "
                "if that row is an edge, give --no-header"
            )
    elif len(records) > 2 and not table.names:
        is_isolated = min(min(records.tails[1:]), min(records.heads[1:])) > 1
        if is_isolated and all(any(map(str.isalpha, cell)) for cell in table.sample[0]):
            source.note(
                f"the first row, {quoted(','.join(table.sample[0]))}, is read as an edge; "
                "if it is a header, give --header"
            )


def _expand_multiplicities(source: Source, records: Records) -> None:
    counts = records.weights
    if not all(count == int(count) >= 1 for count in counts):
        return
    if sum(counts) > len(counts) + _MOST_EXTRA_COPIES:
        raise LineError(1, "its multiplicities are too large; --columns u,v,- ignores them")
    source.note("column 3 counts parallel edges, as 'positive' says; --columns u,v,- ignores it")
    records.weights = []
    records.keep([at for at, count in enumerate(counts) for _ in range(int(count))])
