"""The laws still give the verdicts that `python -m tests.law_cases` recorded."""

from dataclasses import FrozenInstanceError, fields
from importlib import import_module
from itertools import groupby
from pkgutil import iter_modules
from zlib import crc32

import pytest

from dyngraph_spec import invariants
from dyngraph_spec.invariants import check, laws_of
from tests.law_cases.cases import RECORDED, read_cases, verdict_of


def cases_by_snapshot():
    for path in sorted(RECORDED.glob("*.txt")):
        for (kind, _), group in groupby(read_cases(path.stem), key=lambda case: case[:2]):
            cases = list(group)
            yield pytest.param(cases, id=f"{kind.name}-{crc32(repr(cases).encode()):08x}")


@pytest.mark.parametrize("cases", list(cases_by_snapshot()))
def test_edits_of_a_sound_snapshot_get_their_recorded_verdicts(cases):
    kind = cases[0].kind
    for sound in kind.arguments(cases[0].snapshot):
        check(sound)
    for case in cases:
        assert verdict_of(kind.laws, kind.arguments(case.edited)) == case.verdict, str(case)


@pytest.mark.parametrize("name", [module.name for module in iter_modules(invariants.__path__)])
def test_each_snapshot_type_has_a_recorded_example_which_is_frozen(name):
    module = import_module(f"{invariants.__name__}.{name}")
    own = [x for x in vars(module).values() if getattr(x, "__module__", None) == module.__name__]
    examples = {case.kind.type: case for case in read_cases(name)}
    assert examples.keys() == {kind for kind in own if isinstance(kind, type) and laws_of(kind)}
    for case in examples.values():
        check(snapshot := case.kind.arguments(case.snapshot)[0])
        with pytest.raises(FrozenInstanceError):
            setattr(snapshot, fields(snapshot)[0].name, 0)
