"""Mistakes for the checker of k-vertex connectivity."""

MISTAKES = {
    "NoVertexCut": [
        ("each_fan_has_k_disjoint_paths", "paths may meet", "len(set(nodes)) == len(nodes)",
         "len(nodes) > 0"),
        ("paths_lead_to_their_hubs", "the last step is not checked", "range(end - start)",
         "range(end - start - 1)"),
        ("the_first_nodes_have_these_neighbours", "any negative edge", "edge == -1", "edge < 0"),
        ("no_small_cut_parts_the_first_nodes", "one neighbour will do", "all(edge_to[j]",
         "any(edge_to[j]"),
        ("later_nodes_have_fans_from_earlier_ones", "a hub may be its own tip", "path)] < own",
         "path)] <= own"),
    ],
}  # fmt: skip
