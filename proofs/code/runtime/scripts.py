"""The side file of a method or lemma, made ready to run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from proofs.code.runtime.evaluator import Evaluator, Formula
from proofs.code.runtime.syntax import OLD
from proofs.code.translator.formulas import clauses, formula, split
from proofs.code.translator.procedure import Procedure
from proofs.code.translator.sidefile import Directive

CLAIMS = ("requires", "ensures", "invariant", "assert")


class Clause(NamedTuple):
    """A formula, with its place and its text in a side file."""

    title: str
    formula: Formula


class Step(NamedTuple):
    """A directive, with its formulas, the variables that it writes and the lemma that it uses."""

    word: str
    clauses: list[Clause]
    children: list[Step]
    targets: list[str]
    lemma: str

    def each(self, word: str) -> list[Step]:
        return [child for child in self.children if child.word == word]

    def walk(self) -> Iterator[Step]:
        yield self
        for child in self.children:
            yield from child.walk()


class Script:
    """`root` has a step for each directive of the side file, in order."""

    def __init__(self, evaluator: Evaluator, procedure: Procedure) -> None:
        self._evaluator, self.procedure = evaluator, procedure
        self.types = procedure.inputs | procedure.outputs | procedure.variables
        self.root = self._step(procedure.side)
        self.opening = self.root.each("requires") + self.root.each("entry")
        self.closing = self.root.each("exit") + self.root.each("ensures")
        used = {x for step in self.root.walk() for c in step.clauses for x in c.formula.names}
        self.olds = [name.removeprefix(OLD) for name in used if name.startswith(OLD)]
        theory = procedure.theory
        assigned = {target for step in self.root.walk() for target in step.targets}
        changed = {ghost for ghost in theory.ghosts if theory.own(ghost) in procedure.modifies}
        self.forgotten = changed - assigned if self.root.each("trusted") else set()
        """The ghosts that it may change without saying how."""

    def claims(self) -> set[str]:
        """The titles of the clauses that must be true."""
        steps = [step for step in self.root.walk() if step.word in CLAIMS]
        return {clause.title for step in steps for clause in step.clauses}

    def _step(self, at: Directive) -> Step:
        theory, names = self.procedure.theory, self._names(at)
        targets, lemma, texts = "", "", []
        if at.word in ("when", "while"):
            texts = [at.text]
        elif at.word == "decreases":
            texts = split(at.text)
        elif at.word in ("set", "choose"):
            targets, *texts = at.parts(r"(\w+) :[=:] (.+)")
        elif at.word == "use":
            targets, lemma, given = at.parts(r"(?:([\w, ]+) := )?([\w.]+)\((.*)\)")
            lemma, texts = theory.qualified(lemma), split(given)
        found = [(formula(theory, at, names, text), text) for text in texts]
        if at.word in CLAIMS:
            found = clauses(theory, at, names, at.text)
        ready = [
            Clause(f"{at.where}: `{at.word} {written}`", self._evaluator.formula(text))
            for text, written in found
        ]
        written = [names.get(target, target) for target in split(targets)]
        return Step(at.word, ready, list(map(self._step, at.children)), written, lemma)

    def _names(self, at: Directive) -> Mapping[str, str]:
        """In a method's contract, a parameter is the value passed."""
        if at.word in ("requires", "ensures") and self.procedure.side.word == "method":
            return {name.removeprefix("in."): name for name in self.procedure.inputs}
        return self.procedure.names
