"""Certificates of k-vertex connectivity: a small cut, or fans of paths that none can block."""

from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class VertexCut(Certificate):
    """The nodes in `cut` are a small cut, so the graph is not k-vertex-connected.

    Without them no walk can change its `side`, which is 0 or 1. The side of `cut[i]` is 2 + i.

    >>> from dyngraph_spec.certificates import verify
    >>> path = {"kind": "VertexCut", "n": 3, "edges": [[0, 1], [1, 2]], "k": 2}
    >>> verify({**path, "cut": [1], "side": [0, 2, 1]}).cut
    [1]
    """

    k: int
    cut: list[int]
    side: list[int]

    @condition
    def both_sides_have_nodes(self) -> bool:
        """Every node has a side, and the sides 0 and 1 both occur."""
        return len(self.side) == self.n and 0 in self.side and 1 in self.side

    @condition
    def the_cut_is_fewer_than_k_nodes(self) -> bool:
        """It lists fewer than k nodes, each once: just those that are on neither side."""
        cut, side = self.cut, self.side
        return (
            len(cut) < self.k
            and all(0 <= v < self.n and side[v] == 2 + at for at, v in enumerate(cut))
            and all(
                0 <= own < 2 + len(cut) and (own < 2 or cut[own - 2] == v)
                for v, own in enumerate(side)
            )
        )

    @condition
    def no_edge_joins_the_sides(self) -> bool:
        """No edge has one end on side 0 and the other on side 1."""
        side = self.side
        return all(side[u] + side[v] != 1 for u, v in self.edges)


@dataclass(frozen=True)
class NoVertexCut(Certificate):
    """There is no small cut, so the graph is k-vertex-connected just when it has over k nodes.

    A *fan* is k paths from its *tips* to its hub that share no other node, so a small cut misses
    one. Any two of the `first` nodes are adjacent, or one is the hub of a fan from neighbours of
    the other. Every other node is the hub of a fan from nodes of lower `rank`. So all that a small
    cut leaves is connected, by induction on the rank. This is Even's method.

    Fan f lists its paths in `paths[f]`, each from its tip and without `hubs[f]`. `bounds[f]` has
    where each begins and the last one ends. `steps[f]` has the edge that leads on from each node.
    `edge_to[i][v]` is an edge from v to `first[i]`, or -1. `between[i][j]` is a fan, for j < i.
    """

    k: int
    hubs: list[int]
    paths: list[list[int]]
    steps: list[list[int]]
    bounds: list[list[int]]
    first: list[int]
    edge_to: list[list[int]]
    between: list[list[int]]
    rank: list[int]

    @condition
    def each_fan_has_k_disjoint_paths(self) -> bool:
        """Its bounds mark off k paths that are not empty, and no node is in it twice."""
        return (
            self.k >= 1
            and len(self.hubs) == len(self.paths) == len(self.steps) == len(self.bounds)
            and all(
                len(set(nodes)) == len(nodes)
                and len(steps) == len(nodes)
                and len(bounds) == self.k + 1
                and all(0 <= start < end <= len(nodes) for start, end in pairwise(bounds))
                for nodes, steps, bounds in zip(self.paths, self.steps, self.bounds, strict=True)
            )
        )

    @condition
    def paths_lead_to_their_hubs(self) -> bool:
        """Each step is an edge from its node to the next of the path, or at last to the hub."""
        return all(
            self.joins(
                steps[start + i],
                nodes[start + i],
                nodes[start + i + 1] if start + i + 1 < end else hub,
            )
            for hub, nodes, steps, bounds in zip(
                self.hubs, self.paths, self.steps, self.bounds, strict=True
            )
            for start, end in pairwise(bounds)
            for i in range(end - start)
        )

    @condition
    def the_first_nodes_have_these_neighbours(self) -> bool:
        """Each has a row with, for every node, either -1 or an edge between the two."""
        return len(self.edge_to) == len(self.first) and all(
            0 <= u < self.n
            and len(row) == self.n
            and all(edge == -1 or self.joins(edge, v, u) for v, edge in enumerate(row))
            for u, row in zip(self.first, self.edge_to, strict=True)
        )

    @condition
    def no_small_cut_parts_the_first_nodes(self) -> bool:
        """Of any two, the later is a neighbour of the other, or has a fan from such neighbours."""
        edge_to = self.edge_to
        return len(self.between) == len(self.first) and all(
            len(fans) == i
            and all(
                edge_to[j][self.first[i]] != -1
                or (
                    self.is_fan_of(fan, self.first[i])
                    and all(edge_to[j][self.tip(fan, path)] != -1 for path in range(self.k))
                )
                for j, fan in enumerate(fans)
            )
            for i, fans in enumerate(self.between)
        )

    @condition
    def later_nodes_have_fans_from_earlier_ones(self) -> bool:
        """The first nodes have the lowest ranks. The next are those of the fans' hubs, in order."""
        rank, firsts = self.rank, len(self.first)
        return len(rank) == self.n and all(
            self.first[own] == v
            if 0 <= own < firsts
            else self.is_fan_of(own - firsts, v)
            and all(rank[self.tip(own - firsts, path)] < own for path in range(self.k))
            for v, own in enumerate(rank)
        )

    def joins(self, edge: int, u: int, v: int) -> bool:
        """Whether this is an edge between `u` and `v`."""
        if not 0 <= edge < len(self.edges):
            return False
        a, b = self.edges[edge]
        return (a == u and b == v) or (a == v and b == u)

    def is_fan_of(self, fan: int, v: int) -> bool:
        """Whether this is a fan whose hub is `v`."""
        return 0 <= fan < len(self.hubs) and self.hubs[fan] == v

    def tip(self, fan: int, path: int) -> int:
        """The node at which one path of a fan begins."""
        return self.paths[fan][self.bounds[fan][path]]
