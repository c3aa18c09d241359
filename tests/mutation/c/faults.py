"""The faults that can be planted in the C which all levels share. Each is found by a rule, and
named by its function and its line's text, so that other changes leave its name alone."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

PARTS = {
    "scanner": "stage0/front/syntax/scanner.l stage0/front/syntax/reader.c "
               "stage0/front/syntax/words.c stage0/front/source/lexeme.c ir/values/number.c",
    "grammar": "stage0/front/syntax/ciao.y stage0/front/syntax/tree.c stage0/front/syntax/uses.c "
               "stage0/front/syntax/partial.c",
    "checker": "stage0/front/check/*.c",
    "lowering": "stage0/front/lower/*.c stage0/front/steps/*.c",
    "expansion": "ir/bytecode/b*.c ir/bytecode/expressions.c",
    "operators": "ir/values/operator.c ir/values/value.c ir/values/heap.c",
}

# Files, functions and statements that only word a message, and so are not worth trying.
ONLY_FOR_MESSAGES = {"warnings.c", "races.c"}
MESSENGER = r"(\w+_)?(report|warn|note|suggest|explain|describe)"
MESSAGE = r"diagnostics_|_error\(|_fail\(|assert\(|buffer_|arena_format"

OPERAND = r"[\w$]+(?:(?:\.|->)\w+|\[[^][]*\])*"
SWAPS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ", " != ": " == ",
         " && ": " || ", " || ": " && ", " + ": " - ", " - ": " + ", " * ": " + ", " / ": " * ",
         " % ": " / "}
WORDS = {"true": "false", "false": "true", "left": "right", "right": "left"}

# A pattern for code, in which comments and literals are blanked, and what its match becomes.
RULES = [
    ("|".join(map(re.escape, SWAPS)), lambda match: SWAPS[match[0]]),
    (r"\b(true|false|left|right)\b", lambda match: WORDS[match[0]]),
    (r"(?<![\w.$@])\d+\b(?!\.)", lambda match: str(int(match[0]) + 1)),
    (r"\bif \((.*)\)(?= \{$|$)", r"if (!(\1))"),
    (r"(?<=[ (])!(?=[\w(])", ""),
    (rf"(?<=[ (])({OPERAND}) ([-/%]) ({OPERAND})(?=[);,])", r"\3 \2 \1"),
    (rf"(?:(?<=\()|(?<=, ))({OPERAND}), ({OPERAND})(?=\))", r"\2, \1"),
    (r"for \(int (\w+) = 0; \1 < ([^;&]+); \1\+\+\)", r"for (int \1 = \2 - 1; \1 >= 0; \1--)"),
    (rf"(?<=^    )\s*(\w+\(.*\)|{OPERAND} [-+|]?= .*|{OPERAND}(\+\+|--));$", ";"),
]

# The same for the rules of flex and bison, where literals count.
GRAMMAR_RULES = [
    (r"\$([1-9])", lambda match: f"${int(match[1]) + (2 if match[1] in '12' else -2)}"),
    (r'^\| (\w+) (\w+|"[^"]+") (\w+) ( *\{ BINARY)', r"| \3 \2 \1 \4"),  # groups to the right
]
SCANNER_RULES = [(r"(?<=[)\]}])[*+?]", ""), (r"(?<=[\[z])[-\w](?=[-\w+\\])|\\[tnfvr]", ""),
                 (r'"[^"\s]+"\|', "")]

CONSTANT = r"\b([A-Z]+)_[A-Z_]+\b(?![(:])"
COMMENT_OR_LITERAL = r"""/\*.*?\*/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""


@dataclass(frozen=True)
class Fault:
    part: str
    path: str
    name: str
    line_number: int
    line: str  # with the fault in it

    def rank(self, seed: int) -> bytes:
        """A place in a random order that depends on no other fault."""
        return hashlib.sha256(f"{seed} {self.name}".encode()).digest()

    def plant(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line_number] = self.line
        return "\n".join(lines)


def read(path: str) -> str:
    """A source, and for a grammar also the fragments that it includes."""
    return re.sub(r'^%include "(.*)"\n', lambda match: (ROOT / match[1]).read_text("utf-8"),
                  (ROOT / path).read_text("utf-8"), flags=re.MULTILINE)


def changes(line: str, code: str, rules: list, constants: list[str]) -> Iterator[str]:
    for pattern, replacement in rules:
        for match in re.finditer(pattern, code):
            # The groups are taken from the line itself, which has its literals.
            groups = [line[slice(*match.span(i))] for i in range(len(match.regs))]
            new = replacement(match) if callable(replacement) else \
                re.sub(r"\\(\d)", lambda number: groups[int(number[1])], replacement)
            yield line[:match.start()] + new + line[match.end():]
    for match in re.finditer(CONSTANT, code):  # becomes the next one of its family
        family = [name for name in constants if name.startswith(match[1] + "_")]
        new = family[(family.index(match[0]) + 1) % len(family)]
        yield line[:match.start()] + new + line[match.end():]


def faults_of(part: str, path: str) -> Iterator[Fault]:
    text = read(path)
    blanked = re.sub(COMMENT_OR_LITERAL, lambda match: re.sub(".", "_", match[0]), text,
                     flags=re.DOTALL)
    constants = list(dict.fromkeys(match[0] for match in re.finditer(CONSTANT, blanked)))
    function, section, is_in_message, names = "", 0, False, set()
    for number, (line, code) in enumerate(zip(text.split("\n"), blanked.split("\n"))):
        section += line == "%%"
        heading = re.match(r"(\w+):$|\w[^(=]*?(\w+)\(", code)
        function = heading[1] or heading[2] if heading else function
        is_in_message = is_in_message or bool(re.search(MESSAGE, code))
        if is_in_message or heading or line.startswith(("#", "%")) or re.match(MESSENGER, function):
            is_in_message = is_in_message and not code.endswith((";", "}", "{"))
            continue
        if section == 1 and path.endswith(".l"):
            lines = changes(line, line, SCANNER_RULES, constants)
        elif path.endswith(".y"):
            lines = chain(changes(line, code, RULES, constants),
                          changes(line, line, GRAMMAR_RULES, constants))
        else:
            lines = changes(line, code, RULES, constants)
        for changed in lines:
            name = " ".join(f"{path}, {function}: {line} ==> {changed}".split())
            if changed != line and name not in names:
                names.add(name)
                yield Fault(part, path, name, number, changed)


def faults(part: str) -> list[Fault]:
    paths = [path for pattern in PARTS[part].split() for path in sorted(ROOT.glob(pattern))]
    return [fault for path in paths if path.name not in ONLY_FOR_MESSAGES
            for fault in faults_of(part, str(path.relative_to(ROOT)))]
