"""A backtracking search, on stage0 and natively, beside SWI-Prolog."""

from measure import PEERS, WORKLOADS, Bench, Job, heading, row

SOURCE = WORKLOADS / "queens.cnp"
QUEENS = 11
FOUND = "Number of solutions: 2680"


def run(bench: Bench) -> None:
    native = bench.scratch / "queens"
    bench.run([bench.ciao, "build", SOURCE, f"n={QUEENS}", "-o", native])
    peer = ["swipl", "-O", str(PEERS / "queens.pl")]
    jobs = {
        "stage0": Job([bench.ciao, "run", SOURCE, f"n={QUEENS}"], FOUND),
        "native": Job([native], FOUND),
        "SWI-Prolog, less its start": Job([*peer, str(QUEENS)], FOUND, idle=[*peer, "1"]),
    }
    times = bench.seconds(*jobs.values())
    heading("cinnamons", f"{QUEENS} queens", "ms", "time / Prolog")
    for name, seconds in zip(jobs, times):
        row(name, f"{seconds * 1e3:.0f}", f"{seconds / times[-1]:.2f}")
