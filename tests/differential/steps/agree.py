"""Runs seeded random `.steps` programs with procedures, records and `defer` on stage0 and the seed,
and some also as lowered text, on stage1 and natively. All must emit what a direct evaluation does,
and end in the same fault. With no options it runs the quick batch."""

from __future__ import annotations

import sys
from pathlib import Path

from driver import CIAO, built, ciao, execute, expect, lowered, option_parser, try_seeds
from programs import Program

SEED = Path(CIAO).with_name("ciao-seed")


def write(program: Program, source: Path) -> Path:
    """Writes the source, and returns the script that it puts beside it."""
    script = source.with_suffix(".events")
    source.write_text(program.text)
    script.write_text(program.script())
    return script


def main() -> int:
    parser = option_parser(__doc__, count=100)
    parser.add_argument("--tower-every", type=int, default=10, metavar="N", help="0 for none")
    parser.add_argument("--native-every", type=int, default=50, metavar="N", help="0 for none")
    parser.add_argument("--write", type=Path, metavar="FOLDER",
                        help="only write each program and its script, as SEED.steps and .events")
    options = parser.parse_args()
    if options.write:
        options.write.mkdir(parents=True, exist_ok=True)
        for seed in range(options.seed, options.seed + options.count):
            write(Program(seed), options.write / f"{seed}.steps")
        return 0

    def test(seed: int, folder: Path) -> None:
        program, source = Program(seed), folder / "random.steps"
        script = ("-s", write(program, source))
        output, fault = program.evaluate()
        wanted = output, int(fault is not None), fault or ""
        expect(ciao("run", source, *script), *wanted)
        expect(execute(SEED, source, *script), *wanted)
        if options.tower_every > 0 and seed % options.tower_every == 0:
            expect(ciao("run", lowered(source), *script), *wanted)
            expect(ciao("run", source, *script, "--depth", 1), *wanted)
        if options.native_every > 0 and seed % options.native_every == 0:
            expect(execute(built(source), *script), *wanted)

    return int(not try_seeds(".steps", test, options.seed, options.count))


if __name__ == "__main__":
    sys.exit(main())
