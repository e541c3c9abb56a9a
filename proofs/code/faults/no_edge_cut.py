"""Mistakes for the checker of k-edge connectivity."""

MISTAKES = {
    "NoEdgeCut": [
        ("there_are_k_forests", "two nodes need no forest", "self.n >= 2", "self.n > 2"),
        ("no_arc_is_counted_twice", "an arc may repeat", "arc < later", "arc <= later"),
        ("k_links_enter_each_node", "links may form a cycle", "and depth[a] != depth[b]", ""),
        ("k_links_enter_each_node", "an arc may lead out", "v == (b if arc % 2 == 0 else a)",
         "v in (a, b)"),
    ],
}  # fmt: skip
