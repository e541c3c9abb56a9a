"""Lemmas about walks and forests, proved from the facts. None speaks of the algorithm."""

from __future__ import annotations

from functools import cached_property

from z3 import And, If, Implies, Not, Or

from proofs.induction.biconnectivity import facts
from proofs.induction.biconnectivity.deduction import Hint, Theorem, at, for_all, prove
from proofs.induction.biconnectivity.state import TRUE, Function, State, Walks
from proofs.induction.logic import Term, every, some


def along(name: str, g: Walks, claim: Function, *hints: Hint, when: Term = TRUE) -> Theorem:
    """By induction, `claim` is the same at both ends of any walk."""

    def across(related: Function) -> Function:
        return lambda a, b: Implies(And(when, related(a, b)), claim(a) == claim(b))

    edges = prove(f"{name}, along an edge", across(g.edge), hints)
    return prove(name, across(g.joins), edges, facts.induction_on_walks(g, claim))


def reached(name: str, g: Walks, claim: Function, *hints: Hint, when: Term = TRUE) -> Theorem:
    """By induction, claim(p, q) holds whenever a walk leads from p to q."""
    hints = (*hints, facts.walks(g))
    return prove(
        name,
        lambda p, q: Implies(And(when, g.joins(p, q)), claim(p, q)),
        hints,
        lambda p, q: along(name, g, lambda x: claim(p, x), hints, when=And(when, g.present(p))).at(
            a=p, b=q
        ),
    )


def joins_no_more(g: Walks, h: Walks, *hints: Hint, when: Term = TRUE) -> Theorem:
    """h joins all that g joins, if the hints show that it joins the ends of g's edges."""
    return reached("a subgraph joins no more", g, h.joins, facts.walks(h), hints, when=when)


def one_more_edge(g: Walks, h: Walks, q: Term, r: Term, *hints: Hint) -> Theorem:
    """If g is within h and the edge qr, what only g joins it joins through that edge."""

    def joins(a: Term, b: Term) -> Term:
        through = Or(And(h.joins(a, q), h.joins(b, r)), And(h.joins(a, r), h.joins(b, q)))
        return Or(h.joins(a, b), through)

    return reached("one more edge", g, joins, facts.walks(h), hints)


def one_bridge(
    g: Walks, h: Walks, shore: Function, v: Term, w: Term, *hints: Hint, when: Term = TRUE
) -> Theorem:
    """If only vw leaves `shore` in g, and h has g's other edges, h joins each side as g does."""

    def joins(p: Term, q: Term) -> Term:
        to_the_bridge = h.joins(p, If(shore(p) == shore(v), v, w))
        return If(
            shore(p) == shore(q), h.joins(p, q), And(to_the_bridge, g.present(v), g.present(w))
        )

    return reached("one bridge", g, joins, facts.walks(h), hints, when=when)


def by_level(s: State, t: State, *hints: Hint, when: Function = lambda j: TRUE) -> Theorem:
    """G_j - y of t joins all that that of s does, on the levels where the hints show its edges."""
    return for_all(
        lambda j, y: joins_no_more(
            s.graph_without(j, y), t.graph_without(j, y), hints, when=when(j)
        )
    )


