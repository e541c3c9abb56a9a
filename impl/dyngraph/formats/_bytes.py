"""Opening a file or standard input, and decompressing it within limits."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryFile
from typing import IO, Any, cast

from dyngraph._core import limits
from dyngraph._core.errors import InputError

Path = str | os.PathLike[str]

_CHUNK = 1 << 20
_DECOMPRESSORS: dict[tuple[bytes, ...], Callable[[IO[bytes]], Any]] = {
    (b"\x1f\x8b",): gzip.open,
    tuple(b"BZh%d1AY" % level for level in range(1, 10)): bz2.open,
    (b"\xfd7zXZ\x00",): lzma.open,
}
COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")


@contextmanager
def opened(path: Path, *, seekable: bool) -> Iterator[io.BufferedReader]:
    """The decompressed bytes of a file, or of standard input for "-".

    A pipe is copied to a temporary file only if it must be `seekable` or is compressed.
    """
    try:
        with ExitStack() as stack:
            raw = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            file = cast(io.BufferedReader, raw)
            start = file.peek(8)
            decompress = next((f for m, f in _DECOMPRESSORS.items() if start.startswith(m)), None)
            if (seekable or decompress) and not (file.seekable() and file.tell() == 0):
                copy = stack.enter_context(TemporaryFile())
                copy.writelines(_chunks(file, None))
                copy.seek(0)
                file = cast(io.BufferedReader, copy)
            if decompress:
                file = stack.enter_context(_measured(decompress(file), file))
            _refuse_archive(file.peek(300))
            yield file
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or f"its compression is damaged ({error})"
        raise InputError(f"cannot read it: {cause}") from None


def _measured(content: io.BufferedReader, compressed: IO[bytes]) -> io.BufferedReader:
    """Run through `content` once, which is far quicker than parsing it up to the limit."""
    for _ in _chunks(content, compressed):
        pass
    content.seek(0)
    return content


def _chunks(file: IO[bytes], compressed: IO[bytes] | None) -> Iterator[bytes]:
    size = 0
    while chunk := file.read(_CHUNK):
        size += len(chunk)
        if size > limits.MAX_BYTES:
            raise InputError(f"it holds more than the limit of {limits.MAX_BYTES:,} bytes")
        if compressed and size > max(limits.FREE_BYTES, limits.MAX_EXPANSION * compressed.tell()):
            raise InputError(
                f"it expands more than {limits.MAX_EXPANSION} times, which is the limit; "
                "if it is sound, decompress it first"
            )
        yield chunk


def _refuse_archive(start: bytes) -> None:
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("it is a zip archive or a workbook; unpack it, or save it as CSV")
    if start[257:263] in (b"ustar\0", b"ustar "):
        raise InputError("it is a tar archive; unpack it, and name the graph's file")
