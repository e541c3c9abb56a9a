"""Proofs about covering an edge one level higher, and of the steps that do so between searches."""

from __future__ import annotations

from z3 import And, If, Implies, IntVal, Not, Or

from proofs.induction.biconnectivity import facts
from proofs.induction.biconnectivity.argument import Argument
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, for_all, prove
from proofs.induction.biconnectivity.graphs import (
    joins_no_more,
    one_more_edge,
)
from proofs.induction.biconnectivity.state import NOW, State, holds
from proofs.induction.biconnectivity.steps import (
    BLOCK,
    TRIAL,
    Q,
    R,
    add_neighbours,
    unite,
)
from proofs.induction.logic import Term, every

s = NOW


def into_cycle(s: State, y: Term) -> Term:
    """A tree neighbour of y: on the chosen edge's cycle if y is, and otherwise towards it."""
    return s.step(y, If(y == Q, R, Q))


def in_trial(s: State, p: Term) -> Term:
    """From p to the chosen edge's cycle, every triple would be covered one level up."""
    j = s.level(Q, R) + 1

    def passes(y: Term) -> Term:
        return Implies(And(s.joined(y, Q), y != p), unite(s, j, y, s.step(y, p), into_cycle(s, y)))

    return And(s.joined(Q, p), every(passes))


def counts(proof: Argument, *hints: Hint) -> Theorem:
    """`may_promote` counts just the vertices that are `in_trial`.

    The hints show that the chosen edge is a non-tree edge, and that the level above it is exact.
    """
    lemmas, k = proof.before, s.level(Q, R) + 1
    links, cycle = (
        at(lemmas.links, lemmas.elsewhere, j=k),
        prove("the edge closes a cycle", And(s.joined(Q, R), Q != R), hints, lemmas.joined),
    )

    def is_exact(y: Term, a: Term, b: Term) -> Term:
        return s.same(k, y, a, b) == s.share_a_block(k, y, a, b)

    exact = prove("the level above is exact", is_exact, at(hints, j=k), lemmas.simple)

    def reaches(y: Term, p: Term) -> Term:
        return Or(y == p, s.linked(k, y, p, Q), s.linked(k, y, p, R))

    def passes(y: Term, p: Term) -> Term:
        united = unite(s, k, y, s.step(y, p), into_cycle(s, y))
        return Implies(
            s.joined(Q, p), reaches(y, p) == Implies(And(s.joined(y, Q), y != p), united)
        )

    group, members = facts.set_of(lambda p: And(s.joined(Q, p), every(lambda y: reaches(y, p))))
    same = prove("to pass is to reach", passes, exact, links, cycle)

    def inner(a: Term, b: Term) -> Term:
        return And(s.edge_on(k, a, b), holds(group, a), holds(group, b))

    def adjoined(y: Term, a: Term, b: Term, x: Term) -> Term:
        return Implies(
            And(inner(y, a), BLOCK.adjoins(y, a, b)),
            And(s.edge_on(k, y, b), s.joined(Q, b), reaches(x, b)),
        )

    on_it = prove(
        "the cycle is counted",
        lambda p: Implies(s.on(p, Q, R), holds(group, p)),
        cycle,
        lemmas.joined,
        members,
        lambda p: lemmas.to_an_end(Q, R).at(j=k, x=p),
        fixing="p",
    )
    grown = prove(
        "what adjoins is counted",
        adjoined,
        exact,
        lemmas.joined,
        lambda y, a, x: [members.at(p=y), members.at(p=a), lemmas.linked.at(j=k, y=x)],
    )
    closed = prove(
        "the block stays within", BLOCK.closes(inner), on_it, grown, members, lemmas.simple
    )
    least = facts.least_closure(BLOCK, inner)
    within = prove(
        "no more is counted", lambda a, b: Implies(BLOCK.has(a, b), inner(a, b)), closed, least
    )
    closure = prove("the block is closed", BLOCK.closes(BLOCK.has), least)

    def gathered(p: Term) -> Term:
        return Implies(And(holds(group, p), p != Q), BLOCK.has(p, s.step(p, Q)))

    def parent(p: Term, y: Term) -> Term:
        return Implies(
            And(holds(group, p), p != Q), And(s.joined(Q, s.step(p, Q)), reaches(y, s.step(p, Q)))
        )

    def seeded(q: Term) -> Theorem:
        return prove(
            "the cycle's edges are gathered",
            lambda y: Implies(And(s.on(y, Q, R), y != q), BLOCK.seeds(y, s.step(y, q))),
            cycle,
            lambda y: lemmas.between(y, s.step(y, q), Q, R),
        )

    inwards = prove(
        "a parent reaches the cycle",
        parent,
        links,
        lambda p: [members.at(p=p), at(lemmas.steps, y=p)],
    )
    convex = prove(
        "a parent is counted",
        lambda p: Implies(And(holds(group, p), p != Q), holds(group, s.step(p, Q))),
        lambda p: [inwards.at(p=p), members.at(p=s.step(p, Q))],
    )
    seeds = [seeded(Q), seeded(R)]
    everywhere = lemmas.outwards(
        "all of it is gathered",
        Q,
        gathered,
        closure,
        cycle,
        lambda a, b: [convex.at(p=b), members.at(p=b), at(seeds, same.at(p=b), exact, links, y=a)],
    )
    return prove(
        "what is counted",
        lambda p: holds(TRIAL, p) == in_trial(s, p),
        proof("trial"),
        members,
        same,
        within,
        everywhere,
        closure,
        cycle,
        at(seeds, y=Q),
        fixing="p",
    )


