"""The proof of one step: what it may assume, and what it has to show."""

from __future__ import annotations

from functools import cached_property

from z3 import Implies

from proofs.induction.biconnectivity.deduction import Hint, Theorem, prove
from proofs.induction.biconnectivity.graphs import Lemmas, by_level
from proofs.induction.biconnectivity.state import NOW, Function, State
from proofs.induction.logic import Term


class Argument:
    """`known` are the premises, by name. Each of the `goals` that is proved goes into `shown`."""

    def __init__(self, after: State, premises: dict[str, Term], goals: dict[str, Term]) -> None:
        self.t, self.goals = after, goals
        self.known = {name: Theorem(premise) for name, premise in premises.items()}
        self.shown = {
            name: self.known[name]
            for name, goal in goals.items()
            if name in premises and goal.eq(premises[name])
        }

    def __call__(self, *names: str) -> list[Theorem]:
        return [self.known[name] for name in names]

    @cached_property
    def before(self) -> Lemmas:
        return Lemmas(NOW, self.known)

    @property
    def edges(self) -> list[Theorem]:
        """How the step changes the edges."""
        return self(*(name for name in ("simple", "tree", "nontree") if name in self.known))

    def same_walks(self, when: Function, *hints: Hint) -> Theorem:
        """On the levels that satisfy `when`, the step leaves G_j as it is."""
        s, t, hints = NOW, self.t, (*hints, self.edges)

        def same(j: Term, y: Term, p: Term, q: Term) -> Term:
            return Implies(when(j), t.linked(j, y, p, q) == s.linked(j, y, p, q))

        both = by_level(s, t, hints, when=when), by_level(t, s, hints, when=when)
        return prove("the same walks", same, both, fixing="j y p q")

    def show(self, name: str, *hints: Hint, fixing: str = "y") -> Theorem:
        self.shown[name] = prove(name, self.goals[name], hints, fixing=fixing)
        return self.shown[name]

    def show_the_rest(self) -> None:
        """Each remaining goal, from its namesake and what the step does to the edges."""
        for name in self.goals:
            if name not in self.shown:
                related = (name, "guard", "path", "position", "the edge is there")
                hints = self(*(each for each in related if each in self.known))
                self.show(name, hints, self.edges, fixing="j k y group")
