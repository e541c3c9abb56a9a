"""How a port's time for one step grows with the graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import log
from random import Random

from dyngraph._registry import ProblemEntry
from dyngraph._traces.trace import Case, Step
from dyngraph._workloads.hostile import SCALARS
from dyngraph_spec.problems import Query, Takes

MEASURABLE_SECONDS = 0.03
_LEAST_SPAN = 4
# A power of log n that linear time outgrows even between small sizes. The slack is for caches.
_LOG_POWER = 4
_SLACK = 1.25


@dataclass(frozen=True)
class Growth:
    """The CPU seconds of one step, by number of nodes, at the sizes where they could be timed."""

    points: tuple[tuple[int, float], ...] = ()

    @property
    def exponent(self) -> float | None:
        """The e for which the time grew like n^e, if the sizes lie far enough apart to tell."""
        if not self.points or self.points[-1][0] < _LEAST_SPAN * self.points[0][0]:
            return None
        (small, quick), (large, slow) = self.points[0], self.points[-1]
        return log(slow / quick) / log(large / small)

    @property
    def is_too_steep(self) -> bool:
        """Whether the time grew by more than log^4 n would."""
        if self.exponent is None:
            return False
        (small, quick), (large, slow) = self.points[0], self.points[-1]
        return slow / quick > _SLACK * (log(large) / log(small)) ** _LOG_POWER


def timed_query(problem: ProblemEntry, queries: Sequence[Query]) -> Query | None:
    """The query to time, if the problem has a polylogarithmic algorithm to compare with."""
    engine = problem.engine("auto")
    costs = (engine.update_cost, engine.query_cost)
    if not all(cost.startswith(("O(log", "O(1)")) and "else" not in cost for cost in costs):
        return None
    return next((q for q in queries if q.gives in SCALARS and q.takes is not Takes.EDGE), None)


def timed_case(problem: ProblemEntry, query: Query, n: int, rng: Random) -> Case:
    """A cycle in which n/4 random edges are cut and restored, with a query after each update."""
    weighted = problem.graph_type.weighted
    edges = [(v, (v + 1) % n, *[rng.randrange(1000)] * weighted) for v in range(n)]
    steps = [Step.of_edge("add_edge", edge) for edge in edges]
    for edge in rng.choices(edges, k=n // 4):
        for word in ("remove_edge", "add_edge"):
            nodes = (rng.randrange(n), rng.randrange(n))[: query.takes.count]
            steps += Step.of_edge(word, edge), Step(query.name, nodes)
    return Case(problem, n, tuple(steps))
