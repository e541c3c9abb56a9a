"""Proofs of the shipped source, for inputs of every size. See docs/code-proofs.md."""

from __future__ import annotations

from proofs.code import differential, false_programs
from proofs.code.faults import FAULTS
from proofs.code.proved import SUBJECTS, entries, prove
from proofs.obligation import Obligation


def obligations() -> list[Obligation]:
    """The methods, the lemmas, the planted faults and the tests of the translator."""
    methods = {
        name: Obligation.of(entry, prove, subject, name)
        for entry, (subject, name) in entries().items()
    }
    lemmas = {name: key for key, subject in SUBJECTS.items() for name in subject.names("lemma")}
    return [
        *methods.values(),
        *(Obligation.of(f"lemma {name}", prove, key, name) for name, key in lemmas.items()),
        *(methods[name].rejects(fault) for name, fault in FAULTS),
        *false_programs.obligations(),
        *differential.obligations(),
    ]
