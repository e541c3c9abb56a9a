"""What holds at each place of the steps, and what follows between updates."""

from __future__ import annotations

from collections.abc import Callable

from z3 import And, If, Implies, Not, Or

from proofs.induction.biconnectivity.state import State, holds, is_pair, limit, size
from proofs.induction.biconnectivity.steps import Q, R, Step
from proofs.induction.logic import Term, every, some

Assertion = dict[str, Term]


def fits(j: Term, group: Term) -> Term:
    """A block of two vertices is a bridge, which is exempt."""
    return Or(size(group) <= limit(j), size(group) <= 2)


def always(s: State) -> Assertion:
    def simple(a: Term, b: Term) -> Term:
        levelled = And(s.nontree(b, a), s.level(a, b) == s.level(b, a), s.level(a, b) >= 0)
        return And(
            Implies(s.tree(a, b), And(s.tree(b, a), a != b, Not(s.nontree(a, b)))),
            Implies(s.nontree(a, b), And(levelled, a != b)),
        )

    return {
        "simple": every(simple),
        "acyclic": every(
            lambda y, a, b: Implies(And(s.tree(y, a), s.tree(y, b), s.branch(y, a, b)), a == b)
        ),
        "spanning": every(lambda a, b: Implies(s.nontree(a, b), s.joined(a, b))),
        "blocks fit": every(
            lambda j, group: Implies(And(j >= 0, s.in_one_block(j, group)), fits(j, group))
        ),
    }


def idle(s: State) -> Assertion:
    """The laws."""
    exact = every(
        lambda j, y, a, b: Implies(j >= 0, s.same(j, y, a, b) == s.share_a_block(j, y, a, b))
    )
    return always(s) | {"exact": exact, "no pool": s.has_no_pool()}


def deleting(s: State) -> Assertion:
    return idle(s) | {"the edge is there": s.edge(s.v, s.w)}


