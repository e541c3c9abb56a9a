"""Running out of memory on purpose, before it would happen by accident.

Compiled code aborts the process when it cannot allocate an int or a tuple. So whoever is about to
make many small objects first claims the memory, and gets a MemoryError while nothing is changed.
"""

from __future__ import annotations

import mmap
import sys
from typing import Final

from dyngraph._support.native import i64

if sys.platform != "win32":
    import resource

_BETWEEN_TESTS: Final = 1 << 20
_MARGIN: Final = 4 << 20


class _Claims:
    def __init__(self) -> None:
        self.untested: i64 = 0


_claims: Final = _Claims()


def claim(size: i64) -> None:
    """Raise MemoryError unless there is room for `size` more bytes. Small claims are batched."""
    _claims.untested += size
    if _claims.untested >= _BETWEEN_TESTS:
        if not _can_map(size + _MARGIN):
            raise MemoryError("the graph needs more memory than this process is allowed")
        _claims.untested = 0


def _can_map(size: int) -> bool:
    """Without a limit the system overcommits, and refusing a generous claim would be wrong."""
    if sys.platform == "win32":
        return True
    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    if limits[0] == limits[1] == resource.RLIM_INFINITY:
        return True
    try:
        mmap.mmap(-1, size, mmap.MAP_PRIVATE).close()
    except OSError:
        return False
    return True
