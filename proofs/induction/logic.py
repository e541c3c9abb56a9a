"""The language of the proofs: formulas about vertices, edges, and graphs made of those edges.

Vertices and edges are sorts of unknown size. The 2-edge proof quantifies nothing else: a claim
about every level is made about the constant `J`, which nothing constrains. The biconnectivity proof
also quantifies levels, and sets of vertices.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from inspect import signature
from typing import Any

import z3

Term = Any
"""A z3 expression. z3 has no type annotations."""

VERTEX, EDGE = z3.DeclareSort("Vertex"), z3.DeclareSort("Edge")
SET = z3.DeclareSort("Group")
INT, BOOL = z3.IntSort(), z3.BoolSort()

tail, head = z3.Function("tail", EDGE, VERTEX), z3.Function("head", EDGE, VERTEX)
cap = z3.Function("cap", INT, INT)
"""cap(j) is n / 2^j, rounded down."""
J = z3.Int("j")

ANY_EDGE = z3.Const("any_edge", EDGE)
BOUND = "bound_"
_SORTS = {**dict.fromkeys("eft", EDGE), **dict.fromkeys("jk", INT), "group": SET}


def variable(name: str) -> Term:
    """A new edge if named e, f or t, a level if j or k, a set if group, or a vertex."""
    return z3.FreshConst(_SORTS.get(name, VERTEX), BOUND + name)


def _variables(body: Callable[..., Term]) -> list[Term]:
    return [variable(name) for name in signature(body).parameters]


def every(body: Callable[..., Term]) -> Term:
    """For all values of the parameters, whose names give their sorts."""
    variables = _variables(body)
    return z3.ForAll(variables, body(*variables))


def some(body: Callable[..., Term]) -> Term:
    """Likewise, for some values."""
    variables = _variables(body)
    return z3.Exists(variables, body(*variables))


def has_end(e: Term, x: Term) -> Term:
    return z3.Or(tail(e) == x, head(e) == x)


MEANINGS: dict[str, tuple[Graph, str]] = {}
"""For each symbol that speaks of a graph: that graph, and which of its notions it is."""


class Graph:
    """The graph of all the vertices, and of the edges that satisfy `has`.

    z3 knows nothing of its notions but the facts that it is given. Graphs with the same formula for
    `has` share their symbols.

    - `joined(x, y)`: a walk leads from x to y.
    - `size(x)`: the number of vertices joined to x.
    - `acyclic`: it is a forest.
    - `below(t, x)`: in a forest, t is on the path from x to the least vertex of its tree.
    """

    def __init__(self, has: Callable[[Term], Term]) -> None:
        self.has = has
        self.key: str = " ".join(has(ANY_EDGE).sexpr().split())
        if BOUND in self.key:
            raise ValueError("one set of symbols cannot stand for a graph that varies")
        self.joined = self._symbol("joined", VERTEX, VERTEX, BOOL)
        self.size = self._symbol("size", VERTEX, INT)
        self.acyclic = self._symbol("acyclic", BOOL)()
        self.below = self._symbol("below", EDGE, VERTEX, BOOL)

    def _symbol(self, notion: str, *sorts: Term) -> Term:
        name = f"{notion}@{_NUMBERS.setdefault(self.key, len(_NUMBERS))}"
        MEANINGS[name] = (self, notion)
        return z3.Function(name, *sorts)

    def spans(self, e: Term) -> Term:
        """It joins the ends of `e`."""
        return self.joined(tail(e), head(e))

    def on(self, t: Term, x: Term, y: Term) -> Term:
        """In a forest that joins `x` and `y`, the edge `t` is on the path between them."""
        return self.below(t, x) != self.below(t, y)

    def within(self, other: Graph) -> Term:
        """It is a subgraph of `other`."""
        return every(lambda e: z3.Implies(self.has(e), other.has(e)))

    def fits(self, j: Term) -> Term:
        """No component with an edge has more than cap(j) vertices."""
        return every(lambda x: z3.Or(self.size(x) <= cap(j), self.size(x) == 1))


_NUMBERS: dict[str, int] = {}


def subterms(*formulas: Term) -> list[Term]:
    """Every application in some formulas, once."""
    found: dict[int, Term] = {}
    waiting = list(formulas)
    while waiting:
        term = waiting.pop()
        if term.get_id() not in found:
            found[term.get_id()] = term
            waiting += term.children()
    return [term for term in found.values() if z3.is_app(term)]


def graphs_in(*formulas: Term) -> list[Graph]:
    """The graphs that some formulas speak of."""
    names = (term.decl().name() for term in subterms(*formulas))
    graphs = (MEANINGS[name][0] for name in names if name in MEANINGS)
    return list({graph.key: graph for graph in graphs}.values())


def solve(formulas: Sequence[Term], effort: int, seed: int) -> Term:
    """z3's verdict. `effort` is its own count of work, which does not depend on the machine."""
    context = z3.Context()
    solver = z3.SimpleSolver(ctx=context)
    solver.set(rlimit=effort, random_seed=seed)
    solver.add([formula.translate(context) for formula in formulas])
    return solver.check()
