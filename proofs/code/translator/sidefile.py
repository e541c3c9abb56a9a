"""Parse side files: a directive a line, nested by indentation. Other lines continue the last."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from proofs.code.translator.source import Refused

_WORDS = re.compile(
    "checker|condition|class|extends|uses|kind|trusted|"
    "field|ghost|let|define|opaque|recursive|is|base|step|lemma|method|requires|ensures|reveal"
    "|loop|invariant|decreases|before|after|entry|exit|var|set|choose|use|assert|when|while"
)


@dataclass
class Directive:
    """A keyword, the text after it, and the directives indented below it."""

    word: str
    text: str
    where: str
    children: list[Directive] = field(default_factory=list)

    def each(self, word: str) -> list[Directive]:
        return [child for child in self.children if child.word == word]

    def one(self, word: str) -> Directive:
        if len(found := self.each(word)) != 1:
            raise self.error(f"needs exactly one `{word}`")
        return found[0]

    def parts(self, pattern: str) -> tuple[str, ...]:
        """The groups of a pattern that the whole text must match."""
        if (match := re.fullmatch(pattern, self.text)) is None:
            raise self.error("is malformed")
        return match.groups("")

    def error(self, why: str) -> Refused:
        return Refused(f"{self.where}: `{self.word} {self.text[:60]}` {why}")


DEFINITIONS = ("define", "opaque", "recursive")
_STATEMENTS = {"set", "choose", "use", "assert", "when", "while"}
_CONTRACT = {"requires", "ensures", "reveal", "var"}
_CHILDREN = {
    "": {"class", "extends", "uses", "field", "ghost", "let", "lemma", "method", *DEFINITIONS}
    | {"checker", "condition"},
    "condition": _CONTRACT - {"requires"} | _STATEMENTS,
    "define": {"is"},
    "opaque": {"is"},
    "recursive": {"base", "step"},
    "lemma": _CONTRACT | _STATEMENTS,
    "method": _CONTRACT | {"kind", "trusted", "loop", "before", "after", "entry", "exit"},
    "loop": {"invariant", "decreases"},
    "while": {"invariant", "decreases"} | _STATEMENTS,
} | dict.fromkeys(("before", "after", "entry", "exit", "when"), _STATEMENTS)


def parse(files: Mapping[str, str]) -> Directive:
    """One tree for the texts of several files, in order."""
    root = Directive("", "", "")
    for name, text in files.items():
        stack = [(-1, root)]
        for number, raw in enumerate(text.splitlines(), 1):
            if not (line := raw.partition("//")[0].strip()):
                continue
            where, indent = f"{name}:{number}", len(raw) - len(raw.lstrip())
            if banned := re.search(r"\b(assume|axiom|free)\b|;|/\*|\{\s*:|\"", line):
                raise Refused(f"{where}: `{banned[0]}` is not allowed in a side file")
            word, _, rest = line.partition(" ")
            if not _WORDS.fullmatch(word) or rest.startswith(("==", "!=", "<", ">")):
                if len(stack) == 1 or indent <= stack[-1][0]:
                    raise Refused(f"{where}: `{word}` is no directive")
                stack[-1][1].text += f" {line}"
                continue
            while indent <= stack[-1][0]:
                stack.pop()
            directive, above = Directive(word, rest, where), stack[-1][1]
            if word not in _CHILDREN.get(above.word, ()):
                raise directive.error("is out of place")
            above.children.append(directive)
            stack.append((indent, directive))
    return root
