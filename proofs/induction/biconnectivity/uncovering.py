"""The proof of the step that uncovers the path of a deleted edge."""

from __future__ import annotations

from z3 import And, If, Implies, Not, Or

from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, for_all, prove
from proofs.induction.biconnectivity.graphs import (
    Lemmas,
    by_level,
    on_every_level,
    one_more_edge,
)
from proofs.induction.biconnectivity.state import NOW, Function
from proofs.induction.biconnectivity.steps import (
    splits,
)
from proofs.induction.logic import Term, every

s = NOW


def uncover(proof: Argument) -> None:
    t, lemmas, v, w, top = proof.t, proof.before, s.v, s.w, s.level(s.v, s.w)
    edges = [proof.edges, proof("guard")]
    path = proof.show("path", edges, lemmas.joined)
    kept = {
        "simple": proof.show("simple", edges),
        "spanning": proof.show("spanning", edges, lemmas.joined),
    }
    later = Lemmas(t, proof.known | kept)
    fewer = by_level(t, s, edges)
    above = proof.same_walks(lambda j: j > top, edges)
    through = for_all(
        lambda j, y: one_more_edge(s.graph_without(j, y), t.graph_without(j, y), v, w, edges)
    )
    links: Hint = [later.links, later.elsewhere, lemmas.linked, edges, path]
    exact = proof("exact")

    def doubted(j: Term, y: Term, a: Term) -> Term:
        return Implies(
            And(j >= 0, j <= top, s.inside(y, v, w)),
            s.same(j, y, s.near(y), a) == t.in_doubt(j, y, a),
        )

    doubt = prove("the class that is split", doubted, exact, fewer, through, links, fixing="j y")

    def is_split(j: Term, y: Term, a: Term) -> Term:
        return And(splits(s, j, y), t.in_doubt(j, y, a))

    def spares(j: Term, y: Term) -> Term:
        spared = And(j >= 0, j <= top, y != v, y != w, Not(splits(s, j, y)))
        return Implies(spared, t.linked(j, y, v, w))

    spared = prove(
        "a spared vertex parts nothing",
        spares,
        lambda j: [
            at(exact, above, links, j=top + 1),
            at(links, j=j),
            later.falls.at(j=j, k=top + 1),
        ],
    )

    def by_cases(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(
            j >= 0,
            t.same(j, y, a, b)
            == If(is_split(j, y, a), t.same(j + 1, y, a, b), t.share_a_block(j, y, a, b)),
        )

    cases = prove(
        "a class is split or exact",
        by_cases,
        proof("classes"),
        doubt,
        spared,
        exact,
        fewer,
        above,
        later.linked,
        edges,
        lambda a, b: through.at(p=a, q=b),
        fixing="j y",
    )
    falls = for_all(lambda j, y: later.falls.at(j=j, k=j + 1, y=y))

    def downwards(name: str, claim: Function, *hints: Hint) -> Theorem:
        def of(y: Term) -> Theorem:
            local = at(hints, cases, edges, y=y)
            below = on_every_level(name, top + 1, lambda j: claim(j, y), local)
            return prove(name, lambda j: Implies(j >= 0, claim(j, y)), below, local, fixing="j")

        return for_all(of)

    def of_pairs(claim: Function) -> Function:
        return lambda j, y: every(lambda a, b: claim(j, y, a, b))

    sound = downwards(
        "sound",
        of_pairs(lambda j, y, a, b: Implies(t.same(j, y, a, b), t.share_a_block(j, y, a, b))),
        falls,
    )
    sound = proof.show("sound", sound, fixing="j y")
    reflexive = downwards(
        "reflexive", lambda j, y: every(lambda a: Implies(t.edge(y, a), t.same(j, y, a, a)))
    )

    def stays_split(j: Term, y: Term, a: Term, b: Term) -> Term:
        return Implies(
            And(
                j >= 0, Or(t.same(j, y, a, b), t.same(j + 1, y, a, b), t.share_a_block(j, y, a, b))
            ),
            is_split(j, y, a) == is_split(j, y, b),
        )

    closed = prove(
        "doubt is of whole classes",
        stays_split,
        lambda j: [at(sound, j=j), at(sound, j=j + 1), at(falls, later.linked, j=j)],
    )
    symmetric = downwards(
        "symmetric",
        of_pairs(lambda j, y, a, b: Implies(t.same(j, y, a, b), t.same(j, y, b, a))),
        closed,
        later.linked,
    )
    transitive = downwards(
        "transitive",
        lambda j, y: every(
            lambda a, b, c: Implies(And(t.same(j, y, a, b), t.same(j, y, b, c)), t.same(j, y, a, c))
        ),
        closed,
        later.linked,
    )
    proof.show("symmetric", symmetric, fixing="j y")
    proof.show("transitive", transitive, fixing="j y")
    proof.show("complete", cases, reflexive, proof("pools"), fixing="j y")

    def apart(j: Term, y: Term) -> Term:
        return Implies(And(splits(s, 0, y), j <= top + 1), Not(t.same(j, y, s.near(y), s.far(y))))

    proof.show(
        "apart",
        downwards("apart", apart, later.links, at(exact, above, j=top + 1), edges),
        proof("pools"),
        fixing="j y",
    )
    proof.show(
        "members",
        proof("pooled", "pools"),
        doubt,
        closed,
        cases,
        lambda j, y: [sound.at(j=j + 1), at(falls, later.linked, j=j)],
        later.links,
        edges,
        path,
        fixing="j y",
    )

    def two_levels(j: Term, k: Term, y: Term, a: Term, b: Term) -> Theorem:
        def claim(j: Term) -> Term:
            upper, lower = t.same(k, y, a, b), t.same(j, y, a, b)
            return And(Implies(upper, lower), Implies(And(is_split(k, y, a), lower), upper))

        hints = (
            cases.at(y=y, a=a, b=b),
            sound.at(y=y, a=a, b=b),
            falls.at(y=y),
            later.falls.at(y=y, k=k),
        )
        return on_every_level("two levels", k, claim, hints)

    proof.show("nested", two_levels, fixing="j")
    proof.show("alike", two_levels, lambda k, y: at(proof("pools"), j=k, y=y), fixing="j")
    proof.show("stacked", proof("pools"))
    proof.show("pools on the path", proof("pools"))
    proof.show("blocks fit", proof("blocks fit"), fewer, fixing="j group")

    def were_linked(j: Term, y: Term, p: Term, q: Term) -> Term:
        return Implies(
            And(j <= top, t.reaches_an_end(j, y, p), t.reaches_an_end(j, y, q)),
            s.linked(j, y, p, q),
        )

    old = prove("the old block was one", were_linked, fewer, lemmas.linked, edges, fixing="j y")
    proof.show("old block fits", old, proof("blocks fit"), lemmas.joined, fixing="j group")
    proof.show_the_rest()
