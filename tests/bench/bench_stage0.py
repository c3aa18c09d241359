"""stage0 beside LuaJIT and Lua 5.4, the cost of a trace, and the time to start."""

import statistics

import automata
from measure import PEERS, ROOT, WORKLOADS, Bench, Words, heading, row


def run(bench: Bench) -> None:
    heading("stage0", "workload", "M events/s", "time / LuaJIT", "time / Lua 5.4")
    for workload in automata.ALL:
        ours, luajit, lua = bench.seconds(
            workload.on_engine([bench.ciao, "run", workload.source]),
            workload.on_peer(["luajit", PEERS / "automata.lua"]),
            workload.on_peer(["lua5.4", PEERS / "automata.lua"]),
        )
        rate = workload.events / ours / 1e6
        row(workload.name, f"{rate:.0f}", f"{ours / luajit:.2f}", f"{ours / lua:.2f}")

    trace = bench.scratch / "trace"
    collatz = WORKLOADS / "collatz.ciao"
    command: Words = [bench.ciao, "run", collatz, "-e", "main.start(12000)", "--trace"]
    seconds = statistics.median(
        bench.run(command, to=trace).wall_seconds for _ in range(bench.samples)
    )
    with trace.open("rb") as lines:
        count = sum(1 for _ in lines)
    trace.unlink()
    row("--trace to a file, M lines/s", f"{count / seconds / 1e6:.1f}")

    lamp: Words = [bench.ciao, "run", ROOT / "ciao-src/examples/lamp.ciao", "-e", "wall.press"]
    row("ciao run lamp.ciao, ms", f"{bench.wall_seconds(lamp) * 1e3:.1f}")
