"""Certificates of k-edge connectivity: a small cut, or forests that leave room for none."""

from dataclasses import dataclass
from itertools import pairwise

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class EdgeCut(Certificate):
    """The edges in `cut` are a small cut, so the graph is not k-edge-connected.

    Without them no walk can change its `side`. An edge's `place` is where `cut` lists it.

    >>> from dyngraph_spec.certificates import verify
    >>> bridge = {"kind": "EdgeCut", "n": 2, "edges": [[0, 1]], "k": 2}
    >>> verify({**bridge, "cut": [0], "place": [0], "side": [0, 1]}).cut
    [0]
    """

    k: int
    cut: list[int]
    place: list[int]
    side: list[int]

    @condition
    def the_cut_is_fewer_than_k_edges(self) -> bool:
        """It lists fewer than k edges, each at its own place."""
        m, place = len(self.edges), self.place
        return (
            len(self.cut) < self.k
            and len(place) == m
            and all(0 <= edge < m and place[edge] == at for at, edge in enumerate(self.cut))
        )

    @condition
    def both_sides_have_nodes(self) -> bool:
        """Every node has a side, and the sides 0 and 1 both occur."""
        return len(self.side) == self.n and 0 in self.side and 1 in self.side

    @condition
    def only_the_cut_joins_the_sides(self) -> bool:
        """An edge whose ends are on different sides is in the cut."""
        side, place, cut = self.side, self.place, self.cut
        return all(
            0 <= place[edge] < len(cut) and cut[place[edge]] == edge
            for edge, (u, v) in enumerate(self.edges)
            if side[u] != side[v]
        )


@dataclass(frozen=True)
class NoEdgeCut(Certificate):
    """There is no small cut, so the graph is k-edge-connected just when it has two nodes or more.

    Edge e has the arc 2e from its first end to its second, and 2e + 1 back. Each node v but the
    `root` has k arcs `into[0][v]`, `into[1][v]`, ... Each such arc is in one of k forests, as the
    `link` of its deeper end. A set S without the root has k|S| of them into its nodes. Its least
    deep node in a forest has no link within S, so at most k(|S| - 1) lie within, and k come in.

    >>> from dyngraph_spec.certificates import verify
    >>> twins = {"kind": "NoEdgeCut", "n": 2, "edges": [[0, 1], [0, 1]], "k": 2, "root": 0}
    >>> arcs, depth = [[-1, 0], [-1, 2]], [[0, 1], [0, 1]]
    >>> verify({**twins, "into": arcs, "forest": [0, -1, 1, -1], "link": arcs, "depth": depth}).k
    2
    """

    k: int
    root: int
    into: list[list[int]]
    forest: list[int]
    link: list[list[int]]
    depth: list[list[int]]

    @condition
    def there_are_k_forests(self) -> bool:
        """Each table has k rows of n, or none if n < 2, and `forest` has an entry for each arc."""
        rows = self.k if self.n >= 2 else 0
        return (
            self.k >= 1
            and len(self.forest) == 2 * len(self.edges)
            and all(
                len(table) == rows and all(len(row) == self.n for row in table)
                for table in (self.into, self.link, self.depth)
            )
        )

    @condition
    def no_arc_is_counted_twice(self) -> bool:
        """The arcs into a node other than the root are listed in rising order."""
        root = self.root
        return all(
            arc < later[v] or v == root
            for row, later in pairwise(self.into)
            for v, arc in enumerate(row)
        )

    @condition
    def k_links_enter_each_node(self) -> bool:
        """Each arc listed for a node other than the root leads into it, and is a link."""
        root = self.root
        return all(
            v == root or self.is_link_into(v, arc) for row in self.into for v, arc in enumerate(row)
        )

    def is_link_into(self, v: int, arc: int) -> bool:
        """Whether this is an arc into `v` and, in its forest, the link of its deeper end."""
        if not (0 <= arc < len(self.forest) and 0 <= self.forest[arc] < self.k):
            return False
        a, b = self.edges[arc // 2]
        forest = self.forest[arc]
        depth = self.depth[forest]
        return (
            v == (b if arc % 2 == 0 else a)
            and depth[a] != depth[b]
            and self.link[forest][a if depth[a] > depth[b] else b] == arc
        )
