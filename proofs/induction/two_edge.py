"""The 2-edge model keeps its laws, on graphs of any size (HdLT §2.1, with Lemma 1).

A tree edge's `level` is its cover level. `old_level` is what that was before Uncover; the algorithm
does not keep it, but the proof needs it. v and w are the ends of the deleted edge, `u` is where the
present phase has got to, and `stop` is where the first phase stopped.
"""

from __future__ import annotations

from collections.abc import Iterator

from z3 import And, If, Implies, IntVal, Not, Or

from proofs.induction import facts
from proofs.induction.facts import Instance
from proofs.induction.logic import Graph, J, Term, cap, every, has_end, head, some, tail
from proofs.induction.program import NOW, OTHER, E, Program, State, Step, Y

ZERO, UNCOVERED = IntVal(0), IntVal(-1)


def forest(s: State) -> Graph:
    return Graph(s.tree)


def old_forest(s: State, j: Term) -> Graph:
    return Graph(lambda t: And(s.tree(t), s.old_level(t) >= j))


def on_cycle(s: State, e: Term, t: Term) -> Term:
    return forest(s).on(t, tail(e), head(e))


def covers(s: State, e: Term, t: Term) -> Term:
    return And(s.nontree(e), on_cycle(s, e, t))


def cover(s: State, e: Term, i: Term) -> State:
    return s.with_levels(lambda t: And(on_cycle(s, e, t), s.level(t) < i), i)


def _always(s: State, j: Term) -> dict[str, Term]:
    def witnessed(t: Term) -> Term:
        witness = some(lambda e: And(covers(s, e, t), s.level(e) >= s.level(t)))
        return Implies(And(s.tree(t), s.level(t) >= 0), witness)

    return {
        "one kind": s.has_one_kind_of_each_edge(),
        "no level too low": every(lambda e: Implies(s.has(e), s.level(e) >= If(s.tree(e), -1, 0))),
        "F is a forest": forest(s).acyclic,
        "F spans": every(lambda e: Implies(s.nontree(e), forest(s).spans(e))),
        "no cover level is too high": every(witnessed),
        "components fit": s.forest(j).fits(j),
    }


def idle(s: State, j: Term) -> dict[str, Term]:
    exact = every(lambda e, t: Implies(covers(s, e, t), s.level(t) >= s.level(e)))
    return _always(s, j) | {"no cover level is too low": exact}


def recovering(s: State, j: Term) -> dict[str, Term]:
    """On entry to `recover` for level i: the path is fine on level i + 1, as the paper says."""

    def fine(e: Term, t: Term) -> Term:
        excused = And(on_cycle(s, s.deleted, t), s.level(e) <= s.i)
        return Implies(covers(s, e, t), Or(s.level(t) >= s.level(e), excused))

    def covered_before(e: Term, t: Term) -> Term:
        return Implies(covers(s, e, t), Or(s.old_level(t) >= s.level(e), s.old_level(t) >= s.i))

    return _always(s, j) | {
        "the path is fine above level i": every(fine),
        "there is a path": And(forest(s).spans(s.deleted), s.i >= -1),
        "it was covered": every(
            lambda t: Implies(on_cycle(s, s.deleted, t), s.old_level(t) >= s.i)
        ),
        "up to level i nothing new is covered": every(covered_before),
        "components used to fit": old_forest(s, j).fits(j),
    }


def _cleared(s: State, start: Term, u: Term) -> Term:
    """`u` is on the path, and no level-i edge covers any of it from `start` to there."""
    on = forest(s).on
    return And(
        s.i >= 0,
        forest(s).joined(start, u),
        every(lambda t: Implies(on(t, start, u), on_cycle(s, s.deleted, t))),
        every(lambda e, t: Implies(And(covers(s, e, t), s.level(e) == s.i), Not(on(t, start, u)))),
    )


def first_phase(s: State, j: Term) -> dict[str, Term]:
    return recovering(s, j) | {"clear from v to u": _cleared(s, tail(s.deleted), s.u)}


def second_phase(s: State, j: Term) -> dict[str, Term]:
    return recovering(s, j) | {
        "clear from v to the stop": _cleared(s, tail(s.deleted), s.stop),
        "clear from w to u": _cleared(s, head(s.deleted), s.u),
        "the stop is in a large component": s.forest(s.i).size(s.stop) > cap(s.i + 1),
    }


