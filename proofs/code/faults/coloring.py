"""Mistakes for the checker of a colouring."""

MISTAKES = {
    "Coloring": [
        ("the_ends_of_each_edge_differ", "three colours", "each in (0, 1)", "each in (0, 1, 2)"),
        ("the_ends_of_each_edge_differ", "self-loops are ignored",
         "for u, v in self.edges)", "for u, v in self.edges if u != v)"),
    ],
}  # fmt: skip
