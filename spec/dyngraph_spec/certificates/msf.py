"""A certificate of a minimum spanning forest."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import condition
from dyngraph_spec.certificates.connectivity import Components
from dyngraph_spec.graph import Weight


@dataclass(frozen=True)
class MinimumForest(Components):
    """The `link` edges are a spanning forest, and no spanning forest has a smaller total weight.

    That is because links no heavier than an edge connect its ends. To show it, the nodes stand in a
    row, each at its `place`. A node that has a link also names a cluster: the places from its
    `start` to below its `stop`, which links no heavier than its own connect. These are the merges
    of Kruskal's algorithm. An edge's `cover` is a cluster that has both its ends.

    >>> from dyngraph_spec.certificates import verify
    >>> graph = {"kind": "MinimumForest", "n": 2, "edges": [[0, 1], [0, 1]], "weights": [7, 2.5]}
    >>> forest = {"root": [0, 0], "link": [-1, 1], "depth": [0, 1]}
    >>> row = {"place": [0, 1], "start": [0, 0], "middle": [0, 1], "stop": [0, 2]}
    >>> verify(graph | forest | row | {"left": [-1, -1], "right": [-1, -1], "cover": [1, 1]}).link
    [-1, 1]
    """

    weights: list[Weight]
    place: list[int]
    start: list[int]
    middle: list[int]
    stop: list[int]
    left: list[int]
    right: list[int]
    cover: list[int]

    @condition
    def each_node_has_a_place_of_its_own(self) -> bool:
        """Each edge has a weight and a cover, each node has the rest, and no two share a place."""
        return (
            len(self.weights) == len(self.cover) == len(self.edges)
            and len(self.start) == len(self.middle) == len(self.stop) == self.n
            and len(self.place) == len(self.left) == len(self.right) == self.n
            and len(set(self.place)) == len(self.place)
        )

    @condition
    def links_join_the_halves_of_their_clusters(self) -> bool:
        """A link leads from a `left` half to a `right` one, which meet at its cluster's middle."""
        root, edges, left, right = self.root, self.edges, self.left, self.right
        start, middle, stop = self.start, self.middle, self.stop
        return all(
            self.is_half(left[v], start[v], middle[v], edges[link][0], link)
            and self.is_half(right[v], middle[v], stop[v], edges[link][1], link)
            for v, link in enumerate(self.link)
            if root[v] != v
        )

    def is_half(self, half: int, start: int, stop: int, end: int, link: int) -> bool:
        """Whether these places are `end` alone, for -1, or a cluster with it that is no heavier."""
        if half == -1:
            return start == self.place[end] == stop - 1
        return (
            0 <= half < self.n
            and self.root[half] != half
            and start == self.start[half] <= self.place[end] < self.stop[half] == stop
            and self.weights[self.link[half]] <= self.weights[link]
        )

    @condition
    def edges_lie_in_clusters_that_are_no_heavier(self) -> bool:
        """The cover of an edge that is no self-loop has both its ends, and a link no heavier."""
        n, root, link, weights = self.n, self.root, self.link, self.weights
        place, start, stop = self.place, self.start, self.stop
        return all(
            0 <= cover < n
            and root[cover] != cover
            and start[cover] <= place[u] < stop[cover]
            and start[cover] <= place[v] < stop[cover]
            and weights[link[cover]] <= weight
            for (u, v), weight, cover in zip(self.edges, weights, self.cover, strict=True)
            if u != v
        )
