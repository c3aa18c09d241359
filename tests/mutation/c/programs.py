"""Valid programs, on which a mutant shows whether it changes what any of them does. There are many
more than the corpus holds, or no mutant that counts could survive."""

from __future__ import annotations

import re
import resource
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from faults import ROOT

RANDOM_IN_CORPUS = 20  # as in scripts/fixpoint
LIMITS = {resource.RLIMIT_CPU: 3, resource.RLIMIT_AS: 2 << 30, resource.RLIMIT_FSIZE: 64 << 20,
          resource.RLIMIT_CORE: 0}


@dataclass
class Run:
    folder: Path
    words: list[str]  # of `ciao run`; the first is the program
    shard: str = ""  # for a run of the corpus: how scripts/fixpoint picks it out of the program's
    expected: tuple[int, bytes] = (0, b"")

    def on(self, ciao: Path) -> tuple[int, bytes]:
        """What a program does is its trace; in a notation that is lowered, what it emits."""
        trace = ["--trace"] if self.words[0].endswith(".ciao") else []
        with tempfile.TemporaryFile() as output:
            child = subprocess.Popen([ciao, "run", *self.words, *trace], cwd=self.folder,
                                     stdin=subprocess.DEVNULL, stdout=output,
                                     stderr=subprocess.DEVNULL)
            for limit, amount in LIMITS.items():
                resource.prlimit(child.pid, limit, (amount, amount))
            status = child.wait()
            output.seek(0)
            return status, output.read()


def listed(*paths: object) -> list[Run]:
    listing = subprocess.run([ROOT / "scripts/fixpoint", "--list", *map(str, paths)], cwd=ROOT,
                             check=True, capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in listing.splitlines()]
    runs = []
    for row in rows:
        siblings = [other for other in rows if other[0] == row[0]]
        runs.append(Run(ROOT, [row[0], "-s", row[1], *row[2].split()],
                        f"{siblings.index(row) + 1}/{len(siblings)}"))
    return runs


def random_runs(ciao: Path, folder: Path, first: int, count: int) -> list[Run]:
    subprocess.run([ciao, "fixpoint", "--random", str(count), "--seed", str(first),
                    "--write", folder], check=True)
    return listed(folder)


def corpus(ciao: Path, scratch: Path) -> list[Run]:
    return listed() + random_runs(ciao, scratch / "corpus", 1, RANDOM_IN_CORPUS)


def others(ciao: Path, scratch: Path) -> list[Run]:
    """Other random programs of both kinds, and the transcripts' plain `ciao run` lines."""
    subprocess.run([ROOT / "tests/differential/steps/run", "--count", "30",
                    "--write", scratch / "steps"], check=True)
    runs = random_runs(ciao, scratch / "random", 1001, 100) + listed(scratch / "steps")
    for case in sorted(ROOT.glob("tests/cases/*/*.case")):
        for line in re.findall(r"^\$ ciao run (\S+\.(?:ciao|steps)(?: -e (?:'[^']*'|[\w.]+))*)$",
                               case.read_text("utf-8"), re.MULTILINE):
            if case.name != "large.case" and case.parent.name != "limits":
                runs.append(Run(case.parent, [*shlex.split(line), "--max-events", "20000"]))
    return runs


def with_results(ciao: Path, runs: list[Run]) -> list[Run]:
    """Those of the runs whose programs are valid, each with what it must do."""
    for run in runs:
        run.expected = run.on(ciao)
    return [run for run in runs if run.expected[0] in (0, 1, 3)]
