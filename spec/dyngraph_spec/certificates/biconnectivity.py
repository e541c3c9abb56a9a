"""A certificate of the blocks and the articulation points."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import condition
from dyngraph_spec.certificates.low_points import LowPoints


@dataclass(frozen=True)
class Blocks(LowPoints):
    """A block is the nodes that have one `first` node, other than a root, with their `head`.

    So two nodes are biconnected just when they have the same first node, or one is the other's
    head; and the articulation points are the nodes in two blocks. Whichever node fails, any other
    of a block can climb to the first node or the head, by its link or else to its low point. An
    edge that leaves the subtree of a first node ends at the head.
    """

    first: list[int]
    head: list[int]

    @condition
    def nodes_have_two_ways_up(self) -> bool:
        """A root is first and has no head. Any other node is first below its head, or follows."""
        first, head = self.first, self.head
        return len(first) == len(head) == self.n and all(
            first[v] == v and head[v] == -1 if link == -1 else self.is_held(v, link)
            for v, link in enumerate(self.link)
        )

    def is_held(self, v: int, link: int) -> bool:
        """Whether its parent is its head, or else in its block with a low point above that."""
        a, b = self.edges[link]
        parent, low, first, head = a + b - v, self.low[v], self.first[v], self.head[v]
        if first == v:
            return head == parent
        return (
            self.first[parent] == first
            and self.head[parent] == head
            and self.depth[low] < self.depth[parent]
            and (self.first[low] == first or low == head)
        )

    @condition
    def edges_stay_in_one_block(self) -> bool:
        """The ends of an edge have the same first node, or one is the other's head."""
        first, head = self.first, self.head
        return all(first[u] == first[v] or head[u] == v or head[v] == u for u, v in self.edges)
