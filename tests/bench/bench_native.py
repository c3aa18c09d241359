"""Native programs beside the same automata in hand-written C, and the time to build one."""

import automata
from measure import PEERS, ROOT, Bench, heading, row


def run(bench: Bench) -> None:
    peer = bench.scratch / "automata"
    bench.run(["cc", "-O2", "-o", peer, PEERS / "automata.c"])
    heading("native", "workload", "M events/s", "time / C", "build, s")
    for workload in automata.ALL:
        program = bench.scratch / workload.name
        build = bench.run([bench.ciao, "build", workload.source, "-o", program])
        ours, theirs = bench.seconds(workload.on_engine([program]), workload.on_peer([peer]))
        rate = workload.events / ours / 1e6
        row(workload.name, f"{rate:.0f}", f"{ours / theirs:.2f}", f"{build.wall_seconds:.1f}")

    for source in "stage1/stage1.ciao", "ciao-src/compiler/compiler.steps":
        build = bench.run([bench.ciao, "build", ROOT / source, "-o", bench.scratch / "large"])
        row(source, "", "", f"{build.wall_seconds:.1f}")
