"""Holds the verdicts of `ciao verify` against SPIN's, on the examples and on random programs."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from driver import SECONDS, Disagreement, TooLong, ciao, expect, option_parser, succeed, try_seeds
from generate import generate
from model import Parser
from promela import Writer

EXAMPLES = Path(__file__).resolve().parents[3] / "ciao-src/examples"
REQUIREMENTS = {"peterson": "peterson.req", "dekker": "dekker.req", "election": "election.req",
                "alternating-bit": "alternating-bit-liveness.req"}

SEARCH = ["./pan", "-a", "-b", "-n", "-w18", "-m200000"]

liveness_verdicts: Counter[str] = Counter()


def run_in(folder: Path, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=SECONDS)
    if "too small" in done.stdout:
        raise TooLong  # SPIN's search went deeper than its stack
    if done.returncode != 0 or "nfull" in done.stdout:
        raise Disagreement(f"{' '.join(command)} went wrong:\n{done.stdout}{done.stderr}")
    return done.stdout


def spin_verdicts(source: Path, requirements: Path, folder: Path) -> dict[str, str]:
    plain = ciao("lower", source)
    succeed(plain)
    writer = Writer(Parser(plain.output).program(), requirements.read_text())
    (folder / "model.pml").write_text(writer.text())
    run_in(folder, "spin", "-a", "model.pml")
    run_in(folder, "clang", "-w", "-O0", "-DNOREDUCE", "-DNOFAIR", "-o", "pan", "pan.c")
    return {name: "holds" if "errors: 0" in
            run_in(folder, *SEARCH, "-N", f"claim{i}") else "fails"
            for i, name in enumerate(writer.claims())}


def check_lasso(source: Path, requirements: Path, line: str, folder: Path) -> None:
    """The counterexample of one requirement replays as it is. So does a loop of inputs three times
    over, with the same lines each time, but for the clock."""
    kept = [each for each in requirements.read_text().splitlines() if each.startswith("fair ")]
    trace = folder / "lasso"
    ciao("verify", source, "-r", "-", "--counterexample", trace, stdin="\n".join([*kept, line]))
    text = trace.read_text()
    way_in, _, loop = text.partition("loop for ever\n")
    if loop.startswith(("input", "wait")):
        text = way_in + 3 * loop
        trace.write_text(text)

    def timeless(lines: str) -> list[str]:
        return [each for each in lines.splitlines() if each.split()[0] not in ("time", "timer")]

    if timeless(ciao("run", source, "--replay", trace, "--trace").output) != timeless(text):
        raise Disagreement(f"this does not replay:\n{text}")


def compare(source: Path, requirements: Path, folder: Path) -> None:
    verdicts = spin_verdicts(source, requirements, folder)
    expect(ciao("verify", source, "-r", requirements),
           "".join(f"{name}: {verdict}\n" for name, verdict in verdicts.items()),
           status=int("fails" in verdicts.values()))
    for line in requirements.read_text().splitlines():
        if line.startswith(("eventually", "whenever")):
            verdict = verdicts[line.split()[1].rstrip(":")]
            liveness_verdicts[verdict] += 1
            if verdict == "fails":
                check_lasso(source, requirements, line, folder)


def compare_random(seed: int, folder: Path) -> None:
    paths = folder / "random.ciao", folder / "random.req"
    for path, text in zip(paths, generate(seed)):
        path.write_text(text)
    compare(*paths, folder)


def main() -> bool:
    parser = option_parser(__doc__, count=4)
    parser.add_argument("--no-examples", action="store_true", help="only the random programs")
    options = parser.parse_args()
    if not options.no_examples:
        with tempfile.TemporaryDirectory() as folder:
            for name, requirements in REQUIREMENTS.items():
                for twin in (name, f"{name}-broken"):
                    compare(EXAMPLES / f"{twin}.ciao", EXAMPLES / requirements, Path(folder))
        print(f"spin: {2 * len(REQUIREMENTS)} examples agreed")
    is_well = try_seeds("spin", compare_random, options.seed, options.count)
    print(f"of the liveness requirements, {liveness_verdicts['holds']} held and "
          f"{liveness_verdicts['fails']} failed")
    return is_well


if __name__ == "__main__":
    sys.exit(not main())
