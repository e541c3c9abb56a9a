"""Rung 1: with z3, the 2-edge and biconnectivity models keep their laws on graphs of any size."""

from __future__ import annotations

from collections.abc import Iterator

from proofs.induction.biconnectivity import faults, meaning, theorem
from proofs.induction.biconnectivity.steps import STEPS
from proofs.induction.biconnectivity.tie import check_moves
from proofs.induction.facts import FACTS, check_fact
from proofs.induction.solver import PROGRAMS, check_corollary, check_step
from proofs.induction.tie import check_laws, check_steps
from proofs.obligation import Fault, Obligation

_FACTS = "proofs.induction.facts"
_STEPS = "proofs.induction.two_edge"
_MODEL = "dyngraph_spec.models.two_edge"

FAULTS = {
    "fact disjoint": [
        Fault("the components may be one", _FACTS, "y), Not(g.joined(x, y)))", "y))"),
    ],
    "fact exchange": [
        Fault("paths stay as they are", _FACTS, "And(h.on(e, x, y), on_cycle(t))", "False")
    ],
    "two-edge: swap": [
        Fault("any covering edge will do", _STEPS, "s.level(OTHER) == i", "s.level(OTHER) <= i"),
    ],
    "two-edge: uncover": [
        Fault("the edge's own level is spared", _STEPS, "s.level(t) <= i)", "s.level(t) < i)"),
    ],
    "two-edge: first phase: promote": [
        Fault("the limit is that of level i", _STEPS, "(E)) <= cap(i + 1)", "(E)) <= cap(i)"),
    ],
    "two-edge: second phase: stop": [
        Fault("the stopping edge covers nothing", _STEPS, "after = cover(s, E, i)", "after = s"),
    ],
    "two-edge: finish": [
        Fault("a guard that cannot be met", _STEPS, '"idle", s.i == -1', '"idle", s.i == -2'),
    ],
    "two-edge: the model takes these steps": [
        Fault("the model has no second phase", _MODEL, "self.phase(w, v, i)", "pass"),
        Fault("the model refuses a legal promotion", _MODEL, "<= self.n >> j", "< self.n >> j"),
    ],
    "two-edge: the invariant is the laws": [
        Fault("too high is allowed", _STEPS, '"no cover level is too high": every(witnessed),', ""),
    ],
}

_BICONNECTIVITY = {
    "the answers are right": theorem.check_answers,
    "no level is too high": theorem.check_levels,
    "levels only rise": theorem.check_rises,
    "the facts are true": meaning.check_facts,
    "the invariant is the laws": meaning.check_laws,
    "the law of an update is the spec's": meaning.check_step_law,
    "the model takes these steps": check_moves,
}


def _checks() -> Iterator[Obligation]:
    for name in FACTS:
        yield Obligation.of(f"fact {name}", check_fact, name)
    for problem, program in PROGRAMS.items():
        for step in program.steps:
            yield Obligation.of(f"{problem}: {step.name}", check_step, problem, step.name)
        for name in program.corollaries:
            yield Obligation.of(f"{problem}: {name}", check_corollary, problem, name)
        yield Obligation.of(
            f"{problem}: the model takes these steps", check_steps, problem, slow=True
        )
        yield Obligation.of(f"{problem}: the invariant is the laws", check_laws, problem)
    for name in STEPS:
        yield Obligation.of(f"biconnectivity: {name}", theorem.check_step, name)
    for name, check in _BICONNECTIVITY.items():
        yield Obligation.of(f"biconnectivity: {name}", check, slow=check is check_moves)


def obligations() -> Iterator[Obligation]:
    """The facts, the steps, their tie to the spec, and the planted faults."""
    checks = {check.name: check for check in _checks()}
    yield from checks.values()
    for name, planted in FAULTS.items():
        yield from map(checks[name].rejects, planted)
    for name, fault in (*faults.MISREADINGS, *faults.OTHERS):
        yield checks[f"biconnectivity: {name}"].rejects(fault)
