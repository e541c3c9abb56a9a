"""Mistakes for the checker of blocks."""

MISTAKES = {
    "Blocks": [
        ("nodes_have_two_ways_up", "a low point may be the parent",
         "self.depth[low] < self.depth[parent]", "self.depth[low] <= self.depth[parent]"),
        ("nodes_have_two_ways_up", "a head need be no parent",
         "return head == parent", "return head >= 0"),
        ("edges_stay_in_one_block", "an edge may join two blocks of one head",
         "all(first[u] == first[v] or", "all(head[u] == head[v] or"),
    ],
}  # fmt: skip
