"""Count the verdicts, and print them."""

from collections import Counter
from collections.abc import Iterator, Mapping

from tests.mutation.excuses import EQUIVALENT, FREE
from tests.mutation.source import Mutant, Source
from tests.mutation.store import Store
from tests.mutation.trials import KILLED, SURVIVED, TIMEOUT

TARGET = 0.95


def verdicts(sources: list[Source], store: Store) -> Iterator[tuple[Mutant, str]]:
    """A mutant that was not tried on the present source has survived."""
    for source in sources:
        records = store.load(source.name)
        for mutant in source.mutants:
            record = records.get(mutant.name, {})
            is_current = record.get("source") == source.digest
            yield mutant, record["verdict"] if is_current else SURVIVED


def rate(tally: Counter[str], *left_out: str) -> float:
    counted = tally.total() - sum(tally[kind] for kind in left_out)
    return (tally[KILLED] + tally[TIMEOUT]) / counted if counted else 1.0


def table(tallies: Mapping[str, Counter[str]]) -> str:
    """Markdown. Rates are rounded down, so that none seems to meet a target that it misses."""
    heads = "Area", "Mutants", "Killed", "Timeouts", "Equivalent", "Free", "Survived"
    rows = [[*heads, "Rate", "Rate without free", "Raw rate"], ["---"] + ["--:"] * 9]
    for area, tally in {**tallies, "all": sum(tallies.values(), Counter())}.items():
        counts = [tally[kind] for kind in (KILLED, TIMEOUT, EQUIVALENT, FREE, SURVIVED)]
        rates = rate(tally, EQUIVALENT), rate(tally, EQUIVALENT, FREE), rate(tally)
        rows.append([area, tally.total(), *counts, *(f"{int(1000 * r) / 10}%" for r in rates)])
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)
