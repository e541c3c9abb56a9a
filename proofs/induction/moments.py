"""Watch a model of the spec as it makes an update, and note its state at each place of the proof.

The model runs unchanged: its methods are only wrapped, on the instance.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from dyngraph_spec.models import Choose
from proofs.induction.finite import Copy
from proofs.models import SUBJECTS, Row, Update


class Moment(NamedTuple):
    """A place, the edges, and the variables that are in use there."""

    place: str
    rows: frozenset[Row]
    variables: dict[str, Any]
    old_level: dict[Copy, int] | None = None


class Watcher:
    """A model whose updates leave `moments`."""

    def __init__(self, problem: str, state: object, choose: Choose) -> None:
        self._subject = SUBJECTS[problem]
        self.model: Any = self._subject.model(state, choose)
        self.moments: list[Moment] = []
        self._variables: dict[str, Any] = {}
        self._old_level: dict[Copy, int] | None = None

    def watch(self, update: Update) -> list[Moment]:
        """Make an update. The moments begin and end at "idle"."""
        self.moments = []
        self._note("idle")
        update.apply(self.model)
        self._note("idle")
        return self.moments

    def _note(self, place: str, **changed: Any) -> None:
        if place == "idle":
            self._variables, self._old_level = {}, None
        rows = frozenset(self._subject.rows(self.model.snapshot()))
        moment = Moment(place, rows, self._variables | changed, self._old_level)
        if [moment] != self.moments[-1:]:
            self.moments.append(moment)

    def _gone(self) -> Copy:
        """The edge that the update has taken out so far."""
        held = {row[:3] for row in self._subject.rows(self.model.snapshot())}
        (edge,) = {row[:3] for row in self.moments[0].rows} - held
        return edge

    def _wrap(self, method: str, wrapper: Callable[..., Any]) -> None:
        original = getattr(self.model, method)
        setattr(self.model, method, lambda *arguments: wrapper(original, *arguments))


class TwoEdgeWatcher(Watcher):
    def __init__(self, state: object, choose: Choose) -> None:
        super().__init__("two-edge", state, choose)
        self._phases = 0
        self._wrap("swap", self._swap)
        self._wrap("uncover", self._uncover)
        self._wrap("recover", self._recover)
        self._wrap("phase", self._phase)
        self._wrap("edges_meeting_at", self._look)

    def _swap(self, swap: Callable[..., None], edge: Copy) -> None:
        swap(edge)
        self._note("idle")

    def _uncover(self, uncover: Callable[..., None], v: int, w: int, i: int) -> None:
        self._old_level = dict(self.model.c)
        uncover(v, w, i)

    def _recover(self, recover: Callable[..., None], v: int, w: int, i: int) -> None:
        self._variables, self._phases = {"deleted": self._gone(), "i": i}, 0
        self._note("recovering")
        recover(v, w, i)
        self._variables = {"deleted": self._gone(), "i": i - 1}
        self._note("recovering")

    def _phase(self, phase: Callable[..., bool], v: int, w: int, i: int) -> bool:
        self._phases += 1
        if self._phases > 1:
            self._variables["stop"] = self.moments[-1].variables["u"]
        return phase(v, w, i)

    def _look(self, candidates: Callable[..., object], u: int, v: int, w: int, i: int) -> object:
        self._note("first phase" if self._phases == 1 else "second phase", i=i, u=u)
        return candidates(u, v, w, i)


WATCHERS: dict[str, Callable[[object, Choose], Watcher]] = {"two-edge": TwoEdgeWatcher}
