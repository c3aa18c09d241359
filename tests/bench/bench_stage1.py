"""What each level of stage1 costs, in events."""

import re

from measure import WORKLOADS, Bench, Words, heading, row


def run(bench: Bench) -> None:
    heading("stage1, on collatz(100)", "level", "events", "/ level above")
    command: Words = [bench.ciao, "run", WORKLOADS / "collatz.ciao", "-e", "main.start(100)"]
    stats = bench.run([*command, "--depth", "2", "--stats"], "main.result(3142)").errors
    events = [int(count) for count in re.findall(r"(\d+) events", stats)]
    for level, count in enumerate(events):
        row(str(level), str(count), f"{count / events[level - 1]:.1f}" if level else "")
