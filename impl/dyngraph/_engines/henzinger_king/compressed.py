"""A level whose size follows that of E_i: the compressed forest of the 2-edge paper's §3.1."""

from __future__ import annotations

from dyngraph._engines.henzinger_king.level import Host, Level, Superedge
from dyngraph.trees._link_cut import LinkCutForest
from dyngraph_spec.invariants.hk_levels import ACTIVE


class CompressedLevel(Level):
    """Superedges stand for whole paths, and only the nodes at their ends are active.

    `names` is N(i) and N'(i) in one: F, with a superedge's name on all that lies inside it.
    """

    def __init__(self, index: int, n: int, paths: LinkCutForest, host: Host) -> None:
        super().__init__(index, n, paths, host)
        self.names = LinkCutForest(n, on_edges=True, on_vertices=True)
        self.active: dict[int, None] = {}
        self.splits = 0
        self._named: dict[int, Superedge] = {}
        self._last_name = ACTIVE

    def is_active(self, x: int) -> bool:
        return x in self.active

    def is_empty(self) -> bool:
        return not self.active

    def over(self, u: int, v: int) -> Superedge | None:
        return self._named.get(self.names.cost(u, v)) if self._named else None

    def through(self, x: int) -> Superedge | None:
        return self.over(x, x)

    def insert(self, u: int, v: int) -> None:
        """`insertS`, between active nodes with nothing represented between them."""
        self._name(self._link(u, self._paths.step(u, v, 1), self._paths.step(v, u, 1), v), 0)
        self._host.represented(self.index, u, v, +1)

    def remove(self, superedge: Superedge) -> None:
        """`removeS`."""
        name = self.names.cost(superedge.u, superedge.after_u)
        del self._named[name]
        self._add_inside(superedge, -name)
        super().remove(superedge)

    def activate(self, x: int) -> None:
        """`insertV`. Splitting a superedge leaves the same edges represented."""
        if x in self.active:
            return
        self._host.activating(self.index, x)
        self.active[x] = None
        name = self.names.cost(x, x)
        self.names.set_cost(x, x, ACTIVE)
        if name:
            self.splits += 1
            whole = self._named.pop(name)
            self._unlink(whole)
            u, v = whole.u, whole.v
            self._named[name] = self._link(u, whole.after_u, self._paths.step(x, u, 1), x)
            self._name(self._link(x, self._paths.step(x, v, 1), whole.before_v, v), name)

    def connect(self, u: int, v: int) -> None:
        """Represent the whole path, with a new superedge for each stretch that has none."""
        self.activate(u)
        self.activate(v)
        while u != v and (gap := self.names.first_at_most(u, v, 0)) is not None:
            start = self._paths.meet(gap.u, gap.v, u)
            self.activate(start)
            stop = self.names.first_at_least(gap.u + gap.v - start, v, ACTIVE)
            assert stop is not None
            u = stop.u
            self.activate(u)
            self.insert(start, u)

    def release(self, u: int, v: int) -> bool:
        if self.over(u, v) is None:
            return False
        self.activate(u)
        self.activate(v)
        return super().release(u, v)

    def rejoin(self, u: int, v: int, a: int, b: int) -> None:
        self.connect(u, v)

    def clear(self) -> None:
        """Discard every superedge, node and edge, in time that follows their number."""
        for name, superedge in self._named.items():
            self.names.add(superedge.u, superedge.v, -name)
            self._host.represented(self.index, superedge.u, superedge.v, -1)
        for x in self.active:
            self.names.set_cost(x, x, 0)
        self.tours.clear()
        self.active = {}
        self.superedges = {}
        self._leaving = {}
        self._named = {}
        self._last_name = ACTIVE

    def _name(self, superedge: Superedge, old_name: int) -> None:
        self._last_name += 1
        self._named[self._last_name] = superedge
        self._add_inside(superedge, self._last_name - old_name)

    def _add_inside(self, superedge: Superedge, amount: int) -> None:
        self.names.add(superedge.u, superedge.v, amount)
        self.names.set_cost(superedge.v, superedge.v, ACTIVE)
        self.names.set_cost(superedge.u, superedge.u, ACTIVE)
