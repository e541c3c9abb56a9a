"""Proofs of the steps by which a phase goes along the path."""

from __future__ import annotations

from z3 import And, Implies, Not, Or

from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.covering import promotion
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, prove
from proofs.induction.biconnectivity.graphs import (
    along,
)
from proofs.induction.biconnectivity.pools import (
    EQUIVALENCE,
    covers,
    exact_above,
    is_on_level_i,
    keeps_the_classes,
)
from proofs.induction.biconnectivity.state import NOW
from proofs.induction.biconnectivity.steps import (
    candidate,
    leaves_the_path,
)
from proofs.induction.logic import Term

s = NOW


def promote(proof: Argument) -> None:
    chosen = is_on_level_i(proof)
    exact, others = promotion(proof, chosen, exact_above(proof))
    grows = covers(proof, s.i + 1, exact, others)
    proof.show("old block fits", proof("old block fits"), others, chosen, fixing="j group")
    proof.show("pools on the path", proof("pools on the path", "pools"), fixing="j y")
    proof.show("pools ahead", proof("pools ahead", "pools"))
    proof.show(
        "large set beyond", proof("large set beyond", "pools"), chosen, at(grows, others, j=s.i)
    )
    proof.show_the_rest()


def _finds(proof: Argument) -> list[Theorem]:
    """A level-i edge whose cycle leaves the path at u within the class of `side` is a candidate."""
    lemmas, u = proof.before, s.u

    def leaves(q: Term, r: Term) -> Term:
        first = s.towards(u, q, r)
        return And(
            s.on_level_i(q, r),
            s.on(u, q, r),
            leaves_the_path(s, first),
            s.same(s.i, u, s.side, first),
        )

    def off_the_path(y: Term, q: Term, r: Term) -> Term:
        beyond = And(s.on(y, q, r), s.towards(y, r, q) == s.step(y, u), Not(s.inside(y, s.v, s.w)))
        return Implies(And(leaves(q, r), s.on(y, u, q), y != u), beyond)

    place = proof("position", "path")
    beyond = prove(
        "the way to q is off the path",
        off_the_path,
        place,
        lambda y, q, r: lemmas.between(u, y, q, r, s.v, s.w),
    )

    def covered(y: Term, q: Term, r: Term) -> Term:
        triple = s.same(s.i, y, s.towards(y, r, q), s.towards(y, q, r))
        return Implies(And(s.on_level_i(q, r), s.on(y, q, r), Not(s.pool(s.i, y))), triple)

    exact = prove(
        "without a pool a triple is covered",
        covered,
        place,
        at(proof("complete"), lemmas.links, j=s.i),
    )
    found = prove(
        "the search finds it",
        lambda q, r: Implies(leaves(q, r), candidate(s, q, r)),
        beyond,
        exact,
        at(proof("pools on the path"), j=s.i),
        lemmas.joined,
        fixing="q r",
    )
    return [found, exact]


