"""`ciao verify` beside SPIN, on dining philosophers whose states are the same in both."""

import statistics

from diners import Table, ciao_result, spin_result, spin_state_bytes
from measure import Bench, BenchmarkError, Run, heading, row

# SPIN's searches: the compiler's flags, and options for a stack that fits the depth. Only its
# depth-first search finds cycles.
Searches = dict[str, tuple[list[str], list[str]]]
SAFETY: Searches = {"breadth-first": (["-DBFS"], []), "depth-first": ([], ["-m1500000"])}
LIVENESS: Searches = {"nested depth-first": ([], ["-a", "-m1500000"])}


def rate(states: int, runs: list[Run]) -> float:
    return states / seconds(runs)


def seconds(runs: list[Run]) -> float:
    return statistics.median(run.user_seconds for run in runs)


def large_table(bench: Bench, table: Table, searches: Searches) -> None:
    commands = {"ciao verify": table.lay_for_ciao(bench)}
    for name, (flags, options) in searches.items():
        pan = table.lay_for_spin(bench, "-O2", *flags).rename(bench.scratch / name)
        commands[f"SPIN, {name}"] = [pan, "-n", "-w22", *options]

    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(min(bench.samples, 3)):
        for name, command in commands.items():
            runs[name].append(bench.run(command))

    ours = runs["ciao verify"]
    result = ciao_result(ours[0])
    title = f"verify: {table.seats} philosophers, {'liveness' if table.liveness else 'safety'}"
    columns = ["states", "M states/s", "ours / that", "time / ours", "bytes a state"]
    heading(title, "verifier", *columns)
    for name, own in runs.items():
        found = result if own is ours else spin_result(own[0])
        # For liveness, SPIN's states are those of a product with its claim and its fairness.
        if found.fails != result.fails or (found != result and not table.liveness):
            raise BenchmarkError(f"ciao verify finds {result}, but SPIN {found}")
        size = own[0].peak_bytes if own is ours else spin_state_bytes(own[0])
        row(
            name,
            f"{found.states:,}",
            f"{rate(found.states, own) / 1e6:.2f}",
            f"{rate(result.states, ours) / rate(found.states, own):.1f}",
            f"{seconds(own) / seconds(ours):.1f}",
            f"{size / found.states:.0f}",
        )


def small_table(bench: Bench) -> None:
    table = Table(5, mended=False)
    ours = bench.wall_seconds(table.lay_for_ciao(bench), "no-deadlock: fails", status=1)
    steps = [bench.run(step) for step in [*table.spin_steps(bench, "-O2"), ["./pan", "-w16"]]]
    if not spin_result(steps[-1]).fails:
        raise BenchmarkError("SPIN finds no deadlock at the table that has one")
    heading("verify: 5 philosophers, from source to verdict", "verifier", "ms")
    row("ciao verify", f"{ours * 1e3:.1f}")
    row("spin -a, cc -O2, pan", f"{sum(step.wall_seconds for step in steps) * 1e3:.0f}")


def run(bench: Bench) -> None:
    smaller = 0 if bench.samples > 1 else 1
    large_table(bench, Table(12 - smaller, mended=True), SAFETY)
    large_table(bench, Table(10 - smaller, mended=True, liveness=True), LIVENESS)
    small_table(bench)
