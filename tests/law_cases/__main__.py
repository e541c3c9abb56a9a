"""Record the cases of tests/spec/test_recorded_laws.py: a few that kill the mutants of the laws.

A recorded verdict is the law's own, so read each new or changed line against the law's sentence.
Cases that still kill a mutant are kept, so a run with another seed can only kill more.
"""

from argparse import ArgumentParser
from random import Random

from tests.law_cases.cases import RECORDED, read_cases, write_cases
from tests.law_cases.corrupt import Corrupter, is_sound, judged
from tests.law_cases.harvest import harvest
from tests.law_cases.search import Search, original_agrees
from tests.mutation.areas import files_of
from tests.mutation.excuses import read_excuses
from tests.mutation.source import Source
from tests.support.places import ROOT


def still_recordable(cases):
    """The cases that still start from a sound snapshot, with their present verdicts."""
    for case in cases:
        verdict = judged(case.kind, case.edited)
        starts_sound = all(map(is_sound, case.kind.arguments(case.snapshot)))
        if starts_sound and verdict and "!crash" not in verdict:
            yield case._replace(verdict=verdict)


def main():
    parser = ArgumentParser(prog="python -m tests.law_cases", description=__doc__)
    parser.add_argument("modules", nargs="*", metavar="MODULE", help="such as pivot; default all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cases", type=int, default=4000, help="edits to try on each kind")
    options = parser.parse_args()

    snapshots = harvest(options.seed)
    modules = sorted({kind.module for kind in snapshots})
    known = list(still_recordable(case for module in modules for case in read_cases(module)))
    excused = read_excuses(ROOT / "tests/mutation/equivalent/invariants.txt")

    def corrupted(kind):
        return list(Corrupter(kind, snapshots[kind], Random(options.seed)).cases(options.cases))

    search, needed = Search(snapshots, corrupted), []
    RECORDED.mkdir(exist_ok=True)
    for path in files_of("invariants"):
        if path.stem not in (options.modules or modules):
            continue
        source, left = Source(path, ROOT), 0
        for mutant in source.mutants:
            if mutant.name in excused:
                continue
            case = search.killer(source, mutant, needed[::-1] + known)
            left += case is None
            if case and case not in needed:
                needed.append(case)
                known = [other for other in known if other is not case]
        if not original_agrees(source, needed[-20:]):
            raise RuntimeError(f"{path.stem} changes its verdicts without any mutant")
        print(f"{path.stem}: no case for {left} of {len(source.mutants)} mutants", flush=True)
    # A case may serve the mutants of a module that was not searched.
    kept = needed + known if options.modules else needed
    for module in modules:
        write_cases(module, [case for case in kept if case.kind.module == module])


if __name__ == "__main__":
    main()
