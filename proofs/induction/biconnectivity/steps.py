"""`BiconnectivityModel` as steps between places. The names of the helpers are the model's.

"idle" is between updates. "deleting" is before the edge is taken out, "recovering" is at the head
of the loop over levels, and "searching" is at the head of the loop in `exhaust`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import z3
from z3 import And, If, Implies, Not, Or

from proofs.induction.biconnectivity.state import (
    NEXT,
    NOW,
    Closure,
    Function,
    State,
    holds,
    is_pair,
    limit,
    size,
)
from proofs.induction.logic import BOOL, SET, VERTEX, Term, every, some

Q, R = z3.Consts("q r", VERTEX)
"""The edge that a step chooses, or that the update names."""
BLOCK = Closure(
    seeds=lambda a, b: And(NOW.tree(a, b), NOW.on(a, Q, R), NOW.on(b, Q, R)),
    adjoins=lambda y, a, b: NOW.same(NOW.level(Q, R) + 1, y, a, b),
    has=z3.Function("block", VERTEX, VERTEX, BOOL),
)
"""The edges that `may_promote` gathers for that edge."""
TRIAL = z3.Const("trial", SET)
"""Their ends."""

_NOTIONS = {
    "tree": ("joined", "connected", "branch", "step", "linked"),
    "nontree": ("connected", "linked"),
    "level": ("linked",),
}


class Step(NamedTuple):
    """From `source` the model may go to `target`, in the state `after`, if all of `given` hold.

    `after` has new symbols for what changes, and `given` says what they are.
    """

    name: str
    source: str
    target: str
    after: State
    given: dict[str, Term]


def _changing(*stored: str, **variables: Term) -> State:
    names = [*stored, *(notion for name in stored for notion in _NOTIONS.get(name, ()))]
    return NOW._replace(**{name: getattr(NEXT, name) for name in names}, **variables)


def _classes(t: State, same: Function) -> Term:
    return every(lambda j, y, a, b: Implies(j >= 0, t.same(j, y, a, b) == same(j, y, a, b)))


def _tree(t: State, tree: Function) -> Term:
    return every(lambda a, b: t.tree(a, b) == tree(a, b))


def _nontree(t: State, nontree: Function, level: Function) -> Term:
    def said(a: Term, b: Term) -> Term:
        return And(
            t.nontree(a, b) == nontree(a, b), Implies(nontree(a, b), t.level(a, b) == level(a, b))
        )

    return every(said)


def _chosen(a: Term, b: Term) -> Term:
    return is_pair(a, b, Q, R)


def _deleted(a: Term, b: Term) -> Term:
    return is_pair(a, b, NOW.v, NOW.w)


def add_neighbours(s: State) -> State:
    return s._replace(same=lambda j, y, a, b: Or(s.same(j, y, a, b), And(_chosen(y, a), a == b)))


def remove_neighbours(s: State) -> Function:
    return lambda j, y, a, b: And(s.same(j, y, a, b), Not(_deleted(y, a)), Not(_deleted(y, b)))


def unite(s: State, j: Term, y: Term, a: Term, b: Term) -> Term:
    """`same`, once the triple at y of the chosen edge's cycle is united."""

    def in_triple(x: Term) -> Term:
        return Or(s.same(j, y, s.towards(y, Q, R), x), s.same(j, y, s.towards(y, R, Q), x))

    return Or(s.same(j, y, a, b), And(s.on(y, Q, R), in_triple(a), in_triple(b)))


def absorbs(s: State, j: Term, y: Term) -> Term:
    """Covering the chosen edge unites the pool's x and z."""
    return And(s.pool(j, y), unite(s, j, y, s.near(y), s.far(y)))


def cover(s: State, t: State, top: Term) -> dict[str, Term]:
    def follows(j: Term, y: Term, a: Term) -> Term:
        with_a_member = some(lambda m: And(s.pooled(j, y, m), unite(s, j, y, m, a)))
        return Or(unite(s, j, y, s.near(y), a), with_a_member)

    def absorbed(j: Term, y: Term) -> Term:
        return And(j <= top, s.on(y, Q, R), absorbs(s, j, y))

    def same(j: Term, y: Term, a: Term, b: Term) -> Term:
        both_follow = And(absorbed(j, y), follows(j, y, a), follows(j, y, b))
        return If(j <= top, Or(unite(s, j, y, a, b), both_follow), s.same(j, y, a, b))

    pools = every(lambda j, y: t.pool(j, y) == And(s.pool(j, y), Not(absorbed(j, y))))
    return {"classes": _classes(t, same), "pools": pools}


