"""Turn the formulas of side files into Boogie: expand abbreviations, rename bound variables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from proofs.code.translator.sidefile import Directive
from proofs.code.translator.theory import Theory

Names = Mapping[str, str]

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


def clauses(theory: Theory, at: Directive, names: Names, text: str) -> list[tuple[str, str]]:
    """Each formula of a list, in Boogie and as it was written."""
    found: list[tuple[str, str]] = []
    for part in split(text):
        expanded = None if part in names else theory.abbreviation(part)
        found += expanded or [(formula(theory, at, names, part), part)]
    return found


def formula(theory: Theory, at: Directive, names: Names, text: str) -> str:
    """`names` gives the Boogie name of each variable of the procedure."""
    tokens = iter(_TOKEN.findall(f"{text})"))
    resolved = _bracket(theory, at, names, tokens)
    if next(tokens, None) is not None:
        raise at.error("closes a bracket that is not open")
    return f"({resolved}"


def _bracket(theory: Theory, at: Directive, names: Names, tokens: Iterator[str]) -> str:
    out = ""
    for token in tokens:
        if token in _BINDERS:
            if out.strip():
                raise at.error("has a quantifier without brackets of its own")
            bound = typed_names(at, "".join(iter(lambda: next(tokens, "::"), "::")))
            # Boogie can confuse a bound variable with a parameter of the same name.
            fresh = {name: f"{name}#{theory.role}#{next(theory.numbers)}" for name in bound}
            names = {**names, **fresh}
            out += f"{token} {', '.join(f'{fresh[x]}: {bound[x]}' for x in bound)} ::"
        elif _DEPTH.get(token) == 1:
            out += token + _bracket(theory, at, names, tokens)
        elif _DEPTH.get(token) == -1:
            return out + token
        elif token in names:
            out += names[token]
        elif token in theory.uses and theory.uses[token].many:
            opened, reference = next(tokens, ""), _bracket(theory, at, names, tokens)[:-1]
            if (opened, next(tokens, "")) != ("[", "."):
                raise at.error(f"must say {token}[reference].name")
            member = _meaning(theory, f"{token}.{next(tokens, '')}")
            out += theory.uses[token].of_object(member, reference)
        else:
            out += _meaning(theory, token)
    raise at.error("leaves a bracket open")


def _meaning(theory: Theory, token: str) -> str:
    """An abbreviation was resolved where it was defined, so it captures no name."""
    expanded = theory.abbreviation(token)
    return f"({' && '.join(text for text, _ in expanded)})" if expanded else theory.qualified(token)


def typed_names(at: Directive, text: str) -> dict[str, str]:
    """Reads `a, b: Set`, in which a name without a type is an integer."""
    found: dict[str, str] = {}
    for part in split(text):
        match = re.fullmatch(r"([A-Za-z]\w*)(?:: ([\w.]+))?", part)
        if match is None or match[1] in found:
            raise at.error(f"declares `{part}` badly")
        found[match[1]] = match[2] or "int"
    return found
