"""Mistakes for the checker of a small cut of nodes."""

MISTAKES = {
    "VertexCut": [
        ("the_cut_is_fewer_than_k_nodes", "unlisted nodes may be lost", "2] == v", "2] <= v"),
        ("no_edge_joins_the_sides", "the wrong sides", "side[v] != 1", "side[v] != 3"),
    ],
}
