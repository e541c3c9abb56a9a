"""The one place where bytes become lines."""

from __future__ import annotations

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import partial

from dyngraph._core import limits
from dyngraph._core.errors import InputError, LineError, quoted
from dyngraph.formats._bytes import Path, opened

Note = Callable[[str], None]
"""Tells the user of a guess, or of something odd in a file."""

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODED = re.compile("[\udc80-\udcff]")


def read_lines(path: Path, note: Note) -> Iterator[str]:
    """The lines of a file, or of standard input for "-", each as soon as it arrives."""
    with opened(path, seekable=False) as file:
        yield from decoded_lines(file, None, note)


def decoded_lines(file: io.BufferedReader, encoding: str | None, note: Note) -> Iterator[str]:
    """Lines with any ending. Unless given or marked, the encoding is UTF-8 or Windows-1252."""
    known = encoding or _apparent_encoding(file.peek(64)[:64])
    try:
        text = io.TextIOWrapper(file, known or "utf-8", "strict" if known else "surrogateescape")
    except LookupError:
        raise InputError(f"--encoding: {quoted(str(encoding))} is not a text encoding") from None
    limit, is_legacy = limits.MAX_LINE_LENGTH, False
    try:
        for number, line in enumerate(iter(partial(text.readline, limit + 1), ""), 1):
            if len(line) > limit and line[-1] != "\n":
                raise LineError(number, f"the line is longer than {limit:,} characters")
            if "\0" in line:
                raise LineError(number, "this is not text: it has a zero byte")
            if not line.isascii():
                if _UNDECODED.search(line):
                    line = _UNDECODED.sub(_as_windows_1252, line)
                    if not is_legacy:
                        note(f"line {number} is not UTF-8; such bytes are read as Windows-1252")
                    is_legacy = True
                # Files joined by `cat` carry a byte-order mark in the middle too.
                line = unicodedata.normalize("NFC", line.lstrip("\ufeff").replace("\xa0", " "))
            yield line.rstrip("\n\x1a")
    except UnicodeError:
        raise InputError(f"it is not {known} text throughout") from None
    finally:
        # The wrapper would close the file, which may be read again.
        if not file.closed:
            text.detach()


def _apparent_encoding(start: bytes) -> str | None:
    for mark, name in _MARKED_ENCODINGS:
        if start.startswith(mark):
            return name
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    for zeros, others, name in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if 4 * start[zeros::2].count(0) > len(start) and 0 not in start[others::2]:
            return name
    return None


def _as_windows_1252(byte: re.Match[str]) -> str:
    # Distinct names must stay distinct, even through the five bytes that the code page lacks.
    return byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "backslashreplace")
