"""Where shards run: on this machine, or on a Dask cluster."""

from __future__ import annotations

import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Protocol

from dyngraph._core.errors import InputError, quoted
from dyngraph._fuzz.campaign.processes import attempt, dismiss
from dyngraph._fuzz.campaign.shards import CampaignError, Outcome, Shard

_CONNECT_SECONDS = 30
_RECOUNT_SECONDS = 2


class Pool(Protocol):
    """Gives one outcome for each shard that it is given, in any order."""

    def slots(self) -> int:
        """How many shards it can run at once."""

    def submit(self, shard: Shard) -> None:
        """Start a shard."""

    def collect(self, seconds: float) -> tuple[Shard, Outcome] | None:
        """A finished shard, if there is one within that time."""

    def close(self) -> None:
        """Abandon what still runs, and leave no process behind."""


class LocalPool:
    """Up to `jobs` worker processes, with a thread to wait on each."""

    def __init__(self, jobs: int, timeout: float) -> None:
        self._jobs = jobs
        self._timeout = timeout
        self._campaign = secrets.token_hex(8)
        self._threads = ThreadPoolExecutor(jobs)
        self._done: SimpleQueue[tuple[Shard, Future[Outcome]]] = SimpleQueue()

    def slots(self) -> int:
        return self._jobs

    def submit(self, shard: Shard) -> None:
        future = self._threads.submit(attempt, self._campaign, shard, self._timeout)
        future.add_done_callback(lambda future: self._done.put((shard, future)))

    def collect(self, seconds: float) -> tuple[Shard, Outcome] | None:
        try:
            shard, future = self._done.get(timeout=seconds)
            return shard, future.result()
        except Empty:
            return None
        except OSError as error:
            raise CampaignError(f"cannot start a worker: {error}") from None

    def close(self) -> None:
        dismiss(self._campaign)
        self._threads.shutdown(cancel_futures=True)


class ClusterPool:
    """A worker process for each thread of a Dask cluster, or for at most `jobs` of them.

    Dask gives a lost worker's shards to another one.
    """

    def __init__(self, address: str, jobs: int | None, timeout: float) -> None:
        if not address.strip():
            raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
        try:
            self._dask = import_module("distributed")
        except ImportError:
            raise InputError("--scheduler needs Dask: pip install 'dyngraph[cluster]'") from None
        try:
            self._client = self._dask.Client(
                address, timeout=min(timeout, _CONNECT_SECONDS), set_as_default=False
            )
        except MemoryError:
            raise
        except Exception as error:
            raise InputError(f"cannot reach a scheduler at {quoted(address)}: {error}") from None
        self._jobs = jobs
        self._timeout = timeout
        self._campaign = secrets.token_hex(8)
        self._done: SimpleQueue[tuple[Shard, Any]] = SimpleQueue()
        self._threads = 0
        self._recount_at = self._last_had_workers = monotonic()

    def slots(self) -> int:
        if (now := monotonic()) >= self._recount_at:
            try:
                self._threads = sum(self._client.nthreads().values())
            except Exception as error:
                raise _lost(error) from None
            self._recount_at = now + _RECOUNT_SECONDS
        if self._threads:
            self._last_had_workers = now
        elif now - self._last_had_workers > self._timeout:
            raise CampaignError(f"the cluster has had no worker for {self._timeout:g} seconds")
        return min(self._threads, self._jobs or self._threads)

    def submit(self, shard: Shard) -> None:
        try:
            future = self._client.submit(attempt, self._campaign, shard, self._timeout, pure=False)
        except Exception as error:
            raise _lost(error) from None
        future.add_done_callback(lambda future: self._done.put((shard, future)))

    def collect(self, seconds: float) -> tuple[Shard, Outcome] | None:
        try:
            shard, future = self._done.get(timeout=seconds)
        except Empty:
            return None
        try:
            return shard, future.result(timeout=_RECOUNT_SECONDS)
        except TimeoutError:
            # The outcome was lost with its worker, and is being computed again.
            self._done.put((shard, future))
        except self._dask.KilledWorker:
            # Dask suspects a task whose workers keep dying, but no engine runs inside them.
            self.submit(shard)
        except CampaignError:
            raise
        except Exception as error:
            raise _lost(error) from None
        return None

    def close(self) -> None:
        # A process that this cannot reach ends by its own watchdog.
        with suppress(Exception):
            self._client.run(dismiss, self._campaign, on_error="ignore", callback_timeout=10)
        with suppress(Exception):
            self._client.close()


def _lost(error: Exception) -> Exception:
    if isinstance(error, MemoryError):
        return error
    return CampaignError(f"the cluster failed: {type(error).__name__}: {error}")
