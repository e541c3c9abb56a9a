"""A certificate of the bridges and the 2-edge components."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import condition
from dyngraph_spec.certificates.low_points import LowPoints


@dataclass(frozen=True)
class TwoEdgeComponents(LowPoints):
    """Two nodes are 2-edge-connected just when they have the same `top`.

    The bridges are the edges whose ends have different tops. Whichever edge fails, a node can climb
    to its top, by its link or else to its low point. Only a top's link leaves the subtree below it.
    """

    top: list[int]

    @condition
    def nodes_have_two_ways_up(self) -> bool:
        """A node is a top, or shares one with its parent and with a low point that is less deep."""
        top, depth, link, edges = self.top, self.depth, self.link, self.edges
        return len(top) == self.n and all(
            depth[low] < depth[v] and top[edges[link[v]][0]] == top[edges[link[v]][1]] == top[low]
            for v, low in enumerate(self.low)
            if top[v] != v
        )

    @condition
    def only_links_join_the_parts(self) -> bool:
        """An edge whose ends have different tops is the link of one of them."""
        top, link = self.top, self.link
        return all(
            top[u] == top[v] or e in (link[u], link[v]) for e, (u, v) in enumerate(self.edges)
        )