def triple_shares(proof: Argument, is_nontree: Hint) -> Theorem:
    """Each triple of the chosen edge's cycle is in one block, on the levels up to the edge's."""

    def shares(j: Term, y: Term) -> Term:
        triple = s.share_a_block(j, y, s.towards(y, Q, R), s.towards(y, R, Q))
        return Implies(And(j <= s.level(Q, R), s.on(y, Q, R)), triple)

    return prove("a triple shares a block", shares, is_nontree, proof.before.links, fixing="j y")


def gains_an_edge(proof: Argument, old: State, k: Term, *hints: Hint) -> list[Theorem]:
    """If G_k gains the chosen edge, uniting its triples in the `old` classes makes them exact.

    The hints show that those were exact. Also says what G_k - y comes to join.
    """
    t, lemmas = proof.t, proof.before
    hints = (*hints, proof.edges)
    through = for_all(
        lambda y: one_more_edge(t.graph_without(k, y), s.graph_without(k, y), Q, R, hints)
    )
    more = for_all(lambda y: joins_no_more(s.graph_without(k, y), t.graph_without(k, y), hints))

    def joins(y: Term, p: Term, q: Term) -> Term:
        ends = [Or(s.linked(k, y, x, Q), s.linked(k, y, x, R)) for x in (p, q)]
        return t.linked(k, y, p, q) == Or(s.linked(k, y, p, q), And(s.inside(y, Q, R), *ends))

    links = at(lemmas.links, lemmas.elsewhere, j=k)
    walks = prove(
        "what the edge joins",
        joins,
        through,
        more,
        links,
        hints,
        lambda y: facts.walks(t.graph_without(k, y)),
        fixing="y",
    )

    def exact(y: Term, a: Term, b: Term) -> Term:
        return unite(old, k, y, a, b) == t.share_a_block(k, y, a, b)

    return [
        prove("uniting is exact", exact, lambda a, b: walks.at(p=a, q=b), links, at(hints, j=k)),
        walks,
    ]


def insert_a_nontree_edge(proof: Argument) -> None:
    exact, _ = gains_an_edge(proof, add_neighbours(s), IntVal(0), proof("exact", "guard"))
    above = proof.same_walks(lambda j: j > 0, proof("guard"))
    proof.show(
        "exact",
        exact,
        above,
        proof("exact", "guard", "classes", "no pool"),
        proof.edges,
        fixing="j y",
    )
    proof.show(
        "blocks fit",
        above,
        proof("blocks fit"),
        lambda group: facts.at_most_n(group),
        fixing="j group",
    )
    proof.show("spanning", proof("guard", "nontree"), proof.before.joined)
    proof.show("no pool", proof("no pool", "pools"))
    proof.show_the_rest()


