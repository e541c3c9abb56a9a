"""Proofs of the steps that change F, and of the corollaries."""

from __future__ import annotations

from z3 import And, Implies, IntVal, Not, Or

from proofs.induction.biconnectivity import facts
from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, for_all, prove
from proofs.induction.biconnectivity.graphs import (
    joins_no_more,
    one_bridge,
    reached,
)
from proofs.induction.biconnectivity.state import NOW, TRUE, Function, State, holds, is_pair, size
from proofs.induction.biconnectivity.steps import Q, R, covering
from proofs.induction.logic import Term

s = NOW


def start(proof: Argument) -> None:
    t, nothing = proof.t, proof("nothing")
    alone = reached("no walk", t.forest(), lambda p, q: p == q, nothing)
    proof.show("blocks fit", alone, lambda group: facts.three_members(group))
    for name in ("simple", "acyclic", "spanning", "exact", "no pool"):
        proof.show(name, nothing, fixing="")


def _moves_a_bridge(
    proof: Argument, shore: Function, bridge: tuple[Term, Term], when: Function, *hints: Hint
) -> list[Theorem]:
    """The blocks of G_j stay, if the step changes only which edge leaves `shore`, if any does.

    That edge is vw before the step and `bridge` after it. Also shows that F stays a forest.
    """
    t, (q, r), hints = proof.t, bridge, (*hints, proof.edges)

    def kept(g: State, h: State, v: Term, w: Term) -> list[Theorem]:
        walks = for_all(
            lambda j, y: one_bridge(
                g.graph_without(j, y), h.graph_without(j, y), shore, v, w, hints, when=when(j)
            )
        )

        def shares(j: Term, y: Term, a: Term, b: Term) -> Term:
            return Implies(
                And(when(j), a != b, g.share_a_block(j, y, a, b)), h.share_a_block(j, y, a, b)
            )

        return [
            walks,
            prove(
                "a block stays",
                shares,
                hints,
                lambda a, b: walks.at(p=a, q=b),
                lambda j, y: facts.walks(g.graph_without(j, y)),
                fixing="j y",
            ),
        ]

    _, forwards = kept(s, t, s.v, s.w)
    walks, backwards = kept(t, s, q, r)
    trees = one_bridge(t.forest(), s.forest(), shore, q, r, hints)

    def one_shore(j: Term, group: Term, a: Term, b: Term) -> Term:
        block = And(when(j), t.in_one_block(j, group), size(group) >= 3)
        return Implies(And(block, holds(group, a), holds(group, b)), shore(a) == shore(b))

    two_ends = prove("the bridge has two ends", q != r, hints)
    together = prove(
        "a block is on one shore",
        one_shore,
        two_ends,
        at(walks, y=q),
        at(walks, y=r),
        lambda group: facts.three_members(group),
        fixing="j",
    )

    def was_a_block(j: Term, group: Term) -> Term:
        block = And(when(j), t.in_one_block(j, group), size(group) >= 3)
        return Implies(block, s.in_one_block(j, group))

    branches = for_all(
        lambda y: one_bridge(t.forest_without(y), s.forest_without(y), shore, q, r, hints)
    )
    proof.show(
        "acyclic",
        proof("acyclic"),
        hints,
        lambda a, b: branches.at(p=a, q=b),
        lambda y: facts.walks(t.forest_without(y)),
    )
    blocks = prove("a block was one", was_a_block, together, walks, trees, fixing="j group")
    return [forwards, backwards, blocks]


def _stays_lawful(proof: Argument, *hints: Hint) -> None:
    changes = proof(*{"classes"} & proof.known.keys())
    proof.show(
        "exact",
        proof("exact", "guard"),
        changes,
        proof.edges,
        hints,
        lambda j, y: [facts.walks(x.graph_without(j, y)) for x in (s, proof.t)],
        fixing="j y",
    )
    proof.show("blocks fit", proof("blocks fit"), hints, fixing="j group")
    proof.show_the_rest()


def insert_a_bridge(proof: Argument) -> None:
    def shore(p: Term) -> Term:
        return s.joined(Q, p)

    hints = proof("guard"), proof.before.joined
    proof.show(
        "spanning", joins_no_more(s.forest(), proof.t.forest(), proof.edges), proof("spanning")
    )
    _stays_lawful(proof, _moves_a_bridge(proof, shore, (Q, R), lambda j: TRUE, hints))


