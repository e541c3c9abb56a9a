"""A graph with a spanning forest of plain pointers, rooted near its centroids.

An operation walks towards a root or through a subtree. That is far quicker than any balanced
structure while the trees are shallow, and takes linear time when they are not; `work` counts the
steps. A step costs a cache miss, so a walk through a subtree reads nothing but its nodes.
"""

from __future__ import annotations

from typing import Final, Generic, Self, TypeVar

from dyngraph_spec.invariants.forest_indexes import ChildLists
from dyngraph_spec.invariants.rooted_forest import RootedForest

# Scanning a list of pointers is about this much cheaper than following them.
_SCANS_PER_STEP: Final = 8


class Node:
    """A vertex, with the size of its subtree and the far ends of its non-tree edges, if any."""

    def __init__(self, name: int) -> None:
        self.parent: Self | None = None
        self.size = 1
        self.first_child: Self | None = None
        self.next_sibling: Self | None = None
        self.nontree: list[Self] | None = None
        self.stamp = 0
        self.name = name
        self.previous_sibling: Self | None = None


V = TypeVar("V", bound=Node)


def attach(x: Node, parent: Node) -> None:
    """Make the root `x` the first child of `parent`. Sizes are left to the caller."""
    following = parent.first_child
    if following is not None:
        following.previous_sibling = x
    x.parent, x.next_sibling = parent, following
    parent.first_child = x


def detach(x: Node) -> None:
    """Take `x` from its parent's children. Sizes are left to the caller."""
    parent, previous, following = x.parent, x.previous_sibling, x.next_sibling
    assert parent is not None
    if previous is None:
        parent.first_child = following
    else:
        previous.next_sibling = following
    if following is not None:
        following.previous_sibling = previous
    x.parent = x.previous_sibling = x.next_sibling = None


def children(x: V) -> list[V]:
    found: list[V] = []
    child = x.first_child
    while child is not None:
        found.append(child)
        child = child.next_sibling
    return found


class ShallowForest(Generic[V]):
    """A multigraph on 0..n-1. A subclass decides which edges are in the forest.

    Once `work` passes `allowance`, an update may give up, and then only `edges` is still right.
    """

    def __init__(self, nodes: list[V], edges: list[tuple[int, int]], allowance: int) -> None:
        self.nodes = nodes
        self.work = 0
        self.allowance = allowance
        self._stamp = 0
        for u, v in edges:
            self._list(nodes[u], nodes[v])
        self.trees = 0
        for root in nodes:
            if root.parent is None:
                _grow_breadth_first(root)
                self.trees += 1

    def insert(self, u: int, v: int) -> None:
        raise NotImplementedError

    def delete(self, u: int, v: int) -> None:
        raise NotImplementedError

    def spanning_forest(self) -> list[tuple[int, int]]:
        return [ends(x, x.parent) for x in self.nodes if x.parent is not None]

    def edges(self) -> list[tuple[int, int]]:
        return self.spanning_forest() + self._nontree_edges()

    def snapshot(self) -> list[object]:
        forest = self._frozen()
        forwards = [children(x) for x in self.nodes]
        return [
            forest,
            ChildLists(
                forest,
                tuple([tuple([y.name for y in listed]) for listed in forwards]),
                tuple([_name(x.previous_sibling) for x in self.nodes]),
                tuple([(x.name, y.name) for x in self.nodes for y in x.nontree or ()]),
            ),
        ]

    def _frozen(self) -> RootedForest:
        parents = tuple([_name(x.parent) for x in self.nodes])
        return RootedForest(tuple(self.edges()), parents, tuple([x.size for x in self.nodes]))

    def _nontree_edges(self) -> list[tuple[int, int]]:
        return [(x.name, y.name) for x in self.nodes for y in x.nontree or () if x.name < y.name]

    def _list(self, a: Node, b: Node) -> None:
        """Add a non-tree edge."""
        _append(a, b)
        _append(b, a)

    def _unlist(self, a: Node, b: Node) -> bool:
        """Remove one copy of a non-tree edge. Whether there was one."""
        if a.nontree is None or b.nontree is None:
            return False
        self.work += (len(a.nontree) + len(b.nontree)) // _SCANS_PER_STEP
        return _remove(a, b) and _remove(b, a)

    def _root(self, x: V) -> V:
        steps = 1
        while (parent := x.parent) is not None:
            x = parent
            steps += 1
        self.work += steps
        return x

    def _reroot(self, x: V) -> None:
        """Make `x` the root of its tree."""
        if x.parent is None:
            return
        path = [x]
        while (parent := path[-1].parent) is not None:
            path.append(parent)
        self.work += len(path)
        root = path.pop()
        while path:
            child = path.pop()
            self._turn(root, child)
            root.size, child.size = root.size - child.size, root.size
            detach(child)
            attach(root, child)
            root = child

    def _turn(self, root: V, child: V) -> None:
        """`child` is about to become the parent of `root`."""

    def _link(self, x: V, parent: V) -> None:
        """Hang the tree of `x` from `parent`, and move the root if that leaves it off centre."""
        self._reroot(x)
        attach(x, parent)
        self.trees -= 1
        total = self._resize_above(x, x.size)
        while 2 * x.size <= total:
            assert x.parent is not None
            x = x.parent
        self._reroot(x)

    def _cut(self, x: V) -> None:
        """Make a tree of the subtree of `x`."""
        self._resize_above(x, -x.size)
        detach(x)
        self.trees += 1

    def _resize_above(self, x: Node, change: int) -> int:
        """Returns the new size of the tree."""
        steps = 1
        while (parent := x.parent) is not None:
            x = parent
            x.size += change
            steps += 1
        self.work += steps
        return x.size

    def _subtree(self, top: V) -> list[V]:
        """The nodes below `top`, nearest first, all given one new stamp."""
        self._stamp += 1
        top.stamp = self._stamp
        found = [top]
        for x in found:
            self._enqueue_children(x, found)
        return found

    def _enqueue_children(self, x: V, queue: list[V]) -> None:
        steps = 1
        child = x.first_child
        while child is not None:
            child.stamp = self._stamp
            queue.append(child)
            child = child.next_sibling
            steps += 1
        self.work += steps


def _grow_breadth_first(root: Node) -> None:
    """Move a component's first edges from the lists to the forest."""
    found = [root]
    for x in found:
        kept: list[Node] = []
        unseen_parent = x.parent
        for y in x.nontree or ():
            if y is unseen_parent:
                unseen_parent = None
            elif y.parent is None and y is not root:
                attach(y, x)
                found.append(y)
            else:
                kept.append(y)
        x.nontree = kept or None
    for x in reversed(found):
        if x.parent is not None:
            x.parent.size += x.size


def _append(x: Node, far_end: Node) -> None:
    if x.nontree is None:
        x.nontree = [far_end]
    else:
        x.nontree.append(far_end)


def _remove(x: Node, far_end: Node) -> bool:
    """Remove one occurrence, without keeping the order. Whether there was one."""
    listed = x.nontree
    assert listed is not None
    for at in range(len(listed)):
        if listed[at] is far_end:
            listed[at] = listed[-1]
            listed.pop()
            if not listed:
                x.nontree = None
            return True
    return False


def _name(x: Node | None) -> int | None:
    return None if x is None else x.name


def ends(x: Node, y: Node) -> tuple[int, int]:
    """The edge between two nodes."""
    return min(x.name, y.name), max(x.name, y.name)
