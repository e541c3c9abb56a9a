"""`python -m proofs`: check the ladder, one line an obligation. Exits 0 only if all hold."""

from __future__ import annotations

import argparse
import os
import sys
from collections import Counter
from time import monotonic

from proofs.ladder import RUNGS, obligations_of
from proofs.obligation import Undecided
from proofs.runner import CPU_LIMIT, check_all
from proofs.sources import use_checkout


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m proofs", description="Check dyngraph's proofs.")
    add = parser.add_argument
    add("rungs", nargs="*", metavar="RUNG", help=f"any of {', '.join(RUNGS)}; by default all")
    add("--only", metavar="TEXT", default="", help="the obligation named TEXT, or all that have it")
    add("--jobs", type=int, default=os.cpu_count() or 1, help="processes; by default one a core")
    add("--long", action="store_true", help="add the long searches, such as n = 6")
    add("--list", action="store_true", help="name the obligations, and check none")
    add(
        "--write-table", action="store_true", help="regenerate docs/verification.md, and check none"
    )
    return parser


def main() -> int:
    """Returns the exit status: 0 if all hold, 1 if one does not, and 2 for bad usage."""
    parser = _parser()
    options = parser.parse_args()
    if unknown := [rung for rung in options.rungs if rung not in RUNGS]:
        parser.error(f"unknown rung {unknown[0]!r}; choose from {', '.join(RUNGS)}")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    use_checkout()
    if options.write_table:
        from proofs.table import write

        print(write())
        return 0
    try:
        rung_of = obligations_of(options.rungs or RUNGS, options.long)
    except Undecided as refusal:
        print(f"FAIL {refusal}", file=sys.stderr)
        return 1
    chosen = [obligation for obligation in rung_of if options.only == obligation.name]
    chosen = chosen or [obligation for obligation in rung_of if options.only in obligation.name]
    if not chosen:
        parser.error(f"no obligation has {options.only!r} in its name")
    if options.list and options.rungs == ["code"]:
        from proofs.code.proved import entries

        print("\n".join(entry for entry in entries() if options.only in entry))
        return 0
    if options.list:
        print("\n".join(f"{rung_of[obligation]}: {obligation.name}" for obligation in chosen))
        return 0

    started, failed = monotonic(), []
    seconds = dict.fromkeys((rung_of[obligation] for obligation in chosen), 0.0)
    for obligation, verdict in check_all(chosen, options.jobs, None if options.long else CPU_LIMIT):
        title = f"{rung_of[obligation]}: {obligation.name}"
        seconds[rung_of[obligation]] += verdict.seconds
        if verdict.holds:
            evidence = " ".join(verdict.detail.split())[:160]
            print(f"ok   {verdict.seconds:5.1f}s  {title} [{evidence}]", flush=True)
        else:
            failed.append(title)
            print(f"FAIL {verdict.seconds:5.1f}s  {title}\n{verdict.detail}", flush=True)

    print()
    kinds = Counter((rung_of[obligation], obligation.fault is not None) for obligation in chosen)
    for rung, spent in seconds.items():
        print(f"{rung}: {kinds[rung, False]} checks, {kinds[rung, True]} faults, {spent:.0f} CPU s")
    for title in failed:
        print(f"FAIL {title}")
    held = len(chosen) - len(failed)
    print(f"{held} of {len(chosen)} obligations hold ({monotonic() - started:.0f} s)")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