def _shore_of_v(p: Term) -> Term:
    return And(s.joined(s.w, p), p != s.w, s.step(s.w, p) == s.v)


def _crossings(proof: Argument) -> list[Theorem]:
    """An edge leaves v's side of the tree edge vw just if it is vw, or covers it."""
    lemmas, v, w, shore = proof.before, s.v, s.w, _shore_of_v
    is_in_f = prove("vw is in F", s.tree(v, w), proof("guard"))
    at_w = is_in_f, at(lemmas.steps, y=w)

    def in_f(a: Term, b: Term) -> Term:
        return Implies(s.tree(a, b), (shore(a) != shore(b)) == is_pair(a, b, v, w))

    def outside_f(a: Term, b: Term) -> Term:
        return Implies(s.nontree(a, b), (shore(a) != shore(b)) == covering(s, a, b))

    return [
        prove("v is on its shore", And(shore(v), Not(shore(w))), at_w),
        prove("a tree edge that crosses", in_f, at_w),
        prove(
            "a non-tree edge that crosses",
            outside_f,
            is_in_f,
            lambda a, b: lemmas.between(v, w, a, b),
        ),
    ]


def delete_a_bridge(proof: Argument) -> None:
    t, hints = proof.t, [_crossings(proof), proof("guard")]
    trees = one_bridge(s.forest(), t.forest(), _shore_of_v, s.v, s.w, hints, proof.edges)
    proof.show("spanning", trees, hints, proof("spanning"))
    _stays_lawful(proof, _moves_a_bridge(proof, _shore_of_v, (s.v, s.w), lambda j: TRUE, hints))


def swap(proof: Argument) -> None:
    """Up to the level of qr, G_j stays. Above it, one bridge takes the place of another."""
    t, top, hints = proof.t, s.level(Q, R), [_crossings(proof), proof("guard")]
    trees = one_bridge(s.forest(), t.forest(), _shore_of_v, s.v, s.w, hints, proof.edges)
    around = prove(
        "v and w stay joined",
        t.joined(s.v, s.w),
        trees.at(p=Q, q=R),
        trees.at(p=R, q=Q),
        hints,
        proof.edges,
        proof.before.joined,
        facts.walks(t.forest()),
    )
    more = joins_no_more(s.forest(), t.forest(), around, proof.edges)
    fewer = joins_no_more(t.forest(), s.forest(), proof("guard", "spanning"), proof.edges)
    proof.show("spanning", more, around, proof("spanning"), proof.edges, facts.walks(t.forest()))
    below = proof.same_walks(lambda j: j <= top, proof("guard"))
    _stays_lawful(
        proof, below, fewer, _moves_a_bridge(proof, _shore_of_v, (Q, R), lambda j: j > top, hints)
    )


def right_answers(proof: Argument) -> None:
    lemmas = proof.before

    def covered(y: Term, p: Term, q: Term) -> Term:
        passes = Implies(s.inside(y, p, q), s.same(0, y, s.step(y, p), s.step(y, q)))
        return Implies(And(s.joined(p, q), y != p, y != q), passes == s.linked(0, y, p, q))

    each = prove(
        "one vertex", covered, at(proof("exact"), lemmas.links, lemmas.elsewhere, j=IntVal(0))
    )
    both = joins_no_more(s.graph(), s.forest(), lemmas.joined), joins_no_more(s.forest(), s.graph())
    proof.show("the answers are right", each, both, fixing="p q")


def bounded_level(proof: Argument) -> None:
    """Three vertices of an edge's cycle are in one block on its level."""
    lemmas = proof.before
    j, third = s.level(Q, R), s.step(Q, R)
    cycle, members = facts.set_of(lambda p: Or(p == Q, p == R, p == third))
    is_chosen = s.nontree(Q, R)

    def unparted(y: Term, p: Term, q: Term) -> Term:
        others = And(is_chosen, holds(cycle, p), holds(cycle, q), y != p, y != q)
        return Implies(others, s.linked(j, y, p, q))

    hints = members, at(lemmas.links, j=j), at(lemmas.links, j=j, y=Q)
    block = prove(
        "three vertices of the cycle",
        unparted,
        hints,
        lemmas.to_an_end(Q, R).at(j=j, x=third),
        lemmas.between(Q, third, R),
    )
    proof.show(
        "no level is too high",
        block,
        members,
        at(lemmas.steps, y=Q),
        facts.three_members(cycle),
        at(proof("blocks fit"), j=j, group=cycle),
    )
