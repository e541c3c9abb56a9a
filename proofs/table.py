"""The tables of docs/verification*.md, from the side files, the obligations and the registry."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import unified_diff
from functools import cache
from importlib import import_module
from pathlib import Path
from types import CodeType
from typing import Any

from dyngraph._registry import PROBLEMS
from dyngraph_spec.certificates.checking import kinds
from dyngraph_spec.invariants import _LAWS, Law, laws_of, step_laws_of
from proofs import exhaustive, refinement
from proofs.calls import Calls
from proofs.code.proved import entries, programs, roles
from proofs.contracts.confirm import subjects_of
from proofs.contracts.discovery import HARNESSES, Contract, contracts
from proofs.induction.biconnectivity.facts import FACTS as BLOCK_FACTS
from proofs.induction.facts import FACTS
from proofs.induction.solver import PROGRAMS
from proofs.ladder import RUNGS, obligations_of
from proofs.models import SUBJECTS
from proofs.obligation import Fault, Obligation, Refuted
from proofs.sample import calls_by_engine, engine_class
from proofs.sources import ROOT, modules_in

PAGE = ROOT / "docs" / "verification.md"
LISTS = ROOT / "docs" / "verification-lists.md"
COMMAND = "python -m proofs --write-table"
START = f"<!-- `{COMMAND}` writes the tables below. -->\n"
END = "<!-- The generated tables end here. -->\n"

Engine = tuple[str, str]
Sample = Mapping[Engine, Calls]
NONE = "-"


def _table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(str(cell).replace('|', '&#124;') for cell in row)} |" for row in rows]
    return "\n".join(
        [f"\n## {title}\n", f"| {' | '.join(header)} |", "|---" * len(header) + "|", *lines, ""]
    )


def _named(engines: Sequence[Engine], calls: Sample) -> str:
    if len(engines) == len(calls):
        return "every engine"
    problems = dict.fromkeys(problem for problem, _ in engines)
    return "; ".join(f"{p}: {', '.join(f'`{e}`' for q, e in engines if q == p)}" for p in problems)


def _runners(contract: Contract, calls: Sample) -> list[Engine]:
    subjects = subjects_of(contract.module, contract.function)
    return [engine for engine, called in calls.items() if any(x.ran_in(called) for x in subjects)]


@cache
def _all_laws() -> list[Law]:
    for module in modules_in("dyngraph_spec.invariants"):
        import_module(module)
    laws = [law for laws in _LAWS.values() for law in laws]
    return sorted(laws, key=lambda law: (law.holds.__module__, law.holds.__code__.co_firstlineno))


def _laws_of_model(problem: str) -> tuple[Law, ...]:
    kind = type(SUBJECTS[problem].state(1, []))
    return (*laws_of(kind), *step_laws_of(kind))


def _proved(problem: str) -> list[Law]:
    if problem == "biconnectivity":  # Its checks fail if the spec gains a law that the proof lacks.
        return list(_laws_of_model(problem))
    names = PROGRAMS[problem].laws if problem in PROGRAMS else ()
    return [law for law in _laws_of_model(problem) if law.name in names]


def _engine_rows(calls: Sample, runners: Mapping[Contract, list[Engine]]) -> Iterator[list[object]]:
    searched = {search.problem for search in exhaustive.SEARCHES}
    for engine, called in calls.items():
        problem, name = engine
        refines = name == "hdt" and problem in refinement.ROUNDS
        proved = len(_proved(problem)) if refines else 0
        yield [
            problem,
            f"`{name}`",
            _standing(engine, proved),
            _code_verdict(engine),
            f"{proved} laws" if proved else NONE,
            f"{len(_laws_of_model(problem))} laws" if refines and problem in searched else NONE,
            "tested" if refines else NONE,
            sum(engine in engines for engines in runners.values()) or NONE,
            sum(law.holds.__code__ in called for law in _all_laws()),
        ]


def _law_rows(calls: Sample) -> Iterator[list[object]]:
    proved = [law for problem in SUBJECTS for law in _proved(problem)]
    searched = [law for search in exhaustive.SEARCHES for law in _laws_of_model(search.problem)]
    for law in _all_laws():
        engines = [engine for engine, called in calls.items() if law.holds.__code__ in called]
        yield [
            f"`{law.holds.__module__.rpartition('.')[2]}.{law.name}`",
            "proved" if law in proved else NONE,
            "searched" if law in searched else NONE,
            _named(engines, calls) or NONE,
        ]


def _rung_rows() -> Iterator[list[object]]:
    for rung in RUNGS:
        planted = [obligation.fault is not None for obligation in obligations_of([rung])]
        yield [f"`{rung}`", planted.count(False), planted.count(True)]


def _assumed(role: str) -> list[str]:
    """The `trusted` methods of a role and of those that it uses."""
    program = programs()[role]
    return [name for each in (program, *program.used.values()) for name in each.trusted()]


def _role_of(kind: type) -> str | None:
    """A proof is of one class, and says nothing of its subclasses or its users."""
    of_classes = (role for role in roles() if not programs()[role].theory.is_library)
    leaf = kind.__module__, kind.__name__
    return next((role for role in of_classes if programs()[role].source.leaf() == leaf), None)


def _code_verdict(engine: Engine) -> str:
    if role := _role_of(engine_class(*engine)):
        assumed = len(set(_assumed(role)))
        return "**proved**" + f", but for {assumed} assumed" * bool(assumed)
    quick = getattr(_example(engine)._engine, "quick", None)
    return "its quick engine **proved**" if quick is not None and _role_of(type(quick)) else NONE


def _example(engine: Engine) -> Any:
    problem = PROBLEMS[engine[0]]
    edges = [(0, 1, 1)[: 3 if problem.graph_type.weighted else 2]]
    options: dict[str, Any] = dict.fromkeys(problem.options, 1)
    return problem.graph_class(edges, algorithm=engine[1], **options)


def _standing(engine: Engine, proved_laws: int) -> str:
    """An engine is certified if the kind of certificate that it gives has a proved checker."""
    holds = {
        "code proved": _role_of(engine_class(*engine)),
        "model proved": proved_laws,
        "certified": _role_of(kinds()[_example(engine).certify()["kind"]]),
    }
    return ", ".join(name for name, is_so in holds.items() if is_so) or "tested"


def _assumed_rows() -> Iterator[list[object]]:
    for role in roles():
        if trusted := programs()[role].trusted():
            folder = f"[{role}](../proofs/code/theories/{role})"
            yield [folder, ", ".join(f"`{name}`" for name in trusted)]


def _proved_rows() -> Iterator[list[object]]:
    by_class: dict[str, list[str]] = {}
    for entry in entries():
        owner, _, name = entry.removeprefix("impl/dyngraph/").rpartition(".")
        by_class.setdefault(owner, []).append(name)
    for owner, names in sorted(by_class.items()):
        yield [f"`{owner}`", ", ".join(f"`{name}`" for name in sorted(names))]


def _summary(calls: Sample, runners: Mapping[Contract, list[Engine]]) -> str:
    header = (
        "Problem",
        "Engine",
        "Standing",
        "Its code",
        "Its model, proved",
        "Its model, searched",
    )
    header_of_tests = ("Follows its model", "Contracts on code it runs", "Laws tested")
    return "".join(
        [
            _table("Assumed contracts", ("Side files", "Methods"), _assumed_rows()),
            _table("Engines", (*header, *header_of_tests), _engine_rows(calls, runners)),
        ]
    )


def _lists(calls: Sample, runners: Mapping[Contract, list[Engine]]) -> str:
    searches = [(search, "always") for search in exhaustive.SEARCHES]
    searches += [(search, "with `--long`") for search in exhaustive.ON_REQUEST]
    return "".join(
        [
            _table("Proved methods", ("Class", "Methods"), _proved_rows()),
            _table(
                "Laws",
                ("Law", "Of the model, any size", "Of the model, small", "Tested on"),
                _law_rows(calls),
            ),
            _table(
                "Searches",
                ("Model", "States", "Runs"),
                ((s.problem, s, when) for s, when in searches),
            ),
            _table(
                "Assumed graph facts",
                ("Fact", "Statement"),
                ((f"`{name}`", statement.__doc__) for name, statement in FACTS.items()),
            ),
            _table(
                "Assumed facts of the biconnectivity proof",
                ("Fact", "Statement"),
                ((f"`{name}`", statement.__doc__) for name, statement in BLOCK_FACTS.items()),
            ),
            _table(
                "Confirmed contracts",
                ("Contract", "Summary", "Run by"),
                (
                    (
                        f"`{contract.name}`",
                        contract.summary,
                        _named(engines, calls) or "none in the sample",
                    )
                    for contract, engines in runners.items()
                ),
            ),
            _table("Obligations", ("Rung", "Checks", "Planted faults"), _rung_rows()),
        ]
    )


def _sample() -> Sample:
    subjects = [x for each in contracts() for x in subjects_of(each.module, each.function)]
    return calls_by_engine({subject.code for subject in subjects})


def _pages() -> Iterator[tuple[Path, str, str]]:
    """Each page, as it is and as it should be."""
    calls = _sample()
    runners = {contract: _runners(contract, calls) for contract in contracts()}
    for path, tables in ((PAGE, _summary), (LISTS, _lists)):
        page = path.read_text("utf-8")
        above, start, rest = page.partition(START)
        _, end, below = rest.partition(END)
        if not end:
            raise LookupError(f"{path.name} has lost the line {END if start else START!r}")
        yield path, page, f"{above}{START}{tables(calls, runners)}\n{END}{below}"


def _changes(old: str, new: str) -> str:
    lines = list(unified_diff(old.splitlines(), new.splitlines(), n=0, lineterm=""))[2:]
    return "\n".join(line for line in lines if not line.startswith("@@"))


def write() -> str:
    """Bring the pages up to date. Returns the lines that changed."""
    changes = []
    for path, old, new in _pages():
        path.write_text(new, "utf-8")
        changes.append(_changes(old, new) or f"{path.name} was up to date")
    return "\n".join(changes)


def check_pages() -> str:
    """The pages name exactly the present proofs, assumptions, obligations, engines and laws."""
    for path, old, new in _pages():
        if old != new:
            raise Refuted(
                f"{path.name} is stale; if this is meant, run `{COMMAND}`\n{_changes(old, new)}"
            )
    return f"{len(entries())} proved methods, {len(contracts())} contracts, {len(_all_laws())} laws"


def check_subjects() -> str:
    """Whatever a harness is about is a function that some engine really calls."""
    called = set[CodeType]().union(*calls_by_engine().values())
    harnesses = [contract for contract in contracts() if contract.module.startswith(HARNESSES)]
    subjects = {x.code for each in harnesses for x in subjects_of(each.module, each.function)}
    if unused := sorted(code.co_qualname for code in subjects - called):
        raise Refuted(f"no engine calls {', '.join(unused)}")
    return f"{len(subjects)} functions"


def obligations() -> Iterator[Obligation]:
    """That the pages are current and the harnesses are about live code, with a fault for each."""
    page = Obligation.of("docs/verification.md is current", check_pages, slow=True)
    live = Obligation.of("harnesses are about code that engines run", check_subjects, slow=True)
    yield from (page, live)
    trees = "dyngraph.trees._top_clusters"
    yield page.rejects(Fault("a contract vanishes", trees, "post: (min(end", "(min(end"))
    splay = f"{HARNESSES}.splay"
    yield live.rejects(
        Fault("a harness is about a copy", splay, "@about(rotate)", "@about(_depth)")
    )
