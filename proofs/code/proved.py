"""The folders of side files, and the check of one method or lemma."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from proofs.code.boogie import verify
from proofs.code.translator.procedure import Procedure, probes
from proofs.code.translator.program import Program, Programs
from proofs.obligation import Refuted, Undecided
from proofs.sources import ROOT, path_of, source_of

THEORIES = Path(__file__).with_name("theories")
_PROBE_LIMIT = 300_000


def roles() -> list[str]:
    """The names of the folders."""
    return sorted({path.parent.name for path in THEORIES.glob("*/*.proof")})


def side_files(role: str) -> dict[str, str]:
    paths = sorted((THEORIES / role).glob("*.proof"))
    return {f"{role}/{path.name}": path.read_text("utf-8") for path in paths}


@cache
def programs() -> Programs:
    """Of the checkout, as it is when this process first asks."""
    return Programs(side_files, source_of)


def entry(role: str, method: str) -> str:
    """`impl/dyngraph/PATH.py:Class.method`."""
    module = programs()[role].source.method(method).module
    return f"{path_of(module).relative_to(ROOT).as_posix()}:{method}"


def goals(role: str) -> dict[str, Procedure]:
    """A folder's lemmas and methods, less those that are word for word its base's."""
    found = _procedures(role)
    for base in programs().directives(role).each("extends"):
        inherited = {_wording(base.text, each) for each in _procedures(base.text).values()}
        found = {name: x for name, x in found.items() if _wording(role, x) not in inherited}
    return found


def _procedures(role: str) -> dict[str, Procedure]:
    return programs()[role].lemmas | programs()[role].methods()


def _wording(role: str, procedure: Procedure) -> str:
    lines = programs()[role].text([procedure], [procedure.definition(procedure.name)])
    text = "\n".join(line.partition("//")[0] for line in lines)
    numbers: dict[str, int] = {}
    text = re.sub(rf"#{role}#\d+", lambda x: f"#{numbers.setdefault(x[0], len(numbers))}", text)
    return re.sub(rf"(?<![\w.]){role}(?=[.#])", "#", text)


def entries() -> dict[str, list[tuple[str, str]]]:
    """Each proved function, with each role in which it is proved and its name there."""
    found: dict[str, list[tuple[str, str]]] = {}
    for role in roles():
        for name in goals(role):
            if name not in programs()[role].lemmas:
                found.setdefault(entry(role, name), []).append((role, name))
    return found


def prove(*wanted: tuple[str, str]) -> str:
    """A method or lemma meets its contract in some roles, if those that it calls meet theirs."""
    return "; ".join(check(programs()[role], _procedures(role)[name]) for role, name in wanted)


def check(program: Program, procedure: Procedure, probing: bool = True) -> str:
    """Prove it, and fail to prove `false` at each of its exits and in each of its loops."""
    probed = list(probes(procedure, _PROBE_LIMIT)) if probing else []
    bodies = [procedure.definition(procedure.name), *(copy for _, copy in probed)]
    outcome = verify(program.text([procedure], bodies))
    if not outcome.proved[procedure.name]:
        raise Refuted(outcome.report)
    for number, (place, _) in enumerate(probed):
        if outcome.proved[f"probe#{number}"]:
            raise Undecided(f"vacuous: `false` can be proved at {place}")
    steps = outcome.resources[procedure.name]
    return f"{steps:,} solver steps" + f"; not vacuous at {len(probed)} places" * probing
