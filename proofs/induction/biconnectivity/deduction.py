"""Proofs in small steps, each of which z3 checks from the theorems that it cites.

Only this module, `facts` and the premises in `argument` make a `Theorem`. So a wrong hint can make
a proof fail, but cannot make it prove something false.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from inspect import signature

import z3

from proofs.induction.logic import BOUND, Term, solve, variable
from proofs.obligation import Refuted, Undecided

_EFFORTS = (300_000, 300_000, 1_000_000, 1_000_000, 3_000_000)


@dataclass(frozen=True)
class Theorem:
    """A formula that follows from the facts and from the premises of the step being proved."""

    formula: Term

    def at(self, **values: Term) -> Theorem:
        """With values for those of its outermost variables that are named."""
        variables, body = _opened(self.formula, values)
        left = [each for name, each in variables.items() if name not in values]
        return Theorem(z3.ForAll(left, body) if left else body)


Hint = Theorem | Iterable["Hint"] | Callable[..., "Hint"]
"""What a proof cites. A function is called with the goal's variables of the same names."""


def _opened(formula: Term, values: dict[str, Term]) -> tuple[dict[str, Term], Term]:
    """The body of a universal formula, with a new constant for each variable that has no value."""
    if not (z3.is_quantifier(formula) and formula.is_forall()):
        return {}, formula
    names = [
        formula.var_name(at).removeprefix(BOUND).partition("!")[0]
        for at in range(formula.num_vars())
    ]
    terms = [values[name] if name in values else variable(name) for name in names]
    body = z3.substitute_vars(formula.body(), *reversed(terms))
    return dict(zip(names, terms, strict=True)), body


def _cited(hint: Hint, variables: dict[str, Term]) -> Iterator[Theorem]:
    if isinstance(hint, Theorem):
        yield hint
    elif callable(hint):
        yield from _cited(hint(*(variables[name] for name in signature(hint).parameters)), {})
    else:
        for each in hint:
            yield from _cited(each, variables)


def at(*hints: Hint, **values: Term) -> list[Theorem]:
    """Each of some theorems at the same values."""
    return [theorem.at(**values) for theorem in _cited(hints, {})]


def for_all(argument: Callable[..., Theorem]) -> Theorem:
    """What is shown of new constants holds of all values."""
    variables = [variable(name) for name in signature(argument).parameters]
    return Theorem(z3.ForAll(variables, argument(*variables).formula))


def prove(name: str, goal: Term | Callable[..., Term], *hints: Hint, fixing: str = "y") -> Theorem:
    """The goal, for all values of its parameters, if z3 derives it from the hints.

    A variable whose name is in `fixing` is the same in the hints as in the goal.
    """
    if z3.is_expr(goal):
        variables, body = _opened(goal, {})
    else:
        variables = {each: variable(each) for each in signature(goal).parameters}
        body = goal(*variables.values())
    fixed = {each: variables[each] for each in fixing.split() if each in variables}
    cited = (theorem.at(**fixed).formula for theorem in _cited(hints, variables))
    _derive(name, [*cited, z3.Not(body)])
    return Theorem(z3.ForAll(list(variables.values()), body) if variables else body)


def _derive(name: str, denial: list[Term]) -> None:
    first_seed = len(_EFFORTS) * int(os.environ.get("PROOF_SEED", "0"))
    for seed, effort in enumerate(_EFFORTS, first_seed):
        answer = solve(denial, effort, seed)
        if answer == z3.unsat:
            return
        if answer == z3.sat:
            raise Refuted(f"z3 has a countermodel to: {name}")
    raise Undecided(f"z3 neither proved nor refuted: {name}")
