"""A scripted editor for `ciao lsp`. The benchmark and tests/system/lsp share it."""

from __future__ import annotations

import json
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["plaintext"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    }
}


class Refusal(Exception):
    """The server answered a request with an error."""

    def __init__(self, error: dict[str, Any]) -> None:
        super().__init__(error["message"])
        self.code: int = error["code"]


def point(text: str, offset: int) -> dict[str, int]:
    lines = re.split("\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n" % len(body) + body


class Client:
    def __init__(self, command: Sequence[str | Path]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.count = 0
        self.published: dict[str, Any] = {}  # the latest diagnostics and version, by URI
        self.others: list[Any] = []  # messages that are neither those nor an awaited reply

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def notify(self, method: str, parameters: Any = None, **more: Any) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": parameters, **more}
        self.write(frame(json.dumps(message).encode()))

    def receive(self) -> Any:
        header = self.output.readline() + self.output.readline()
        match = re.fullmatch(rb"Content-Length: (\d+)\r\n\r\n", header)
        if not match:
            raise EOFError(f"the server sent {header!r} for a header")
        message = json.loads(self.output.read(int(match[1])).decode())
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        elif message.get("id") != self.count:
            self.others.append(message)
        return message

    def request(self, method: str, parameters: Any = None) -> Any:
        self.count += 1
        self.notify(method, parameters, id=self.count)
        while (message := self.receive()).get("id") != self.count:
            pass
        if "error" in message:
            raise Refusal(message["error"])
        return message["result"]

    def initialize(self, folder: Path | None, capabilities: Any = CAPABILITIES) -> Any:
        root = folder.as_uri() if folder else None
        result = self.request("initialize", {"rootUri": root, "capabilities": capabilities})
        self.notify("initialized", {})
        return result

    def open(self, uri: str, text: str, language: str = "ciao") -> Any:
        """Returns the text's diagnostics."""
        self.published.pop(uri, None)
        document = {"uri": uri, "languageId": language, "version": 0, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})
        return self.diagnostics(uri, 0)

    def change(self, uri: str, *changes: Any) -> int:
        """Returns the new version."""
        self.count += 1
        document = {"uri": uri, "version": self.count}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        return self.count

    def close(self, uri: str) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def diagnostics(self, uri: str, version: int) -> Any:
        while self.published.get(uri, {}).get("version") != version:
            self.receive()
        return self.published[uri]["diagnostics"]

    def ask(self, method: str, uri: str, position: Any = None, **more: Any) -> Any:
        parameters = {"textDocument": {"uri": uri}, "position": position, **more}
        return self.request(f"textDocument/{method}", parameters)

    def resident_bytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) * 1024

    def finish(self) -> int:
        """Ends the input, and returns the exit status."""
        self.process.communicate(timeout=60)
        return self.process.returncode

    def shut_down(self) -> int:
        self.request("shutdown")
        self.notify("exit")
        return self.finish()
