"""Mistakes for the checker of low points."""

MISTAKES = {
    "LowPoints": [
        ("escapes_lead_to_the_low_points", "a link may be an escape",
         " or escape == self.link[v]:", ":"),
        ("escapes_lead_to_the_low_points", "escapes may form a cycle",
         "self.depth[w] > self.depth[v]", "self.depth[w] >= self.depth[v]"),
        ("escapes_lead_to_the_low_points", "an escape from another node",
         "return v in (a, b) and (w == low", "return 0 <= w < self.n and (w == low"),
    ],
}  # fmt: skip
