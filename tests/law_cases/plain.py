"""Snapshots as nested lists, which JSON can store. Their type hints say how to read them back."""

from collections.abc import Mapping
from dataclasses import is_dataclass
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Union, get_args, get_origin, get_type_hints


@cache
def is_optional(hint):
    return get_origin(hint) in (Union, UnionType) and NoneType in get_args(hint)


@cache
def required(hint):
    """The hint without its `| None`."""
    return get_args(hint)[0] if is_optional(hint) else hint


@cache
def fields_of(hint):
    """The hint of each field by name, if the values are records or tuples of a fixed length."""
    if is_dataclass(hint) or hasattr(hint, "_fields"):
        return get_type_hints(hint)
    if get_origin(hint) is tuple and ... not in get_args(hint):
        return {str(at): part for at, part in enumerate(get_args(hint))}
    return None


@cache
def element_of(hint):
    """The hint of an element, if the values are collections. A mapping is its items."""
    if get_origin(hint) is Mapping:
        return tuple[get_args(hint)]
    return get_args(hint)[0] if get_origin(hint) in (tuple, frozenset) else None


def to_plain(value):
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, Enum):
        return value.name
    if is_dataclass(value):
        return [to_plain(getattr(value, name)) for name in fields_of(type(value))]
    if isinstance(value, Mapping):
        return sorted(map(to_plain, value.items()))
    if isinstance(value, set | frozenset):
        return sorted(map(to_plain, value))
    return list(map(to_plain, value))


@cache
def reader(hint):
    """The inverse of `to_plain` for the values of one hint."""
    if is_optional(hint):
        read = reader(required(hint))
        return lambda plain: None if plain is None else read(plain)
    if fields := fields_of(hint):
        reads = list(map(reader, fields.values()))
        make = (lambda *parts: parts) if get_origin(hint) else hint
        return lambda plain: make(*[read(x) for read, x in zip(reads, plain, strict=True)])
    if element := element_of(hint):
        read, collect = reader(element), dict if get_origin(hint) is Mapping else get_origin(hint)
        return lambda plain: collect(map(read, plain))
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint.__getitem__
    return lambda plain: plain


def child(hint, label):
    """The index and the hint of the part that a field name or a position labels."""
    if fields := fields_of(required(hint)):
        return list(fields).index(label), fields[label]
    return int(label), element_of(required(hint))


def places(hint, plain, path=(), field=()):
    """Every part, as (path, field, hint, value). A field is a path with `*` for each position."""
    yield path, field, hint, plain
    if isinstance(plain, list):
        if fields := fields_of(required(hint)):
            for (name, inner), part in zip(fields.items(), plain, strict=True):
                yield from places(inner, part, (*path, name), (*field, name))
        else:
            inner = element_of(required(hint))
            for at, part in enumerate(plain):
                yield from places(inner, part, (*path, str(at)), (*field, "*"))
