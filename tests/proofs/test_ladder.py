"""The machinery of proofs/ cannot be satisfied by accident. `python -m proofs` runs the proofs."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES

import pytest

from proofs.calls import recording_calls
from proofs.contracts.confirm import check_contract
from proofs.exhaustive.search import check_reachable
from proofs.ladder import RUNGS, obligations_of
from proofs.models import under_every_choice
from proofs.obligation import Fault, Obligation
from proofs.runner import check
from proofs.sample import exercise
from proofs.sources import with_fault
from tests.support.engines import every_engine_of
from tests.support.places import ROOT
from tests.support.toy_problems import TOYS

MODEL = "dyngraph_spec.models.connectivity"
SEARCH = Obligation.of("n = 4", check_reachable, "connectivity", 4, 1, None)


def prove(*arguments, cwd=ROOT):
    command = [sys.executable, "-m", "proofs", "--jobs", "1", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True)


@pytest.fixture
def checkout(tmp_path):
    for folder in ("impl", "spec", "proofs", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return tmp_path


def test_a_fault_is_rejected_only_by_a_counterexample():
    def verdict(old, new):
        return check(SEARCH.rejects(Fault("fault", MODEL, old, new)))

    assert check(SEARCH).holds
    assert verdict("least = min(", "least = max(").holds
    for old, new, reason in [
        ("least = min(", "least =  min(", "went unnoticed"),
        ("no such text", "", "stands 0 times"),
        ("least = min(", "least = min((", "SyntaxError"),
        ("least = min(", "__import__('os')._exit(0); least = min(", "process died"),
    ]:
        holds, detail, _ = verdict(old, new)
        assert (holds, reason in detail) == (False, True), detail


def test_a_check_that_never_ends_fails():
    spin = Fault(
        "spin", MODEL, "        least = min(", "        while True: pass\n        least = min("
    )
    assert not check(SEARCH.rejects(spin), cpu_limit=1).holds


def test_a_postcondition_that_crosshair_did_not_see_fails():
    miscounted = Obligation.of(
        "two", check_contract, "dyngraph._engines.two_edge.hdt.clusters", "size_index", 2
    )
    holds, detail, _ = check(miscounted)
    assert (holds, detail) == (False, "CrossHair saw 1 of the 2 postconditions")


@pytest.mark.parametrize("rung", RUNGS)
def test_each_rung_has_faults_that_can_be_planted(rung):
    faults = [obligation.fault for obligation in obligations_of([rung]) if obligation.fault]
    assert faults
    for fault in faults:
        compile(with_fault(fault), fault.module, "exec")


def test_every_sequence_of_choices_is_tried_once():
    def run(choose):
        (first,) = choose("first", [(1,), (2,), (3,)])
        return [first, *(choose("next", [(0,), (1,)]) for _ in range(first))]

    runs = [str(made) for made in under_every_choice(run)]
    assert len(runs) == len(set(runs)) == 2 + 4 + 8


def test_a_new_contract_is_demanded_from_the_source_even_beside_a_compiled_module(checkout):
    module = checkout / "impl/dyngraph/trees/_new.py"
    module.with_name(f"_new{EXTENSION_SUFFIXES[0]}").write_bytes(os.urandom(64))
    for post, status, said in [
        ("__return__ >= x", 0, "confirmed over all paths"),
        ("__return__ == x", 1, "false when calling up(-"),
    ]:
        module.write_text(f'def up(x: int) -> int:\n    """post: {post}"""\n    return abs(x)\n')
        done = prove("contracts", "--only", "_new.up", cwd=checkout)
        assert (done.returncode, said in done.stdout) == (status, True), done.stdout + done.stderr


@pytest.mark.parametrize(
    "arguments", [["ladder"], ["refinement", "--only", "xyz"], ["--jobs", "0"]]
)
def test_checking_nothing_is_bad_usage(arguments):
    assert prove(*arguments).returncode == 2


@every_engine_of(TOYS)
def test_the_table_sees_the_laws_of_any_kind_of_problem(problem, entry):
    with recording_calls() as called:
        exercise(problem, entry, "band", 6)
    assert any(code.co_name.startswith("engine_holds_the_") for code in called)
