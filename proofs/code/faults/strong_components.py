"""Mistakes for the checker of strong components."""

MISTAKES = {
    "StrongComponents": [
        ("each_place_has_a_leader", "a node may lead twice", " and place[v] == at for", " for"),
        ("arcs_lead_forward", "a self-loop is no cycle",
         "place[u] + gain <= place[v] for", "u == v or place[u] + gain <= place[v] for"),
        ("entries_lead_from_the_leaders", "an entry from another place",
         "place[edges[arc][0]] == place[v]", "place[edges[arc][0]] <= place[v]"),
        ("exits_lead_to_the_leaders", "exits may form a cycle",
         "depth[edges[arc][1]] < depth[v]", "depth[edges[arc][1]] <= depth[v]"),
        ("steps_go_round_the_cycle", "the cycle need not close",
         "edges[step][1] == cycle[at + 1 if at < last else 0]",
         "(at == last or edges[step][1] == cycle[at + 1])"),
    ],
}  # fmt: skip
