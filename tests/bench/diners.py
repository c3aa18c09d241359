"""Lays a table of dining philosophers for `ciao verify` and for SPIN, and reads what each finds."""

from __future__ import annotations

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from measure import PEERS, WORKLOADS, Bench, BenchmarkError, Run, Words


@dataclass
class Result:
    states: int
    deadlocks: bool


def number_before(words: str, text: str) -> int:
    match = re.search(rf"([0-9.e+]+) {words}", text)
    if match is None:
        raise BenchmarkError(f"no count of {words} in:\n{text[-2000:]}")
    return int(float(match[1]))


@dataclass
class Table:
    seats: int
    mended: bool  # the last philosopher takes his forks in the other order

    def links(self, seat: int) -> str:
        own, following = f"fork{seat}", f"fork{(seat + 1) % self.seats}"
        first, second = f"{own}.rightAsks", f"{following}.leftAsks"
        if self.mended and seat == self.seats - 1:
            first, second = second, first
        he = f"seat{seat}"
        return (
            f"{he}.takeFirst <- {first}  {he}.takeSecond <- {second}\n"
            f"{he} <- {own}.release  {he} <- {following}.release\n"
            f"{own}.grantRight <- {he}.granted  {following}.grantLeft <- {he}.granted\n"
        )

    def lay_for_ciao(self, bench: Bench) -> Words:
        """Writes the program and its requirement. Returns the command that checks them."""
        seats = range(self.seats)
        shutil.copy(WORKLOADS / "diners.ciao", bench.scratch)
        (bench.scratch / "table.req").write_text("live no-deadlock\n")
        (bench.scratch / "table.ciao").write_text(
            'ciao Table use "diners.ciao" scheme objects\n'
            + "".join(f"seat{k} = new Philosopher(Thinking)\n" for k in seats)
            + "".join(f"fork{k} = new Fork(Free)\n" for k in seats)
            + "links\n"
            + "".join(map(self.links, seats))
            + "public\n"
            + "".join(f"seat{k}.hungry seat{k}.reach seat{k}.full\n" for k in seats)
            + ".\n"
        )
        return [bench.ciao, "verify", "table.ciao", "-r", "table.req"]

    def spin_steps(self, *flags: str) -> list[Words]:
        """The commands that make SPIN's verifier, `pan`, with no reduction."""
        sizes = [f"-DSEATS={self.seats}", f"-DMENDED={int(self.mended)}"]
        return [
            ["spin", *sizes, "-a", PEERS / "diners.pml"],
            ["cc", "-w", "-DSAFETY", "-DNOREDUCE", "-DNOFAIR", *flags, "-o", "pan", "pan.c"],
        ]

    def lay_for_spin(self, bench: Bench, *flags: str) -> Path:
        for command in self.spin_steps(*flags):
            bench.run(command)
        return bench.scratch / "pan"


def ciao_result(run: Run) -> Result:
    return Result(number_before("states", run.errors), "no-deadlock: fails" in run.output)


def spin_result(run: Run) -> Result:
    if "too small" in run.output:
        raise BenchmarkError(f"SPIN's search was cut short:\n{run.output}")
    return Result(number_before("states, stored", run.output), "errors: 0" not in run.output)
