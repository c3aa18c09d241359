"""usage: compare.py [COUNT [FIRST_SEED]]

Runs random programs on `ciao` and on oracle.py, and compares what they say and how they end. Every
fourth is run from the text that `ciao lower` prints.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random

from oracle import Fault, Machine
from programs import make_program, spell_program

CIAO = os.environ.get("CIAO", str(Path(__file__).resolve().parents[3] / "build/ciao"))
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


def compare(seed: int, folder: Path) -> int:
    """Returns how many things were said alike."""
    random = Random(seed)
    machine = Machine(make_program(random))
    script, fault = drive(machine, random)
    text = spell_program(machine.program)
    source = folder / "random.monaco"
    source.write_text(text)
    if seed % 4 == 0:
        lowered = subprocess.run([CIAO, "lower", source], capture_output=True, check=True)
        source = folder / "random.ciao"
        source.write_bytes(lowered.stdout)
    run = subprocess.run([CIAO, "run", source, "-s", "-", "--trace"], input="\n".join(script),
                         capture_output=True, text=True, check=False)
    ends_alike = run.returncode == bool(fault) and fault in run.stderr
    if not ends_alike or said_in(run.stdout) != machine.said:
        sys.exit(f"{text}\nseed {seed}: expected {machine.said} {fault}\n"
                 f"but got {said_in(run.stdout)} {run.stderr}")
    return len(machine.said)


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
    with tempfile.TemporaryDirectory() as folder:
        said = sum(compare(seed, Path(folder)) for seed in range(first, first + count))
    if said == 0:
        sys.exit("the programs said nothing")
    print(f"{count} random Monaco programs agree with the oracle on {said} actions")


if __name__ == "__main__":
    main()
