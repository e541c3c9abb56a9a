"""Euler-tour trees (Henzinger and King): a dynamic forest whose trees can be sized and searched.

A tree is the cyclic sequence of a walk around it, kept in a splay tree. The walk has one entry for
each vertex and one for each direction of each edge. Operations take O(log n) amortized time unless
they say otherwise.
"""

from __future__ import annotations

from dyngraph._support.static import adjacency
from dyngraph.trees._splay import SplayNode, build, in_order, join, splay, swap_left, swap_right
from dyngraph_spec.invariants.euler_tours import EulerTours, Tour, Visit


class TourNode(SplayNode):
    """The arc `tail` -> `head`, whose reverse is `twin`, or a vertex when the two are equal."""

    __slots__ = ("head", "marks", "marks_below", "size", "tail", "twin")

    def __init__(self, tail: int, head: int) -> None:
        super().__init__()
        self.tail = tail
        self.head = head
        self.twin: TourNode | None = None
        self.marks = 0
        self.marks_below = 0
        self.size = 1 if tail == head else 0

    def refresh(self) -> None:
        """Count the vertices and gather the marks of this subtree."""
        size = 1 if self.tail == self.head else 0
        marks = self.marks
        left = self.left
        if left is not None:
            size += left.size
            marks |= left.marks_below
        right = self.right
        if right is not None:
            size += right.size
            marks |= right.marks_below
        self.size = size
        self.marks_below = marks


