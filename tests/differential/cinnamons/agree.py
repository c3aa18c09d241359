"""Holds `ciao run` on seeded random networks and WHILE programs against direct evaluation."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

import networks
import whiles
from search import Search, TooLong

CIAO = os.environ.get("CIAO", str(Path(__file__).resolve().parents[3] / "build/ciao"))
EVERY = 10  # so often, a program also runs at depth 1 and as its lowered text


def ciao(*words: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([CIAO, *map(str, words)], capture_output=True, text=True, timeout=120)


def expect(source: Path, words: list[object], output: str, fault: str | None) -> None:
    run = ciao("run", *words)
    status = 1 if fault else 0
    if run.stdout != output or run.returncode != status or (fault or "") not in run.stderr:
        sys.exit(
            f"{source.read_text()}\nciao run {' '.join(map(str, words))}\n"
            f"expected, with the fault {fault}:\n{output}\n"
            f"got, with status {run.returncode}:\n{run.stdout}{run.stderr}"
        )


def try_network(seed: int, folder: Path) -> None:
    network = networks.Generator(seed).generate()
    naturals = [seed % 3, seed % 2] if network.subnets["N0"].parameters else []
    search = Search(network)
    fault = search.run(naturals)
    output = "".join(line + "\n" for line in search.output)
    source, lowered = folder / f"seed{seed}.cnp", folder / "lowered.ciao"
    source.write_text(networks.network_text(network))
    expect(source, [source, *naturals], output, fault)
    if seed % EVERY == 0:
        expect(source, [source, *naturals, "--depth", 1], output, fault)
        ciao("lower", source, *naturals, "-o", lowered).check_returncode()
        expect(source, [lowered, "--raw"], output, fault)


def try_while(seed: int, folder: Path) -> None:
    random = Random(seed)
    text, run = whiles.program(random)
    naturals = [random.randrange(5) for _ in range(3)]
    store = Counter({f"x{i}": natural for i, natural in enumerate(naturals, 1)})
    run(store)
    source, cinnamon = folder / f"seed{seed}.while", folder / "printed.cnp"
    source.write_text(text)
    expect(source, [source, *naturals], f"{store['x0']}\n", None)
    if seed % EVERY == 0:
        expect(source, [source, *naturals, "--depth", 1], f"{store['x0']}\n", None)
        ciao("lower", "--cnp", source, "-o", cinnamon).check_returncode()
        expect(source, [cinnamon, *naturals], f"{store['x0']}\n", None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="?", default=600)
    seeds = parser.parse_args().seeds
    sys.setrecursionlimit(5000)
    trials = [("networks", try_network, seeds), ("WHILE", try_while, seeds // 3)]
    with tempfile.TemporaryDirectory() as folder:
        for name, attempt, count in trials:
            agreed = 0
            for seed in range(count):
                try:
                    attempt(seed, Path(folder))
                    agreed += 1
                except TooLong:
                    pass
            print(f"{name}: {agreed} of {count} end in time, and all of those agree")
            if agreed < count // 2:
                sys.exit("too few programs end")


if __name__ == "__main__":
    main()
