"""The two Even-Shiloach trees around one vertex."""

from __future__ import annotations

from dyngraph._engines.reachability.walks import without_loops
from dyngraph.trees._even_shiloach import DatedDigraph, EvenShiloachTree
from dyngraph_spec.invariants import even_shiloach as spec
from dyngraph_spec.invariants.hubs import Hubs


class Balls:
    """The paper's out(x, k) and in(x, k), on the arcs that are there now. Both hold x."""

    def __init__(self, graph: DatedDigraph, centre: int, radius: int) -> None:
        self.centre = centre
        self.outward = EvenShiloachTree(graph, centre, radius, True)
        self.inward = EvenShiloachTree(graph, centre, radius, False)

    def snapshot(self) -> spec.Balls:
        return spec.Balls(self.outward.snapshot(), self.inward.snapshot())


class Witnesses:
    """Balls that each vouch for the pairs with one vertex in in(x) and the other in out(x)."""

    def __init__(self, graph: DatedDigraph, balls: list[Balls]) -> None:
        self.balls = balls
        self.sightings = 0
        self._graph = graph

    def between(self, u: int, v: int) -> Balls | None:
        """The first that vouches for a path from `u` to `v`."""
        for balls in self.balls:
            self._graph.work += 1
            if u in balls.inward.depth and v in balls.outward.depth:
                self.sightings += 1
                return balls
        return None

    def path(self, u: int, v: int) -> list[int] | None:
        """A path that one of them vouches for."""
        balls = self.between(u, v)
        if balls is None:
            return None
        return without_loops(balls.inward.path(u) + balls.outward.path(v))

    def beyond(self, v: int, outward: bool) -> set[int]:
        """All that they show `v` to reach, or if not `outward` to reach `v`."""
        found: set[int] = set()
        self._graph.work += len(self.balls)
        for balls in self.balls:
            near, far = (balls.inward, balls.outward) if outward else (balls.outward, balls.inward)
            if v in near.depth:
                found.update(far.depth)
                self._graph.work += len(far.depth)
        return found


def all_trees(old: Hubs, others: list[spec.Balls]) -> spec.EvenShiloachTrees:
    """The snapshot that holds the trees of the hub structure, and any others, to the graph."""
    trees = [tree for balls in [*old.balls, *others] for tree in (balls.outward, balls.inward)]
    return spec.EvenShiloachTrees(old.dates, tuple(trees))
