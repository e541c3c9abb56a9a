"""Planted faults, each with the check that must refute it."""

from proofs.obligation import Fault

_STEPS = "proofs.induction.biconnectivity.steps"
_FACTS = "proofs.induction.biconnectivity.facts"
_ASSERTIONS = "proofs.induction.biconnectivity.assertions"
_MODEL = "dyngraph_spec.models.biconnectivity"

_EXHAUSTED = "exhausted = every(lambda q, r: Not(candidate(s, q, r)))"
_SPLIT = "If(is_split, above(j + 1, y, a, b),"
_SWAP = '    yield Step("swap"'
_RESET = """\
    def reset(j, y, a, b):
        moved = Or([is_it(y, x) for is_it in (_chosen, _deleted) for x in (a, b)])
        return And(s.same(j, y, a, b), Or(a == b, Not(moved)))
    t = t._replace(same=NEXT.same)
    given["classes"] = cover(s._replace(same=reset), t, s.level(Q, R))["classes"]
"""


def _step(check: str, name: str, old: str, new: str) -> tuple[str, Fault]:
    return check, Fault(name, _STEPS, old, new)


def _skips(name: str, when: str) -> tuple[str, Fault]:
    skipped = f"{_EXHAUSTED}; exhausted = Or(exhausted, And(s.inside(u, v, w), {when}))"
    return _step("advance", name, _EXHAUSTED, skipped)


def _pool_becomes(name: str, same: str) -> tuple[str, Fault]:
    split = f"If(is_split, If(t.pooled(j, y, a), {same}, above(j + 1, y, a, b)),"
    return _step("uncover", name, _SPLIT, split)


def _in_no_class(check: str, name: str) -> tuple[str, Fault]:
    return _step(check, name, "And(s.on(y, Q, R), in_triple", "And(s.inside(y, Q, R), in_triple")


MISREADINGS = [
    (
        "stop the second phase",
        Fault(
            "cap-rounded-down",
            _FACTS,
            "limit(j) <= 2 * half, 2 * half <= limit(j) + 1",
            "limit(j) <= 2 * half + 1, 2 * half <= limit(j)",
        ),
    ),
    _in_no_class("insert a non-tree edge", "inserted-edge-in-no-class"),
    _in_no_class("promote while deleting", "promoted-edge-in-no-class"),
    _step("swap", "swap-resets-classes", _SWAP, _RESET + _SWAP),
    _step("swap", "swap-takes-any-level", "covering(s, Q, R), highest)", "covering(s, Q, R))"),
    _skips("only-nonempty-pools", "every(lambda a: Not(And(s.pool(i, u), s.pooled(i, u, a))))"),
    _skips("only-uncovered-triples", "s.same(i, u, s.near(u), s.far(u))"),
    _step(
        "empty the pool",
        "no-near-search",
        "And(exhausted, u != v,",
        "And(Or(exhausted, u != w), u != v,",
    ),
    _step(
        "advance", "no-far-search", "And(exhausted, u != w,", "And(Or(exhausted, u != v), u != w,"
    ),
    _step(
        "empty the pool", "pool-moved-on-one-level", "s.pool(i, u), j <= i", "s.pool(i, u), j == i"
    ),
    _pool_becomes("pool-as-one-class", "t.pooled(j, y, b)"),
    _pool_becomes("pool-as-singletons", "a == b"),
    _step(
        "stop the first phase",
        "pool-absorbed-only-by-its-triple",
        "s.on(y, Q, R), absorbs(s, j, y))",
        "s.on(y, Q, R), s.pool(j, y),"
        " is_pair(s.near(y), s.far(y), s.towards(y, Q, R), s.towards(y, R, Q)))",
    ),
    _step("uncover", "uncover-runs-upwards", "above = t.same", "above = s.same"),
    _step(
        "uncover",
        "uncover-spares-nothing",
        "s.inside(y, s.v, s.w), Not(spared))",
        "s.inside(y, s.v, s.w))",
    ),
]
"""The wrong readings of docs/errata.md, by the names of their vectors, as edits to the steps."""

OTHERS = [
    _step(
        "promote while deleting",
        "the limit is that of level i",
        "limit(s.level(Q, R) + 1)",
        "limit(s.level(Q, R))",
    ),
    _step("stop the second phase", "there is no second phase", "R), s.second), **", "R)), **"),
    (
        "the answers are right",
        Fault("a query reads level 1", _ASSERTIONS, "s.same(0, y,", "s.same(1, y,"),
    ),
    (
        "the facts are true",
        Fault("sets that overlap count as apart", _FACTS, "size(whole) + 1", "size(whole)"),
    ),
    (
        "the invariant is the laws",
        Fault("a triangle is exempt", _ASSERTIONS, "size(group) <= 2", "size(group) <= 3"),
    ),
    (
        "the law of an update is the spec's",
        Fault("an edge may leave F", _ASSERTIONS, "Not(s.tree(a, b)), t.level", "t.level"),
    ),
    (
        "the model takes these steps",
        Fault("the model has no second phase", _MODEL, "self.phase(w, v, i)", "pass"),
    ),
    _step("the model takes these steps", "a guard that cannot be met", "i == -1", "i == -2"),
]
