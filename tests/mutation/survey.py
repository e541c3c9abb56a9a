"""Which statements each test reaches, and what the test costs."""

import builtins
import sys
from collections import defaultdict
from functools import partial
from importlib import import_module
from pathlib import Path
from time import process_time

from tests.mutation.forks import forked
from tests.mutation.planting import LiveFunctions
from tests.mutation.source import PROBE, Source
from tests.mutation.store import Store
from tests.mutation.suite import Suite


def run_by_importing(modules: list[str]) -> set[tuple[Path, str]]:
    """Import `modules`, and return the functions that this called."""
    called = set()
    sys.setprofile(lambda frame, event, _: event == "call" and called.add(frame.f_code))
    try:
        for module in modules:
            import_module(module)
    finally:
        sys.setprofile(None)
    return {(Path(code.co_filename), code.co_qualname.split(".<")[0]) for code in called}


class Survey:
    """Each test runs in a process of its own, so that no cache hides what it reaches."""

    def __init__(
        self, suite: Suite, sources: list[Source], live: LiveFunctions, store: Store
    ) -> None:
        known = store.load("survey")
        due = [t for t, now in suite.digests.items() if known.get(t, {}).get("digest") != now]
        probed = [source.probed_code() for source in sources] if due else []
        functions = {source.name: source.functions for source in sources}

        def observe(test):
            reached = set()
            setattr(builtins, PROBE, reached)
            for code in probed:
                live.take(code)
            start = process_time()
            passed = suite.passes(test)
            yield passed, process_time() - start, reached

        try:
            for test in due:
                seen, _ = forked(partial(observe, test))
                if not (seen and seen[0][0]):
                    raise RuntimeError(f"{test} fails without any mutant")
                _, seconds, reached = seen[0]
                reaches = defaultdict(list)
                for file, function, statement in reached:
                    reaches[f"{file} {function} {functions[file][function]}"].append(statement)
                known[test] = {"digest": suite.digests[test], "cost": seconds, "reaches": reaches}
        finally:
            if due:
                store.save("survey", known)
        self.cost = {test: known[test]["cost"] for test in suite.digests}
        self._reaches = defaultdict(list)
        for test in suite.digests:
            for key, statements in known[test]["reaches"].items():
                file, function, version = key.split()
                self._reaches[file, function].append((test, version, statements))

    def reaching(self, source: Source, function: str, statement: int) -> list[str]:
        """If the function was edited after a test was surveyed, the test may reach all of it."""
        return [
            test
            for test, version, statements in self._reaches[source.name, function]
            if statement in statements or version != source.functions[function]
        ]

    def using(self, source: Source) -> list[str]:
        """The tests that call anything in the file; all, if it has nothing to call."""
        tests = {row[0] for name in source.functions for row in self._reaches[source.name, name]}
        return sorted(tests or self.cost)
