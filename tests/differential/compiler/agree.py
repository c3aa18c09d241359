"""Holds the compiler in CIAO against the C front end: on the project's sources, on random programs
in both notations, and on damaged ones. Both must refuse a source, or print the same for it."""

from __future__ import annotations

import os
import random
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from compare import MAIN, ROOT, Compiler
from damage import damage
from driver import CIAO, Disagreement, ciao, execute, option_parser, succeed

LARGE_BYTES = 20_000


def project_sources() -> list[Path]:
    return sorted(path for folder in ("ciao-src", "stage1", "docs", "tests")
                  for path in (ROOT / folder).rglob("*") if path.suffix in (".ciao", ".steps"))


def random_programs(folder: Path, first: int, count: int) -> tuple[list[Path], list[Path]]:
    """So many in plain CIAO, and so many with steps."""
    succeed(ciao("fixpoint", "--random", count, "--seed", first, "--write", folder / "plain"))
    succeed(execute(ROOT / "tests/differential/steps/run", "--count", count, "--seed", first,
                    "--write", folder / "steps"))
    return sorted(folder.glob("plain/*.ciao")), sorted(folder.glob("steps/*.steps"))


def damaged_programs(folder: Path, kinds: list[list[Path]], seeds: range) -> Iterator[Path]:
    for seed in seeds:
        chance = random.Random(seed)
        original = chance.choice(chance.choice(kinds))
        path = folder / f"damaged-{seed}{original.suffix}"
        path.write_bytes(damage(original.read_bytes(), chance))
        yield path


def stands_alone(path: Path) -> bool:
    source = path.read_bytes()
    return b"scheme" in source and b'use "' not in source and len(source) < LARGE_BYTES


def compare_all(title: str, compiler: Compiler, paths: Iterable[Path], keep: Path | None) -> bool:
    compiler.tally.clear()
    for path in paths:
        try:
            compiler.compare(path)
        except Disagreement as disagreement:
            print(disagreement, flush=True)
            compiler.tally["DISAGREED"] += 1
            if keep is not None:
                keep.mkdir(exist_ok=True)
                (keep / path.name).write_bytes(path.read_bytes())
    counts = "; ".join(f"{count} {how}" for how, count in sorted(compiler.tally.items()))
    print(f"compiler, {title}: {counts or 'none'}", flush=True)
    return "DISAGREED" not in compiler.tally


def main() -> bool:
    parser = option_parser(__doc__, 3)
    parser.add_argument("files", nargs="*", type=Path, help="compare on these alone")
    parser.add_argument("--damaged", type=int, default=25, help="how many damaged programs")
    parser.add_argument("--project", action="store_true",
                        help="take all the project's sources, not only tests/cases/compiler")
    parser.add_argument("--built", type=Path, help="use this executable of the compiler")
    parser.add_argument("--keep", type=Path, help="copy here each source on which they disagree")
    options = parser.parse_args()
    compiler = Compiler([os.path.abspath(options.built)] if options.built else
                        [CIAO, "run", str(MAIN)])
    if options.files:
        return compare_all("files", compiler, (path.absolute() for path in options.files), None)

    sources = project_sources()
    own = [path for path in sources if ROOT / "tests/cases/compiler" in path.parents]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain, steps = random_programs(folder, options.seed, options.count)
        originals = [plain, steps, [path for path in sources if stands_alone(path)]]
        seeds = range(options.seed, options.seed + options.damaged)
        batches = [("sources", sources if options.project else own),
                   ("random .ciao", plain), ("random .steps", steps),
                   ("damaged", damaged_programs(folder, originals, seeds))]
        return all([compare_all(title, compiler, paths, options.keep) for title, paths in batches])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
