"""How every benchmark times a command and prints a result. docs/performance.md gives the method."""

from __future__ import annotations

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORKLOADS = HERE / "workloads"
PEERS = HERE / "peers"

Words = Sequence["str | Path"]


class BenchmarkError(Exception):
    """A command failed or gave a wrong result, so its time means nothing."""


@dataclass
class Run:
    output: str
    errors: str
    user_seconds: float
    wall_seconds: float
    peak_bytes: int


@dataclass
class Job:
    """A command to time. Its output must hold `expect`; the time of `idle` is taken off."""

    command: Words
    expect: str = ""
    idle: Words | None = None


@dataclass
class Bench:
    ciao: Path
    scratch: Path
    samples: int
    sample_seconds: float

    def run(self, command: Words, expect: str = "", status: int = 0, to: Path | None = None) -> Run:
        """Runs a command once in the scratch folder. Output that goes `to` a file is not read."""
        with (to.open("wb") if to else tempfile.TemporaryFile()) as output:
            with tempfile.TemporaryFile() as errors:
                start = time.perf_counter()
                process = subprocess.Popen(
                    command,
                    cwd=self.scratch,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=errors,
                )
                _, code, usage = os.wait4(process.pid, 0)
                wall_seconds = time.perf_counter() - start
                process.returncode = os.waitstatus_to_exitcode(code)
                output.seek(0)
                errors.seek(0)
                texts = ["" if to else output.read().decode(errors="replace"),
                         errors.read().decode()]
        if process.returncode != status or expect not in texts[0]:
            words = " ".join(map(str, command))
            raise BenchmarkError(f"{words}: exit {process.returncode}\n{''.join(texts)[-2000:]}")
        return Run(texts[0], texts[1], usage.ru_utime, wall_seconds, usage.ru_maxrss * 1024)

    def sample(self, job: Job) -> float:
        """The user time of one run, as the mean of as many as fill a sample."""
        runs = [self.run(job.command, job.expect)]
        while sum(run.wall_seconds for run in runs) < self.sample_seconds:
            runs.append(self.run(job.command, job.expect))
        idle = self.run(job.idle).user_seconds if job.idle else 0.0
        return max(statistics.mean(run.user_seconds for run in runs) - idle, 1e-9)

    def seconds(self, *jobs: Job) -> list[float]:
        """Each job's median user time. The jobs take turns, so a busy spell slows them alike."""
        rounds = [[self.sample(job) for job in jobs] for _ in range(self.samples)]
        return [statistics.median(times) for times in zip(*rounds)]

    def wall_seconds(self, command: Words, expect: str = "", status: int = 0) -> float:
        """The median time from start to exit of a short command."""
        return statistics.median(self.run(command, expect, status).wall_seconds for _ in range(21))


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}")
    row(*columns)


def row(label: str, *cells: str) -> None:
    print(f"  {label:<34}" + "".join(f"{cell:>16}" for cell in cells), flush=True)
