#!/usr/bin/env python3
"""Runs transcripts against a built ciao: *.case files, and the console blocks of *.md files.

docs/testing.md gives the format.
"""

from __future__ import annotations

import argparse
import os
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from difflib import unified_diff
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECONDS_FOR_A_COMMAND = 120
ELLIPSIS = "..."


@dataclass
class Command:
    place: str
    text: str
    output: list[str] = field(default_factory=list)
    error_fragments: list[str] = field(default_factory=list)
    status: int = 0
    is_in_document: bool = False


def read_case_file(path: Path) -> Iterator[Command]:
    command = Command("", "")
    for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
        if line.startswith("$ "):
            command = Command(f"{path}:{number}", line[2:])
            yield command
        elif line.startswith("! "):
            command.error_fragments.append(line[2:])
        elif re.fullmatch(r"\? \d+", line):
            command.status = int(line[2:])
        elif line and not line.startswith("#"):
            command.output.append(line)


def read_document(path: Path) -> Iterator[Command]:
    """A console block shows both output streams. `$ echo $?` shows a status other than 0."""
    command = Command("", "")
    in_console = shows_status = False
    for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
        if line.startswith("```"):
            in_console = line == "```console"
        elif in_console and command.text.endswith("\\"):
            command.text += "\n" + line
        elif in_console and line == "$ echo $?":
            shows_status = True
        elif shows_status:
            command.status, shows_status = int(line), False
        elif in_console and line.startswith("$ "):
            command = Command(f"{path}:{number}", line[2:], is_in_document=True)
            yield command
        elif in_console:
            command.output.append(line)


def matches(lines: list[str], command: Command) -> bool:
    if not command.is_in_document:
        return lines == command.output
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == ELLIPSIS else re.escape(line) + r"\n"
        for line in command.output
    )
    return re.fullmatch(pattern, "".join(line + "\n" for line in lines)) is not None


def judge(command: Command, status: int, output: str, errors: str) -> str | None:
    """Returns what is wrong, if anything."""
    lines = output.removesuffix("\n").split("\n") if output else []
    if re.search(r"Sanitizer|\.[ch]:\d+:\d+: runtime error", errors):
        return errors
    if not matches(lines, command):
        difference = unified_diff(command.output, lines, "expected", "got", lineterm="")
        return "\n".join(list(difference)[:40]) + "\n" + errors[:2000]
    if status != command.status:
        return f"exit status {status}, expected {command.status}\n{errors[:2000]}"
    for fragment in command.error_fragments:
        if fragment.lower() not in errors.lower():
            return f"standard error lacks {fragment!r}\n{errors[:2000]}"
    return None


def run(command: Command, text: str, folder: Path, environment: dict[str, str]) -> str | None:
    with subprocess.Popen(
        ["bash", "-o", "pipefail", "-c", text],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT if command.is_in_document else subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            output, errors = process.communicate(timeout=SECONDS_FOR_A_COMMAND)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return f"no end in {SECONDS_FOR_A_COMMAND} s"
    return judge(
        command,
        process.returncode,
        output.decode("utf-8", "replace"),
        (errors or b"").decode("utf-8", "replace"),
    )


def mirror_project(folder: Path) -> Path:
    """A page's commands run as if from the project's root, but what they write is thrown away."""
    folder.mkdir()
    for entry in ROOT.iterdir():
        if not entry.name.startswith("."):
            (folder / entry.name).symlink_to(entry)
    return folder


def run_file(path: Path, ciao: Path, run_as: str) -> list[str | None]:
    """Runs a file's commands in order. Returns a complaint or None for each."""
    is_document = path.suffix == ".md"
    commands = list(read_document(path) if is_document else read_case_file(path))
    if run_as:
        commands = [command for command in commands if "ciao run " in command.text]
    results: list[str | None] = []
    with tempfile.TemporaryDirectory() as name:
        programs, scratch = Path(name, "bin"), Path(name, "scratch")
        programs.mkdir()
        scratch.mkdir()
        (programs / "ciao").symlink_to(ciao)
        (programs / "ciao-seed").symlink_to(ciao.with_name("ciao-seed"))
        folder = mirror_project(Path(name, "root")) if is_document else path.parent
        environment = {
            **os.environ,
            "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
            "NO_COLOR": "1",
            "CIAO": str(ciao),
            "ROOT": str(ROOT),
            "SCRATCH": str(scratch),
        }
        for command in commands:
            text = command.text.replace("ciao run ", f"{run_as} ") if run_as else command.text
            complaint = run(command, text, folder, environment)
            results.append(complaint and f"{command.place}: {text}\n{complaint}\n")
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="files, or folders of *.case files")
    parser.add_argument("--ciao", type=Path, default=ROOT / "build/ciao")
    parser.add_argument("--run-as", default="", help="stands for each `ciao run`; others are left")
    parser.add_argument("--skip", action="append", default=[], help="a file name to leave out")
    options = parser.parse_args()
    # A runner that is started in the background ignores SIGINT, and so would what it runs.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    files = [
        file
        for path in options.paths
        for file in (sorted(path.rglob("*.case")) if path.is_dir() else [path])
        if file.name not in options.skip
    ]
    passed = failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        ciao = options.ciao.resolve()
        for results in pool.map(lambda file: run_file(file, ciao, options.run_as), files):
            complaints = [result for result in results if result]
            print(*complaints, sep="\n", end="", flush=True)
            failed += len(complaints)
            passed += len(results) - len(complaints)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
