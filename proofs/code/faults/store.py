"""Mistakes for the store."""

MISTAKES = {
    "Store": [
        ("__init__", "drops the first edge", "range(0, len(ends), 2)", "range(2, len(ends), 2)"),
        ("add", "tells of a parallel copy", "add(a, b) <= self._copies", "add(a, b) <= 2"),
        ("add", "tells of a self-loop", "add(a, b) <= self._copies and a != b", "add(a, b) <= 1"),
        ("remove", "only at 987,654,321 copies", "self.edges.remove(edge) <= self._copies",
         "self.edges.remove(edge) % 987_654_320 == 1"),
        ("grow", "the table stays small", "        self.edges.grow(n)\n", ""),
        ("ask_pair", "asks of one node", "query(a, b)", "query(a, a)"),
        ("ask_pair", "removes the edge", "        answer = query(a, b)\n",
         "        self.remove(u, v)\n        answer = query(a, b)\n"),
        ("ask", "adds a vertex", "        answer = query()\n",
         "        self.grow(len(self.edges.first) + 1)\n        answer = query()\n"),
        ("remove", "makes the graph simple", "        self.tell_follower(a, b, False)\n",
         "        self._simple = True\n"),
    ],
}  # fmt: skip
