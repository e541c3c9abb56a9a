"""All that the biconnectivity proof assumes: what its symbols mean, induction, and counting.

z3 does not prove these, and none speaks of the algorithm. `meaning` tries the very formulas.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps

import z3
from z3 import And, Implies, Or

from proofs.induction.biconnectivity.deduction import Theorem
from proofs.induction.biconnectivity.state import (
    Closure,
    Function,
    State,
    Walks,
    holds,
    limit,
    size,
)
from proofs.induction.logic import BOUND, SET, Term, every, some, subterms

FACTS: dict[str, Function] = {}


def fact(statement: Function) -> Callable[..., Theorem]:
    """Record a fact, so that it cannot be used without being tried."""
    FACTS[statement.__name__] = statement
    return wraps(statement)(lambda *arguments: Theorem(statement(*arguments)))


@fact
def walks(g: Walks) -> Term:
    """Being joined by a walk is an equivalence on a graph's vertices, and holds along edges."""
    return And(
        every(lambda p: Implies(g.present(p), g.joins(p, p))),
        every(lambda p, q: Implies(g.joins(p, q), And(g.joins(q, p), g.present(p)))),
        every(lambda p, q, r: Implies(And(g.joins(p, q), g.joins(q, r)), g.joins(p, r))),
        every(lambda a, b: Implies(g.edge(a, b), g.joins(a, b))),
    )


@fact
def induction_on_walks(g: Walks, claim: Function) -> Term:
    """What no edge changes, no walk changes."""
    return Implies(
        every(lambda a, b: Implies(g.edge(a, b), claim(a) == claim(b))),
        every(lambda a, b: Implies(g.joins(a, b), claim(a) == claim(b))),
    )


@fact
def induction_on_levels(top: Term, claim: Function) -> Term:
    """What holds on a level, and passes from each level to the one below, holds down to 0."""
    passes = every(lambda j: Implies(And(j >= 0, j < top, claim(j + 1)), claim(j)))
    return Implies(
        And(claim(top), passes), every(lambda j: Implies(And(j >= 0, j <= top), claim(j)))
    )


@fact
def least_closure(closure: Closure, claim: Function) -> Term:
    """A closure is closed, and lies within every set of edges that is."""
    within = every(lambda a, b: Implies(closure.has(a, b), claim(a, b)))
    return And(closure.closes(closure.has), Implies(closure.closes(claim), within))


@fact
def first_step(s: State) -> Term:
    """`step` names a neighbour of y from which a walk reaches p without y, if there is one."""

    def leads(y: Term, a: Term, p: Term) -> Term:
        return And(s.tree(y, a), s.branch(y, a, p))

    return every(lambda y, a, p: Implies(leads(y, a, p), leads(y, s.step(y, p), p)))


@fact
def halving(j: Term) -> Term:
    """limit(j + 1) is half of limit(j), rounded up, and so at least 1."""
    half = limit(j + 1)
    return Implies(j >= 0, And(half >= 1, limit(j) <= 2 * half, 2 * half <= limit(j) + 1))


@fact
def at_most_n(group: Term) -> Term:
    """A set has at most n vertices."""
    return size(group) <= limit(0)


def _within(part: Term, whole: Term) -> Term:
    return every(lambda p: Implies(holds(part, p), holds(whole, p)))


@fact
def subset(part: Term, whole: Term) -> Term:
    """A subset is no larger."""
    return Implies(_within(part, whole), size(part) <= size(whole))


@fact
def three_members(group: Term) -> Term:
    """A set has size 3 or more exactly when it has three different members."""

    def different(a: Term, b: Term, c: Term) -> Term:
        return And(a != b, b != c, a != c, *(holds(group, p) for p in (a, b, c)))

    return (size(group) >= 3) == some(different)


@fact
def overlap(one: Term, other: Term, whole: Term) -> Term:
    """Two subsets share two vertices, or are together at most one larger than the whole."""
    shared = some(lambda a, b: And(a != b, *(holds(x, p) for x in (one, other) for p in (a, b))))
    small = size(one) + size(other) <= size(whole) + 1
    return Implies(And(_within(one, whole), _within(other, whole)), Or(shared, small))


def set_of(claim: Function) -> tuple[Term, Theorem]:
    """A new name for the set of the vertices that satisfy `claim`, and its definition."""
    group = z3.FreshConst(SET, "set")
    definition = every(lambda p: holds(group, p) == claim(p))
    if any(term.decl().name().startswith(BOUND) for term in subterms(definition)):
        raise ValueError("one name cannot stand for a set that varies")
    return group, Theorem(definition)
