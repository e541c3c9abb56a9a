"""Rounds of the state machine, without a campaign around them."""

from dyngraph._fuzz.machine import EngineFailed
from dyngraph._fuzz.rounds import run_round, shrunk


def fuzz_round(problem, entry, round_seed, tally):
    """Run a few examples of the machine. Raises EngineFailed, shrunk, if one fails."""
    try:
        run_round(problem, entry, round_seed, tally)
    except EngineFailed as failure:
        raise shrunk(failure) from None


def unreached(entry, tally):
    """The rare branches of an engine that have not run yet."""
    return [branch for branch in entry.rare_branches if not tally[branch]]
