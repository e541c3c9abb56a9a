"""Run the real classes with their side files as checks. It needs no Boogie.

    python -m proofs.code.runtime [ENGINE ...] [--examples N] [--seed S] [--missed]

Each method is compiled again from its source, with its contract, loop invariants, measures and
ghost code woven in. A false clause is reported with the call, the values of its bound variables
and a shrunk trace: the counterexample that Boogie does not give.

What is not evaluated:

- A quantifier over integers, or an equation of maps, at any integer outside -1..L, where L is the
  length of the longest array so far that has at most 200 items.
- A quantifier over sets, unless a subset of 0..7 settles it; and one over any other kind of map.
- A clause that reads a ghost which a `trusted` method may have changed.
- The body and the `ensures` of a lemma without results. What it `requires` is checked.
- A method that is passed another function than the one that its contract is about.
- What the translator demands unasked: that indexes are not negative, and that values fit.

The second and third are counted as unevaluated.
"""
