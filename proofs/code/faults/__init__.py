"""Mistakes to plant in the proved methods. Each is translated, and must then fail its proof.

A module here is named for a role. Its MISTAKES give, for each class, rows of four: a method, a name
for the mistake, the text that is there, and what replaces it.
"""

from __future__ import annotations

from importlib import import_module
from pkgutil import iter_modules

from proofs.code.proved import check, entry, programs
from proofs.obligation import Fault, Obligation


def attempt(role: str, method: str) -> str:
    """The proof alone, since a vacuous one would not count as a rejection."""
    return check(programs()[role], programs()[role].methods()[method], probing=False)


def obligations() -> list[Obligation]:
    """One for each mistake."""
    found = []
    for _, role, _ in iter_modules(__path__):
        for owner, rows in import_module(f"{__name__}.{role}").MISTAKES.items():
            for function, name, old, new in rows:
                method = f"{owner}.{function}"
                fault = Fault(name, programs()[role].source.method(method).module, old, new)
                found.append(
                    Obligation.of(entry(role, method), attempt, role, method).rejects(fault)
                )
    return found
