"""Keep the constants in our source, and in the user's, out of what Hypothesis draws.

Hypothesis reads the file of every loaded module that is neither standard nor installed, and mixes
the literals into its draws. No setting turns that off, but a module without a file is not read.
"""

from __future__ import annotations

import os
import sys
import sysconfig
from types import ModuleType

_INSTALLED = tuple(sysconfig.get_path(name) + os.sep for name in ("stdlib", "purelib", "platlib"))


class HiddenSources:
    """Inside this context, local modules have no `__file__`.

    What Hypothesis has read earlier in the process, it keeps.
    """

    def __init__(self) -> None:
        self._files: dict[ModuleType, str] = {}
        self._loaded = 0

    def __enter__(self) -> HiddenSources:
        self.catch_up()
        return self

    def __exit__(self, *_: object) -> None:
        for module, file in self._files.items():
            module.__file__ = file

    def catch_up(self) -> None:
        """Hide the modules that were imported meanwhile."""
        if self._loaded == len(sys.modules):
            return
        self._loaded = len(sys.modules)
        for module in list(sys.modules.values()):
            file = vars(module).get("__file__") if isinstance(module, ModuleType) else None
            if file and not file.startswith(_INSTALLED):
                self._files[module] = vars(module).pop("__file__")
