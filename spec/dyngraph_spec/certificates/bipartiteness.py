"""Certificates that a graph is bipartite, and that it is not."""

from dataclasses import dataclass

from dyngraph_spec.certificates.certificate import Certificate, condition


@dataclass(frozen=True)
class Coloring(Certificate):
    """The graph is bipartite, and `color` is a colouring of it."""

    color: list[int]

    @condition
    def the_ends_of_each_edge_differ(self) -> bool:
        """Each node has the colour 0 or 1, and no edge joins two of the same."""
        color = self.color
        return (
            len(color) == self.n
            and all(each in (0, 1) for each in color)
            and all(color[u] != color[v] for u, v in self.edges)
        )


@dataclass(frozen=True)
class OddCycle(Certificate):
    """The graph is not bipartite, and `cycle` is an odd cycle: colours would alternate round it.

    >>> from dyngraph_spec.certificates import verify
    >>> verify({"kind": "OddCycle", "n": 2, "edges": [[1, 1]], "cycle": [1], "steps": [0]}).cycle
    [1]
    """

    cycle: list[int]
    steps: list[int]

    @condition
    def the_cycle_is_odd(self) -> bool:
        """It has an odd number of different nodes, and a step for each, which is an edge."""
        m = len(self.edges)
        return (
            len(self.steps) == len(self.cycle)
            and len(self.cycle) % 2 == 1
            and len(set(self.cycle)) == len(self.cycle)
            and all(0 <= step < m for step in self.steps)
        )

    @condition
    def steps_go_round_the_cycle(self) -> bool:
        """Each node's step joins it to the next, and the last node's to the first."""
        cycle, last = self.cycle, len(self.cycle) - 1
        return all(
            self.joins(step, cycle[at], cycle[at + 1 if at < last else 0])
            for at, step in enumerate(self.steps)
        )

    def joins(self, step: int, u: int, v: int) -> bool:
        """Whether these are the ends of this edge, either way round."""
        a, b = self.edges[step]
        return (a == u and b == v) or (a == v and b == u)
