"""Formats whose nodes are numbers: Matrix Market, METIS, DIMACS and DynGraphLab updates."""

from __future__ import annotations

from collections import Counter
from itertools import chain, islice

from dyngraph._core.errors import InputError, quoted
from dyngraph.formats._numbers import (
    is_count,
    is_number,
    parse_count,
    parse_index,
    parse_node_count,
    parse_weight,
)
from dyngraph.formats._records import Records
from dyngraph.formats._source import Source
from dyngraph_spec.graph import Weight


def _expected(form: str, words: list[str]) -> InputError:
    return InputError(f"expected '{form}', not {quoted(' '.join(words))}")


def matrix_market_banner(source: Source) -> list[str] | None:
    """The words of the line that opens a Matrix Market file."""
    lines = (text.strip().lower() for text in islice(source.lines(), 20))
    return next((t.split() for t in lines if t.lstrip("% ").startswith("matrixmarket")), None)


def read_matrix_market(source: Source) -> Records:
    """Each stored entry is an edge. A matrix that is not square joins its rows to its columns."""
    banner = matrix_market_banner(source) or []
    if "array" in banner:
        raise InputError("it is a dense Matrix Market array, and only 'coordinate' can be read")
    records = Records("Matrix Market")
    lines = source.words(comment="%#")
    with source.blaming_the_line():
        if len(size := next(lines, [])) != 3:
            raise _expected("rows columns entries", size)
        rows, columns = map(parse_node_count, size[:2])
        count, offset = parse_count(size[2], "the number of entries"), 0
        if rows == columns:
            records.declare(rows)
        else:
            records.format, offset = "Matrix Market (rows joined to columns)", rows
            records.declare(rows, "row ")
            records.declare(columns, "column ")
        width = None
        for words in lines:
            width = width or max(2, min(len(words), 4))
            if len(words) != width:
                raise _expected("row column" + " value" * (width - 2), words)
            records.add(parse_index(words[0], rows), offset + parse_index(words[1], columns))
            if width == 3:
                records.weights.append(parse_weight(words[2], source.options.decimal))
    if len(records) != count:
        raise InputError(f"it declares {count:,} entries and has {len(records):,}; is it whole?")
    return records


def read_metis(source: Source) -> Records:
    """After `n m [format [constraints]]`, line i lists the neighbours of node i."""
    filled = sum(1 for _ in source.words(comment="%")) - 1
    records = Records("METIS", may_mirror=False)
    lines = (text.split() for text in source.lines() if not text.lstrip().startswith("%"))
    unanswered: Counter[tuple[int, int, Weight]] = Counter()
    with source.blaming_the_line():
        header = next(filter(None, lines), [])
        n, m, skipped, is_weighted = _metis_header(header)
        if 2 * m < filled - n * bool(skipped) or filled > n:
            raise InputError(f"it declares {n:,} nodes and {m:,} edges, and has {filled:,} lists")
        records.declare(n)
        # An empty line is an isolated node, unless every node has a line without those.
        for u, words in enumerate(filter(None, lines) if filled == n else lines):
            if u >= n and words:
                raise InputError(f"it has more than the {n:,} lines declared; empty ones count")
            listed = words[skipped:]
            if is_weighted and len(listed) % 2:
                raise InputError("a neighbour lacks its weight")
            for at in range(0, len(listed), 1 + is_weighted):
                v = parse_index(listed[at], n)
                weight = parse_weight(listed[at + 1], ".") if is_weighted else 0
                if u != v:
                    unanswered[min(u, v), max(u, v), weight] += 1 if u < v else -1
                if u <= v:
                    records.add(u, v)
                    records.weights += [weight] * is_weighted
    for u, v, _ in (edge for edge, count in unanswered.items() if count):
        raise InputError(f"nodes {u + 1} and {v + 1} do not list each other alike")
    if len(records) != m:
        raise InputError(f"it declares {m:,} edges and has {len(records):,}; is it whole?")
    return records


