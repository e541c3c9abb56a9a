"""For each mutant of a module of laws, look for a small case on which it gives another verdict."""

import sys
from collections import defaultdict
from contextlib import contextmanager
from functools import cache
from itertools import zip_longest
from types import ModuleType

from dyngraph_spec import invariants
from tests.law_cases.cases import SOUND, compact, verdict_of
from tests.law_cases.corrupt import judged, time_limit

TRIPPING, PASSING = 1200, 300
"""How many cases that a law rejects, and that it accepts, are tried on one mutant."""


@contextmanager
def planted(module, code):
    """Import the laws afresh, with `code` in place of one of their modules."""

    def forget():
        names = [name for name in sys.modules if name.startswith(f"{invariants.__name__}.")]
        return {name: sys.modules.pop(name) for name in names}

    originals, registered = forget(), dict(invariants._LAWS)
    mutant = ModuleType(f"{invariants.__name__}.{module}")
    sys.modules[mutant.__name__] = mutant
    try:
        exec(code, vars(mutant))
        yield
    finally:
        forget()
        sys.modules.update(originals)
        invariants._LAWS.clear()
        invariants._LAWS.update(registered)


def _varied(found, count):
    """Some of the cases, taken in turn from each sort of edit; then the simplest first."""
    sorts = defaultdict(list)
    for done, case in found:
        sorts[done[-1:], case.verdict].append(case)
    turns = [case for turn in zip_longest(*sorts.values()) for case in turn if case]
    return sorted(turns[:count], key=lambda case: len(compact(case.snapshot)) + 8 * len(str(case)))


def _position(case):
    """How many laws the case gets past."""
    names = [*(law.name for law in case.kind.laws), SOUND]
    return names.index(case.verdict.partition("!")[0])


class Search:
    """`corrupted(kind)` gives the candidates, and is asked only when the known cases fail."""

    def __init__(self, snapshots, corrupted):
        self._corrupted = cache(corrupted)
        self._candidates = cache(self._candidates)
        self._users = defaultdict(dict)
        for kind, plains in snapshots.items():
            for at, law in enumerate(kind.laws):
                for plain in plains[:: len(plains) // 6 + 1] + plains[-3:]:
                    for code in self._called(law, kind.arguments(plain)):
                        for *_, line in code.co_lines():
                            self._users[code.co_filename, line][kind, at] = None
                        self._users[code.co_filename, "any"][kind, at] = None

    @staticmethod
    def _called(law, arguments):
        called = set()
        sys.setprofile(lambda frame, *_: called.add(frame.f_code))
        law.holds(*arguments)
        sys.setprofile(None)
        return called

    def _candidates(self, kind, at):
        # A crash is no behaviour to pin.
        found = [pair for pair in self._corrupted(kind) if "!crash" not in pair[1].verdict]
        tripping = [pair for pair in found if _position(pair[1]) == at]
        passing = [pair for pair in found if _position(pair[1]) > at]
        unedited = [case for done, case in passing if not done]
        cases = _varied(tripping, TRIPPING) + _varied(passing, PASSING)
        cases += sorted(unedited[:PASSING], key=lambda case: len(compact(case.snapshot)))
        return [(case, case.edited) for case in cases]

    def killer(self, source, mutant, known):
        """A case that tells the mutant from the original: one of `known`, if possible."""
        path = str(source.path)
        users = self._users[path, mutant.line] or self._users[path, "any"]
        kinds = {kind for kind, _ in users}
        code, module = source.code(mutant), source.path.stem
        trials = [(case, case.edited, slice(None)) for case in known if case.kind in kinds]
        if found := _first_to_differ(module, code, trials):
            return found
        for kind, at in users:
            trials = [(*pair, slice(at, at + 1)) for pair in self._candidates(kind, at)]
            if found := _first_to_differ(module, code, trials):
                return _shrunk(module, code, found)
        return None


def _shrunk(module, code, case):
    """The case without the edits that neither its verdict nor the mutant's needs."""
    for at in reversed(range(len(case.edits))):
        fewer = case._replace(edits=case.edits[:at] + case.edits[at + 1 :])
        try:
            plain = fewer.edited
            same = judged(case.kind, plain) == case.verdict
        except (IndexError, TypeError, ValueError):  # A later edit built on the one that went.
            continue
        if same and _first_to_differ(module, code, [(fewer, plain, slice(None))]):
            case = fewer
    return case


def original_agrees(source, cases):
    """Whether the module, planted unchanged, gives these verdicts: the search's control."""
    trials = [(case, case.edited, slice(None)) for case in cases]
    return _first_to_differ(source.path.stem, source.code(None), trials) is None


def _first_to_differ(module, code, trials):
    """A trial is a case, its edited snapshot, and which laws to ask."""
    case = trials[0][0] if trials else None
    try:
        with planted(module, code):
            for case, plain, part in trials:
                laws = case.kind.laws[part]
                asked = any(law.name == case.verdict.partition("!")[0] for law in laws)
                with time_limit(0.3):
                    verdict = verdict_of(laws, case.kind.arguments(plain))
                if verdict != (case.verdict if asked else SOUND):
                    return case
    except Exception:
        return case
    return None
