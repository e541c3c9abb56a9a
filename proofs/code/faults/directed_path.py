"""Mistakes for the checker of a directed path."""

MISTAKES = {
    "DirectedPath": [
        ("the_path_joins_the_pair", "it may pass the target",
         "path[last] == self.target", "self.target in path"),
        ("steps_follow_the_path", "a step may start anywhere",
         " and edges[step][0] == path[at] and", " and"),
    ],
}  # fmt: skip
