"""Failures as files: traces whose comments hold all else that is needed to repeat them."""

from __future__ import annotations

import os
import secrets
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from hashlib import sha256
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

from dyngraph._core.errors import InputError, LineError, quoted
from dyngraph._fuzz.walking import LEAST_NODES, MOST_NODES
from dyngraph._traces.shrink import legal
from dyngraph._traces.trace import Case, Step, format_trace_file, parse_trace

VERSION = 1
ANY_SIZE = 0
_MOST_REPEATS = 10_000
_T = TypeVar("_T")


@dataclass(frozen=True)
class Finding:
    """A failure of one engine, in plain values that can travel between processes.

    It is repeated by running `steps`, the lines of one case. Where no steps show it, as after a
    hang, it is repeated `by_round`. One that a walk found has the `walk`'s nodes, or ANY_SIZE.
    """

    problem: str
    algorithm: str
    round_seed: int
    error: str
    steps: str = ""
    by_round: bool = False
    small_thresholds: bool = False
    script: tuple[float, ...] = ()
    seed: int = 0
    shrunk: bool = False
    walk: int | None = None


def format_finding(finding: Finding) -> str:
    """The text of a failure file."""
    fields = [
        ("failure", VERSION),
        ("problem", finding.problem),
        ("algorithm", finding.algorithm),
        ("round", finding.round_seed),
        *([] if finding.walk is None else [("walk", finding.walk or "any")]),
        ("replay", "round" if finding.by_round else "steps"),
        ("thresholds", "small" if finding.small_thresholds else "default"),
        ("script", _format_script(finding.script)),
        ("seed", finding.seed),
        ("shrunk", "yes" if finding.shrunk else "no"),
        *(("error", line) for line in finding.error.splitlines()),
    ]
    comments = "".join(f"# {name}: {value}".rstrip() + "\n" for name, value in fields)
    return format_trace_file([]) + comments + finding.steps


def parse_finding(text: str) -> Finding:
    """The inverse of `format_finding`. Other comments are passed over."""
    fields: dict[str, list[tuple[int, str]]] = {}
    steps = ""
    for number, line in enumerate(text.splitlines(), 1):
        if line.startswith("#"):
            name, _, value = line[1:].partition(":")
            fields.setdefault(name.strip(), []).append((number, value.removeprefix(" ")))
        elif line.split()[:1] not in ([], ["trace"]):
            steps += f"{line}\n"

    def field(name: str, parse: Callable[[str], _T]) -> _T:
        if name not in fields:
            raise InputError(f"it has no line '# {name}: ...', which a saved failure needs")
        number, value = fields[name][0]
        try:
            return parse(value.strip())
        except ValueError:
            raise LineError(number, f"{quoted(value)} is no value for '{name}'") from None

    if (version := field("failure", int)) != VERSION:
        raise InputError(f"this release reads failure {VERSION}, not {version}")
    return Finding(
        problem=field("problem", str),
        algorithm=field("algorithm", str),
        round_seed=field("round", int),
        error="\n".join(line for _, line in fields.get("error", [])),
        steps=steps,
        by_round=bool(field("replay", ("steps", "round").index)),
        small_thresholds=bool(field("thresholds", ("default", "small").index)),
        script=field("script", _parse_script),
        seed=field("seed", int),
        shrunk=bool(field("shrunk", ("no", "yes").index)),
        walk=field("walk", _parse_walk) if "walk" in fields else None,
    )


def parse_case(text: str) -> Case:
    """The one case of a trace. An impossible update is refused, lest an engine be blamed for it."""
    items = list(parse_trace(text.splitlines()))
    cases = [item for item in items if isinstance(item, Case)]
    if len(cases) != 1:
        raise InputError(f"a saved failure has one 'new' line, not {len(cases)}")
    case = cases[0]._replace(steps=tuple(item for item in items if isinstance(item, Step)))
    for step, kept in zip_longest(case.steps, legal(case).steps):
        if step is not kept:
            verb = "asks about" if step.is_query else "removes"
            raise LineError(step.line, f"'{step}' {verb} what is not there")
    return case


def _parse_walk(text: str) -> int:
    if text == "any":
        return ANY_SIZE
    if not LEAST_NODES <= (nodes := int(text)) <= MOST_NODES:
        raise ValueError(text)
    return nodes


def _format_script(script: tuple[float, ...]) -> str:
    """The machine repeats a short motif, which is written once."""
    for length in range(1, len(script) // 2 + 1):
        if script[:length] * (repeats := len(script) // length) == script:
            return f"{' '.join(map(repr, script[:length]))} * {repeats}"
    return " ".join(map(repr, script))


def _parse_script(text: str) -> tuple[float, ...]:
    words, star, times = text.partition("*")
    motif, repeats = tuple(map(float, words.split())), int(times) if star else 1
    if not (1 <= repeats <= _MOST_REPEATS and all(0 <= choice < 1 for choice in motif)):
        raise ValueError(text)
    return motif * repeats


class Folder:
    """Where failures are kept. It is made when the first one is saved, and nothing is deleted."""

    def __init__(self, path: Path) -> None:
        nearest = next(place for place in (path, *path.parents) if os.path.lexists(place))
        if not (nearest.is_dir() and os.access(nearest, os.R_OK | os.W_OK | os.X_OK)):
            raise InputError(f"cannot keep failures in {path}: {nearest} is no writable folder")
        self.path = path

    def read(self, problems: Collection[str]) -> Iterator[tuple[Path, Finding]]:
        """The saved failures of these problems."""
        for file in sorted(self.path.glob("*.trace")):
            try:
                text = file.read_text("utf-8-sig")
                finding = parse_finding(text)
                if finding.problem not in problems:
                    continue
                if not finding.by_round and parse_case(text).problem.name != finding.problem:
                    raise InputError(f"its 'new' line is not of {finding.problem}")
            except LineError as error:
                raise InputError(f"{file}:{error.line}: {error.cause}") from None
            except (InputError, OSError, UnicodeError) as error:
                raise InputError(f"{file}: {error}") from None
            yield file, finding

    def file_for(self, finding: Finding) -> Path:
        """A name that no other failure has."""
        digest = sha256(format_finding(finding).encode()).hexdigest()[:10]
        return self.path / f"{finding.problem}-{finding.algorithm}-{digest}.trace"

    def write(self, file: Path, finding: Finding) -> None:
        """Save a failure in one move, so that the file is never half written."""
        self.path.mkdir(parents=True, exist_ok=True)
        draft = file.with_suffix(f".{secrets.token_hex(4)}.part")
        try:
            with draft.open("w", encoding="utf-8") as stream:
                stream.write(format_finding(finding))
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)
