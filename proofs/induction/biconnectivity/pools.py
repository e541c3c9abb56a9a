"""Proofs that uniting classes, with pools about, keeps the clauses on classes."""

from __future__ import annotations

from z3 import And, If, Implies, Not, Or

from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.covering import triple_shares
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, prove
from proofs.induction.biconnectivity.state import NOW
from proofs.induction.biconnectivity.steps import (
    Q,
    R,
    absorbs,
    unite,
)
from proofs.induction.logic import Term

s = NOW
EQUIVALENCE = ("symmetric", "transitive")


def _both_levels(*hints: Hint) -> Hint:
    return lambda j, k: [at(hints, j=j), at(hints, j=k)]


def keeps_the_classes(proof: Argument, change: Hint, *hints: Hint) -> None:
    """Each clause about the classes, from a plain account of the `change`."""
    lemmas = proof.before

    def closed(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(s.share_a_block(j, y, a, b), s.in_doubt(j, y, a) == s.in_doubt(j, y, b))

    def nested(j: Term, k: Term, y: Term, a: Term) -> Term:
        return Implies(And(j <= k, s.in_doubt(k, y, a)), s.in_doubt(j, y, a))

    def lead(j: Term, y: Term) -> Term:
        sides = (s.near(y), s.v), (s.far(y), s.w)
        return Implies(
            s.pool(j, y), And([And(s.tree(y, a), s.linked(j, y, a, end)) for a, end in sides])
        )

    whole = prove("doubt is of whole blocks", closed, lemmas.linked, fixing="j y")
    lower = prove("doubt goes down", nested, lemmas.falls, fixing="j k y")
    ends = prove(
        "x and z lead to v and w",
        lead,
        proof("pools on the path", "path"),
        lemmas.links,
        fixing="j y",
    )
    common: Hint = [change, hints, ends, proof("pools on the path", *EQUIVALENCE)]
    one: Hint = [common, whole, proof("sound")]
    proof.show("symmetric", common, lemmas.linked, fixing="j y")
    proof.show("transitive", one, lemmas.linked, fixing="j y")
    proof.show("sound", one, lemmas.linked, proof.edges, fixing="j y")
    proof.show("complete", one, proof("complete"), proof.edges, fixing="j y")
    proof.show("apart", one, proof("apart"), fixing="j y")
    proof.show("members", one, proof("members"), proof.edges, fixing="j y")
    two: Hint = [_both_levels(one), proof("nested", "stacked", "alike"), lower]
    for name in ("nested", "stacked", "alike"):
        proof.show(name, two, proof.edges, fixing="j k y")


def is_on_level_i(proof: Argument) -> Theorem:
    return prove(
        "the edge is on level i", And(s.on_level_i(Q, R), s.i >= 0), proof("guard", "position")
    )


def covers(proof: Argument, top: Term, *hints: Hint) -> Theorem:
    """Covering a level-i edge keeps the clauses on classes. The hints are about level i + 1."""
    t, lemmas = proof.t, proof.before
    chosen = is_on_level_i(proof)
    triple = triple_shares(proof, chosen)

    def pools(j: Term, y: Term) -> Term:
        return t.pool(j, y) == And(s.pool(j, y), Not(absorbs(s, j, y)))

    def same(j: Term, y: Term, a: Term, b: Term) -> Term:
        whole = And(absorbs(s, j, y), s.in_doubt(j, y, a), s.in_doubt(j, y, b))
        return Implies(
            j >= 0,
            t.same(j, y, a, b) == If(j <= top, Or(unite(s, j, y, a, b), whole), s.same(j, y, a, b)),
        )

    def reflexive(j: Term, y: Term, a: Term) -> Term:
        return Implies(And(j >= 0, s.edge(y, a)), s.same(j, y, a, a))

    own = prove("reflexive", reflexive, proof("complete"), fixing="j y")
    local: Hint = [chosen, proof("pools on the path", "apart")]
    change = [
        prove("a pool goes when its ends unite", pools, local, proof("pools"), fixing="j y"),
        prove(
            "its class is then whole",
            same,
            local,
            triple,
            own,
            lemmas.linked,
            proof("classes", "members", "sound", *EQUIVALENCE),
            fixing="j y",
        ),
    ]
    keeps_the_classes(proof, change, chosen, triple, own, hints)

    def grows(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(And(j >= 0, j <= top, unite(s, j, y, a, b)), t.same(j, y, a, b))

    return prove("classes grow", grows, proof("classes"), chosen, fixing="j y a b")


def exact_above(proof: Argument) -> Theorem:
    def exact(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(j > s.i, s.same(j, y, a, b) == s.share_a_block(j, y, a, b))

    return prove(
        "exact above level i",
        exact,
        proof("sound", "complete", "pools on the path", "path"),
        fixing="j y a b",
    )
