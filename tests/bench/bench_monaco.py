"""A cycle of the injection-moulding machine, idle and making parts, on stage0 and natively."""

from pathlib import Path

from measure import ROOT, Bench, Job, Words, heading, row

SOURCE = ROOT / "ciao-src/monaco/moulding.monaco"
CYCLE = 10
CYCLES = 1_000_000


def script(cycles: int, is_busy: bool) -> list[str]:
    lines = ["answer pump.bar 140", *["machine.automatic"] * is_busy, f"wait {cycles * CYCLE}"]
    return [word for line in lines for word in ("-e", line)]


def peak_mebibytes(bench: Bench, engine: Words, cycles: int) -> str:
    """As the kernel counts it for the engine alone: this process's own size would hide it."""
    command = ["/usr/bin/time", "-f", "%M", *engine, *script(cycles, True)]
    return f"{int(bench.run(command, to=Path('/dev/null')).errors) / 1024:.1f}"


def run(bench: Bench) -> None:
    native = bench.scratch / "moulding"
    bench.run([bench.ciao, "build", SOURCE, "-o", native])
    engines: list[Words] = [[bench.ciao, "run", SOURCE], [native]]
    heading("Monaco", "the moulding machine", "stage0", "native", "stage0 / native")
    for label, is_busy in (("idle", False), ("busy, with its output", True)):
        expect = ", 24000)" if is_busy else ""  # the number of a part near the end
        times = bench.seconds(*(
            Job([*engine, *script(CYCLES, is_busy)], expect, idle=[*engine, *script(0, is_busy)])
            for engine in engines
        ))
        cells = [f"{seconds / CYCLES * 1e9:.0f}" for seconds in times]
        row(f"ns a cycle, {label}", *cells, f"{times[0] / times[1]:.1f}")
    for cycles in (10_000, 10_000_000):
        row(f"MiB after {cycles:,} cycles", *(peak_mebibytes(bench, e, cycles) for e in engines))
