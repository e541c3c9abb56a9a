"""The laws still give the verdicts that `python -m tests.law_cases` recorded."""

from itertools import groupby
from zlib import crc32

import pytest

from dyngraph_spec.invariants import check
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