def classes(s: State) -> Assertion:
    """The classes are right, but that those in doubt may be split where there is a pool."""

    def sound(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(And(j >= 0, s.same(j, y, a, b)), s.share_a_block(j, y, a, b))

    def complete(j: Term, y: Term, a: Term, b: Term) -> Term:
        excused = And(s.pool(j, y), s.in_doubt(j, y, a), a != b)
        return Implies(And(j >= 0, s.share_a_block(j, y, a, b)), Or(s.same(j, y, a, b), excused))

    def symmetric(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(And(j >= 0, s.same(j, y, a, b)), s.same(j, y, b, a))

    def transitive(j: Term, y: Term, a: Term, b: Term, c: Term) -> Term:
        return Implies(And(j >= 0, s.same(j, y, a, b), s.same(j, y, b, c)), s.same(j, y, a, c))

    def nested(j: Term, k: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(And(j >= 0, j <= k, s.same(k, y, a, b)), s.same(j, y, a, b))

    def apart(j: Term, y: Term) -> Term:
        return Implies(s.pool(j, y), Not(s.same(j, y, s.near(y), s.far(y))))

    def members(j: Term, y: Term, a: Term) -> Term:
        placed = Or(s.pooled(j, y, a), s.same(j, y, s.near(y), a), s.same(j, y, s.far(y), a))
        return Implies(s.pool(j, y), placed == s.in_doubt(j, y, a))

    def stacked(j: Term, k: Term, y: Term) -> Term:
        return Implies(And(j >= 0, j <= k, s.pool(k, y)), s.pool(j, y))

    def alike(j: Term, k: Term, y: Term, a: Term, b: Term) -> Term:
        below = And(j >= 0, j <= k, s.pool(k, y), s.in_doubt(k, y, a), s.same(j, y, a, b))
        return Implies(below, s.same(k, y, a, b))

    clauses = (sound, complete, symmetric, transitive, nested, apart, members, stacked, alike)
    return {clause.__name__: every(clause) for clause in clauses}


def recovering(s: State) -> Assertion:
    """The levels above i have no pool, so their classes are exact."""

    def pools(j: Term, y: Term) -> Term:
        return Implies(s.pool(j, y), And(j >= 0, j <= s.i, s.inside(y, s.v, s.w)))

    def old_block(j: Term, group: Term) -> Term:
        within = every(lambda p: Implies(holds(group, p), s.in_old_block(j, p)))
        return Implies(And(j >= 0, j <= s.i, within), fits(j, group))

    return {
        **always(s),
        **classes(s),
        "path": And(s.v != s.w, s.joined(s.v, s.w), Not(s.edge(s.v, s.w)), s.i >= -1),
        "pools on the path": every(pools),
        "old block fits": every(old_block),
    }


def beyond_the_pools(s: State, p: Term) -> Term:
    """p is in the old block, and in the far class of each level-i pool."""

    def in_far_class(y: Term) -> Term:
        return Implies(And(s.pool(s.i, y), y != p), s.same(s.i, y, s.step(y, p), s.far(y)))

    return And(s.in_old_block(s.i, p), every(in_far_class))


def searching(s: State) -> Assertion:
    """No level-i pool is behind the search, and no level-i edge covers the edge just behind it."""
    i, u = s.i, s.u
    on_a_side = Or(And(u != s.v, s.side == s.near(u)), And(u != s.w, s.side == s.far(u)))

    def clear(q: Term, r: Term) -> Term:
        return Implies(
            And(s.on_level_i(q, r), s.on(u, q, r), u != s.v), s.towards(u, q, r) != s.near(u)
        )

    def large(group: Term) -> Term:
        within = every(lambda p: Implies(holds(group, p), beyond_the_pools(s, p)))
        return And(size(group) > limit(i + 1), within)

    return recovering(s) | {
        "position": And(i >= 0, s.on(u, s.v, s.w), on_a_side),
        "pools ahead": every(lambda y: Implies(s.pool(i, y), s.towards(y, u, s.side) == s.near(y))),
        "clear behind": every(clear),
        "large set beyond": Implies(s.second, some(large)),
    }


ASSERTIONS: dict[str, Callable[[State], Assertion]] = {
    "new": lambda s: {},
    "idle": idle,
    "deleting": deleting,
    "recovering": recovering,
    "searching": searching,
}


def spares_the_rest(s: State, t: State) -> Term:
    """No edge but that of the update comes, goes, leaves F or falls in level."""

    def spared(a: Term, b: Term) -> Term:
        rose = Implies(t.nontree(a, b), And(s.nontree(a, b), t.level(a, b) >= s.level(a, b)))
        return Or(is_pair(a, b, t.v, t.w), And(t.edge(a, b) == s.edge(a, b), rose))

    return every(spared)


def effects(s: State, step: Step) -> Assertion:
    """What a step does to the graph. One from "idle" to "idle" is an insertion."""
    t = step.after
    if step.source == "new":
        return {}
    goals = {"the other edges are spared": spares_the_rest(s, t)}
    if step.source != "idle":
        goals["the update keeps its edge"] = is_pair(t.v, t.w, s.v, s.w)
    if step.target == "idle":
        inserted = And(Not(s.edge(t.v, t.w)), t.edge(t.v, t.w))
        goals["the update is made"] = inserted if step.source == "idle" else Not(t.edge(t.v, t.w))
    return goals


def levels_only_rise(s: State, t: State) -> Term:
    """The law of a whole update."""

    def rose(a: Term, b: Term) -> Term:
        return And(Not(s.tree(a, b)), t.level(a, b) >= If(s.nontree(a, b), s.level(a, b), 0))

    return every(lambda a, b: Implies(t.nontree(a, b), rose(a, b)))


def answer(s: State, p: Term, q: Term) -> Term:
    """What the model's `biconnected` returns."""
    covered = every(lambda y: Implies(s.inside(y, p, q), s.same(0, y, s.step(y, p), s.step(y, q))))
    return And(s.joined(p, q), covered)


def definition(s: State, p: Term, q: Term) -> Term:
    """The spec's `biconnected`."""
    return And(s.connected(p, q), every(lambda y: Or(y == p, y == q, s.linked(0, y, p, q))))


def right_answers(s: State) -> Term:
    return every(lambda p, q: answer(s, p, q) == definition(s, p, q))


def bounded_level(s: State) -> Term:
    """Of any edge qr. A limit of 3 means that 2^(j + 1) < n, so the model has level j + 1 too."""
    return Implies(s.nontree(Q, R), limit(s.level(Q, R)) >= 3)
