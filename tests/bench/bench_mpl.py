"""MPL beside Lua 5.4, built natively and on stage0; and the rule engine's steps a second."""

from dataclasses import dataclass

from measure import PEERS, WORKLOADS, Bench, Job, heading, row


@dataclass
class Workload:
    name: str
    size: int  # as its files have it
    result: int
    small_size: int  # for the rules
    small_result: int


ALL = [
    Workload("fibonacci", 35, 9_227_465, 24, 46_368),
    Workload("sieve", 10_000_000, 664_579, 20_000, 2_262),
]


def steps_a_second(bench: Bench, workload: Workload) -> float:
    text = (WORKLOADS / f"{workload.name}.mpl").read_text()
    source = bench.scratch / "small.mpl"
    source.write_text(text.replace(f"({workload.size})", f"({workload.small_size})"))
    job = Job([bench.ciao, "rules", "mpl7", source, "--stats"], f"{workload.small_result}\n")
    steps = int(bench.run(job.command, job.expect).errors.split()[0])
    return steps / bench.seconds(job)[0]


def run(bench: Bench) -> None:
    heading("MPL", "workload", "native / Lua", "stage0 / Lua", "M rule steps/s")
    for workload in ALL:
        source, built = WORKLOADS / f"{workload.name}.mpl", bench.scratch / workload.name
        result = f"{workload.result}\n"
        bench.run([bench.ciao, "build", source, "-o", built])
        native, stage0, lua = bench.seconds(
            Job([built], result),
            Job([bench.ciao, "run", source], result),
            Job(["lua5.4", PEERS / f"{workload.name}.lua"], result),
        )
        rate = steps_a_second(bench, workload) / 1e6
        row(workload.name, f"{native / lua:.2f}", f"{stage0 / lua:.2f}", f"{rate:.1f}")
