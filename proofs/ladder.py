"""The rungs, in order."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module

from proofs.obligation import Obligation

RUNGS = ("code", "induction", "contracts", "exhaustive", "refinement", "table")
"""Each is a module of this package with a function `obligations`. `table` checks the manual."""


def obligations_of(rungs: Iterable[str], long: bool = False) -> dict[Obligation, str]:
    """The obligations of some rungs, each with its rung. `long` adds the long searches."""
    found: dict[Obligation, str] = {}
    for rung in rungs:
        module = import_module(f"proofs.{rung}")
        found |= dict.fromkeys(module.obligations(), rung)
        if long and rung == "exhaustive":
            found |= dict.fromkeys(module.obligations_on_request(), rung)
    return found
