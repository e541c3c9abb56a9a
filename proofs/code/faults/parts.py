"""Mistakes for the partition of the vertices."""

MISTAKES = {
    "Parts": [
        ("grow", "new parts count 0", "padded(self.count, n, 1)", "padded(self.count, n, 0)"),
        ("move", "frees a label in use", "if not self.count[old]:", "if self.count[old] < 2:"),
        ("unite", "leaves one behind", "range(moved)", "range(moved - 1)"),
    ],
}
