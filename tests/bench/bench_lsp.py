"""The language server's replies on the compiler's own source, and its memory over many edits."""

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from lsp_client import Client, point
from measure import ROOT, Bench, BenchmarkError, heading, row

EDITS = 10_000
PIECE = ROOT / "ciao-src/compiler/check/expressions.steps"
SMALL = ROOT / "ciao-src/steps/calculator.steps"


def type_space(client: Client, uri: str) -> int:
    """Types over the space in the comment that the file starts with."""
    start, end = {"line": 0, "character": 2}, {"line": 0, "character": 3}
    return client.change(uri, {"range": {"start": start, "end": end}, "text": " "})


def milliseconds(reply: Callable[[], Any], before: Callable[[], Any]) -> str:
    times = []
    for _ in range(21):
        before()
        start = time.perf_counter()
        if not reply():
            raise BenchmarkError("the language server's reply is empty")
        times.append(time.perf_counter() - start)
    return f"{statistics.median(times) * 1000:.0f}"


def replies(client: Client) -> None:
    heading("language server, ms on the compiler", "request", "after an edit", "no edit")
    uri, text = PIECE.as_uri(), PIECE.read_text()
    client.open(uri, text)
    procedure = point(text, text.index("procedure ") + len("procedure "))
    operand = point(text, text.index(" := ") + len(" := "))
    shared = point(text, text.index(": Expression") + len(": "))
    requests = {
        "definition": partial(client.ask, "definition", uri, procedure),
        "hover": partial(client.ask, "hover", uri, procedure),
        "references": partial(client.ask, "references", uri, procedure),
        "completion": partial(client.ask, "completion", uri, operand),
        "rename": partial(client.ask, "rename", uri, procedure, newName="renamed"),
        "rename of a much-used record": partial(client.ask, "rename", uri, shared, newName="Other"),
        "outline": partial(client.ask, "documentSymbol", uri),
    }
    for name, request in requests.items():
        edited = milliseconds(request, partial(type_space, client, uri))
        row(name, edited, milliseconds(request, requests["hover"]))

    def sound() -> bool:
        return not client.diagnostics(uri, type_space(client, uri))

    row("diagnostics, with the pause", milliseconds(sound, lambda: None), "")
    client.close(uri)


def memory(client: Client) -> None:
    heading("language server, MiB resident", "file", "100 edits", f"{EDITS:,} edits")
    uri, text = SMALL.as_uri(), SMALL.read_text()
    client.open(uri, text)
    sizes = []
    for edit in range(1, EDITS + 1):
        offset = edit * 37 % len(text)
        client.change(uri, {"text": f"{text[:offset]} n{edit} {text[offset:]}"})
        client.ask("completion" if edit % 2 else "hover", uri, point(text, offset + 1))
        if edit in (100, EDITS):
            sizes.append(f"{client.resident_bytes() / 2**20:.1f}")
    row(SMALL.name, *sizes)


def run(bench: Bench) -> None:
    for section in replies, memory:
        client = Client([bench.ciao, "lsp"])
        client.initialize(ROOT)
        section(client)
        client.shut_down()
