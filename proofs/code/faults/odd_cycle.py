"""Mistakes for the checker of an odd cycle."""

MISTAKES = {
    "OddCycle": [
        ("the_cycle_is_odd", "it may be even", "len(self.cycle) % 2 == 1", "len(self.cycle) >= 1"),
        ("steps_go_round_the_cycle", "a step may end anywhere", "(a == v and b == u)", "b == u"),
    ],
}  # fmt: skip
