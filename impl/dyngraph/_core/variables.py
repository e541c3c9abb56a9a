"""The type variables of the graph classes: the nodes, and the engine in its three kinds.

For a type checker they have defaults, so that `from_pandas` and an empty graph need no annotation.
Python 3.11 has no such argument.
"""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from dyngraph._engines.interface import AnyEngine, Engine, WeightedEngine

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    N = TypeVar("N", bound=Hashable, default=Any)
    AnyE = TypeVar("AnyE", bound=AnyEngine, default=Any)
    PlainE = TypeVar("PlainE", bound=Engine, default=Any)
    WeightedE = TypeVar("WeightedE", bound=WeightedEngine, default=Any)
else:
    from typing import TypeVar

    N = TypeVar("N", bound=Hashable)
    AnyE = TypeVar("AnyE", bound=AnyEngine)
    PlainE = TypeVar("PlainE", bound=Engine)
    WeightedE = TypeVar("WeightedE", bound=WeightedEngine)
