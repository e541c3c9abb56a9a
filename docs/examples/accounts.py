"""Cluster the accounts that paid each other lately, and raise an alert when two clusters merge."""

from collections import deque
from collections.abc import Iterator
from random import Random

from dyngraph import ComponentEvent, Connectivity


def payments(count: int, accounts: int) -> Iterator[tuple[str, str]]:
    """A made-up stream."""
    rng = Random(1)
    for _ in range(count):
        yield f"account {rng.randrange(accounts)}", f"account {rng.randrange(accounts)}"


def run(count: int = 20_000, window: int = 3000) -> list[tuple[int, int]]:
    """The sizes of both clusters at each merge of two that have at least ten accounts."""
    alerts: list[tuple[int, int]] = []

    def alert(event: ComponentEvent[str]) -> None:
        if event.kind == "merge" and min(event.sizes) >= 10:
            alerts.append(event.sizes)

    clusters, recent = Connectivity[str](), deque[tuple[str, str]]()
    clusters.watch(alert)
    for payment in payments(count, accounts=3 * window // 2):
        if len(recent) == window:
            clusters.remove_edge(*recent.popleft())
        recent.append(payment)
        clusters.add_edge(*payment)
    return alerts


if __name__ == "__main__":
    print(f"{len(run())} alerts.")
