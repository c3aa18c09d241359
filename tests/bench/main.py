"""Runs the benchmarks: each bench_NAME.py here is a section with a function `run(bench)`."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from measure import HERE, ROOT, Bench, BenchmarkError


def main() -> int:
    sections = sorted(path.stem.removeprefix("bench_") for path in HERE.glob("bench_*.py"))
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Prints ratios to peers.")
    parser.add_argument("sections", nargs="*", help=f"any of: {', '.join(sections)}; default all")
    parser.add_argument("--ciao", type=Path, default=ROOT / "build/ciao")
    parser.add_argument("--quick", action="store_true", help="one short sample, not five long ones")
    options = parser.parse_args()
    for section in options.sections:
        if section not in sections:
            parser.error(f"no section '{section}'; there are: {', '.join(sections)}")

    with tempfile.TemporaryDirectory() as scratch:
        samples, seconds = (1, 0.2) if options.quick else (5, 1.0)
        bench = Bench(options.ciao.resolve(), Path(scratch), samples, seconds)
        try:
            for section in options.sections or sections:
                importlib.import_module(f"bench_{section}").run(bench)
        except BenchmarkError as error:
            print(f"scripts/bench: {error}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