def promotion(proof: Argument, *hints: Hint) -> list[Theorem]:
    """Blocks still fit: the only new one is within what `may_promote` counts.

    The hints show that the chosen edge is a non-tree edge, and that the level above it is exact.
    Returns that that level is exact again, and that the others have the same walks.
    """
    t, k, lemmas = proof.t, s.level(Q, R) + 1, proof.before
    exact, walks = gains_an_edge(proof, s, k, hints)
    others = proof.same_walks(lambda j: j != k, hints)
    links = at(lemmas.links, lemmas.in_one_tree, j=k)
    after = for_all(lambda y: facts.walks(t.graph_without(k, y)))
    chosen = prove(
        "the edge is in G_k",
        And(t.edge_on(k, Q, R), s.joined(Q, R), Q != R),
        hints,
        proof.edges,
        lemmas.joined,
    )
    grows = prove(
        "no walk is lost",
        lambda y, p, q: Implies(s.linked(k, y, p, q), t.linked(k, y, p, q)),
        walks,
        fixing="y p q",
    )

    def reaches(y: Term, p: Term) -> Term:
        return Or(t.linked(k, y, p, Q), t.linked(k, y, p, R))

    def is_new(x: Term, p: Term, q: Term) -> Term:
        return And(t.linked(k, x, p, q), Not(s.linked(k, x, p, q)))

    def parted(y: Term, p: Term, q: Term) -> Term:
        return Implies(
            is_new(y, p, q),
            And(s.inside(y, Q, R), s.inside(y, p, q), s.joined(y, q), reaches(y, p)),
        )

    at_the_cycle = prove("a new walk goes round the cycle", parted, walks, links, chosen)

    def either(x: Term, y: Term, p: Term, q: Term) -> Term:
        return Implies(is_new(x, p, q), And(s.joined(Q, p), Or(reaches(y, p), reaches(y, q))))

    stays = prove(
        "no vertex parts both from the cycle",
        either,
        grows,
        chosen,
        lemmas.joined,
        lambda x, y, p, q: [
            at_the_cycle.at(y=x, p=p, q=q),
            at(lemmas.to_an_end(Q, R), j=k, x=x),
            lemmas.to_an_end(p, q).at(j=k, x=x),
        ],
        after,
    )

    def counted(y: Term, p: Term) -> Term:
        passes = unite(s, k, y, s.step(y, p), into_cycle(s, y))
        return Implies(And(s.joined(Q, p), s.joined(y, Q), y != p, reaches(y, p)), passes)

    passes = prove(
        "what reaches the cycle passes",
        counted,
        lambda y, p: exact.at(a=s.step(y, p), b=into_cycle(s, y)),
        grows,
        links,
        after,
        chosen,
        proof("simple"),
    )

    def within(group: Term, x: Term, p: Term, q: Term, y: Term, z: Term) -> Term:
        members = And(t.in_one_block(k, group), *(holds(group, each) for each in (p, q, z)))
        return Implies(
            And(members, is_new(x, p, q)), And(s.joined(Q, z), Or(y == z, reaches(y, z)))
        )

    new = prove(
        "a new block reaches the cycle", within, stays, after, lemmas.joined, fixing="x y p q"
    )

    def old_or_counted(group: Term, z: Term) -> Term:
        is_in_a_new_one = And(
            t.in_one_block(k, group), Not(s.in_one_block(k, group)), holds(group, z)
        )
        return Implies(is_in_a_new_one, in_trial(s, z))

    blocks = prove(
        "a new block is counted", old_or_counted, new, lambda z: passes.at(p=z), fixing="group z"
    )
    proof.show(
        "blocks fit",
        blocks,
        others,
        counts(proof, hints),
        proof("blocks fit", "verdict"),
        lambda group: facts.subset(group, TRIAL),
        fixing="j group",
    )
    return [exact, others]


def promote_while_deleting(proof: Argument) -> None:
    exact, others = promotion(proof, proof("guard", "exact"))
    triple = triple_shares(proof, proof("guard"))
    premises = proof("exact", "guard", "classes", "no pool")
    proof.show(
        "exact", exact, others, triple, premises, proof.edges, proof.before.linked, fixing="j y"
    )
    proof.show("no pool", proof("no pool", "pools"))
    proof.show_the_rest()
