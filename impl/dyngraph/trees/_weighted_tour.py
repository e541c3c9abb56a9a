"""Euler-tour trees whose vertices have weights, so that one side of an edge can be sampled.

The side of an edge is a stretch of the tour, and is weighed and sampled without cutting the edge.
Operations take O(log n) amortized time unless they say otherwise.
"""

from __future__ import annotations

from dyngraph._support.native import i64
from dyngraph.trees._euler_tour import EulerTourForest
from dyngraph.trees._packed_splay import NIL
from dyngraph_spec.invariants.euler_tours import WeightedTours


class Side:
    """The subtree that `arc` leads into. It is valid until its tree or a weight in it changes.

    Its units of weight are those of the tour from `start` on, cyclically.
    """

    __slots__ = ("arc", "size", "start", "tree_size", "tree_weight", "weight")

    def __init__(
        self, arc: int, start: int, size: int, weight: int, tree_size: int, tree_weight: int
    ) -> None:
        self.arc = arc
        self.start = start
        self.size = size
        self.weight = weight
        self.tree_size = tree_size
        self.tree_weight = tree_weight


def stretch(start: int, stop: int, total: int, wraps: bool) -> int:
    """How much of a cyclic sequence lies between two places, each given by how much precedes it.

    pre: 0 <= start <= total and 0 <= stop <= total
    pre: stop <= start if wraps else start <= stop
    post: 0 <= __return__ <= total
    post: start + __return__ == stop + (total if wraps else 0)
    """
    return total - (start - stop) if wraps else stop - start


class WeightedTourForest(EulerTourForest):
    """A forest on the vertices 0..n-1, each of which has a weight, at first 0.

    >>> forest = WeightedTourForest(3)
    >>> arc, _ = forest.link(0, 1), forest.link(1, 2)
    >>> forest.set_weight(0, 5); forest.set_weight(2, 2)
    >>> side = forest.side(arc)
    >>> side.size, side.weight, forest.pick(side, 1)
    (2, 2, (2, 1))
    """

    def __init__(self, n: int) -> None:
        super().__init__(n)
        # Lists, since an exact sum of floats is an integer of any length.
        self._weights = [0]
        self._weight_below = [0]

    def refresh(self, x: i64) -> None:
        """Add up the weights of this subtree as well."""
        super().refresh(x)
        below = self._weight_below
        below[x] = self._weights[x] + below[self.left[x]] + below[self.right[x]]

    def make_room(self, entries: int) -> None:
        super().make_room(entries)
        zeros = [0] * (entries - len(self._weights))
        self._weights.extend(zeros)
        self._weight_below.extend(zeros)

    def set_weight(self, v: int, weight: int) -> None:
        """Replace the weight of a vertex."""
        x = self.vertex(v)
        self.splay(x)
        self._weights[x] = weight
        self.refresh(x)

    def tree_weight(self, v: int) -> int:
        """The weight of the tree of `v`."""
        x = self.vertex(v)
        self.splay(x)
        return self._weight_below[x]

    def side(self, arc: int) -> Side:
        """The part of the tree that would hold the head of `arc` if its edge were cut."""
        twin = self.twin[arc]
        size_to_arc, weight_to_arc = self._before(arc)
        size_to_twin, weight_to_twin = self._before(twin)
        tree_size, tree_weight = self.vertices_below[twin], self._weight_below[twin]
        # Each side has a vertex, so the sizes tell which arc is first; the weights might not.
        wraps = size_to_twin < size_to_arc
        size = stretch(size_to_arc, size_to_twin, tree_size, wraps)
        weight = stretch(weight_to_arc, weight_to_twin, tree_weight, wraps)
        return Side(arc, weight_to_arc, size, weight, tree_size, tree_weight)

    def pick(self, side: Side, unit: int) -> tuple[int, int]:
        """The vertex that has the given unit of the side's weight, and which of its own that is."""
        x = side.arc
        self.splay(x)
        unit = (side.start + unit) % side.tree_weight
        while True:
            following = self.left[x]
            before = self._weight_below[following]
            if unit >= before:
                unit -= before
                if unit < self._weights[x]:
                    self.splay(x)
                    return self.head[x], unit
                unit -= self._weights[x]
                following = self.right[x]
            assert following != NIL
            x = following

    def entries(self, side: Side) -> list[int]:
        """The vertices and arcs of a side, in O(log n) amortized time for each."""
        entries: list[int] = []
        x = self._following(side.arc)
        while x != self.twin[side.arc]:
            entries.append(x)
            x = self._following(x)
        return entries

    def weighted_snapshot(self) -> WeightedTours:
        """Every tour with its weights, frozen. Changes nothing."""
        weights = [
            tuple([(self._weights[x], self._weight_below[x]) for x in tour])
            for tour in self._tours()
        ]
        return WeightedTours(self.snapshot(), tuple(weights))

    def _fill(self, x: int, head: int, twin: int, marks: int) -> None:
        self._weights[x] = 0
        super()._fill(x, head, twin, marks)

    def _before(self, x: int) -> tuple[int, int]:
        """Splay `x`. Returns the number of vertices and the weight that come before it."""
        self.splay(x)
        return self.vertices_below[self.left[x]], self._weight_below[self.left[x]]

    def _following(self, x: int) -> int:
        self.splay(x)
        x = self.leftmost(x if self.right[x] == NIL else self.right[x])
        self.splay(x)
        return x
