"""Demand "Confirmed over all paths" of CrossHair, for one function."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from importlib import import_module
from inspect import unwrap
from types import CodeType
from typing import Any, NamedTuple

from crosshair.core import ConditionCheckable
from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function
from crosshair.fnutil import FunctionInfo
from crosshair.options import AnalysisOptionSet

from proofs.calls import Calls, methods_behind, recording_calls
from proofs.obligation import Refuted, Undecided
from proofs.sources import path_of

# CrossHair counts CPU time for a condition. It gives z3 half of a path's time by the clock, so
# that is far more than any path needs, even on a machine under load.
_OPTIONS = AnalysisOptionSet(
    analysis_kind=[AnalysisKind.PEP316], per_condition_timeout=120.0, per_path_timeout=1200.0
)
_COUNTEREXAMPLES = (MessageType.POST_FAIL, MessageType.EXEC_ERR)


def located(module: str, function: str) -> tuple[Any, str]:
    """The module or class that holds a function, and the function's name there."""
    owner: Any = import_module(module)
    *classes, name = function.split(".")
    for step in classes:
        owner = getattr(owner, step)
    return owner, name


class Subject(NamedTuple):
    """A function; and if it is a method, the class for which the contract is confirmed."""

    code: CodeType
    on: type | None

    def ran_in(self, called: Calls) -> bool:
        """A method counts only on a class that resolves it, and all that it calls, alike."""
        if self.on is None:
            return self.code in called
        name = self.code.co_name
        found = (methods_behind(kind, name) for kind in called.classes[self.code])
        return methods_behind(self.on, name) in found


def subjects_of(module: str, function: str) -> list[Subject]:
    """The shipped code that a contract is about: a harness's subjects, or the function itself."""
    target = getattr(*located(module, function))
    target = getattr(target, "fget", target)
    found = []
    for each in map(unwrap, getattr(target, "subjects", [target])):
        owner, _ = located(each.__module__, each.__qualname__)
        is_method = each.__code__.co_varnames[:1] == ("self",)
        on = (getattr(target, "on", None) or owner) if is_method else None
        found.append(Subject(each.__code__, on))
    return found


def _require_a_run(condition: ConditionCheckable, subjects: list[Subject]) -> None:
    """Some path must get through the subjects to the postcondition: `post: False` must fail."""
    (post,) = condition.conditions.post
    codes = [subject.code for subject in subjects]
    with recording_calls(codes) as called:
        absurd = replace(post, evaluate=lambda _: not called.issuperset(codes))
        messages = replace(
            condition, conditions=replace(condition.conditions, post=[absurd])
        ).analyze()
    if [message.state for message in messages] != [MessageType.POST_FAIL]:
        raise Refuted("vacuous: no path runs its subject and then reaches the postcondition")
    for subject in subjects:
        if not subject.ran_in(called):
            raise Refuted(f"it runs {subject.code.co_qualname} only on a class that overrides part")


def check_contract(module: str, function: str, posts: int) -> str:
    """Each of the `posts` postconditions of a function is confirmed, and not vacuously."""
    owner, name = located(module, function)
    from_owner = FunctionInfo.from_class if isinstance(owner, type) else FunctionInfo.from_module
    if import_module(module).__file__ != str(path_of(module)):
        raise Undecided(f"{module} was not imported from its source")
    conditions = analyze_function(from_owner(owner, name), _OPTIONS)
    paths: Counter[str] = Counter()
    for condition in conditions:
        if not isinstance(condition, ConditionCheckable):
            raise Undecided(f"CrossHair cannot read it: {[m.message for m in condition.analyze()]}")
        condition.options.stats = paths
        messages = list(condition.analyze())
        states, said = [m.state for m in messages], "; ".join(m.message for m in messages)
        if any(state in (*_COUNTEREXAMPLES, MessageType.PRE_UNSAT) for state in states):
            raise Refuted(said)
        if states != [MessageType.CONFIRMED]:
            raise Undecided(f"{condition.conditions.post[0].expr_source}: {said or 'no verdict'}")
    if len(conditions) != posts:
        raise Undecided(f"CrossHair saw {len(conditions)} of the {posts} postconditions")
    explored = paths["num_paths"]
    assert isinstance(conditions[0], ConditionCheckable)
    _require_a_run(conditions[0], subjects_of(module, function))
    return f"confirmed over all paths: {explored}"
