"""The classes that are proved, and the check of one method or lemma."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from proofs.code.boogie import verify
from proofs.code.procedure import Procedure, probes
from proofs.code.program import Program
from proofs.code.sidefile import parse
from proofs.code.source import Source
from proofs.obligation import Refuted, Undecided
from proofs.sources import ROOT, path_of, source_of

_PROBE_LIMIT = 1_000_000


class Subject(NamedTuple):
    """The module of a class and then of each ancestor, and the folders of their side files."""

    modules: dict[str, str]
    folders: tuple[str, ...]

    def side_files(self) -> dict[str, str]:
        here = Path(__file__).parent
        paths = [path for each in self.folders for path in sorted((here / each).glob("*.proof"))]
        return {path.relative_to(here).as_posix(): path.read_text("utf-8") for path in paths}

    def program(self) -> Program:
        name, module = next(iter(self.modules.items()))
        return Program(Source(source_of, module, name), self.side_files())

    def names(self, word: str) -> list[str]:
        """Of its methods or its lemmas."""
        return [each.text.partition("(")[0] for each in parse(self.side_files()).each(word)]


SUBJECTS = {
    "shallow": Subject(
        {
            "ShallowConnectivity": "dyngraph._engines.connectivity.shallow",
            "ShallowForest": "dyngraph.trees._shallow",
        },
        ("graphs", "shallow"),
    ),
    "table": Subject(
        {"EdgeTable": "dyngraph._support.edge_table", "ArcLists": "dyngraph._support.arc_lists"},
        ("graphs", "table"),
    ),
}


def entries() -> dict[str, tuple[str, str]]:
    """Each proved function as `path:Class.method`, with its subject and its name."""
    found = {}
    for key, subject in SUBJECTS.items():
        for name in subject.names("method"):
            path = path_of(subject.modules[name.partition(".")[0]]).relative_to(ROOT)
            found[f"{path.as_posix()}:{name}"] = key, name
    return found


def prove(subject: str, name: str) -> str:
    """One method or lemma meets its contract, if those that it calls meet theirs."""
    program = SUBJECTS[subject].program()
    return check(program, (program.theory.lemmas | program.methods)[name])


def check(program: Program, procedure: Procedure) -> str:
    """Prove it, and then fail to prove `false` at each of its exits and in each of its loops."""
    outcome = verify(program.text([procedure], [procedure.definition(procedure.name)]))
    if not outcome.proved[procedure.name]:
        raise Refuted(outcome.report)
    places, copies = zip(*probes(procedure), strict=True)
    probed = verify(program.text([procedure], copies), limit=_PROBE_LIMIT)
    for number, place in enumerate(places):
        if probed.proved[f"probe#{number}"]:
            raise Undecided(f"vacuous: `false` can be proved at {place}")
    return f"{outcome.resources:,} solver steps; not vacuous at {len(places)} places"
