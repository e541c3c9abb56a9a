"""Check the proofs. The premises and the goals are fixed here, and no proof can change them."""

from __future__ import annotations

from collections.abc import Callable

from z3 import And, Implies, Not

from proofs.induction.biconnectivity import (
    assertions,
    covering,
    search,
    stopping,
    uncovering,
    updates,
)
from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.assertions import ASSERTIONS
from proofs.induction.biconnectivity.deduction import prove
from proofs.induction.biconnectivity.state import NEXT, NOW, State, is_pair
from proofs.induction.biconnectivity.steps import STEPS
from proofs.obligation import Undecided

_PROOFS: dict[str, Callable[[Argument], None]] = {
    "start": updates.start,
    "insert a bridge": updates.insert_a_bridge,
    "insert a non-tree edge": covering.insert_a_nontree_edge,
    "begin to delete": Argument.show_the_rest,
    "delete a bridge": updates.delete_a_bridge,
    "promote while deleting": covering.promote_while_deleting,
    "swap": updates.swap,
    "uncover": uncovering.uncover,
    "begin a level": search.begin_a_level,
    "promote while searching": search.promote,
    "empty the pool": search.empty_the_pool,
    "advance": search.advance,
    "arrive": search.arrive,
    "stop the first phase": stopping.stop_the_first_phase,
    "stop the second phase": stopping.stop_the_second_phase,
    "finish": search.finish,
}


def _check(proof: Argument, argue: Callable[[Argument], None]) -> str:
    goals = dict(proof.goals)
    argue(proof)
    if unshown := goals.keys() - proof.shown.keys():
        raise Undecided(f"the proof does not show {sorted(unshown)}")
    return f"{len(goals)} proved"


def check_step(name: str) -> str:
    """A step leads from the assertion at its source to that at its target, with the due effects."""
    step = STEPS[name]
    premises = ASSERTIONS[step.source](NOW) | step.given
    goals = ASSERTIONS[step.target](step.after) | assertions.effects(NOW, step)
    return _check(Argument(step.after, premises, goals), _PROOFS[name])


def check_answers() -> str:
    """The laws give the right answers."""
    goals = {"the answers are right": assertions.right_answers(NOW)}
    return _check(Argument(NOW, assertions.idle(NOW), goals), updates.right_answers)


def check_levels() -> str:
    """What holds at every place bounds the levels."""
    goals = {"no level is too high": assertions.bounded_level(NOW)}
    return _check(Argument(NOW, assertions.always(NOW), goals), updates.bounded_level)


def check_rises() -> str:
    """The effects of the steps of an update add up to the law that levels only rise."""
    first, spares = State.unknown(" at first"), assertions.spares_the_rest
    so_far = And(spares(first, NOW), spares(NOW, NEXT), is_pair(NEXT.v, NEXT.w, NOW.v, NOW.w))
    prove("effects add up", Implies(so_far, spares(first, NEXT)))
    simple = [assertions.always(state)["simple"] for state in (first, NOW)]
    made = Not(And(first.edge(NOW.v, NOW.w), NOW.edge(NOW.v, NOW.w)))
    whole = And(*simple, spares(first, NOW), made)
    prove("levels only rise", Implies(whole, assertions.levels_only_rise(first, NOW)))
    return "2 proved"