class Lemmas:
    """What holds in a state whose F is a spanning forest. Most speak of one vertex y."""

    def __init__(self, s: State, known: dict[str, Theorem]) -> None:
        self.s = s
        self.simple, self._acyclic = known["simple"], known["acyclic"]
        self.joined = [facts.walks(s.forest()), known["spanning"], self.simple]
        self.branches = for_all(lambda y: facts.walks(s.forest_without(y)))
        self.linked = for_all(lambda j, y: facts.walks(s.graph_without(j, y)))

    @cached_property
    def first_step(self) -> Theorem:
        s = self.s

        def has_one(y: Term) -> Theorem:
            def left(p: Term) -> Term:
                return Or(p == y, some(lambda c: And(s.tree(y, c), s.branch(y, c, p))))

            return along(
                "a walk leaves y", s.forest(), left, self.branches.at(y=y), self.simple
            ).at(a=y)

        def leads(y: Term, p: Term) -> Term:
            first = s.step(y, p)
            return Implies(
                And(s.joined(y, p), y != p), And(s.tree(y, first), s.branch(y, first, p))
            )

        return prove("the first step", leads, has_one, facts.first_step(s), fixing="y p")

    @cached_property
    def by_step(self) -> Theorem:
        s = self.s

        def same_step(y: Term, p: Term, q: Term) -> Term:
            others = And(s.joined(y, p), s.joined(y, q), y != p, y != q)
            return Implies(others, s.branch(y, p, q) == (s.step(y, p) == s.step(y, q)))

        return prove(
            "a branch has one first step",
            same_step,
            self.branches,
            self._acyclic,
            lambda p, q: [self.first_step.at(p=p), self.first_step.at(p=q)],
        )

    @cached_property
    def steps(self) -> list[Hint]:
        """How `step` at y goes with the edges of F."""
        s, first = self.s, self.first_step

        def is_an_edge(y: Term, p: Term) -> Term:
            return Implies(And(s.joined(y, p), y != p), s.tree(y, s.step(y, p)))

        def stays(y: Term, a: Term, b: Term) -> Term:
            return Implies(
                And(s.tree(a, b), s.joined(y, a), y != a, y != b), s.step(y, a) == s.step(y, b)
            )

        return [
            self.joined,
            prove("a step is an edge", is_an_edge, first),
            prove(
                "an edge is a step",
                lambda y, p: Implies(s.tree(y, p), s.step(y, p) == p),
                first,
                self._acyclic,
                self.joined,
                fixing="y p",
            ),
            prove("an edge stays in its branch", stays, self.by_step, self.branches, self.joined),
        ]

    @cached_property
    def falls(self) -> Theorem:
        """A lower level joins more."""
        s = self.s
        return for_all(
            lambda j, k, y: joins_no_more(s.graph_without(k, y), s.graph_without(j, y), when=j <= k)
        )

    @cached_property
    def _in_graph(self) -> Theorem:
        s = self.s
        return for_all(lambda j, y: joins_no_more(s.forest_without(y), s.graph_without(j, y)))

    @cached_property
    def links(self) -> list[Hint]:
        """`steps`, and how G_j - y goes with them."""
        s = self.s

        def to_its_step(j: Term, y: Term, p: Term) -> Term:
            return Implies(And(s.joined(y, p), y != p), s.linked(j, y, p, s.step(y, p)))

        hints = self.first_step, self._in_graph, self.linked
        return [self.steps, self.linked, prove("F is in G_j", to_its_step, hints, fixing="j y")]

    @cached_property
    def in_one_tree(self) -> Theorem:
        s = self.s
        return for_all(lambda j, y: joins_no_more(s.graph_without(j, y), s.forest(), self.joined))

    @cached_property
    def elsewhere(self) -> Theorem:
        """A vertex separates nothing in another tree."""
        s = self.s
        return for_all(
            lambda j, y: reached(
                "another tree",
                s.forest(),
                lambda p, q: And(s.joined(p, q), Or(s.joined(y, p), s.linked(j, y, p, q))),
                self.linked.at(j=j, y=y),
            )
        )

    @cached_property
    def _two_vertices(self) -> Theorem:
        """Each vertex is on x's side of z, or on z's side of x; not both, if xz is an edge."""
        s = self.s

        def of(x: Term, z: Term) -> Theorem:
            def sides(p: Term) -> list[Term]:
                return [And(p != a, s.step(a, p) == s.step(a, b)) for a, b in ((x, z), (z, x))]

            def claim(p: Term) -> Term:
                return And(s.joined(x, p), Or(sides(p)), Not(And(s.tree(x, z), *sides(p))))

            apart, hints = And(s.joined(x, z), x != z), [at(self.steps, y=x), at(self.steps, y=z)]
            kept = along("two vertices", s.forest(), claim, hints, when=apart).at(a=x)
            return prove(
                "two vertices", lambda p: Implies(And(apart, s.joined(x, p)), claim(p)), kept, hints
            )

        return for_all(of)

    def between(self, x: Term, z: Term, *others: Term) -> list[Theorem]:
        """How the steps at x and at z towards each of the others go together."""
        both = self._two_vertices.at(x=x, z=z)
        return [*(both.at(p=p) for p in others), *at(self.steps, y=x), *at(self.steps, y=z)]

    def outwards(self, name: str, root: Term, claim: Function, *hints: Hint) -> Theorem:
        """By induction, what holds at `root` and passes to children holds in all of its tree."""
        s = self.s

        def is_child(b: Term, a: Term) -> Term:
            return And(s.tree(a, b), s.joined(root, b), b != root, s.step(b, root) == a)

        def extends(a: Term, b: Term, y: Term) -> Term:
            return Implies(is_child(b, a), s.on(y, root, b) == Or(y == b, s.on(y, root, a)))

        def is_directed(a: Term, b: Term) -> Term:
            return Implies(And(s.tree(a, b), s.joined(root, a)), Or(is_child(a, b), is_child(b, a)))

        def so_far(p: Term) -> Term:
            return And(s.joined(root, p), every(lambda y: Implies(s.on(y, root, p), claim(y))))

        def passes(a: Term, b: Term) -> Term:
            return Implies(is_child(b, a), so_far(a) == so_far(b))

        longer = prove(
            "a child's path",
            extends,
            lambda a, b, y: [self.between(a, b, root), self.between(b, y, root)],
        )
        directed = prove("one end is the child", is_directed, lambda a, b: self.between(a, b, root))
        child = prove(
            f"{name}, of a child",
            lambda a, b: Implies(And(is_child(b, a), claim(a)), claim(b)),
            hints,
        )
        both = prove(f"{name}, of its path", passes, longer, child, self.joined, fixing="a b")
        kept = along(
            name,
            s.forest(),
            so_far,
            lambda a, b: [both.at(a=a, b=b), both.at(a=b, b=a), directed.at(a=a, b=b)],
            self.joined,
        )
        return prove(
            name,
            lambda p: Implies(And(claim(root), s.joined(root, p)), claim(p)),
            lambda p: kept.at(a=root, b=p),
            self.joined,
        )

    def to_an_end(self, q: Term, r: Term) -> Theorem:
        """From a vertex of a path, G_j - y leads to one of its ends."""
        s = self.s

        def leads(j: Term, y: Term, x: Term) -> Term:
            ends = Or(s.linked(j, y, x, q), s.linked(j, y, x, r))
            return Implies(And(s.joined(q, r), s.on(x, q, r), x != y), ends)

        return prove(
            "to an end",
            leads,
            self.links,
            self.elsewhere,
            lambda x, y: self.between(x, y, q, r),
            fixing="j y",
        )


def on_every_level(name: str, top: Term, claim: Function, *hints: Hint) -> Theorem:
    """By induction downwards from `top`, `claim` holds on the levels 0 to `top`."""
    base = prove(f"{name}, on top", claim(top), at(hints, j=top))
    passes = prove(
        f"{name}, a level down",
        lambda j: Implies(And(j >= 0, j < top, claim(j + 1)), claim(j)),
        lambda j: [at(hints, j=j), at(hints, j=j + 1)],
    )
    goal = every(lambda j: Implies(And(j >= 0, j <= top), claim(j)))
    return prove(name, goal, base, passes, facts.induction_on_levels(top, claim))
