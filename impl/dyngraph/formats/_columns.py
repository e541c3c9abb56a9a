"""Which column of a table is what."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from dyngraph._core.errors import InputError, quoted
from dyngraph.formats._numbers import is_number
from dyngraph.formats._source import Source
from dyngraph.formats._times import is_date

_WORDS = {
    "u": "u source src from tail sender origin caller node1 id1 v1 vertex1 user1",
    "v": "v target dst dest destination to head receiver recipient callee node2 id2 v2 vertex2 "
    "user2",
    "time": "t time timestamp ts date datetime day year unixts when",
    "weight": "w weight value cost length distance capacity rating",
}
_ROLE_OF = {word: role for role, words in _WORDS.items() for word in words.split()}
_ADDITIONS = {"add", "added", "add_edge", "insert", "create", "up", "+"}
_REMOVALS = {"remove", "removed", "remove_edge", "delete", "deleted", "del", "down"}
_FILLER = {"node", "id", "vertex", "name", "user"}
_WORD = re.compile(r"[A-Z]?[a-z]+\d*|[A-Z]+\d*(?![a-z])")
_UNIX_TIME = re.compile(r"\d{9,19}([.,]\d*)?", re.ASCII)


class Columns(NamedTuple):
    """The index of each column that is read."""

    u: int
    v: int
    time: int | None = None
    weight: int | None = None

    def __str__(self) -> str:
        role_at = {at: role for role, at in self._asdict().items() if at is not None}
        return ",".join(role_at.get(at, "-") for at in range(max(role_at) + 1))


def role_of(name: str, *, exactly: bool = False) -> str | None:
    """What a column's name says that it holds. `exactly` allows no other words but filler."""
    squeezed = re.sub(r"[\W_]", "", name.lower())
    bare = re.sub(f"({'|'.join(_FILLER)})+$", "", squeezed[:40])
    if role := _ROLE_OF.get(squeezed) or _ROLE_OF.get(bare):
        return role
    roles = {_ROLE_OF.get(word.lower()) for word in _WORD.findall(name)} - {None}
    # In "source time" or "date from", the time is what the column holds.
    return None if exactly else next((r for r in ("time", "weight", "u", "v") if r in roles), None)


def named_ends(names: Sequence[str], *, exactly: bool) -> bool:
    """Whether `names` name both ends of an edge."""
    return {"u", "v"} <= {role_of(name, exactly=exactly) for name in names}


def parse_columns(text: str) -> Columns:
    """The value of --columns, such as u,v,-,time."""
    words = [word.strip() for word in text.split(",")]
    roles = [
        None if word in ("-", "_", "") else role_of(word, exactly=True) or "" for word in words
    ]
    named = [role for role in roles if role is not None]
    if "" in named or len(set(named)) < len(named) or not {"u", "v"} <= set(named):
        raise InputError(
            "--columns lists u and v, perhaps time and weight, and - for a column to skip, "
            f"as in u,v,weight,time; it is {quoted(text)}"
        )
    return Columns(**{role: at for at, role in enumerate(roles) if role})


def find_columns(names: list[str] | None, sample: list[list[str]], source: Source) -> Columns:
    """Go by the header, then by what the values look like; say so where that is a guess."""
    width = len(names or sample[0])
    found: dict[str, int] = {}
    for role in _WORDS:
        if matches := _matches(names or [], role):
            if len(matches) > 1:
                raise InputError(f"{len(matches)} columns could be {role}; choose with --columns")
            found[role] = matches[0]

    def all_are(test: Callable[[str], object], at: int) -> bool:
        return 2 * sum(len(cells) > at and bool(test(cells[at])) for cells in sample) > len(sample)

    for at in range(width):
        words = {cells[at].lower() for cells in sample if len(cells) > at}
        if width > 2 and words & _REMOVALS and words <= _REMOVALS | _ADDITIONS:
            raise InputError(
                f"column {at + 1} seems to remove edges, which only --format updates and KONECT "
                "can; give --columns to read every row as an edge"
            )
    if "time" not in found and width > 2 and all_are(is_date, 0):
        found["time"] = 0
    rest = [at for at in range(width) if at not in found.values()]
    are_ends_named = "u" in found and "v" in found
    if not are_ends_named:
        rest = sorted([*rest, *(found.pop(end) for end in "uv" if end in found)])
        if len(rest) < 2 or (names and (len(rest) > 3 or _is_row_label(names[rest[0]], rest))):
            raise InputError("it is not clear which columns are the ends; give --columns, as u,v,-")
        found["u"], found["v"], *rest = rest
    elif not source.options.needs_times or "time" in found:
        return Columns(**found)
    timelike = [at for at in rest if all_are(lambda c: is_date(c) or _UNIX_TIME.fullmatch(c), at)]
    if "time" not in found and len(timelike) == 1:
        found["time"] = timelike[0]
        rest.remove(timelike[0])
    if not are_ends_named and (unread := [at for at in rest if not all_are(is_number, at)]):
        source.note(
            f"columns {found['u'] + 1} and {found['v'] + 1} are taken for the ends, and column "
            f"{unread[0] + 1} is not read; --columns, as u,-,v, says otherwise"
        )
    rest = [at for at in rest if all_are(is_number, at)]
    open_roles = [role for role in ("time", "weight") if role not in found]
    if len(rest) > 1 and "time" in open_roles:
        raise InputError(
            f"of its {width} columns it is not clear which is a time or a weight; "
            "give --columns, such as u,v,weight,time or u,v,-,-"
        )
    if len(rest) == 1 and open_roles:
        found[open_roles[0]] = rest[0]
        if len(open_roles) == 2 and not source.options.needs_times:
            as_time = Columns(**found)
            source.note(
                f"column {rest[0] + 1} could be a time or a weight, and is read as a time; settle "
                f"it with --columns {as_time} or --columns {str(as_time).replace('time', 'weight')}"
            )
    return Columns(**found)


def _matches(names: list[str], role: str) -> list[int]:
    exact = [at for at, name in enumerate(names) if role_of(name, exactly=True) == role]
    return exact or [at for at, name in enumerate(names) if role_of(name) == role]


def _is_row_label(name: str, rest: list[int]) -> bool:
    return len(rest) > 2 and name.lower() in ("", "id", "index", "no", "row", "edge")
