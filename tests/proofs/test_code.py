"""What can be checked of the proofs of the shipped source without Boogie."""

import re
import subprocess
import sys

import pytest

from proofs.code.checks import toy
from proofs.code.proved import entries, goals, programs, roles
from proofs.code.translator.source import Refused, Source
from proofs.sources import ROOT, source_of


@pytest.mark.parametrize("role", roles())
def test_the_source_translates_and_every_callee_is_proved_or_named_as_trusted(role):
    known = {f"{each}.{name}" for each in roles() for name in programs()[each].trusted()}
    for each in roles():
        program = programs()[each]
        known |= {x.name for x in (program.lemmas | program.methods()).values()}
    for procedure in goals(role).values():
        assert {name.removesuffix("#all") for name in procedure.calls} <= known


def test_the_manual_names_just_the_trusted_methods():
    trusted = {name for role in roles() for name in programs()[role].trusted()}
    page = (ROOT / "docs/code-proofs.md").read_text("utf-8")
    (line,) = re.findall(r"^- The contracts of .*?(?=^- |\Z)", page, re.M | re.S)
    assert set(re.findall(r"`(\w+\.\w+)`", line)) == trusted


def test_the_list_is_entries_and_nothing_else():
    command = [sys.executable, "-m", "proofs", "code", "--list"]
    lines = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    assert lines == list(entries())
    for line in lines:
        folders = "impl/dyngraph|spec/dyngraph_spec/certificates"
        assert (ROOT / re.fullmatch(rf"((?:{folders})/[\w/]+\.py):\w+\.\w+", line)[1]).exists()


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("try:\n    x = 1\nfinally:\n    x = 2", "Try"),
        ("raise ValueError", "Raise"),
        ("assert x", "Assert"),
        ("global BIG", "Global"),
        ("del x", "Delete"),
        ("x = [y]", "List"),
        ("x = lambda: 0", "Lambda"),
        ("x = 1.0", "not an integer"),
        ("x = None", "is None"),
        ("x = x / 2", "BinOp"),
        ("x = x << 2", "BinOp"),
        ("self.work = x // self.work", "divides by a counter"),
        ("self.work = x // min(self.work, 1)", "divides by a counter"),
        ("z: list[tuple[int, int]] = []\nx = z[0]", "list of pairs"),
        ("z: list[tuple[int, int]] = []\nz.append(x)", "only pair"),
        ("z: list[int] = []\nw = z", "whole numbers"),
        ("self.a.append(1)", "Call"),
        ("x = x >> y", "not an integer"),
        ("x = i32(x) + 1", "computes with narrow"),
        ("z = i32(x)", "cannot hold"),
        ("z: u8 = 1", "would wrap"),
        ("x = x or y", "only bool"),
        ("x = x < y", "is bool"),
        ("z = x is y", "Compare"),
        ("x = abs(x)", "Call"),
        ("x = self.bump(to=1)", "out of order"),
        ("x = self.bump()", "number of arguments"),
        ("x = self.a[0:1]", "Slice"),
        ("z = self.a", "whole array"),
        ("self.b = self.a", "whole array"),
        ("self.a = self.b = filled(1, 0)", "two names"),
        ("self.b = padded(self.a, 4, 0)", "back where it was"),
        ("self.put(self.wide, 0)", "another kind of array"),
        ("z = filled(1, 0)\nw = z", "whole array"),
        ("z = filled(1, 0)\nself.a = z", "whole array"),
        ("self.put(z := filled(1, 0), 0)", "neither a local"),
        ("x = self.a[self.work]", "is counter"),
        ("x = self.notes.size", "is counter"),
        ("self.box = self.only", "is only"),
        ("self.box = self", "neither a local"),
        ("self.box.__init__(1)", "Call"),
        ("self.box.other = 1", "not a declared field"),
        ("self.notes = [x]", "List"),
        ("x, y, z = self.both(1)", "wrong number of values"),
        ("x = self.late", "before it is assigned"),
        ("self.other = 1", "not a declared field"),
        ("if x:\n    z = 1\nx = z", "may be unbound"),
        ("if x > 0 and (z := 1) > 0:\n    x = 1\nx = z", "may be unbound"),
        ("if x < y < (z := 1):\n    x = 1\nx = z", "may be unbound"),
        ("x = NONE\nNONE = 1", "may be unbound"),
        ("len = 1\nx = len(self.a)", "Call"),
        ("x = self.f(x, y)", "recursion"),
        ("while x:\n    x = 0", "must describe its 1 loops"),
    ],
)
def test_python_that_is_not_modelled_is_refused(body, message):
    with pytest.raises(Refused, match=message):
        toy.around(f"{body}\nreturn 0")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("while x:\n    break", "Break"),
        ("while x:\n    continue", "Continue"),
        ("while True:\n    x = 0", "unreachable"),
        ("while x:\n    x = 0\nelse:\n    x = 1", "While"),
        ("for i in range(0, x, y):\n    y = i", "not an integer"),
        ("for i in self.keys:\n    y = i", "not an array"),
        ("for i in self.a:\n    self.a = append(self.a, i)", "in hand"),
        ("for box in self.boxes:\n    self.boxes.append(box)", "in hand"),
        ("for i in range(x):\n    y = i\ny = i", "may be unbound"),
    ],
)
def test_loops_that_are_not_modelled_are_refused(body, message):
    with pytest.raises(Refused, match=message):
        toy.around(f"{body}\nreturn 0", "loop 1\n  decreases x")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("class Toy(Base)", "class Toy(Base, object)", "several bases"),
        ("    def twice", "    @property\n    def twice", "not a plain method"),
        ("def twice", "def __getattr__", "special"),
        ("def twice(self, by: int)", "def twice(self, *by: int)", "not plain"),
        ("    def twice", "    def bump(self) -> None: ...\n    def twice", "defined again"),
        ("def twice(self, by: int)", "def twice(self, by: float)", "type"),
        ("return self.bump(by)", "self.bump(by)", "without a value"),
        ("class Toy", "BIG: Final = 1\nclass Toy", "again"),
        ("class Toy", "Base.bump = None\nclass Toy", "top of a module"),
        ("a[0] = item", "a = filled(1, 0)", "that it was given"),
        (
            "        self.a = filled(2, 0)\n",
            "        self.k = self.a[0]\n",
            "before it is assigned",
        ),
        ("self.k = 0", "self.bump(1)\n        self.k = 0", "before it is assigned"),
    ],
)
def test_classes_that_are_not_modelled_are_refused(old, new, message):
    with pytest.raises(Refused, match=message):
        toy.program(toy.CLASS.replace(old, new), toy.SIDE)