def _updates(s: State) -> Iterator[Step]:
    whole, before = forest(s), s.forest(J)
    empty = s.emptied()
    because = [facts.no_edges(forest(empty)), facts.no_edges(empty.forest(J))]
    yield Step("start", "new", "idle", every(lambda e: Not(s.has(e))), empty, because)

    after = s.with_tree_edge(E).with_level(E, UNCOVERED)
    because = [
        facts.one_more_edge(forest(after), whole, E),
        facts.least(whole, forest(after)),
        facts.path_is_unique(whole, forest(after)),
        facts.tree_edges_only(whole),
        facts.least(after.forest(J), before),
    ]
    guard = And(Not(s.has(E)), Not(whole.spans(E)))
    yield Step("insert a bridge", "idle", "idle", guard, after, because)

    after = cover(s.with_nontree_edge(E).with_level(E, ZERO), E, ZERO)
    because = [facts.tree_edges_only(whole), facts.least(after.forest(J), before)]
    guard = And(Not(s.has(E)), whole.spans(E))
    yield Step("insert a non-tree edge", "idle", "idle", guard, after, because)

    after = s.without_tree_edge(E)
    because = [
        facts.subforest(forest(after), whole),
        facts.cut(forest(after), whole, E),
        facts.path_is_unique(forest(after), whole),
        facts.least(after.forest(J), before),
    ]
    guard = And(s.tree(E), s.level(E) == UNCOVERED)
    yield Step("delete a bridge", "idle", "idle", guard, after, because)

    i = s.level(E)
    after = s.without_tree_edge(E).with_nontree_edge(E)
    after = after.without_nontree_edge(OTHER).with_tree_edge(OTHER).with_level(OTHER, UNCOVERED)
    after = cover(after, E, i)
    because = [
        facts.exchange(forest(after), whole, E, OTHER),
        facts.tree_edges_only(whole),
        facts.own_path(whole),
        facts.path_connects(before, whole, tail(OTHER), head(OTHER)),
        facts.least(after.forest(J), before),
    ]
    guard = And(s.tree(E), covers(s, OTHER, E), s.level(OTHER) == i)
    yield Step("swap", "idle", "idle", guard, after, because)

    after = s.without_nontree_edge(E)._replace(deleted=E, i=i, old_level=s.level)
    after = after.with_levels(lambda t: And(on_cycle(s, E, t), s.level(t) <= i), UNCOVERED)
    because = [facts.tree_edges_only(whole), facts.least(after.forest(J), before)]
    yield Step("uncover", "idle", "recovering", s.nontree(E), after, because)

    begun = s._replace(u=tail(s.deleted))
    yield Step("begin to recover a level", "recovering", "first phase", s.i >= 0, begun, [])
    yield Step("finish", "recovering", "idle", s.i == -1, s, [])


def _phase(s: State, place: str, goal: Term) -> Iterator[Step]:
    """The steps of a phase that walks towards `goal`."""
    i, u, whole = s.i, s.u, forest(s)
    only_tree_edges = facts.tree_edges_only(whole)

    def meets_at_u(x: Term) -> Term:
        def off_path_and_covered(t: Term) -> Term:
            return Implies(whole.on(t, u, x), And(Not(on_cycle(s, s.deleted, t)), s.level(t) >= i))

        return And(whole.joined(u, x), every(off_path_and_covered))

    def level_i(e: Term) -> Term:
        return And(s.nontree(e), s.level(e) == i)

    def has_path_of_e(graph: Graph) -> Instance:
        return facts.path_connects(graph, whole, tail(E), head(E))

    visited = And(level_i(E), has_end(E, Y), meets_at_u(Y))
    trial = Graph(lambda t: Or(on_cycle(s, E, t), And(s.tree(t), s.level(t) >= i + 1)))
    legal = trial.size(tail(E)) <= cap(i + 1)

    after = cover(s.with_level(E, i + 1), E, i + 1)
    now = after.forest(J)
    because = [
        only_tree_edges,
        facts.least(now, old_forest(s, J)),
        facts.least(now, s.forest(J)),
        facts.least(now, trial),
        has_path_of_e(now),
        facts.least_elsewhere(now, s.forest(J), tail(E)),
        facts.least(s.forest(i), after.forest(i)),
    ]
    yield Step(f"{place}: promote", place, place, And(visited, legal), after, because)

    exhausted = every(lambda e: Not(And(level_i(e), Or(meets_at_u(tail(e)), meets_at_u(head(e))))))
    forwards = And(whole.on(E, u, goal), has_end(E, u), has_end(E, Y), u != Y)
    because = [only_tree_edges, facts.same_tree(whole), facts.own_path(whole), facts.nested(whole)]
    yield Step(
        f"{place}: advance", place, place, And(exhausted, forwards), s._replace(u=Y), because
    )

    # A second phase stops at the first one's edge, if not before. The proof does not rely on that.
    arrived, below, is_first = (
        And(exhausted, u == goal),
        s._replace(i=i - 1),
        place == "first phase",
    )
    yield Step(f"{place}: arrive", place, "recovering", arrived, below, [], ever_taken=is_first)

    stopped = And(visited, Not(legal))
    after = cover(s, E, i)
    covered, old = after.forest(i), old_forest(s, i)
    because = [
        only_tree_edges,
        facts.least(after.forest(J), old_forest(s, J)),
        facts.least(after.forest(J), s.forest(J)),
        facts.least(trial, covered),
        has_path_of_e(covered),
        facts.path_connects(covered, whole, u, Y),
    ]
    if is_first:
        after = after._replace(stop=u, u=goal)
        yield Step(f"{place}: stop", place, "second phase", stopped, after, because)
        return
    # Lemma 1: two components of more than half the size lie in one old one, so they are the same.
    because += [
        facts.least(s.forest(i), covered),
        facts.path_connects(old, whole, s.stop, u),
        facts.disjoint(covered, old, s.stop, u),
        facts.halving(i),
        facts.joined_by_the_path(covered, whole, s.stop, u),
    ]
    yield Step(
        f"{place}: stop", place, "recovering", stopped, after._replace(i=i - 1), because, [i]
    )


PROGRAM = Program(
    assertions={
        "idle": idle,
        "recovering": recovering,
        "first phase": first_phase,
        "second phase": second_phase,
    },
    steps=[
        *_updates(NOW),
        *_phase(NOW, "first phase", head(NOW.deleted)),
        *_phase(NOW, "second phase", tail(NOW.deleted)),
    ],
    corollaries={
        "no level is above log2 n": (
            every(lambda e: Implies(And(NOW.has(e), NOW.level(e) >= J), cap(J) >= 1)),
            [
                facts.two_ends(NOW.forest(J)),
                facts.tree_edges_only(forest(NOW)),
                facts.path_has_an_edge(forest(NOW)),
            ],
        ),
    },
    laws=(
        "edges_have_levels_in_range",
        "tree_edges_span_the_multigraph",
        "cover_levels_are_exact",
        "two_edge_components_fit_their_level",
    ),
)
