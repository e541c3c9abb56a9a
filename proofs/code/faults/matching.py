"""Mistakes for the checker of maximum matchings."""

_PARTS = "parts_are_paired_but_for_their_bases"
_EARS = "even_nodes_lead_to_free_ones"

MISTAKES = {
    "LargestMatching": [
        ("mates_share_an_edge", "a self-loop is matched", "== v != w", "== v"),
        (_PARTS, "two odd nodes are mates", "base[w] == w if", "base[w] in (w, -1) if"),
        (_PARTS, "a base is paired in its part", "(base[w] != base[v]) == (base[v] == v)",
         "base[w] == base[v] or base[v] == v"),
        ("only_odd_nodes_join_parts", "parts may touch", "[u] == base[v]", "[u] <= base[v]"),
        (_EARS, "a path may turn round", " and self.way[z] == self.way[v]", ""),
        (_EARS, "a path may circle", "rank[z] < self.rank[v]", "rank[z] <= self.rank[v]"),
    ],
}  # fmt: skip
