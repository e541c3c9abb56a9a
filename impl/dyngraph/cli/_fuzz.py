"""`dyngraph fuzz`."""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from dyngraph import __version__
from dyngraph._core.errors import InputError, printable, quoted
from dyngraph._engines.interface import EngineEntry
from dyngraph._fuzz.campaign.coordinator import Campaign
from dyngraph._fuzz.campaign.findings import Folder
from dyngraph._fuzz.campaign.pools import ClusterPool, LocalPool, Pool
from dyngraph._fuzz.campaign.report import advice, pace, report, status
from dyngraph._fuzz.campaign.shards import CampaignError
from dyngraph._fuzz.walking import LEAST_NODES, MOST_NODES, Walks
from dyngraph._registry import PROBLEMS, ProblemEntry, problem_named
from dyngraph.cli._console import (
    BAD_INPUT,
    OUT_OF_MEMORY,
    WRONG,
    Seed,
    chosen_seed,
    progress,
    refusing_bad_input,
    say,
    stop,
)

INTERRUPTED = 130
_DEFAULT_SECONDS = 10
_LOG_SECONDS = 30
_MOST_SECONDS = 10**9


def _duration(seconds: float | None) -> float | None:
    if seconds is not None and not 0 < seconds <= _MOST_SECONDS:
        raise typer.BadParameter(f"must be a positive number of seconds, up to {_MOST_SECONDS:,}")
    return seconds


def fuzz(
    problem: Annotated[
        str | None, typer.Argument(help=f"One of {', '.join(PROBLEMS)}.", show_default="all")
    ] = None,
    algorithm: Annotated[
        str | None, typer.Option(help="The algorithm to fuzz.", show_default="all")
    ] = None,
    seconds: Annotated[
        float | None,
        typer.Option(
            help="How long to fuzz.",
            callback=_duration,
            show_default=f"{_DEFAULT_SECONDS}, or no limit with --steps",
        ),
    ] = None,
    steps: Annotated[
        int | None, typer.Option(help="Fuzz until so many updates and answers are checked.", min=1)
    ] = None,
    seed: Seed = None,
    jobs: Annotated[
        int | None,
        typer.Option(help="Processes at once.", min=1, show_default="1, or a cluster's threads"),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="Run on this Dask scheduler's cluster.", metavar="ADDRESS")
    ] = None,
    failures: Annotated[
        Path, typer.Option(help="Keep failures here, and replay them first.", metavar="FOLDER")
    ] = Path("dyngraph-failures"),
    timeout: Annotated[
        float, typer.Option(help="Seconds before one round counts as a hang.", callback=_duration)
    ] = 120,
    walks: Annotated[
        bool,
        typer.Option("--walks", help="Take long walks on large graphs, judged by another engine."),
    ] = False,
    nodes: Annotated[
        int | None,
        typer.Option(
            help="The size of every walk; implies --walks.",
            min=LEAST_NODES,
            max=MOST_NODES,
            show_default="100 to 100,000",
        ),
    ] = None,
) -> None:
    """Fuzz the engines against the spec, checking answers and invariants after every update."""
    seed = chosen_seed(seed)
    if seconds is None and steps is None:
        seconds = _DEFAULT_SECONDS
    with refusing_bad_input():
        engines = _engines(problem, algorithm)
        campaign = Campaign(
            engines,
            Folder(failures),
            _note,
            release=__version__,
            seed=seed,
            seconds=seconds,
            steps=steps,
            walks=Walks(nodes) if walks or nodes else None,
        )
        pool: Pool = (
            LocalPool(jobs or 1, timeout)
            if scheduler is None
            else ClusterPool(scheduler, jobs, timeout)
        )
    trouble = None
    try:
        with _stopping_gently(campaign), closing(pool):
            _note(f"seed {seed}")
            _run_with_progress(campaign, pool)
    except KeyboardInterrupt:
        campaign.interruptions += 1
    except CampaignError as error:
        trouble = str(error)
    except MemoryError:
        # It is most likely a worker's, and the rounds so far still deserve their report.
        trouble = OUT_OF_MEMORY
    _conclude(campaign, trouble)


def _engines(
    problem: str | None, algorithm: str | None
) -> list[tuple[ProblemEntry, EngineEntry[Any]]]:
    problems = [problem_named(problem)] if problem is not None else list(PROBLEMS.values())
    if algorithm is None:
        return [(problem, entry) for problem in problems for entry in problem.engines]
    if problem is None:
        problems = [problem for problem in problems if algorithm in problem.graph_class.algorithms]
    if not problems:
        raise InputError(f"no problem has an algorithm {quoted(algorithm)}")
    return [(problem, problem.engine(algorithm)) for problem in problems]


def _note(message: str) -> None:
    # Ctrl-C also ends a `tee` that reads the messages, and failures must still be saved.
    with suppress(OSError):
        say(message)


@contextmanager
def _stopping_gently(campaign: Campaign) -> Iterator[None]:
    """The first signal lets the rounds under way finish, and a second abandons them."""

    def on_signal(*_: object) -> None:
        campaign.interruptions += 1
        # Only a call to a cluster that does not answer keeps the campaign from noticing.
        if campaign.interruptions > 2:
            raise KeyboardInterrupt

    with ExitStack() as restore:
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGPIPE"):
            number = getattr(signal, name, None)
            # What is ignored, as under nohup, stays so.
            if number and signal.getsignal(number) is not signal.SIG_IGN:
                # A write to a dead worker must be an error, not the end of the campaign.
                handler = signal.SIG_IGN if name == "SIGPIPE" else on_signal
                restore.callback(signal.signal, number, signal.signal(number, handler))
        yield


def _run_with_progress(campaign: Campaign, pool: Pool) -> None:
    """A terminal has a live status line, and a log gets that line now and then."""
    log_at, told = float(_LOG_SECONDS), False
    # Asked now: under a live line, older releases of rich put in a stream that says no.
    on_terminal = sys.stderr.isatty()

    def tick() -> None:
        nonlocal log_at, told
        if campaign.interruptions and not told:
            told = True
            _note("finishing the rounds under way; press Ctrl-C again to abandon them")
        if on_terminal:
            show(status(campaign))
        elif campaign.elapsed >= log_at:
            log_at = campaign.elapsed + _LOG_SECONDS
            _note(status(campaign))

    with progress() as show:
        campaign.run(pool, tick)


def _conclude(campaign: Campaign, trouble: str | None) -> None:
    print(printable("\n".join(report(campaign))), flush=True)
    say(pace(campaign))
    for shard in campaign.running:
        if shard.finding is None:
            say(f"abandoned: {shard.target}, the round of seed {shard.round_seed}")
    for file in campaign.unreplayed:
        say(f"not replayed: {file}")
    messages = [
        advice(target, failure)
        for target, account in campaign.accounts.items()
        for failure in account.failures
    ]
    if trouble or campaign.interruptions:
        early = (
            f"{trouble or 'interrupted'}\nto go on with new rounds: --seed {campaign.unused_seed}"
        )
        if not messages:
            stop(BAD_INPUT if trouble else INTERRUPTED, early)
        say(early)
    if messages:
        stop(WRONG, "\n\n".join(messages))
