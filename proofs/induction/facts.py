"""Every fact about graphs that the proofs assume. None speaks of an algorithm.

z3 does not prove these. Each is tried by brute force, as the very formula that z3 is given. A
parameter named g or h is a graph, e or f an edge, and any other a vertex.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from inspect import signature
from itertools import combinations, product
from typing import Any, NamedTuple

import z3
from z3 import And, Implies, Not, Or

from proofs.induction.finite import Copy, evaluator, world
from proofs.induction.logic import BOOL, EDGE, VERTEX, Graph, J, Term, cap, every, head, some, tail
from proofs.obligation import Refuted, Undecided


class Instance(NamedTuple):
    """A fact about particular graphs: if `given`, `then`."""

    given: Term
    then: Term


Statement = Callable[..., tuple[Term, Term]]
FACTS: dict[str, Statement] = {}


def fact(statement: Statement) -> Callable[..., Instance]:
    """Record a fact, so that it cannot be used without being tried."""
    FACTS[statement.__name__] = statement
    return lambda *arguments: Instance(*statement(*arguments))


def _within_plus(g: Graph, h: Graph, e: Term) -> Term:
    return every(lambda f: Implies(g.has(f), Or(h.has(f), f == e)))


@fact
def halving(j: Term) -> tuple[Term, Term]:
    """cap(j + 1) is half of cap(j), rounded down."""
    return j >= 0, And(cap(j + 1) >= 0, 2 * cap(j + 1) <= cap(j), cap(j) <= 2 * cap(j + 1) + 1)


@fact
def components(g: Graph) -> tuple[Term, Term]:
    """Being joined is an equivalence that holds along edges, and a class has one size, 1 to n."""
    return z3.BoolVal(True), And(
        every(lambda x: And(g.joined(x, x), g.size(x) >= 1, g.size(x) <= cap(0))),
        every(lambda x, y: Implies(g.joined(x, y), And(g.joined(y, x), g.size(x) == g.size(y)))),
        every(lambda x, y, z: Implies(And(g.joined(x, y), g.joined(y, z)), g.joined(x, z))),
        every(lambda e: Implies(g.has(e), g.spans(e))),
    )


@fact
def two_ends(g: Graph) -> tuple[Term, Term]:
    """An edge has two ends, so a component that holds both has at least two vertices."""
    return z3.BoolVal(True), every(lambda e: Implies(g.spans(e), g.size(tail(e)) >= 2))


@fact
def no_edges(g: Graph) -> tuple[Term, Term]:
    """A graph without edges is a forest of single vertices."""
    return every(lambda e: Not(g.has(e))), And(g.acyclic, every(lambda x: g.size(x) == 1))


@fact
def least(g: Graph, h: Graph) -> tuple[Term, Term]:
    """Being joined is the least equivalence: a graph that spans g's edges joins all g does."""
    return every(lambda e: Implies(g.has(e), h.spans(e))), And(
        every(lambda x, y: Implies(g.joined(x, y), h.joined(x, y))),
        every(lambda x: g.size(x) <= h.size(x)),
    )


@fact
def least_elsewhere(g: Graph, h: Graph, s: Term) -> tuple[Term, Term]:
    """A graph that spans the edges outside one component of g joins each of the others."""
    spanned = every(lambda e: Implies(g.has(e), Or(g.joined(s, tail(e)), h.spans(e))))
    return spanned, And(
        every(lambda x, y: Implies(g.joined(x, y), Or(g.joined(s, x), h.joined(x, y)))),
        every(lambda x: Or(g.joined(s, x), g.size(x) <= h.size(x))),
    )


@fact
def disjoint(g: Graph, h: Graph, x: Term, y: Term) -> tuple[Term, Term]:
    """Two components of a subgraph that lie in one component are together no larger than it."""
    apart = And(g.within(h), h.joined(x, y), Not(g.joined(x, y)))
    return apart, g.size(x) + g.size(y) <= h.size(x)


@fact
def one_more_edge(g: Graph, h: Graph, e: Term) -> tuple[Term, Term]:
    """An edge joins only the components of its ends, and closes a cycle only if they are one."""
    a, b = tail(e), head(e)

    def through(x: Term, y: Term) -> Term:
        return Or(And(h.joined(x, a), h.joined(b, y)), And(h.joined(x, b), h.joined(a, y)))

    return _within_plus(g, h, e), And(
        every(lambda x, y: Implies(g.joined(x, y), Or(h.joined(x, y), through(x, y)))),
        Implies(And(h.acyclic, Not(h.spans(e))), g.acyclic),
    )


@fact
def subforest(g: Graph, h: Graph) -> tuple[Term, Term]:
    """Part of a forest is a forest, and spans none of the edges that it lacks."""
    return And(h.acyclic, g.within(h)), And(
        g.acyclic, every(lambda e: Implies(And(h.has(e), g.spans(e)), g.has(e)))
    )


@fact
def tree_edges_only(g: Graph) -> tuple[Term, Term]:
    """A path in a forest has only edges of that forest."""
    return g.acyclic, every(lambda t, x: Implies(g.below(t, x), g.has(t)))


@fact
def same_tree(g: Graph) -> tuple[Term, Term]:
    """A vertex below an edge is in that edge's tree."""
    return g.acyclic, every(lambda t, x: Implies(g.below(t, x), g.joined(x, tail(t))))


