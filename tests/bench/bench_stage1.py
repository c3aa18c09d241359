"""What each level of stage1 costs, in events, and how long depth 2 takes."""

import re

from measure import WORKLOADS, Bench, Job, Words, heading, row


def run(bench: Bench) -> None:
    heading("stage1, on collatz(100)", "level", "events", "/ level above")
    command: Words = [bench.ciao, "run", WORKLOADS / "collatz.ciao", "-e", "main.start(100)"]
    stats = bench.run([*command, "--depth", "2", "--stats"], "main.result(3142)").errors
    events = [int(count) for count in re.findall(r"(\d+) events", stats)]
    for level, count in enumerate(events):
        row(str(level), str(count), f"{count / events[level - 1]:.1f}" if level else "")
    (seconds,) = bench.seconds(Job([*command, "--depth", "2"], "main.result(3142)"))
    row("depth 2, ms", f"{seconds * 1e3:.0f}")
