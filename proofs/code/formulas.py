"""Turn the formulas of side files into Boogie: expand abbreviations, rename bound variables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import count

from proofs.code.sidefile import Directive

_TOKEN = re.compile(r"[A-Za-z_][\w.#]*|::|:=|.")
_BINDERS = ("forall", "exists", "lambda")
_DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def split(text: str) -> list[str]:
    """At the commas outside all brackets. A quantifier with no brackets runs to the end."""
    parts, depth = [""], 0
    for token in _TOKEN.findall(text):
        depth += _DEPTH.get(token, 0) + (token in _BINDERS and depth == 0)
        if token == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts if part.strip()]


class Formulas:
    """Holds the abbreviations. Each is resolved where it is defined, so it captures no name."""

    def __init__(self) -> None:
        self.abbreviations: dict[str, list[tuple[str, str]]] = {}
        self._numbers = count()

    def clauses(self, at: Directive, names: Mapping[str, str], text: str) -> list[tuple[str, str]]:
        """Each formula of a list, in Boogie and as it was written."""
        found: list[tuple[str, str]] = []
        for part in split(text):
            if part in self.abbreviations and part not in names:
                found += self.abbreviations[part]
            else:
                found.append((self.formula(at, names, part), part))
        return found

    def formula(self, at: Directive, names: Mapping[str, str], text: str) -> str:
        """`names` gives the Boogie name of each variable of the procedure."""
        tokens = iter(_TOKEN.findall(f"{text})"))
        resolved = self._bracket(at, names, tokens)
        if next(tokens, None) is not None:
            raise at.error("closes a bracket that is not open")
        return f"({resolved}"

    def _bracket(self, at: Directive, names: Mapping[str, str], tokens: Iterator[str]) -> str:
        out = ""
        for token in tokens:
            if token in _BINDERS:
                if out.strip():
                    raise at.error("has a quantifier without brackets of its own")
                bound = self._binders(at, tokens)
                # Boogie can confuse a bound variable with a parameter of the same name.
                fresh = {name: f"{name}#{next(self._numbers)}" for name in bound}
                names = {**names, **fresh}
                out += f"{token} {', '.join(f'{fresh[x]}: {bound[x]}' for x in bound)} ::"
            elif _DEPTH.get(token) == 1:
                out += token + self._bracket(at, names, tokens)
            elif _DEPTH.get(token) == -1:
                return out + token
            elif token in names:
                out += names[token]
            elif token in self.abbreviations:
                out += f"({' && '.join(text for text, _ in self.abbreviations[token])})"
            else:
                out += token
        raise at.error("leaves a bracket open")

    def _binders(self, at: Directive, tokens: Iterator[str]) -> dict[str, str]:
        text = "".join(iter(lambda: next(tokens, "::"), "::"))
        return typed_names(at, text)


def typed_names(at: Directive, text: str) -> dict[str, str]:
    """Reads `a, b: Set`, in which a name without a type is an integer."""
    found: dict[str, str] = {}
    for part in split(text):
        match = re.fullmatch(r"([A-Za-z]\w*)(?:: (\w+))?", part)
        if match is None or match[1] in found:
            raise at.error(f"declares `{part}` badly")
        found[match[1]] = match[2] or "int"
    return found
