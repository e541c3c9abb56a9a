"""Where an error that release 0.1.0 pickled looks for its class."""

from dyngraph._core.errors import (
    EdgeNotFound,
    InputError,
    InsertionRefused,
    LineError,
    NodeNotFound,
)

__all__ = ["EdgeNotFound", "InputError", "InsertionRefused", "LineError", "NodeNotFound"]
