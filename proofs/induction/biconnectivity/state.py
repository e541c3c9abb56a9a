"""The model's state as z3 symbols, and the words in which the steps and the laws are said.

An edge is a pair of vertices, in both orders. Every level j >= 0 exists here; those that the model
lacks hold no edge.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import z3
from z3 import And, If, Implies, Not, Or

from proofs.induction.logic import BOOL, INT, SET, VERTEX, Term, every

Function = Callable[..., Term]

limit = z3.Function("limit", INT, INT)
"""limit(j) is n / 2^j, rounded up."""
holds, size = z3.Function("holds", SET, VERTEX, BOOL), z3.Function("size", SET, INT)
TRUE = z3.BoolVal(True)


class Walks(NamedTuple):
    """A graph on the vertices that are `present`, and the symbol for "a walk joins the two"."""

    edge: Function
    joins: Function
    present: Function


class Closure(NamedTuple):
    """`has` is the least set of edges with the `seeds`, and with ya each yb that `adjoins` it."""

    seeds: Function
    adjoins: Function
    has: Function

    def closes(self, has: Function) -> Term:
        return And(
            every(lambda a, b: Implies(Or(self.seeds(a, b), has(b, a)), has(a, b))),
            every(lambda y, a, b: Implies(And(has(y, a), self.adjoins(y, a, b)), has(y, b))),
        )


def is_pair(a: Term, b: Term, q: Term, r: Term) -> Term:
    return Or(And(a == q, b == r), And(a == r, b == q))


def _without(y: Term, edge: Function, joins: Function) -> Walks:
    return Walks(lambda a, b: And(edge(a, b), a != y, b != y), joins, lambda p: p != y)


class State(NamedTuple):
    """What the model stores, the variables of an update under way, and notions of its graph."""

    tree: Function
    nontree: Function
    level: Function
    same: Function
    """same(j, y, a, b): b is in c[y][j][a]."""
    pool: Function
    """pool(j, y): there is a pool. Its x and z are the neighbours of y on the path from v to w."""
    pooled: Function
    """pooled(j, y, a): a is a member of that pool, if there is one."""
    v: Term
    w: Term
    """The ends of the edge of the update. A phase walks from v to w."""
    i: Term
    u: Term
    side: Term
    """i, u and side are the arguments of `exhaust`."""
    second: Term
    """This is the level's second phase."""
    joined: Function
    """joined(p, q): a walk in F joins p and q."""
    connected: Function
    """connected(p, q): a walk in the whole graph does."""
    branch: Function
    """branch(y, p, q): a walk in F - y does."""
    linked: Function
    """linked(j, y, p, q): a walk in G_j - y does."""
    step: Function
    """step(y, p): the vertex after y on the path in F from y to p."""

    @classmethod
    def unknown(cls, suffix: str = "") -> State:
        """A state of which nothing is known."""

        def symbol(name: str, *sorts: Term) -> Term:
            return z3.Function(name + suffix, *sorts)

        two, three = [VERTEX] * 2, [VERTEX] * 3
        return cls(
            **{
                name: symbol(name, *two, BOOL)
                for name in ("tree", "nontree", "joined", "connected")
            },
            **{name: symbol(name, INT, *three, BOOL) for name in ("same", "linked")},
            **{name: symbol(name, VERTEX)() for name in ("v", "w", "u", "side")},
            level=symbol("level", *two, INT),
            pool=symbol("pool", INT, VERTEX, BOOL),
            pooled=symbol("pooled", INT, *two, BOOL),
            i=symbol("i", INT)(),
            second=symbol("second", BOOL)(),
            branch=symbol("branch", *three, BOOL),
            step=symbol("step", *three),
        )

    def edge(self, a: Term, b: Term) -> Term:
        return Or(self.tree(a, b), self.nontree(a, b))

    def edge_on(self, j: Term, a: Term, b: Term) -> Term:
        """It is an edge of G_j."""
        return Or(self.tree(a, b), And(self.nontree(a, b), self.level(a, b) >= j))

    def forest(self) -> Walks:
        return Walks(self.tree, self.joined, lambda p: TRUE)

    def graph(self) -> Walks:
        return Walks(self.edge, self.connected, lambda p: TRUE)

    def forest_without(self, y: Term) -> Walks:
        return _without(y, self.tree, lambda p, q: self.branch(y, p, q))

    def graph_without(self, j: Term, y: Term) -> Walks:
        return _without(y, lambda a, b: self.edge_on(j, a, b), lambda p, q: self.linked(j, y, p, q))

    def inside(self, y: Term, p: Term, q: Term) -> Term:
        """y is an inner vertex of the path from p to q, which are joined."""
        return And(self.joined(y, p), y != p, y != q, self.step(y, p) != self.step(y, q))

    def on(self, y: Term, p: Term, q: Term) -> Term:
        return Or(y == p, y == q, self.inside(y, p, q))

    def towards(self, y: Term, q: Term, r: Term) -> Term:
        """The vertex after y on the walk that follows F to q, and then goes to r."""
        return If(y == q, r, self.step(y, q))

    def share_a_block(self, j: Term, y: Term, a: Term, b: Term) -> Term:
        """The edges ya and yb are one edge, or lie on a cycle of G_j."""
        on_a_cycle = And(self.edge_on(j, y, a), self.edge_on(j, y, b), self.linked(j, y, a, b))
        return Or(And(self.edge(y, a), a == b), on_a_cycle)

    def biconnected(self, j: Term, p: Term, q: Term) -> Term:
        """They are connected, and no other vertex separates them in G_j."""
        unparted = every(lambda x: Implies(And(x != p, x != q), self.linked(j, x, p, q)))
        return And(self.joined(p, q), unparted)

    def in_one_block(self, j: Term, group: Term) -> Term:
        """Any two members are biconnected in G_j."""
        return every(
            lambda p, q: Implies(And(holds(group, p), holds(group, q)), self.biconnected(j, p, q))
        )

    def reaches_an_end(self, j: Term, y: Term, p: Term) -> Term:
        """G_j - y joins p to v or to w."""
        return Or(self.linked(j, y, p, self.v), self.linked(j, y, p, self.w))

    def in_doubt(self, j: Term, y: Term, a: Term) -> Term:
        """For y inside the path: ya was in the block of the deleted edge vw on level j."""
        return And(self.edge_on(j, y, a), self.reaches_an_end(j, y, a))

    def in_old_block(self, j: Term, p: Term) -> Term:
        """p was in the block of the deleted edge vw on level j."""
        unparted = every(lambda x: Or(x == p, self.reaches_an_end(j, x, p)))
        return And(self.joined(self.v, p), unparted)

    def near(self, y: Term) -> Term:
        return self.step(y, self.v)

    def far(self, y: Term) -> Term:
        return self.step(y, self.w)

    def on_level_i(self, q: Term, r: Term) -> Term:
        return And(self.nontree(q, r), self.level(q, r) == self.i)

    def has_no_pool(self) -> Term:
        return every(lambda j, y: Not(self.pool(j, y)))


NOW, NEXT = State.unknown(), State.unknown("'")
"""The state before a step, and the symbols for what the step changes."""
