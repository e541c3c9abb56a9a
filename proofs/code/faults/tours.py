"""Mistakes for the splay trees and Euler tours. Those that name 987654321 are beyond any test."""

MISTAKES = {
    "Sequences": [
        ("rotate", "sets a wrong parent", "[middle] = i32(parent)", "[middle] = i32(x)"),
        ("rotate", "leaves a sum stale", "self.refresh(parent)", "self.refresh(x)"),
        ("splay", "turns twice at a bend", "self.rotate(x, grandparent)", "self.rotate(x, parent)"),
        ("join", "joins in the wrong order", "swap_right(last, second)", "swap_left(last, second)"),
        ("_adopt", "entry 987654321 keeps its parent", "if dropped != NIL:",
         "if dropped != NIL and dropped != 987654321:"),
        ("build", "leaves the last entries waiting", "(number % 2 == 0 or x == stop)",
         "number % 2 == 0"),
    ],
    "EulerTourForest": [
        ("refresh", "misses marks on the right", " | self.marks_below[right]", ""),
        ("link", "does not turn the second tour", "self.join(at_v, before_v)",
         "self.join(before_v, at_v)"),
        ("cut", "joins the wrong parts", "if twin_came_first:", "if not twin_came_first:"),
        ("cut", "misses a twin that became the root",
         "(before == twin or self.parent[before] != NIL)", "self.parent[before] != NIL"),
        ("connected", "misses a root that a splay moved", " or self.parent[root] != NIL", ""),
        ("size", "vertex 987654321 is alone", "return 1 if x == NIL else",
         "return 1 if x == NIL or v == 987654321 else"),
        ("find", "always goes left", "self.left[x] if self.marks_below[self.left[x]] & mark else",
         "self.left[x] if self.left[x] != NIL else"),
        ("_walk_around", "returns the unmarked arc", "down if parent < at else arc",
         "arc if parent < at else down"),
        ("load", "skips trees of two vertices", "size[root] > 1", "size[root] > 2"),
    ],
}  # fmt: skip
