"""What the differential tests share: running `ciao`, the options, and the loop over seeds.

A test is a function of a seed and a scratch folder. It writes the seed's random program, works out
by other means what that must print, and calls `expect` for each engine.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

CIAO = os.environ.get("CIAO", str(Path(__file__).resolve().parents[2] / "build/ciao"))
SECONDS = 120  # only against a hang


class Disagreement(Exception):
    """An engine did not do what was expected of it."""


class TooLong(Exception):
    """The direct evaluation gave up, so the seed is skipped."""


@dataclass(frozen=True)
class Outcome:
    command: str
    status: int
    output: str
    errors: str


def execute(*words: object, stdin: str = "") -> Outcome:
    command = [str(word) for word in words]
    done = subprocess.run(command, input=stdin, capture_output=True, timeout=SECONDS,
                          encoding="utf-8", errors="backslashreplace")
    return Outcome(" ".join(command), done.returncode, done.stdout, done.stderr)


def ciao(*words: object, stdin: str = "") -> Outcome:
    return execute(CIAO, *words, stdin=stdin)


def succeed(outcome: Outcome) -> None:
    if outcome.status != 0:
        raise Disagreement(f"{outcome.command} ended with {outcome.status}:\n{outcome.errors}")


def lowered(source: Path, *words: object) -> Path:
    """The source as the plain CIAO that `ciao lower` prints."""
    target = source.with_name("lowered.ciao")
    succeed(ciao("lower", source, *words, "-o", target))
    return target


def built(source: Path, *words: object) -> Path:
    """The source as a native executable."""
    os.environ.setdefault("CC", "clang -O0")  # the quickest to compile
    target = source.with_name("built")
    succeed(ciao("build", source, *words, "-o", target))
    return target


def expect(got: Outcome, output: str, status: int = 0, message: str = "") -> None:
    """Requires this output and exit status, and `message` somewhere on standard error."""
    if (got.output, got.status) != (output, status) or message not in got.errors:
        raise Disagreement(f"{got.command}\nexpected status {status} {message}\n{output}"
                           f"but got status {got.status}\n{got.output}{got.errors}")


def option_parser(description: str | None, count: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=count, help="how many programs")
    return parser


def try_seeds(name: str, test: Callable[[int, Path], None], first: int, count: int) -> bool:
    """Prints each disagreement and then a summary. Returns whether all is well, which it is not if
    most seeds were skipped."""
    agreed = disagreed = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            try:
                test(seed, Path(folder))
                agreed += 1
            except TooLong:
                pass
            except Disagreement as disagreement:
                print(f"seed {seed}: {disagreement}", flush=True)
                disagreed += 1
    print(f"{name}: {agreed} agreed, {count - agreed - disagreed} skipped as too long")
    print(f"disagreed: {disagreed}")
    return disagreed == 0 and 2 * agreed >= count
