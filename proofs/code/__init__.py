"""Proofs of the shipped source, for inputs of every size. See docs/code-proofs.md."""

from __future__ import annotations

from proofs.obligation import Obligation


def obligations() -> list[Obligation]:
    """The methods, the lemmas, the planted faults and the tests of the translator."""
    from proofs.code import faults
    from proofs.code.checks import conditions, differential, false_programs
    from proofs.code.proved import entries, goals, programs, prove, roles
    from proofs.code.runtime.coverage import clauses_hold

    lemmas = [(role, x) for role in roles() for x in goals(role) if x in programs()[role].lemmas]
    return [
        *(Obligation.of(entry, prove, *wanted) for entry, wanted in entries().items()),
        *(Obligation.of(f"lemma {name} of {role}", prove, (role, name)) for role, name in lemmas),
        *faults.obligations(),
        *false_programs.obligations(),
        *differential.obligations(),
        *conditions.obligations(),
        *(
            Obligation.of(f"the clauses hold on runs of {engine}", clauses_hold, engine, slow=True)
            for engine in ("adaptive", "hdt")
        ),
    ]
