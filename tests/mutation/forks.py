"""Run something in a forked process, under limits of CPU time and memory."""

import os
import pickle
import resource
import signal
from collections.abc import Callable, Iterator

_MEMORY = 2 << 30


def allow(seconds: float) -> None:
    """End this process after so much more CPU time. A busy machine does not use it up."""
    signal.setitimer(signal.ITIMER_PROF, seconds)


def forked(work: Callable[[], Iterator[object]]) -> tuple[list, bool]:
    """What `work` yielded, and whether it ran out of time or memory."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        status = 1
        try:
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            for value in work():
                os.write(writing, pickle.dumps(value))
            status = 0
        except MemoryError:
            os.kill(os.getpid(), signal.SIGPROF)
        finally:
            os._exit(status)
    os.close(writing)
    values = []
    with open(reading, "rb") as pipe:
        while pipe.peek(1):
            values.append(pickle.load(pipe))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGPROF):
        raise RuntimeError(f"a forked process ended with status {status}")
    return values, status != 0