def _may_promote(s: State, verdict: bool) -> dict[str, Term]:
    return {
        "trial": every(lambda p: holds(TRIAL, p) == some(lambda b: BLOCK.has(p, b))),
        "verdict": (size(TRIAL) <= limit(s.level(Q, R) + 1)) == verdict,
    }


def _promote(s: State, place: str, guard: Term) -> Step:
    t, higher = _changing("level", "same", "pool"), s.level(Q, R) + 1
    levels = _nontree(t, s.nontree, lambda a, b: If(_chosen(a, b), higher, s.level(a, b)))
    given = {"guard": guard, "nontree": levels, **_may_promote(s, True), **cover(s, t, higher)}
    return Step(f"promote while {place}", place, place, t, given)


def covering(s: State, q: Term, r: Term) -> Term:
    return And(s.nontree(q, r), s.on(s.v, q, r), s.on(s.w, q, r))


def _insertions(s: State) -> Iterator[Step]:
    t = _changing("tree", "nontree", "level", "same", "pool")
    nothing = every(lambda j, y, a, b: Not(Or(t.edge(a, b), t.same(j, y, a, b), t.pool(j, y))))
    yield Step("start", "new", "idle", t, {"nothing": nothing})

    is_new, added = And(Q != R, Not(s.edge(Q, R))), add_neighbours(s)
    t = _changing("tree", "same", v=Q, w=R)
    given = {
        "guard": And(is_new, Not(s.joined(Q, R))),
        "tree": _tree(t, lambda a, b: Or(s.tree(a, b), _chosen(a, b))),
        "classes": _classes(t, added.same),
    }
    yield Step("insert a bridge", "idle", "idle", t, given)

    t = _changing("nontree", "level", "same", "pool", v=Q, w=R)
    given = {
        "guard": And(is_new, s.joined(Q, R)),
        "nontree": _nontree(
            t,
            lambda a, b: Or(s.nontree(a, b), _chosen(a, b)),
            lambda a, b: If(_chosen(a, b), 0, s.level(a, b)),
        ),
        **cover(added, t, z3.IntVal(0)),
    }
    yield Step("insert a non-tree edge", "idle", "idle", t, given)


def _deletions(s: State) -> Iterator[Step]:
    yield Step("begin to delete", "idle", "deleting", _changing(v=Q, w=R), {"guard": s.edge(Q, R)})

    t = _changing("tree", "same")
    given = {
        "guard": And(s.tree(s.v, s.w), every(lambda q, r: Not(covering(s, q, r)))),
        "tree": _tree(t, lambda a, b: And(s.tree(a, b), Not(_deleted(a, b)))),
        "classes": _classes(t, remove_neighbours(s)),
    }
    yield Step("delete a bridge", "deleting", "idle", t, given)

    yield _promote(s, "deleting", s.nontree(Q, R))

    t = _changing("tree", "nontree", "level")
    highest = every(lambda q, r: Implies(covering(s, q, r), s.level(q, r) <= s.level(Q, R)))
    given = {
        "guard": And(s.tree(s.v, s.w), covering(s, Q, R), highest),
        "tree": _tree(t, lambda a, b: Or(And(s.tree(a, b), Not(_deleted(a, b))), _chosen(a, b))),
        "nontree": _nontree(
            t,
            lambda a, b: Or(And(s.nontree(a, b), Not(_chosen(a, b))), _deleted(a, b)),
            lambda a, b: If(_deleted(a, b), s.level(Q, R), s.level(a, b)),
        ),
    }
    yield Step("swap", "deleting", "deleting", t, given)


def splits(s: State, j: Term, y: Term) -> Term:
    """`uncover_triple` splits a class of y on level j."""
    top = s.level(s.v, s.w)
    spared = s.same(top + 1, y, s.near(y), s.far(y))
    return And(j >= 0, j <= top, s.inside(y, s.v, s.w), Not(spared))


