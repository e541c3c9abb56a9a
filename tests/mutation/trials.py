"""Try each mutant against the tests that reach it, until one fails."""

import gc
from collections import Counter, defaultdict
from pathlib import Path
from types import CodeType

from tests.mutation.forks import allow, forked
from tests.mutation.planting import LiveFunctions, import_afresh, modules_under
from tests.mutation.source import OUTSIDE, Mutant, Source
from tests.mutation.store import Store
from tests.mutation.suite import Suite
from tests.mutation.survey import Survey

KILLED, TIMEOUT, SURVIVED = "killed", "timeout", "survived"
_SLOWDOWN = 10
_GRACE_SECONDS = 1
_IMPORT_SECONDS = 5


class Trials:
    """A record holds a mutant's verdict, with its killer or else the tests that it has passed."""

    def __init__(
        self,
        root: Path,
        suite: Suite,
        sources: list[Source],
        run_on_import: set[tuple[Path, str]],
        store: Store,
    ) -> None:
        self._suite, self._store, self._run_on_import = suite, store, run_on_import
        self._live = LiveFunctions()
        self._modules = modules_under(root)
        # Otherwise a collection in a child would copy every page of its parent.
        gc.freeze()
        self._survey = Survey(suite, sources, self._live, store)
        self._controlled: set[tuple[str, bool]] = set()

    def run(self, source: Source, mutants: list[Mutant], budget: float, fresh: bool) -> None:
        """Start no further test on a mutant that has had `budget` seconds of them in this run."""
        records = self._store.load(source.name)
        kills: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for mutant in source.mutants:
            kills[mutant.place.function][records.get(mutant.name, {}).get("killer")] += 1
        try:
            for mutant in mutants:
                old = records.get(mutant.name, {})
                current = not fresh and old.get("source") == source.digest
                passed = {
                    test: version
                    for test, version in (old["tests"] if current else {}).items()
                    if self._suite.digests.get(test) == version
                }
                if current and old["verdict"] != SURVIVED and passed:
                    continue
                tests = [test for test in self._tests_for(source, mutant) if test not in passed]
                tests = self._likeliest(tests, old.get("killer"), kills, mutant, budget)
                verdict, killer = self._try(source, mutant, tests) if tests else (SURVIVED, None)
                kills[mutant.place.function][killer] += 1
                tried = [killer] if killer else [*passed, *tests]
                records[mutant.name] = {
                    "source": source.digest,
                    "verdict": verdict,
                    "killer": killer,
                    "tests": {test: self._suite.digests[test] for test in tried},
                }
        finally:
            self._store.save(source.name, records)

    def _acts_on_import(self, source: Source, mutant: Mutant) -> bool:
        function = mutant.place.function
        return function == OUTSIDE or (source.path, function) in self._run_on_import

    def _tests_for(self, source: Source, mutant: Mutant) -> list[str]:
        if self._acts_on_import(source, mutant):
            return self._survey.using(source)
        return self._survey.reaching(source, mutant.place.function, mutant.place.statement)

    def _likeliest(self, tests, last_killer, kills, mutant, budget) -> list[str]:
        nearby, in_file = kills[mutant.place.function], sum(kills.values(), Counter())

        def seconds_per_kill(test):
            chance = 1 + 10 * nearby[test] + in_file[test]
            return test != last_killer, (self._survey.cost[test] + 0.002) / chance

        chosen = []
        for test in sorted(tests, key=seconds_per_kill):
            if self._survey.cost[test] <= budget or test == last_killer:
                chosen.append(test)
                budget -= self._survey.cost[test]
        return chosen

    def _try(self, source: Source, mutant: Mutant, tests: list[str]) -> tuple[str, str | None]:
        code = source.code(mutant)
        afresh = self._acts_on_import(source, mutant) or not self._live.can_take(code)
        verdict, killer = self._outcome(code, afresh, tests)
        if killer and (killer, afresh) not in self._controlled:
            if self._outcome(source.code(None), afresh, [killer])[0] != SURVIVED:
                raise RuntimeError(f"{killer} fails without any mutant")
            self._controlled.add((killer, afresh))
        return verdict, killer

    def _outcome(self, code: CodeType, afresh: bool, tests: list[str]) -> tuple[str, str | None]:
        grace = _IMPORT_SECONDS if afresh else _GRACE_SECONDS

        def results():
            if afresh:
                import_afresh(self._modules, code)
            else:
                self._live.take(code)
            for test in tests:
                allow(grace + _SLOWDOWN * self._survey.cost[test])
                passed = self._suite.passes(test, collect_again=afresh)
                allow(0)
                yield passed
                if not passed:
                    return

        passes, exhausted = forked(results)
        if exhausted:
            return TIMEOUT, tests[len(passes)]
        return (SURVIVED, None) if all(passes) else (KILLED, tests[len(passes) - 1])
