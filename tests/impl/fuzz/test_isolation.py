"""A round depends on its seed alone. Hypothesis never forgets a constant, hence the processes."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dyngraph._fuzz.isolation import HiddenSources
from tests.support import places

CONSTANTS = f"PICKS = {list(range(100, 256))}\nUNIFORMS = {[i / 97 for i in range(1, 97)]}\n"
ROUNDS = """
import sys
from collections import Counter
from dataclasses import replace
from unittest.mock import MagicMock

from dyngraph._fuzz import rounds
from dyngraph._registry import PROBLEMS

problem = PROBLEMS["connectivity"]
hdt = problem.engine("hdt")

def build(n, edges, uniform):
    if "during" in sys.argv:
        import many_constants
    print(n, edges.pairs(), uniform())
    return hdt.build(n, edges, uniform)

if "before" in sys.argv:
    import many_constants
if "exposed" in sys.argv:
    rounds.HiddenSources = MagicMock()
for seed in range(2):
    tally = Counter()
    rounds.run_round(problem, replace(hdt, build=build, build_small=None), seed, tally)
    print(sorted(tally.items()))
"""


@pytest.fixture(scope="module")
def rounds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("local")
    (folder / "many_constants.py").write_text(CONSTANTS)

    def rounds(*words):
        command = [sys.executable, "-c", ROUNDS, *words]
        return subprocess.check_output(command, cwd=folder, text=True)

    return rounds


def test_a_round_is_the_same_whichever_local_modules_are_loaded(rounds):
    assert rounds() == rounds("before") == rounds("during")


def test_that_module_does_change_a_round_that_is_not_isolated(rounds):
    assert rounds("exposed") != rounds("exposed", "before")


def test_a_file_is_hidden_and_comes_back_even_after_an_error():
    with pytest.raises(AttributeError, match="__file__"), HiddenSources():
        print(places.__file__)
    assert places.__file__.endswith("places.py")


def drawn():
    values = []

    @settings(derandomize=True, database=None, deadline=None, max_examples=20)
    @given(st.lists(st.tuples(st.integers(), st.floats(), st.text()), min_size=10))
    def draw(value):
        values.append(value)

    draw()
    return ascii(values)


def test_a_seeded_test_draws_here_what_it_draws_with_no_local_module_in_sight(tmp_path):
    """Fails if tests/conftest.py has let Hypothesis read any module so far."""
    script = f"from {__name__} import *\nwith HiddenSources(): print(drawn())"
    script = f"import sys; sys.path.append({str(places.ROOT)!r})\n{script}"
    alone = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    same = drawn() == alone.strip()
    assert same
