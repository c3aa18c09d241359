"""Runs the programs of `ciao fixpoint --random` on stage0 and on the seed, and requires the same
trace and exit status. With no options it runs the quick batch."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from driver import CIAO, ciao, execute, expect, option_parser, succeed, try_seeds

SEED = Path(CIAO).with_name("ciao-seed")
BATCH = 500  # how many programs are written at a time


def main() -> int:
    options = option_parser(__doc__, count=300).parse_args()
    with tempfile.TemporaryDirectory() as batch:

        def test(seed: int, _: Path) -> None:
            source = Path(batch, f"random-{seed}.ciao")
            script = source.with_suffix(".events")
            if not source.exists():
                succeed(ciao("fixpoint", "--random", BATCH, "--seed", seed, "--write", batch))
            limit = script.read_text("utf-8").split("\n")[0].split()[2:]
            words = [source, "-s", script, *limit, "--trace"]
            on_stage0 = ciao("run", *words)
            expect(execute(SEED, *words), on_stage0.output, on_stage0.status)
            source.unlink()
            script.unlink()

        return int(not try_seeds("the seed", test, options.seed, options.count))


if __name__ == "__main__":
    sys.exit(main())
