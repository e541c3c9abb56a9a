"""The tests: collected once, and then run without pytest's reports, which cost more than they."""

from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.mutation.source import digest


class Suite:
    """`digests` tells, for each test, when its file has changed."""

    def __init__(self, session: pytest.Session, parts: Mapping[str, str]) -> None:
        self._session = session
        self._items = {
            item.nodeid: item
            for item in session.items
            if any(item.nodeid.startswith(p) and word in item.name for p, word in parts.items())
        }
        paths = {item.path for item in self._items.values()}
        files = {path: digest(path.read_text("utf-8")) for path in paths}
        self.digests = {test: files[item.path] for test, item in self._items.items()}
        self._again: dict[Path, dict[str, pytest.Item]] = {}

    def passes(self, test: str, *, collect_again: bool = False) -> bool:
        try:
            item = self._collected_again(test) if collect_again else self._items[test]
            if item is not None:
                item.ihook.pytest_runtest_setup(item=item)
                item.ihook.pytest_runtest_call(item=item)
                item.ihook.pytest_runtest_teardown(item=item, nextitem=None)
        except MemoryError:
            raise
        except pytest.skip.Exception:
            item.ihook.pytest_runtest_teardown(item=item, nextitem=None)
        except (Exception, pytest.fail.Exception):
            return False
        return True

    def _collected_again(self, test: str) -> pytest.Item | None:
        """None if the mutant has changed the test's name, which is no failure."""
        old = self._items[test].getparent(pytest.Module)
        if old.path not in self._again:
            module = pytest.Module.from_parent(old.parent, path=old.path)
            items = [item for node in module.collect() for item in self._session.genitems(node)]
            self._again[old.path] = {item.nodeid: item for item in items}
        return self._again[old.path].get(test)


def with_suite(root: Path, parts: Mapping[str, str], use: Callable[[Suite], None]) -> None:
    """Call `use` inside a pytest session, which the tests need for their fixtures."""

    class Plugin:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            if not session.testsfailed:
                use(Suite(session, parts))
            return True

    with TemporaryDirectory() as scratch:
        options = ["-qq", "-s", f"--rootdir={root}", f"--basetemp={scratch}/tests"]
        options += [f"-pno:{name}" for name in ("cacheprovider", "logging", "xdist")]
        if pytest.main([*options, *(str(root / part) for part in parts)], [Plugin()]):
            raise RuntimeError("the tests could not be run")
