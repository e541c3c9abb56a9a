"""Mistakes for the switch."""

MISTAKES = {
    "Switch": [
        ("insert", "hdt misses an edge", "            self.guaranteed().insert(u, v)\n", ""),
        ("delete", "a deletion inserts", "quick.delete(u, v)", "quick.insert(u, v)"),
        ("grow", "only for 987,654,321 vertices", "            self.quick.grow(n)",
         "            self.quick.grow(n - 1 if n == 987_654_321 else n)"),
        ("_retire", "keeps the quick engine", "_keep_counts()\n        self.quick = None",
         "_keep_counts()"),
        ("_retire", "counts with no engine", "self._keep_counts()\n        self.quick = None",
         "self.quick = None\n        self._keep_counts()"),
        ("_fall_back", "loads nothing", "teed = self._load_guaranteed()", "teed = None"),
        ("_updated", "out of range", "(u + v) % _RECENT", "(u + v) % (_RECENT + 1)"),
    ],
    "AdaptiveConnectivity": [
        ("connected", "asks a retired engine", "        if (quick := self.quick) is not None:"
         "\n            return quick.connected(u, v)\n", ""),
        ("grow_guaranteed", "does not grow", "        cast(FrugalHdt, engine).grow(n)\n", ""),
    ],
}  # fmt: skip
