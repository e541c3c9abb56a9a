"""Tie what z3 proved to the spec, by evaluating the proof's own formulas on real states.

`check_steps`: whatever the model does between two places is one of the proved steps.
`check_laws`: the assertion between updates is true of exactly the states that keep the laws.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise, product
from random import Random
from typing import Any

from z3 import And, Implies

from dyngraph_spec.invariants import laws_of
from dyngraph_spec.invariants.covered_forest import CoveredEdge, CoveredForest
from dyngraph_spec.models import Choose
from proofs.exhaustive.search import Search
from proofs.induction.finite import Copy, evaluator, world
from proofs.induction.logic import ANY_EDGE, J, Term, every, graphs_in, subterms
from proofs.induction.moments import WATCHERS, Moment
from proofs.induction.program import NOW, OTHER, E, Program, State, Step, Y
from proofs.induction.solver import PROGRAMS
from proofs.models import SUBJECTS, Row, Update, shown, under_every_choice
from proofs.obligation import Refuted, Undecided
from proofs.refinement import hostile_updates

NEXT = State.unknown("'")
EXHAUSTIVE = {"two-edge": ((3, 2), (4, 1))}
"""The n, and the parallel copies, for which every run is watched."""
RANDOM_SIZES = (6, 8, 9, 12, 16)
_WITNESSES = 5


def _values(moment: Moment, suffix: str) -> dict[str, Any]:
    level = {row[:3]: row[3] for row in moment.rows}
    tree = {row[:3] for row in moment.rows if row[4]}
    old_level = moment.old_level or {}
    values = {
        "tree": tree.__contains__,
        "nontree": (level.keys() - tree).__contains__,
        "level": lambda e: level.get(e, 0),
        "old_level": lambda e: old_level.get(e, 0),
        **moment.variables,
    }
    return {name + suffix: value for name, value in values.items()}


def _symbols(*formulas: Term) -> set[str]:
    """The names in some formulas, and in the graphs that they speak of."""
    members = [graph.has(ANY_EDGE) for graph in graphs_in(*formulas)]
    return {term.decl().name() for term in subterms(*formulas, *members)}


class _Matcher:
    """Recognises one step, and looks for states that satisfy all its premises."""

    def __init__(self, program: Program, step: Step) -> None:
        self.step, after = step, step.after
        premises = program.premises(step)
        self._premises = evaluator(And(premises))
        asserted = program.asserted(step.target, NEXT, J).values()
        needed = _symbols(*asserted)
        # Compare just what the target's assertion speaks of; the rest cannot matter from there on.
        leads_there = [
            getattr(after, name) == getattr(NEXT, name)
            for name in ("deleted", "i", "u", "stop")
            if f"{name}'" in needed
        ]
        leads_there += [
            every(
                lambda e: And(after.tree(e) == NEXT.tree(e), after.nontree(e) == NEXT.nontree(e))
            ),
            every(lambda e: Implies(NEXT.has(e), after.level(e) == NEXT.level(e))),
        ]
        if "old_level'" in needed:
            leads_there.append(
                every(lambda e: Implies(NEXT.tree(e), after.old_level(e) == NEXT.old_level(e)))
            )
        relation = And(step.guard, *leads_there)
        self._relation = evaluator(relation)
        used = _symbols(relation, *premises)
        self._free = {str(c): c.sort().name() for c in (E, OTHER, Y) if str(c) in used}
        self.taken = 0

    def matches(self, here: dict[str, Any]) -> bool:
        for chosen in product(*(here[sort] for sort in self._free.values())):
            here.update(zip(self._free, chosen, strict=True))
            if self._relation(here):
                self.taken += 1
                if self.taken <= _WITNESSES and not all(
                    self._premises(here | {"j": j}) for j in (0, 1)
                ):
                    raise Refuted(f"the premises of '{self.step.name}' are false where it is taken")
                return True
        return False


def _watched(problem: str, state: object, update: Update, choose: Choose) -> list[Moment]:
    return WATCHERS[problem](state, choose).watch(update)


def _traces(problem: str) -> Iterator[tuple[int, list[Moment]]]:
    subject, nothing = SUBJECTS[problem], frozenset[Row]()
    yield 2, [Moment("new", nothing, {}), Moment("idle", nothing, {})]
    rng = Random(0)
    for n in RANDOM_SIZES * 3:
        watcher = WATCHERS[problem](subject.state(n, []), lambda _, options: rng.choice(options))
        for update in hostile_updates(n, subject.copies, rng):
            yield n, watcher.watch(update)
    for n, copies in EXHAUSTIVE[problem]:
        search = Search(problem, n, n, copies)
        for state in search.reachable():
            for before, update in search.updates(state):
                for moments in under_every_choice(partial(_watched, problem, before, update)):
                    yield n, moments


def _described(moment: Moment) -> str:
    return f"{moment.place} {moment.variables} {shown(list(moment.rows))}"


def check_steps(problem: str) -> str:
    """Each move of the model is a proved step, and each step is taken where its premises hold."""
    program = PROGRAMS[problem]
    matchers = [_Matcher(program, step) for step in program.steps]
    for n, moments in _traces(problem):
        edges = sorted({row[:3] for moment in moments for row in moment.rows})
        for before, after in pairwise(moments):
            here = world(n, edges) | _values(before, "") | _values(after, "'")
            places = (before.place, after.place)
            if not any(
                m.matches(here) for m in matchers if (m.step.source, m.step.target) == places
            ):
                move = f"{_described(before)} to {_described(after)}"
                raise Refuted(f"no proved step leads from {move}, for n = {n}")
    if untaken := [m.step.name for m in matchers if m.step.ever_taken and not m.taken]:
        raise Undecided(f"the model never takes these steps, which may be vacuous: {untaken}")
    taken = [matcher.taken for matcher in matchers]
    return f"{sum(taken):,} moves, by {sum(map(bool, taken))} of the {len(taken)} steps"


def _candidates(problem: str) -> Iterator[tuple[int, list[Copy], list[Row]]]:
    """Small states, most of them unlawful: each edge is absent, or of either kind on any level."""
    triangle: list[Copy] = [(u, v, 0) for u, v in combinations(range(3), 2)]
    doubled = triangle + [(0, 1, 1)] * (SUBJECTS[problem].copies > 1)
    shapes: list[tuple[int, list[Copy], Sequence[int]]] = [
        (3, doubled, range(-2, 3)),
        (6, doubled, range(-1, 4)),
        (7, [*triangle, (2, 3, 0), (1, 3, 0)], range(2)),
    ]
    for n, edges, levels in shapes:
        for chosen in product([None, *product(levels, (True, False))], repeat=len(edges)):
            rows = [(e[0], e[1], e[2], *how) for e, how in zip(edges, chosen, strict=True) if how]
            yield n, edges, rows


def check_laws(problem: str) -> str:
    """The formulas that were proved invariant say what the laws of the spec say."""
    program, kind = PROGRAMS[problem], type(SUBJECTS[problem].state(1, []))
    named = {law.name: law for law in laws_of(kind)}
    asserted = evaluator(And(*program.asserted("idle", NOW, J).values()))
    verdicts: Counter[str | None] = Counter()
    for n, edges, rows in _candidates(problem):
        state = CoveredForest(n, frozenset(CoveredEdge(*row) for row in rows))
        broken = next((name for name in program.laws if not named[name].holds(state)), None)
        here = world(n, edges) | _values(Moment("idle", frozenset(rows), {}), "")
        if all(asserted(here | {"j": j}) for j in range(5)) != (broken is None):
            raise Refuted(f"the formulas and the laws disagree on {shown(rows)}, for n = {n}")
        verdicts[broken] += 1
    if unseen := {None, *program.laws} - verdicts.keys():
        raise Undecided(f"no candidate is told apart by {unseen}")
    return f"the same verdict in {verdicts.total():,} cases, {verdicts[None]:,} of them lawful"
