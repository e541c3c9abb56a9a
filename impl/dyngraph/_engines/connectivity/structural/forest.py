"""The structural forest with rank-balanced local trees and level bitmaps (Thorup §4.1, §4.2, §4.4).

A cluster with one child is suppressed, so a node's `level` is the last for which it is a component.
The forest is O(log n) high, and an operation takes O(log n) time for each node that it is given.
"""

from __future__ import annotations

from typing import Final

from dyngraph._engines.connectivity.incidence import rank_of
from dyngraph_spec.invariants.structural_forest import Role, TreeNode

# In place of a level, for the nodes inside a local tree.
_RANK: Final = -1
_PATH: Final = -2
# In place of a rank, while a node is being taken out of a local tree.
_REMOVED: Final = -1


class Node:
    """A node of C^L. A cluster is the first node on the path of its own local tree."""

    __slots__ = ("left", "level", "marks", "parent", "rank", "right", "size", "vertex")

    def __init__(self, level: int) -> None:
        self.level = level
        self.parent: Node | None = None
        self.left: Node | None = None
        self.right: Node | None = None
        self.size = 1
        self.rank = 0
        self.marks = 0
        self.vertex = -1

    def adopt(self, left: Node, right: Node | None) -> Node:
        """Take these children, and sum them up."""
        self.left = left
        self.right = right
        left.parent = self
        self.size = left.size
        self.marks = left.marks
        if right is not None:
            right.parent = self
            self.size += right.size
            self.marks |= right.marks
        return self


class StructuralForest:
    """The components of every G_i, over vertices whose bitmaps start as `marks`."""

    def __init__(self, marks: list[int]) -> None:
        self._levels = len(marks).bit_length()
        self.leaves = [Node(self._levels) for _ in marks]
        for v, leaf in enumerate(self.leaves):
            leaf.vertex = v
            leaf.marks = marks[v]
        self.work = 0
        self.suppressions = 0
        self.revivals = 0

    def ancestor(self, v: int, i: int) -> Node:
        """v^i: the node of the component of `v` in G_i."""
        found = self.leaves[v]
        node = found.parent
        self.work += 1
        while node is not None and not 0 <= node.level < i:
            if node.level >= 0:
                found = node
            node = node.parent
            self.work += 1
        return found

    def owner(self, child: Node) -> Node | None:
        """The parent of a node in C."""
        node = child.parent
        while node is not None and node.level < 0:
            node = node.parent
            self.work += 1
        return node

    def set_marks(self, v: int, marks: int) -> None:
        """Give a vertex a new bitmap, and update those above it."""
        node = self.leaves[v]
        while node.marks != marks:
            node.marks = marks
            self.work += 1
            parent = node.parent
            if parent is None:
                return
            sibling = parent.right if parent.left is node else parent.left
            if sibling is not None:
                marks |= sibling.marks
            node = parent

    def next_marked(self, waiting: list[Node], mark: int) -> int:
        """Go on with a search below the nodes in `waiting`: the next vertex with `mark`, or -1."""
        while waiting:
            node: Node | None = waiting.pop()
            while node is not None and node.marks & mark:
                self.work += 1
                left, right = node.left, node.right
                if left is None:
                    return node.vertex
                if not left.marks & mark:
                    node = right
                    continue
                if right is not None and right.marks & mark:
                    waiting.append(right)
                node = left
        return -1

    def unite(self, nodes: list[Node], level: int) -> Node:
        """Merge two or more roots into one of `level`, which none of them is above."""
        roots: list[Node] = []
        for node in nodes:
            if node.level == level:
                roots += self._strip(node)
            else:
                roots.append(node)
        return self._build(Node(level), roots)

    def merge(self, cluster: Node, children: list[Node]) -> Node:
        """Merge children of `cluster` into one child, a level below it."""
        if len(children) == 1:
            return children[0]
        roots = self._strip_without(cluster, children)
        merged = self.unite(children, cluster.level + 1)
        roots.append(merged)
        self._build(cluster, roots)
        return merged

    def split(self, cluster: Node, part: Node) -> None:
        """Make the child `part` a component of its own on the level of `cluster`."""
        level = cluster.level
        above = self.owner(cluster)
        siblings = [] if above is None else self._strip_without(above, [cluster])
        roots = self._strip_without(cluster, [part])
        if len(roots) == 1 and roots[0].level >= 0:
            self.suppressions += 1
            halves = [part, roots[0]]
        else:
            halves = [part, self._build(cluster, roots)]
        if level > 0 and (above is None or above.level < level - 1):
            self.revivals += 1
            halves = [self._build(Node(level - 1), halves)]
        if above is not None:
            self._build(above, siblings + halves)

    def _strip(self, cluster: Node) -> list[Node]:
        """Remove the path of a local tree, and return the rank roots that hung from it."""
        roots: list[Node] = []
        node: Node | None = cluster
        while node is not None:
            left, right = node.left, node.right
            assert left is not None
            node.left = node.right = left.parent = None
            roots.append(left)
            node = None
            if right is not None:
                right.parent = None
                if right.level == _PATH:
                    node = right
                else:
                    roots.append(right)
        self.work += len(roots)
        return roots

    def _strip_without(self, cluster: Node, children: list[Node]) -> list[Node]:
        """The rank trees that are left of a local tree without `children` and their ancestors."""
        roots = self._strip(cluster)
        for node in children:
            node.rank = _REMOVED
            while (parent := node.parent) is not None:
                sibling = parent.right if parent.left is node else parent.left
                assert sibling is not None
                node.parent = sibling.parent = None
                roots.append(sibling)
                node = parent
                node.rank = _REMOVED
        self.work += len(roots)
        roots = [root for root in roots if root.rank != _REMOVED]
        for node in children:
            node.rank = rank_of(node.size)
        return roots

    def _build(self, cluster: Node, roots: list[Node]) -> Node:
        """Pair roots of equal rank, then hang what is left from a path, by decreasing rank."""
        by_rank: list[Node | None] = [None] * self._levels
        for root in roots:
            while (twin := by_rank[root.rank]) is not None:
                by_rank[root.rank] = None
                root = Node(_RANK).adopt(twin, root)
                root.rank = twin.rank + 1
                self.work += 1
            by_rank[root.rank] = root
        self.work += self._levels
        rising = [found for found in by_rank if found is not None]
        largest = rising.pop()
        path: Node | None = None
        for root in rising:
            path = root if path is None else Node(_PATH).adopt(root, path)
        cluster.adopt(largest, path)
        cluster.rank = rank_of(cluster.size)
        return cluster

    def snapshot(self) -> tuple[TreeNode, ...]:
        """Every node that hangs from the root of some vertex, each before its children."""
        roots: dict[Node, None] = {}
        for node in self.leaves:
            while (parent := node.parent) is not None:
                node = parent
            roots[node] = None
        nodes = list(roots)
        for node in nodes:
            nodes.extend(_children(node))
        places = {node: place for place, node in enumerate(nodes)}
        return tuple([_frozen(node, places) for node in nodes])


def _children(node: Node) -> list[Node]:
    return [child for child in (node.left, node.right) if child is not None]


def _frozen(node: Node, places: dict[Node, int]) -> TreeNode:
    if node.level < 0:
        role = Role.RANK if node.level == _RANK else Role.PATH
    else:
        role = Role.CLUSTER if node.vertex < 0 else Role.VERTEX
    return TreeNode(
        role,
        None if node.parent is None else places.get(node.parent, -1),
        tuple([places[child] for child in _children(node)]),
        node.level,
        node.size,
        node.rank,
        node.marks,
        None if node.vertex < 0 else node.vertex,
    )
