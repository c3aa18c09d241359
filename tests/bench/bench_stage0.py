"""stage0 beside LuaJIT and Lua 5.4, on the compiler, the cost of a trace, and the time to start."""

import re
import statistics

import automata
from measure import PEERS, ROOT, WORKLOADS, Bench, Job, Words, heading, row

COMPILER = ROOT / "ciao-src/compiler"


def compile_the_compiler(bench: Bench) -> None:
    """A real program, of calls, records and strings. Its peer is stage0 without the fast paths."""
    command: Words = [bench.ciao, "run", COMPILER / "main.steps", "--raw",
                      "-e", f'answer compiler.file from files "{COMPILER}"',
                      "-e", 'compiler.toC("main.steps")']
    expected = bench.run([bench.ciao, "build", COMPILER / "main.steps", "--emit-c", "--no-runtime"])
    stats = bench.run([*command, "--stats"], expected.output).errors
    events = int(re.findall(r"(\d+) events", stats)[0])
    fast, plain = bench.seconds(Job(command, expected.output),
                                Job([*command, "--no-fast-paths"], expected.output))
    heading("stage0, the compiler on itself", "workload", "M events/s", "seconds", "/ plain")
    row("toC", f"{events / fast / 1e6:.0f}", f"{fast:.2f}", f"{fast / plain:.2f}")


def run(bench: Bench) -> None:
    heading("stage0", "workload", "M events/s", "time / LuaJIT", "time / Lua 5.4", "quicker LuaJIT")
    for workload in automata.ALL:
        ours, tables, switches, lua = bench.seconds(
            workload.on_engine([bench.ciao, "run", workload.source]),
            workload.on_peer(["luajit", PEERS / "automata.lua"]),
            workload.on_peer(["luajit", PEERS / "switches.lua"]),
            workload.on_peer(["lua5.4", PEERS / "automata.lua"]),
        )
        luajit, peer = min((tables, "tables"), (switches, "switches"))
        rate = workload.events / ours / 1e6
        row(workload.name, f"{rate:.0f}", f"{ours / luajit:.2f}", f"{ours / lua:.2f}", peer)
    compile_the_compiler(bench)

    heading("stage0", "job", "result")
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
