"""Machine integers, packed arrays and a bare lock in compiled code; Python's own elsewhere.

mypyc reads the first branch, and turns each use of these names into plain C. This module is never
compiled, so interpreted code gets the second. The two agree while values fit their type, and while
an array that is lengthened is used only through the result, as in `a = append(a, x)`.
"""

from typing import TYPE_CHECKING

__all__ = ["Lock", "append", "extend", "i32", "i64", "u8", "vec"]

if TYPE_CHECKING:
    from librt.threading import Lock
    from librt.vecs import append, extend, vec
    from mypy_extensions import i32, i64, u8
else:
    from threading import RLock as Lock

    i32 = i64 = u8 = int
    vec = list

    def append(array, item):
        array.append(item)
        return array

    def extend(array, items):
        array.extend(items)
        return array
