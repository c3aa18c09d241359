#!/usr/bin/env python3
"""usage: highlight.py [--quiet] FILE...

Colours each file twice, in Vim and by the TextMate grammar, and fails where the two differ. Prints
the lines with each coloured piece as {KIND:text}.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
EDITORS = HERE.parents[2] / "scripts/editors"
Rule = dict[str, Any]

# One letter for a kind: Vim's group, and the beginnings of TextMate's scopes.
KINDS = {
    "#": ("ciaoComment", "comment"),
    "C": ("ciaoConstant", "constant.language"),
    "E": ("ciaoEscape", "constant.character.escape"),
    "F": ("ciaoFunction", "support.function", "entity.name.function"),
    "K": ("ciaoKeyword", "keyword.control"),
    "N": ("ciaoNumber", "constant.numeric"),
    "O": ("ciaoOperator", "keyword.operator"),
    "S": ("ciaoString", "string"),
    "T": ("ciaoType", "ciaoClass", "storage.type", "entity.name.type"),
}


def kind_of(name: str) -> str:
    return next(kind for kind, names in KINDS.items() if name.startswith(names)) if name else " "


def read_json(name: str) -> Any:
    return json.loads((EDITORS / "vscode" / name).read_text("utf-8"))


class Extension:
    """As much of TextMate as our grammars use: no rule spans lines."""

    def __init__(self) -> None:
        parts = read_json("package.json")["contributes"]
        self.grammars = {item["scopeName"]: read_json(item["path"]) for item in parts["grammars"]}
        scopes = {entry["language"]: entry["scopeName"] for entry in parts["grammars"]}
        self.scopes = {entry["extensions"][0]: scopes[entry["id"]] for entry in parts["languages"]}
        assert all(scope == grammar["scopeName"] for scope, grammar in self.grammars.items())
        assert all(read_json(entry["configuration"])["comments"] for entry in parts["languages"])

    def expand(self, rule: Rule, scope: str) -> Iterator[Rule]:
        if "include" in rule:
            other, _, key = rule["include"].partition("#")
            grammar = self.grammars[other or scope]
            yield from self.expand(grammar["repository"][key] if key else grammar, other or scope)
        elif "match" in rule or "begin" in rule:
            yield rule
        else:
            for inner in rule["patterns"]:
                yield from self.expand(inner, scope)

    def colour(self, path: Path, lines: list[str]) -> list[str]:
        rules = list(self.expand({"include": self.scopes[path.suffix]}, ""))
        return [paint(line, 0, rules, "", "$") for line in lines]


def paint(line: str, at: int, rules: list[Rule], name: str, end: str) -> str:
    """The kind of each character from `at` to the pattern `end`. The earliest match wins."""
    kinds = ""
    while True:
        closing = {"match": end, "name": name}
        found = [
            (match, rule)
            for rule in [closing, *rules]
            if (match := re.compile(rule.get("match") or rule["begin"]).search(line, at))
        ]
        match, rule = min(found, key=lambda pair: pair[0].start())
        piece = [kind_of(rule.get("name", ""))] * len(match[0])
        for group, capture in rule.get("captures", {}).items():
            for index in range(*match.span(int(group))):
                piece[index - match.start()] = kind_of(capture["name"])
        if "begin" in rule:
            piece += paint(line, match.end(), rule["patterns"], rule["name"], rule["end"])
        kinds += kind_of(name) * (match.start() - at) + "".join(piece)
        at = match.start() + len(piece)
        if rule is closing:
            return kinds


def colour_in_vim(paths: list[Path]) -> list[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "groups.json")
        settings = f"let folder = '{EDITORS / 'vim'}' | let result = '{result}'"
        vim = ["vim", "-es", "-n", "-i", "NONE", "-u", "NONE", "--cmd", "set encoding=utf-8"]
        subprocess.run([*vim, "--cmd", settings, "-S", HERE / "groups.vim", *paths], check=True)
        files = json.loads(result.read_text("utf-8"))
    return [["".join(map(kind_of, line)) for line in file] for file in files]


def mark(line: str, kinds: str) -> str:
    pieces = [
        (kind, "".join(character for character, _ in run))
        for kind, run in groupby(zip(line, kinds), key=lambda pair: pair[1])
    ]
    return "".join(text if kind == " " else f"{{{kind}:{text}}}" for kind, text in pieces)


def main() -> int:
    paths = [Path(word) for word in sys.argv[1:] if word != "--quiet"]
    extension = Extension()
    differences = 0
    for path, in_vim in zip(paths, colour_in_vim(paths), strict=True):
        lines = path.read_text("utf-8").removesuffix("\n").split("\n")
        for line, one, other in zip(lines, in_vim, extension.colour(path, lines), strict=True):
            if one != other:
                differences += 1
                print(f"{path}\n  vim: {mark(line, one)}\n  textmate: {mark(line, other)}")
            elif "--quiet" not in sys.argv:
                print(mark(line, one))
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
