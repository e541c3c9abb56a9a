"""Mistakes for the frugal form of `hdt`."""

MISTAKES = {
    "FrugalHdt": [
        ("_replace", "drops the edge that it tested", "        self._attach(edge)\n", ""),
        ("_replace", "gives up after one edge", "super()._replace(v, w, i)", "i < 0"),
    ],
}  # fmt: skip
