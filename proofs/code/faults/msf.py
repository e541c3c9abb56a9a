"""Mistakes for the checker of minimum spanning forests."""

_HALVES = "links_join_the_halves_of_their_clusters"
_COVERS = "edges_lie_in_clusters_that_are_no_heavier"

MISTAKES = {
    "MinimumForest": [
        ("each_node_has_a_place_of_its_own", "a place may be shared",
         "and len(set(self.place)) == len(self.place)", ""),
        (_HALVES, "a half may be heavier", "]] <= self.weights[link]", "]] >= self.weights[link]"),
        (_COVERS, "some edges are skipped", "if u != v", "if u < v"),
        (_COVERS, "a cover may be heavier", "[cover]] <= weight", "[cover]] >= weight"),
    ],
}  # fmt: skip
