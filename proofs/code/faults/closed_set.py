"""Mistakes for the checker of a closed set."""

MISTAKES = {
    "ClosedSet": [
        ("the_set_parts_the_pair", "the target may be inside",
         "[self.source] > inside", "[self.source] >= inside"),
        ("no_arc_leaves_the_set", "no arc enters it instead",
         "inside[u] <= inside[v]", "inside[u] >= inside[v]"),
    ],
}  # fmt: skip
