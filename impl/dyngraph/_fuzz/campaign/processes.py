"""Run a shard in a worker process: the same here and on a cluster's machines."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from errno import ENOMEM
from tempfile import TemporaryFile
from threading import Lock

from dyngraph._fuzz.campaign.shards import CampaignError, Outcome, Shard

# An exit status can be sent with no memory left.
_SERVE = f"""
import os
try:
    from dyngraph import __version__
    from dyngraph._fuzz.campaign.worker import serve
    serve(__version__)
except MemoryError:
    os._exit({ENOMEM})
"""
_LAST_BYTES = 20_000
_MOST_LINES = 12
_EXIT_SECONDS = 10


class _Died(Exception):
    """A worker process ended without an outcome, perhaps before the shard had `started`."""

    def __init__(self, message: str, started: bool, status: int) -> None:
        super().__init__(message)
        self.started = started
        self.status = status


class _Worker:
    """One process, which does one shard at a time."""

    def __init__(self) -> None:
        self._errors = TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _SERVE],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            # Ctrl-C is for the campaign, which lets its workers finish their rounds.
            start_new_session=True,
        )

    def do(self, shard: Shard, timeout: float) -> Outcome:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests is not None
        assert replies is not None
        started = False
        try:
            pickle.dump((shard, timeout), requests)
            requests.flush()
            pickle.load(replies)
            started = True
            outcome: Outcome = pickle.load(replies)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise _Died(self._last_words(timeout), started, self.process.wait()) from None
        return outcome

    def close(self) -> None:
        self.process.kill()
        with suppress(OSError), self._errors, self.process:
            pass

    def _last_words(self, timeout: float) -> str:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(_EXIT_SECONDS)
        self.process.kill()
        status = self.process.wait()
        self._errors.seek(max(self._errors.seek(0, os.SEEK_END) - _LAST_BYTES, 0))
        lines = self._errors.read().decode(errors="replace").splitlines()
        verdict = f"the process ended with status {status}"
        # A dump of faulthandler has the innermost call first, and a traceback has it last.
        for at, line in enumerate(lines):
            if line.startswith("Timeout ("):
                verdict = f"no end after {timeout:g} seconds"
                return "\n".join([verdict, *lines[at + 1 :][:_MOST_LINES]])
            if line.startswith("Fatal Python error"):
                return "\n".join([verdict, *lines[at:][:_MOST_LINES]])
        return "\n".join([verdict, *lines[-_MOST_LINES:]])


class _Crew:
    """The worker processes that one campaign has under this process."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._dismissed = False

    def do(self, shard: Shard, timeout: float, *, fresh: bool) -> Outcome:
        with self._lock:
            if self._dismissed:
                raise CampaignError("the campaign is over")
            worker = self._idle.pop() if self._idle and not fresh else _Worker()
            self._busy.add(worker)
        reusable = False
        try:
            outcome = worker.do(shard, timeout)
            # A faulty engine may have damaged more than itself.
            reusable = outcome.finding is None
            return outcome
        finally:
            with self._lock:
                self._busy.remove(worker)
                if reusable and not self._dismissed:
                    self._idle.append(worker)
                else:
                    worker.close()

    def dismiss(self) -> None:
        with self._lock:
            self._dismissed = True
            for worker in self._busy:
                worker.process.kill()
            while self._idle:
                self._idle.pop().close()


_CREWS: dict[str, _Crew] = {}


def attempt(campaign: str, shard: Shard, timeout: float) -> Outcome:
    """Do a shard. If its process dies, and then a fresh one too, the engine is to blame.

    Lack of memory is the exception, and raises MemoryError here.
    """
    crew = _CREWS.setdefault(campaign, _Crew())
    with suppress(_Died):
        return crew.do(shard, timeout, fresh=False)
    try:
        return crew.do(shard, timeout, fresh=True)
    except _Died as death:
        if death.status == ENOMEM:
            raise MemoryError from None
        if not death.started:
            raise CampaignError(f"a worker cannot start on {shard.target}: {death}") from None
        return Outcome(finding=shard.failed(str(death)))


def dismiss(campaign: str) -> None:
    """End a campaign's worker processes, and start no more for it."""
    _CREWS.setdefault(campaign, _Crew()).dismiss()
