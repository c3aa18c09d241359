"""Runs seeded random MPL programs by the rules, on stage0, on stage1 and natively, and requires the
same output and exit status from all. With no options it runs the quick batch."""

from __future__ import annotations

import sys
from pathlib import Path

import generate
from driver import Disagreement, built, ciao, execute, expect, option_parser, try_seeds


def main() -> int:
    parser = option_parser(__doc__, count=300)
    parser.add_argument("--native-every", type=int, default=30, metavar="N", help="0 for none")
    parser.add_argument("--spec", default="mpl7", help="the rule file")
    parser.add_argument("--show", action="store_true", help="only print the first program")
    options = parser.parse_args()
    if options.show:
        sys.stdout.write(generate.program(options.seed))
        return 0

    def test(seed: int, folder: Path) -> None:
        source = folder / "random.mpl"
        source.write_text(generate.program(seed))
        rules = ciao("rules", options.spec, source)
        if rules.status not in (0, 1):
            raise Disagreement(f"the rules end with status {rules.status}:\n{rules.errors}")
        expect(ciao("run", source), rules.output, rules.status)
        expect(ciao("run", source, "--depth", 1), rules.output, rules.status)
        if options.native_every > 0 and seed % options.native_every == 0:
            expect(execute(built(source)), rules.output, rules.status)

    return int(not try_seeds("MPL", test, options.seed, options.count))


if __name__ == "__main__":
    sys.exit(main())
