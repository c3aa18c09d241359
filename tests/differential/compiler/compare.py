"""Holds the compiler in CIAO against the C front end, on one source file or on several."""

from __future__ import annotations

import json
import re
import subprocess
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from driver import CIAO, SECONDS, Disagreement

ROOT = Path(__file__).resolve().parents[3]
MAIN = ROOT / "ciao-src/compiler/main.steps"
PLACE = rb"[^\s\"]+:\d+:\d+"
LARGE_OUTPUT_BYTES = 5_000_000
# What the compiler in CIAO may refuse although C accepts it; docs/compiler.md lists both.
OWN_LIMITS = (b"this compiler's", b"UTF-16")


def run(*words: object) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([str(word) for word in words], stdin=subprocess.DEVNULL,
                          capture_output=True, timeout=SECONDS)


def printed_by(*words: object) -> bytes:
    done = run(CIAO, *words)
    if done.returncode != 0:
        raise Disagreement(f"ciao {words} failed:\n{done.stderr.decode(errors='replace')}")
    return done.stdout


def loading_script(path: Path) -> bytes:
    """The inputs that stage1 gets before its start."""
    command = [CIAO, "run", str(path), "--depth=1", "--trace-level=1", "-e", "wait 0"]
    lines = []
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as level1:
        assert level1.stdout is not None
        for line in level1.stdout:
            if line.startswith(b"input dispatcher.start"):
                break
            if line.startswith(b"input "):
                lines.append(line.removeprefix(b"input "))
        level1.kill()
    return b"".join(lines)


def expected_outputs(path: Path) -> dict[str, bytes]:
    """What each event must print for a source that the C front end accepts."""
    outputs = {"showTokens": printed_by("compile", "--dump=tokens", path),
               "showTree": printed_by("compile", "--dump=tree", path)}
    listing = run(CIAO, "compile", "--dump=bytecode", path)
    if listing.returncode == 0:  # it is no library
        outputs["showBytecode"] = listing.stdout
        outputs["toBytecode"] = loading_script(path)
        outputs["toC"] = printed_by("build", path, "--emit-c", "--no-runtime")
    return outputs


def first_difference(expected: bytes, got: bytes) -> str:
    pairs = zip(expected.splitlines() + [b"(the end)"], got.splitlines() + [b"(the end)"])
    return next((f"line {number}\n  C:    {ours[:200]!r}\n  CIAO: {theirs[:200]!r}"
                 for number, (ours, theirs) in enumerate(pairs, 1) if ours != theirs), "line ends")


@dataclass
class Compiler:
    command: list[str]
    tally: Counter[str] = field(default_factory=Counter)

    def send(self, path: Path, *events: str) -> subprocess.CompletedProcess[bytes]:
        quoted = json.dumps(str(path), ensure_ascii=False)
        lines = ['answer compiler.file from files "/"']
        lines += [f"compiler.{event}({quoted})" for event in events]
        return run(*self.command, "--raw", *(word for line in lines for word in ("-e", line)))

    def compare(self, path: Path) -> None:
        """Raises Disagreement, or else counts in `tally` how the two agreed."""
        checked = run(CIAO, "check", path)
        if checked.returncode == 0:
            self.compare_outputs(path)
        else:
            self.compare_refusals(path, checked.stderr)

    def compare_outputs(self, path: Path) -> None:
        outputs = expected_outputs(path)
        # One run serves all the events, unless together they might pass the compiler's size limit.
        is_small = sum(map(len, outputs.values())) < LARGE_OUTPUT_BYTES
        batches = [list(outputs)] if is_small else [[event] for event in outputs]
        if "toC" not in outputs:
            batches.append(["showAutomata"])  # a library must still pass the checks
        for events in batches:
            done = self.send(path, *events)
            if any(limit in done.stderr for limit in OWN_LIMITS) and self.refusal_place(done):
                self.tally["past a limit of the compiler in CIAO"] += 1
                return
            if done.returncode != 0:
                said = done.stderr[:600].decode(errors="replace")
                raise Disagreement(f"{path}: only C accepts it\n{said}")
            expected = b"".join(outputs.get(event, done.stdout) for event in events)
            if done.stdout != expected:
                raise Disagreement(f"{path}: the output of {', '.join(events)} differs at "
                                   f"{first_difference(expected, done.stdout)}")
        self.tally["accepted, with the same bytes"] += 1

    def compare_refusals(self, path: Path, errors: bytes) -> None:
        done = self.send(path, "showAutomata")
        place = self.refusal_place(done)
        if place is None:
            said = (errors[:600] + b"but the compiler in CIAO:\n" + done.stderr[:600])
            raise Disagreement(f"{path}: only C refuses it\n{said.decode(errors='replace')}")
        places = re.findall(b"^(" + PLACE + b"): error", errors, re.MULTILINE)
        self.tally["refused at the place of C's first error" if place in places[:1] else
                   "refused at the place of a later error" if place in places else
                   "refused at another place"] += 1

    @staticmethod
    def refusal_place(done: subprocess.CompletedProcess[bytes]) -> bytes | None:
        """A refusal is a `fail` with a place. Any other fault is a crash."""
        found = re.search(rb"error: .*?(" + PLACE + b"): ", done.stderr)
        return found[1] if done.returncode == 1 and found else None
