"""Sampling to provide or to bound: Henzinger and Thorup's lemma, as Thorup §3 states it.

Samples are drawn in rounds that grow fourfold, and each round asks for a larger share of hits than
the one before. To succeed in a late round, the share must thus have been badly misjudged in that
round or the last, which is so unlikely that a success costs O(1) samples in expectation, whatever
the true share is. Stopping at the first hit would not do: at a share of 1/k it costs k.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

Found = TypeVar("Found")


def round_sizes(population: int, confidence: int) -> list[int]:
    """1, 4, 16, ... up to a last round of `confidence` samples for each bit of `population`.

    pre: 1 <= population < 2**24 and 1 <= confidence <= 20
    post: __return__[0] == 1 and __return__[-1] == confidence * population.bit_length()
    post: all(a < b <= 4 * a for a, b in zip(__return__, __return__[1:]))
    post: 3 * sum(__return__) <= 7 * __return__[-1]
    """
    # crosshair: per_condition_timeout=10
    last = confidence * population.bit_length()
    sizes = [1]
    while sizes[-1] < last:
        sizes.append(min(4 * sizes[-1], last))
    return sizes


def provides(hits: int, size: int, number: int) -> bool:
    """Whether round `number`, from 0, beat its share: 0, 1/20, 1/12, ... rising towards 1/4.

    pre: 0 <= hits <= size and size >= 1 and 0 <= number <= 8
    post: not __return__ or hits > 0
    post: __return__ or 4 * hits < size
    """
    return 4 * (number + 4) * hits > number * size


def provide_or_bound(
    sample_and_test: Callable[[], Found | None], population: int, confidence: int
) -> Found | None:
    """Provide a hit, or claim by None that fewer than 3/8 of the samples would be hits.

    With a `confidence` of 20, the claim is wrong with probability below 1 / `population`.
    """
    for number, size in enumerate(round_sizes(population, confidence)):
        hits = [hit for _ in range(size) if (hit := sample_and_test()) is not None]
        if provides(len(hits), size, number):
            return hits[0]
    return None
