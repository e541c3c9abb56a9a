"""Mistakes for `hdt`. Those that name 987654321 are beyond any test."""

MISTAKES = {
    "HdtConnectivity": [
        ("_smaller", "promotes the larger side", "size(v) > forest", "size(v) < forest"),
        ("delete", "skips level 0", "range(highest, -1, -1)", "range(highest, 0, -1)"),
        ("delete", "never searches level 25", "if self._replace(u, v, i):",
         "if i != 25 and self._replace(u, v, i):"),
        ("_replace", "leaves the tree edges below", "        self._promote_tree(side, i)\n", ""),
        ("_replace", "visits an edge for ever", "self._promote_nontree_edge(edge)",
         "self._attach(edge)"),
        ("_promote_tree_edge", "loses a mark", "arc, u, v), TREE_EDGE_MARK)", "arc, u, v), 0)"),
        ("_raise", "rises by two", "= self._level_of[edge] + 1", "= self._level_of[edge] + 2"),
        ("_cut", "leaves the edge in its highest forest", "range(self._level_of[edge] + 1)",
         "range(self._level_of[edge])"),
        ("_link_on", "one arc has no room above", "arc >= len(level.above)",
         "arc > len(level.above)"),
        ("_list", "never marks vertex 987654321",
         "NONE:\n            level.forest.set_marks(level.forest.vertex(v), NONTREE",
         "NONE and v != 987654321:\n"
         "            level.forest.set_marks(level.forest.vertex(v), NONTREE"),
        ("_unlist", "unmarks a vertex that has edges left",
         "arc)\n        if level.first[v] == NONE:", "arc)\n        if level.first[v] != arc:"),
        ("insert", "never links vertex 987654321", "if self._forest.connected(u, v):",
         "if u == 987654321 or self._forest.connected(u, v):"),
        ("grow", "forgets the new components", "+= n - len(self._levels[0].first)", "+= 0"),
        ("_load_other_edges", "loads self-loops", " and not is_loop", ""),
    ],
}  # fmt: skip
