"""Decide which shard runs next, and keep account of what comes back."""

from __future__ import annotations

import math
from collections import Counter, deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from time import monotonic
from typing import Any

from dyngraph._engines.interface import EngineEntry
from dyngraph._fuzz.campaign.findings import Finding, Folder
from dyngraph._fuzz.campaign.pools import Pool
from dyngraph._fuzz.campaign.shards import Outcome, Shard, Target
from dyngraph._fuzz.walking import Walks
from dyngraph._registry import ProblemEntry

_TICK_SECONDS = 0.2
_LEAST_WALK_SECONDS = 0.3


def _steps(tally: Counter[str]) -> int:
    return tally["updates"] + tally["answers"]


def _shard_of(target: Target, finding: Finding, *, shrink: bool = False) -> Shard:
    walks = None if finding.walk is None else Walks(finding.walk or None)
    return Shard(target, finding.round_seed, finding, shrink, walks)


@dataclass
class Failure:
    """A finding and its file. `plain` says that `run --check` on that file fails too."""

    finding: Finding
    file: Path
    saved: bool = True
    plain: bool = False


@dataclass
class Account:
    """What one engine has been through.

    Rounds are counted in the order of their seeds until `quota` steps are checked, so that the
    totals do not depend on how many ran at once.
    """

    rare_branches: tuple[str, ...]
    quota: float
    tally: Counter[str] = field(default_factory=Counter)
    cpu_seconds: float = 0
    started: int = 0
    counted: int = 0
    most_nodes: int = 0
    failures: list[Failure] = field(default_factory=list)
    waiting: dict[int, Outcome] = field(default_factory=dict)

    @property
    def steps(self) -> int:
        """The updates and the answers that were checked."""
        return _steps(self.tally)

    @property
    def wants_more(self) -> bool:
        """Whether it has not failed, and the finished rounds fall short of the quota."""
        uncounted = sum(_steps(outcome.tally) for outcome in self.waiting.values())
        return not self.failures and self.steps + uncounted < self.quota

    @property
    def reached(self) -> list[str]:
        """The rare branches that ran."""
        return [branch for branch in self.rare_branches if self.tally[branch]]

    def count(self, *, despite_gaps: bool = False) -> None:
        """Count the finished rounds whose turn it is."""
        for index in sorted(self.waiting):
            if self.steps < self.quota and (despite_gaps or index == self.counted):
                outcome = self.waiting.pop(index)
                self.tally.update(outcome.tally)
                self.cpu_seconds += outcome.cpu_seconds
                self.most_nodes = max(self.most_nodes, outcome.most_nodes)
                self.counted += 1


