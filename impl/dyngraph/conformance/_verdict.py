"""What a test of a port is asked to do, and what it comes to."""

from __future__ import annotations

from dataclasses import dataclass, field

from dyngraph._core.limits import LARGEST_WORKLOAD
from dyngraph._traces.trace import Trace
from dyngraph.conformance._growth import Growth
from dyngraph.conformance._port import Failure


@dataclass(frozen=True)
class Plan:
    """Which inputs a port gets."""

    simple: bool = False
    """No parallel edges and no self-loops."""
    max_nodes: int = LARGEST_WORKLOAD
    workload: str | None = None
    """Only this named workload."""
    nodes: int | None = None
    """Only named workloads, each once at this size."""
    trace: Trace | None = None
    """Only this trace."""
    vectors: bool = True
    shrink_seconds: float = 60


@dataclass
class Tally:
    """What was sent from one source of cases."""

    cases: int = 0
    updates: int = 0
    largest: int = 0


@dataclass
class Verdict:
    """What testing a port came to."""

    problem: str
    seed: int
    seconds: float = 0.0
    """The time up to the end or to the failure, without shrinking."""
    sources: dict[str, Tally] = field(default_factory=dict)
    right: dict[str, int] = field(default_factory=dict)
    """The number of right answers to each query that the port supports."""
    unsupported: list[str] = field(default_factory=list)
    doubted: list[str] = field(default_factory=list)
    """Methods with the name of a further query, whose first answer was not the spec's."""
    growth: Growth | None = None
    failure: Failure | None = None
    failed_in: str = ""
    """The source of the failing case."""
    failed_at: int | None = None
    """Its number of nodes, if the source, this and the seed are enough to make it again."""
    fully_shrunk: bool = True
    repeatable: bool = True

    @property
    def passed(self) -> bool:
        """A port passes when it gave some right answers and nothing else."""
        return self.failure is None and bool(self.right)

    @property
    def total(self) -> Tally:
        """All the sources together."""
        tallies = self.sources.values()
        return Tally(
            sum(tally.cases for tally in tallies),
            sum(tally.updates for tally in tallies),
            max((tally.largest for tally in tallies), default=0),
        )
