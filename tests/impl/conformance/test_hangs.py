"""A Python port that does not return is stopped."""

import math
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from hypothesis import Phase, settings
from hypothesis.stateful import run_state_machine_as_test

from dyngraph import InputError
from dyngraph.conformance import PortFailure, PortMachine, check_port
from dyngraph.conformance._alarm import Hung, within
from tests.support.planted_faults import plain_port


def spin():
    while True:
        with suppress(Exception):
            sum(range(100))


def swallow_and_return():
    with suppress(BaseException):
        spin()


def swallow_and_sleep():
    swallow_and_return()
    time.sleep(600)


def raise_another():
    try:
        spin()
    finally:
        raise KeyError


class HangsOnRemoval(plain_port("connectivity")):
    def remove_edge(self, u, v):
        spin()


@pytest.mark.parametrize("call", [spin, swallow_and_return, swallow_and_sleep, raise_another])
def test_a_call_is_stopped_whatever_it_does_about_it(call):
    with pytest.raises(Hung, match="in spin"):
        within(0.2, call)
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_an_alarm_that_was_set_before_is_kept():
    before = signal.signal(signal.SIGALRM, print)
    signal.alarm(1000)
    try:
        with pytest.raises(ZeroDivisionError):
            within(100, lambda: 1 / 0)
        assert signal.getsignal(signal.SIGALRM) is print
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 100
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)


def test_a_call_runs_without_a_limit_where_there_can_be_none():
    assert within(math.inf, lambda: 7) == 7
    with ThreadPoolExecutor(1) as threads:
        assert threads.submit(within, 100, lambda: 7).result() == 7


def test_check_port_reports_a_hang_with_its_place():
    with pytest.raises(
        PortFailure, match=r"(?s)FAIL: hang, shrunk to 2 .*in remove_edge"
    ) as raised:
        check_port("connectivity", HangsOnRemoval, timeout=0.2)
    assert raised.value.trace.splitlines()[-1].startswith("remove_edge")


def test_the_machine_reports_a_hang_with_its_trace():
    class Machine(PortMachine):
        problem, timeout, new = "connectivity", 0.2, HangsOnRemoval

    quick = settings(deadline=None, database=None, derandomize=True, phases=[Phase.generate])
    with pytest.raises(PortFailure, match=r"(?s)hang.*in remove_edge") as raised:
        run_state_machine_as_test(Machine, settings=quick)
    assert raised.value.trace.splitlines()[-1].startswith("remove_edge")


@pytest.mark.parametrize("timeout", [0, -1, math.nan])
def test_a_timeout_must_be_positive(timeout):
    with pytest.raises(InputError, match="timeout must be a positive"):
        check_port("connectivity", HangsOnRemoval, timeout=timeout)
