"""Native programs beside hand-written C, and the time to build one."""

import os

import automata
from measure import PEERS, ROOT, Bench, heading, row

LAMP = ROOT / "ciao-src/examples/lamp.ciao"
HAVE_LOOPS = "collatz", "sieve"


def run(bench: Bench) -> None:
    os.environ["XDG_CACHE_HOME"] = str(bench.scratch / "cache")
    first = bench.run([bench.ciao, "build", LAMP, "-o", "lamp"])
    for peer in "automata", "loops":
        bench.run(["cc", "-O2", "-o", bench.scratch / peer, PEERS / f"{peer}.c"])

    heading("native", "workload", "M events/s", "/ C automata", "/ C loop", "build, s")
    for workload in automata.ALL:
        program = bench.scratch / workload.name
        build = bench.run([bench.ciao, "build", workload.source, "-o", program])
        peers = ["automata", "loops"] if workload.name in HAVE_LOOPS else ["automata"]
        ours, *theirs = bench.seconds(
            workload.on_engine([program]),
            *(workload.on_peer([bench.scratch / peer]) for peer in peers),
        )
        ratios = [f"{ours / seconds:.2f}" for seconds in theirs] + [""]
        rate = workload.events / ours / 1e6
        row(workload.name, f"{rate:.0f}", *ratios[:2], f"{build.wall_seconds:.1f}")

    heading("ciao build", "program", "seconds", "/ cc hello.c")
    hello = bench.scratch / "hello.c"
    hello.write_text('#include <stdio.h>\nint main(void) { puts("hello"); }\n')
    unit = bench.wall_seconds(["cc", "-O2", "-o", "hello", hello])
    lamp = bench.wall_seconds([bench.ciao, "build", LAMP, "-o", "lamp"])
    for label, seconds in ("the lamp, with an empty cache", first.wall_seconds), ("again", lamp):
        row(label, f"{seconds:.2f}", f"{seconds / unit:.1f}")
    for source in "stage1/stage1.ciao", "ciao-src/compiler/main.steps":
        build = bench.run([bench.ciao, "build", ROOT / source, "-o", bench.scratch / "large"])
        row(source, f"{build.wall_seconds:.1f}")
