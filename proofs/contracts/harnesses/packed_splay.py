"""The splay trees in packed arrays, on the tours whose summary is a sum of symbolic weights."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from crosshair.tracers import NoTracing

from dyngraph.trees._packed_splay import NIL, Sequences
from dyngraph.trees._weighted_tour import WeightedTourForest
from proofs.contracts.harnesses import Four, about, pick
from proofs.contracts.harnesses.splay import OF_4, UP_TO_3, Rows, Shape


def _entries(weights: Sequence[int]) -> Any:
    """Entries 1, 2, ..., each a sequence of its own."""
    with NoTracing():
        forest = WeightedTourForest(8)
        for v in range(8):
            forest.vertex(v)
    for x, weight in enumerate(weights, 1):
        forest._weights[x] = forest._weight_below[x] = weight
    return forest


def _tree(forest: Any, shape: Shape, fresh: Iterator[int]) -> int:
    """Its entries are numbered in order."""
    if not shape:
        return NIL
    left, x, right = _tree(forest, shape[0], fresh), next(fresh), _tree(forest, shape[1], fresh)
    forest.left[x], forest.right[x] = left, right
    for child in filter(None, (left, right)):
        forest.parent[child] = x
        forest._weight_below[x] += forest._weight_below[child]
    return x


def _sequence(forest: Any, x: int) -> list[int]:
    return [*_sequence(forest, forest.left[x]), x, *_sequence(forest, forest.right[x])] if x else []


def _depth(forest: Any, x: int) -> int:
    return 1 + _depth(forest, forest.parent[x]) if forest.parent[x] else 0


def _holds(forest: Any, root: int, sequence: list[int]) -> bool:
    """`root` is the root of this sequence, with every parent and every sum right."""
    if _sequence(forest, root) != sequence or forest.parent[root] != NIL:
        return False
    below, error = forest._weight_below, 0
    for x in sequence:
        children = [child for child in (forest.left[x], forest.right[x]) if child]
        if any(forest.parent[child] != x for child in children):
            return False
        error += below[x] != forest._weights[x] + sum(below[child] for child in children)
    return error == 0


@about(Sequences.splay, Sequences.rotate, on=WeightedTourForest)
def splaying(shape: int, at: int, weights: Four) -> bool:
    """In every tree of 4 entries, splaying makes the root, and keeps the order and the sums.

    post: __return__
    """
    forest, x = _entries(weights), pick(at, range(1, 5))
    _tree(forest, pick(shape, OF_4), iter(range(1, 5)))
    steps = (_depth(forest, x) + 1) // 2
    forest.splay(x)
    return forest.work == 1 + steps and _holds(forest, x, [1, 2, 3, 4])


@about(Sequences.splay, on=WeightedTourForest)
def zig_zig(leans_left: bool, weights: Four) -> bool:
    """A straight step turns the line of three round, as the amortized bound needs.

    post: __return__
    """
    forest = _entries(weights)
    line: Shape = ((((), ()), ()), ()) if leans_left else ((), ((), ((), ())))
    top = _tree(forest, line, iter(range(1, 4)))
    forest.splay(4 - top)
    return _depth(forest, top) == 2 and _holds(forest, 4 - top, [1, 2, 3])


@about(Sequences.swap_left, Sequences.swap_right, on=WeightedTourForest)
def swapping(on_left: bool, shape: int, has_new: bool, weights: Four) -> bool:
    """Swapping a subtree of the root of up to 3 entries leaves two sound sequences.

    post: __return__
    """
    forest, new = _entries(weights), [4] if has_new else []
    root = _tree(forest, pick(shape, UP_TO_3[1:]), iter(range(1, 4)))
    left, right = _sequence(forest, forest.left[root]), _sequence(forest, forest.right[root])
    old = (forest.swap_left if on_left else forest.swap_right)(root, sum(new))
    kept, gone = ([*new, root, *right], left) if on_left else ([*left, root, *new], right)
    return _holds(forest, old, gone) and _holds(forest, root, kept)


@about(Sequences.join, on=WeightedTourForest)
def joining(first: int, has_second: bool, weights: Four) -> bool:
    """Joining puts any sequence after one of up to 3 entries.

    post: __return__
    """
    forest, second = _entries(weights), 4 if has_second else NIL
    root = _tree(forest, pick(first, UP_TO_3), iter(range(1, 4)))
    sequence = _sequence(forest, root) + _sequence(forest, second)
    return _holds(forest, forest.join(root, second), sequence)


@about(Sequences.build, Sequences.in_order, on=WeightedTourForest)
def building(count: int, weights: Rows) -> bool:
    """Up to 8 fresh entries are built into a sequence of the least depth, and listed in order.

    post: __return__
    """
    forest, entries = _entries(weights), list(range(1, 1 + pick(count, range(1, 9))))
    forest.build(1, 1 + len(entries))
    depths = [_depth(forest, x) for x in entries]
    root = entries[depths.index(0)]
    balanced = max(depths) < len(entries).bit_length()
    return balanced and forest.in_order(root) == entries and _holds(forest, root, entries)
