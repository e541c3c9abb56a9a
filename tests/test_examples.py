"""The programs of docs/examples give what the same programs on networkx give."""

import pytest

from tests.benchmarks.examples import NAMES, programs
from tests.support.places import ROOT

SMALL = {
    "percolation": (6, 300),
    "outages": (80,),
    "accounts": (1200, 300),
    "linkage": (6, 20),
    "build_graph": (300,),
}


def test_none_is_left_out():
    assert {path.stem for path in (ROOT / "docs/examples").glob("*.py")} == set(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_example(name):
    ours, twin = programs(name)
    answer = ours(*SMALL[name])
    assert answer == twin(*SMALL[name])
    assert all(answer) if isinstance(answer, tuple) else answer
