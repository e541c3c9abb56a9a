"""The pieces of work that a campaign hands out, and what comes back. All are plain values."""

from __future__ import annotations

import sys
from collections import Counter
from dataclasses import dataclass, field

from dyngraph._fuzz.campaign.findings import ANY_SIZE, Finding
from dyngraph._fuzz.walking import Walks
from dyngraph._registry import ProblemEntry


class CampaignError(Exception):
    """Work cannot be handed out or done, through no fault of an engine."""


@dataclass(frozen=True)
class Target:
    """An engine, by the names under which another process can import it."""

    problem: str
    algorithm: str
    module: str
    class_name: str
    release: str

    @classmethod
    def of(cls, problem: ProblemEntry, algorithm: str, release: str) -> Target:
        """The target for an algorithm of a problem, in this release of dyngraph."""
        graph_class = problem.graph_class
        # The spec has the real name of a module that runs as __main__.
        spec = sys.modules[graph_class.__module__].__spec__
        module = spec.name if spec else graph_class.__module__
        return cls(problem.name, algorithm, module, graph_class.__name__, release)

    def __str__(self) -> str:
        return f"{self.problem} {self.algorithm}"


@dataclass(frozen=True)
class Shard:
    """A round of the machine or of `walks`, or a `finding`'s replay and perhaps its shrinking."""

    target: Target
    round_seed: int
    finding: Finding | None = None
    shrink: bool = False
    walks: Walks | None = None

    def failed(self, error: str) -> Finding:
        """A failure of this shard that comes with no steps."""
        target = self.target
        walk = None if self.walks is None else self.walks.nodes or ANY_SIZE
        names = target.problem, target.algorithm
        return Finding(*names, self.round_seed, error, by_round=True, walk=walk)


@dataclass(frozen=True)
class Outcome:
    """What a shard checked, or how it failed. `plain` says that `run --check` fails as well."""

    tally: Counter[str] = field(default_factory=Counter)
    cpu_seconds: float = 0
    finding: Finding | None = None
    plain: bool = False
    most_nodes: int = 0