@fact
def own_path(g: Graph) -> tuple[Term, Term]:
    """The path between the ends of an edge of a forest is that edge."""
    return g.acyclic, every(lambda t, f: Implies(g.has(f), g.on(t, tail(f), head(f)) == (t == f)))


@fact
def path_has_an_edge(g: Graph) -> tuple[Term, Term]:
    """The path between the ends of any edge is not empty."""
    return g.acyclic, every(
        lambda e: Implies(g.spans(e), some(lambda t: g.on(t, tail(e), head(e))))
    )


@fact
def nested(g: Graph) -> tuple[Term, Term]:
    """In a forest, the sets of vertices below two edges are nested or disjoint."""

    def crossing(t: Term, f: Term, x: Term, y: Term, z: Term) -> Term:
        both = And(g.below(t, x), g.below(f, x))
        return And(both, g.below(t, y), Not(g.below(f, y)), g.below(f, z), Not(g.below(t, z)))

    return g.acyclic, every(lambda t, f, x, y, z: Not(crossing(t, f, x, y, z)))


@fact
def path_connects(g: Graph, h: Graph, x: Term, y: Term) -> tuple[Term, Term]:
    """A graph that has the path from x to y in the forest h joins all of that path."""
    has_path = every(lambda t: Implies(h.on(t, x, y), g.has(t)))
    return And(h.acyclic, h.joined(x, y), has_path), And(
        g.joined(x, y), every(lambda t: Implies(h.on(t, x, y), g.joined(x, tail(t))))
    )


@fact
def path_is_unique(g: Graph, h: Graph) -> tuple[Term, Term]:
    """What part of a forest joins, it joins by the forest's own path."""
    return And(h.acyclic, g.within(h)), every(
        lambda x, y, t: Implies(g.joined(x, y), g.on(t, x, y) == h.on(t, x, y))
    )


@fact
def joined_by_the_path(g: Graph, h: Graph, x: Term, y: Term) -> tuple[Term, Term]:
    """Part of a forest that joins x and y has every edge of the path between them."""
    given = And(h.acyclic, g.within(h), g.joined(x, y))
    return given, every(lambda t: Implies(h.on(t, x, y), g.has(t)))


@fact
def cut(g: Graph, h: Graph, e: Term) -> tuple[Term, Term]:
    """Without the edge e, a forest still joins the vertices whose path avoids e."""
    return And(h.acyclic, _within_plus(h, g, e)), every(
        lambda x, y: Implies(And(h.joined(x, y), Not(h.on(e, x, y))), g.joined(x, y))
    )


@fact
def exchange(g: Graph, h: Graph, e: Term, f: Term) -> tuple[Term, Term]:
    """If f takes the place of e on its cycle, a path through e goes the other way round instead."""

    def on_cycle(t: Term) -> Term:
        return Or(t == f, h.on(t, tail(f), head(f)))

    def rerouted(x: Term, y: Term, t: Term) -> Term:
        return g.on(t, x, y) == (h.on(t, x, y) != And(h.on(e, x, y), on_cycle(t)))

    swapped = every(lambda t: g.has(t) == Or(t == f, And(h.has(t), t != e)))
    return And(h.acyclic, Not(h.has(f)), h.spans(f), on_cycle(e), e != f, swapped), And(
        g.acyclic,
        every(lambda x, y: g.joined(x, y) == h.joined(x, y)),
        every(lambda x, y, t: Implies(h.joined(x, y), rerouted(x, y, t))),
    )


def _universes(graphs: int) -> Iterator[tuple[int, list[Copy]]]:
    """The edges that the graphs are drawn from. A fact about one graph gets larger ones."""
    n = 4 if graphs > 1 else 5
    yield n, [(u, v, 0) for u, v in combinations(range(n), 2)]
    yield n - 1, [e for u, v in combinations(range(3), 2) for e in ((u, v, 0), (v, u, 1))]
    yield 6, [(0, 1, 0), (2, 1, 0), (2, 3, 0), (3, 4, 0), (4, 5, 0), (5, 0, 0)]


def _subsets(edges: Sequence[Copy]) -> list[frozenset[Copy]]:
    return [frozenset(some) for k in range(len(edges) + 1) for some in combinations(edges, k)]


def check_fact(name: str) -> str:
    """A fact is true of all small graphs, and its condition is met by some."""
    parameters = list(signature(FACTS[name]).parameters)
    symbols = {
        **{g: Graph(z3.Function(g, EDGE, BOOL)) for g in "gh"},
        **{e: z3.Const(e, EDGE) for e in "ef"},
        **{x: z3.Const(x, VERTEX) for x in "sxy"},
        "j": J,
    }
    given, then = map(evaluator, FACTS[name](*(symbols[p] for p in parameters)))
    applied = 0
    for n, edges in _universes(len({"g", "h"} & {*parameters})):
        values: dict[str, Sequence[Any]] = {
            **dict.fromkeys("gh", _subsets(edges)),
            **dict.fromkeys("ef", edges),
            **dict.fromkeys("sxy", range(n)),
            "j": range(-1, n),
        }
        here = world(n, edges)
        for chosen in product(*(values[p] for p in parameters)):
            for p, value in zip(parameters, chosen, strict=True):
                here[p] = value.__contains__ if p in "gh" else value
            if given(here):
                applied += 1
                if not then(here):
                    raise Refuted(f"false for {dict(zip(parameters, chosen, strict=True))}")
    if not applied:
        raise Undecided("its condition is never met")
    return f"true in the {applied:,} cases that meet its condition"
