"""Procedures of `.steps` beside Lua 5.4's functions, built natively and on stage0."""

from measure import PEERS, WORKLOADS, Bench, Job, heading, row

RESULT = "9227465"


def run(bench: Bench) -> None:
    heading(".steps", "workload", "native / Lua", "stage0 / Lua")
    source, built = WORKLOADS / "fibonacci.steps", bench.scratch / "fibonacci"
    bench.run([bench.ciao, "build", source, "-o", built])
    native, stage0, lua = bench.seconds(
        Job([built], RESULT),
        Job([bench.ciao, "run", source], RESULT),
        Job(["lua5.4", PEERS / "fibonacci.lua"], RESULT),
    )
    row("fibonacci", f"{native / lua:.2f}", f"{stage0 / lua:.2f}")
