"""Boogie's maps, which are total and never change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

_ITEMS = {
    "Array": "int",
    "Set": "bool",
    "Relation": "Set",
    "Matrix": "Array",
    "Relations": "Relation",
    "Matrices": "Matrix",
}


class Map(dict[int, Any]):
    """Each value is worked out by `rule` when first read. Two are equal if they agree on `span`."""

    __slots__ = ("rule", "span")

    def __init__(self, span: list[int], rule: Callable[[int], Any]) -> None:
        self.span, self.rule = span, rule

    def __missing__(self, index: int) -> Any:
        value = self[index] = self.rule(index)
        return value

    def __eq__(self, other: Any) -> bool:
        return self is other or all(self[index] == other[index] for index in self.span)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = object.__hash__  # type: ignore[assignment]

    def stored(self, index: int, value: object) -> Map:
        """`self[index := value]`."""
        made = Map(self.span, self.rule)
        made.update(self)
        made[index] = value
        return made


def blank(span: list[int], type_: str) -> Any:
    """For a variable that has no value yet. A proof holds whatever that is, so any will do."""
    if type_ not in _ITEMS:
        return {"int": 0, "bool": False}[type_]
    item = blank(span, _ITEMS[type_])
    return Map(span, lambda _: item)