def empty_the_pool(proof: Argument) -> None:
    """The near class is a whole block by now, so the rest of the pool is in the far one."""
    t, lemmas, i, u = proof.t, proof.before, s.i, s.u
    has_pool, near = s.pool(i, u), s.near(u)
    here = at(
        proof("guard", "position", "path", "apart", "pools on the path", *EQUIVALENCE), j=i, y=u
    )
    links = at(lemmas.links, j=i, y=u)
    found, _ = _finds(proof)

    def stays(q: Term, r: Term) -> Term:
        leaves = And(has_pool, s.on_level_i(q, r), s.on(u, q, r))
        return Implies(leaves, Not(s.same(i, u, near, s.towards(u, q, r))))

    none = prove(
        "no level-i edge leaves the near class",
        stays,
        found,
        here,
        proof("clear behind"),
        fixing="q r",
    )

    def higher(q: Term, r: Term) -> Term:
        triple = s.same(i, u, s.towards(u, q, r), s.towards(u, r, q))
        return Implies(And(s.nontree(q, r), s.level(q, r) > i, s.on(u, q, r)), triple)

    covered = prove(
        "higher edges are covered",
        higher,
        at(exact_above(proof), lemmas.links, j=i + 1, y=u),
        at(proof("nested"), j=i, k=i + 1, y=u),
        proof("position"),
    )

    def is_near(p: Term) -> Term:
        return And(s.joined(u, p), s.same(i, u, near, s.step(u, p)))

    closed = along(
        "no walk leaves the near class",
        s.graph_without(i, u),
        is_near,
        none,
        covered,
        here,
        at(lemmas.steps, y=u),
        when=has_pool,
    )

    def whole(a: Term) -> Term:
        return Implies(
            And(has_pool, s.edge_on(i, u, a), s.linked(i, u, a, s.v)), s.same(i, u, near, a)
        )

    reflexive = at(proof("complete"), j=i, y=u, a=near, b=near)
    block = prove(
        "the near class is a block",
        whole,
        reflexive,
        here,
        links,
        lambda a: [closed.at(a=a, b=s.v), at(none, covered, q=a, r=u)],
    )

    def same(j: Term, y: Term, a: Term, b: Term) -> Term:
        far = [And(s.edge_on(i, u, x), s.linked(i, u, x, s.w)) for x in (a, b)]
        return Implies(
            j >= 0,
            t.same(j, y, a, b) == Or(s.same(j, y, a, b), And(y == u, has_pool, j <= i, *far)),
        )

    parted = prove(
        "u parts v from w",
        Implies(has_pool, Not(s.linked(i, u, s.v, s.w))),
        block.at(a=s.far(u)),
        here,
        links,
    )
    change = prove(
        "the far class becomes a block",
        same,
        proof("classes"),
        block,
        parted,
        here,
        links,
        at(proof("sound", "members", "complete"), j=i, y=u),
        lambda j: at(proof("nested", "alike"), j=j, k=i, y=u),
        fixing="j y",
    )
    facts_at_u: Hint = [
        block,
        parted,
        here,
        links,
        at(proof("sound", "members"), j=i, y=u),
        at(proof("nested", "alike"), lemmas.falls, k=i, y=u),
    ]
    keeps_the_classes(proof, [change, proof("pools")], facts_at_u)
    proof.show("pools on the path", proof("pools on the path", "pools"), fixing="j y")
    proof.show("pools ahead", proof("pools ahead", "pools"))
    proof.show("large set beyond", proof("large set beyond", "pools", "position"), change.at(j=i))
    proof.show_the_rest()


def advance(proof: Argument) -> None:
    lemmas, i, u, side = proof.before, s.i, s.u, s.side
    place = proof("guard", "position", "path")
    around = lemmas.between(u, side, s.v, s.w)
    proof.show("position", place, around)
    proof.show(
        "pools ahead",
        place,
        around,
        proof("pools ahead"),
        at(proof("pools on the path"), j=i),
        lemmas.steps,
    )
    found, covered = _finds(proof)

    def avoids(q: Term, r: Term) -> Term:
        return Implies(And(s.on_level_i(q, r), s.on(u, q, r)), s.towards(u, q, r) != side)

    clear = prove(
        "no level-i edge covers the edge ahead",
        avoids,
        place,
        proof("clear behind"),
        at(proof("pools ahead", "pools on the path"), lemmas.steps, j=i, y=u),
        lambda q, r: [found.at(q=r, r=q), covered.at(y=u, q=r, r=q)],
    )
    proof.show("clear behind", clear, place, around, lambda q, r: lemmas.between(u, side, q, r))
    proof.show_the_rest()


def arrive(proof: Argument) -> None:
    either_way = proof("path", "position"), proof.before.joined
    proof.show("pools on the path", proof("pools on the path", "pools ahead", "guard"), either_way)
    proof.show("old block fits", proof("old block fits"), either_way, fixing="j group")
    proof.show("path", either_way)
    for name in ("complete", "apart", "members"):
        proof.show(name, proof(name, "pools on the path", *EQUIVALENCE), fixing="j y")
    proof.show_the_rest()


def begin_a_level(proof: Argument) -> None:
    proof.show("pools ahead", proof("pools on the path"))
    proof.show_the_rest()


def finish(proof: Argument) -> None:
    proof.show("no pool", proof("pools"), fixing="j y")
    proof.show("exact", exact_above(proof), proof("guard"), fixing="j y a b")
    proof.show_the_rest()
