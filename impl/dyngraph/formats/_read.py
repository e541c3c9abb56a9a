"""Choosing a file's reader, and what follows for every format."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import PurePath

from dyngraph._core.errors import InputError, quoted
from dyngraph.formats import _edge_list, _markup, _numbered
from dyngraph.formats._bytes import COMPRESSED_SUFFIXES, Path, opened
from dyngraph.formats._records import Records
from dyngraph.formats._source import ReadOptions, Source

READERS: dict[str, Callable[[Source], Records]] = {
    "edges": _edge_list.read_edge_list,
    "konect": _edge_list.read_konect,
    "updates": _numbered.read_updates,
    "matrix-market": _numbered.read_matrix_market,
    "metis": _numbered.read_metis,
    "dimacs": _numbered.read_dimacs,
    "gml": _markup.read_gml,
    "graphml": _markup.read_graphml,
}
_SUFFIXES = {
    ".csv": "edges",
    ".tsv": "edges",
    ".seq": "updates",
    ".mtx": "matrix-market",
    ".graph": "metis",
    ".metis": "metis",
    ".col": "dimacs",
    ".dimacs": "dimacs",
    ".gml": "gml",
    ".graphml": "graphml",
}
_GML_START = re.compile(r"^\s*graph\s*\[", re.IGNORECASE | re.MULTILINE)
_WHOLE_NUMBER = re.compile(r"\+?0*(\d+?)(\.0*)?")


@dataclass(frozen=True)
class Reading:
    """A file's records in order of time, and the guesses and oddities met on the way."""

    records: Records
    lasting: Sequence[int]
    """The records whose edge is still there at the end."""
    notes: list[str]

    @property
    def description(self) -> str:
        """How the file was read."""
        records = self.records
        what = "updates" if any(records.removes) else "edges"
        return (
            f"read as {records.format}: {len(records):,} {what} on {len(records.numbers):,} nodes"
        )


def read(
    path: Path, options: ReadOptions, report: Callable[[str], None] = lambda message: None
) -> Reading:
    """Read a graph file, or standard input for "-". `report` is told of progress."""
    given = None if options.format is None else options.format.lower()
    if given is not None and given not in READERS:
        raise InputError(f"--format is one of {', '.join(READERS)}, not {quoted(given)}")
    if options.decimal not in (None, ".", ","):
        raise InputError(f"--decimal is . or , and not {quoted(str(options.decimal))}")
    with opened(path, seekable=True) as file:
        source = Source(file, options, report)
        name = given or _marked_format(source) or _named_format(path)
        if name not in (None, "edges", "konect") and options.columns is not None:
            raise InputError(f"--columns is for edge lists, and this is read as --format {name}")
        records = READERS[name](source) if name else _read_unmarked(source)
    records.sort_by_time()
    _merge_mirror_images(records, source)
    _doubt_similar_names(records, source)
    return Reading(records, records.lasting(), list(source.notes))


def _marked_format(source: Source) -> str | None:
    start = "\n".join(text[:200] for text in islice(filter(str.strip, source.lines()), 30))
    if start.lstrip().startswith("<") and re.search(r"<(\?xml|graphml)", start):
        return "graphml"
    if _GML_START.search(start):
        return "gml"
    if _numbered.matrix_market_banner(source):
        return "matrix-market"
    if _edge_list.konect_words(source):
        return "konect"
    if _numbered.is_dimacs_header(next(source.words(comment="cC%#"), [])):
        return "dimacs"
    return None


def _named_format(path: Path) -> str | None:
    name = PurePath(os.fspath(path).lower())
    name = name.with_suffix("") if name.suffix in COMPRESSED_SUFFIXES else name
    return _SUFFIXES.get(name.suffix)


def _read_unmarked(source: Source) -> Records:
    """METIS and update sequences look like edge lists, which rarely obey their rules."""
    options = source.options
    if (options.columns, options.delimiter, options.header) == (None, None, None):
        for name, may_be in (
            ("metis", _numbered.may_be_metis),
            ("updates", lambda text: _numbered.declared_updates(text) is not None),
        ):
            attempt = replace(source, notes={})
            try:
                records = READERS[name](attempt) if may_be(attempt) else None
            except InputError:
                continue
            if records:
                source.notes |= attempt.notes
                source.note(
                    f"it obeys the rules of --format {name}; if by chance, give --format edges"
                )
                return records
    return _edge_list.read_edge_list(source)


def _merge_mirror_images(records: Records, source: Source) -> None:
    """Read as two parallel edges, an edge that is listed from both ends would never be a bridge."""
    wanted = source.options.mirrored
    if wanted is False or not (records.may_mirror or wanted) or any(records.removes):
        return
    images = records.mirror_images()
    proper = sum(map(int.__ne__, records.tails, records.heads))
    if wanted or 0 < 2 * len(images) == proper:
        if not wanted:
            source.note(
                "every edge is listed in both directions, and is counted once; "
                "--no-mirrored counts it twice"
            )
        dropped = set(images)
        records.keep([at for at in range(len(records)) if at not in dropped])
    elif images:
        source.note(
            f"{len(images):,} edges are also listed in the other direction, and count as parallel "
            "edges; --mirrored counts each such pair once"
        )


def _doubt_similar_names(records: Records, source: Source) -> None:
    first_with: dict[str, str] = {}
    for name in () if records.declared else records.numbers:
        if name.isdigit() and name[0] != "0":
            continue
        number = _WHOLE_NUMBER.fullmatch(name[:40])
        key = number[1] if number else unicodedata.normalize("NFKC", name).casefold()
        other = key if key in records.numbers else first_with.setdefault(key, name)
        if other != name:
            source.note(f"{quoted(other)} and {quoted(name)} are two nodes: names are exact text")
            return
