"""Asking the spec each question once. Its laws and queries are pure functions of frozen values."""

from contextlib import contextmanager
from functools import lru_cache
from unittest.mock import patch

from dyngraph._core import base
from dyngraph_spec.invariants import check
from dyngraph_spec.problems import Query


@contextmanager
def remembering():
    """Most parts of a snapshot outlast an update, and a problem's engines meet the same graphs."""
    check_once = lru_cache(20_000, typed=True)(check)

    def check_unless_it_passed(snapshot):
        try:
            hash(snapshot)
        except TypeError:
            check(snapshot)
        else:
            check_once(snapshot)

    with (
        patch.object(base, "check", check_unless_it_passed),
        patch.object(Query, "accepts", lru_cache(100_000, typed=True)(Query.accepts)),
    ):
        yield