class EulerTourForest:
    """A forest on the vertices 0..n-1. An edge is named by the arc that `link` returned.

    Entries carry bit marks, and `find` reaches a marked entry of a tree without scanning it.

    >>> forest = EulerTourForest(4)
    >>> edge, _ = forest.link(0, 1), forest.link(1, 2)
    >>> forest.size(2), forest.path(2, 0)
    (3, [2, 1, 0])
    >>> forest.cut(edge)
    >>> forest.connected(0, 2)
    False
    """

    def __init__(self, n: int) -> None:
        # Made on first use: on high levels most vertices are never touched.
        self._vertices: list[TourNode | None] = [None] * n
        self._shallow = 2 * n.bit_length()
        self.work = 0

    def vertex(self, v: int) -> TourNode:
        """The entry of `v` itself."""
        node = self._vertices[v]
        if node is None:
            node = self._entry(v, v)
            self._vertices[v] = node
        return node

    def load(self, edges: list[tuple[int, int]]) -> list[TourNode]:
        """Fill an empty forest in linear time. Returns the arc u -> v with u < v of each edge."""
        unvisited = adjacency(len(self._vertices), edges)
        arcs: list[TourNode] = []
        for root in range(len(unvisited)):
            if not unvisited[root]:
                continue
            tour = [self.vertex(root)]
            way_back: list[TourNode] = []
            at = root
            while unvisited[at] or way_back:
                if not unvisited[at]:
                    tour.append(way_back.pop())
                    at = tour[-1].head
                elif self._vertices[child := unvisited[at].pop()] is None:
                    there, back = self._arc_pair(at, child)
                    arcs.append(there if at < child else back)
                    way_back.append(back)
                    tour.append(there)
                    tour.append(self.vertex(child))
                    at = child
            build(tour)
            self.work += len(tour)
        return arcs

    def link(self, u: int, v: int) -> TourNode:
        """Join the trees of `u` and `v`, which must differ. Returns the arc u -> v."""
        there, back = self._arc_pair(u, v)
        at_u, at_v = self._lift(self.vertex(u)), self._lift(self.vertex(v))
        before_u, before_v = swap_left(at_u, None), swap_left(at_v, None)
        if before_v is not None:
            self.work += join(at_v, before_v)
            self._lift(at_v)
        swap_left(there, before_u)
        swap_right(there, at_v)
        swap_left(back, there)
        swap_right(back, at_u)
        return there

    def cut(self, arc: TourNode) -> None:
        """Remove an edge. What its two arcs enclose is one new tree, and the rest is the other."""
        twin = arc.twin
        assert twin is not None
        arc.twin = twin.twin = None
        self._lift(arc)
        before, after = swap_left(arc, None), swap_right(arc, None)
        self._lift(twin)
        twin_came_first = before is not None and (before is twin or before.parent is not None)
        before_twin, after_twin = swap_left(twin, None), swap_right(twin, None)
        if twin_came_first:
            self.work += join(before_twin, after)
        else:
            self.work += join(before, after_twin)

    def connected(self, u: int, v: int) -> bool:
        """Whether `u` and `v` are in one tree."""
        at_u, at_v = self._vertices[u], self._vertices[v]
        if u == v or at_u is None or at_v is None:
            return u == v
        root = self._root_of(at_u)
        return root is self._root_of(at_v) or root.parent is not None

    def size(self, v: int) -> int:
        """The number of vertices in the tree of `v`."""
        node = self._vertices[v]
        return 1 if node is None else self._root_of(node).size

    def set_marks(self, node: TourNode, marks: int) -> None:
        """Replace the marks of an entry."""
        self._lift(node).marks = marks
        node.refresh()

    def find(self, v: int, mark: int) -> TourNode | None:
        """An entry with `mark` in the tree of `v`, if there is one."""
        node = self._vertices[v]
        if node is None or not (node := self._root_of(node)).marks_below & mark:
            return None
        while not node.marks & mark:
            left = node.left
            node = left if left is not None and left.marks_below & mark else node.right
            assert node is not None
        return self._lift(node)

    def vertices(self, v: int) -> list[int]:
        """The vertices in the tree of `v`, in time linear in their number."""
        return [node.head for node in self._tour_from(v) if node.tail == node.head]

    def path(self, u: int, v: int) -> list[int]:
        """The path between connected vertices, in time linear in the size of their tree."""
        path = [u]
        for node in self._tour_from(u):
            if path[-1] == v:
                break
            if len(path) > 1 and node.head == path[-2]:
                path.pop()
            elif node.tail != node.head:
                path.append(node.head)
        return path

    def snapshot(self) -> EulerTours:
        """Every tour with its search tree, frozen. Changes nothing."""
        return EulerTours(tuple([_frozen(tour) for tour in self._tours()]))

    def _tours(self) -> list[list[TourNode]]:
        seen: set[TourNode] = set()
        tours: list[list[TourNode]] = []
        for node in self._vertices:
            if node is None or node in seen:
                continue
            root = node
            while (parent := root.parent) is not None:
                root = parent
            nodes = in_order(root)
            seen.update(nodes)
            tours.append(nodes)
        return tours

    def _entry(self, tail: int, head: int) -> TourNode:
        return TourNode(tail, head)

    def _arc_pair(self, u: int, v: int) -> tuple[TourNode, TourNode]:
        there, back = self._entry(u, v), self._entry(v, u)
        there.twin, back.twin = back, there
        return there, back

    def _root_of(self, node: TourNode) -> TourNode:
        """A walk of O(log n) steps needs no splay to pay for it, and is several times quicker."""
        root, depth = node, 0
        while (parent := root.parent) is not None:
            root, depth = parent, depth + 1
        if depth > self._shallow:
            return self._lift(node)
        self.work += 1 + depth // 2
        return root

    def _lift(self, node: TourNode) -> TourNode:
        self.work += splay(node)
        return node

    def _tour_from(self, v: int) -> list[TourNode]:
        start = self._lift(self.vertex(v))
        tour = in_order(start)
        self.work += len(tour)
        at = tour.index(start)
        return tour[at:] + tour[:at]


def _frozen(tour: list[TourNode]) -> Tour:
    position: dict[TourNode | None, int] = {node: at for at, node in enumerate(tour)}
    return tuple(
        Visit(
            node.tail,
            node.head,
            node.marks,
            position.get(node.left),
            position.get(node.right),
            position.get(node.parent),
            node.size,
            node.marks_below,
        )
        for node in tour
    )
