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
    fails: bool


def number_before(words: str, text: str) -> float:
    match = re.search(rf"([0-9.e+]+)\s{words}", text)
    if match is None:
        raise BenchmarkError(f"no count of {words} in:\n{text[-2000:]}")
    return float(match[1])


@dataclass
class Table:
    seats: int
    mended: bool  # the last philosopher takes his forks in the other order
    liveness: bool = False  # the requirement is that seat 0 never starves, and not only no deadlock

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

    def requirement(self) -> str:
        if not self.liveness:
            return "live no-deadlock\n"
        fair = "".join(f"fair seat{k}.reach, seat{k}.full\n" for k in range(self.seats))
        waits = "seat0.state != Thinking & seat0.state != Eating"
        return f"{fair}whenever served: {waits} eventually seat0.state = Eating\n"

    def lay_for_ciao(self, bench: Bench) -> Words:
        """Writes the program and its requirement. Returns the command that checks them."""
        seats = range(self.seats)
        shutil.copy(WORKLOADS / "diners.ciao", bench.scratch)
        (bench.scratch / "table.req").write_text(self.requirement())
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

    def spin_steps(self, bench: Bench, *flags: str) -> list[Words]:
        """Writes the model. Returns the commands that make SPIN's verifier, with no reduction."""
        shutil.copy(PEERS / "diners.pml", bench.scratch)
        (bench.scratch / "seats.h").write_text("".join(f"SEAT({k})\n" for k in range(self.seats)))
        sizes = [f"-DSEATS={self.seats}", f"-DMENDED={self.mended:d}"]
        kind = [] if self.liveness else ["-DSAFETY"]
        quick = ["-DNOREDUCE", "-DNOFAIR", "-DNOBOUNDCHECK"]
        return [
            ["spin", *sizes, f"-DLIVENESS={self.liveness:d}", "-a", "diners.pml"],
            ["cc", "-w", *kind, *quick, *flags, "-o", "pan", "pan.c"],
        ]

    def lay_for_spin(self, bench: Bench, *flags: str) -> Path:
        for command in self.spin_steps(bench, *flags):
            bench.run(command)
        return bench.scratch / "pan"


def ciao_result(run: Run) -> Result:
    return Result(int(number_before("states", run.errors)), "fails" in run.output)


def spin_result(run: Run) -> Result:
    """A state that the nested search for cycles visits again counts again."""
    if "too small" in run.output:
        raise BenchmarkError(f"SPIN's search was cut short:\n{run.output}")
    words = r"visited\)" if "visited)" in run.output else "states, stored"
    return Result(int(number_before(words, run.output)), "errors: 0" not in run.output)


def spin_state_bytes(run: Run) -> float:
    """What SPIN says that its states and their table take, without its search stack."""
    parts = ("actual memory usage for states", "memory used for hash table")
    return sum(number_before(words, run.output) for words in parts) * 2**20
