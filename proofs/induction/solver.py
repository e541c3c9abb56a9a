"""Ask z3 for the proofs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import z3

from proofs.induction import two_edge
from proofs.induction.logic import EDGE, VERTEX, J, Term, every, solve
from proofs.induction.program import NOW, with_facts
from proofs.obligation import Refuted, Undecided

PROGRAMS = {"two-edge": two_edge.PROGRAM}

_EFFORTS = (1_000_000, 1_000_000, 5_000_000, 5_000_000, 25_000_000, 100_000_000)
_SMALL = ((3, 3), (4, 4), (5, 5), (6, 6))


def _small_worlds() -> Iterator[list[Term]]:
    """Bounds on the two sorts, within which a counterexample is easier to find."""
    for n, m in _SMALL:
        vertices = [z3.Const(f"vertex {at}", VERTEX) for at in range(n)]
        edges = [z3.Const(f"edge {at}", EDGE) for at in range(m)]
        yield [
            every(lambda x: z3.Or([x == each for each in vertices])),  # noqa: B023
            every(lambda e: z3.Or([e == each for each in edges])),  # noqa: B023
        ]


def _prove(premises: list[Term], name: str, goal: Term) -> None:
    denial = [*premises, z3.Not(goal)]
    for seed, effort in enumerate(_EFFORTS):
        answer = solve(denial, effort, seed)
        if answer == z3.unsat:
            return
        small = (solve(denial + bounds, effort, seed) for bounds in _small_worlds())
        if answer == z3.sat or (seed % 2 and z3.sat in small):
            raise Refuted(f"z3 has a countermodel to: {name}")
    raise Undecided(f"z3 neither proved nor refuted: {name}")


def _prove_all(premises: list[Term], goals: Mapping[str, Term]) -> str:
    for name, goal in goals.items():
        _prove(premises, name, goal)
    try:
        _prove(premises, "that the premises are satisfiable", z3.BoolVal(False))
    except Refuted:
        return f"{len(goals)} proved, from premises that have a model"
    raise Refuted("the premises contradict each other")


def check_step(problem: str, name: str) -> str:
    """A step leads from the assertion at its source to that at its target."""
    program = PROGRAMS[problem]
    (step,) = [step for step in program.steps if step.name == name]
    return _prove_all(program.premises(step), program.goals(step))


def check_corollary(problem: str, name: str) -> str:
    """Something follows from the assertion that holds between updates."""
    program = PROGRAMS[problem]
    goal, because = program.corollaries[name]
    known = [J >= 0, *program.asserted("idle", NOW, J).values()]
    return _prove_all(with_facts(known, because, [goal]), {name: goal})
