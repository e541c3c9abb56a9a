"""A certificate of the components."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class Components(Certificate):
    """Two nodes are connected just when they have the same `root`.

    No walk can change the root, and the `link` edges lead from each node down to its own.
    """

    root: list[int]
    link: list[int]
    depth: list[int]

    @condition
    def each_node_has_a_root_a_link_and_a_depth(self) -> bool:
        """There is one of each for every node, and no depth is negative."""
        return len(self.root) == len(self.link) == len(self.depth) == self.n and all(
            depth >= 0 for depth in self.depth
        )

    @condition
    def edges_stay_in_one_component(self) -> bool:
        """The ends of an edge have the same root."""
        root = self.root
        return all(root[u] == root[v] for u, v in self.edges)

    @condition
    def links_lead_towards_the_roots(self) -> bool:
        """A root has no link and no depth. Any other node's link is an edge to one less deep."""
        root, depth = self.root, self.depth
        return all(
            link == -1 and depth[v] == 0 if root[v] == v else self.descends(v, link)
            for v, link in enumerate(self.link)
        )

    def descends(self, v: int, link: int) -> bool:
        """Whether this is an edge from `v` to a node whose depth is one less."""
        if not 0 <= link < len(self.edges):
            return False
        a, b = self.edges[link]
        return v in (a, b) and self.depth[a + b - v] == self.depth[v] - 1
