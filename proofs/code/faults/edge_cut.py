"""Mistakes for the checker of a small cut of edges."""

MISTAKES = {
    "EdgeCut": [
        ("the_cut_is_fewer_than_k_edges", "k edges will do", "cut) < self.k", "cut) <= self.k"),
        ("both_sides_have_nodes", "one side may be empty", "side and 1 in", "side or 1 in"),
        ("only_the_cut_joins_the_sides", "crossing one way is free", "[u] != side", "[u] < side"),
    ],
}
