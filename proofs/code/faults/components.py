"""Mistakes for the checker of components."""

MISTAKES = {
    "Certificate": [
        ("edges_join_nodes", "an end may be negative", "and 0 <= v < n", "and v < n"),
    ],
    "Components": [
        ("edges_stay_in_one_component", "the root may rise", "[u] == root[v]", "[u] <= root[v]"),
        ("links_lead_towards_the_roots", "links may form a cycle", "== self.depth[v] - 1",
         "<= self.depth[v]"),
        ("links_lead_towards_the_roots", "a link from the end", "not 0 <= link", "not -1 <= link"),
    ],
}  # fmt: skip
