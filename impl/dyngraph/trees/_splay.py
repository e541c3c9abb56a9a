"""Sequences as splay trees (Sleator and Tarjan), with a summary of each subtree.

Every operation takes O(log n) amortized time, provided that a caller who walks down to a node
then splays it. None recurses: a splay tree can be as deep as it is long.
"""

from __future__ import annotations

from typing import Self, TypeVar


class SplayNode:
    """An element of a sequence. A subclass keeps its summary in `refresh`."""

    __slots__ = ("left", "parent", "right")

    def __init__(self) -> None:
        self.left: Self | None = None
        self.right: Self | None = None
        self.parent: Self | None = None

    def refresh(self) -> None:
        """Recompute the summary from this element and the children's summaries."""
        raise NotImplementedError


Node = TypeVar("Node", bound=SplayNode)


def rotate(node: SplayNode, parent: SplayNode) -> None:
    """Lift `node` above its `parent`, keeping the order. The summary of `node` is left stale."""
    grandparent = parent.parent
    if parent.left is node:
        middle = node.right
        parent.left = middle
        node.right = parent
    else:
        middle = node.left
        parent.right = middle
        node.left = parent
    if middle is not None:
        middle.parent = parent
    parent.parent = node
    node.parent = grandparent
    if grandparent is not None:
        if grandparent.left is parent:
            grandparent.left = node
        else:
            grandparent.right = node
    parent.refresh()


def splay_step(node: SplayNode, parent: SplayNode) -> None:
    """Lift `node` two places, or one if `parent` is the root. Its summary is left stale."""
    grandparent = parent.parent
    if grandparent is None:
        rotate(node, parent)
    elif (grandparent.left is parent) == (parent.left is node):
        rotate(parent, grandparent)
        rotate(node, parent)
    else:
        rotate(node, parent)
        rotate(node, grandparent)


def splay(node: SplayNode) -> int:
    """Make `node` the root of its sequence. Returns the work done: one, and one for each step."""
    work = 1
    parent = node.parent
    while parent is not None:
        splay_step(node, parent)
        work += 1
        parent = node.parent
    if work > 1:
        node.refresh()
    return work


def swap_left(root: Node, subtree: Node | None) -> Node | None:
    """Put the sequence rooted at `subtree` before `root`, and return what stood there."""
    before = root.left
    if before is not None:
        before.parent = None
    root.left = subtree
    if subtree is not None:
        subtree.parent = root
    root.refresh()
    return before


def swap_right(root: Node, subtree: Node | None) -> Node | None:
    """Put the sequence rooted at `subtree` after `root`, and return what stood there."""
    after = root.right
    if after is not None:
        after.parent = None
    root.right = subtree
    if subtree is not None:
        subtree.parent = root
    root.refresh()
    return after


def join(first: SplayNode | None, second: SplayNode | None) -> int:
    """Concatenate two sequences, given by their roots. Returns the work done."""
    if first is None or second is None:
        return 0
    last = first
    while (following := last.right) is not None:
        last = following
    work = splay(last)
    swap_right(last, second)
    return work


def in_order(root: Node) -> list[Node]:
    """The sequence below `root`, in linear time and without changing its shape."""
    sequence: list[Node] = []
    waiting: list[Node] = []
    node: Node | None = root
    while node is not None or waiting:
        while node is not None:
            waiting.append(node)
            node = node.left
        visited = waiting.pop()
        sequence.append(visited)
        node = visited.right
    return sequence
