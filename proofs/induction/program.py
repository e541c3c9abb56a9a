"""An algorithm as steps between places, with an assertion at each place (Floyd's method)."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import z3
from z3 import And, If, Implies, Not, Or

from proofs.induction import facts
from proofs.induction.facts import Instance
from proofs.induction.logic import BOOL, EDGE, INT, VERTEX, Graph, J, Term, every, graphs_in

Function = Callable[[Term], Term]

E, OTHER, Y = z3.Const("e", EDGE), z3.Const("other", EDGE), z3.Const("y", VERTEX)
"""What a step may choose freely: the edge of the update, and each tie-break."""


class State(NamedTuple):
    """The edges, and the variables of a deletion under way."""

    tree: Function
    nontree: Function
    level: Function
    old_level: Function
    deleted: Term
    i: Term
    u: Term
    stop: Term

    @classmethod
    def unknown(cls, suffix: str = "") -> State:
        """A state of which nothing is known."""
        return cls(
            z3.Function("tree" + suffix, EDGE, BOOL),
            z3.Function("nontree" + suffix, EDGE, BOOL),
            z3.Function("level" + suffix, EDGE, INT),
            z3.Function("old_level" + suffix, EDGE, INT),
            z3.Const("deleted" + suffix, EDGE),
            z3.Int("i" + suffix),
            z3.Const("u" + suffix, VERTEX),
            z3.Const("stop" + suffix, VERTEX),
        )

    def has(self, e: Term) -> Term:
        return Or(self.tree(e), self.nontree(e))

    def forest(self, j: Term) -> Graph:
        """The tree edges of level at least j."""
        return Graph(lambda e: And(self.tree(e), self.level(e) >= j))

    def with_tree_edge(self, e: Term) -> State:
        return self._replace(tree=lambda f: Or(f == e, self.tree(f)))

    def with_nontree_edge(self, e: Term) -> State:
        return self._replace(nontree=lambda f: Or(f == e, self.nontree(f)))

    def without_tree_edge(self, e: Term) -> State:
        return self._replace(tree=lambda f: And(f != e, self.tree(f)))

    def without_nontree_edge(self, e: Term) -> State:
        return self._replace(nontree=lambda f: And(f != e, self.nontree(f)))

    def with_level(self, e: Term, level: Term) -> State:
        return self.with_levels(lambda f: f == e, level)

    def with_levels(self, which: Function, level: Term) -> State:
        return self._replace(level=lambda f: If(which(f), level, self.level(f)))

    def emptied(self) -> State:
        return self._replace(tree=lambda f: z3.BoolVal(False), nontree=lambda f: z3.BoolVal(False))

    def has_one_kind_of_each_edge(self) -> Term:
        return every(lambda e: Not(And(self.tree(e), self.nontree(e))))


NOW = State.unknown()
"""The state before a step."""

Assertion = Callable[[State, Term], dict[str, Term]]
"""Named formulas about a state, which hold for every level j >= 0."""


class Step(NamedTuple):
    """If `guard` holds at `source`, the algorithm may go to `target` in the state `after`.

    The rest is the proof: the facts that it uses, and the levels beside j on which it uses the
    source's assertion. A step that is not `ever_taken` is in the model's text but in no run.
    """

    name: str
    source: str
    target: str
    guard: Term
    after: State
    because: Sequence[Instance]
    levels: Sequence[Term] = ()
    ever_taken: bool = True


class Program(NamedTuple):
    """Steps and assertions. The place "new" asserts nothing, and "idle" is between updates.

    The assertion at "idle" implies the `corollaries`, and together they say what the `laws` say.
    """

    assertions: Mapping[str, Assertion]
    steps: Sequence[Step]
    corollaries: Mapping[str, tuple[Term, Sequence[Instance]]]
    laws: Sequence[str]

    def asserted(self, place: str, state: State, j: Term) -> dict[str, Term]:
        return {} if place == "new" else self.assertions[place](state, j)

    def goals(self, step: Step) -> dict[str, Term]:
        return self.asserted(step.target, step.after, J)

    def premises(self, step: Step) -> list[Term]:
        """All that z3 may assume for a step."""
        known = [J >= 0, step.guard, *self.asserted(step.source, NOW, J).values()]
        for j in step.levels:
            known += [Implies(j >= 0, part) for part in self.asserted(step.source, NOW, j).values()]
        return with_facts(known, step.because, list(self.goals(step).values()))


def with_facts(known: list[Term], because: Sequence[Instance], goals: list[Term]) -> list[Term]:
    """`known`, the facts named, and the basic fact about each graph that is spoken of."""
    known = known + [Implies(*instance) for instance in because]
    return known + [facts.components(graph).then for graph in graphs_in(*known, *goals)]


def same(g: Graph, h: Graph) -> list[Instance]:
    """What shows that two graphs with the same edges have the same components."""
    return [facts.least(g, h), facts.least(h, g)]
