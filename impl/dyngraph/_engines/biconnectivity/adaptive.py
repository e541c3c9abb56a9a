"""Biconnectivity by counting cycles on a shallow forest while that is cheap, else by `hdt`."""

from __future__ import annotations

from dyngraph._engines.adaptive.cycles import CycleForest, CycleNode
from dyngraph._engines.adaptive.switch import Switch, Terms
from dyngraph._engines.biconnectivity.hdt.engine import HdtBiconnectivity
from dyngraph._engines.biconnectivity.interface import BiconnectivityEngine
from dyngraph._engines.interface import Pair
from dyngraph.trees._shallow import children
from dyngraph_spec.invariants.rooted_forest import TripleCounts


class ShallowBiconnectivity(CycleForest):
    """Two tree edges at a vertex share a block when a chain of counted cycles joins them there."""

    def _count(self, a: CycleNode, b: CycleNode, change: int) -> int:
        below_a: CycleNode | None = None
        below_b: CycleNode | None = None
        length = 0
        while a is not b:
            if a.size > b.size:
                a, b = b, a
                below_a, below_b = below_b, below_a
            a.cover += change
            if below_a is not None:
                below_a.up += change
            below_a = a
            assert a.parent is not None
            a = a.parent
            length += 1
        if below_a is not None and below_b is not None:
            _tie(below_a, below_b, change)
            _tie(below_b, below_a, change)
        self.work += length
        return length

    def _turn(self, root: CycleNode, child: CycleNode) -> None:
        """Cycles from a sibling of `child` to it will go up; those up from below it, sideways."""
        super()._turn(root, child)
        below = children(child)
        self.work += len(below) + len(child.side or ())
        for sibling, count in (child.side or {}).items():
            sibling.up = count
            _tie(sibling, child, -count)
        child.side = None
        for x in below:
            if x.up:
                _tie(x, root, x.up)
                _tie(root, x, x.up)
                x.up = 0

    def _siblings_tied_to(self, first: CycleNode, goal: CycleNode | None) -> bool:
        """Whether a chain of ties from `first` reaches `goal`, or for None a cycle that goes up."""
        self._stamp += 1
        first.stamp = self._stamp
        found = [first]
        for x in found:
            if x is goal or (goal is None and x.up):
                return True
            if x.side is not None:
                self.work += len(x.side)
                for sibling in x.side:
                    if sibling.stamp != self._stamp:
                        sibling.stamp = self._stamp
                        found.append(sibling)
        return False

    def _goes_up(self, x: CycleNode) -> bool:
        """Whether the edges above `x` and above its parent share a block."""
        return x.up > 0 or self._siblings_tied_to(x, None)

    def _obstacle(self, u: int, v: int) -> CycleNode | None:
        """The first separating vertex or root met on climbing from `u` and `v` until they meet."""
        a, b = self.nodes[u], self.nodes[v]
        below_a: CycleNode | None = None
        below_b: CycleNode | None = None
        while a is not b:
            if a.size > b.size:
                a, b = b, a
                below_a, below_b = below_b, below_a
            self.work += 1
            if a.parent is None or (below_a is not None and not self._goes_up(below_a)):
                return a
            below_a, a = a, a.parent
        if (
            below_a is None
            or below_b is None
            or (self._goes_up(below_a) and self._goes_up(below_b))
        ):
            return None
        return None if self._siblings_tied_to(below_a, below_b) else a

    def _class_of(self, y: CycleNode, x: CycleNode) -> list[CycleNode]:
        """The tree neighbours of `y` whose edges share a block with that of the neighbour `x`."""
        self._stamp += 1
        x.stamp = self._stamp
        found = [x]
        for member in found:
            if member is y.parent:
                tied = [child for child in children(y) if child.up]
            else:
                tied = list(member.side or ())
                if member.up and y.parent is not None:
                    tied.append(y.parent)
            for other in tied:
                if other.stamp != self._stamp:
                    other.stamp = self._stamp
                    found.append(other)
        return found

    def _tree_neighbours(self, y: CycleNode) -> list[CycleNode]:
        return children(y) if y.parent is None else [y.parent, *children(y)]

    def _separates(self, y: CycleNode) -> bool:
        around = self._tree_neighbours(y)
        return len(around) > 1 and len(self._class_of(y, around[0])) < len(around)

    def _charge_for_classes(self, y: CycleNode) -> None:
        self.work += sum(1 + len(x.side or ()) for x in self._tree_neighbours(y))

    def biconnected(self, u: int, v: int) -> bool:
        return self._obstacle(u, v) is None

    def separating_node(self, u: int, v: int) -> int | None:
        x = self._obstacle(u, v)
        if x is None or self._root(self.nodes[u]) is not self._root(self.nodes[v]):
            return None
        return x.name

    def is_articulation_point(self, v: int) -> bool:
        self._charge_for_classes(self.nodes[v])
        return self._separates(self.nodes[v])

    def articulation_points(self) -> list[int]:
        return [y.name for y in self.nodes if self._separates(y)]

    def block(self, u: int, v: int) -> list[int] | None:
        a, b = self.nodes[u], self.nodes[v]
        if (a.parent is None and a.first_child is None) or not self.biconnected(u, v):
            return None
        if a.size > b.size:
            a = b
        # The path between them starts upwards from the end with the smaller subtree.
        first = self._tree_neighbours(a)[0] if a.parent is None else a.parent
        steps = [(a, first), (first, a)]
        for y, reached_from in steps:
            self._charge_for_classes(y)
            steps += [(x, y) for x in self._class_of(y, reached_from)[1:]]
        return [y.name for y, _ in steps]

    def snapshot(self) -> list[object]:
        counts = TripleCounts(
            self._frozen(),
            tuple(x.up for x in self.nodes),
            frozenset((x.name, y.name, k) for x in self.nodes for y, k in (x.side or {}).items()),
        )
        return [*super().snapshot(), counts]


def _tie(x: CycleNode, sibling: CycleNode, change: int) -> None:
    if x.side is None:
        x.side = {}
    count = x.side[sibling] = x.side.get(sibling, 0) + change
    if count:
        return
    del x.side[sibling]
    x.sides_dropped += 1
    # A loop over a dict also passes over its deleted entries, until it is built anew.
    if x.sides_dropped > len(x.side):
        x.side, x.sides_dropped = dict(x.side.items()) or None, 0


class AdaptiveBiconnectivity(Switch[BiconnectivityEngine]):
    def __init__(self, n: int, edges: list[Pair], small: bool = False) -> None:
        super().__init__(n, edges, Terms(8, 0.3) if small else Terms(48 * n.bit_length() ** 2))

    def build_quick(self, n: int, edges: list[Pair], allowance: int) -> ShallowBiconnectivity:
        return ShallowBiconnectivity(n, edges, allowance)

    def build_guaranteed(self, n: int, edges: list[Pair]) -> BiconnectivityEngine:
        return HdtBiconnectivity(n, edges)

    def biconnected(self, u: int, v: int) -> bool:
        return self.current().biconnected(u, v)

    def is_articulation_point(self, v: int) -> bool:
        return self.current().is_articulation_point(v)

    def articulation_points(self) -> list[int]:
        return self._engine.articulation_points()

    def separating_node(self, u: int, v: int) -> int | None:
        return self.current().separating_node(u, v)

    def block(self, u: int, v: int) -> list[int] | None:
        return self.current().block(u, v)
