"""Mistakes for the quick engine of 2-edge connectivity."""

MISTAKES = {
    "ShallowForest": [
        ("_nontree_copies", "a tree edge covers itself from below",
         "self.parent[x] == y or self.parent[y] == x", "self.parent[y] == x"),
    ],
    "PartForest": [
        ("insert", "links a tree to itself", "self._link(v, u)", "self._link(v, v)"),
        ("delete", "cuts an edge that has a copy", " and self.graph.find(u, v) == NONE", ""),
        ("_find_path", "the way down is reversed", "[length - at] =", "[from_u + 1 + at] ="),
        ("_replace", "turns about too soon", "< 2 * self.size[top]", "< 3 * self.size[top]"),
        ("_split_between", "stops one edge short", "< length + self._overlap", "< length - 1"),
        ("_open_a_vertex", "jumps a gap", "begin(side.reach + 1,", "begin(side.reach + 2,"),
        ("_follow_an_arc", "a tree edge leads round itself",
         " and self._nontree_copies(self.graph.head[arc ^ 1], arc)", ""),
        ("_climb_to_a_mark", "climbs away from the path", "x = above\n", "x = self.parent[x]\n"),
    ],
    "ShallowTwoEdge": [
        ("__init__", "a parallel copy is not seen", "(graph, 2, 0,", "(graph, 1, 0,"),
        ("_unite_upwards", "the higher top rises", "[of_a] <= self", "[of_a] >= self"),
        ("_unite_along_path", "the last part is left out", "range(self._length)",
         "range(self._length - 1)"),
        ("_split_off", "one vertex stays", "range(side.count)", "range(1, side.count)"),
        ("is_bridge", "only for vertex 987,654,321", "return not self.together(u, v)",
         "return not self.together(u, v) or u == 987_654_321"),
        ("separating_bridge", "the edge above the apex", "place <= self._apex",
         "place <= self._apex + 1"),
        ("number_of_cuts", "counts the roots", "number() - self.trees", "number()"),
    ],
}  # fmt: skip
