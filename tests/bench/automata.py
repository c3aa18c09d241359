"""The four CIAO workloads, which the peers in peers/ repeat event for event."""

from dataclasses import dataclass
from pathlib import Path

from measure import WORKLOADS, Job, Words


@dataclass
class Workload:
    name: str
    size: int
    checksum: int
    events: int

    @property
    def source(self) -> Path:
        return WORKLOADS / f"{self.name}.ciao"

    @property
    def result(self) -> str:
        return f"main.result({self.checksum})\n"

    def on_engine(self, engine: Words) -> Job:
        """`engine` takes script lines: `ciao run FILE`, or a native program."""
        return Job(
            [*engine, "-e", f"main.start({self.size})"],
            self.result,
            idle=[*engine, "-e", "main.start(0)"],
        )

    def on_peer(self, peer: Words) -> Job:
        return Job([*peer, self.name, str(self.size)], self.result, idle=[*peer, self.name, "0"])


ALL = [
    Workload("pingpong", 15_000_000, 225_000_015_000_000, 30_000_001),
    Workload("ring", 3_750_000, 595_103_657, 30_000_017),
    Workload("collatz", 135_000, 14_925_810, 30_121_622),
    Workload("sieve", 5_500_000, 380_800, 29_228_503),
]