def _metis_header(words: list[str]) -> tuple[int, int, int, bool]:
    """The counts of nodes and edges, how many numbers open a line, and whether edges weigh."""
    flags = (words[2] if len(words) > 2 else "0").zfill(3)
    if not 2 <= len(words) <= 4 or len(flags) != 3 or flags.strip("01"):
        raise _expected("nodes edges [format [constraints]]", words)
    constraints = parse_count(words[3], "the number of constraints") if len(words) > 3 else 1
    skipped = int(flags[0]) + int(flags[1]) * constraints
    edges = parse_count(words[1], "the number of edges")
    return parse_node_count(words[0]), edges, skipped, flags[2] == "1"


def may_be_metis(source: Source) -> bool:
    """Whether the first lines fit METIS: a header, and no more lists of numbers than nodes."""
    header, *lists = list(islice(source.words(comment="%"), 200)) or [[]]
    try:
        n, m, _, _ = _metis_header(header)
    except InputError:
        return False
    return m > 0 and 2 <= len(lists) <= n and all(map(is_number, chain.from_iterable(lists)))


def is_dimacs_header(words: list[str]) -> bool:
    """Whether this is a line such as `p edge 5 7`."""
    return len(words) == 4 and words[0] in "pP" and words[1].isalpha() and is_count(words[2])


def read_dimacs(source: Source) -> Records:
    """After `p KIND n m` come edges `e u v [weight]`, arcs `a u v [weight]`, or a bare `u v`."""
    records = Records("DIMACS")
    lines = source.words(comment="cC%#")
    with source.blaming_the_line():
        if not is_dimacs_header(header := next(lines, [])):
            raise _expected("p KIND nodes edges", header)
        n, m = parse_node_count(header[2]), parse_count(header[3], "the number of edges")
        records.declare(n)
        for words in lines:
            if words[0] in "nNvV":
                continue
            ends = words[1:] if words[0] in "eEaA" else words
            if len(ends) < 2:
                raise _expected("e u v", words)
            records.add(parse_index(ends[0], n), parse_index(ends[1], n))
            if len(ends) > 2:
                records.weights.append(parse_weight(ends[-1], source.options.decimal))
            if len(records.weights) not in (0, len(records)):
                raise InputError("some edges have a weight and some do not")
    if len(records) != m:
        source.note(f"it declares {m:,} edges and has {len(records):,}")
    return records


def declared_updates(source: Source) -> int | None:
    """The second number of an opening `# nodes updates`."""
    first = next((text for text in islice(source.lines(), 20) if text.strip()), "").strip()
    words = first[1:].split()
    is_header = first[:1] == "#" and len(words) == 2 and all(map(is_count, words))
    return int(words[1]) if is_header else None


def read_updates(source: Source) -> Records:
    """`1 u v` inserts and `0 u v` deletes. The time of an update is its number, from 1."""
    declared = declared_updates(source)
    records = Records("a DynGraphLab update sequence", may_mirror=False, counts_updates=True)
    copies: Counter[frozenset[str]] = Counter()
    with source.blaming_the_line():
        for words in source.words(comment="#%"):
            if len(words) != 3 or words[0] not in ("0", "1"):
                raise _expected("1 u v' or '0 u v", words)
            edge = frozenset(words[1:])
            copies[edge] += 1 if words[0] == "1" else -1
            if copies[edge] < 0:
                raise InputError(f"there is no edge {quoted('-'.join(words[1:]))} to delete")
            if copies[edge] > 1:
                source.note("an edge that is inserted again becomes a parallel edge; see --simple")
            records.add_named(words[1], words[2])
            records.removes.append(words[0] == "0")
            records.times.append(len(records))
    if declared not in (None, len(records)):
        source.note(f"it declares {declared:,} updates and has {len(records):,}; all are read")
    return records
