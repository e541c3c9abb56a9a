"""A certificate of a maximum matching, and of the Gallai-Edmonds decomposition."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class LargestMatching(Certificate):
    """The `link` edges, which join each node to its `mate`, are a matching, and none is larger.

    A node is even if its `base` is 0 or more, and odd if that is -1. Some maximum matching misses
    a node just when it is even, and the odd nodes are the other neighbours of those.

    The nodes with one base are a part of odd size, whose edges leave it only for odd nodes. So
    every matching misses as many even nodes as there are more parts than odd nodes (Tutte and
    Berge), and this one misses no others. From each even node an alternating path leads to a free
    one, by way of each mate's `onward` edge. It meets no node twice, since it takes the ears in
    falling order and each in one `way`. Exchanging its edges frees the even node.
    """

    mate: list[int]
    link: list[int]
    base: list[int]
    onward: list[int]
    ear: list[int]
    way: list[int]
    rank: list[int]

    @condition
    def each_node_has_one_of_each(self) -> bool:
        """Every list but the edges has an item for each node."""
        return (
            len(self.mate) == len(self.link) == len(self.base) == len(self.onward) == self.n
            and len(self.ear) == len(self.way) == len(self.rank) == self.n
        )

    @condition
    def mates_share_an_edge(self) -> bool:
        """A free node has the mate -1. Any other is its mate's mate, and an end of their link."""
        n, m, edges, mate, link = self.n, len(self.edges), self.edges, self.mate, self.link
        return all(
            0 <= w < n and mate[w] == v != w and 0 <= link[v] == link[w] < m and v in edges[link[v]]
            for v, w in enumerate(mate)
            if w != -1
        )

    @condition
    def parts_are_paired_but_for_their_bases(self) -> bool:
        """Only a base is free, an odd node's mate is a base, and only a base's has another base."""
        base = self.base
        return all(
            base[v] == v
            if w == -1
            else (base[w] == w if base[v] == -1 else (base[w] != base[v]) == (base[v] == v))
            for v, w in enumerate(self.mate)
        )

    @condition
    def only_odd_nodes_join_parts(self) -> bool:
        """The ends of an edge have the same base, unless one is odd."""
        base = self.base
        return all(base[u] == base[v] or -1 in (base[u], base[v]) for u, v in self.edges)

    @condition
    def even_nodes_lead_to_free_ones(self) -> bool:
        """An even node's mate faces the other way in its ear, and has an edge to an earlier one."""
        base, ear, way = self.base, self.ear, self.way
        return all(
            ear[w] == ear[v] and way[w] != way[v] and self.leads_on(v, w, self.onward[w])
            for v, w in enumerate(self.mate)
            if w != -1 and base[v] >= 0
        )

    def leads_on(self, v: int, mate: int, edge: int) -> bool:
        """Whether the edge leads from `mate` to an even node that is earlier than `v`.

        That has a lower rank, and is in a lower ear or faces the same way in the same one.
        """
        if not (0 <= edge < len(self.edges) and mate in self.edges[edge]):
            return False
        a, b = self.edges[edge]
        z, ear = a + b - mate, self.ear
        return (
            self.base[z] >= 0
            and 0 <= self.rank[z] < self.rank[v]
            and (ear[z] < ear[v] or (ear[z] == ear[v] and self.way[z] == self.way[v]))
        )
