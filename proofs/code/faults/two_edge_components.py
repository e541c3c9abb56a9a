"""Mistakes for the checker of 2-edge components."""

MISTAKES = {
    "TwoEdgeComponents": [
        ("nodes_have_two_ways_up", "a low point may be the node",
         "depth[low] < depth[v]", "depth[low] <= depth[v]"),
        ("only_links_join_the_parts", "any edge may join parts",
         "e in (link[u], link[v])", "e <= max(link[u], link[v])"),
    ],
}  # fmt: skip
