"""What the translator does not model in a certificate is refused by name; all else is proved."""

import pytest

from dyngraph_spec.certificates.checking import conditions, kinds
from proofs.code.checks.conditions import SOURCE, method, program
from proofs.code.proved import programs, roles
from proofs.code.translator.source import Refused

SIDE = "condition Toy.f\n"


def test_each_kind_has_a_folder_with_the_conditions_that_verify_runs():
    folders = [x for x in roles() if programs().directives(x).each("checker")]
    proved = {programs()[x].source.leaf(): list(programs()[x].methods()) for x in folders}
    for name, kind in kinds().items():
        assert proved[kind.__module__, name] == [x.holds.__qualname__ for x in conditions(kind)]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return self.k", "gives no bool"),
        ("return self.k and True", "is no bool"),
        ("return self.weights[0] + 1 > 0", "is no int"),
        ("return self.weights[0] > 0", "not of one plain kind"),
        ("return self.pairs[0] == (0, 1)", "not of one plain kind"),
        ("return (0, 1) in self.pairs", "not of one plain kind"),
        ("return self.k is self.k", "not of one plain kind"),
        ("return self.k // self.k == 1", "BinOp"),
        ("return self.pairs[0][-1] == 1", "Subscript"),
        ("return self.a[1:] == self.b", "Slice"),
        ("return len(set(self.a)) == len(self.b)", "Call"),
        ("return all(x == y for x, y in zip(self.a, self.b))", "Call"),
        ("all = self.k\nreturn all(x > 0 for x in self.a)", "GeneratorExp"),
        ("k = len(self.a)\nlen = 1\nreturn k > 0", "Call"),
        ("x = 1\nreturn all(x > 0 for y in self.a if x > 0 for x in self.b)", "hides a name"),
        ("return all(x > 0 for x in self.a for y in self.b if x > 0 for x in self.b)", "hides a"),
        ("return all(x > 0 for y in self.a for x in self.b for x in range(x))", "hides a name"),
        ("return all(x > 0 for x in self.a for range in range(x))", "Call"),
        ("__x = 1\n_Toy__x = 2\nreturn __x == 1", "mangled"),
        ("if self.k > 0:\n    return True", "If"),
        ("if self.k > 0:\n    k = 1\nreturn True", "Assign"),
        ("self.a[0] = 1\nreturn True", "Subscript"),
        ("for x in self.a:\n    return False\nreturn True", "For"),
        ("return self.f()", "is recursive"),
        ("return self.shifted(k=1) > 0", "Call"),
    ],
)
def test_python_outside_the_subset(body, message):
    with pytest.raises(Refused, match=message):
        program(SOURCE + method("f", body), SIDE).methods()


@pytest.mark.parametrize(
    ("source", "side", "message"),
    [
        (method("f", "return True") + method("g", "return True"), SIDE, "Toy.f, Toy.g"),
        (
            method("g", "return True") + method("f", "return True"),
            SIDE + "condition Toy.g",
            "order",
        ),
        (method("f", "return True").replace("@condition", ""), SIDE, "must describe"),
        (method("f", "return True") + method("shifted", "return True"), SIDE, "defined again"),
        (method("f", "return True") + method("__post_init__", "return 0"), SIDE, "special name"),
        (method("f", "return True") + "    flag: bool\n", SIDE, "is no field"),
        (method("f", "return True"), SIDE + "  requires false", "out of place"),
        (method("f", "return True"), SIDE + "ghost X", "out of place"),
        (method("f", "return True"), SIDE + "let Accepted = false", "defined twice"),
    ],
)
def test_classes_and_side_files_that_would_cheat(source, side, message):
    with pytest.raises(Refused, match=message):
        program(SOURCE + source, side).methods()
