"""What the certificates of bridges and of blocks share: a second way up from each node."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import condition
from dyngraph_spec.certificates.connectivity import Components


@dataclass(frozen=True)
class LowPoints(Components):
    """A walk leads from each node to its `low` point, by neither its link nor a node less deep.

    The walk follows the `escape` edges. A depth-first search finds such low points, but the
    theorems ask nothing of the forest's shape.
    """

    low: list[int]
    escape: list[int]

    @condition
    def each_node_has_a_low_point_and_an_escape(self) -> bool:
        """There is one of each for every node, and a low point is a node."""
        n = self.n
        return len(self.low) == len(self.escape) == n and all(0 <= low < n for low in self.low)

    @condition
    def escapes_lead_to_the_low_points(self) -> bool:
        """A node has no escape if it is its own low point, and otherwise one that leads on."""
        low = self.low
        return all(
            escape == -1 if low[v] == v else self.leads_on(v, escape, low[v])
            for v, escape in enumerate(self.escape)
        )

    def leads_on(self, v: int, escape: int, low: int) -> bool:
        """Whether this edge, no link of `v`, leads to `low` or to a deeper node bound for it."""
        if not 0 <= escape < len(self.edges) or escape == self.link[v]:
            return False
        a, b = self.edges[escape]
        w = a + b - v
        return v in (a, b) and (w == low or (self.low[w] == low and self.depth[w] > self.depth[v]))
