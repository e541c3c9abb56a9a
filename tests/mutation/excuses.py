"""The lists of mutants that no test should kill.

A line `CLASS: reason` is followed by the names of its mutants, indented. The class `equivalent`
says that no caller within the contract could observe the change. The class `free` says that one
could, but only in a cost within the stated bound or in a choice that the contract leaves open.
"""

from pathlib import Path

EQUIVALENT, FREE = "equivalent", "free"


def read_excuses(path: Path) -> dict[str, str]:
    """The class of each listed mutant."""
    excuses, kind = {}, None
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        if line.startswith(" ") and kind and line.strip() not in excuses:
            excuses[line.strip()] = kind
            continue
        kind, _, reason = line.partition(": ")
        if kind not in (EQUIVALENT, FREE) or not reason.strip():
            raise ValueError(f"{path}:{number}: expected a class and a reason, or a new mutant")
    return excuses
