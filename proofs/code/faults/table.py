"""Mistakes for the edge table."""

MISTAKES = {
    "ArcLists": [
        ("push", "no back link", "self._before[following] = arc", "self._before[following] = NONE"),
        ("drop", "loses the rest", "first[tail] = following", "first[tail] = NONE"),
    ],
    "EdgeTable": [
        ("find", "one order only", "if a > b and not", "if a > b + 1 and not"),
        ("find", "one end is enough", "!= b or self.head", "!= b and self.head"),
        ("add", "counts one copy", "self.copies[edge] += 1", "self.copies[edge] = 1"),
        ("remove", "vacates too soon", "if copies == 1:", "if copies <= 2:"),
        ("_bucket", "out of range", "(len(self._buckets) - 1)", "len(self._buckets)"),
        ("_bucket", "overflows 64 bits", "* 0x2F0B4C47", "* 0x2F0B4C4700"),
        ("_occupy", "forgets a self-loop", "self._looped[a] = None", "self._looped[edge] = None"),
        ("_vacate", "leaks the free slots", "self._chain[edge] = self._free",
         "self._chain[edge] = NONE"),
        ("_unhash", "cuts the chain", "[earlier] = self._chain[edge]", "[earlier] = NONE"),
        ("_add_slots", "a chain runs off the end", "(taken, slots - 1)", "(taken, slots)"),
    ],
}  # fmt: skip
