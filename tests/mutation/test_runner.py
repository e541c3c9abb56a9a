"""The runner on a toy project, in which the fate of each mutant is known."""

import os
import subprocess
import sys
from collections import Counter

import pytest

from tests.mutation.excuses import read_excuses
from tests.mutation.report import table
from tests.mutation.source import Source
from tests.support.places import ROOT

TOY = '''
LIMIT = 3

def clipped(x: "int" = 0):
    """At most 3."""
    return x if x < LIMIT else LIMIT

def spin(x):
    while x:
        x = None

def unused():
    return True
'''
TESTS = """
import toy

def test_toy():
    assert (toy.clipped(1), toy.clipped(9), toy.spin(1)) == (1, 3, None)
"""
DRIVER = """
from pathlib import Path
from tests.mutation import report, source, store, suite, survey, trials

root = Path.cwd()
toy, results = source.Source(root / "toy.py", root), store.Store(root / "results")
imported = survey.run_by_importing(["toy"])
trials._GRACE_SECONDS = 0.2

def use(tests):
    trials.Trials(root, tests, [toy], imported, results).run(toy, toy.mutants, 9, False)

suite.with_suite(root, {"test_toy.py": ""}, use)
for mutant, verdict in report.verdicts([toy], results):
    print(mutant.name.partition(" ")[2], verdict, sep="\\t")
"""


def run_on(folder, tests):
    (folder / "toy.py").write_text(TOY)
    (folder / "test_toy.py").write_text(tests)
    env = os.environ | {"PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-c", DRIVER]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


def verdicts_of(done):
    assert done.returncode == 0, done.stdout + done.stderr
    return dict(line.split("\t") for line in done.stdout.splitlines() if "\t" in line)


@pytest.mark.skipif(sys.platform != "linux", reason="the runner forks and limits memory")
def test_each_mutant_meets_its_fate_and_a_lost_test_takes_its_kills_along(tmp_path):
    fates = {
        "<module>: LIMIT = 3 -> LIMIT = 4": "killed",
        "clipped: x < LIMIT -> x >= LIMIT": "killed",
        "clipped: x < LIMIT -> True": "killed",
        "clipped: x < LIMIT -> x <= LIMIT": "survived",
        "spin: x = None -> pass": "timeout",
        "unused: return True -> return False": "survived",
    }
    assert verdicts_of(run_on(tmp_path, TESTS)).items() >= fates.items()
    weaker = verdicts_of(run_on(tmp_path, TESTS.replace("clipped(9)", "clipped(3)")))
    assert weaker["clipped: x < LIMIT -> True"] == "survived"


@pytest.mark.skipif(sys.platform != "linux", reason="the runner forks and limits memory")
def test_a_test_that_fails_anyway_kills_nothing(tmp_path):
    done = run_on(tmp_path, TESTS.replace("(1, 3,", "(2, 3,"))
    assert done.returncode == 1
    assert "fails without any mutant" in done.stdout + done.stderr


def test_names_are_unique_and_outlast_an_edit_elsewhere(tmp_path):
    def names(text):
        (tmp_path / "toy.py").write_text(text)
        return [mutant.name for mutant in Source(tmp_path / "toy.py", tmp_path).mutants]

    before, after = names(TOY), names(f"def twice(x):\n    return x + 1, x + 1\n{TOY}")
    assert set(before) < set(after)
    assert len(set(after)) == len(after)


def test_an_excuse_needs_a_class_and_a_reason(tmp_path):
    path = tmp_path / "list.txt"
    path.write_text("equivalent: why\n  a\n  b\n\nfree: why\n  c\n")
    assert read_excuses(path) == {"a": "equivalent", "b": "equivalent", "c": "free"}
    for text in ("  a\n", "equivalent:\n  a\n", "dull: why\n  a\n", "free: why\n  a\n  a\n"):
        path.write_text(text)
        with pytest.raises(ValueError, match="expected a class and a reason"):
            read_excuses(path)


def test_rates_are_rounded_down():
    tally = Counter(killed=3, timeout=1, equivalent=2, free=1, survived=1)
    assert "| toy | 8 | 3 | 1 | 2 | 1 | 1 | 66.6% | 80.0% | 50.0% |" in table({"toy": tally})
