import gc
import pkgutil
import sys
from functools import lru_cache
from importlib import import_module

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import dyngraph
import dyngraph_spec
from dyngraph._fuzz.isolation import HiddenSources
from tests.support.verdicts import remembering

# At the default of 700, the collector takes a good part of the suite's time.
gc.set_threshold(50_000)

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")

# Hypothesis also draws the constants of whichever of our modules are loaded. A seeded test would
# then depend on which tests had run before it in the same process. Tests need `__file__`, so it
# cannot stay hidden; but Hypothesis looks at each module only once, and we choose when.


@settings(max_examples=3, suppress_health_check=list(HealthCheck))
@given(st.lists(st.floats(), min_size=100, max_size=100))
def make_hypothesis_look(floats):
    """It looks only when it is about to draw a constant, which few draws are."""


@lru_cache(maxsize=1)
def pass_over_modules(how_many):
    with HiddenSources():
        make_hypothesis_look()


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems():
    # One that a test imported just before its draws would be read.
    for package in (dyngraph, dyngraph_spec):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not found.name.endswith(("__main__", "__mypyc")):
                import_module(found.name)
    # Hypothesis's plugin looks in this hook.
    with HiddenSources():
        return (yield)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_call():
    pass_over_modules(len(sys.modules))


@pytest.fixture(scope="module")
def remembered_verdicts():
    with remembering():
        yield
