"""Runs random Monaco programs on `ciao` and on oracle.py, and compares what they say and how they
end. Every fourth is run from the text that `ciao lower` prints."""

from __future__ import annotations

import re
import sys
from dataclasses import replace
from pathlib import Path
from random import Random

from driver import ciao, expect, lowered, option_parser, try_seeds
from oracle import Fault, Machine
from programs import make_program, spell_program

CYCLES = 40


def drive(machine: Machine, random: Random) -> tuple[list[str], str]:
    """Makes up a script while the oracle follows it. Returns it with the fault, if any."""
    sensor = "log" if machine.program.has_clock else "sensor"
    script = []
    for _ in range(CYCLES):
        levels = [random.randrange(5) for _ in range(3)]
        script += [f"answer {sensor}_{index}.level {level}" for index, level in enumerate(levels)]
        while random.random() < 0.25:
            name, argument = random.choice(["r0", "r0", "r1", "r2", "a0"]), random.randrange(5)
            script.append(f"boss.{name}({argument})")
            machine.outside.append((machine.boss, name, argument))
        script.append(f"wait {machine.program.cycle}")
        try:
            machine.cycle(levels)
        except Fault as fault:
            return script, str(fault)
    return script, ""


def said_in(trace: str) -> list[tuple[int, ...]]:
    said: list[tuple[int, ...]] = []
    now = 0
    for line in trace.splitlines():
        if line.startswith("time "):
            now = int(line[5:])
        elif found := re.match(r"  emit log_(\d)\.say\((\d+), (\d+)\)", line):
            said.append(tuple(map(int, found.groups())))
        elif found := re.match(r"  set log_(\d)_said = (\d+)", line):
            said.append((int(found[1]), now, int(found[2])))
    return said


def main() -> int:
    options = option_parser(__doc__, count=80).parse_args()
    actions = 0

    def test(seed: int, folder: Path) -> None:
        nonlocal actions
        random = Random(seed)
        machine = Machine(make_program(random))
        script, fault = drive(machine, random)
        source = folder / "random.monaco"
        source.write_text(spell_program(machine.program))
        if seed % 4 == 0:
            source = lowered(source)
        run = ciao("run", source, "-s", "-", "--trace", stdin="\n".join(script))
        expect(replace(run, output=f"{said_in(run.output)}\n"), f"{machine.said}\n",
               1 if fault else 0, fault)
        actions += len(machine.said)

    agree = try_seeds("Monaco", test, options.seed, options.count)
    print(f"actions compared: {actions}")
    return int(not agree or actions == 0)


if __name__ == "__main__":
    sys.exit(main())
