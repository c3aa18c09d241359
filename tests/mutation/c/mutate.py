"""Plants one fault at a time in the C that all levels share. Of the mutants that change what a
valid program does, scripts/fixpoint must catch 95%, and survivors.txt must explain the others."""

from __future__ import annotations

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import programs
from faults import PARTS, ROOT, Fault, faults, read
from programs import Run

LEAST_PERCENT_CAUGHT = 95
LEAST_TO_SCORE = 200
BUILD = ROOT / os.environ.get("BUILD", "build")
SURVIVORS = Path(__file__).with_name("survivors.txt")


class Experiment:
    def __init__(self, scratch: Path) -> None:
        self.scratch, self.mutant = scratch, scratch / "ciao"
        settings = subprocess.run(["make", "-s", f"BUILD={BUILD}", "mutant-commands"], cwd=ROOT,
                                  check=True, capture_output=True, text=True).stdout
        self.compile, self.link = map(shlex.split, settings.splitlines()[-2:])
        ciao = BUILD / "ciao"
        self.corpus = programs.with_results(ciao, programs.corpus(ciao, scratch))
        self.others = programs.with_results(ciao, programs.others(ciao, scratch))

    def build(self, fault: Fault) -> bool:
        """Compiles the one file. The linker then leaves its original in the library."""
        source = self.scratch / Path(fault.path).name
        source.write_text(fault.plant(read(fault.path)), "utf-8")
        generator = {".l": "flex", ".y": "bison"}.get(source.suffix)
        c_file = source.with_suffix(".c")
        object_file = source.with_suffix(".o")
        commands = [[generator, "-o", c_file, source]] if generator else []
        commands += [[*self.compile, "-o", object_file, c_file],
                     [self.link[0], "-o", self.mutant, object_file, *self.link[1:]]]
        return all(subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 0
                   for command in commands)

    def first_change(self, runs: list[Run]) -> Run | None:
        """The run that shows one mutant is tried first on the next."""
        for i, run in enumerate(runs):
            if run.on(self.mutant) != run.expected:
                runs.insert(0, runs.pop(i))
                return run
        return None

    def catcher(self, *words: str) -> str | None:
        """Runs scripts/fixpoint with the mutant, as far as its first failure."""
        environment = {**os.environ, "CIAO": str(self.mutant), "TMPDIR": str(self.scratch),
                       "CIAO_SEED": str(BUILD / "ciao-seed")}
        command = ["sh", "-c", 'ulimit -c 0; ulimit -t 30; exec scripts/fixpoint -j1 "$@"', "sh",
                   *words]
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, text=True, errors="replace") as check:
            for row in check.stdout or []:
                if row.endswith(" FAILED\n"):
                    check.terminate()
                    seed, compiler = row.split()[-3:-1]
                    return "the seed" if seed == "DIFFERS" else \
                        "the compiler" if compiler == "DIFFERS" else "ciao itself"
        return "ciao itself" if check.returncode != 0 else None

    def judge(self, fault: Fault) -> str:
        if not self.build(fault):
            return "does not compile"
        shown = self.first_change(self.corpus)
        if shown is None and self.first_change(self.others) is None:
            return "changes nothing"
        # The run that has shown a change is the likeliest to fail, and saves checking them all.
        likeliest = shown and self.catcher(shown.words[0], "--shard", shown.shard)
        return likeliest or self.catcher() or "survives"


def report(results: dict[str, Counter[str]]) -> tuple[int, int]:
    columns = ["ciao itself", "the seed", "the compiler", "survives", "changes nothing"]
    results["all"] = sum(results.values(), Counter())
    print(f"{'':10}" + "".join(f"{column:>17}" for column in columns))
    for part, counts in results.items():
        print(f"{part:10}" + "".join(f"{counts[column]:17}" for column in columns))
    caught = sum(results["all"][column] for column in columns[:3])
    return caught, caught + results["all"]["survives"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate --c", description=__doc__)
    parser.add_argument("--count", type=int, default=40, metavar="N",
                        help="try mutants of each part until N have changed a program; default 40")
    parser.add_argument("--seed", type=int, default=1, metavar="S", help="the order to try them in")
    parser.add_argument("--only", action="append", metavar="TEXT",
                        help="try those whose name holds TEXT; repeatable")
    parser.add_argument("--list", action="store_true", help="only print their names")
    parser.add_argument("-v", "--verbose", action="store_true", help="say what became of each")
    options = parser.parse_args()
    chosen = {part: sorted((fault for fault in faults(part)
                            if any(text in fault.name for text in options.only or [""])),
                           key=lambda fault: fault.rank(options.seed)) for part in PARTS}
    if options.list:
        print("\n".join(fault.name for part in PARTS for fault in chosen[part]))
        return 0

    explained = SURVIVORS.read_text("utf-8").split("\n")
    results: dict[str, Counter[str]] = {part: Counter() for part in PARTS}
    surprises = 0
    with tempfile.TemporaryDirectory() as scratch:
        experiment = Experiment(Path(scratch))
        if options.count * len(PARTS) >= LEAST_TO_SCORE and not options.only:
            # A check that fails with no fault planted would catch them all.
            subprocess.run(["scripts/fixpoint"], cwd=ROOT, stdout=subprocess.DEVNULL, check=True,
                           env={**os.environ, "CIAO": str(BUILD / "ciao")})
        for part in PARTS:
            changing = 0
            for fault in chosen[part]:
                if changing == options.count:
                    break
                result = experiment.judge(fault)
                results[part][result] += 1
                changing += result not in ("does not compile", "changes nothing")
                is_surprise = result == "survives" and fault.name not in explained
                surprises += is_surprise
                if options.verbose or result == "survives":
                    print(f"{'SURVIVES' if is_surprise else result}: {fault.name}", flush=True)
    caught, tried = report(results)
    print(f"caught {caught} of {tried} mutants of the C ({100 * caught / max(tried, 1):.1f}%), "
          f"with {surprises} surprises")
    is_enough = tried < LEAST_TO_SCORE or 100 * caught >= LEAST_PERCENT_CAUGHT * tried
    return int(tried == 0 or surprises > 0 or not is_enough)


if __name__ == "__main__":
    sys.exit(main())
