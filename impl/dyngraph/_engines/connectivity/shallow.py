"""Connectivity on a shallow forest whose vertices know their component.

Only a split or a merge walks to a root, or through the whole of the smaller side. Any other update
climbs from two nodes until they meet. An ancestor has the larger subtree, so of two different nodes
the one with the smaller is always below the meeting point.
"""

from __future__ import annotations

from dyngraph._engines.interface import Pair
from dyngraph.trees._shallow import Node, ShallowForest, attach, detach
from dyngraph_spec.invariants.forest_indexes import ComponentLabels


class _Component:
    """What the vertices of one tree share."""

    def __init__(self) -> None:
        self.size = 0


class ShallowConnectivity(ShallowForest[Node]):
    """A simple graph. It takes the first replacement that it meets, and new edges as shortcuts."""

    def __init__(self, n: int, edges: list[Pair], allowance: int) -> None:
        super().__init__([Node(v) for v in range(n)], edges, allowance)
        self._replacements = 0
        self._shortcuts = 0
        self._component_of = [_Component()] * n
        for root in self.nodes:
            if root.parent is None:
                self._assign(self._subtree(root), _Component())
        self.work = 0

    def insert(self, u: int, v: int) -> None:
        a, b = self.nodes[u], self.nodes[v]
        of_a, of_b = self._component_of[u], self._component_of[v]
        if of_a is of_b:
            self._close_cycle(a, b)
        elif of_a.size <= of_b.size:
            self._merge(a, b, of_b)
        else:
            self._merge(b, a, of_a)

    def delete(self, u: int, v: int) -> None:
        a, b = self.nodes[u], self.nodes[v]
        if a.parent is not b and b.parent is not a:
            self._unlist(a, b)
            return
        child, parent = (a, b) if a.parent is b else (b, a)
        component = self._component_of[u]
        if 2 * child.size > component.size:
            self._reroot(child)
            child = parent
        self._reconnect(child, component)

    def _assign(self, nodes: list[Node], component: _Component) -> None:
        component.size += len(nodes)
        for x in nodes:
            self._component_of[x.name] = component

    def _merge(self, x: Node, parent: Node, larger: _Component) -> None:
        self._reroot(x)
        self._assign(self._subtree(x), larger)
        self._link(x, parent)

    def _close_cycle(self, a: Node, b: Node) -> None:
        """If one end is much the deeper, hang it from the other, with the ancestors that gain."""
        gap = self._depth_gap(a, b)
        if gap < 0:
            a, b, gap = b, a, -gap
        if gap <= 1:
            self._list(a, b)
            return
        top = a
        for _ in range(gap // 2 - 1):
            assert top.parent is not None
            top = top.parent
        assert top.parent is not None
        self._list(top, top.parent)
        self._rehang(top, a, b)
        self._shortcuts += 1

    def _depth_gap(self, a: Node, b: Node) -> int:
        """The depth of `a` less that of `b`, in one tree."""
        from_a = from_b = 0
        while a is not b:
            if a.size <= b.size:
                assert a.parent is not None
                a, from_a = a.parent, from_a + 1
            else:
                assert b.parent is not None
                b, from_b = b.parent, from_b + 1
        self.work += from_a + from_b
        return from_a - from_b

    def _rehang(self, top: Node, x: Node, parent: Node) -> None:
        """Hang the subtree of `top`, by its node `x`, from a `parent` elsewhere in the tree."""
        losing, gaining, moved, steps = top.parent, parent, top.size, 1
        while losing is not gaining:
            assert losing is not None
            if losing.size <= gaining.size:
                losing.size -= moved
                losing = losing.parent
            else:
                gaining.size += moved
                assert gaining.parent is not None
                gaining = gaining.parent
            steps += 1
        self.work += steps
        detach(top)
        self._reroot(x)
        attach(x, parent)

    def _reconnect(self, top: Node, component: _Component) -> None:
        """Search below `top`, breadth first, for an edge to replace the one above it."""
        self._stamp += 1
        top.stamp = self._stamp
        queue = [top]
        for x in queue:
            if x.nontree is not None:
                for y in x.nontree:
                    if not self._is_below(y, top):
                        self._unlist(x, y)
                        self._rehang(top, x, y)
                        self._replacements += 1
                        return
            self._enqueue_children(x, queue)
        self._cut(top)
        component.size -= top.size
        self._assign(queue, _Component())

    def _is_below(self, y: Node, top: Node) -> bool:
        """Only nodes below `top` have its stamp. A walk that finds one is stamped too."""
        x = y
        self.work += 1
        while x.stamp != self._stamp:
            if x.size >= top.size:
                return False
            assert x.parent is not None
            x = x.parent
            self.work += 1
        while y is not x:
            y.stamp = self._stamp
            assert y.parent is not None
            y = y.parent
        return True

    def connected(self, u: int, v: int) -> bool:
        return self._component_of[u] is self._component_of[v]

    def component_size(self, v: int) -> int:
        return self._component_of[v].size

    def component(self, v: int) -> list[int]:
        return [x.name for x in self._subtree(self._root(self.nodes[v]))]

    def number_of_components(self) -> int:
        return self.trees

    def path(self, u: int, v: int) -> list[int]:
        from_u, from_v = [self.nodes[u]], [self.nodes[v]]
        while from_u[-1] is not from_v[-1]:
            lower = from_u if from_u[-1].size <= from_v[-1].size else from_v
            assert lower[-1].parent is not None
            lower.append(lower[-1].parent)
        return [x.name for x in from_u + from_v[-2::-1]]

    def counters(self) -> dict[str, int]:
        return {
            "work": self.work,
            "shallow_replacements": self._replacements,
            "shortcuts": self._shortcuts,
        }

    def snapshot(self) -> list[object]:
        numbers: dict[_Component, int] = {}
        labels = tuple([numbers.setdefault(each, len(numbers)) for each in self._component_of])
        sizes = tuple([each.size for each in numbers])
        return [*super().snapshot(), ComponentLabels(self._frozen(), labels, sizes)]
