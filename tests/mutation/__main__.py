"""Mutation testing of the spec and the `hdt` engines. See docs/mutation.md."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from importlib import import_module
from math import inf
from pathlib import Path

from tests.mutation.areas import AREAS, TESTS, files_of
from tests.mutation.excuses import EQUIVALENT, read_excuses
from tests.mutation.report import TARGET, rate, table, verdicts
from tests.mutation.source import Source
from tests.mutation.store import Store
from tests.mutation.suite import Suite, with_suite
from tests.mutation.survey import run_by_importing
from tests.mutation.trials import SURVIVED, Trials
from tests.support.places import ROOT


def parse() -> Namespace:
    parser = ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="files or folders; all by default")
    add("--budget", type=float, default=inf, metavar="S", help="seconds of new tests a mutant")
    add("--match", default="", metavar="TEXT", help="try only the mutants with this in their name")
    add("--also", action="append", default=[], metavar="TESTS", help="a further file of tests")
    add("--fresh", action="store_true", help="trust no stored verdict")
    add("--report", action="store_true", help="run nothing; print the stored verdicts")
    add("--survivors", action="store_true", help="list the survivors that have no excuse")
    return parser.parse_args()


def run(everything: list[Source], chosen: list[Source], store: Store, options: Namespace) -> None:
    modules = [".".join(Path(source.name).with_suffix("").parts[1:]) for source in everything]
    run_on_import = run_by_importing([name.removesuffix(".__init__") for name in modules])
    loaded = {vars(module).get("__file__") for module in sys.modules.values()}
    if any(str(source.path) not in loaded for source in everything):
        sys.exit("mutation testing needs a pure, editable install of this checkout")

    def use(suite: Suite) -> None:
        # Shrinking a failure takes so long that the kill would be counted as a timeout.
        import_module("tests.support.fuzzing").shrunk = lambda failure: failure
        trials = Trials(ROOT, suite, everything, run_on_import, store)
        for source in chosen:
            print(source.name, file=sys.stderr)
            mutants = [mutant for mutant in source.mutants if options.match in mutant.name]
            trials.run(source, mutants, options.budget, options.fresh)

    with_suite(ROOT, TESTS | dict.fromkeys(options.also, ""), use)


def main() -> int:
    options = parse()
    paths = [path.resolve() for path in options.paths] or [ROOT]
    areas = {area: [Source(path, ROOT) for path in files_of(area)] for area in AREAS}
    everything = [source for sources in areas.values() for source in sources]
    chosen = [source for source in everything if any(map(source.path.is_relative_to, paths))]
    if not chosen:
        sys.exit("no file there is mutated; tests/mutation/areas.py lists those that are")
    store = Store(ROOT / ".mutation")
    if not options.report:
        run(everything, chosen, store, options)
    tallies, faults = {}, []
    for area, sources in areas.items():
        excuses = read_excuses(Path(__file__).with_name("equivalent") / f"{area}.txt")
        names = {mutant.name for source in sources for mutant in source.mutants}
        faults += [f"listed, but no such mutant: {name}" for name in excuses if name not in names]
        for mutant, verdict in verdicts([s for s in sources if s in chosen], store):
            if verdict == SURVIVED:
                verdict = excuses.get(mutant.name, SURVIVED)
            elif mutant.name in excuses:
                faults.append(f"listed, but killed: {mutant.name}")
            if verdict == SURVIVED and options.survivors:
                print(f"{mutant.line:4} {mutant.name}")
            tallies.setdefault(area, Counter())[verdict] += 1
    print(table(tallies), *faults, sep="\n")
    return int(bool(faults) or any(rate(tally, EQUIVALENT) < TARGET for tally in tallies.values()))


if __name__ == "__main__":
    sys.exit(main())
