"""D(MST): a minimum spanning forest over few weights, from one connectivity structure a weight.

F has weight 0, so the forest changes only when one of its own edges goes. That edge's lightest
replacement has the least weight i for which F with E_i still connects its ends.
"""

from __future__ import annotations

from dyngraph._engines.connectivity.hdt import StandaloneHdt
from dyngraph._engines.henzinger_king.edge_tours import Edge
from dyngraph._engines.interface import Pair
from dyngraph.trees._link_cut import LinkCutForest
from dyngraph_spec.invariants.hk_levels import WeightGraph
from dyngraph_spec.models import Decision


def delete_and_replace(graph: StandaloneHdt, u: int, v: int) -> Pair | None:
    """Delete an edge of the spanning forest of `graph`. Returns the edge that took its place."""
    journal: list[Decision] = []
    graph.journal = journal
    graph.delete(u, v)
    graph.journal = None
    if not graph.connected(u, v):
        return None
    a, b = journal[-1][1]
    return a, b


class _WeightGraph:
    """F with the edges of one weight. It learns of changes only when it is about to be asked."""

    def __init__(self, n: int, pairs: list[Pair]) -> None:
        self.graph = StandaloneHdt(n, pairs)
        self.pending: dict[Pair, None] = {}
        spanning = self.graph.spanning_forest()
        self.mirror = LinkCutForest(n, on_edges=False)
        self.mirror.load(spanning)
        self.in_forest = dict.fromkeys(pairs, False)
        self.in_forest.update(dict.fromkeys(spanning, True))

    def insert(self, pair: Pair) -> None:
        u, v = pair
        self.in_forest[pair] = False
        if not self.graph.connected(u, v):
            self._link(pair)
        self.graph.insert(u, v)

    def delete(self, pair: Pair) -> None:
        u, v = pair
        if not self.in_forest.pop(pair):
            self.graph.delete(u, v)
            return
        self.mirror.cut(u, v)
        if (replacement := delete_and_replace(self.graph, u, v)) is not None:
            self._link(replacement)

    def work(self) -> int:
        return self.graph.counters()["work"] + self.mirror.work

    def _link(self, pair: Pair) -> None:
        self.in_forest[pair] = True
        self.mirror.link(pair[0], pair[1])


class FewWeightsForest:
    """The edges of a graph by weight, which is their level. `paths` is F, and is kept by its owner.

    A change of weight takes O(log^2 n) amortized time, and a change of F that much for each weight.
    """

    def __init__(self, n: int, paths: LinkCutForest) -> None:
        self._n = n
        self._paths = paths
        self.of_weight: list[list[Edge]] = [[]]
        self._copies: dict[Pair, list[Edge]] = {}
        self._graphs: dict[int, _WeightGraph] = {}
        self._past_work = 0
        self.searches = 0

    def add(self, edge: Edge, weight: int) -> None:
        """Add an edge. Weight 0 is for those of F."""
        edges = self.of_weight[weight]
        edge.level, edge.place = weight, len(edges)
        edges.append(edge)
        self._copies.setdefault((edge.u, edge.v), []).append(edge)
        self._note(edge)

    def remove(self, edge: Edge) -> None:
        """Remove an edge, without replacing it."""
        edges = self.of_weight[edge.level]
        last = edges.pop()
        if last is not edge:
            last.place = edge.place
            edges[edge.place] = last
        copies = self._copies[edge.u, edge.v]
        copies.remove(edge)
        if not copies:
            del self._copies[edge.u, edge.v]
        self._note(edge)

    def reweigh(self, edge: Edge, weight: int) -> None:
        """Change the weight of an edge."""
        self.remove(edge)
        self.add(edge, weight)

    def heaviest_copy(self, u: int, v: int) -> Edge:
        """Of the edges between two nodes, one that is not in F if there is any."""
        return max(self._copies[min(u, v), max(u, v)], key=lambda edge: edge.level)

    def replacement(self, u: int, v: int, scan_limit: int) -> Edge:
        """The lightest edge that can stand in for one of F, which was removed and is no bridge."""
        self._paths.cut(u, v)
        found: Edge | None = None
        weight = 0
        while found is None:
            weight += 1
            if len(self.of_weight[weight]) <= scan_limit:
                found = self._scan(weight)
            else:
                found = self._search(weight, u, v)
        self._paths.link(u, v)
        return found

    def work(self) -> int:
        """The elementary steps of the connectivity structures."""
        return self._past_work + sum(graph.work() for graph in self._graphs.values())

    def snapshot(self) -> tuple[WeightGraph, ...]:
        """The connectivity structures, frozen."""
        return tuple(
            WeightGraph(
                weight,
                frozenset(held.graph.edges()),
                frozenset(held.pending),
                frozenset(held.graph.spanning_forest()),
                held.mirror.edges(),
            )
            for weight, held in self._graphs.items()
        )

    def _note(self, edge: Edge) -> None:
        for weight in [edge.level] if edge.level else list(self._graphs):
            held = self._graphs.get(weight)
            if held is not None:
                held.pending[edge.u, edge.v] = None
                # By now a fresh start is no dearer than catching up.
                if len(held.pending) > self._n + len(self.of_weight[weight]):
                    self._past_work += self._graphs.pop(weight).work()

    def _scan(self, weight: int) -> Edge | None:
        for edge in self.of_weight[weight]:
            if not self._paths.connected(edge.u, edge.v):
                return edge
        return None

    def _search(self, weight: int, u: int, v: int) -> Edge | None:
        """Halve this weight's path from u to v until it is one edge between the two trees of F."""
        held = self._up_to_date(weight)
        if not held.graph.connected(u, v):
            return None
        self.searches += 1
        while True:
            near, far = held.mirror.midpoint(u, v)
            if not self._paths.connected(near, far):
                return self._copy((min(near, far), max(near, far)), weight)
            if self._paths.connected(u, near):
                u = far
            else:
                v = near

    def _up_to_date(self, weight: int) -> _WeightGraph:
        held = self._graphs.get(weight)
        if held is None:
            pairs = [(edge.u, edge.v) for edge in self.of_weight[0] + self.of_weight[weight]]
            held = _WeightGraph(self._n, list(dict.fromkeys(pairs)))
            self._graphs[weight] = held
        pending, held.pending = held.pending, {}
        gone: list[Pair] = []
        for pair in pending:
            if self._copy(pair, 0) is None and self._copy(pair, weight) is None:
                gone.append(pair)
            elif pair not in held.in_forest:
                held.insert(pair)
        for pair in gone:
            if pair in held.in_forest:
                held.delete(pair)
        return held

    def _copy(self, pair: Pair, weight: int) -> Edge | None:
        for edge in self._copies.get(pair, []):
            if edge.level == weight:
                return edge
        return None
