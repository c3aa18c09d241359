"""`ciao verify` beside SPIN, on dining philosophers whose states are the same in both."""

import statistics

from diners import Result, Table, ciao_result, spin_result
from measure import Bench, BenchmarkError, Run, heading, row

# SPIN's two searches, with a table that fits the states and a stack that fits the depth.
SPIN_SEARCHES: dict[str, tuple[list[str], list[str]]] = {
    "breadth-first": (["-DBFS"], []),
    "depth-first": ([], ["-m4000000"]),
}


def require_same(ours: Result, theirs: Result) -> None:
    if ours != theirs:
        raise BenchmarkError(f"ciao verify finds {ours}, but SPIN {theirs}")


def seconds(runs: list[Run]) -> float:
    return statistics.median(run.user_seconds for run in runs)


def large_table(bench: Bench) -> None:
    table = Table(13 if bench.samples > 1 else 11, mended=True)
    commands = {"ciao verify": table.lay_for_ciao(bench)}
    for name, (flags, options) in SPIN_SEARCHES.items():
        pan = table.lay_for_spin(bench, "-O2", *flags).rename(bench.scratch / name)
        commands[f"SPIN, {name}"] = [pan, f"-w{2 * table.seats - 3}", *options]

    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(min(bench.samples, 3)):
        for name, command in commands.items():
            runs[name].append(bench.run(command))

    ours = runs["ciao verify"]
    result = ciao_result(ours[0])
    title = f"verify: {table.seats} philosophers, {result.states:,} states"
    heading(title, "verifier", "M states/s", "time / ours", "bytes a state")
    for name, own in runs.items():
        if own is not ours:
            require_same(result, spin_result(own[0]))
        rate = result.states / seconds(own) / 1e6
        size = own[0].peak_bytes / result.states
        row(name, f"{rate:.2f}", f"{seconds(own) / seconds(ours):.1f}", f"{size:.0f}")


def small_table(bench: Bench) -> None:
    table = Table(5, mended=False)
    ours = bench.wall_seconds(table.lay_for_ciao(bench), "no-deadlock: fails", status=1)
    steps = [bench.run(step) for step in [*table.spin_steps("-O2"), ["./pan", "-w16"]]]
    if not spin_result(steps[-1]).deadlocks:
        raise BenchmarkError("SPIN finds no deadlock at the table that has one")
    heading("verify: 5 philosophers, from source to verdict", "verifier", "ms")
    row("ciao verify", f"{ours * 1e3:.1f}")
    row("spin -a, cc -O2, pan", f"{sum(step.wall_seconds for step in steps) * 1e3:.0f}")


def run(bench: Bench) -> None:
    large_table(bench)
    small_table(bench)
