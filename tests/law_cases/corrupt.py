"""Random edits that keep a snapshot well typed, and the cases that they make."""

import signal
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import is_dataclass
from enum import Enum

from dyngraph_spec.invariants import laws_of
from tests.law_cases.cases import SOUND, Case, Edit, compact, verdict_of
from tests.law_cases.plain import element_of, fields_of, is_optional, places, required

MOST_EDITS = 8


@contextmanager
def time_limit(seconds):
    """A corrupted pointer or a mutant can make a law loop."""

    def interrupt(*_):
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def is_sound(snapshot):
    return _parts_are_sound(snapshot) and verdict_of(laws_of(type(snapshot)), [snapshot]) == SOUND


def _parts_are_sound(value):
    """Whether the snapshots inside a value obey their own laws, as its laws may assume."""
    if is_dataclass(value):
        value = [getattr(value, name) for name in fields_of(type(value))]
    return all(
        is_sound(part) if is_dataclass(part) else _parts_are_sound(part)
        for part in value
        if is_dataclass(part) or isinstance(part, tuple)
    )


def judged(kind, plain):
    """The verdict on a plain snapshot, or None if what its laws may assume does not hold."""
    arguments = kind.arguments(plain)
    with time_limit(0.3):
        if not all(map(is_sound if kind.is_step else _parts_are_sound, arguments)):
            return None
        return verdict_of(kind.laws, arguments)


class Corrupter:
    """Edits the snapshots of one kind. New values are near the old, or seen in the same field."""

    def __init__(self, kind, snapshots, rng):
        self.kind, self.snapshots, self.rng = kind, snapshots, rng
        self.seen = defaultdict(list)
        for snapshot in rng.sample(snapshots, min(len(snapshots), 30)):
            for _, field, _, value in places(kind.hint, snapshot):
                self.seen[field].append(value)

    def _other(self, field, hint, value, peers):
        rng, inner = self.rng, required(hint)
        if is_optional(hint) and value is not None and rng.random() < 0.2:
            return None
        if isinstance(value, bool):
            return not value
        if isinstance(inner, type) and issubclass(inner, Enum):
            return rng.choice(list(inner)).name
        if isinstance(value, int) and rng.random() < 0.8:
            near = [value + 1, value - 1]
            return rng.choice([*near, *near, 0, -1, 2 * value, value ^ 1 << rng.randrange(6)])
        if value is None and inner is int:
            return rng.randrange(4)
        return rng.choice(rng.choice([peers, self.seen[field] or peers]))

    def _edits(self, by_field):
        """One change, as (what it does, edits)."""
        rng = self.rng
        field = rng.choice(list(by_field))
        path, hint, value = rng.choice(by_field[field])
        name, choice = ".".join(field), rng.random()
        if isinstance(value, list) and len(value) > 1 and choice < 0.15:
            labels = list(fields_of(required(hint)) or map(str, range(len(value))))
            hints = list((fields_of(required(hint)) or {}).values())
            i, j = rng.sample(range(len(value)), 2)
            if not hints or hints[i] == hints[j]:
                return f"swap {name}", [
                    Edit((*path, labels[a]), "=", value[b]) for a, b in ((i, j), (j, i))
                ]
        if isinstance(value, list) and not fields_of(required(hint)) and choice < 0.85:
            if value and choice < 0.5:
                at = rng.choice([len(value) - 1, rng.randrange(len(value))])
                return f"drop {name}", [Edit((*path, str(at)), "-")]
            stock = rng.choice([value, self.seen[*field, "*"]]) or self.seen[*field, "*"]
            if element_of(required(hint)) is int:
                stock = [*stock[:8], -1, len(value), max(value, default=0) + 1]
            at = rng.choice([len(value), rng.randint(0, len(value))])
            return f"add {name}", [Edit((*path, str(at)), "+", rng.choice(stock))] if stock else []
        new = self._other(field, hint, value, [peer for _, _, peer in by_field[field]])
        if new == value:
            return name, []
        if rng.random() < 0.85:
            return f"alter {name}", [Edit(path, "=", new)]
        # A fact that is stored twice has to change twice, or an earlier law trips.
        echoed = [field, *rng.sample(list(by_field), min(len(by_field), rng.randrange(8)))]
        paths = {p for f in echoed for p, h, v in by_field[f] if (h, v) == (hint, value)}
        return f"echo {name}", [Edit(p, "=", new) for p in sorted(paths)]

    def cases(self, count):
        """Up to `count` cases, each with what was done. Some build on an earlier case."""
        rng, kind, hint = self.rng, self.kind, self.kind.hint
        by_verdict, tried = defaultdict(list), set()
        for _ in range(count // 10):
            if by_verdict and rng.random() < 0.4:
                done, parent = rng.choice(
                    by_verdict[rng.choice([SOUND, *by_verdict])] or [self._start()]
                )
            else:
                done, parent = self._start()
            start, by_field = parent.edited, defaultdict(list)
            for path, field, inner, value in places(hint, start):
                if path:
                    by_field[field].append((path, inner, value))
            for what, edits in [("", []), *(self._edits(by_field) for _ in range(12))]:
                plain = start
                for edit in edits:
                    plain = edit.apply(hint, plain)
                if len(parent.edits) + len(edits) > MOST_EDITS or compact(plain) in tried:
                    continue
                tried.add(compact(plain))
                if verdict := judged(kind, plain):
                    case = parent._replace(edits=(*parent.edits, *edits), verdict=verdict)
                    found = (*done, what) if edits else done, case
                    if "!" not in verdict:
                        by_verdict[verdict].append(found)
                    yield found

    def _start(self):
        """A snapshot, more often a small one. A step may run backwards, or join two runs."""
        rng = self.rng
        at = int(len(self.snapshots) * rng.random() ** 2)
        snapshot = self.snapshots[at]
        if self.kind.is_step:
            other = self.snapshots[max(at - rng.randint(1, 5), 0)]
            snapshot = rng.choice([snapshot, snapshot[::-1], [snapshot[0], other[1]]])
        return (), Case(self.kind, snapshot, (), SOUND)