def _uncover(s: State) -> Step:
    t = _changing("nontree", "same", "pool", "pooled", i=s.level(s.v, s.w))
    above = t.same  # The level above is split first.

    def same(j: Term, y: Term, a: Term, b: Term) -> Term:
        is_split = And(splits(s, j, y), s.same(j, y, s.near(y), a))
        return If(is_split, above(j + 1, y, a, b), remove_neighbours(s)(j, y, a, b))

    def members(j: Term, y: Term, a: Term) -> Term:
        placed = Or(above(j + 1, y, s.near(y), a), above(j + 1, y, s.far(y), a))
        pooled = And(s.same(j, y, s.near(y), a), Not(placed))
        return Implies(splits(s, j, y), t.pooled(j, y, a) == pooled)

    given = {
        "guard": s.nontree(s.v, s.w),
        "nontree": _nontree(t, lambda a, b: And(s.nontree(a, b), Not(_deleted(a, b))), s.level),
        "classes": _classes(t, same),
        "pools": every(lambda j, y: t.pool(j, y) == splits(s, j, y)),
        "pooled": every(members),
    }
    return Step("uncover", "deleting", "recovering", t, given)


def leaves_the_path(s: State, a: Term) -> Term:
    """The neighbour a of u is not on the path."""
    return And(Or(s.u == s.v, a != s.near(s.u)), Or(s.u == s.w, a != s.far(s.u)))


def candidate(s: State, q: Term, r: Term) -> Term:
    """q meets the path at u, and the walk from `side` through u to q and r is covered."""

    def covered(y: Term) -> Term:
        triple = s.same(s.i, y, s.towards(y, s.u, s.side), s.towards(y, q, r))
        return Implies(s.on(y, s.u, q), triple)

    meets = And(s.joined(s.u, q), Or(q == s.u, leaves_the_path(s, s.step(s.u, q))))
    return And(s.on_level_i(q, r), meets, every(covered))


def _empty_pool(s: State, t: State) -> dict[str, Term]:
    i, u = s.i, s.u

    def follows(j: Term, a: Term) -> Term:
        def with_the_rest(m: Term) -> Term:
            return And(s.pooled(i, u, m), Not(s.same(i, u, s.near(u), m)), s.same(j, u, m, a))

        return Or(s.same(j, u, s.far(u), a), some(with_the_rest))

    def same(j: Term, y: Term, a: Term, b: Term) -> Term:
        moved = And(y == u, s.pool(i, u), j <= i, follows(j, a), follows(j, b))
        return Or(s.same(j, y, a, b), moved)

    pools = every(lambda j, y: t.pool(j, y) == And(s.pool(j, y), Not(And(j == i, y == u))))
    return {"classes": _classes(t, same), "pools": pools}


def _searches(s: State) -> Iterator[Step]:
    i, u, v, w, here = s.i, s.u, s.v, s.w, "searching"
    t = _changing(u=v, side=s.far(v), second=z3.BoolVal(False))
    yield Step("begin a level", "recovering", here, t, {"guard": i >= 0})
    t = _changing("pool")
    yield Step("finish", "recovering", "idle", t, {"guard": i == -1, "pools": t.has_no_pool()})

    yield _promote(s, here, candidate(s, Q, R))

    exhausted = every(lambda q, r: Not(candidate(s, q, r)))
    near_is_done = And(exhausted, u != v, s.side == s.near(u))
    far_is_done = And(exhausted, u != w, s.side == s.far(u))
    t = _changing("same", "pool", side=s.far(u))
    given = {"guard": And(near_is_done, u != w), **_empty_pool(s, t)}
    yield Step("empty the pool", here, here, t, given)
    yield Step("advance", here, here, _changing(u=s.side, side=u), {"guard": far_is_done})
    t = _changing(v=If(s.second, w, v), w=If(s.second, v, w), i=i - 1)
    yield Step("arrive", here, "recovering", t, {"guard": And(near_is_done, u == w)})

    stopped = {**_may_promote(s, False), **cover(s, NEXT, i)}
    t = _changing("same", "pool", v=w, w=v, u=w, side=s.near(w), second=z3.BoolVal(True))
    given = {"guard": And(candidate(s, Q, R), Not(s.second)), **stopped}
    yield Step("stop the first phase", here, here, t, given)
    t = _changing("same", "pool", v=w, w=v, i=i - 1)
    given = {"guard": And(candidate(s, Q, R), s.second), **stopped}
    yield Step("stop the second phase", here, "recovering", t, given)


STEPS = {
    step.name: step
    for step in (*_insertions(NOW), *_deletions(NOW), _uncover(NOW), *_searches(NOW))
}