class Campaign:
    """Replays the saved failures, then fuzzes each engine until it fails or the budget is spent.

    A failure is on disk before anything else is done with it. However `run` ends, the accounts
    hold every round that came back.
    """

    def __init__(
        self,
        engines: list[tuple[ProblemEntry, EngineEntry[Any]]],
        folder: Folder,
        note: Callable[[str], None],
        *,
        release: str,
        seed: int,
        seconds: float | None,
        steps: int | None,
        walks: Walks | None = None,
    ) -> None:
        quota = math.inf if steps is None else -(-steps // len(engines))
        self.accounts = {
            Target.of(problem, entry.name, release): Account(entry.rare_branches, quota)
            for problem, entry in engines
        }
        self.running: list[Shard] = []
        self.interruptions = 0
        self._folder = folder
        self._note = note
        self._seed = seed
        self.walks = walks
        self._seconds = math.inf if seconds is None else seconds
        self._start = monotonic()
        self._queue: deque[Shard] = deque()
        self._to_replay: list[tuple[Shard, Path]] = []
        self._to_shrink: list[tuple[Shard, Failure]] = []
        self._queue_replays(folder.read({problem.name for problem, _ in engines}))

    @property
    def elapsed(self) -> float:
        """The seconds since it was run."""
        return monotonic() - self._start

    @property
    def unused_seed(self) -> int:
        """The first seed that no engine has had."""
        return self._seed + max(account.started for account in self.accounts.values())

    @property
    def unreplayed(self) -> list[Path]:
        """The saved failures that have no verdict yet."""
        return [file for _, file in self._to_replay]

    def run(self, pool: Pool, tick: Callable[[], None]) -> None:
        """Run to the end. One interruption lets the rounds under way finish, and two do not."""
        self._start = monotonic()
        try:
            while self._has_work():
                slots = pool.slots()
                while len(self.running) < slots and (shard := self._next_shard(slots)):
                    self.running.append(shard)
                    pool.submit(shard)
                tick()
                if done := pool.collect(_TICK_SECONDS):
                    self._receive(*done)
            while self.running and (done := pool.collect(0)):
                self._receive(*done)
        finally:
            for account in self.accounts.values():
                account.count(despite_gaps=True)

    def _queue_replays(self, saved: Iterable[tuple[Path, Finding]]) -> None:
        targets = {(target.problem, target.algorithm): target for target in self.accounts}
        for file, finding in saved:
            if target := targets.get((finding.problem, finding.algorithm)):
                shard = _shard_of(target, finding)
                self._to_replay.append((shard, file))
                self._queue.append(shard)

    def _has_work(self) -> bool:
        if self.interruptions:
            # Shrinking can wait: the failure is saved, and the next campaign takes it up.
            return self.interruptions == 1 and any(not shard.shrink for shard in self.running)
        return bool(self.running or self._queue or self._open_targets())

    def _open_targets(self) -> list[Target]:
        """The engines that are due another round. Each gets one, however short the time."""
        in_time = self.elapsed < self._seconds
        return [
            target
            for target, account in self.accounts.items()
            if account.wants_more and (in_time or not account.started)
        ]

    def _next_shard(self, slots: int) -> Shard | None:
        if self.interruptions:
            return None
        if self._queue:
            return self._queue.popleft()
        if self._to_replay or not (targets := self._open_targets()):
            return None
        busy = Counter(shard.target for shard in self.running)
        target = min(targets, key=lambda target: (busy[target], self.accounts[target].cpu_seconds))
        account = self.accounts[target]
        account.started += 1
        return Shard(target, self._seed + account.started - 1, walks=self._plan(account, slots))

    def _plan(self, account: Account, slots: int) -> Walks | None:
        """A round of walks takes no more than what is left of its engine's share."""
        if self.walks is None:
            return None
        share = self._seconds * slots / len(self.accounts) - account.cpu_seconds
        seconds = max(min(share, self._seconds - self.elapsed), _LEAST_WALK_SECONDS)
        return replace(self.walks, seconds=seconds, steps=account.quota)

    def _receive(self, shard: Shard, outcome: Outcome) -> None:
        if shard.shrink:
            self._receive_shrunk(shard, outcome)
        elif shard.finding:
            self._receive_replay(shard, outcome)
        elif outcome.finding:
            failure = Failure(outcome.finding, self._folder.file_for(outcome.finding))
            self._save(failure)
            self._fail(shard.target, failure)
            self._note(f"{shard.target} fails" + f"; saved as {failure.file}" * failure.saved)
        else:
            account = self.accounts[shard.target]
            account.waiting[shard.round_seed - self._seed] = outcome
            account.count()
        self.running.remove(shard)

    def _receive_replay(self, shard: Shard, outcome: Outcome) -> None:
        file = next(file for sent, file in self._to_replay if sent == shard)
        if outcome.finding:
            self._fail(shard.target, Failure(outcome.finding, file, plain=outcome.plain))
        self._to_replay.remove((shard, file))
        self._note(f"{file}: {'still fails' if outcome.finding else 'passes now'}")

    def _receive_shrunk(self, shard: Shard, outcome: Outcome) -> None:
        failure = next(failure for sent, failure in self._to_shrink if sent is shard)
        # If a smaller case hung or crashed the process, the failure stays as it was found.
        if outcome.finding and outcome.finding.shrunk:
            failure.finding, failure.plain = outcome.finding, outcome.plain
            self._save(failure)

    def _fail(self, target: Target, failure: Failure) -> None:
        self.accounts[target].failures.append(failure)
        finding = failure.finding
        if not (finding.shrunk or finding.by_round):
            shard = _shard_of(target, finding, shrink=True)
            self._to_shrink.append((shard, failure))
            self._queue.append(shard)

    def _save(self, failure: Failure) -> None:
        try:
            self._folder.write(failure.file, failure.finding)
            failure.saved = True
        except OSError as error:
            failure.saved = False
            self._note(f"cannot write {failure.file}: {error.strerror}; the report has the failure")
