"""Proofs of the steps in which an illegal promotion stops a phase."""

from __future__ import annotations

from z3 import And, Implies, Not, Or

from proofs.induction.biconnectivity import facts
from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.assertions import beyond_the_pools, fits
from proofs.induction.biconnectivity.covering import counts, into_cycle
from proofs.induction.biconnectivity.deduction import Theorem, at, for_all, prove
from proofs.induction.biconnectivity.pools import (
    EQUIVALENCE,
    covers,
    exact_above,
    is_on_level_i,
)
from proofs.induction.biconnectivity.state import NOW, holds, limit, size
from proofs.induction.biconnectivity.steps import (
    TRIAL,
    Q,
)
from proofs.induction.logic import Term, some

s = NOW


def _stops(proof: Argument) -> list[Theorem]:
    """What `may_promote` counted is now in the old block, and in the near class of each pool."""
    t, lemmas, i, u = proof.t, proof.before, s.i, s.u
    grows = covers(proof, i)
    trial = counts(proof, is_on_level_i(proof), exact_above(proof))
    place = proof("guard", "position", "path")

    def to_the_cycle(y: Term) -> Term:
        triple = t.same(i, y, into_cycle(s, y), s.towards(y, u, s.side))
        return Implies(s.joined(y, Q), triple)

    classes_now = at(proof.shown["symmetric"], proof.shown["transitive"], grows, j=i)
    own = at(proof("complete"), j=i)
    cycle = prove(
        "the cycle is in the block of the search",
        to_the_cycle,
        place,
        classes_now,
        own,
        lemmas.steps,
    )

    def to_the_search(y: Term, p: Term) -> Term:
        triple = t.same(i, y, s.step(y, p), s.towards(y, u, s.side))
        return Implies(And(holds(TRIAL, p), s.joined(y, Q), y != p), triple)

    counted = prove(
        "so is all that was counted",
        to_the_search,
        cycle,
        place,
        classes_now,
        trial,
        at(proof("nested"), j=i, k=i + 1),
    )

    def leads(y: Term) -> Term:
        return Implies(s.joined(y, u), s.reaches_an_end(i, y, s.towards(y, u, s.side)))

    ends = prove(
        "the search leads to v or w",
        leads,
        proof("position", "path"),
        at(lemmas.links, j=i),
        lemmas.to_an_end(s.v, s.w).at(j=i, x=u),
    )
    one_tree = prove(
        "all is in one tree", And(s.joined(u, Q), s.joined(u, s.v), i >= 0), place, lemmas.joined
    )
    in_it = prove(
        "so is what was counted",
        lambda p: Implies(holds(TRIAL, p), s.joined(Q, p)),
        trial,
        fixing="p",
    )

    def in_old_block(y: Term, p: Term) -> Term:
        return Implies(
            holds(TRIAL, p), And(s.joined(s.v, p), Or(y == p, s.reaches_an_end(i, y, p)))
        )

    old = prove(
        "it is in the old block",
        in_old_block,
        ends,
        one_tree,
        lambda p: at(counted, in_it, p=p),
        at(proof.shown["sound"], lemmas.links, lemmas.elsewhere, j=i),
    )

    def is_near(y: Term, p: Term) -> Term:
        return Implies(
            And(holds(TRIAL, p), s.pool(i, y), y != p), t.same(i, y, s.step(y, p), s.near(y))
        )

    near = prove(
        "it is in the near classes",
        is_near,
        counted,
        place,
        proof("pools ahead", "pools on the path"),
        lemmas.joined,
        fixing="y p",
    )
    large = prove("it is large", size(TRIAL) > limit(i + 1), proof("verdict", "guard"))
    proof.show("old block fits", proof("old block fits", "path"), lemmas.joined, fixing="j group")
    proof.show("path", proof("path", "position"), lemmas.joined)
    return [old, near, large, grows]


def stop_the_first_phase(proof: Argument) -> None:
    old, near, large, _ = _stops(proof)
    t = proof.t
    beyond = prove(
        "it is beyond the pools",
        lambda p: Implies(holds(TRIAL, p), beyond_the_pools(t, p)),
        old,
        near,
        proof("pools", "path"),
        proof.before.joined,
        fixing="p",
    )
    proof.show("large set beyond", beyond, large)
    pools = proof.show(
        "pools on the path", proof("pools on the path", "pools", "path"), proof.before.joined
    )
    proof.show("pools ahead", pools)
    proof.show_the_rest()


def stop_the_second_phase(proof: Argument) -> None:
    """Two sets of over half the old block share two vertices, which unite each pool's x and z."""
    old, near, large, grows = _stops(proof)
    t, i = proof.t, s.i
    block, in_block = facts.set_of(lambda p: s.in_old_block(i, p))
    first, in_first = facts.set_of(lambda p: beyond_the_pools(s, p))
    place = proof("guard", "position")
    is_large = prove(
        "the first phase's set is large",
        size(first) > limit(i + 1),
        proof("large set beyond"),
        place,
        in_first,
        for_all(lambda group: facts.subset(group, first)),
    )
    small = prove(
        "the old block fits",
        fits(i, block),
        at(proof("old block fits"), j=i, group=block),
        in_block,
        place,
    )
    within = prove(
        "both are in it",
        lambda p: Implies(Or(holds(first, p), holds(TRIAL, p)), holds(block, p)),
        old,
        in_block,
        in_first,
        fixing="p",
    )

    def shared(y: Term) -> Term:
        return some(lambda p: And(p != y, holds(first, p), holds(TRIAL, p)))

    share = prove(
        "they share two vertices",
        shared,
        is_large,
        large,
        small,
        within,
        place,
        facts.overlap(first, TRIAL, block),
        facts.halving(i),
    )
    classes_now = at(
        *(proof.shown[name] for name in ("apart", *EQUIVALENCE)), grows, proof("pools"), j=i
    )
    gone = prove(
        "no level-i pool is left",
        lambda y: Not(t.pool(i, y)),
        share,
        near,
        in_first,
        classes_now,
        place,
    )
    proof.show(
        "pools on the path", gone, proof("pools on the path", "pools", "path"), proof.before.joined
    )
    proof.show_the_rest()