@pytest.mark.parametrize("statement", ["x = self.a[self.g(0, 0)]", "self.a[0] += self.g(0, 0)"])
def test_an_array_in_hand_may_not_be_replaced(statement):
    source = toy.method(f"{statement}\nreturn 0") + toy.method(
        "self.a = filled(1, 0)\nreturn 0", "g"
    )
    with pytest.raises(Refused, match="in hand"):
        toy.program(toy.CLASS + source, f"{toy.SIDE}method Toy.f\nmethod Toy.g")


def test_an_array_is_not_passed_to_a_method_that_has_it_already():
    source = toy.CLASS.replace("a[0] = item", "a[0] = self.a[1]")
    source += toy.method("self.put(self.a, 0)\nreturn 0")
    with pytest.raises(Refused, match="has it already"):
        toy.program(source, f"{toy.SIDE}method Toy.f")


def test_a_callee_needs_a_contract():
    source = toy.method("return self.g(x, y)") + toy.method("return 0", "g")
    with pytest.raises(Refused, match="has no contract"):
        toy.program(toy.CLASS + source, f"{toy.SIDE}method Toy.f")


def test_a_change_to_the_array_makers_is_noticed():
    def read(module):
        return source_of(module).replace("[value] * length", "[0] * length")

    forest = "dyngraph.trees._shallow"
    with pytest.raises(Refused, match="check its model"):
        Source(read, forest, "ShallowForest").array_function(forest, "filled")


@pytest.mark.parametrize(
    ("contract", "before", "message"),
    [
        ("entry\n  assume false", "", "not allowed"),
        ("entry\n  assert true; havoc x", "", "not allowed"),
        ("free ensures false", "", "not allowed"),
        ("", "axiom false", "not allowed"),
        ("entry\n  assert {:verify false} false", "", "not allowed"),
        ("ensures true) || (false", "", "not open"),
        ("entry\n  set x := 0", "", "may not write"),
        ("entry\n  set result := 0", "", "may not write"),
        ("entry\n  while true", "", "one `decreases`"),
        ("entry\n  requires false", "", "out of place"),
        ("var x", "", "shares the names"),
        ("before y = 1", "", "matches 0"),
        ("after x", "", "matches 2"),
        ("", "lemma Circle()\n  ensures false\n  use Circle()", "not an earlier lemma"),
        ("", "define Liar(k): bool\n  is !Liar(k)", "before it is defined"),
        ("", "let Hidden = Liar(0)\ndefine Liar(k): bool\n  is !Hidden", "before it is defined"),
        ("", "recursive Up(k): int\n  base 0\n  step Up(k) + 1", "before it is defined"),
        ("", "method Toy.missing", "no method"),
        ("", "uses toy", "uses itself"),
        ("entry\n  set box.k := 0", "", "malformed"),
        ("ensures box.k == box[1]", "", "must say"),
    ],
)
def test_a_side_file_cannot_cheat(contract, before, message):
    with pytest.raises(Refused, match=message):
        toy.around("x = 1\nx += 1\nreturn x", contract, before)
