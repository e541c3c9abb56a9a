"""`python -m proofs.code.runtime`: a longer run than that of the tests. Exits 1 on a failure."""

from __future__ import annotations

import argparse
import sys
from time import process_time

from proofs.sources import use_checkout


def main() -> int:
    use_checkout()
    from dyngraph._fuzz.machine import EngineFailed
    from dyngraph._traces.trace import format_trace
    from proofs.code.proved import programs
    from proofs.code.runtime.machine import TOPS, drive, monitor_for

    parser = argparse.ArgumentParser(
        "python -m proofs.code.runtime", description="Check the side files on real runs."
    )
    add = parser.add_argument
    add("engines", nargs="*", metavar="ENGINE", help=f"any of {', '.join(TOPS)}; by default all")
    add("--examples", type=int, default=40, help="graphs for each engine; by default 40")
    add("--seed", type=int, default=0)
    add("--missed", action="store_true", help="name the clauses that were never evaluated")
    options = parser.parse_args()
    if unknown := [engine for engine in options.engines if engine not in TOPS]:
        parser.error(f"unknown engine {unknown[0]!r}; choose from {', '.join(TOPS)}")
    if options.examples < 1:
        parser.error("--examples must be at least 1")

    for engine in options.engines or TOPS:
        started, monitor = process_time(), monitor_for(engine, programs())
        try:
            tally = drive(monitor, engine, (8, 6, 5, 4, 3, 2, 1, 0), options.examples, options.seed)
        except EngineFailed as failure:
            print(f"FAIL {engine}: {failure}\n{format_trace([failure.case])}")
            return 1
        evaluated, missed = monitor.context.evaluated, monitor.missed()
        print(
            f"ok   {engine}: {tally['updates']:,} updates; {evaluated.total():,} evaluations of "
            f"{len(monitor.claims) - len(missed):,} of the {len(monitor.claims):,} clauses "
            f"({process_time() - started:.0f} CPU s)"
        )
        for title in sorted(missed) if options.missed else ():
            print("unevaluated" if title in monitor.context.unevaluated else "unreached", title)
    return 0


if __name__ == "__main__":
    sys.exit(main())
