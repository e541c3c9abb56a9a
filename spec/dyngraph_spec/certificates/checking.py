"""From plain data to a verdict: the kind, then the types of the fields, then each condition."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from functools import cache
from importlib import import_module
from itertools import chain
from math import isfinite
from pkgutil import iter_modules
from typing import Any

from dyngraph_spec.certificates.certificate import Certificate
from dyngraph_spec.graph import Edge, Weight
from dyngraph_spec.invariants import InvariantViolation, Law


def _are_ints(items: Any) -> bool:
    return set(map(type, items)) <= {int}


def _are_lists(items: Any) -> bool:
    return set(map(type, items)) <= {list, tuple}


def _are_weights(items: Any) -> bool:
    return all(type(x) is int or (type(x) is float and isfinite(x)) for x in items)


def _are_rows(items: Any) -> bool:
    return _are_lists(items) and _are_ints(chain.from_iterable(items))


_TYPES: dict[object, tuple[str, Callable[[Any], bool]]] = {
    int: ("an integer", lambda x: type(x) is int),
    list[int]: ("a list of integers", lambda x: _are_lists([x]) and _are_ints(x)),
    list[Weight]: ("a list of finite numbers", lambda x: _are_lists([x]) and _are_weights(x)),
    list[list[int]]: ("a list of lists of integers", lambda x: _are_lists([x]) and _are_rows(x)),
    list[Edge]: (
        "a list of pairs of integers",
        lambda x: _are_lists([x]) and _are_rows(x) and set(map(len, x)) <= {2},
    ),
}


@cache
def kinds() -> dict[str, type[Certificate]]:
    """Every kind of certificate, by its name."""
    package = import_module(__package__)
    modules = [import_module(f"{__package__}.{x.name}") for x in iter_modules(package.__path__)]
    return {
        name: kind
        for module in modules
        for name, kind in vars(module).items()
        if isinstance(kind, type) and issubclass(kind, Certificate) and kind is not Certificate
    }


def conditions(kind: type[Certificate]) -> Iterator[Law]:
    """Its bases' and then its own, in the order written."""
    for owner in reversed(kind.__mro__):
        for method in vars(owner).values():
            if hasattr(method, "is_condition"):
                yield Law(method, f"the certificate {kind.__name__}")


def verify(data: Mapping[str, Any]) -> Certificate:
    """Check a certificate, and return it as its class. Else raise InvariantViolation.

    `data` has the class's name as "kind", and its fields. Other keys are ignored. The theorem is
    about the graph that `data` holds, so whoever is handed one must see that it is their graph.
    """
    name = data.get("kind") if isinstance(data, Mapping) else None
    if not isinstance(name, str) or name not in kinds():
        statement = f'A certificate is a mapping whose "kind" is one of {", ".join(kinds())}.'
        raise InvariantViolation("the_kind_is_known", statement, "every certificate")
    kind = kinds()[name]
    for field in fields(kind):
        wanted, fits = _TYPES[field.type]
        if not fits(data.get(field.name)):
            statement = f'"{field.name}" is {wanted}.'
            raise InvariantViolation(
                "fields_have_their_types", statement, f"the certificate {name}"
            )
    certificate = kind(**{field.name: data[field.name] for field in fields(kind)})
    for law in conditions(kind):
        if not law.holds(certificate):
            raise InvariantViolation(law.name, law.statement, law.source)
    return certificate
