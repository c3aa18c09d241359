#!/usr/bin/env python3
"""Runs seeded random MPL programs by the rules, on stage0, on stage1 and natively, and requires the
same output and exit status from all. With no options it runs the quick batch."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True
import generate  # noqa: E402

CIAO = os.environ.get("CIAO", str(Path(__file__).resolve().parents[3] / "build/ciao"))
SECONDS = 120  # only against a hang
ENGINES = ["rules", "stage0", "stage1", "native"]
COUNTED = ENGINES + ["ended well", "went wrong", "lines printed", "disagreed"]


def outcome(*command: str | Path) -> tuple[int, bytes]:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=SECONDS)
    return done.returncode, done.stdout


def natively(source: Path) -> tuple[int, bytes]:
    built = source.with_suffix("")
    status, _ = outcome(CIAO, "build", source, "-o", built)
    return outcome(built) if status == 0 else (status, b"the build failed")


def agree(seed: int, spec: str, source: Path, is_native: bool, tally: Counter[str]) -> bool:
    source.write_text(generate.program(seed))
    expected = outcome(CIAO, "rules", spec, source)
    outcomes = {
        "stage0": outcome(CIAO, "run", source),
        "stage1": outcome(CIAO, "run", source, "--depth", "1"),
    }
    if is_native:
        outcomes["native"] = natively(source)
    tally.update(["rules", *outcomes, "ended well" if expected[0] == 0 else "went wrong"])
    tally["lines printed"] += expected[1].count(b"\n")
    wrong = {name: got for name, got in outcomes.items() if got != expected or got[0] not in (0, 1)}
    for name, got in wrong.items():
        print(f"seed {seed}: the rules give {expected}, but {name} gives {got}", flush=True)
    return not wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=300, help="how many programs")
    parser.add_argument("--native-every", type=int, default=30, metavar="N", help="0 for none")
    parser.add_argument("--spec", default="mpl7", help="the rule file")
    parser.add_argument("--show", action="store_true", help="only print the first program")
    options = parser.parse_args()
    if options.show:
        sys.stdout.write(generate.program(options.seed))
        return 0

    os.environ.setdefault("CC", "clang -O0")  # the quickest to compile
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(options.seed, options.seed + options.count):
            is_native = options.native_every > 0 and seed % options.native_every == 0
            source = Path(scratch, "random.mpl")
            tally["disagreed"] += not agree(seed, options.spec, source, is_native, tally)
    for what in COUNTED:
        print(f"{what}: {tally[what]}")
    return int(tally["disagreed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
