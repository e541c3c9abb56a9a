"""False claims that must fail. Each differs in one place from a true one, which must be proved."""

from __future__ import annotations

import re

from proofs.code.checks import toy
from proofs.code.proved import check
from proofs.obligation import Obligation, Refuted, Undecided

_THREE = "requires self.a#len == 3, self.b#len == 3\n"
_BOXES = "requires 0 < self.box, self.boxes#len == 1, 0 < self.boxes[0]\n"
_SMALL = "requires -9 < x && x < 9, -9 < y && y < 9, -9 < self.k && self.k < 9"
_COUNT = "while x < y:\n    x += 1\nreturn x"

# A body, a contract and perhaps a lemma, in which «true|false» gives the two versions.
_PAIRS: dict[str, tuple[str, ...]] = {
    "a negative index": ("return self.a[«0|-1»]", _THREE),
    "an index past the end": ("self.a[«2|3»] = 0\nreturn 0", _THREE),
    "a cell overflows": ("self.a[0] = BIG + «0|1»\nreturn 0", _THREE),
    "a cell underflows": ("self.a[0] = -BIG\nself.a[0] -= «1|2»\nreturn 0", _THREE),
    "a filler overflows": ("self.a = filled(1, BIG + «0|1»)\nreturn 0", ""),
    "the longest array is not made": (
        "self.a = filled(x, 0)\nreturn 0", "ensures x «<=|<» 1073741823"),
    "a byte overflows": ("self.bytes[0] = «255|256»\nreturn 0", "requires self.bytes#len == 1"),
    "a cast wraps": ("self.wide[0] = i32(BIG + «0|1»)\nreturn 0", "requires self.wide#len == 1"),
    "a divisor is 0": ("return x // y", "requires 0 <= x, 0 «<|<=» y"),
    "a counter is known": ("self.work = 0\nreturn 1 if self.work == 0 else 2",
                           "ensures result «>=|==» 1"),
    "a counter stays the same": (
        "a = int(self.work > 0)\nb = int(self.work > 0)\nreturn a - b",
        "ensures result «<= 1|== 0»"),
    "an object is None": ("return self.box.k", "requires 0 «<|<=» self.box"),
    "the only object is None": ("self.only = «Only(1)|None»\nreturn self.only.k", ""),
    "an object is stale": ("a = Only(1)\nb = Only(2)\nreturn «b|a».k", ""),
    "an object goes stale while in hand": (
        "a = Only(1)\na.k += «1|Only(2).k»\nreturn 0", ""),
    "two objects differ": (
        "self.box.k = 1\nself.boxes[0].swap(2)\nreturn self.box.k",
        _BOXES + "requires «self.box != self.boxes[0]|true»\nensures result == 1"),
    "a new object is an old one": (
        "self.box.k = 1\nnew = Box(2)\nreturn self.box.k",
        _BOXES + "requires self.box <= box#last\nensures result == «1|2»"),
    "an array goes to another object": (
        "held = self.box\nheld.a = padded(held.a, (held := self.«box|boxes[0]»).k, 0)\nreturn 0",
        _BOXES),
    "an argument is not changed": (
        "self.a[0] = 1\nself.put(self.a, 2)\nreturn self.a[0]", _THREE + "ensures result == «2|1»"),
    "an unmodelled object is called": (
        "if x > 0:\n    self.notes.clear()\nreturn 0", "requires x < «1|2»"),
    "marks are lost": ("return (x | y) & 2", "requires x == «2|1», y == 1\nensures result != 0"),
    "a wide cell overflows": ("self.wide[0] = 9223372036854775807 + «0|1»\nreturn 0",
                              "requires self.wide#len == 1"),
    "an integer overflows": ("return x * «1|2» - x", "requires x == 4611686018427387904"),
    "a mask is exceeded": ("return x & «7|8»", "ensures result < 8"),
    "a key is missing": ("self.keys[1] = None\ndel self.keys[«1|2»]\nreturn 0", ""),
    "extending sets the length": (
        "self.wide = extend(self.wide, vec[i64]([5] * 2))\nreturn self.wide[2]",
        "requires self.wide#len == 1\nensures result == 5, self.wide#len == «3|2»"),
    "padding shortens": ("self.a = padded(self.a, 1, 0)\nreturn 0",
                         _THREE + "ensures self.a#len == «3|1»"),
    "division truncates": ("return -3 // 2", "ensures result == «-2|-1»"),
    "a guard comes too late": (
        "if «x == 0 and self.a[x] > 0|self.a[x] > 0 and x == 0»:\n    return 1\nreturn 0", _THREE),
    "a bound variable is a parameter": (
        "return 0", "requires x == 0\nensures forall «z|x» :: x == 0"),
    "an abbreviation is captured": (
        "return 0", "requires K == 0\nensures forall K :: «Zero|K == 0»",
        "let K = self.k\nlet Zero = K == 0"),
    "a contract sees a changed parameter": (
        "x += 1\nreturn x", _SMALL + "\nensures result == x + «1|0»"),
    "an override is missed": ("self.k = 0\nreturn self.twice(1)", "ensures result == «2|1»"),
    "a call changes nothing": (
        "«x = 1|self.bump(1)»\nreturn 0", _SMALL + "\nensures self.k == old(self.k)"),
    "operands are read late": ("self.k = 0\nreturn self.k + self.bump(1)",
                               "ensures result == «2|4»"),
    "a list loses an item": ("z: list[int] = []\nz.append(x)\nz.append(y)\nreturn z[«1|0»]",
                             "ensures result == y"),
    "an early return is missed": ("if x == 987_654_321:\n    return «0|1»\nreturn 0",
                                  "ensures result == 0"),
    "a loop never ends": ("while x < y:\n    x += «1|0»\nreturn x", "loop 1\n  decreases y - x"),
    "a measure has no floor": (_COUNT, "loop 1\n  decreases «y|0» - x"),
    "an earlier measure rises": (
        "while 0 < y < 9 and x < 9:\n    y -= 1\n    x += «0|1»\nreturn 0",
        "loop 1\n  decreases x, y"),
    "a later measure has no floor": (_COUNT, "loop 1\n  decreases 0, «y|0» - x"),
    "a loop without a test never ends": (
        "while True:\n    if x >= y:\n        return x\n    x += «1|0»",
        "loop 1\n  decreases y - x"),
    "a pair is appended the other way round": (
        "z: list[tuple[int, int]] = []\nz.append((«1, 2|2, 1»))\nreturn 0",
        "exit\n  assert z[0] == 2147483650"),
    "a pair is taken for None": (
        "if x:\n    return None\nreturn x, «1|0»",
        "kind result: optional_pair\nensures result == 0"),
    "None is taken for a pair": (
        "return «0, 1|None»", "kind result: optional_pair\nensures result#second != 0"),
    "an invariant fails on entry": (
        _COUNT, "requires «x <= y|true»\nloop 1\n  invariant x <= y\n  decreases y - x"),
    "an invariant is not kept": (
        _COUNT, "requires x < y\nloop 1\n  invariant x «<=|<» y\n  decreases y - x"),
    "a loop changes nothing": (
        "for i in range(x):\n    «y|self.k» = 1\nreturn 0",
        "ensures self.k == old(self.k)\nloop 1"),
    "a range includes its end": ("for i in range(«3|4»):\n    self.a[i] = 0\nreturn 0",
                                 _THREE + "loop 1"),
    "ghost code never ends": (
        "return 0",
        "var g\nentry\n  while g > 0\n    decreases g\n    set g := g - «1|0»"),
    "a choice is impossible": (
        "return 0", "var g\nentry\n  assert Same(0) == 0\n  choose g :: Same(g) == g + «0|1»",
        "define Same(k): int\n  is k"),
    "a lemma is misused": ("return 0", "entry\n  use Positive(«1|0»)",
                           "lemma Positive(k)\n  requires k > 0"),
    "a contract is vacuous": ("return 0", "requires x < y, «x < y|y < x»\nensures x != y"),
    "an exit is dead": ("if x > 0:\n    return 1\nreturn 0", "requires x < «2|1»"),
    "a loop is dead": (_COUNT, "requires «x < y|y < x»\nloop 1\n  decreases y - x"),
}  # fmt: skip


def only_the_true_one_holds(name: str) -> str:
    """Neither version may be refused: it is the solver that must tell them apart."""
    true, false = (
        toy.around(*(re.sub(r"«(.*?)\|(.*?)»", version, text) for text in _PAIRS[name]))
        for version in (r"\1", r"\2")
    )
    check(true, true.methods()["Toy.f"])
    try:
        check(false, false.methods()["Toy.f"])
    except Refuted as failure:
        return str(failure)
    except Undecided as failure:
        if str(failure).startswith("vacuous"):
            return str(failure)
        raise
    raise Refuted("the false program was proved")


def obligations() -> list[Obligation]:
    """One for each pair."""
    return [Obligation.of(f"false: {name}", only_the_true_one_holds, name) for name in _PAIRS]
