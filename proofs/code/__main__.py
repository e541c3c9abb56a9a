"""`python -m proofs.code ROLE [NAME ...]`: work on the proofs of one folder, one at a time."""

from __future__ import annotations

import argparse
import sys
from time import monotonic

from proofs.code.proved import check, goals, programs
from proofs.obligation import Refuted, Undecided


def main() -> int:
    """Returns 1 if a proof fails."""
    parser = argparse.ArgumentParser("python -m proofs.code", description=__doc__)
    parser.add_argument("role", help="a folder of proofs/code/theories")
    parser.add_argument("names", nargs="*", help="methods and lemmas; by default all")
    parser.add_argument("--probe", action="store_true", help="check for vacuity too")
    parser.add_argument("--print", action="store_true", help="print the Boogie, and prove nothing")
    options, status = parser.parse_args(), 0
    program, chosen = programs()[options.role], goals(options.role)
    for name in options.names:
        if not any(name in (each, each.partition(".")[2]) for each in chosen):
            parser.error(f"{options.role} has no proof of {name}")
    for name, procedure in chosen.items():
        if options.names and not {name, name.partition(".")[2]} & set(options.names):
            continue
        started = monotonic()
        if options.print:
            print("\n".join(program.text([procedure], [procedure.definition(procedure.name)])))
            continue
        try:
            verdict = f"ok   {name}: {check(program, procedure, options.probe)}"
        except (Refuted, Undecided) as failure:
            verdict, status = f"FAIL {name}\n{failure}\n    ", 1
        print(f"{verdict} ({monotonic() - started:.1f} s)", flush=True)
    return status


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Undecided as refusal:
        sys.exit(str(refusal))
