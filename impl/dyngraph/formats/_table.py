"""How the lines of a table split into cells, and where its data begins."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from dyngraph._core.errors import InputError, LineError, quoted
from dyngraph.formats._columns import named_ends
from dyngraph.formats._numbers import is_number
from dyngraph.formats._source import Source
from dyngraph.formats._times import is_date

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}

_SAMPLE_ROWS = 500
_MOST_TITLE_ROWS = 5
_MOST_LINES_IN_A_CELL = 1000
_OPEN_QUOTE = re.compile(r'(?:^|[\t;,|]) ?"')
_TRAILING_COMMENT = re.compile(r"\s[#%]")
_SET_OFF_COMMENT = re.compile(r" # ")
_SPACED_CELL = re.compile(
    r'"([^"]*)"(?!\S)|(\d+[-/.]\d+[-/.]\d+ \d\d?:\d\d\S*|\{[^{}]*\}(?!\S)|\S+)'
)
_NOT_PLAIN_WORDS = re.compile(r'[":{#%]')
_DECLARED_DELIMITER = re.compile(r'"?sep=([\t;,|])"?', re.IGNORECASE)

Row = tuple[int, list[str]]
Split = Callable[[str], list[str]]


@dataclass(frozen=True)
class Table:
    """A layout. `sample` holds the first rows of data; `names` is the header, if there is one."""

    delimiter: str
    first_line: int
    names: list[str] | None
    sample: list[list[str]]

    def rows(self, source: Source) -> Iterator[list[str]]:
        """The cells of each row of data, without trailing empty ones."""
        split = _splitter(self.delimiter)
        widths = set(map(len, self.sample))
        for text in _whole_rows(source):
            if source.line < self.first_line:
                continue
            if not _is_comment(text):
                if "#" in text and '"' not in text and (comment := _SET_OFF_COMMENT.search(text)):
                    text = text[: comment.start()]
                    if self.delimiter != " ":
                        source.note("' # ' starts a comment; quote a name that has it")
                if (cells := split(text)) and cells != self.names:
                    yield cells
            elif (
                text.lstrip()[1:2].isalnum()
                and len(_tried(self.delimiter, text.lstrip()[1:])) in widths
            ):
                source.note("rows that start with # or % are comments; quote a name that starts so")


def _whole_rows(source: Source) -> Iterator[str]:
    """The lines, but a quoted cell may run on over several."""
    lines = source.lines()
    for text in lines:
        if (
            '"' in text
            and text.count('"') % 2
            and _OPEN_QUOTE.search(text)
            and not _is_comment(text)
        ):
            opened, parts = source.line, [text]
            for more in islice(lines, _MOST_LINES_IN_A_CELL):
                parts.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise LineError(opened, "a quote opens here and is not closed")
            text = " ".join(parts)
        yield text


def _is_comment(text: str) -> bool:
    return text.lstrip().startswith(("#", "%"))


def _split_at_spaces(text: str) -> list[str]:
    if not _NOT_PLAIN_WORDS.search(text):
        return text.split()
    cells = []
    for cell in _SPACED_CELL.finditer(text):
        if cell[0][0] in "#%":
            break
        cells.append(cell[2] or cell[1])
    return cells


def _splitter(delimiter: str) -> Split:
    def split(text: str) -> list[str]:
        cells = text.split(delimiter)
        if '"' in text:
            try:
                (cells,) = csv.reader(
                    [text.strip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True
                )
            except csv.Error:
                raise InputError("a quoted cell must end just before a delimiter") from None
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    return _split_at_spaces if delimiter == " " else split


def find_table(source: Source) -> Table:
    """Work out the layout from the first rows."""
    comments: list[str] = []
    lines: list[tuple[int, str]] = []
    for text in _whole_rows(source):
        if _is_comment(text):
            comments[:] = comments if lines else [text]
        elif text.strip(" \t;,|"):
            lines.append((source.line, text))
            if len(lines) == _SAMPLE_ROWS:
                break
    delimiter = _given_delimiter(source.options.delimiter)
    declared_on, opening = lines[0] if lines else (0, "")
    if declared := _DECLARED_DELIMITER.fullmatch(opening.strip(" ")):
        delimiter, lines = delimiter or declared[1], lines[1:]
    delimiter = delimiter or _likeliest_delimiter([text for _, text in lines])
    rows = [(line, cells) for line, text in lines if (cells := _tried(delimiter, text)) != []]
    start, has_header = _start_of_data(rows, source.options.header)
    for line, cells in rows[: start - has_header]:
        source.note(f"line {line}, {quoted(' '.join(cells))}, is skipped as a title")
    sample = [cells for _, cells in rows[start:]]
    names = rows[start - 1][1] if has_header else None
    if names and sample and all(len(cells) == len(names) + 1 for cells in sample):
        source.note("the header is one cell short, so the first column is taken for row names")
        names = ["", *names]
    if not has_header and comments and sample and source.options.header is None:
        names = _commented_header(comments[0], delimiter, len(sample[0]))
    first_line = rows[start - 1][0] + 1 if start else 1 + (declared is not None) * declared_on
    return Table(delimiter, first_line, names, sample)


def _given_delimiter(given: str | None) -> str | None:
    delimiter = given and DELIMITERS.get(given.lower(), "\t" if given == r"\t" else given)
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError(f"--delimiter is one character, or one of {', '.join(DELIMITERS)}")
    return delimiter


def _tried(delimiter: str, text: str) -> list[str]:
    """The cells, or the whole line if it is malformed, which reading it will report."""
    try:
        return _splitter(delimiter)(text)
    except InputError:
        return [text]


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def _likeliest_delimiter(lines: list[str]) -> str:
    """The first that splits most lines alike; but spaces, where they part plain values."""
    data = lines[min(_MOST_TITLE_ROWS, len(lines) // 2) :]

    def splits_most(test: Callable[[str], bool]) -> bool:
        return 2 * sum(map(test, data)) > len(data)

    def is_spaced_values(text: str) -> bool:
        cells = _split_at_spaces(text)
        ends_are_plain = not any("," in cell for cell in cells[:2])
        return len(cells) > 2 and ends_are_plain and all(map(_is_value, cells))

    if splits_most(is_spaced_values):
        return " "
    for delimiter in "\t;,|":
        if splits_most(partial(_has_two_cells, delimiter)):
            return " " if delimiter == "," and splits_most(_has_decimal_commas) else delimiter
    return " "


def _has_two_cells(delimiter: str, text: str) -> bool:
    try:
        return len(_splitter(delimiter)(_TRAILING_COMMENT.split(text)[0])) > 1
    except InputError:
        return delimiter in text


def _has_decimal_commas(text: str) -> bool:
    """As in `ann bob 1,5`, where no comma parts two names."""
    cells = _split_at_spaces(text)
    return len(cells) > 2 and "," not in cells[0] + cells[1] and all(map(_is_value, cells[2:]))


def _start_of_data(rows: list[Row], header: bool | None) -> tuple[int, bool]:
    """The index of the first row of data, and whether the row before it is a header."""
    if header is False or not rows:
        return 0, False
    top = list(islice(_wordy_prefix(rows), _MOST_TITLE_ROWS + 1))
    for at, cells in enumerate(top):
        if named_ends(cells, exactly=True) and (header or not _recurs(cells, rows[at + 1 :])):
            return at + 1, True
    # A row stands apart if it lacks a value in a column that has one in most rows below the top.
    body = [cells for _, cells in rows[min(len(top), len(rows) - 1) :]]
    width = Counter(map(len, body)).most_common(1)[0][0]
    valued = [
        column
        for column in range(width)
        if 2 * sum(len(cells) > column and _is_value(cells[column]) for cells in body) > len(body)
    ]
    start = 0
    for cells in top if valued else ():
        if any(map(_is_value, cells[valued[0] : valued[0] + 1])) and len(cells) == width:
            break
        if _recurs(cells, rows[start + 1 :]):
            break
        start += 1
    if start and len(rows[start - 1][1]) >= width:
        return start, True
    if header and start == len(rows):
        raise LineError(rows[0][0], "there is no header here; drop --header")
    return (start + 1, True) if header else (start, False)


def _wordy_prefix(rows: list[Row]) -> Iterator[list[str]]:
    """The rows at the top that have a word among their first two cells."""
    for _, cells in rows:
        if not any(character.isalpha() for cell in cells[:2] for character in cell):
            return
        yield cells


def _recurs(cells: list[str], later: list[Row]) -> bool:
    """Whether one of the first two cells is a node below, in a row that is no copy of this one."""
    return any(set(cells[:2]) & set(other[:2]) - {""} for _, other in later if other != cells)


def _commented_header(comment: str, delimiter: str, width: int) -> list[str] | None:
    """SNAP names the columns in its last comment."""
    names = _tried(delimiter, comment.lstrip(" \t#%"))
    return names if len(names) == width and named_ends(names, exactly=True) else None
