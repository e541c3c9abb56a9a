"""Check each obligation in a process of its own."""

from __future__ import annotations

import multiprocessing
import resource
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib import import_module
from multiprocessing.connection import Connection
from time import process_time
from typing import NamedTuple

from proofs.obligation import Obligation, Refuted, Undecided
from proofs.sources import use_checkout

CPU_LIMIT = 600
"""Seconds after which a check is taken to be stuck. CPU time does not depend on the load."""

_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(["z3", "crosshair.core_and_libs", "proofs.runner"])


class Verdict(NamedTuple):
    """Whether an obligation holds, the evidence or the reason why not, and its CPU time."""

    holds: bool
    detail: str
    seconds: float


def _judge(obligation: Obligation) -> tuple[bool, str]:
    planted = obligation.fault is not None
    try:
        use_checkout(obligation.fault)
        function = getattr(import_module(obligation.module), obligation.function)
        evidence = function(*obligation.arguments)
    except Refuted as counterexample:
        return planted, str(counterexample)
    except Undecided as reason:
        return False, str(reason)
    except Exception:
        return False, traceback.format_exc()
    return not planted, f"the fault went unnoticed: {evidence}" if planted else evidence


def _serve(obligation: Obligation, cpu_limit: int | None, pipe: Connection) -> None:
    if cpu_limit is not None:
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit))
    holds, detail = _judge(obligation)
    solvers = resource.getrusage(resource.RUSAGE_CHILDREN)
    pipe.send(Verdict(holds, detail, process_time() + solvers.ru_utime + solvers.ru_stime))


def check(obligation: Obligation, cpu_limit: int | None = CPU_LIMIT) -> Verdict:
    """The verdict on one obligation. A process that dies has not met it."""
    receiver, sender = _PROCESSES.Pipe(duplex=False)
    process = _PROCESSES.Process(target=_serve, args=(obligation, cpu_limit, sender), daemon=True)
    with receiver:
        with sender:
            process.start()
        try:
            verdict: Verdict = receiver.recv()
        except EOFError:
            verdict = Verdict(False, "its process died, or ran out of CPU time", 0.0)
    process.join()
    return verdict


def check_all(
    obligations: Sequence[Obligation], jobs: int, cpu_limit: int | None = CPU_LIMIT
) -> Iterator[tuple[Obligation, Verdict]]:
    """The verdicts as they come, from `jobs` processes at a time."""
    pool = ThreadPoolExecutor(jobs)
    try:
        slow_first = sorted(obligations, key=lambda obligation: not obligation.slow)
        started = {pool.submit(check, each, cpu_limit): each for each in slow_first}
        for finished in as_completed(started):
            yield started[finished], finished.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
