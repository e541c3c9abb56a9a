"""Run generated methods in CPython, and hold their translations to what happened."""

from __future__ import annotations

from random import Random
from typing import Any

from proofs.code.boogie import verify
from proofs.code.checks import toy
from proofs.code.checks.generator import LONGEST_LOOP, Generator
from proofs.obligation import Obligation, Refuted, Undecided

_BATCHES = 4
_PROGRAMS = 60


class Cells(list[int]):
    """A list that also raises on a negative index, and on an item that needs over 32 bits."""

    def __getitem__(self, index: Any) -> Any:
        if index < 0:
            raise IndexError(index)
        return super().__getitem__(index)

    def __setitem__(self, index: Any, item: Any) -> None:
        self[index]
        super().__setitem__(index, _fitting(item))


def _fitting(item: int) -> int:
    if not -(2**31) <= item < 2**31:
        raise OverflowError(item)
    return item


def _facts(instance: Any) -> list[str]:
    """The whole state, with which boxes are the same."""
    facts = [f"self.k == {instance.k}", f"self.boxes#len == {len(instance.boxes)}"]
    for key in {*range(-3, 5), *instance.keys}:
        facts += [f"{'' if key in instance.keys else '!'}self.keys[{key}]"]
    arrays = {"self.a": instance.a, "self.b": instance.b}
    boxes = {f"self.boxes[{at}]": box for at, box in enumerate(instance.boxes)}
    boxes["self.box"] = instance.box
    for name, box in boxes.items():
        facts += [f"0 < {name}", f"{name} <= box#last", f"box[{name}].k == {box.k}"]
        facts += [f"{name} {'=' if box is x else '!'}= {other}" for other, x in boxes.items()]
        arrays[f"box[{name}].a"] = box.a
    for name, items in arrays.items():
        facts += [f"{name}#len == {len(items)}"]
        facts += [f"{name}[{index}] == {item}" for index, item in enumerate(items)]
    return facts


def _run(body: str, random: Random) -> tuple[list[str], list[str] | None]:
    """A random start, and the end that CPython reaches from it unless it raises."""
    names: dict[str, Any] = {}
    exec(toy.CLASS + toy.method(body), names)
    filled, padded, append = names["filled"], names["padded"], names["append"]
    names["filled"] = lambda length, item: Cells(filled(length, _fitting(item)))
    names["padded"] = lambda old, length, item: padded(old, length, _fitting(item))
    names["append"] = lambda old, item: append(old, _fitting(item))
    instance = names["Toy"]()
    x, y, instance.k, *cells = (random.randint(-3, 4) for _ in range(9))
    instance.a, instance.b = Cells(cells[:3]), Cells(cells[3:])
    start = [f"x == {x}", f"y == {y}", *_facts(instance)]
    try:
        result = instance.f(x, y)
    except (LookupError, OverflowError, MemoryError):
        return start, None
    return start, [f"result == {result}", *_facts(instance)]


def agree(seed: int) -> str:
    """CPython's end state is proved, and its negation is not. If CPython raises, nothing is."""
    random, source, side = Random(seed), toy.CLASS, toy.SIDE
    expected: dict[str, tuple[bool, str]] = {}
    raised = 0
    for number in range(_PROGRAMS):
        generator = Generator(random)
        body = generator.body()
        start, end = _run(body, random)
        raised += end is None
        state = " && ".join(end or ["true"])
        claims = [(state, True), (f"!({state})", False)] if end else [(state, False)]
        for claim, holds in claims:
            name = f"f{number}_{holds}"
            contract = [f"requires {', '.join(start)}", f"ensures {claim}", *generator.loops]
            source += toy.method(body, name)
            side += "\n  ".join([f"method Toy.{name}", *contract]) + "\n"
            expected[f"Toy.{name}"] = holds, "\n".join([body, *contract])
    if not 0 < raised < 0.6 * _PROGRAMS:
        raise Undecided(f"{raised} of {_PROGRAMS} programs raise, which is a poor sample")
    program = toy.program(source, side)
    methods = program.methods()
    procedures = [methods[name] for name in expected]
    lines = program.text(procedures, [each.definition(each.name) for each in procedures])
    outcome = verify(lines, f"/loopUnroll:{LONGEST_LOOP + 2}", "/soundLoopUnrolling")
    for name, (holds, text) in expected.items():
        if outcome.proved[f"toy.{name}"] != holds:
            raise Refuted(f"this should {'' if holds else 'not '}have been proved:\n{text}")
    return f"{_PROGRAMS} programs, of which {raised} raise"


def obligations() -> list[Obligation]:
    """One for each batch of programs."""
    return [
        Obligation.of(f"the translator agrees with CPython, seed {seed}", agree, seed, slow=True)
        for seed in range(_BATCHES)
    ]
